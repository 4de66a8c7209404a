//! Diagnostics together with the files that they point into.

use std::path::Path;
use std::{fmt, io};

use obelus_check::IGNORED_SETTING;
use obelus_diagnostics::{Diagnostic, Severity, SourceMap, render};

use crate::paths::display_name;

/// What is wrong with one program. It displays as the command prints it.
#[derive(Clone, Default)]
#[non_exhaustive]
pub struct Report {
    /// The texts that the spans point into.
    pub sources: SourceMap,
    /// In source order.
    pub diagnostics: Vec<Diagnostic>,
}

impl Report {
    /// The codes for which the inputs are at fault, rather than the Q# in them.
    const INPUT_CODES: [&str; 11] = [
        "E0001", "E0002", "E0003", "E0004", "E0010", "E0011", "E0012", "E0013", "E0014", "E0023",
        "E0610",
    ];

    #[doc(hidden)]
    pub fn new(sources: SourceMap, diagnostics: Vec<Diagnostic>) -> Report {
        let mut report = Report { sources, diagnostics };
        report.trace();
        report
    }

    /// Moves each label in generated Q# to the file that the user wrote, which no fix can mend.
    #[doc(hidden)]
    pub fn trace(&mut self) {
        let Report { sources, diagnostics } = self;
        for diagnostic in diagnostics {
            diagnostic
                .fixes
                .retain(|fix| fix.edits.iter().all(|it| sources[it.span.file].origin().is_none()));
            diagnostic.labels.iter_mut().for_each(|label| sources.trace(&mut label.span));
        }
    }

    /// Whether any diagnostic is more than a warning.
    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }

    /// Whether a file could not be read or written, or the request itself made no sense.
    pub fn is_input_error(&self) -> bool {
        self.diagnostics.iter().any(|diagnostic| Self::INPUT_CODES.contains(&diagnostic.code))
    }

    /// The form that the renderers take.
    #[doc(hidden)]
    pub fn borrowed(&self) -> render::Report<'_> {
        render::Report { sources: &self.sources, diagnostics: &self.diagnostics }
    }

    /// Turns the errors about a project file into warnings that it is passed over.
    pub(crate) fn passed_over(mut self) -> Report {
        for diagnostic in &mut self.diagnostics {
            (diagnostic.severity, diagnostic.code) = (Severity::Warning, IGNORED_SETTING.code);
        }
        self
    }

    /// Adds the diagnostics of another report, with the files that they point into.
    #[doc(hidden)]
    pub fn absorb(&mut self, other: &Report) {
        for mut diagnostic in other.diagnostics.iter().cloned() {
            for span in diagnostic.spans_mut() {
                span.file = self.sources.add_from(&other.sources, span.file);
            }
            self.diagnostics.push(diagnostic);
        }
    }

    #[doc(hidden)]
    pub fn unreadable(path: &Path, error: &io::Error) -> Report {
        let message = format!("cannot read `{}`: {}", display_name(path), io_reason(error));
        Diagnostic::error("E0001", message).into()
    }

    #[doc(hidden)]
    pub fn unwritable(path: &Path, error: &io::Error) -> Report {
        let message = format!("cannot write `{}`: {}", display_name(path), io_reason(error));
        Diagnostic::error("E0004", message).into()
    }
}

/// Such as "no such file or directory", without the system's error number.
pub fn io_reason(error: &io::Error) -> String {
    let text = error.to_string();
    let reason = text.split(" (os error").next().unwrap_or_default();
    let mut characters = reason.chars();
    characters.next().into_iter().flat_map(char::to_lowercase).chain(characters).collect()
}

impl From<Diagnostic> for Report {
    /// For a diagnostic without labels.
    fn from(diagnostic: Diagnostic) -> Report {
        Report { sources: SourceMap::default(), diagnostics: vec![diagnostic] }
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&render::human(&[self.borrowed()], false))
    }
}

/// As `Display`, since this is what `unwrap` and a failing `main` print.
impl fmt::Debug for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Report {}
