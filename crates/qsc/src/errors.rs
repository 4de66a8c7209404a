//! The errors in a circuit file.

use obelus_diagnostics::json::Document;
use obelus_diagnostics::{Diagnostic, Span};

pub(crate) const DOCUMENT: Document = Document { code: "E0032", name: "the circuit file" };

pub(crate) fn error(span: Span, message: impl Into<String>, label: &str) -> Diagnostic {
    Diagnostic::error(DOCUMENT.code, message).label(span, label)
}
