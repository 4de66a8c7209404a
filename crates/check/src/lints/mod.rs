//! Warnings about code that is valid but probably wrong. Each has a name that can be allowed or
//! denied.

mod escaping_qubit;
mod repeated_qubit;

use obelus_diagnostics::Diagnostic;
use obelus_hir::{BinaryOp, CallableId, Expr, ExprKind, Literal};

use crate::rules::{Unit, for_each_expr};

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
const ESCAPING_QUBIT: Lint = Lint { name: "escaping-qubit", code: "W0206" };
const REPEATED_QUBIT: Lint = Lint { name: "repeated-qubit", code: "W0207" };
const DIVISION_BY_ZERO: Lint = Lint { name: "division-by-zero", code: "W0208" };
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

/// Runs the lints that read the finished tree.
pub(crate) fn apply(unit: &Unit<'_>, is_gate: &dyn Fn(CallableId) -> bool) -> Vec<Diagnostic> {
    let mut warnings = Vec::new();
    for block in unit.blocks() {
        if unit.has.allocation {
            escaping_qubit::check(unit, block, &mut warnings);
        }
        for_each_expr(block, |expr| {
            warnings.extend(division_by_zero(expr).or_else(|| repeated_qubit::check(expr, is_gate)))
        });
    }
    warnings
}

fn division_by_zero(expr: &Expr) -> Option<Diagnostic> {
    let ExprKind::Binary(op @ (BinaryOp::Divide | BinaryOp::Modulo), _, divisor) = &expr.kind
    else {
        return None;
    };
    let fails = match &divisor.kind {
        ExprKind::Literal(Literal::Int(value)) => *value == 0,
        ExprKind::Literal(Literal::BigInt(value)) => value.bits() == 0,
        // `1.0 / 0.0` is how infinity is written.
        ExprKind::Literal(Literal::Double(value)) => *value == 0.0 && *op == BinaryOp::Modulo,
        _ => false,
    };
    fails.then(|| {
        DIVISION_BY_ZERO
            .warning("division by zero")
            .label(divisor.span, "this fails whenever it runs")
    })
}
