//! Follows an edit inside one body or between declarations, which no other body can tell.

use std::sync::Arc;

use obelus_diagnostics::{Diagnostic, FileId, SourceFile, Span};
use obelus_grammar::{BodyEdit, GapEdit};

use super::program::{Checked, moved};

impl Checked {
    /// Gives `file` a new text, and checks again the one body that differs, at once if all are
    /// checked. If more than that or comments differs, it changes nothing and gives `false`.
    #[must_use]
    pub fn edit(&mut self, file: FileId, new: Arc<SourceFile>) -> bool {
        let (outline, _) = &mut self.outlines[file.0 as usize];
        let old_text = &self.declared.sources[file].text;
        let Some(BodyEdit { old, item }) = outline.edit(old_text, &new.text) else {
            return outline.gap_edit(old_text, &new.text).is_some_and(|it| self.take_gap(it, new));
        };
        self.declared.sources.replace(file, new);
        // `@Config` may have left the item out.
        let edited = self.ids().find(|&id| self.span(id) == old);
        self.shift(old, item.span.end.wrapping_sub(old.end) as i32);
        if let Some(id) = edited
            && let Some(declaration) = self.declared.layer.declarations.get_mut(&id.itself())
        {
            (declaration.span, declaration.item) = (item.span, item);
            // Where only the faulty bodies are checked, the mended ones must not pile up.
            let is_whole = self.bodies.iter().all(Option::is_some);
            self.bodies[id.0 as usize] = is_whole.then(|| self.body(id));
        }
        true
    }

    fn take_gap(&mut self, gap: GapEdit, new: Arc<SourceFile>) -> bool {
        // The comments above the first item decide where an import is added.
        let mut sites = self.declared.layer.scopes.iter().flat_map(|it| &it.import_site);
        if sites.any(|site| gap.disturbs(site.at)) {
            return false;
        }
        self.outlines[gap.old.file.0 as usize].0.take_gap(gap);
        self.declared.sources.replace(gap.old.file, new);
        self.shift(gap.old, gap.growth as i32);
        true
    }

    /// Moves whatever points past `edited`, but for the insides of bodies.
    fn shift(&mut self, edited: Span, distance: i32) {
        let shift = |span: &mut Span| {
            if span.file == edited.file && span.start >= edited.end {
                *span = moved(*span, distance);
            }
        };
        for declaration in self.declared.layer.declarations.values_mut() {
            shift(&mut declaration.span);
            shift(&mut declaration.name.span);
        }
        for import in &mut self.declared.layer.imports {
            shift(&mut import.path.span);
            shift(&mut import.extent);
        }
        for scope in &mut self.declared.layer.scopes {
            scope.span.iter_mut().for_each(shift);
            scope.import_site.iter_mut().for_each(|site| shift(&mut site.at));
        }
        for defined in self.declared.headers.types.values_mut() {
            Arc::make_mut(&mut defined.udt).for_each_span(shift);
        }
        self.findings.uses.iter_mut().for_each(|used| used.for_each_span(shift));
        let in_bodies = self.bodies.iter_mut().flatten().flat_map(|body| {
            body.item.findings.diagnostics.iter_mut().chain(&mut body.item.unused_imports)
        });
        let diagnostics = self.findings.diagnostics.iter_mut().chain(in_bodies);
        diagnostics.flat_map(Diagnostic::spans_mut).for_each(shift);
    }
}
