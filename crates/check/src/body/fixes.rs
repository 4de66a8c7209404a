//! What the fixes of a body have in common.

use obelus_diagnostics::{Diagnostic, Fix, Span};
use obelus_grammar::respell::{is_atom, keeping_comments};

use super::Body;
use crate::names::Spelling;

impl<'a> Body<'_, 'a> {
    pub(super) fn text(&self, span: Span) -> &'a str {
        self.items.names.sources.text(span)
    }

    /// The text of the file before and after `span`.
    pub(super) fn text_around(&self, span: Span) -> (&'a str, &'a str) {
        let text = &self.items.names.sources[span.file].text;
        (&text[..span.start as usize], &text[span.end as usize..])
    }

    /// How many diagnostics there are so far.
    pub(super) fn reported(&self) -> usize {
        self.items.names.findings.diagnostics.len()
    }

    /// The diagnostic at `span`, among those from number `first` on.
    pub(super) fn reported_at(&mut self, first: usize, span: Span) -> Option<&mut Diagnostic> {
        self.items.names.findings.diagnostics[first..].iter_mut().find(|it| it.span() == Some(span))
    }

    /// A guess that puts `text` in the place of `span`, unless that would drop a comment.
    pub(super) fn rewrite(&self, span: Span, text: &str) -> Option<Fix> {
        let shown = if text.len() <= 60 && !text.contains('\n') { text } else { "…" };
        let fix = Fix::guess(format!("write `{shown}`")).replace(span, text);
        keeping_comments(&self.items.names.sources[span.file].text, fix)
    }

    /// A guess that puts a suffix, such as `!` or `[0]`, after the expression at `span`.
    pub(super) fn with_suffix(&self, span: Span, suffix: &str) -> Fix {
        let fix = Fix::guess(format!("add `{suffix}`"));
        match is_atom(self.text(span)) {
            true => fix.insert_after(span, suffix),
            false => fix.surround(span, "(", &format!("){suffix}")),
        }
    }

    /// Changes the brackets that directly follow `operand`, and enclose `inside`.
    pub(super) fn other_brackets(
        &self,
        operand: Span,
        inside: Span,
        old: [&str; 2],
        new: [&str; 2],
    ) -> Option<Fix> {
        let open = Span { start: operand.end, end: operand.end + 1, ..operand };
        let close = Span { start: inside.end, end: inside.end + 1, ..inside };
        let fix = Fix::safe(format!("write `{}` and `{}`", new[0], new[1]));
        (open.end == inside.start
            && self.text_around(operand).1.starts_with(old[0])
            && self.text_around(inside).1.starts_with(old[1]))
        .then(|| fix.replace(open, new[0]).replace(close, new[1]))
    }

    /// A guess that passes the expression at `span` to an item of the library.
    pub(super) fn passed_to(&mut self, span: Span, item: (&str, &str)) -> Option<Fix> {
        let spelling = self.spell(item)?;
        let fix = Fix::guess(format!("pass it to `{}`", item.1));
        let fix = fix.surround(span, &format!("{}(", spelling.text), ")");
        Some(spelling.complete(fix))
    }

    /// `item` is a topic of the library, such as `Math`, and a name in it.
    pub(super) fn spell(&mut self, item: (&str, &str)) -> Option<Spelling> {
        self.items.names.spell_from_library(self.scope, item, self.locals.find(item.1).is_some())
    }
}
