//! Runs the classical part of the gate IR. It is internal to obelus, and promises no stable API.
//!
//! - [`Code`] is a program flattened to jumps. A [`Machine`] runs it, checks its use of qubits,
//!   and stops with an [`Event`] whenever it needs the quantum world.
//! - A host answers those events: `obelus-simulation` from a simulator, `obelus-recording` from a
//!   recorder. Only hosts need the public modules other than [`limits`] and [`codes`].
//! - Nothing here holds a quantum state, and no Q# call uses the native stack.

mod callee;
pub mod cell;
pub mod code;
mod conversions;
mod display;
mod failure;
pub mod fuel;
mod handle;
mod hits;
pub mod limits;
pub mod machine;
mod options;
mod patched;
pub mod random;
pub mod registry;
pub mod symbol;
pub mod tape;
mod value;
pub mod watchdog;

pub use code::{Code, Externals, Mode};
pub use failure::{Branch, Failure, FailureKind, Fault, Frame, codes};
pub use handle::QubitHandle;
pub use hits::Hits;
pub use machine::Machine;
pub use machine::event::Event;
pub use machine::ledger::laps::Laps;
pub use options::Options;
pub use value::{CallableHandle, Struct, StructType, Value};
