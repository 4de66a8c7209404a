//! Runs the machine on a simulator. It is internal to obelus, and promises no stable API.
//!
//! - A [`Runner`] forks at each uncertain outcome, so that shots share their work and an exact run
//!   can follow every branch. It leaves many shots of a noisy Clifford program to Pauli frames.
//! - A [`Session`] follows one branch, and keeps its qubits and variables from run to run.
//! - An [`Observer`] looks at the state that an operation prepares.
//! - Nothing here knows how a quantum state is stored.

mod branch_circuit;
mod distribution;
mod exact;
mod explore;
mod frames;
mod gradient;
mod host;
mod merging;
mod observing;
mod ranks;
mod rows;
mod runner;
mod session;
mod sharing;
mod shots;
mod spine;
mod tally;
mod weight;

pub use distribution::Distribution;
pub use host::Printed;
pub use observing::Observer;
pub use rows::{NoRows, Rows};
pub use runner::Runner;
pub use session::{Global, Input, Limits, Output, Session};
