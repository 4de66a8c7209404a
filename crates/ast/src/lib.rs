//! The syntax tree of classic and modern Q#.
//!
//! - One tree serves both eras: a deprecated spelling has the node of its successor.
//! - Where the parser recovered from an error there is an `Error` node, which later passes accept
//!   in silence.
//! - The tree holds no types and no resolved names.
//!
//! This crate is internal to obelus and promises no stable API.

#![forbid(unsafe_code)]

pub mod doc_comment;
mod expr;
mod item;
mod print;

use std::fmt;
use std::sync::Arc;

pub use expr::*;
pub use item::*;
use obelus_diagnostics::Span;
pub use print::print;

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

pub type Name = Arc<str>;

#[derive(Clone, Debug)]
pub struct Ident {
    pub name: Name,
    pub span: Span,
}

impl Ident {
    /// Whether it stands for a name that was left out, as in `pair.`. That has been reported.
    pub fn is_missing(&self) -> bool {
        self.name.is_empty()
    }
}

/// A dotted name, never empty.
#[derive(Clone, Debug)]
pub struct Path {
    pub segments: Vec<Ident>,
    pub span: Span,
}

impl fmt::Display for Path {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names: Vec<&str> = self.segments.iter().map(|segment| &*segment.name).collect();
        f.write_str(&names.join("."))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum CallableKind {
    Function,
    Operation,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Functor {
    Adjoint,
    Controlled,
}

/// A set of characteristics, such as `Adj + Ctl`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct FunctorSet {
    pub adjoint: bool,
    pub controlled: bool,
}

impl FunctorSet {
    pub const EMPTY: Self = Self { adjoint: false, controlled: false };
    pub const ADJ: Self = Self { adjoint: true, controlled: false };
    pub const CTL: Self = Self { adjoint: false, controlled: true };
    pub const BOTH: Self = Self { adjoint: true, controlled: true };

    #[must_use]
    pub fn union(self, other: Self) -> Self {
        Self {
            adjoint: self.adjoint | other.adjoint,
            controlled: self.controlled | other.controlled,
        }
    }

    #[must_use]
    pub fn intersection(self, other: Self) -> Self {
        Self {
            adjoint: self.adjoint & other.adjoint,
            controlled: self.controlled & other.controlled,
        }
    }

    #[must_use]
    pub fn without(self, other: Self) -> Self {
        self.intersection(Self { adjoint: !other.adjoint, controlled: !other.controlled })
    }

    pub fn is_empty(self) -> bool {
        self == Self::EMPTY
    }
}

impl From<Functor> for FunctorSet {
    fn from(functor: Functor) -> Self {
        match functor {
            Functor::Adjoint => Self::ADJ,
            Functor::Controlled => Self::CTL,
        }
    }
}

impl fmt::Display for FunctorSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match (self.adjoint, self.controlled) {
            (true, true) => "Adj + Ctl",
            (true, false) => "Adj",
            (false, true) => "Ctl",
            (false, false) => "",
        })
    }
}

/// Runs one level of a recursive pass, on more stack if little is left. What is left is still
/// enough to drop a deep tree.
#[inline]
pub fn descend<T>(pass: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(4 << 20, 16 << 20, pass)
}
