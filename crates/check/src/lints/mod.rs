//! Warnings about code that is valid but probably wrong. Each has a name that can be allowed or
//! denied.

mod catalog;
mod division_by_zero;
mod escaping_qubit;
mod repeated_qubit;

pub use catalog::{
    DEPRECATED, IGNORED_SETTING, LINTS, Lint, UNREACHABLE_CODE, UNUSED_IMPORT, UNUSED_MUTABLE,
    UNUSED_VARIABLE, lint_name,
};
pub(crate) use catalog::{MISSING_INTERPOLATION, UNKNOWN_CAPABILITY};
use obelus_diagnostics::Diagnostic;
use obelus_hir::CallableId;

use crate::rules::Unit;

/// Runs the lints that read the finished tree.
pub(crate) fn apply(unit: &Unit<'_>, is_gate: &dyn Fn(CallableId) -> bool) -> Vec<Diagnostic> {
    let mut warnings = Vec::new();
    for block in unit.blocks() {
        if unit.has.allocation {
            escaping_qubit::check(unit, block, &mut warnings);
        }
        block.for_each_expr(|expr| {
            warnings.extend(
                division_by_zero::check(expr).or_else(|| repeated_qubit::check(expr, is_gate)),
            )
        });
    }
    warnings
}
