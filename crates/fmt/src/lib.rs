//! The Q# formatter.

use obelus_diagnostics::{Diagnostic, FileId};

pub fn format(_file: FileId, _text: &str) -> Result<String, Vec<Diagnostic>> {
    Err(vec![Diagnostic::error("E0003", "the formatter is not built yet")])
}
