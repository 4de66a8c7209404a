//! Resolves the names and infers the types of a Q# program, and remembers what it found.
//!
//! - Checking never stops early. A faulty expression gets [`obelus_hir::Ty::Error`], which fits
//!   anywhere, so one mistake yields one diagnostic.
//! - No inference variable escapes: later passes see only finished types.
//! - It decides whether each specialization can be generated, so that generating cannot fail.
//! - A body depends only on the headers. So bodies are checked in parallel, and an edit inside
//!   one rechecks that one.
//! - A library item is parsed and checked only when something names it, and once in a process.
//!
//! This crate is internal to obelus, and promises no stable API.

#![forbid(unsafe_code)]

mod body;
mod checked;
mod doubts;
mod infer;
mod input;
mod items;
mod link;
mod lints;
mod names;
mod repeats;
mod rules;
mod sample;
mod unit;

pub use body::{ARGUMENT, CALLEE};
pub use checked::{
    Binder, Binding, Checked, Definition, Fragment, Item, NameUse, Outside, Place, Role,
};
pub use infer::MAX_TYPE_SIZE;
pub use input::*;
pub use items::{BUILT_IN_ATTRIBUTES, CLASSES};
pub use link::{check_library, link_library};
pub use lints::{
    DEPRECATED, IGNORED_SETTING, LINTS, Lint, UNREACHABLE_CODE, UNUSED_IMPORT, UNUSED_MUTABLE,
    UNUSED_VARIABLE, lint_name,
};
pub use names::{BUILT_IN_TYPES, BUILT_IN_VALUES, CAPABILITIES, library_sources};
pub use sample::sample_program;
