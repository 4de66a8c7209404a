//! Spares `EstimateFrequency` the trials whose course is already known.
//!
//! A trial that reaches no other qubit and prints nothing is only a path through a tree of choices.
//! The trials that are run fill in that tree, and the others walk it with the draws that they would
//! have made. For very many, the chance of `Zero` is found once, and one draw serves for all.

mod chance;
mod tree;
mod watch;

use tree::Tree;

#[derive(Clone)]
pub(super) enum Trials {
    Watched(Tree),
    /// In a copy that runs one trial, and stops at its end or at anything that would show.
    Probed {
        width: usize,
        was_zero: Option<bool>,
    },
}
