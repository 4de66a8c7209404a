//! The declarations of a document, or of everything in the editor's folders.

use gen_lsp_types::{
    BaseSymbolInformation, DocumentSymbol, DocumentSymbolResponse, Location, SymbolInformation,
    SymbolKind, SymbolTag, Uri,
};
use obelus_ast::{self as ast, CallableBody, Edition, ItemKind, SpecBody, StmtKind, spell};
use obelus_diagnostics::{FileId, Span};
use obelus_driver::Monitor;
use obelus_project::{SourceText, Target};

use super::describe;
use super::fuzzy::fit;
use super::task::{Outcome, Task, TaskKind};
use crate::editor::Editor;
use crate::programs::{View, survey};
use crate::protocol::Lines;

/// The best so many matches of a search are given.
const MOST_MATCHES: usize = 1000;

pub fn of_document(view: &View) -> DocumentSymbolResponse {
    let file = &view.analysis.inputs().files[view.file.0 as usize];
    let symbols = outline(file, &view.lines);
    match view.editor.capabilities.nested_symbols {
        true => symbols.into(),
        false => flattened(symbols, file, &view.document.uri).into(),
    }
}

/// A query with a dot is held against full names.
pub fn search(editor: &Editor, open: Vec<Target>, query: String) -> Task {
    let editor = editor.clone();
    Task::new(TaskKind::Query, move |stop| {
        let (qualifier, wanted) = query.trim().rsplit_once('.').unwrap_or(("", query.trim()));
        let mut found = Vec::new();
        for file in survey::files(&editor, &open).take_while(|_| !stop.should_stop()) {
            let (uri, lines) = editor.uri_and_lines(&file.path, &file.source);
            found.extend(flattened(outline(&file, &lines), &file, &uri).into_iter().filter_map(
                |symbol| {
                    let BaseSymbolInformation { name, container_name, .. } =
                        &symbol.base_symbol_information;
                    let is_inside =
                        container_name.as_deref().unwrap_or_default().ends_with(qualifier);
                    let fit = fit(query.trim(), name).or(fit(wanted, name).filter(|_| is_inside))?;
                    Some((fit, symbol))
                },
            ));
        }
        found.sort_by_key(|(fit, _)| *fit);
        Ok(Outcome::of(Vec::from_iter(
            found.into_iter().take(MOST_MATCHES).map(|(_, symbol)| symbol),
        )))
    })
}

/// From the syntax alone, so that it has what `@Config` leaves out.
fn outline(file: &SourceText, lines: &Lines) -> Vec<DocumentSymbol> {
    let (tree, _) =
        obelus_grammar::parse_file(FileId(0), file.text(), file.edition.unwrap_or(Edition::Modern));
    let mut symbols = Vec::new();
    for block in &tree.namespaces {
        let items = block.items.iter().filter_map(|item| of_item(item, lines));
        match &block.name {
            Some(name) => {
                let children = Some(items.collect());
                symbols.extend(
                    symbol(
                        &name.to_string(),
                        SymbolKind::Namespace,
                        (block.span, name.span),
                        lines,
                    )
                    .map(|it| DocumentSymbol { children, ..it }),
                );
            }
            None => symbols.extend(items),
        }
    }
    symbols.sort_by_key(|symbol| symbol.range);
    symbols
}

fn of_item(item: &ast::Item, lines: &Lines) -> Option<DocumentSymbol> {
    let name = item.name()?;
    let fields = describe::fields(item).into_iter().filter_map(|(field, ty)| {
        let symbol =
            symbol(&field.name, SymbolKind::Field, (field.span.to(ty.span), field.span), lines)?;
        Some(DocumentSymbol { detail: Some(spell::ty(ty)), ..symbol })
    });
    let blocks = match describe::callable(item).map(|it| &it.body) {
        Some(CallableBody::Block(block)) => vec![block],
        Some(CallableBody::Specializations(all)) => Vec::from_iter(all.iter().filter_map(|it| {
            if let SpecBody::Block { block, .. } = &it.body { Some(block) } else { None }
        })),
        None => Vec::new(),
    };
    let nested =
        blocks.into_iter().flat_map(|block| &block.stmts).filter_map(|stmt| match &stmt.kind {
            StmtKind::Item(item) => ast::descend(|| of_item(item, lines)),
            _ => None,
        });
    let kind = match item.kind {
        ItemKind::Newtype { .. } | ItemKind::Struct { .. } => SymbolKind::Struct,
        _ if describe::is_operation(item) => SymbolKind::Method,
        _ => SymbolKind::Function,
    };
    Some(DocumentSymbol {
        detail: Some(describe::signature(item)),
        tags: describe::is_deprecated(item).then(|| vec![SymbolTag::Deprecated]),
        children: Some(Vec::from_iter(fields.chain(nested))).filter(|it| !it.is_empty()),
        ..symbol(&name.name, kind, (item.span, name.span), lines)?
    })
}

/// Editors refuse a symbol without a name, and one whose name lies outside it.
fn symbol(
    name: &str,
    kind: SymbolKind,
    (whole, at): (Span, Span),
    lines: &Lines,
) -> Option<DocumentSymbol> {
    let whole = Span { start: whole.start.min(at.start), end: whole.end.max(at.end), ..whole };
    let (range, selection) = (lines.range(whole), lines.range(at));
    (!name.is_empty())
        .then(|| DocumentSymbol::new(name.into(), None, kind, None, None, range, selection, None))
}

fn flattened(symbols: Vec<DocumentSymbol>, file: &SourceText, uri: &Uri) -> Vec<SymbolInformation> {
    let container =
        |it: &DocumentSymbol| (it.kind != SymbolKind::Namespace).then(|| file.namespace.clone());
    let mut pending = Vec::from_iter(symbols.into_iter().rev().map(|it| (container(&it), it)));
    let mut found = Vec::new();
    while let Some((
        container_name,
        DocumentSymbol { name, kind, tags, selection_range, children, .. },
    )) = pending.pop()
    {
        pending
            .extend(children.into_iter().flatten().rev().map(|child| (Some(name.clone()), child)));
        let location = Location { uri: uri.clone(), range: selection_range };
        found.push(SymbolInformation::new(
            None,
            location,
            BaseSymbolInformation { name, kind, tags, container_name },
        ));
    }
    found
}
