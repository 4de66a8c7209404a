//! What each form of a state expects its work to cost.
//!
//! Costs are rough nanoseconds on one machine. Only their ratios matter, and they never depend on
//! the clock, the processor or the threads. Only the memory that is free can change the choice.

use std::ops::{AddAssign, SubAssign};

use crate::operands::Effect;

/// What it costs to hand one amplitude from one form to another.
pub(crate) const LISTED_AMPLITUDE: f64 = 10.0;

pub(crate) trait Cost {
    /// Of these gates, if the state kept its present size.
    fn cost(&self, work: &Workload) -> f64;

    /// Of the gates that have been accepted, and not yet run.
    fn owed(&self) -> f64 {
        0.0
    }

    /// Of measuring every qubit for so many more shots. Those with the same outcomes share the work.
    fn shots_cost(&self, shots: f64) -> f64;

    /// Of visiting the amplitudes, with what is owed.
    fn listing_cost(&self) -> f64;
}

/// Some gates, counted by what makes a gate dear in one form or another.
#[derive(Clone, Copy, Default)]
pub(crate) struct Workload {
    pub gates: f64,
    pub not_clifford: f64,
    pub mixing: f64,
    pub scaling: f64,
    /// A gate on n qubits counts n - 1 times.
    pub entangling: f64,
}

impl Workload {
    #[inline]
    pub fn of(is_clifford: bool, effect: Effect, qubits: usize) -> Self {
        Self {
            gates: 1.0,
            not_clifford: (!is_clifford).into(),
            mixing: (effect == Effect::Mixes).into(),
            scaling: (effect == Effect::Scales).into(),
            entangling: qubits.saturating_sub(1) as f64,
        }
    }

    #[inline]
    fn add(&mut self, other: Self, times: f64) {
        self.gates += times * other.gates;
        self.not_clifford += times * other.not_clifford;
        self.mixing += times * other.mixing;
        self.scaling += times * other.scaling;
        self.entangling += times * other.entangling;
    }
}

impl AddAssign for Workload {
    #[inline]
    fn add_assign(&mut self, other: Self) {
        self.add(other, 1.0);
    }
}

impl SubAssign for Workload {
    fn sub_assign(&mut self, other: Self) {
        self.add(other, -1.0);
    }
}

/// 2 to the power `bits`, which may be more than an integer holds.
#[inline]
pub(crate) fn power_of_two(bits: usize) -> f64 {
    f64::from_bits((1023 + bits.min(1023) as u64) << 52)
}
