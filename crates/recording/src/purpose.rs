//! What a recording may leave out, and what it has left out.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// The circuit must do all that the program does.
    Export,
    /// It may leave out failures, and draw random numbers.
    Drawing,
    /// It may also leave a loop at the first test of a measurement.
    Estimate,
    /// An export that has the noise, and the parities that are marked.
    Stim,
    /// The circuit stands in for this many shots, and so must also fail where they would.
    Sampling(u64),
}

impl Purpose {
    /// Whether the circuit must do all that the program does.
    pub(crate) fn is_faithful(self) -> bool {
        !matches!(self, Self::Drawing | Self::Estimate)
    }

    pub(crate) fn is_sampling(self) -> bool {
        matches!(self, Self::Sampling(_))
    }
}

/// How often a recording met what only a real run can decide.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Assumptions {
    /// Branches on measurements, of which both arms were recorded.
    pub branches: u64,
    /// Loops that were taken to end at their first test of a measurement.
    pub loops: u64,
    /// Arms that were left at a failure.
    pub failures: u64,
    /// Random numbers that were drawn from the seed.
    pub draws: u64,
}

impl Assumptions {
    pub(crate) fn zip(self, other: Self, combine: fn(u64, u64) -> u64) -> Self {
        Self {
            branches: combine(self.branches, other.branches),
            loops: combine(self.loops, other.loops),
            failures: combine(self.failures, other.failures),
            draws: combine(self.draws, other.draws),
        }
    }
}
