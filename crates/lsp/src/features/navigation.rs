//! From a name to its declaration, and to its other uses in the file.

use gen_lsp_types::{DocumentHighlight, Location};
use obelus_check::DefinitionKind;
use obelus_diagnostics::Span;
use obelus_grammar::Kind;

use super::cursor::split_path;
use crate::programs::View;
use crate::protocol::Answer;

pub fn definition(view: &View, offset: u32) -> Answer<Option<Vec<Location>>> {
    let spans = match (view.name_at(offset).and_then(|it| it.declared), namespace_at(view, offset))
    {
        (Some(declared), _) => vec![declared],
        (_, Some((_, name))) => view.checked.namespace_blocks(&name),
        _ => return Ok(None),
    };
    let mut locator = view.locator();
    spans.into_iter().map(|span| locator.location(span)).collect::<Answer<_>>().map(Some)
}

/// The path of a namespace, by itself or before the name of an item, with its full name.
pub fn namespace_at(view: &View, offset: u32) -> Option<(Span, String)> {
    if let Some(name) = view.name_at(offset) {
        let is_namespace = name.kind == DefinitionKind::Namespace;
        let definition = is_namespace.then(|| view.analysis.definition_at(view.file, offset))??;
        return Some((name.span, definition.name));
    }
    let tokens = view.tokens_round(view.span(offset, offset));
    let at = tokens.iter().position(|it| it.kind == Kind::Name && offset <= it.span.end)?;
    let steps = tokens[at + 1..].chunks_exact(2);
    let names = steps.take_while(|it| (it[0].kind, it[1].kind) == (Kind::Dot, Kind::Name));
    let (steps, name) =
        names.enumerate().find_map(|(index, it)| Some((index, view.name_at(it[1].span.end)?)))?;
    let qualifier = &tokens[..=at + 2 * steps];
    let span = tokens[split_path(qualifier, view.text).0.len()].span.to(qualifier.last()?.span);
    let item = name.item.filter(|_| name.kind != DefinitionKind::Field && span.start <= offset)?;
    Some((span, item.namespace.to_string()))
}

pub fn highlights(view: &View, offset: u32) -> Option<Vec<DocumentHighlight>> {
    let name = view.name_at(offset)?;
    // What is declared in a body is used only there.
    let is_local = name.item.is_none();
    let around = view
        .checked
        .item_spans()
        .find(|it| is_local && it.file == view.file && it.range().contains(&(offset as usize)));
    let uses = view.checked.uses_in(around.unwrap_or(view.whole())).into_iter();
    let same = uses
        .filter(|it| it.span == name.span || it.declared.is_some() && it.declared == name.declared);
    Some(
        same.map(|it| DocumentHighlight { range: view.lines.range(it.span), kind: None }).collect(),
    )
}
