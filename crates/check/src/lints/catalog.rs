//! The name and the code of each lint.

use obelus_diagnostics::Diagnostic;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lint {
    pub name: &'static str,
    pub code: &'static str,
}

pub const UNUSED_VARIABLE: Lint = Lint { name: "unused-variable", code: "W0201" };
pub const UNUSED_IMPORT: Lint = Lint { name: "unused-import", code: "W0202" };
pub const UNUSED_MUTABLE: Lint = Lint { name: "unused-mutable", code: "W0203" };
pub const UNREACHABLE_CODE: Lint = Lint { name: "unreachable-code", code: "W0204" };
pub const DEPRECATED: Lint = Lint { name: "deprecated-item", code: "W0205" };
pub(super) const ESCAPING_QUBIT: Lint = Lint { name: "escaping-qubit", code: "W0206" };
pub(super) const REPEATED_QUBIT: Lint = Lint { name: "repeated-qubit", code: "W0207" };
pub(super) const DIVISION_BY_ZERO: Lint = Lint { name: "division-by-zero", code: "W0208" };
pub(crate) const UNKNOWN_CAPABILITY: Lint = Lint { name: "unknown-capability", code: "W0209" };
pub(crate) const MISSING_INTERPOLATION: Lint =
    Lint { name: "missing-interpolation", code: "W0210" };
/// Raised by whoever reads the project files.
pub const IGNORED_SETTING: Lint = Lint { name: "ignored-setting", code: "W0002" };

pub const LINTS: &[Lint] = &[
    Lint { name: "deprecated-syntax", code: obelus_grammar::DEPRECATED_SYNTAX },
    UNUSED_VARIABLE,
    UNUSED_IMPORT,
    UNUSED_MUTABLE,
    UNREACHABLE_CODE,
    DEPRECATED,
    ESCAPING_QUBIT,
    REPEATED_QUBIT,
    DIVISION_BY_ZERO,
    UNKNOWN_CAPABILITY,
    MISSING_INTERPOLATION,
    IGNORED_SETTING,
];

pub fn lint_name(code: &str) -> Option<&'static str> {
    LINTS.iter().find(|lint| lint.code == code).map(|lint| lint.name)
}

impl Lint {
    pub(crate) fn warning(self, message: impl Into<String>) -> Diagnostic {
        Diagnostic::warning(self.code, message)
    }
}
