//! Runs the gate IR.
//!
//! - [`Code`] is a program flattened to jumps. A `Machine` runs its classical part, checks its
//!   use of qubits, and stops with an `Event` whenever it needs the quantum world.
//! - A [`Runner`] answers those events from a simulator. It forks at each uncertain outcome, so
//!   that shots share their work and an exact run can follow every branch.
//! - [`record`] and [`estimate`] answer them from a recorder, and follow both arms of a branch.
//! - Nothing here knows how a quantum state is stored, and no Q# call uses the native stack.

mod cell;
mod code;
mod explore;
mod failure;
mod fuel;
mod handle;
pub mod limits;
mod machine;
mod patched;
mod random;
mod recording;
mod runner;
mod session;
mod sharing;
mod simulation;
mod symbol;
mod value;
mod watchdog;

pub use code::Code;
use code::Mode;
use failure::Fault;
pub use failure::{Branch, Failure, Frame, codes};
pub use handle::{CallableHandle, QubitHandle};
use machine::{Event, Machine};
pub use recording::{Assumptions, Purpose, estimate, record};
pub use runner::{Distribution, Options, Runner};
pub use session::{Global, Input, Limits, Output, Session};
pub use value::{Struct, StructType, Value};
