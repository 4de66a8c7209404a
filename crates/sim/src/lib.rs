//! Dense, sparse and stabilizer quantum simulators.
//!
//! - The [`Simulator`] keeps each qubit by itself for as long as it can. The others share a joint
//!   state, in whichever of the three forms was asked for or is cheapest.
//! - Probabilities and amplitudes, global phase included, are the same in every form.
//! - Nothing here knows Q# or the VM. Callers pass only distinct, allocated qubits.

#![cfg_attr(test, allow(clippy::disallowed_methods, reason = "the C library is a second opinion"))]

mod bits;
mod dense;
mod error;
mod host;
mod joint;
mod operation;
mod options;
pub mod polar;
mod rounding;
mod simulator;
mod sparse;
mod stabilizer;
mod state;
#[cfg(test)]
mod testing;
mod wide;

pub use error::Error;
pub use operation::{Gate, Operation, Pauli, Predicate, Qubit};
pub use options::{Backend, Monitor, Options, Precision};
pub use simulator::{Amplitude, Simulator};
