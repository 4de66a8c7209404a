//! Sorts diagnostics into syntax errors, other errors and lints.

use obelus_check::UNUSED_IMPORT;
use obelus_diagnostics::Diagnostic;

/// The order of fixes. Those of one stage may be in doubt until the stage before is done.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Stage {
    Syntax,
    Errors,
    Lints,
    /// Last, since the successor of a deprecated item may need an import that nothing uses yet.
    Imports,
}

impl Stage {
    pub fn of(diagnostic: &Diagnostic) -> Stage {
        match diagnostic.code {
            code if code.starts_with("E01") => Stage::Syntax,
            _ if is_compile_error(diagnostic) => Stage::Errors,
            code if code == UNUSED_IMPORT.code => Stage::Imports,
            _ => Stage::Lints,
        }
    }
}

/// As opposed to what is said of a valid program: a lint, even one that is denied, or that it is
/// not portable.
pub(super) fn is_compile_error(diagnostic: &Diagnostic) -> bool {
    diagnostic.code.starts_with('E') && !diagnostic.code.starts_with("E07")
}
