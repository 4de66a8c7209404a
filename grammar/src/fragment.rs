//! Text that is not a file: an entry expression, or what is typed at a prompt.

use obelus_ast::{Block, Edition, Expr, ExprKind, Namespace, Stmt, StmtKind};
use obelus_diagnostics::{Diagnostic, FileId};

use crate::build::{Builder, Member};
use crate::collector::Problems;
use crate::lexer::{self, Strings, whole};
use crate::recover::Ending;
use crate::token::{Kind, Token};
use crate::{filter, parser, pipeline, problems};

#[derive(Clone, Debug)]
pub struct Fragment {
    pub namespaces: Vec<Namespace>,
    /// The items and statements outside them, in order.
    pub block: Block,
}

/// Parses namespaces, items and statements in any order. The last needs no `;`.
pub fn parse_fragment(file: FileId, text: &str, edition: Edition) -> (Fragment, Vec<Diagnostic>) {
    let span = whole(file, text);
    let (fragment, builder) =
        pipeline::parse(text, span, edition, Ending::Lenient, |builder, members, _| {
            let (namespaces, others) =
                members.into_iter().partition(|member| matches!(member, Member::Namespace(..)));
            let namespaces = builder.file(span, namespaces).namespaces;
            Fragment { namespaces, block: builder.statements(span, others) }
        });
    (fragment, builder.problems.into_sorted())
}

/// Parses an expression. Statements may precede it, and then the result is a block.
pub fn parse_expr(file: FileId, text: &str, edition: Edition) -> (Expr, Vec<Diagnostic>) {
    let span = whole(file, text);
    let (expr, builder) =
        pipeline::parse(text, span, edition, Ending::Strict, |builder, members, _| {
            let mut block = builder.statements(span, members);
            let kind = match &mut block.stmts[..] {
                [Stmt { kind: StmtKind::Expr(only), .. }] => {
                    return std::mem::replace(only, Expr { kind: ExprKind::Error, span });
                }
                [] => {
                    builder.problems.report(problems::nothing_found(span, "an expression"));
                    ExprKind::Error
                }
                _ => ExprKind::Block(block),
            };
            Expr { kind, span }
        });
    (expr, builder.problems.into_sorted())
}

/// Whether a fragment needs more lines, as opposed to being complete or plainly wrong. An open
/// block waits for its `}` even after a mistake, so that its other lines are not read on their own.
pub fn is_incomplete(text: &str) -> bool {
    let mut problems = Problems::default();
    let mut tokens = lexer::lex(text, whole(FileId(0), text), Strings::SpanLines, &mut problems);
    let is_in_string = problems.has_error(problems::UNCLOSED_STRING);
    if is_in_string {
        // The lexer's guesses at what the string has swallowed.
        while tokens.pop_if(|last| last.kind != Kind::Error).is_some() {}
    }
    let open_blocks = tokens.iter().try_fold(0_usize, |open, token| match token.kind {
        Kind::OpenBrace => Some(open + 1),
        Kind::CloseBrace => open.checked_sub(1),
        _ => Some(open),
    });
    if open_blocks != Some(0) || problems.error_count() > usize::from(is_in_string) {
        return open_blocks.is_some_and(|open| open > 0);
    }
    let tokens = filter::settle(text, tokens, &mut problems);
    let stuck = |tokens: &[Token]| {
        let mut scratch = Builder::new(text, Edition::Modern);
        obelus_parallel::with_large_stack(|| parser::parse(&mut scratch, tokens).err())
    };
    let written = tokens.iter().rposition(|token| token.kind != Kind::UntilEnd);
    let awaits_more = is_in_string || ends_in_doc_comment(text, tokens.last());
    match (stuck(&tokens), written) {
        (Some(stuck), Some(last)) if stuck.at <= last => false,
        (Some(_), Some(last)) => {
            let terminated = [&tokens[..], &[tokens[last].then(Kind::Semicolon)]].concat();
            awaits_more
                || tokens[last].kind == Kind::Comma
                || ends_in_using(text, &tokens)
                || stuck(&terminated).is_some()
        }
        _ => awaits_more,
    }
}

fn ends_in_doc_comment(text: &str, last: Option<&Token>) -> bool {
    let after = &text[last.map_or(0, |last| last.span.end as usize)..];
    let mut own_lines = after.lines().skip(usize::from(last.is_some()));
    own_lines.any(|line| line.trim_start().starts_with("///"))
}

/// `using` and `borrowing` always had a block.
fn ends_in_using(text: &str, tokens: &[Token]) -> bool {
    let ends_statement = |token: &&Token| matches!(token.kind, Kind::Semicolon | Kind::CloseBrace);
    let first = tokens.iter().rev().take_while(|token| !ends_statement(token)).last();
    first.is_some_and(|first| first.kind == Kind::Use && first.text(text).ends_with("ing"))
}

/// Whether `line` can only carry on the statement before it, as one that starts with `else` does.
pub fn continues(line: &str) -> bool {
    let span = whole(FileId(0), line);
    let tokens = lexer::lex(line, span, Strings::EndWithLine, &mut Problems::default());
    tokens.first().is_some_and(|first| first.kind.continues_block_like())
}
