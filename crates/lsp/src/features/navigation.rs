//! From a name to its declaration, and to its other uses in the file.

use gen_lsp_types::{DocumentHighlight, Location};

use crate::programs::View;
use crate::protocol::Answer;

pub fn definition(view: &View, offset: u32) -> Answer<Option<Vec<Location>>> {
    let Some(name) = view.name_at(offset) else { return Ok(None) };
    let spans = match name.declared {
        Some(declared) => vec![declared],
        None => {
            let namespace = view.analysis.definition_at(view.file, name.span.start);
            namespace.map(|it| view.checked.namespace_blocks(&it.name)).unwrap_or_default()
        }
    };
    let mut locator = view.locator();
    spans.into_iter().map(|span| locator.location(span)).collect::<Answer<_>>().map(Some)
}

pub fn highlights(view: &View, offset: u32) -> Option<Vec<DocumentHighlight>> {
    let name = view.name_at(offset)?;
    // What is declared in a body is used only there.
    let is_local = name.item.is_none();
    let around = view.checked.items().find(|it| {
        is_local && it.span.file == view.file && it.span.range().contains(&(offset as usize))
    });
    let uses = view.checked.uses_in(around.map_or(view.whole(), |item| item.span)).into_iter();
    let same = uses
        .filter(|it| it.span == name.span || it.declared.is_some() && it.declared == name.declared);
    Some(
        same.map(|it| DocumentHighlight { range: view.lines.range(it.span), kind: None }).collect(),
    )
}
