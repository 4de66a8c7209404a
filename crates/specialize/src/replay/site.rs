//! What the forward pass leaves to the backward pass.

use obelus_hir::{Expr, Local, Pat};

/// What the forward pass has noted at one place.
pub(super) struct Site {
    /// An array with an item for each visit.
    pub notes: Local,
    /// How many of those are still to be undone.
    pub count: Local,
    pub undo: Undo,
}

pub(super) enum Undo {
    /// Binds a note, and runs the code.
    Run(Pat, Expr),
    /// The note is a qubit or an array, which is live around the sites up to `last`.
    Release { qubits: Local, borrow: bool, is_live: Local, last: usize },
}
