//! Takes a text through the lexer, the filter and the parser, and through recovery if it must.

use obelus_ast::Edition;
use obelus_diagnostics::Span;

use crate::build::{Builder, Member};
use crate::lexer::{self, Strings};
use crate::recover::{self, Ending};
use crate::token::Token;
use crate::{filter, parser};

/// Parses the text at `span`. `finish` gets its members, and its tokens as they were before any
/// repair of a statement.
pub fn parse<'a, T>(
    text: &'a str,
    span: Span,
    edition: Edition,
    ending: Ending,
    finish: impl Fn(&mut Builder, Vec<Member>, Vec<Token>) -> T,
) -> (T, Builder<'a>) {
    let attempt = |strings| {
        let mut builder = Builder::new(text, edition);
        let (members, tokens) = members(text, span, strings, ending, &mut builder);
        let is_suspect = builder.problems.error_count() > 0 && builder.problems.has_long_string;
        (finish(&mut builder, members, tokens), builder, is_suspect)
    };
    let best_attempt = || {
        let (mut result, mut builder, is_suspect) = attempt(Strings::SpanLines);
        if is_suspect {
            let (other, fewer, _) = attempt(Strings::EndWithLine);
            let depends_on_edition = builder.depends_on_edition || fewer.depends_on_edition;
            if fewer.problems.error_count() <= builder.problems.error_count() {
                (result, builder) = (other, fewer);
            }
            builder.depends_on_edition = depends_on_edition;
            builder.problems.is_far_reaching = true;
        }
        (result, builder)
    };
    // A byte of text adds at most one level to the tree, and dropping a level takes less than this.
    const LEVEL_BYTES: usize = 1 << 10;
    match stacker::remaining_stack() {
        Some(bytes) if bytes / LEVEL_BYTES >= span.range().len() => best_attempt(),
        _ => obelus_parallel::with_large_stack(best_attempt),
    }
}

fn members(
    text: &str,
    span: Span,
    strings: Strings,
    ending: Ending,
    builder: &mut Builder,
) -> (Vec<Member>, Vec<Token>) {
    let tokens = lexer::lex(text, span, strings, &mut builder.problems);
    let tokens = recover::balance(text, tokens, &mut builder.problems);
    let tokens = filter::settle(text, tokens, &mut builder.problems);
    let mut problems = builder.problems.clone();
    if let Ok(members) = parser::parse(builder, &tokens) {
        return (members, tokens);
    }
    let repaired = recover::repair(text, &tokens, ending, &mut problems);
    builder.restart(problems);
    let members = parser::parse(builder, &repaired).unwrap_or_else(|stuck| {
        builder.problems.report(recover::describe(text, &repaired, &stuck));
        builder.problems.is_far_reaching = true;
        Vec::new()
    });
    (members, tokens)
}
