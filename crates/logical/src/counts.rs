//! The figures of a count.

/// For a callable, the gates are summed over its calls, and `qubits` and `rotation_depth` are
/// those of its largest call.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct LogicalCounts {
    pub qubits: u64,
    pub t: u64,
    pub rotations: u64,
    /// The layers that hold a rotation.
    pub rotation_depth: u64,
    pub ccz: u64,
    /// No gate of a program counts as one.
    pub ccix: u64,
    pub measurements: u64,
    /// Whether `rotation_depth` is only an upper bound.
    pub is_depth_bound: bool,
}

impl LogicalCounts {
    /// By QDK's names.
    pub fn figures(&self) -> [(&'static str, u64); 7] {
        [
            ("numQubits", self.qubits),
            ("tCount", self.t),
            ("rotationCount", self.rotations),
            ("rotationDepth", self.rotation_depth),
            ("cczCount", self.ccz),
            ("ccixCount", self.ccix),
            ("measurementCount", self.measurements),
        ]
    }

    pub(crate) fn of(tally: Tally, qubits: u64, depth: Depth) -> Self {
        let Tally { t, rotations, ccz, measurements, .. } = tally;
        let rotation_depth = depth.layers.clamp(rotations.min(1), rotations);
        let is_depth_bound = depth.is_bound && rotation_depth > 1;
        Self { qubits, t, rotations, rotation_depth, ccz, ccix: 0, measurements, is_depth_bound }
    }
}

#[derive(Clone, Debug)]
pub struct CallableCounts {
    /// As it was given to [`Counter::enter`](crate::Counter::enter).
    pub callee: usize,
    pub calls: u64,
    pub counts: LogicalCounts,
}

/// The figures that add up. One that reaches `u64::MAX` stays there, and means too many.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Tally {
    pub calls: u64,
    pub t: u64,
    pub rotations: u64,
    pub ccz: u64,
    pub measurements: u64,
}

impl Tally {
    #[inline]
    pub fn plus(self, other: Self) -> Self {
        self.zip(other, u64::saturating_add)
    }

    #[inline]
    pub fn since(self, earlier: Self) -> Self {
        self.zip(earlier, u64::saturating_sub)
    }

    pub fn max(self, other: Self) -> Self {
        self.zip(other, u64::max)
    }

    pub fn times(self, weight: u64) -> Self {
        self.zip(self, |count, _| count.saturating_mul(weight))
    }

    /// `weight` must not be zero.
    pub fn per(self, weight: u64) -> Self {
        self.zip(self, |count, _| count / weight)
    }

    pub fn has_overflowed(self) -> bool {
        [self.calls, self.t, self.rotations, self.ccz, self.measurements].contains(&u64::MAX)
    }

    #[inline]
    fn zip(self, other: Self, combine: impl Fn(u64, u64) -> u64) -> Self {
        Self {
            calls: combine(self.calls, other.calls),
            t: combine(self.t, other.t),
            rotations: combine(self.rotations, other.rotations),
            ccz: combine(self.ccz, other.ccz),
            measurements: combine(self.measurements, other.measurements),
        }
    }
}

/// A number of layers that hold a rotation.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Depth {
    pub layers: u64,
    pub is_bound: bool,
}

impl Depth {
    pub fn exactly(layers: u64) -> Self {
        Self { layers, is_bound: false }
    }

    pub fn then(self, next: Self) -> Self {
        let layers = self.layers.saturating_add(next.layers);
        Self { layers, is_bound: self.is_bound || next.is_bound }
    }

    pub fn since(self, earlier: Self) -> Self {
        Self { layers: self.layers.saturating_sub(earlier.layers), ..self }
    }

    pub fn times(self, weight: u64) -> Self {
        Self { layers: self.layers.saturating_mul(weight), ..self }
    }

    pub fn per(self, weight: u64) -> Self {
        Self { layers: self.layers.div_ceil(weight.max(1)), ..self }
    }

    pub fn max(self, other: Self) -> Self {
        std::cmp::max_by_key(self, other, |depth| (depth.layers, !depth.is_bound))
    }
}
