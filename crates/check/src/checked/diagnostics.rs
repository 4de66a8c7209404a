//! Gathers the diagnostics of all bodies, in an order that does not depend on the threads.

use obelus_ast::ItemKind;
use obelus_diagnostics::{Diagnostic, Fix, Span};
use obelus_grammar::DEPRECATED_SYNTAX;
use obelus_hir::ItemId;

use super::program::Checked;
use crate::names::findings::{Findings, Suggestion};
use crate::names::{ImportId, Layer, MOST_SUGGESTIONS, ScopeId};
use crate::repeats;
use crate::unit::Declared;

impl Checked {
    /// Those of the syntax, the headers and the bodies that are checked, in source order.
    pub fn diagnostics(&mut self) -> Vec<Diagnostic> {
        let mut all = Vec::new();
        for (outline, is_linted) in &self.outlines {
            all.extend(outline.diagnostics().into_iter().filter(|it| *is_linted || it.is_error()));
        }
        let (declared, mut allowance) = (&self.declared, MOST_SUGGESTIONS);
        all.extend(declared.worded(&mut self.findings, &mut Layer::default(), &mut allowance));
        for item in self.bodies.iter_mut().flatten().map(|body| &mut body.item) {
            all.extend(declared.worded(&mut item.findings, &mut item.layer, &mut allowance));
        }
        // Code that could not be read may hold the use.
        if !all.iter().any(Diagnostic::is_error) {
            all.extend(self.unused_imports());
            return in_order(all, &[]);
        }
        let declarations = self.ids().filter_map(|id| self.declaration(id));
        let callables = declarations.filter(|it| matches!(it.item.kind, ItemKind::Callable(_)));
        in_order(all, &callables.map(|it| it.span).collect::<Vec<_>>())
    }

    fn unused_imports(&self) -> Vec<Diagnostic> {
        let items = || self.bodies.iter().flatten().map(|body| &body.item);
        let mut is_used = vec![false; self.declared.layer.imports.len()];
        let findings = items().map(|item| &item.findings).chain([&self.findings]);
        findings.flat_map(|it| &it.used_imports).for_each(|id| is_used[id.0] = true);
        let names = self.declared.names(ItemId(0));
        let unused = (0..is_used.len()).filter(|&index| !is_used[index]);
        let of_files = unused.filter_map(|index| names.unused_import(ImportId(index)));
        of_files.chain(items().flat_map(|item| item.unused_imports.iter().cloned())).collect()
    }
}

pub(super) fn in_order(mut diagnostics: Vec<Diagnostic>, callables: &[Span]) -> Vec<Diagnostic> {
    diagnostics.sort_by_key(Diagnostic::span);
    diagnostics.dedup();
    // Where the checker repeats a warning of the parser, it knows the fix.
    diagnostics.dedup_by(|later, first| {
        let is_again = later.code == DEPRECATED_SYNTAX
            && (later.span(), &later.message) == (first.span(), &first.message);
        if is_again {
            std::mem::swap(later, first);
        }
        is_again
    });
    repeats::fold(diagnostics, callables)
}

impl Declared {
    /// The diagnostics of `findings`, with as many suggestions as the `allowance` has left.
    pub(super) fn worded(
        &self,
        findings: &mut Findings,
        layer: &mut Layer,
        allowance: &mut usize,
    ) -> Vec<Diagnostic> {
        let mut diagnostics = findings.diagnostics.clone();
        for miss in findings.misses.iter_mut().take(*allowance) {
            *allowance -= 1;
            if miss.suggestion.is_none() {
                let mut names = self.names(ItemId(0));
                std::mem::swap(&mut names.own, layer);
                miss.suggestion = Some(names.suggest(miss));
                *layer = names.own;
            }
            if let Some(Some(suggestion)) = &miss.suggestion {
                let diagnostic = &mut diagnostics[miss.diagnostic];
                diagnostic.help = Some(suggestion.help.clone());
                diagnostic.fixes.extend(diagnostic.span().and_then(|it| self.fix(suggestion, it)));
            }
        }
        diagnostics
    }

    /// `span` is that of the unknown name.
    fn fix(&self, suggestion: &Suggestion, span: Span) -> Option<Fix> {
        let Suggestion { help, respelt, import, is_sure } = suggestion;
        let mut fix = match respelt {
            Some(text) => Fix::guess(format!("write `{text}`")).replace(span, text),
            None => Fix::guess(help),
        };
        if let Some((statement, scope)) = import {
            // The scope of an entry expression, or of an input of a session, is in no file.
            let is_shared = matches!(*scope, ScopeId::User(at) if at < self.layer.scopes.len());
            let edit = is_shared.then(|| self.names(ItemId(0)).import_edit(*scope, statement));
            fix.edits.extend(edit.flatten());
        }
        (!fix.edits.is_empty()).then(|| fix.safe_if(*is_sure))
    }
}
