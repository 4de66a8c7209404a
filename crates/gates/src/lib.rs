//! Qubits, gates and other operations, in the terms that simulators and exporters share.
//!
//! This crate is internal to obelus, and promises no stable API.

#![forbid(unsafe_code)]

mod kind;
mod operation;
pub mod polar;

pub use kind::GateKind;
pub use operation::{Gate, Operation, Pauli, Predicate, Qubit};
