//! The state that the actions share.

use obelus_ast::{Edition, Ident};
use obelus_diagnostics::{Fix, Span};

use super::member::Member;
use super::names::Names;
use crate::collector::Problems;
use crate::guess::Signs;
use crate::limits::{MAX_DEPTH, MAX_NESTING};
use crate::problems;
use crate::token::Token;

pub struct Builder<'a> {
    pub(super) source: &'a str,
    edition: Edition,
    /// Whether the edition has made a difference.
    pub depends_on_edition: bool,
    pub problems: Problems,
    names: Names,
    /// The members of all the lists that are still open.
    pub(super) members: Vec<Member>,
    /// The number of tokens up to the end of the latest member.
    pub members_end: usize,
    /// The finished subtrees that have no parent yet, in the order of the text.
    heights: Vec<Height>,
    was_too_deep: bool,
    /// The bodies of the callables that lie in no other, in the order of the text.
    pub bodies: Vec<Body>,
    /// The signs of an edition outside those bodies.
    pub signs: Signs,
}

#[derive(Debug)]
pub struct Body {
    pub span: Span,
    pub signs: Signs,
}

#[derive(Clone, Copy)]
struct Height {
    start: u32,
    nesting: u32,
    depth: u32,
}

/// How a node counts towards the limits.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Level {
    /// A bracket, a block, a lambda or a type.
    Nested,
    /// An operator, of which generated code has long chains.
    Chained,
}

pub struct List<T> {
    pub items: Vec<T>,
    pub has_trailing_comma: bool,
}

/// Starts a list, with room to grow if that is cheap.
pub fn first<T>(item: T) -> Vec<T> {
    let mut items = Vec::with_capacity(if size_of::<T>() <= 24 { 4 } else { 1 });
    items.push(item);
    items
}

pub fn push<T>(mut items: Vec<T>, item: T) -> Vec<T> {
    // Most lists have two or three items.
    if items.len() < 4 {
        items.reserve_exact(1);
    }
    items.push(item);
    items
}

/// A list is gathered as pointers, which are cheap to move, and then stored at its exact size.
pub fn unbox<T>(items: impl IntoIterator<Item = Box<T>>) -> Vec<T> {
    items.into_iter().map(|item| *item).collect()
}

impl<'a> Builder<'a> {
    pub fn new(source: &'a str, edition: Edition) -> Self {
        Self {
            source,
            edition,
            depends_on_edition: false,
            problems: Problems::default(),
            names: Names::default(),
            members: Vec::new(),
            members_end: 0,
            heights: Vec::new(),
            was_too_deep: false,
            bodies: Vec::new(),
            signs: Signs::default(),
        }
    }

    /// Frees what only parsing needed, so that the next piece of the file can use the memory.
    pub fn into_findings(self) -> Self {
        Self { names: Names::default(), members: Vec::new(), heights: Vec::new(), ..self }
    }

    /// Takes over the findings about the next piece of the file.
    pub fn absorb(&mut self, other: Self) {
        self.problems.absorb(other.problems);
        self.depends_on_edition |= other.depends_on_edition;
        self.bodies.extend(other.bodies);
        self.signs = self.signs.union(other.signs);
    }

    /// Forgets a parse that failed, and whatever it reported.
    pub fn restart(&mut self, problems: Problems) {
        *self = Self { problems, ..Self::new(self.source, self.edition) };
    }

    /// To be asked only where the answer matters.
    pub(super) fn is_modern(&mut self) -> bool {
        self.depends_on_edition = true;
        self.edition == Edition::Modern
    }

    pub(super) fn note_body(&mut self, span: Span) {
        while self.bodies.pop_if(|inner| inner.span.start > span.start).is_some() {}
        self.bodies.push(Body { span, signs: Signs::default() });
    }

    /// Finds the signs of an edition among the tokens that were parsed, body by body.
    pub fn note_signs(&mut self, tokens: &[Token]) {
        let index = |offset| tokens.partition_point(|token| token.span.start < offset);
        let mut done = 0;
        for body in &mut self.bodies {
            let (start, end) = (index(body.span.start), index(body.span.end));
            self.signs = self.signs.union(Signs::of(self.source, tokens, done..start));
            body.signs = Signs::of(self.source, tokens, start..end);
            done = end;
        }
        self.signs = self.signs.union(Signs::of(self.source, tokens, done..tokens.len()));
    }

    /// Whether one more level around what was parsed might be too many.
    pub fn is_near_limits(&self) -> bool {
        self.heights.iter().any(|it| it.nesting >= MAX_NESTING || it.depth >= MAX_DEPTH)
    }

    pub fn ident(&mut self, token: Token) -> Ident {
        Ident { name: self.names.get(token.text(self.source)), span: token.span }
    }

    pub(super) fn text(&self, span: Span) -> &'a str {
        &self.source[span.range()]
    }

    pub(super) fn deprecated(
        &mut self,
        span: Span,
        what: &str,
        replacement: &str,
        fix: Option<Fix>,
    ) {
        self.problems.report(problems::deprecated(span, what, replacement).maybe_fix(fix));
    }

    /// Whether a node over `span` stays within the limits. If not, the caller must drop its
    /// children. They are the finished subtrees that start inside it, since parsing goes bottom up.
    pub(super) fn fits(&mut self, span: Span, level: Level) -> bool {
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
            self.problems.is_far_reaching = true;
        }
        if fits {
            self.heights.push(height);
        }
        fits
    }

    /// The item of `(x)`, and in classic Q# of `(x,)`, or else all the items.
    pub(super) fn only_item<T>(&mut self, mut list: List<T>) -> Result<T, Vec<T>> {
        let is_tuple = list.items.len() != 1 || (list.has_trailing_comma && self.is_modern());
        if is_tuple { Err(list.items) } else { Ok(list.items.remove(0)) }
    }
}
