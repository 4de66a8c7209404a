//! Dense, sparse and stabilizer quantum simulators.
//!
//! Nothing here knows Q# or the VM. Callers pass only distinct, allocated qubits.

mod operation;

pub use operation::{Gate, Operation, Pauli, Predicate, Qubit};
