//! The counts at one moment, and what a stretch of a circuit adds to them.

use std::rc::Rc;

use crate::counts::Tally;

/// The counts at some moment.
pub(super) struct Totals {
    pub total: Tally,
    pub rows: Rc<Vec<Tally>>,
    pub operations: u64,
    pub held: u64,
    pub weight: u64,
}

/// What a stretch adds to the counts, each time that it runs.
#[derive(Clone)]
pub(super) struct Gain {
    pub total: Tally,
    pub rows: Box<[(u32, Tally)]>,
    pub operations: u64,
    /// The most that it holds at once, beyond those that were there.
    pub qubits: u64,
}

impl Gain {
    pub fn is_empty(&self) -> bool {
        self.operations == 0 && self.total == Tally::default()
    }
}
