//! The place where the parser got stuck, and what a hint may say about it.

use std::ops::Range;

use obelus_diagnostics::{Diagnostic, Span};

use crate::parser::Stuck;
use crate::problems::{self, Problems};
use crate::token::{Kind, Token};

pub struct Site<'a> {
    pub source: &'a str,
    /// From the start of the broken statement to some way past the mistake. Never empty.
    pub tokens: &'a [Token],
    pub stuck: &'a Stuck,
    /// The `}` of the enclosing block.
    pub closer: Option<Token>,
}

pub struct Edit {
    pub replaced: Range<usize>,
    pub with: Vec<Token>,
}

pub struct Hint {
    pub problem: Diagnostic,
    pub edit: Option<Edit>,
    /// Whether the problem stands even if no edit mends the statement.
    pub is_sure: bool,
}

pub type Hinter = fn(&Site) -> Option<Hint>;

impl Hint {
    pub fn sure(problem: Diagnostic) -> Self {
        Self { problem, edit: None, is_sure: true }
    }

    /// Stands only if `edit` mends the statement.
    pub fn guess(problem: Diagnostic, edit: Edit) -> Self {
        Self { problem, edit: Some(edit), is_sure: false }
    }

    pub fn mended_by(self, edit: Edit) -> Self {
        Self { edit: Some(edit), ..self }
    }
}

impl Site<'_> {
    /// The index of the token that did not fit.
    pub fn at(&self) -> usize {
        self.stuck.at
    }

    pub fn kind(&self, index: usize) -> Option<Kind> {
        self.tokens.get(index).map(|token| token.kind)
    }

    pub fn word(&self, index: usize) -> &str {
        self.tokens.get(index).map_or("", |token| problems::quote(token.text(self.source)))
    }

    pub fn text(&self, tokens: Range<usize>) -> &str {
        problems::quote(&self.source[self.span(tokens.start).to(self.span(tokens.end - 1)).range()])
    }

    /// Past the last token, this is the `}` of the block, or else the last token.
    pub fn span(&self, index: usize) -> Span {
        let token = self.tokens.get(index).or(self.closer.as_ref()).or(self.tokens.last());
        token.map_or(Span::default(), |token| token.span)
    }

    pub fn found(&self) -> Option<Kind> {
        self.kind(self.at())
    }

    /// The kind of the token `distance` places before the one that did not fit.
    pub fn before(&self, distance: usize) -> Option<Kind> {
        self.kind(self.at().checked_sub(distance)?)
    }

    pub fn follows_operand(&self) -> bool {
        self.before(1).is_some_and(Kind::ends_operand)
    }

    /// The parser may have closed an expression before it got stuck, so operators are not reliable.
    pub fn expects(&self, terminal: &str) -> bool {
        self.stuck.expects(terminal)
    }

    /// The index of the innermost bracket that is open at the mistake.
    pub fn open_bracket(&self) -> Option<usize> {
        let mut depth = 0;
        (0..self.at()).rfind(|&index| {
            let kind = self.tokens[index].kind;
            depth += i32::from(kind.closes()) - i32::from(kind.opens());
            depth < 0
        })
    }

    /// Whether the lexer or the balancing of braces has already explained this place.
    pub fn follows_reported_mistake(&self, problems: &Problems) -> bool {
        let is_invented = self.span(self.at()).range().is_empty()
            && self.found().is_none_or(|kind| kind == Kind::CloseBrace);
        let mut read = self.tokens.iter().take(self.at() + 1);
        problems.error_count() > 0
            && (is_invented
                || read.any(|token| token.kind == Kind::Error && !token.span.range().is_empty()))
    }

    /// Puts empty tokens after the last one that fitted.
    pub fn insert(&self, kinds: &[Kind]) -> Edit {
        let last = self.tokens[self.at().saturating_sub(1)];
        let with = kinds.iter().map(|&kind| last.then(kind)).collect();
        Edit { replaced: self.at()..self.at(), with }
    }

    /// Reads some tokens as one of another kind.
    pub fn replace(&self, replaced: Range<usize>, kind: Kind) -> Edit {
        let first = self.tokens[replaced.start];
        let span = first.span.to(self.span(replaced.end - 1));
        Edit { replaced, with: vec![Token { kind, span, ..first }] }
    }

    pub fn retag(&self, index: usize, kind: Kind) -> Edit {
        self.replace(index..index + 1, kind)
    }

    pub fn remove(&self, index: usize) -> Edit {
        Edit { replaced: index..index + 1, with: Vec::new() }
    }
}
