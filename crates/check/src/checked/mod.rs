//! A program under one choice of editions: its declarations, and each body as far as it is checked.

mod bindings;
mod diagnostics;
mod edit;
mod fragment;
mod items;
mod place;
mod program;
mod queries;

pub use bindings::{Binder, Binding};
pub use fragment::{Fragment, Outside, Role};
pub use items::Item;
pub use place::Place;
pub use program::Checked;
pub use queries::{Definition, NameUse};
