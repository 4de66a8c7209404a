//! Parses a long file on two threads, since its declarations do not depend on one another.

use std::thread;

use crate::build::{Builder, Member};
use crate::parser;
use crate::token::{Kind, Token};

/// Below this, starting a thread costs more than it saves.
const FEWEST_TOKENS: usize = 10_000;

/// `None` at any syntax error, after which `builder` must be restarted.
pub fn parse(builder: &mut Builder, tokens: &[Token]) -> Option<Vec<Member>> {
    let parse_part =
        |builder: &mut Builder, part: &[Token]| parser::parse(builder, part.iter().copied()).ok();
    let Some(middle) = boundary(tokens) else { return parse_part(builder, tokens) };
    let (first, second) = tokens.split_at(middle);
    let mut other = builder.fresh();
    let (members, more) = thread::scope(|scope| {
        let worker = thread::Builder::new().stack_size(crate::STACK_BYTES);
        let worker = worker.spawn_scoped(scope, || parse_part(&mut other, second));
        (
            parse_part(builder, first),
            worker.ok().map(|it| it.join().expect("parsing does not panic")),
        )
    });
    let (mut members, more) = (members?, more.unwrap_or_else(|| parse_part(&mut other, second))?);
    builder.absorb(other);
    members.extend(more);
    Some(members)
}

/// The start of the first outermost declaration in the second half that follows a `}`.
fn boundary(tokens: &[Token]) -> Option<usize> {
    if tokens.len() < FEWEST_TOKENS {
        return None;
    }
    let mut depth = 0;
    tokens.windows(2).zip(1..).find_map(|(pair, at)| {
        depth += i64::from(matches!(pair[0].kind, Kind::OpenBrace | Kind::OpenFields));
        depth -= i64::from(pair[0].kind == Kind::CloseBrace);
        let declares = matches!(pair[1].kind, Kind::Namespace | Kind::Function | Kind::Operation);
        (at >= tokens.len() / 2 && depth == 0 && pair[0].kind == Kind::CloseBrace && declares)
            .then_some(at)
    })
}
