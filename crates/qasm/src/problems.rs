//! The codes of the errors in OpenQASM, and how an error ends the lowering of a statement.

use obelus_diagnostics::{Diagnostic, Fix, Span};

pub(crate) const SYNTAX: &str = "E0801";
pub(crate) const UNKNOWN_NAME: &str = "E0802";
pub(crate) const DUPLICATE: &str = "E0803";
pub(crate) const MISMATCH: &str = "E0804";
pub(crate) const WRONG_COUNT: &str = "E0805";
pub(crate) const OUT_OF_RANGE: &str = "E0806";
pub(crate) const REPEATED_QUBIT: &str = "E0807";
pub(crate) const MISPLACED: &str = "E0808";
pub(crate) const NOT_CONSTANT: &str = "E0809";
/// Valid OpenQASM that obelus cannot honour.
pub const UNSUPPORTED: &str = "E0810";
pub(crate) const INCLUDE: &str = "E0811";
pub(crate) const TOO_LARGE: &str = "E0812";
/// The lint `ignored-setting`.
pub(crate) const IGNORED: &str = "W0002";

/// An error, or nothing if it only follows from one that has been reported.
#[derive(Debug)]
pub(crate) struct Problem(pub Option<Box<Diagnostic>>);

pub(crate) type Lowered<T> = Result<T, Problem>;

impl Problem {
    pub fn new(code: &'static str, message: impl Into<String>, span: Span, label: &str) -> Self {
        Diagnostic::error(code, message).label(span, label).into()
    }

    /// Such as "the limit of 32 nested includes".
    pub fn limit(limit: impl std::fmt::Display, what: &str, span: Span) -> Self {
        Self::new(TOO_LARGE, format!("this passes the limit of {limit} {what}"), span, "here")
    }

    pub fn help(self, help: impl Into<String>) -> Self {
        self.map(|it| it.help(help))
    }

    pub fn label(self, span: Span, label: &str) -> Self {
        self.map(|it| it.label(span, label))
    }

    pub fn fix(self, fix: Fix) -> Self {
        self.map(|it| it.fix(fix))
    }

    fn map(self, change: impl FnOnce(Diagnostic) -> Diagnostic) -> Self {
        Self(self.0.map(|it| change(*it).into()))
    }
}

impl From<Diagnostic> for Problem {
    fn from(diagnostic: Diagnostic) -> Self {
        Self(Some(diagnostic.into()))
    }
}
