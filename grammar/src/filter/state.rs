//! What the filter knows of the tokens around the current one.

use std::cell::OnceCell;

use crate::token::Kind::{self, *};
use crate::token::Token;

pub(super) struct Filter<'a> {
    pub source: &'a str,
    pub tokens: &'a [Token],
    closers: OnceCell<Vec<Option<u32>>>,
    pub settled: Vec<Token>,
    /// The brackets and string holes around the current token, each with its index.
    pub open: Vec<(Kind, usize)>,
    /// For each `until` whose condition is being read, the length of `open` there.
    pub untils: Vec<usize>,
    pub lists: Lists,
}

/// What is known of earlier lists, so that no token is passed twice.
#[derive(Default)]
pub(super) struct Lists {
    /// The number of settled tokens at the end of the latest list in a type.
    pub type_end: Option<usize>,
    /// The same for one after `struct Name` or `new Name`, and for one after `newtype Name`.
    pub before_fields: Option<usize>,
    pub before_definition: Option<usize>,
    /// The indices, in order, of the `<` that the latest search found no partner for.
    pub unclosed: Vec<usize>,
    /// Before this index, a search has found comparisons.
    pub compares_until: usize,
}

impl<'a> Filter<'a> {
    pub fn new(source: &'a str, tokens: &'a [Token]) -> Self {
        Filter {
            source,
            tokens,
            closers: OnceCell::new(),
            settled: Vec::with_capacity(tokens.len()),
            open: Vec::new(),
            untils: Vec::new(),
            lists: Lists::default(),
        }
    }

    pub fn kind(&self, at: usize) -> Option<Kind> {
        self.tokens.get(at).map(|token| token.kind)
    }

    pub fn previous(&self) -> Option<Kind> {
        self.settled.last().map(|token| token.kind)
    }

    pub fn after_brackets(&self, opener: usize) -> Option<usize> {
        let closers = self.closers.get_or_init(|| closers(self.tokens));
        Some((*closers.get(opener)?)? as usize + 1)
    }

    pub fn follows_type_name(&self) -> bool {
        let mut before = self.settled.iter().rev().map(|token| token.kind);
        self.previous() == Some(Name)
            && matches!(before.find(|kind| !matches!(kind, Name | Dot)), Some(New | Struct))
    }

    /// Whether the token at `at` makes the `>` before it no comparison.
    pub fn may_follow_type_arguments(&self, at: usize) -> bool {
        self.kind(at).is_none_or(|kind| {
            matches!(kind, OpenParen | Comma | Semicolon | Bar | StringMiddle | StringEnd)
                || kind.closes()
        })
    }
}

/// For each opening bracket, the index of its partner. Braces must be balanced already.
pub fn closers(tokens: &[Token]) -> Vec<Option<u32>> {
    let mut closers = vec![None; tokens.len()];
    let mut open: Vec<usize> = Vec::new();
    for (at, token) in tokens.iter().enumerate() {
        let opener = match token.kind {
            kind if kind.opens() => {
                open.push(at);
                None
            }
            CloseParen => open.pop_if(|last| tokens[*last].kind == OpenParen),
            CloseBracket => open.pop_if(|last| tokens[*last].kind == OpenBracket),
            CloseBrace => std::iter::from_fn(|| open.pop())
                .find(|&last| matches!(tokens[last].kind, OpenBrace | OpenFields)),
            _ => None,
        };
        if let Some(opener) = opener {
            closers[opener] = Some(at as u32);
        }
    }
    closers
}
