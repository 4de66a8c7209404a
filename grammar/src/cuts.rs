//! Finds where a long file can be cut, by a look at its braces, quotes and comments alone.

use memchr::memmem::Finder;
use memchr::{memchr, memchr2, memchr3};
use obelus_diagnostics::Span;

/// Whole lines that hold whole declarations, unless the file has a mistake.
pub struct Piece {
    pub span: Span,
    pub starts_in_namespace: bool,
    pub ends_in_namespace: bool,
}

/// Pieces of at least `bytes` each, unless there is only one.
pub fn cut(text: &str, span: Span, bytes: usize) -> Vec<Piece> {
    let mut pieces = Vec::new();
    let mut rest = Piece { span, starts_in_namespace: false, ends_in_namespace: false };
    if span.range().len() >= 2 * bytes {
        let text = &text.as_bytes()[..span.end as usize];
        let (mut depth, mut outermost, mut is_in_namespace) = (0_usize, span.start as usize, false);
        for brace in Braces::new(text, outermost) {
            if text[brace] == b'{' {
                if depth == 0 {
                    is_in_namespace = code(&text[outermost..]).starts_with(b"namespace");
                }
                depth += 1;
                continue;
            }
            depth = depth.saturating_sub(1);
            if depth == 0 {
                (outermost, is_in_namespace) = (brace + 1, false);
            }
            if depth == usize::from(is_in_namespace)
                && brace >= rest.span.start as usize + bytes
                && let Some(end) = next_line(text, brace + 1)
                && end + bytes <= text.len()
            {
                let span = Span { end: end as u32, ..rest.span };
                pieces.push(Piece { span, ends_in_namespace: is_in_namespace, ..rest });
                (rest.span.start, rest.starts_in_namespace) = (span.end, is_in_namespace);
            }
        }
    }
    pieces.push(rest);
    pieces
}

/// `text` from its first token.
fn code(mut text: &[u8]) -> &[u8] {
    loop {
        text = text.trim_ascii_start();
        if !text.starts_with(b"//") {
            return text;
        }
        text = &text[memchr(b'\n', text).unwrap_or(text.len())..];
    }
}

/// The start of the next line, if this one has no token from `at` on.
fn next_line(text: &[u8], at: usize) -> Option<usize> {
    let blanks = text[at..].iter().position(|byte| !matches!(byte, b' ' | b'\t' | b'\r'))?;
    let rest = &text[at + blanks..];
    (rest.starts_with(b"\n") || rest.starts_with(b"//"))
        .then(|| Some(at + blanks + memchr(b'\n', rest)? + 1))?
}

/// The offsets of the braces outside strings and comments.
struct Braces<'a> {
    text: &'a [u8],
    at: usize,
    slashes: Finder<'static>,
    /// The first `//` from where it was last looked for, or the end of the text.
    comment: usize,
    /// For each hole of a string that is open, how many braces are open in it.
    holes: Vec<usize>,
}

impl<'a> Braces<'a> {
    fn new(text: &'a [u8], at: usize) -> Self {
        let mut braces =
            Self { text, at, slashes: Finder::new("//"), comment: 0, holes: Vec::new() };
        braces.find_comment();
        braces
    }

    fn find_comment(&mut self) {
        let found = self.slashes.find(&self.text[self.at..]);
        self.comment = found.map_or(self.text.len(), |ahead| self.at + ahead);
    }

    /// Moves past the end of a string, or into its next hole.
    fn skip_string(&mut self, has_holes: bool) -> Option<()> {
        loop {
            let rest = self.text.get(self.at..)?;
            let ahead = if has_holes {
                memchr3(b'"', b'\\', b'{', rest)
            } else {
                memchr2(b'"', b'\\', rest)
            }?;
            self.at += ahead + 1;
            match rest[ahead] {
                b'\\' => self.at += 1,
                end => {
                    self.holes.extend((end == b'{').then_some(0));
                    return Some(());
                }
            }
        }
    }
}

impl Iterator for Braces<'_> {
    type Item = usize;

    fn next(&mut self) -> Option<usize> {
        loop {
            if self.comment < self.at {
                self.find_comment();
            }
            let Some(ahead) = memchr3(b'{', b'}', b'"', &self.text[self.at..self.comment]) else {
                self.at = self.comment + memchr(b'\n', &self.text[self.comment..])?;
                continue;
            };
            let found = self.at + ahead;
            self.at = found + 1;
            match (self.text[found], self.holes.last_mut()) {
                (b'"', _) => self.skip_string(self.text[..found].ends_with(b"$"))?,
                (_, None) => return Some(found),
                (b'{', Some(open)) => *open += 1,
                (_, Some(0)) => {
                    self.holes.pop();
                    self.skip_string(true)?;
                }
                (_, Some(open)) => *open -= 1,
            }
        }
    }
}
