//! The syntax tree of classic and modern Q#.
//!
//! - One tree serves both eras: a deprecated spelling has the node of its successor.
//! - Where the parser recovered from an error there is an `Error` node, which later passes accept
//!   in silence.
//! - The tree holds no types and no resolved names.
//!
//! This crate is internal to obelus and promises no stable API.

#![forbid(unsafe_code)]

mod callable;
pub mod doc_comment;
mod literal;
mod name;
mod operator;
mod print;
pub mod spell;
mod stack;
mod tree;
mod ty;

pub use callable::*;
pub use literal::*;
pub use name::*;
pub use operator::*;
pub use print::print;
pub use stack::descend;
pub use tree::*;
pub use ty::*;

/// The era whose rules a source file follows where the two disagree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Edition {
    Classic,
    Modern,
}

impl Edition {
    /// As `--edition` takes it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Classic => "classic",
            Self::Modern => "modern",
        }
    }
}
