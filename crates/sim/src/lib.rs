//! Dense, sparse and stabilizer quantum simulators.
//!
//! Nothing here knows Q# or the VM. Callers pass only distinct, allocated qubits.

mod error;
mod host;
mod operation;
mod options;
mod reference;
mod simulator;
mod state;

pub use error::Error;
pub use operation::{Gate, Operation, Pauli, Predicate, Qubit};
pub use options::{Backend, Monitor, Options, Precision};
pub use simulator::{Amplitude, Simulator};
