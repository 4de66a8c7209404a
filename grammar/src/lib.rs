//! Parses classic and modern Q#: text → logos lexer → token filter → LALRPOP grammar → tree.
//!
//! - One grammar accepts both eras. The edition only picks among trees for the same text.
//! - Parsing never stops early. A mistake gives one error, and is mended or left as an `Error` node.
//! - No tree is deeper than [`MAX_DEPTH`], so later passes may recurse.
//! - The time is linear in the length of the text, valid or not.

mod build;
mod filter;
mod guess;
mod halves;
mod lexer;
mod parser;
mod problems;
mod recover;
mod token;

use build::{Builder, Member};
pub use guess::Guess;
use lexer::Strings;
pub use lexer::is_blank;
use obelus_ast::{Edition, Expr, ExprKind, File, Item, ItemKind, Stmt, StmtKind};
use obelus_diagnostics::{Diagnostic, FileId, Span};
pub use token::{Kind, LiteralKind, Token};

/// The code of every warning of this crate, which is the lint `deprecated-syntax`.
pub const DEPRECATED_SYNTAX: &str = "W0101";
/// How deeply brackets, blocks, lambdas and types may nest.
pub const MAX_NESTING: u32 = 1_000;
/// How deep the tree may be, where each operator of a chain is a level.
pub const MAX_DEPTH: u32 = 20_000;
/// How many digits a `BigInt` literal may have. Reading them takes quadratic time.
pub const MAX_DIGITS: usize = 100_000;
/// How many syntax errors are reported for one file.
pub const MAX_ERRORS: usize = 100;

pub fn parse_file(file: FileId, text: &str, edition: Edition) -> (File, Vec<Diagnostic>) {
    let span = whole(file, text);
    parse(text, span, edition, |builder, members, _| builder.file(span, members))
}

/// Parses the one item that `span` covers in `text`. Deprecated syntax passes without a warning.
pub fn parse_item(span: Span, text: &str, edition: Edition) -> (Item, Vec<Diagnostic>) {
    let (item, mut diagnostics) = parse(text, span, edition, |builder, members, _| {
        let mut items = builder.file(span, members).namespaces.pop()?.items;
        items.pop().filter(|_| items.is_empty())
    });
    diagnostics.retain(Diagnostic::is_error);
    if item.is_none() && diagnostics.is_empty() {
        diagnostics.push(nothing_found(span, "one declaration"));
    }
    let error =
        || Item { attributes: Vec::new(), internal: false, kind: ItemKind::Error(None), span };
    (item.unwrap_or_else(error), diagnostics)
}

/// Parses an expression. Statements may precede it, and then the result is a block.
pub fn parse_expr(file: FileId, text: &str, edition: Edition) -> (Expr, Vec<Diagnostic>) {
    let span = whole(file, text);
    parse(text, span, edition, |builder, members, _| {
        let mut block = builder.statements(span, members);
        let kind = match &mut block.stmts[..] {
            [Stmt { kind: StmtKind::Expr(only), .. }] => {
                return std::mem::replace(only, Expr { kind: ExprKind::Error, span });
            }
            [] => {
                builder.problems.report(nothing_found(span, "an expression"));
                ExprKind::Error
            }
            _ => ExprKind::Block(block),
        };
        Expr { kind, span }
    })
}

/// The tokens of a file, or its syntax errors. Only blanks and comments lie between the tokens.
pub fn tokenize(file: FileId, text: &str) -> Result<Vec<Token>, Vec<Diagnostic>> {
    let span = whole(file, text);
    let (tokens, mut diagnostics) =
        parse(text, span, Edition::Modern, |builder, members, tokens| {
            builder.file(span, members);
            tokens
        });
    diagnostics.retain(Diagnostic::is_error);
    if diagnostics.is_empty() { Ok(tokens) } else { Err(diagnostics) }
}

pub fn guess_edition(text: &str) -> Guess {
    /// Most modern files say so this early, and the rest need not be read.
    const OPENING: usize = 2048;
    let tokens_of = |text| {
        let mut problems = problems::Problems::default();
        let tokens = lexer::lex(text, whole(FileId(0), text), Strings::SpanLines, &mut problems);
        (filter::settle(text, &tokens, &mut problems), problems.error_count() == 0)
    };
    if let Some(end) = text.get(..OPENING).and_then(|opening| opening.rfind(";\n"))
        && let (tokens, true) = tokens_of(&text[..=end])
        && let Some(guess) = guess::certain_from_opening(text, &tokens)
    {
        return guess;
    }
    guess::guess(text, &tokens_of(text).0)
}

fn whole(file: FileId, text: &str) -> Span {
    Span { file, start: 0, end: text.floor_char_boundary(u32::MAX as usize) as u32 }
}

fn nothing_found(span: Span, wanted: &str) -> Diagnostic {
    Diagnostic::error(problems::UNEXPECTED, format!("expected {wanted}")).label(span, "")
}

/// Enough to drop a tree of the greatest depth in a build without optimisation.
const STACK_BYTES: usize = 16 << 20;

fn parse<T>(
    text: &str,
    span: Span,
    edition: Edition,
    finish: impl Fn(&mut Builder, Vec<Member>, Vec<Token>) -> T,
) -> (T, Vec<Diagnostic>) {
    let attempt = |strings| {
        let mut builder = Builder::new(text, edition);
        let (members, tokens) = recover::parse(text, span, strings, &mut builder);
        let is_string = |token: &Token| {
            token.kind.ends_operand()
                || matches!(token.kind, Kind::StringStart | Kind::StringMiddle)
        };
        let spans_lines = builder.problems.error_count() > 0
            && tokens.iter().any(|token| is_string(token) && token.text(text).contains('\n'));
        (finish(&mut builder, members, tokens), builder.problems, spans_lines)
    };
    stacker::maybe_grow(STACK_BYTES.min(span.range().len() << 10), STACK_BYTES, || {
        let (mut result, mut problems, spans_lines) = attempt(Strings::SpanLines);
        if spans_lines {
            let (other, fewer, _) = attempt(Strings::EndWithLine);
            if fewer.error_count() <= problems.error_count() {
                (result, problems) = (other, fewer);
            }
        }
        (result, problems.into_sorted())
    })
}
