//! The diagnostics of one program, with its texts.

use std::fmt;

use super::diagnostics::{Diagnostic, SourceMap, render};

/// What is wrong with one program.
#[derive(Clone, Default)]
pub struct Report {
    pub sources: SourceMap,
    pub diagnostics: Vec<Diagnostic>,
}

impl Report {
    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }

    /// Whether a file could not be read or written, or the request itself made no sense.
    pub fn is_input_error(&self) -> bool {
        self.inner().is_input_error()
    }

    /// The form that the functions of [`render`] take.
    pub fn borrowed(&self) -> render::Report<'_> {
        render::Report { sources: &self.sources, diagnostics: &self.diagnostics }
    }

    pub(crate) fn of(inner: obelus_project::Report) -> Report {
        let diagnostics = inner.diagnostics.into_iter().map(Diagnostic::of).collect();
        Report { sources: inner.sources, diagnostics }
    }

    pub(crate) fn inner(&self) -> obelus_project::Report {
        self.borrowed().inner()
    }
}

impl From<Diagnostic> for Report {
    /// For a diagnostic without labels.
    fn from(diagnostic: Diagnostic) -> Report {
        Report { sources: SourceMap::default(), diagnostics: vec![diagnostic] }
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.inner(), f)
    }
}

impl fmt::Debug for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&self.inner(), f)
    }
}

impl std::error::Error for Report {}
