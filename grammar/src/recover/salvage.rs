//! Replaces a statement that cannot be mended, so that the code around it raises no further error.

use std::collections::VecDeque;

use crate::token::Kind::*;
use crate::token::Token;

/// How many tokens belong to the statement that starts `tokens` and has a mistake at `mistake`.
pub fn statement_length(tokens: &VecDeque<Token>, mistake: usize) -> usize {
    let mut depth = 0;
    for (at, token) in tokens.iter().enumerate() {
        depth += i32::from(token.kind.opens()) - i32::from(token.kind.closes());
        let Some(next) = tokens.get(at + 1).filter(|_| at + 1 >= mistake) else { continue };
        let starts_anew = next.starts_line && next.kind.starts_statement();
        let ends = match token.kind {
            _ if next.kind.continues_block_like() => false,
            // The `do { } while` of other languages.
            CloseBrace if next.kind == While && tokens[0].kind == Name => false,
            Semicolon => depth <= 0 || next.starts_line,
            CloseBrace if at >= mistake => {
                starts_anew || (depth <= 0 && (next.starts_line || next.kind.starts_statement()))
            }
            _ => starts_anew,
        };
        if ends {
            return at + 1;
        }
    }
    tokens.len()
}

/// Tokens that parse, and that declare the names which the `broken` statement does.
pub fn stand_in(broken: &[Token], mistake: usize) -> Vec<Token> {
    let (Some(&first), Some(&last)) = (broken.first(), broken.last()) else { return Vec::new() };
    let unknown = Token { kind: ErrorStatement, span: first.span.to(last.span), ..first };
    let unknown_value = [last.then(Equals), last.then(Error), last.then(Semicolon)];
    let equals = broken.iter().position(|token| token.kind == Equals);
    let is_block = |token: &Token| token.kind == OpenBrace;
    match (first.kind, declared_name(broken)) {
        (Namespace, _) => match (broken.get(1), broken.iter().find(|token| is_block(token))) {
            (Some(&name), Some(&opener)) => {
                vec![first, name.retagged(Name), opener, last.then(CloseBrace)]
            }
            _ => vec![unknown],
        },
        (Let | Mutable, _) if equals.is_some_and(|equals| equals < mistake) => {
            broken.iter().take(equals.unwrap_or(0)).copied().chain(unknown_value).collect()
        }
        (_, Some(name)) => vec![name.retagged(ErrorItem)],
        (Let | Mutable | Use | Name, _) if first.kind != Name || mistake < equals.unwrap_or(0) => {
            let keyword = first.retagged(if first.kind == Name { Mutable } else { first.kind });
            let names = bound_names(&broken[..equals.unwrap_or(broken.len())]);
            let bindings = names.flat_map(|name| [keyword, name].into_iter().chain(unknown_value));
            // The block of a `using` goes too, and it may have returned.
            bindings.chain([last.then(ErrorStatement)]).collect()
        }
        _ => vec![unknown],
    }
}

/// The name of the callable or type, also after another language's keyword, as in `def F() {`.
fn declared_name(tokens: &[Token]) -> Option<Token> {
    let has_body = tokens.last().is_some_and(|last| last.kind == CloseBrace);
    let mut header = tokens.windows(3).take_while(|three| three[0].kind != OpenBrace);
    header.find_map(|three| match [three[0].kind, three[1].kind, three[2].kind] {
        [Function | Operation | Newtype | Struct, Name, _] => Some(three[1]),
        [Name, Name, OpenParen | OpenBrace] if has_body && tokens[0].kind == Name => Some(three[1]),
        _ => None,
    })
}

/// The names of a pattern, without those of its types.
fn bound_names(pattern: &[Token]) -> impl Iterator<Item = Token> {
    let mut is_type = false;
    pattern.iter().skip(1).copied().filter(move |token| {
        is_type = (is_type || token.kind == Colon) && token.kind != Comma;
        token.kind == Name && !is_type
    })
}

/// The `{` of each block of the `broken` statement that is sure to hold statements.
pub fn sound_blocks(broken: &[Token]) -> impl Iterator<Item = Token> {
    let holds_statements = broken.iter().any(|token| {
        matches!(token.kind, Function | Operation | Use)
            || (token.kind.starts_block_like() && token.kind != OpenBrace)
    });
    broken.iter().copied().filter(move |token| holds_statements && token.kind == OpenBrace)
}
