//! Quantum simulators: dense, sparse, stabilizer, Clifford frame and matrix product state.
//!
//! - The [`Simulator`] keeps each qubit by itself for as long as it can. Those that have met share
//!   a joint state, in whichever form was asked for or is cheapest.
//! - Probabilities and amplitudes, global phase included, are the same in every form.
//! - A [`DensityMatrix`] stands apart. It holds a few qubits with all that noise may have done.
//! - On a cluster every rank makes the same calls, and holds only its share of a large array.
//! - Nothing here knows Q# or the VM. Callers pass only distinct, allocated qubits.
//!
//! This crate is internal to obelus, and promises no stable API.

#![cfg_attr(test, allow(clippy::disallowed_methods, reason = "the C library is a second opinion"))]

mod bits;
mod circuit;
mod cost;
mod dense;
mod density;
mod entanglement;
mod error;
mod frame;
mod host;
mod joint;
mod mps;
mod operands;
mod options;
mod room;
mod rounding;
mod simulator;
mod sparse;
mod spreading;
mod stabilizer;
mod state;
mod term;
#[cfg(test)]
mod testing;
mod turns;
mod wide;

pub use circuit::Circuit;
pub use density::DensityMatrix;
pub use error::{Error, Shortage};
pub use obelus_gates::{Gate, Operation, Pauli, Predicate, Qubit, polar};
pub use options::{Backend, Monitor, Options, Precision, Truncation};
pub use room::{as_member, resident_bytes};
pub use simulator::{Amplitude, Simulator};
pub use stabilizer::clifford_steps;
pub use term::Term;
pub use wide::vectorized;
