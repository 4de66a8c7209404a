//! Dense, sparse and stabilizer quantum simulators.
//!
//! - The [`Simulator`] keeps each qubit by itself for as long as it can. The others share a joint
//!   state, in whichever of the three forms was asked for or is cheapest.
//! - Probabilities and amplitudes, global phase included, are the same in every form.
//! - Nothing here knows Q# or the VM. Callers pass only distinct, allocated qubits.
//!
//! This crate is internal to obelus, and promises no stable API.

#![cfg_attr(test, allow(clippy::disallowed_methods, reason = "the C library is a second opinion"))]

mod bits;
mod dense;
mod error;
mod host;
mod joint;
mod options;
mod rounding;
mod simulator;
mod sparse;
mod stabilizer;
mod state;
#[cfg(test)]
mod testing;
mod turns;
mod wide;

pub use error::Error;
pub use obelus_gates::{Gate, Operation, Pauli, Predicate, Qubit, polar};
pub use options::{Backend, Monitor, Options, Precision};
pub use simulator::{Amplitude, Simulator};
