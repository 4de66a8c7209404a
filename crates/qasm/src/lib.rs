//! Reads OpenQASM 2 and 3 into the typed tree that Q# is checked into.
//!
//! - Each statement is lowered as soon as it is parsed, so time and memory are linear.
//! - Reading never stops at the first error, and a faulty declaration gives no more of them.
//! - `inv @` and `ctrl @` become `Adjoint` and `Controlled`, whose bodies a later pass generates.
//! - Nothing here reads a file: the caller finds what an `include` names.
//!
//! This crate is internal to obelus, and promises no stable API.

#![forbid(unsafe_code)]

mod emit;
pub mod limits;
mod lower;
mod module;
mod problems;
mod syntax;
mod types;

pub use lower::read;
pub use module::{Form, Includes, Module, Notation, Request, Returns};
pub use problems::UNSUPPORTED;
pub use syntax::has_header;
