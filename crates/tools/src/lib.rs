//! The small commands: `fmt`, `doc`, `explain` and `new`. Nothing here compiles or prints.
//!
//! This crate is internal to obelus, and promises no stable API.

#![forbid(unsafe_code)]

mod explain;
mod format;
mod library;
mod scaffold;

pub use explain::Explanation;
pub use format::{Formatted, format_each};
pub use library::{LibraryEntry, LibraryItem, library_namespaces};
pub use scaffold::create_project;
