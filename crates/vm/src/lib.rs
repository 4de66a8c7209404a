//! Runs the gate IR.
//!
//! - [`Code`] is a program flattened to jumps. A [`Machine`] runs its classical part, checks its
//!   use of qubits, and stops with an [`Event`] whenever it needs the quantum world.
//! - A [`Runner`] answers those events from a simulator. It forks at each uncertain outcome, so
//!   that shots share their work and an exact run can follow every branch.
//! - Nothing here knows how a quantum state is stored, and no Q# call uses the native stack.

mod cell;
mod code;
mod explore;
mod failure;
pub mod limits;
mod machine;
mod random;
mod runner;
mod simulation;
mod value;
mod watchdog;

pub use code::{Code, Mode};
pub use failure::{Branch, Failure, Fault, Frame, codes};
pub use machine::{Event, Machine};
pub use runner::{Distribution, Options, Runner};
pub use value::Value;
