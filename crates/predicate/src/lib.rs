//! Exact arithmetic conditions on qubits, and their reversible circuits.
//!
//! - Arithmetic never wraps or rounds. Each value has a range, which sets its width in a circuit.
//! - A [`Builder`] folds constants and shares equal sub-expressions as it goes.
//! - A [`Predicate`] has two forms that always agree: an [`Evaluator`] for the simulators and a
//!   [`Circuit`] of X, CNOT and Toffoli gates.
//! - Nothing here knows Q#.
//!
//! This crate is internal to obelus, and promises no stable API.

#![forbid(unsafe_code)]

mod builder;
mod error;
mod evaluate;
mod graph;
mod number;
mod synthesis;

pub use builder::{Builder, Comparison};
pub use error::{Error, MAX_BITS, MAX_GATES};
pub use evaluate::Evaluator;
pub use graph::{Bitwise, Predicate, Test, Truth};
pub use number::Number;
pub use synthesis::{Bit, Circuit, Flip};
