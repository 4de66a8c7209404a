//! Small edits in place of a whole new text, so that the editor keeps its cursor and its marks.

use std::time::Duration;

use obelus_diagnostics::{Edit, Span};
use similar::{DiffTag, TextDiff};

use crate::programs::View;

/// After this long, the rest is replaced in larger pieces.
const PATIENCE: Duration = Duration::from_millis(200);

/// From the document's text to `new`, by whole lines.
pub fn edits(view: &View, new: &str) -> Vec<Edit> {
    let diff = TextDiff::configure().timeout(PATIENCE).diff_lines(view.text, new);
    let starts = view.analysis.sources()[view.file].line_starts();
    let offset = |line: usize| starts.get(line).map_or(view.text.len(), |&start| start) as u32;
    let (mut edits, mut line): (Vec<Edit>, _) = (Vec::new(), 0);
    for step in diff.ops() {
        let span = view.span(offset(line), offset(line + step.old_range().len()));
        line += step.old_range().len();
        if step.tag() != DiffTag::Equal {
            let text = diff.new_slices()[step.new_range()].concat();
            match edits.last_mut().filter(|last| last.span.end == span.start) {
                Some(last) => {
                    *last = Edit::new(
                        Span { start: last.span.start, ..span },
                        last.text.clone() + &text,
                    )
                }
                None => edits.push(Edit::new(span, text)),
            }
        }
    }
    edits
}
