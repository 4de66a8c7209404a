//! The T states of logical counts, which depend on the error budget but not on the machine.

use obelus_logical::LogicalCounts;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TStates {
    pub total: u128,
    /// The T gates that stand for a rotation, if there are any rotations.
    pub per_rotation: Option<u128>,
}

impl TStates {
    /// `budget` is the error that all the rotations together may have.
    pub(crate) fn new(counts: &LogicalCounts, budget: f64) -> Self {
        let per_rotation = (counts.rotations > 0)
            .then(|| (0.53 * pxfm::f_log2(counts.rotations as f64 / budget) + 4.86).ceil() as u128);
        let toffolis = u128::from(counts.ccz) + u128::from(counts.ccix);
        let rotations = per_rotation.unwrap_or(0).saturating_mul(counts.rotations.into());
        Self { total: rotations.saturating_add(u128::from(counts.t) + 4 * toffolis), per_rotation }
    }
}
