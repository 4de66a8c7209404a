//! A `control` block may not touch the qubits that its condition reads: no unitary could do that.

use std::collections::BTreeMap;

use obelus_diagnostics::{Diagnostic, Span};
use obelus_hir::{Control, Expr, ExprKind, LocalId, Visit};

use super::Unit;

pub(super) fn check(unit: &Unit<'_>, control: &Control, errors: &mut Vec<Diagnostic>) {
    // An arm depends on its own condition and on all those before it.
    let mut tested = Occurrences { unit, found: BTreeMap::new() };
    for arm in &control.arms {
        arm.condition.iter().for_each(|condition| tested.walk_condition(condition));
        let mut used = Occurrences { unit, found: BTreeMap::new() };
        used.block(&arm.block);
        for (id, in_block) in used.found {
            if let Some(&in_condition) = tested.found.get(&id) {
                errors.push(
                    Diagnostic::error(
                        "E0412",
                        format!(
                            "`{}` is used inside the block it controls",
                            unit.sources.text(in_block)
                        ),
                    )
                    .label(in_block, "used here")
                    .label(in_condition, "the condition reads it here")
                    .help("act on another qubit, or move this statement out of the block"),
                );
            }
        }
    }
}

/// Finds where each variable first gives away its qubits.
struct Occurrences<'a> {
    unit: &'a Unit<'a>,
    found: BTreeMap<LocalId, Span>,
}

impl Visit for Occurrences<'_> {
    fn expr(&mut self, expr: &Expr) {
        let is_classical = || !self.unit.may_hold_qubits(&expr.ty);
        match &expr.kind {
            ExprKind::Local(id) if !is_classical() => {
                _ = self.found.entry(*id).or_insert(expr.span)
            }
            ExprKind::Closure(id) => {
                self.unit.closure(*id).blocks().for_each(|block| self.block(block))
            }
            // Such as `Length(y)`: a classical fact about the qubits.
            ExprKind::Call(..) | ExprKind::Field(..) | ExprKind::Index(..)
                if is_classical() && !expr.contains(Expr::is_operation_call) => {}
            _ => self.walk_expr(expr),
        }
    }
}
