//! The small commands: `fmt`, `doc`, `explain` and `new`. Nothing here compiles or prints.
//!
//! This crate is internal to obelus, and promises no stable API.

#![forbid(unsafe_code)]

mod doc;
mod explain;
mod format;
mod scaffold;

pub use doc::{
    Catalog, Entry, LibraryEntry, LibraryItem, Listing, Written, library_namespaces, prose,
};
pub use explain::Explanation;
pub use format::{Formatted, format_each};
pub use scaffold::create_project;
