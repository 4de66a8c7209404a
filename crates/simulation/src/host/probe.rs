//! What is to be read from the state in which a branch ends.

use num_complex::Complex64;
use obelus_sim::Term;

#[derive(Clone, Copy)]
pub(crate) struct Probe<'a> {
    /// The number of qubits that the entry point allocates.
    pub width: usize,
    pub reading: Reading<'a>,
}

#[derive(Clone, Copy)]
pub(crate) enum Reading<'a> {
    Expectation(&'a [Term]),
    /// The squared distance from this state, at the global phase that makes it least.
    Distance(&'a [Complex64]),
}
