//! Checks the renamed program, so that no rule of scoping has to be known twice.

use std::collections::{HashMap, HashSet};

use obelus_diagnostics::{Diagnostic, Edit, FileId, Span, edited};
use obelus_driver::{Analysis, CompileOptions, Workspace};
use obelus_project::Text;

use crate::features::describe::place_of;

/// Whether every name means after `edits` what it did before, and there is no new error. The
/// edits are sorted, and all change the length alike.
pub fn keeps_meaning(
    before: Analysis,
    edits: &[Edit],
    options: CompileOptions,
) -> Result<(), String> {
    let Some(first) = edits.first() else { return Ok(()) };
    let mut sources = before.inputs().clone();
    for edits in edits.chunk_by(|a, b| a.span.file == b.span.file) {
        let file = &mut sources.files[edits[0].span.file.0 as usize];
        file.set_text(Text { content: edited(file.text(), edits), style: file.style.clone() });
    }
    let growth = first.text.len() as i64 - first.span.range().len() as i64;
    let start = |span: Span| (span.file, i64::from(span.start));
    let moved = |span: Span| -> (FileId, i64) {
        let count = |offset| {
            edits.partition_point(|it| (it.span.file, it.span.start) < (span.file, offset))
        };
        (span.file, i64::from(span.start) + growth * (count(span.start) - count(0)) as i64)
    };
    let mut workspace = Workspace::of(sources, options);
    let after = workspace.analysis();

    // A denied lint is no clash.
    let is_error = |it: &&Diagnostic| it.code.starts_with('E');
    let known =
        before.diagnostics().iter().filter(is_error).map(|it| (it.code, it.span().map(moved)));
    let known: HashSet<_> = known.collect();
    let is_new = |it: &&Diagnostic| !known.contains(&(it.code, it.span().map(start)));
    if let Some(error) = after.diagnostics().iter().filter(is_error).find(is_new) {
        let place = error.span().map(|span| format!(" at {}", place_of(after.sources(), span)));
        return Err(format!("that gives an error{}: {}", place.unwrap_or_default(), error.message));
    }
    let meanings: HashMap<_, _> =
        after.uses().into_iter().map(|(span, it)| (start(span), it.span)).collect();
    for (span, definition) in before.uses() {
        let now = meanings.get(&moved(span)).copied().flatten();
        if now.map(start) != definition.span.map(moved) {
            let other = now.map_or("nothing".into(), |it| {
                format!("the one at {}", place_of(after.sources(), it))
            });
            return Err(format!(
                "the name at {} would then mean {other}",
                place_of(before.sources(), span)
            ));
        }
    }
    Ok(())
}
