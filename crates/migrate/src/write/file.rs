//! Files and namespace blocks, whose imports are known only once everything is written.

use obelus_ast::{self as ast, ItemKind};
use obelus_diagnostics::Span;
use obelus_grammar::Kind;

use super::Writer;
use crate::analysis::Starter;
use crate::identifiers::unused;
use crate::imports::Imports;
use crate::input::{File, Meaning};

/// A text with gaps for imports.
#[derive(Default)]
pub struct Draft {
    /// Each with the text before it.
    gaps: Vec<(String, Imports)>,
    rest: String,
}

impl Draft {
    pub fn around(before: String, imports: Imports, rest: String) -> Draft {
        Draft { gaps: vec![(before, imports)], rest }
    }

    pub fn finish(self, lines: impl Fn(&Imports) -> String) -> String {
        let mut out = String::new();
        let texts = self.gaps.iter().map(|(before, imports)| (before, lines(imports)));
        for (text, imports) in texts.chain([(&self.rest, String::new())]) {
            // Without imports, no blank line is needed below them.
            out += if out.ends_with("{\n") { text.trim_start_matches('\n') } else { text };
            out += &imports;
        }
        out
    }
}

impl Writer<'_, '_> {
    /// `implicit` is the namespace that the QDK would give to bare items.
    pub fn file(&mut self, file: &File, tree: &ast::File, implicit: Option<&str>) -> Draft {
        let whole = Span { file: file.id, start: 0, end: self.source.text.len() as u32 };
        let (mut draft, mut at) = (Draft::default(), 0);
        let is_alone = tree.namespaces.len() == 1;
        for block in &tree.namespaces {
            let namespaces = &self.context.catalog.namespaces;
            let name = namespaces.of(file, block);
            let (open, inner) = match (&block.name, &block.items[..]) {
                (Some(path), _) => {
                    (format!("namespace {name} {{"), self.between_braces(block, path))
                }
                (None, []) => continue,
                (None, [first, .., last] | [first @ last]) => {
                    let start = self.start_of_paragraph(first.span).max(at);
                    let end = if is_alone { whole.end } else { last.span.end };
                    let is_bare = is_alone && implicit == Some(&name);
                    let open = if is_bare { String::new() } else { format!("namespace {name} {{") };
                    (open, Span { start, end, ..whole })
                }
            };
            let start = if block.name.is_some() { block.span.start } else { inner.start };
            draft.rest += &self.copy(Span { start: at, end: start, ..whole });
            draft.rest += &self.source.lost_comments(Span { start, end: inner.start, ..whole });
            if namespaces.is_renamed(file, block) {
                let place =
                    block.name.as_ref().map_or(Span { end: start, ..inner }, |path| path.span);
                self.note(
                    place,
                    &format!("the QDK would take this namespace for another, so it is `{name}`"),
                );
                draft.rest += &super::comments(&std::mem::take(&mut self.notes));
            }
            draft.rest += &open;
            self.imports = Imports::new(name);
            self.namespace(block, inner, &mut draft);
            if block.name.is_none() && !open.is_empty() {
                draft.rest += "\n}\n";
            }
            at = inner.end;
        }
        draft.rest += &self.copy(Span { start: at, ..whole });
        draft
    }

    fn between_braces(&self, block: &ast::Namespace, name: &ast::Path) -> Span {
        let brace = self.source.token_after(name.span).filter(|it| it.kind == Kind::OpenBrace);
        Span {
            start: brace.map_or(name.span.end, |it| it.span.end),
            end: block.span.end - 1,
            ..block.span
        }
    }

    /// Where the comments start that stand directly above a file's first item.
    fn start_of_paragraph(&self, item: Span) -> u32 {
        self.source.text[..item.start as usize].rfind("\n\n").map_or(0, |blank| blank as u32 + 2)
    }

    fn namespace(&mut self, block: &ast::Namespace, inner: Span, draft: &mut Draft) {
        let is_import =
            |item: &ast::Item| matches!(item.kind, ItemKind::Open { .. } | ItemKind::Import(_));
        let first_import =
            block.items.iter().find(|item| is_import(item)).map(|item| item.span.start);
        let gap = first_import.unwrap_or(inner.start);
        let parts = block.items.iter().map(|item| (item.span, self.item(item))).collect::<Vec<_>>();
        let (before, after) = parts.into_iter().partition(|(span, _)| span.start < gap);
        draft.rest += &self.splice(Span { end: gap, ..inner }, before);
        let mut rest = self.splice(Span { start: gap, ..inner }, after);
        if first_import.is_none() {
            // A comment beside the brace stays there.
            let line = rest
                .find('\n')
                .filter(|&end| block.name.is_some() && is_comment_or_blank(&rest[..end]));
            draft.rest += &rest.drain(..line.unwrap_or(0)).collect::<String>();
            draft.rest.push('\n');
            rest.insert_str(0, if line.is_some() { "" } else { "\n" });
        }
        let before = std::mem::replace(&mut draft.rest, rest);
        draft.gaps.push((before, std::mem::take(&mut self.imports)));
    }

    /// Imports are worked out afresh, but in the manner of the original.
    pub(super) fn learn_from_import(&mut self, path: &ast::Path, opens: bool) {
        match self.context.input.meanings.get(&path.span) {
            Some(Meaning::Namespace(name)) if opens => {
                self.imports.keep_open(name, &self.context.catalog)
            }
            _ => path.segments.last().iter().for_each(|last| self.imports.keep_named(&last.name)),
        }
    }

    /// `span` starts at the doc comment.
    pub fn library_item(&mut self, span: Span, item: &ast::Item, imports: &mut Imports) -> String {
        std::mem::swap(&mut self.imports, imports);
        let text = self.item(item);
        std::mem::swap(&mut self.imports, imports);
        self.splice(span, vec![(item.span, text)])
    }

    pub fn starter(&mut self, starter: Starter) -> Draft {
        let (Starter::Calls(id) | Starter::Shields(id)) = starter;
        let (callable, catalog) = (&self.context.input.program[id], &self.context.catalog);
        self.imports = Imports::new(catalog.root.clone());
        let target = self.place(id.0.item, &[]).1.full_name();
        let (why, output, body) = match starter {
            Starter::Calls(_) => (
                "an entry point can have no functors",
                self.type_name(&callable.output),
                format!("{target}()"),
            ),
            Starter::Shields(_) => (
                "without an entry point, the QDK would refuse `Main`",
                "Unit".to_owned(),
                format!("fail \"call {target} with its arguments\";"),
            ),
        };
        let name = unused("Start", |name| catalog.member(&catalog.root, name).is_some());
        let item = format!(
            "\n// Migration: {why}.\n@EntryPoint()\noperation {name}() : {output} {{\n{body}\n}}\n}}\n"
        );
        Draft::around(
            format!("namespace {} {{\n", catalog.root),
            std::mem::take(&mut self.imports),
            item,
        )
    }
}

fn is_comment_or_blank(line: &str) -> bool {
    line.trim().is_empty() || line.trim().starts_with("//") && !line.trim().starts_with("///")
}
