//! Rewrites a checked program as standard modern Q#, which does what the original did.
//!
//! - The text is kept wherever it can be, and so is every comment.
//! - The library items that the QDK lacks come along as source, through the same rewriting.
//! - Whatever changes in meaning gets a warning and a comment, and whatever cannot be said an error.
//! - Nothing here reads or writes a file.
//!
//! This crate is internal to obelus, and promises no stable API.

#![forbid(unsafe_code)]

mod analysis;
mod catalog;
mod identifiers;
mod imports;
mod input;
mod library;
mod namespaces;
mod problems;
mod project;
mod source;
mod write;

pub use input::{File, Input, Meaning};
pub use project::{Migration, migrate};
