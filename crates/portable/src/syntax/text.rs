//! A file as its characters and its tokens.

use obelus_diagnostics::Span;
use obelus_grammar::Token;

/// One file without syntax errors.
#[derive(Clone, Copy)]
pub struct Text<'a> {
    pub source: &'a str,
    pub span: Span,
    pub tokens: &'a [Token],
}

impl<'a> Text<'a> {
    /// The tokens that start in `span`.
    pub fn tokens_in(self, span: Span) -> &'a [Token] {
        let index = |offset| self.tokens.partition_point(|token| token.span.start < offset);
        &self.tokens[index(span.start)..index(span.end.max(span.start))]
    }

    pub fn of(self, span: Span) -> &'a str {
        &self.source[span.range()]
    }

    /// Each stretch of blanks and comments, with the tokens before and after it.
    pub fn gaps(self) -> impl Iterator<Item = (Option<&'a Token>, Span, Option<&'a Token>)> {
        let written = self.tokens.iter().filter(|token| !token.span.range().is_empty()).map(Some);
        let pairs = [None].into_iter().chain(written.clone()).zip(written.chain([None]));
        pairs.map(move |(before, after)| {
            let start = before.map_or(0, |token| token.span.end);
            let end = after.map_or(self.span.end, |token| token.span.start);
            (before, Span { start, end, ..self.span }, after)
        })
    }
}
