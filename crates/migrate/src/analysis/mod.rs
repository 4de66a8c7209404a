//! What the typed tree says about each place in the text, and about the program as a whole.

mod bounds;
mod characteristics;
mod entries;
mod facts;
mod flow;
mod gather;
mod generic_types;
mod generics;
mod inference;
mod measurements;
mod releases;
mod walk;

pub use characteristics::{functors_of, is_unitary_copy, set_of};
pub use entries::{Entries, Starter};
pub use facts::Facts;
pub use generics::{Generics, Instance, is_showable};
pub use measurements::is_plain_operation;
pub use releases::Held;
