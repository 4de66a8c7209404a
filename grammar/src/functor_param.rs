//! Where `#C` is a token. Anywhere else, `#region` and `#note` are taken for foreign comments.

use crate::characters::continues_name;
use crate::token::Kind::{self, *};
use crate::token::Token;

/// How far back a clause or a list may start, which keeps the lexer's time linear.
const LONGEST_LIST: usize = 500;

/// Whether characteristics may stand after `tokens`. `rest` is the text after the `#`.
pub fn may_be_functor_param(tokens: &[Token], rest: &str) -> bool {
    let Some(Is | Plus | Star | OpenParen | Less | Comma) = tokens.last().map(|it| it.kind) else {
        return false;
    };
    let recent = &tokens[tokens.len().saturating_sub(LONGEST_LIST)..];
    let is_in_clause = |kind: Kind| {
        matches!(kind, Adj | Ctl | FunctorParam | Plus | Star | OpenParen | CloseParen)
    };
    let Some(start) = recent.iter().rposition(|it| !is_in_clause(it.kind)) else { return false };
    if recent[start].kind == Is {
        return true;
    }
    let Some(list) = list_start(&recent[..=start]) else { return false };
    let is_declaration = matches!(
        recent[..list],
        [.., Token { kind: Function | Operation | Newtype | Struct, .. }, _]
    );
    // In an expression, the `<` may be a comparison.
    let after = rest.trim_start_matches(continues_name).trim_start();
    is_declaration || after.starts_with([',', '>', '+', '*', ')'])
}

/// The index of the `<` whose next item starts after `tokens`.
fn list_start(tokens: &[Token]) -> Option<usize> {
    matches!(tokens.last()?.kind, Less | Comma).then_some(())?;
    let mut depth = 0_usize;
    for (at, token) in tokens.iter().enumerate().rev() {
        match token.kind {
            Less if depth == 0 => return Some(at),
            CloseParen | CloseBracket => depth += 1,
            OpenParen | OpenBracket => depth = depth.checked_sub(1)?,
            Semicolon | OpenBrace | CloseBrace => break,
            _ => {}
        }
    }
    None
}
