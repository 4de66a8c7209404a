//! The answers that a workspace can give about its present texts.

use std::ops::Range;
use std::path::PathBuf;

use obelus_check::{Checked, Definition};
use obelus_diagnostics::{Diagnostic, Edit, FileId, Fix, SourceMap, Span};
use obelus_parallel::with_large_stack;
use obelus_project::{Report, Sources};

/// What is known about the texts of a workspace, however broken they are.
///
/// Offsets count the bytes of the texts in [`Analysis::sources`], which are in UTF-8, with no byte
/// order mark and no line end but `\n`.
#[derive(Clone, Copy)]
pub struct Analysis<'w> {
    pub(super) checked: &'w Checked,
    pub(super) sources: &'w Sources,
    pub(super) report: &'w Report,
}

/// A change to a file as it is saved: in its own encoding, and with its own line ends.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FileEdit {
    /// The file.
    pub path: PathBuf,
    /// The bytes to replace.
    pub range: Range<usize>,
    /// What takes their place.
    pub bytes: Vec<u8>,
}

impl<'w> Analysis<'w> {
    /// Every error and warning, as `obelus check` finds them. It displays as the command does.
    pub fn report(self) -> &'w Report {
        self.report
    }

    /// The diagnostics of the [report](Analysis::report).
    pub fn diagnostics(self) -> &'w [Diagnostic] {
        &self.report.diagnostics
    }

    /// The texts that spans point into, those of the library too.
    pub fn sources(self) -> &'w SourceMap {
        &self.report.sources
    }

    #[doc(hidden)]
    pub fn checked(self) -> &'w Checked {
        self.checked
    }

    /// The files and manifests that were read.
    #[doc(hidden)]
    pub fn inputs(self) -> &'w Sources {
        self.sources
    }

    /// Every name in the files that stands for something, in source order: items, fields, types,
    /// variables and imports. A declaration is a use of itself.
    pub fn uses(self) -> Vec<(Span, Definition)> {
        self.checked.uses()
    }

    /// What the name at `offset` stands for.
    pub fn definition_at(self, file: FileId, offset: u32) -> Option<Definition> {
        self.checked.use_at(file, offset).map(|(_, definition)| definition)
    }

    /// The names that stand for `definition`, in source order.
    pub fn references(self, definition: &Definition) -> Vec<Span> {
        self.uses().into_iter().filter(|(_, it)| it == definition).map(|(span, _)| span).collect()
    }

    /// The smallest expression or pattern round `offset` whose type is known, with that type.
    pub fn type_at(self, file: FileId, offset: u32) -> Option<(Span, String)> {
        with_large_stack(|| self.checked.type_at(file, offset))
    }

    /// The edits of `fix` in the files' own bytes, the last first, so that each can be made in
    /// turn. It is `None` if one lies outside the files, or has a character that its file's
    /// encoding lacks. For a text that was set, the bytes are those of that string.
    pub fn file_edits(self, fix: &Fix) -> Option<Vec<FileEdit>> {
        let in_bytes = |Edit { span, text, .. }: &Edit| {
            let file = self.sources.files.get(span.file.0 as usize)?;
            let offset =
                |offset: u32| Some(file.style.length_of(file.text().get(..offset as usize)?));
            let (range, bytes) =
                (offset(span.start)?..offset(span.end)?, file.style.encode_part(text)?);
            Some(FileEdit { path: file.path.clone(), range, bytes })
        };
        let mut edits: Vec<&Edit> = fix.edits.iter().collect();
        edits.sort_by_key(|edit| edit.span);
        edits.into_iter().rev().map(in_bytes).collect()
    }
}
