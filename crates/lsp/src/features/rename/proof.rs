//! Checks the renamed program, so that no rule of scoping has to be known twice.

use std::collections::{HashMap, HashSet};

use obelus_check::Item;
use obelus_diagnostics::{Diagnostic, Edit, FileId, Span, edited};
use obelus_driver::{Analysis, CompileOptions, Workspace};
use obelus_project::Text;

use crate::features::describe::{self, place_of};
use crate::programs::errors;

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

    let known: HashSet<_> = errors(before).map(|it| (it.code, it.span().map(moved))).collect();
    let is_new = |it: &&Diagnostic| !known.contains(&(it.code, it.span().map(start)));
    if let Some(error) = errors(after).find(is_new) {
        let place = error.span().map(|span| format!(" at {}", place_of(after.sources(), span)));
        return Err(format!("that gives an error{}: {}", place.unwrap_or_default(), error.message));
    }
    if let ([_, _, ..], [only]) =
        (&unmarked_entry_points(after)[..], &unmarked_entry_points(before)[..])
    {
        return Err(format!(
            "the entry point at {} has that name",
            place_of(before.sources(), *only)
        ));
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

/// Several are no error until the program is run.
fn unmarked_entry_points(analysis: Analysis) -> Vec<Span> {
    let is_own = |it: &Item| {
        analysis.inputs().files.get(it.name.file.0 as usize).is_some_and(|it| it.package == 0)
    };
    let own = Vec::from_iter(analysis.checked().items().filter(is_own));
    let is_marked = own.iter().any(|it| it.syntax.attribute("EntryPoint").is_some());
    let callables = own.iter().filter_map(|it| Some((it.name, describe::callable(&it.syntax)?)));
    callables.filter(|(_, it)| !is_marked && &*it.name.name == "Main").map(|it| it.0).collect()
}
