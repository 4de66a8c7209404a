//! The place where the parser got stuck, and what a hint may say about it.

use std::ops::Range;

use obelus_diagnostics::{Diagnostic, Fix, Span};

use crate::collector::Problems;
use crate::parser::Stuck;
use crate::problems::{self, FOREIGN_SYNTAX};
use crate::respell::keeping_comments;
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
    /// The same change to the text, if it can be spelt.
    pub fix: Option<Fix>,
}

impl Edit {
    pub fn fixed_by(self, fix: Fix) -> Self {
        Self { fix: Some(fix), ..self }
    }

    /// Marks the fix as one of several things that may have been meant.
    pub fn unsure(mut self) -> Self {
        self.fix.iter_mut().for_each(|fix| fix.is_safe = false);
        self
    }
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

    /// About the syntax of another language.
    pub fn foreign(message: impl Into<String>, span: Span, advice: impl Into<String>) -> Self {
        Self::sure(Diagnostic::error(FOREIGN_SYNTAX, message).label(span, advice))
    }

    /// Stands only if `edit` mends the statement.
    pub fn guess(problem: Diagnostic, edit: Edit) -> Self {
        Self { problem, edit: Some(edit), is_sure: false }
    }

    pub fn mended_by(self, edit: Edit) -> Self {
        Self { edit: Some(edit), ..self }
    }

    /// For a change to the text that the parser does not follow.
    pub fn with_fix(self, fix: Option<Fix>) -> Self {
        Self { problem: self.problem.maybe_fix(fix), ..self }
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

    /// The text of some tokens, however long. It is empty if there are none.
    pub fn source_of(&self, tokens: Range<usize>) -> &str {
        self.tokens.get(tokens).map_or("", |all| match all {
            [] => "",
            [first, ..] => &self.source[first.span.to(all[all.len() - 1].span).range()],
        })
    }

    /// The first of `kinds` from token `start` on that lies in no bracket opened from there.
    pub fn find(&self, start: usize, kinds: &[Kind]) -> Option<usize> {
        let mut depth = 0;
        for (index, Token { kind, .. }) in self.tokens.iter().enumerate().skip(start) {
            if depth == 0 && kinds.contains(kind) {
                return Some(index);
            }
            depth += i32::from(kind.opens()) - i32::from(kind.closes());
            if depth < 0 || (depth == 0 && *kind == Kind::Semicolon) {
                break;
            }
        }
        None
    }

    /// A guess that puts `text` in the place of some tokens, unless that would drop a comment.
    pub fn rewrite(&self, tokens: Range<usize>, text: &str) -> Option<Fix> {
        let span = self.span(tokens.start).to(self.span(tokens.end - 1));
        let fix = Fix::guess(format!("write `{}`", problems::quote(text))).replace(span, text);
        keeping_comments(self.source, fix)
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
        Edit { replaced: self.at()..self.at(), with, fix: None }
    }

    /// Like [`Self::insert`], for tokens that are spelt `text`.
    pub fn add(&self, kinds: &[Kind], text: &str) -> Edit {
        let fix = Fix::safe(format!("add `{}`", text.trim_start()));
        self.insert(kinds).fixed_by(fix.insert_after(self.span(self.at().saturating_sub(1)), text))
    }

    /// Reads some tokens as one of another kind, which is spelt `text`.
    pub fn replace(&self, replaced: Range<usize>, kind: Kind, text: &str) -> Edit {
        let first = self.tokens[replaced.start];
        let span = first.span.to(self.span(replaced.end - 1));
        let fix = Some(problems::rewrite(span, text));
        Edit { replaced, with: vec![Token { kind, span, ..first }], fix }
    }

    pub fn retag(&self, index: usize, kind: Kind, text: &str) -> Edit {
        self.replace(index..index + 1, kind, text)
    }

    pub fn remove(&self, index: usize) -> Edit {
        let mut span = self.span(index);
        let after = &self.source[span.end as usize..];
        span.end += (after.len() - after.trim_start_matches(' ').len()) as u32;
        let fix = Some(Fix::safe(format!("remove `{}`", self.word(index))).remove(span));
        Edit { replaced: index..index + 1, with: Vec::new(), fix }
    }
}
