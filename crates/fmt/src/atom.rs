//! Cuts a file into the pieces that the formatter copies unchanged, and the gaps between them.

use obelus_grammar::{Kind, LiteralKind, Token, is_blank};

/// A token, or a whole interpolated string.
#[derive(Clone, Copy)]
pub struct Atom<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub gap: Gap<'a>,
    /// For an opening bracket, whether its partner is on a later line.
    pub spans_lines: bool,
}

/// The blanks and comments before an atom.
#[derive(Clone, Copy)]
pub struct Gap<'a>(&'a str);

pub struct Comment<'a> {
    pub text: &'a str,
    pub breaks_before: usize,
    /// The width of the blanks before it on its line.
    pub distance: usize,
}

impl<'a> Gap<'a> {
    pub fn comments(self) -> impl Iterator<Item = Comment<'a>> {
        let mut previous = 0;
        self.0.split('\n').enumerate().filter_map(move |(index, line)| {
            let (blanks, text) = line.split_at(line.find("//")?);
            Some(Comment {
                text: text.trim_end_matches(is_blank),
                breaks_before: index - std::mem::replace(&mut previous, index),
                distance: blanks.chars().count(),
            })
        })
    }

    pub fn has_comment(self) -> bool {
        self.0.contains("//")
    }

    /// The number of line breaks after the last comment.
    pub fn last_breaks(self) -> usize {
        self.0.rsplit("//").next().map_or(0, |rest| rest.matches('\n').count())
    }
}

/// The atoms of `source`, and the gap after the last.
pub fn split<'a>(source: &'a str, tokens: &[Token]) -> (Vec<Atom<'a>>, Gap<'a>) {
    let mut atoms: Vec<Atom> = Vec::with_capacity(tokens.len());
    let (mut end, mut line) = (0, 0);
    // The index and the line of each bracket that is open.
    let mut open = Vec::new();
    let mut tokens = tokens.iter();
    while let Some(&Token { mut kind, mut span, .. }) = tokens.next() {
        if kind == Kind::StringStart {
            span = tokens.find(ends_string()).map_or(span, |last| span.to(last.span));
            kind = Kind::Literal(LiteralKind::Interpolated);
        }
        let gap = Gap(&source[end..span.start as usize]);
        end = span.end as usize;
        line += usize::from(gap.last_breaks() > 0);
        if kind.opens() {
            open.push((atoms.len(), line));
        } else if kind.closes()
            && let Some((opener, first_line)) = open.pop()
        {
            atoms[opener].spans_lines = line > first_line;
        }
        atoms.push(Atom { kind, text: &source[span.range()], gap, spans_lines: false });
    }
    (atoms, Gap(&source[end..]))
}

/// Finds the end of the string that has just started, past any strings in its holes.
fn ends_string() -> impl FnMut(&&Token) -> bool {
    let mut depth = 1;
    move |token| {
        depth += i32::from(token.kind == Kind::StringStart);
        depth -= i32::from(token.kind == Kind::StringEnd);
        depth == 0
    }
}
