//! Runs the gate IR.

mod failure;
pub mod limits;
mod runner;
mod value;

pub use failure::{Branch, Failure, Fault, Frame, codes};
pub use runner::{Distribution, Options, Runner};
pub use value::Value;
