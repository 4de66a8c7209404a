//! Where an import can be added to the text, and what goes with one that is removed.

use obelus_ast::{self as ast, Imported, ItemKind};
use obelus_diagnostics::{Edit, Span};

/// The place for a new import of a namespace block, and the layout round it.
#[derive(Clone)]
pub(crate) struct ImportSite {
    /// Empty.
    pub at: Span,
    before: String,
    after: String,
}

impl ImportSite {
    /// After the imports that start the block, or else before its first item.
    pub(super) fn of(block: &ast::Namespace, text: &str) -> Option<ImportSite> {
        let first = block.items.first()?.span;
        let site = |offset: usize, before: String, after: &str| {
            let at = Span { start: offset as u32, end: offset as u32, ..first };
            Some(ImportSite { at, before, after: after.to_owned() })
        };
        let is_import = |item: &&std::sync::Arc<ast::Item>| {
            matches!(item.kind, ItemKind::Open { .. } | ItemKind::Import(_))
        };
        if let Some(last) = block.items.iter().take_while(is_import).last() {
            let (lead, rest) = line_around(text, last.span);
            let end = last.span.end as usize;
            return match rest.trim_start() {
                note if note.is_empty() || note.starts_with("//") => {
                    site(end + rest.len(), format!("\n{}", indentation(lead)), "")
                }
                _ => site(end, " ".into(), ""),
            };
        }
        let (lead, _) = line_around(text, first);
        if !lead.trim().is_empty() {
            return site(first.start as usize, String::new(), " ");
        }
        // The comment directly above belongs to the item.
        let start = first.start as usize - lead.len();
        let above = text[..start].split_inclusive('\n').rev();
        let comment = above.take_while(|line| line.trim_start().starts_with("//"));
        site(start - comment.map(str::len).sum::<usize>(), lead.into(), "\n\n")
    }

    pub fn add(&self, statement: &str) -> Edit {
        Edit::new(self.at, format!("{}{statement}{}", self.before, self.after))
    }
}

/// What its lines hold before and after `span`. On a very long line, only what is near.
fn line_around(text: &str, span: Span) -> (&str, &str) {
    const REACH: usize = 1000;
    let (start, end) = (span.start as usize, span.end as usize);
    let before = &text[text.ceil_char_boundary(start.saturating_sub(REACH))..start];
    let after = &text[end..text.floor_char_boundary(end + REACH)];
    (before.rsplit('\n').next().unwrap_or(""), after.split('\n').next().unwrap_or(""))
}

fn indentation(line: &str) -> &str {
    &line[..line.len() - line.trim_start().len()]
}

fn grown(span: Span, before: usize, after: usize) -> Span {
    Span { start: span.start - before as u32, end: span.end + after as u32, ..span }
}

/// With its line, if nothing else is on that.
pub(super) fn whole_item(text: &str, item: Span) -> Span {
    let (lead, rest) = line_around(text, item);
    let ends_line = text[item.end as usize + rest.len()..].starts_with('\n');
    match (lead.trim().is_empty(), rest.trim().is_empty()) {
        (true, true) => grown(item, lead.len(), rest.len() + usize::from(ends_line)),
        (false, true) => grown(item, lead.len() - lead.trim_end().len(), rest.len()),
        (_, false) => grown(item, 0, indentation(rest).len()),
    }
}

/// One of several paths in `item`, with a comma.
pub(super) fn list_entry(text: &str, item: Span, list: &[Imported], index: usize) -> Span {
    let extent = |Imported { path, alias, wildcard }: &Imported| {
        let rest = &text[path.span.end as usize..item.end as usize];
        let star = if *wildcard { rest.find('*').map_or(0, |at| at + 1) } else { 0 };
        alias.as_ref().map_or(grown(path.span, 0, star), |alias| path.span.to(alias.span))
    };
    let entry = extent(&list[index]);
    let rest = &text[entry.end as usize..];
    if let Some(after_comma) = rest.trim_start().strip_prefix(',') {
        return whole_item(text, grown(entry, 0, rest.len() - after_comma.len()));
    }
    let previous = index.checked_sub(1).map(|before| extent(&list[before]));
    previous.filter(|_| index + 1 == list.len()).map_or(entry, |it| Span { start: it.end, ..entry })
}

/// Removes `extent`. A comment after the entry before it stays there.
pub(super) fn removal(text: &str, extent: Span) -> Edit {
    let gap = text[extent.range()].rsplit_once('\n').and_then(|it| it.0.strip_prefix(','));
    match gap.filter(|it| it.contains("//") && text[extent.end as usize..].starts_with(";\n")) {
        Some(comment) => Edit::new(grown(extent, 0, 1), format!(";{comment}")),
        None => Edit::new(extent, ""),
    }
}

/// Makes plain the doc comment above a line that is removed, or else the next item would get it.
pub(super) fn undocumented(text: &str, extent: Span) -> Vec<Edit> {
    let before = &text[..extent.start as usize];
    let lines = before.split_inclusive('\n').rev().filter(|_| before.ends_with('\n'));
    let (mut edits, mut start) = (Vec::new(), extent.start);
    for line in lines.take_while(|line| line.trim_start().starts_with("///")) {
        start -= line.len() as u32;
        let slash = start + indentation(line).len() as u32;
        if !line.trim_start().starts_with("////") {
            edits.insert(0, Edit::new(Span { start: slash, end: slash + 1, ..extent }, ""));
        }
    }
    edits
}
