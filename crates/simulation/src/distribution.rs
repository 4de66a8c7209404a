//! What an exact run finds.

use obelus_vm::Value;

/// Every value that a program can return.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Distribution {
    /// With their probabilities, sorted by value.
    pub outcomes: Vec<(Value, f64)>,
    /// The probability of the branches that were too unlikely to follow.
    pub unexplored: f64,
}
