//! Parses a long file in pieces, on all cores, since its declarations do not depend on one another.
//!
//! A piece that starts or ends inside a namespace is given the missing `namespace _ {` or `}`, and
//! the parts of the namespace are joined afterwards. Nothing relies on the cuts being right: after
//! any error the file is parsed whole.

use std::sync::atomic::{AtomicBool, Ordering};

use obelus_ast::{Edition, Stmt, StmtKind};
use obelus_diagnostics::Span;

use crate::build::{Builder, Member};
use crate::cuts::{Piece, cut};
use crate::lexer::{self, Strings};
use crate::token::{Kind, Token};
use crate::{filter, parser};

/// Enough to pay for a thread, and so little that its tokens stay in the cache.
const PIECE_BYTES: usize = 16 << 10;

/// `None` if the file is short or has an error.
pub fn parse(text: &str, span: Span, edition: Edition) -> Option<(Vec<Member>, Builder<'_>)> {
    let pieces = cut(text, span, PIECE_BYTES);
    (pieces.len() > 1)
        .then(|| obelus_parallel::with_large_stack(|| parse_all(text, &pieces, edition)))?
}

fn parse_all<'a>(
    text: &'a str,
    pieces: &[Piece],
    edition: Edition,
) -> Option<(Vec<Member>, Builder<'a>)> {
    let has_failed = AtomicBool::new(false);
    let parsed = obelus_parallel::map(pieces, |piece| {
        let parsed = (!has_failed.load(Ordering::Relaxed)).then(|| one(text, piece, edition))?;
        has_failed.fetch_or(parsed.is_none(), Ordering::Relaxed);
        parsed
    });
    let (mut all, mut builder) = (Vec::new(), Builder::new(text, edition));
    for (piece, parsed) in pieces.iter().zip(parsed) {
        let (members, findings) = parsed?;
        builder.absorb(findings);
        let mut members = members.into_iter();
        if piece.starts_in_namespace {
            let (Member::Namespace(_, head), Member::Namespace(_, mut tail)) =
                (all.last_mut()?, members.next()?)
            else {
                return None;
            };
            head[0].items.append(&mut tail[0].items);
            head[0].span.end = tail[0].span.end;
        }
        all.extend(members);
    }
    Some((all, builder))
}

fn one<'a>(text: &'a str, piece: &Piece, edition: Edition) -> Option<(Vec<Member>, Builder<'a>)> {
    let mut builder = Builder::new(text, edition);
    let mut tokens = lexer::lex(text, piece.span, Strings::SpanLines, &mut builder.problems);
    let invented = |kind, start| Token {
        kind,
        span: Span { start, end: start, ..piece.span },
        starts_line: false,
    };
    if piece.starts_in_namespace {
        let header = [Kind::Namespace, Kind::Name, Kind::OpenBrace];
        tokens.splice(..0, header.map(|kind| invented(kind, piece.span.start)));
    }
    if piece.ends_in_namespace {
        tokens.push(invented(Kind::CloseBrace, piece.span.end));
    }
    let tokens = filter::settle(text, tokens, &mut builder.problems);
    let members = parser::parse(&mut builder, &tokens).ok()?;
    builder.note_signs(&tokens);
    // An expression at the end of a piece would not have ended there in the file.
    let declares = |member: &Member| {
        matches!(member, Member::Namespace(..) | Member::Stmt(Stmt { kind: StmtKind::Item(_), .. }))
    };
    (builder.problems.error_count() == 0 && members.iter().all(declares))
        .then(|| (members, builder.into_findings()))
}

#[cfg(test)]
mod tests {
    use obelus_diagnostics::FileId;
    use rand::prelude::*;

    use super::*;
    use crate::lexer::whole;
    use crate::pipeline;
    use crate::recover::Ending;

    const ITEMS: &[&str] = &[
        "open A.B;\n",
        "struct Pair { A : Int }\n",
        "/// A } and a \".\n@Test()\noperation F() : Unit {\n using (q = Qubit()) {}\n}\n",
        "function G() : Int {\n function Inner() : Unit {}\n function Next() : Unit {}\n (1,)\n}\n",
        "function S() : String { $\"}\\{\\\"{ $\"{ {1} }//\" }\n\" + \"{\\\\\" } // {\n",
        "function T<'T>() : Unit {} function U<'U>() : Unit {};\n",
    ];

    fn program(random: &mut StdRng) -> String {
        let mut items = || String::from_iter((0..4).map(|_| *ITEMS.choose(random).unwrap()));
        let namespaces = (0..3).map(|at| format!("// {at}\nnamespace N{at} {{\n{}}}\n", items()));
        let namespaces = namespaces.collect();
        let bare = items() + ITEMS[3] + ITEMS[1];
        if random.random() { namespaces } else { bare }
    }

    fn summary(span: Span, members: Vec<Member>, builder: &mut Builder) -> String {
        let file = builder.file(span, members);
        let diagnostics = builder.problems.clone().into_sorted();
        let Builder { bodies, signs, depends_on_edition, problems, .. } = builder;
        let findings = (bodies, signs, depends_on_edition, problems.has_long_string);
        format!("{file:?} {diagnostics:?} {findings:?}")
    }

    /// Whether the text could be parsed in pieces.
    fn compare(text: &str, piece_bytes: usize) -> bool {
        let span = whole(FileId(0), text);
        let pieces = cut(text, span, piece_bytes);
        let Some((members, mut builder)) = parse_all(text, &pieces, Edition::Modern) else {
            return false;
        };
        let finish = |builder: &mut Builder, members, tokens: Vec<Token>| {
            builder.note_signs(&tokens);
            summary(span, members, builder)
        };
        let (expected, _) = pipeline::parse(text, span, Edition::Modern, Ending::Strict, finish);
        assert!(summary(span, members, &mut builder) == expected, "{text}");
        pieces.len() > 1
    }

    #[test]
    fn pieces_give_what_the_whole_file_gives() {
        let mut random = StdRng::seed_from_u64(1);
        let junk =
            ["{", "}", "}\n", "\"", "//", "/*", "'", ";", "\nx = {}\n", "namespace M {", "\n"];
        for _ in 0..400 {
            let mut text = program(&mut random);
            assert!(compare(&text, random.random_range(1..20)), "{text}");
            text.insert_str(random.random_range(..text.len()), junk.choose(&mut random).unwrap());
            compare(&text, 1);
        }
    }
}
