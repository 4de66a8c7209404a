//! Byte offsets, and positions as the editor counts them.

use std::cell::Cell;

use gen_lsp_types::{Position, Range};
use obelus_diagnostics::{SourceFile, Span};

/// The unit of a column.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Encoding {
    Utf8,
    #[default]
    Utf16,
    Utf32,
}

impl Encoding {
    /// The cheapest first.
    pub const ALL: [Encoding; 3] = [Encoding::Utf8, Encoding::Utf16, Encoding::Utf32];

    pub fn name(self) -> &'static str {
        match self {
            Encoding::Utf8 => "utf-8",
            Encoding::Utf16 => "utf-16",
            Encoding::Utf32 => "utf-32",
        }
    }

    pub fn width(self, text: &str) -> u32 {
        match self {
            Encoding::Utf8 => text.len() as u32,
            Encoding::Utf16 => text.encode_utf16().count() as u32,
            Encoding::Utf32 => text.chars().count() as u32,
        }
    }

    /// The byte at a column of the first line of `text`. A column past its end means its end, and
    /// one inside a character means that character.
    pub fn byte_at(self, text: &str, column: u32) -> usize {
        let mut width = 0;
        let past = text.char_indices().find(|&(_, c)| {
            width += self.width(c.encode_utf8(&mut [0; 4]));
            width > column || matches!(c, '\n' | '\r')
        });
        past.map_or(text.len(), |(at, _)| at)
    }
}

/// Converts between the two in one file.
pub struct Lines<'a> {
    file: &'a SourceFile,
    encoding: Encoding,
    /// The width of a byte order mark that the editor's text has, and the file's lacks.
    margin: u32,
    /// The latest offset with its position, from which the next is counted on a long line.
    latest: Cell<(usize, Position)>,
}

impl<'a> Lines<'a> {
    pub fn new(file: &'a SourceFile, encoding: Encoding, has_mark: bool) -> Lines<'a> {
        let margin = if has_mark { encoding.width("\u{FEFF}") } else { 0 };
        Lines { file, encoding, margin, latest: (0, Position::new(0, margin)).into() }
    }

    pub fn line(&self, offset: u32) -> u32 {
        self.file.line_starts().partition_point(|&start| start <= offset as usize) as u32 - 1
    }

    pub fn position(&self, offset: u32) -> Position {
        let (text, line) = (&self.file.text, self.line(offset));
        let offset = text.floor_char_boundary(offset as usize);
        let width = |from: usize, to: usize| self.encoding.width(&text[from..to]);
        let column = match self.latest.get() {
            (at, it) if it.line == line && at <= offset => it.character + width(at, offset),
            (at, it) if it.line == line => it.character - width(offset, at),
            _ => self.margin_of(line) + width(self.file.line_starts()[line as usize], offset),
        };
        self.latest.set((offset, Position::new(line, column)));
        Position::new(line, column)
    }

    pub fn range(&self, span: Span) -> Range {
        Range::new(self.position(span.start), self.position(span.end))
    }

    pub fn offset(&self, Position { line, character }: Position) -> u32 {
        let text = &self.file.text;
        let Some(&start) = self.file.line_starts().get(line as usize) else {
            return text.len() as u32;
        };
        let column = character.saturating_sub(self.margin_of(line));
        (start + self.encoding.byte_at(&text[start..], column)) as u32
    }

    fn margin_of(&self, line: u32) -> u32 {
        if line == 0 { self.margin } else { 0 }
    }
}

#[cfg(test)]
mod tests {
    use rand::prelude::*;

    use super::*;

    #[test]
    fn positions_in_any_order_agree_with_counting_from_the_start() {
        let mut random = StdRng::seed_from_u64(1);
        for encoding in Encoding::ALL {
            let text: String =
                (0..200).map(|_| ['a', 'é', '⟩', '𝛙', '\n'].choose(&mut random).unwrap()).collect();
            let file = SourceFile::new("a.qs", &text);
            let lines = Lines::new(&file, encoding, true);
            let mut offsets: Vec<usize> = text.char_indices().map(|it| it.0).collect();
            offsets.chunks_mut(8).for_each(|near| near.shuffle(&mut random));
            for offset in offsets {
                let before = format!("\u{FEFF}{}", &text[..offset]);
                let units = |c: char| [c.len_utf8(), c.len_utf16(), 1][encoding as usize] as u32;
                let column = before.rsplit('\n').next().unwrap().chars().map(units).sum();
                let expected = Position::new(before.matches('\n').count() as u32, column);
                assert_eq!(lines.position(offset as u32), expected);
                assert_eq!(lines.offset(expected), offset as u32);
            }
        }
    }
}
