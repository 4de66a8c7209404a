//! Fills in what an unfinished statement lacks, so that the rest of it stays in the tree.
//!
//! Tokens are only added, and none of them claims anything: an `Error` stands for an operand, a type
//! or the name of a field.

use crate::collector::Problems;
use crate::parser::Stuck;
use crate::token::Kind::{self, *};
use crate::token::Token;

/// How many tokens one statement may gain. Each costs a parse of it.
const MAX_ADDED: usize = 16;

pub struct Completed {
    pub tokens: Vec<Token>,
    /// The brackets that were closed, in order.
    pub closers: Vec<Token>,
}

/// Whether the tokens are those of a statement, and those that were meant. A faulty string or
/// character garbles them, as a lost brace may, and the filter knows `use (` only by its `)`.
pub fn is_trusted(source: &str, broken: &[Token], problems: &Problems) -> bool {
    let is_garbled = |token: &Token| match token.kind {
        Error => !is_invented(token),
        OpenBrace => problems.is_far_reaching,
        _ => false,
    };
    let is_lost_keyword = |first: &Token| {
        first.kind == Name
            && matches!(first.text(source), "use" | "using" | "borrow" | "borrowing" | "control")
    };
    broken.first().is_some_and(|first| !first.kind.starts_declaration() && !is_lost_keyword(first))
        && !broken.iter().any(is_garbled)
}

/// `is_last` says whether the `broken` statement ends its block, and so may need no `;`.
pub fn complete(
    broken: &[Token],
    is_last: bool,
    parse: impl Fn(&[Token]) -> Option<Stuck>,
) -> Option<Completed> {
    let end = broken.last()?;
    let (mut tokens, mut closers) = (broken.to_vec(), Vec::new());
    let next_statement = Token { starts_line: true, ..end.then(ErrorStatement) };
    tokens.extend((!is_last).then_some(next_statement));
    let mut added = 0;
    while let Some(stuck) = parse(&tokens) {
        let (at, kind) = missing(&tokens, &stuck, added > 0).filter(|_| added < MAX_ADDED)?;
        let token = tokens[at - 1].then(kind);
        closers.extend(matches!(kind, CloseParen | CloseBracket).then_some(token));
        let block_end = (kind == OpenBrace).then(|| token.retagged(CloseBrace));
        tokens.splice(at..at, [token].into_iter().chain(block_end));
        added += 1;
    }
    if !is_last {
        tokens.pop();
    } else if tokens.last().is_some_and(is_invented) {
        // Nobody knows whether it was to be the value of its block.
        tokens.extend([end.then(Semicolon), end.then(ErrorStatement)]);
    }
    if let Some(closer) = closers.last() {
        tokens = open_ended(&tokens, closer.span.end);
    }
    (added > 0).then_some(Completed { tokens, closers })
}

fn is_invented(token: &Token) -> bool {
    token.span.range().is_empty()
}

/// The token to add, and its index, which is never 0.
fn missing(tokens: &[Token], stuck: &Stuck, has_added: bool) -> Option<(usize, Kind)> {
    let (before, next) = (&tokens[..stuck.at], tokens.get(stuck.at));
    if before.is_empty() || stuck.expects("let") {
        return None;
    }
    let count = |kind| tokens.iter().filter(|token| token.kind == kind).count();
    let is_next = |wanted: fn(Kind) -> bool| next.is_some_and(|next| wanted(next.kind));
    let is_at_break = next.is_none_or(|next| next.starts_line || next.kind.starts_statement());
    let is_at_end =
        is_at_break || is_next(|kind| matches!(kind, Semicolon | Comma) || kind.closes());
    // In `x + = 1` no operand is missing, and adding one would make a faulty assignment.
    let is_misspelt = stuck.expects("LITERAL")
        && is_next(|kind| matches!(kind, Equals | Compound(_) | WithEquals | ThinArrow | FatArrow));
    let is_binding = matches!(before[0].kind, Let | Mutable | Use);
    let mut index = before.iter().rev().take_while(|it| !matches!(it.kind, With | WithEquals));
    let has_equals_for_arrow = index.any(|token| token.kind == Equals);

    // The block of `if x == { }` was taken for the operand.
    if let [.., operator, Token { kind: OpenBrace, .. }, _] = before
        && stuck.expects("{")
        && !operator.kind.ends_operand()
    {
        return Some((stuck.at - 2, Error));
    }
    let choices = [
        ("ERROR", Error, !is_misspelt),
        (")", CloseParen, count(OpenParen) > count(CloseParen) && !assigns_in_bracket(before)),
        (
            "]",
            CloseBracket,
            count(OpenBracket) > count(CloseBracket) && !assigns_in_bracket(before),
        ),
        ("|", Bar, is_at_end),
        ("<-", LeftArrow, is_at_end && !has_equals_for_arrow),
        ("=", Equals, is_at_end && is_binding && count(Equals) == 0),
        ("apply", Apply, is_at_break),
        ("until", Until, is_at_break),
        ("UNTIL_END", UntilEnd, is_at_end && has_added),
        (";", Semicolon, is_at_break && has_added),
        ("{", OpenBrace, is_at_break && has_added),
    ];
    let choice = choices.into_iter().find(|&(terminal, _, fits)| fits && stuck.expects(terminal));
    choice.map(|(_, kind, _)| (stuck.at, kind))
}

/// Whether the innermost open bracket holds an assignment, as in `xs[0 = 1`. Then it was meant to
/// close earlier. The `=` of `[0, size = 3` does not count.
fn assigns_in_bracket(before: &[Token]) -> bool {
    let mut depth = 0;
    let inside = (0..before.len()).rev().map_while(|at| {
        depth += i32::from(before[at].kind.closes()) - i32::from(before[at].kind.opens());
        (depth >= 0).then_some((at, depth))
    });
    let mut own = inside.filter(|&(_, depth)| depth == 0).map(|(at, _)| at);
    own.any(|at| match before[at].kind {
        Equals => at < 2 || before[at - 2].kind != Comma,
        kind => matches!(kind, Compound(_) | WithEquals),
    })
}

/// Where a bracket closes is a guess, and with it which call each argument belongs to. So each list
/// of arguments gets an `Error` for a last item, up to the first `;` from the offset `until` on.
fn open_ended(tokens: &[Token], until: u32) -> Vec<Token> {
    let end = tokens.iter().position(|token| token.kind == Semicolon && token.span.start >= until);
    let (statement, rest) = tokens.split_at(end.unwrap_or(tokens.len()));
    let (mut marked, mut are_calls) = (Vec::<Token>::new(), Vec::new());
    for &token in statement {
        match (marked.last().copied(), token.kind) {
            (last, OpenParen) => are_calls
                .push(last.is_some_and(|last| last.kind.ends_operand() && last.kind != CloseBrace)),
            (Some(last), CloseParen) if are_calls.pop() == Some(true) => {
                let lacking: &[Kind] = match (marked[marked.len() - 2].kind, last.kind) {
                    (_, OpenParen) | (OpenParen | Comma, Error) => &[],
                    (_, Comma) => &[Error],
                    _ => &[Comma, Error],
                };
                marked.extend(lacking.iter().map(|&kind| last.then(kind)));
            }
            _ => {}
        }
        marked.push(token);
    }
    marked.extend(rest);
    marked
}
