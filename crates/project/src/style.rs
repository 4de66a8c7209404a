//! How a file was saved, so that it can be written or changed in the same way.

use encoding_rs::WINDOWS_1252;
use obelus_diagnostics::Edit;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Encoding {
    #[default]
    Utf8,
    Utf16Le,
    Utf16Be,
    Windows1252,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Style {
    encoding: Encoding,
    has_bom: bool,
    /// The commonest one.
    line_end: &'static str,
    /// The lines that end otherwise, each by its index.
    other_ends: Vec<(usize, &'static str)>,
}

impl Default for Style {
    fn default() -> Style {
        Style::of(Encoding::Utf8, false, "")
    }
}

impl Style {
    /// `text` still has the line ends of the file.
    pub(crate) fn of(encoding: Encoding, has_bom: bool, text: &str) -> Style {
        if !text.contains('\r') {
            return Style { encoding, has_bom, line_end: "\n", other_ends: Vec::new() };
        }
        let count = |wanted: &&str| line_ends(text).filter(|end| end == wanted).count();
        // Of equals, the last wins.
        let line_end = ["\r", "\n", "\r\n"].into_iter().max_by_key(count).unwrap_or_default();
        let other_ends = line_ends(text).enumerate().filter(|&(_, end)| end != line_end).collect();
        Style { encoding, has_bom, line_end, other_ends }
    }

    /// The commonest one.
    pub fn line_end(&self) -> &'static str {
        self.line_end
    }

    /// The bytes of a file in this style that holds `content`.
    pub fn encode(&self, content: &str) -> Vec<u8> {
        let text = format!("{}{content}", self.bom());
        // Changing the encoding loses less than dropping a character.
        self.encode_part(&text).unwrap_or_else(|| text.replace('\n', self.line_end).into_bytes())
    }

    /// The bytes of a part of such a file, unless its encoding lacks a character.
    pub fn encode_part(&self, text: &str) -> Option<Vec<u8>> {
        self.in_encoding(text.replace('\n', self.line_end))
    }

    /// As [`Style::encode`], but each line gets its own end, and the encoding never changes.
    pub fn encode_exactly(&self, content: &str) -> Option<Vec<u8>> {
        let (mut text, mut others) = (self.bom().to_owned(), self.other_ends.iter().peekable());
        for (index, line) in content.split_inclusive('\n').enumerate() {
            let end = others.next_if(|it| it.0 == index).map_or(self.line_end, |it| it.1);
            text += &line.replace('\n', end);
        }
        self.in_encoding(text)
    }

    /// The style of `content` after `edits`, which are in its order. New lines end as most do.
    pub fn after(&self, content: &str, edits: &[Edit]) -> Style {
        let lines = |text: &str| text.matches('\n').count();
        let (mut others, mut other_ends) = (self.other_ends.iter().peekable(), Vec::new());
        let (mut done, mut old_line, mut new_line) = (0, 0, 0);
        let changes = edits.iter().map(|edit| (edit.span.range(), &*edit.text));
        for (range, text) in changes.chain([(content.len()..content.len(), "")]) {
            let kept = lines(&content[done..range.start]);
            while let Some(&(line, end)) = others.next_if(|it| it.0 < old_line + kept) {
                other_ends.extend(line.checked_sub(old_line).map(|it| (new_line + it, end)));
            }
            done = range.end;
            old_line += kept + lines(&content[range]);
            new_line += kept + lines(text);
        }
        Style { other_ends, ..*self }
    }

    fn in_encoding(&self, text: String) -> Option<Vec<u8>> {
        Some(match self.encoding {
            Encoding::Utf8 => text.into_bytes(),
            Encoding::Utf16Le => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            Encoding::Utf16Be => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            Encoding::Windows1252 => match WINDOWS_1252.encode(&text) {
                (bytes, _, false) => bytes.into_owned(),
                (_, _, true) => return None,
            },
        })
    }

    /// How many bytes of the file hold this `start` of its content.
    pub fn length_of(&self, start: &str) -> usize {
        let length = |text: &str| match self.encoding {
            Encoding::Utf8 => text.len(),
            Encoding::Utf16Le | Encoding::Utf16Be => 2 * text.encode_utf16().count(),
            Encoding::Windows1252 => text.chars().count(),
        };
        let lines = start.matches('\n').count();
        let others = &self.other_ends[..self.other_ends.partition_point(|it| it.0 < lines)];
        let ends = others.iter().map(|(_, end)| length(end)).sum::<usize>()
            + (lines - others.len()) * length(self.line_end);
        length(self.bom()) + length(start) + ends - lines * length("\n")
    }

    fn bom(&self) -> &'static str {
        if self.has_bom { "\u{FEFF}" } else { "" }
    }
}

fn line_ends(text: &str) -> impl Iterator<Item = &'static str> {
    let bytes = text.as_bytes();
    bytes.iter().enumerate().filter_map(|(at, byte)| match byte {
        b'\r' if bytes.get(at + 1) == Some(&b'\n') => Some("\r\n"),
        b'\r' => Some("\r"),
        b'\n' if at == 0 || bytes[at - 1] != b'\r' => Some("\n"),
        _ => None,
    })
}
