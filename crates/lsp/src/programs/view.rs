//! An open document, with the analysis of its program.

use gen_lsp_types::{Range, TextEdit};
use obelus_check::{Checked, NameUse};
use obelus_diagnostics::{Edit, FileId, Span};
use obelus_driver::Analysis;
use obelus_grammar::Token;
use obelus_project::{Report, Target};

use crate::editor::{Copies, Document, Editor, Locator};
use crate::protocol::Lines;

pub struct View<'a> {
    pub editor: &'a Editor,
    pub document: &'a Document,
    pub target: &'a Target,
    /// Why the analysis is only that of the open documents.
    pub fault: Option<&'a Report>,
    pub analysis: Analysis<'a>,
    pub checked: &'a Checked,
    pub file: FileId,
    /// The text that offsets count in.
    pub text: &'a str,
    pub lines: Lines<'a>,
}

impl<'a> View<'a> {
    pub(super) fn new(
        editor: &'a Editor,
        document: &'a Document,
        (target, fault): (&'a Target, Option<&'a Report>),
        analysis: Analysis<'a>,
        file: FileId,
    ) -> View<'a> {
        let (checked, source) = (analysis.checked(), &analysis.sources()[file]);
        let lines = Lines::new(source, editor.capabilities.encoding, document.has_mark());
        View { editor, document, target, fault, analysis, checked, file, text: &source.text, lines }
    }

    pub fn is_read_only(&self) -> bool {
        Copies::is_read_only(&self.document.identity)
    }

    pub fn locator(&self) -> Locator<'a> {
        Locator::new(self.editor, self.analysis.sources(), &self.analysis.inputs().files)
    }

    pub fn span(&self, start: u32, end: u32) -> Span {
        Span { file: self.file, start, end }
    }

    pub fn whole(&self) -> Span {
        self.span(0, self.text.len() as u32)
    }

    pub fn span_of(&self, Range { start, end }: Range) -> Span {
        self.span(self.lines.offset(start.min(end)), self.lines.offset(start.max(end)))
    }

    /// For an edit of this file.
    pub fn text_edit(&self, Edit { span, text, .. }: &Edit) -> TextEdit {
        let line_end = self.analysis.inputs().files[self.file.0 as usize].style.line_end();
        TextEdit::new(self.lines.range(*span), text.replace('\n', line_end))
    }

    /// The name that `offset` is in, or else at the end of.
    pub fn name_at(&self, offset: u32) -> Option<NameUse> {
        let around = self.checked.uses_in(self.span(offset, offset));
        around.into_iter().min_by_key(|it| (it.span.end == offset, it.span.range().len()))
    }

    /// The tokens of `span`, and those round it from the start of a declaration.
    pub fn tokens_round(&self, span: Span) -> Vec<Token> {
        let rest = &self.text[span.end as usize..];
        let mut wider = self.span(0, span.end + rest.find('\n').unwrap_or(rest.len()) as u32);
        for item in self.checked.item_spans().filter(|it| it.file == self.file) {
            if item.start <= span.start {
                wider.start = wider.start.max(item.start);
            }
            if item.start <= span.end {
                wider.end = wider.end.max(item.end);
            }
        }
        obelus_grammar::scan(wider, self.text)
    }
}
