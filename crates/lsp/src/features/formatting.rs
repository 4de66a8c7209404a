//! What `obelus fmt` would change.

use gen_lsp_types::TextEdit;
use obelus_diagnostics::{Edit, Span};

use crate::programs::View;

/// Those that lie in the lines of `within`. There are none for a file with a syntax error, which
/// its diagnostics show.
pub fn edits(view: &View, within: Span) -> Option<Vec<TextEdit>> {
    let formatted = obelus_fmt::format(view.file, view.text).ok()?;
    let first = view.text[..within.start as usize].rfind('\n').map_or(0, |at| at as u32 + 1);
    // The blanks that end a line belong to the next, whose indentation they are.
    let is_wanted = |edit: &Edit| {
        edit.span.end >= first && (edit.span.end < within.end || within.end == view.whole().end)
    };
    Some(
        blanks(view, &formatted)
            .iter()
            .filter(|it| is_wanted(it))
            .map(|edit| view.text_edit(edit))
            .collect(),
    )
}

/// The formatter changes only blanks, so the two texts can be walked side by side.
fn blanks(view: &View, formatted: &str) -> Vec<Edit> {
    let (mut old, mut new, mut edits) = (view.text, formatted, Vec::new());
    let offset = |rest: &str| (view.text.len() - rest.len()) as u32;
    loop {
        let [old_rest, new_rest] =
            [old, new].map(|it| it.trim_start_matches(obelus_grammar::is_blank));
        let blank = &new[..new.len() - new_rest.len()];
        if old[..old.len() - old_rest.len()] != *blank {
            edits.push(Edit::new(view.span(offset(old), offset(old_rest)), blank));
        }
        match (old_rest.chars().next(), new_rest.chars().next()) {
            (None, None) => return edits,
            (Some(one), Some(other)) if one == other => {
                (old, new) = (&old_rest[one.len_utf8()..], &new_rest[one.len_utf8()..]);
            }
            _ => unreachable!("the formatter changes only blanks"),
        }
    }
}
