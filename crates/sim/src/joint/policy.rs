//! What the automatic backend knows of the next operation, and remembers of the last ones.

/// A state of fewer index bits is not reviewed. Each wasted conversion raises the bar.
pub(super) const FIRST_REVIEW_BITS: u32 = 10;
pub(super) const LAST_REVIEW_BITS: u32 = 18;
/// A growing state is reviewed each time that it gains this many bits.
pub(super) const GROWTH_BITS: u32 = 3;
const FIRST_INTERVAL: u32 = 2048;

/// What the next operation will ask of the state.
#[derive(Clone, Copy)]
pub(crate) struct Demand {
    /// Whether a tableau can hold both the operation and the qubits that join for it.
    pub is_clifford: bool,
    pub effect: Effect,
    pub joining: usize,
    /// How many of those are in superposition, and so double the number of amplitudes.
    pub spreading: u32,
}

/// What an operation does to basis states.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Effect {
    Permutes,
    Scales,
    Mixes,
}

#[derive(Clone)]
pub(super) struct Policy {
    /// Whether every operation since the last review was Clifford.
    pub is_clifford: bool,
    gates_left: u32,
    interval: u32,
    pub least_bits: u32,
    /// The size at the last review, or the least since then.
    pub reviewed_bits: u32,
    /// The bits of a dense state that are accounted for. Any more may hold only zeros.
    pub filled_bits: u32,
    /// The nanoseconds by which the sparse form has lately been slower than a dense one.
    pub regret: f64,
}

impl Policy {
    pub fn new() -> Self {
        Self {
            is_clifford: true,
            gates_left: FIRST_INTERVAL,
            interval: FIRST_INTERVAL,
            least_bits: FIRST_REVIEW_BITS,
            reviewed_bits: 0,
            filled_bits: 0,
            regret: 0.0,
        }
    }

    /// Whether a gate that suits the sparse form would teach the policy nothing.
    #[inline]
    pub fn is_content(&self) -> bool {
        self.regret == 0.0 && !self.is_clifford
    }

    pub fn has_grown(&mut self, bits: u32) -> bool {
        self.reviewed_bits = self.reviewed_bits.min(bits);
        bits >= self.least_bits.max(self.reviewed_bits + GROWTH_BITS)
    }

    pub fn is_time(&mut self) -> bool {
        self.gates_left -= 1;
        if self.gates_left > 0 {
            return false;
        }
        self.interval = self.interval.saturating_add(self.interval / 2);
        self.gates_left = self.interval;
        true
    }

    /// A review that was cut short is due at the next gate.
    pub fn review_again(&mut self) {
        (self.reviewed_bits, self.filled_bits) = (0, 0);
    }

    /// Starts a review, and says whether the state is worth testing for a stabilizer state.
    pub fn begin_review(&mut self, bits: u32, demand: Demand) -> bool {
        self.reviewed_bits = bits;
        let was_clifford = std::mem::replace(&mut self.is_clifford, demand.is_clifford);
        demand.is_clifford && (was_clifford || demand.spreading >= GROWTH_BITS)
    }
}
