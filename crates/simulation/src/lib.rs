//! Runs the machine on a simulator. It is internal to obelus, and promises no stable API.
//!
//! - A [`Runner`] forks at each uncertain outcome, so that shots share their work and an exact run
//!   can follow every branch.
//! - A [`Session`] follows one branch, and keeps its qubits and variables from run to run.
//! - Nothing here knows how a quantum state is stored.

mod explore;
mod host;
mod runner;
mod session;
mod sharing;
mod tally;

pub use runner::{Distribution, Runner};
pub use session::{Global, Input, Limits, Output, Session};
