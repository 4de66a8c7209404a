//! Turns a stream of tokens with mistakes into one that parses.

use obelus_diagnostics::{Diagnostic, Span};

use crate::build::{Builder, Member};
use crate::lexer::{self, Strings};
use crate::token::Token;
use crate::{filter, parser, problems};

/// The members of the text at `span`, and its tokens as they were before any repair.
pub fn parse(
    source: &str,
    span: Span,
    strings: Strings,
    builder: &mut Builder,
) -> (Vec<Member>, Vec<Token>) {
    let tokens = lexer::lex(source, span, strings, &mut builder.problems);
    let tokens = filter::settle(source, &tokens, &mut builder.problems);
    let members = parser::parse(builder, tokens.iter().copied()).unwrap_or_else(|stuck| {
        let place = tokens.get(stuck.at).or(tokens.last()).map_or(span, |token| token.span);
        let advice =
            if stuck.expects(";") { "is a `;` missing before this?" } else { "not expected here" };
        builder
            .problems
            .report(Diagnostic::error(problems::UNEXPECTED, "syntax error").label(place, advice));
        Vec::new()
    });
    (members, tokens)
}
