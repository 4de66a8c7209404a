//! The grammar's actions: they build the tree, bound its depth, apply the edition, and report what
//! the grammar accepts only so as to explain it.

mod expr;
mod item;
mod literal;
mod stmt;
mod ty;

pub use expr::{Assignment, Suffix, Updates};
pub use item::{Member, Signature};
use obelus_ast::{Edition, Ident};
use obelus_diagnostics::Span;
pub use ty::Characteristics;

use crate::problems::{self, Problems};
use crate::token::Token;
use crate::{MAX_DEPTH, MAX_NESTING};

pub struct Builder<'a> {
    source: &'a str,
    edition: Edition,
    pub problems: Problems,
    /// The number of tokens up to the end of the latest member.
    pub members_end: usize,
    /// The finished subtrees that have no parent yet, in the order of the text.
    heights: Vec<Height>,
    was_too_deep: bool,
}

#[derive(Clone, Copy)]
struct Height {
    start: u32,
    nesting: u32,
    depth: u32,
}

/// How a node counts towards the limits.
#[derive(Clone, Copy, PartialEq)]
enum Level {
    /// A bracket, a block, a lambda or a type.
    Nested,
    /// An operator, of which generated code has long chains.
    Chained,
}

pub struct List<T> {
    pub items: Vec<T>,
    pub has_trailing_comma: bool,
}

pub fn push<T>(mut items: Vec<T>, item: T) -> Vec<T> {
    // Most lists have two or three items, and those are large.
    if items.len() < 4 {
        items.reserve_exact(1);
    }
    items.push(item);
    items
}

impl<'a> Builder<'a> {
    pub fn new(source: &'a str, edition: Edition) -> Self {
        let (problems, heights) = (Problems::default(), Vec::new());
        Self { source, edition, problems, members_end: 0, heights, was_too_deep: false }
    }

    /// A builder for another part of the same text.
    pub fn fresh(&self) -> Self {
        Self::new(self.source, self.edition)
    }

    /// Takes over the findings of a builder that has parsed the following part.
    pub fn absorb(&mut self, other: Self) {
        other.problems.into_sorted().into_iter().for_each(|problem| self.problems.report(problem));
        self.heights.extend(other.heights);
        self.was_too_deep |= other.was_too_deep;
    }

    /// Forgets a parse that failed, and whatever it reported.
    pub fn restart(&mut self, problems: Problems) {
        *self = Self { problems, ..self.fresh() };
    }

    pub fn ident(&self, token: Token) -> Ident {
        Ident { name: token.text(self.source).into(), span: token.span }
    }

    fn text(&self, span: Span) -> &'a str {
        &self.source[span.range()]
    }

    fn deprecated(&mut self, span: Span, what: &str, replacement: &str) {
        self.problems.report(problems::deprecated(span, what, replacement));
    }

    /// Whether a node over `span` stays within the limits. If not, the caller must drop its
    /// children. They are the finished subtrees that start inside it, since parsing goes bottom up.
    fn fits(&mut self, span: Span, level: Level) -> bool {
        let mut height = Height { start: span.start, nesting: 0, depth: 0 };
        while let Some(child) = self.heights.pop_if(|child| child.start >= span.start) {
            height.nesting = height.nesting.max(child.nesting);
            height.depth = height.depth.max(child.depth);
        }
        height.nesting += u32::from(level == Level::Nested);
        height.depth += 1;
        let fits = height.nesting <= MAX_NESTING && height.depth <= MAX_DEPTH;
        if !fits && !std::mem::replace(&mut self.was_too_deep, true) {
            self.problems.report(problems::too_deep(span, height.nesting > MAX_NESTING));
        }
        if fits {
            self.heights.push(height);
        }
        fits
    }

    /// The item of `(x)`, and in classic Q# of `(x,)`, or else all the items.
    fn only_item<T>(&self, mut list: List<T>) -> Result<T, Vec<T>> {
        let is_tuple = list.has_trailing_comma && self.edition == Edition::Modern;
        if list.items.len() == 1 && !is_tuple { Ok(list.items.remove(0)) } else { Err(list.items) }
    }
}
