//! Follows an edit of the comments and blank lines between declarations, which no tree holds.

use obelus_diagnostics::Span;

use super::{Outline, common_prefix};

/// A run of whole lines without a token has changed. Every span after it moves.
#[derive(Clone, Copy, Debug)]
pub struct GapEdit {
    /// All of the run, in the old text. It is empty if the run is new.
    pub old: Span,
    /// It wraps around if the text has shrunk.
    pub growth: u32,
}

impl GapEdit {
    /// Whether what stands at `span` may depend on the lines, and not just lie before or after them.
    pub fn disturbs(self, span: Span) -> bool {
        let Span { file, start, end } = self.old;
        span.file == file
            && (span.start < end && start < span.end
                || span.range().is_empty() && (start..=end).contains(&span.start))
    }
}

impl Outline {
    /// `None` if anything else has changed, or if the lines lie inside a declaration.
    pub fn gap_edit(&self, old_text: &str, new_text: &str) -> Option<GapEdit> {
        if !self.is_separable || self.has_long_string || old_text.len() != self.span.end as usize {
            return None;
        }
        let growth = u32::try_from(new_text.len()).ok()?.wrapping_sub(self.span.end);
        let same = common_prefix(old_text.as_bytes(), new_text.as_bytes());
        let line = memchr::memrchr(b'\n', &old_text.as_bytes()[..same]).map_or(0, |at| at + 1);
        let start = line - tokenless(old_text[..line].split_inclusive('\n').rev());
        let [end, new_end] =
            [old_text, new_text].map(|it| line + tokenless(it[line..].split_inclusive('\n')));
        let gap =
            GapEdit { old: Span { start: start as u32, end: end as u32, ..self.span }, growth };
        let labels = self.diagnostics.iter().flat_map(|it| &it.labels).map(|it| it.span);
        // A file without a namespace block is one that starts at 0, whatever is put there.
        let is_alone = end > 0
            && old_text[end..] == new_text[new_end..]
            && !self.items.iter().copied().chain(labels).any(|span| gap.disturbs(span));
        is_alone.then_some(gap)
    }

    /// `gap` is from [`Outline::gap_edit`].
    pub fn take_gap(&mut self, gap: GapEdit) {
        self.shift(gap.old.end, gap.growth);
    }
}

/// The length of the first `lines`, as far as they hold nothing but blanks and comments.
fn tokenless<'a>(lines: impl Iterator<Item = &'a str>) -> usize {
    let is_tokenless = |line: &&str| {
        let rest = line.trim_start_matches([' ', '\t', '\n']);
        rest.is_empty() || rest.starts_with("//")
    };
    lines.take_while(is_tokenless).map(str::len).sum()
}
