//! Counts what a circuit costs on a fault-tolerant machine, by the rules of Microsoft's QDK.
//!
//! A [`Counter`] takes operations, calls, branches and hints. It can make a [`Summary`] of a call,
//! which then stands for every call like it.
//!
//! - A count is exact, or else [`Counter::has_overflowed`]. Only a rotation depth may be a bound.
//! - Memory does not grow with the length of the circuit.
//! - Nothing here knows Q# or the VM.
//!
//! This crate is internal to obelus, and promises no stable API.

#![forbid(unsafe_code)]

mod counter;
mod counts;
mod layers;
mod step;
mod tape;

pub use counter::{Counter, Mark, Stated, Summary};
pub use counts::{CallableCounts, LogicalCounts};
