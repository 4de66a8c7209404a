//! Source files, spans, diagnostics as plain data, and one renderer for each output format.

pub use obelus_diagnostics::{FileId, Label, Position, Severity, SourceFile, SourceMap, Span};
pub use render::Report;

/// One problem in a program. [`workspace::Diagnostic`](crate::workspace::Diagnostic) has its
/// fixes too.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub severity: Severity,
    /// Stable across releases, and the key of `obelus explain`.
    pub code: &'static str,
    pub message: String,
    /// The first label is the primary one.
    pub labels: Vec<Label>,
    pub help: Option<String>,
}

impl Diagnostic {
    pub fn error(code: &'static str, message: impl Into<String>) -> Self {
        Self::of(obelus_diagnostics::Diagnostic::error(code, message))
    }

    pub fn warning(code: &'static str, message: impl Into<String>) -> Self {
        Self::of(obelus_diagnostics::Diagnostic::warning(code, message))
    }

    #[must_use]
    pub fn label(mut self, span: Span, message: impl Into<String>) -> Self {
        self.labels.push(Label { span, message: message.into() });
        self
    }

    #[must_use]
    pub fn help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    pub fn span(&self) -> Option<Span> {
        self.labels.first().map(|label| label.span)
    }

    pub(crate) fn of(inner: obelus_diagnostics::Diagnostic) -> Self {
        let obelus_diagnostics::Diagnostic { severity, code, message, labels, help, .. } = inner;
        Self { severity, code, message, labels, help }
    }

    fn inner(&self) -> obelus_diagnostics::Diagnostic {
        let Self { severity, code, message, labels, help } = self.clone();
        let mut inner = obelus_diagnostics::Diagnostic::error(code, message);
        (inner.severity, inner.labels, inner.help) = (severity, labels, help);
        inner
    }
}

/// Turns the diagnostics of any number of programs into one document.
pub mod render {
    use obelus_diagnostics::render as inner;
    pub use obelus_diagnostics::render::{json_location, printable};

    use super::{Diagnostic, SourceMap};

    /// The diagnostics of one program, and the files that their spans point into.
    #[derive(Clone, Copy, Debug)]
    pub struct Report<'a> {
        pub sources: &'a SourceMap,
        pub diagnostics: &'a [Diagnostic],
    }

    impl Report<'_> {
        pub(crate) fn inner(&self) -> obelus_project::Report {
            let diagnostics = self.diagnostics.iter().map(Diagnostic::inner).collect();
            obelus_project::Report::new(self.sources.clone(), diagnostics)
        }
    }

    /// Each diagnostic with the source lines that it is about.
    pub fn human(reports: &[Report], color: bool) -> String {
        with(reports, |reports| inner::human(reports, color))
    }

    /// One line for each diagnostic.
    pub fn short(reports: &[Report]) -> String {
        with(reports, inner::short)
    }

    /// `{"diagnostics": [...]}`, on one line.
    pub fn json(reports: &[Report]) -> String {
        with(reports, inner::json)
    }

    /// One GitHub Actions workflow command for each diagnostic.
    pub fn github(reports: &[Report]) -> String {
        with(reports, inner::github)
    }

    /// A SARIF 2.1.0 log with one run.
    pub fn sarif(reports: &[Report]) -> String {
        with(reports, inner::sarif)
    }

    fn with(reports: &[Report], render: impl Fn(&[inner::Report]) -> String) -> String {
        let reports: Vec<_> = reports.iter().map(Report::inner).collect();
        render(&reports.iter().map(|report| report.borrowed()).collect::<Vec<_>>())
    }
}
