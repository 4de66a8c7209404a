//! A `control` block may not touch the qubits that its condition reads: no unitary could do that.

use std::collections::BTreeMap;

use obelus_diagnostics::{Diagnostic, Fix, Span};
use obelus_hir::{Control, Expr, ExprKind, LocalId, Visit};

use super::unit::Unit;

pub(super) fn check(unit: &Unit<'_>, control: &Control, errors: &mut Vec<Diagnostic>) {
    // An arm depends on its own condition and on all those before it.
    let mut tested = Occurrences::new(unit);
    for arm in &control.arms {
        arm.condition.iter().for_each(|condition| tested.walk_condition(condition));
        let mut used = Occurrences::new(unit);
        used.block(&arm.block);
        for (id, in_block) in used.found {
            let Some(&in_condition) = tested.found.get(&id) else { continue };
            let name = unit.sources.text(in_block);
            let error = Diagnostic::error(
                "E0412",
                format!("`{name}` is used inside the block it controls"),
            )
            .label(in_block, "used here")
            .label(in_condition, "the condition reads it here");
            let holds = |call: &&(Span, &str)| call.0.range().contains(&(in_block.start as usize));
            errors.push(match used.phase_gates.iter().find(holds) {
                Some(&(call, gate)) => phase_oracle(error, call, gate),
                None => error.help("act on another qubit, or move this statement out of the block"),
            });
        }
    }
}

const PHASE_GATES: [&str; 12] =
    ["Z", "CZ", "S", "T", "R", "R1", "Rz", "RFrac", "R1Frac", "Exp", "ExpFrac", "I"];

/// Its fix names `PI`, which may need an import.
fn phase_oracle(error: Diagnostic, call: Span, gate: &str) -> Diagnostic {
    const NEGATE: &str = "Exp([], PI(), [])";
    let fix = Fix::guess(format!("write `{NEGATE}`")).replace(call, NEGATE);
    error.maybe_fix(gate.ends_with('Z').then_some(fix)).help(format!(
        "a phase oracle needs no target: `{NEGATE};` flips the sign wherever the condition holds,\n\
         and `Exp([], angle, []);` gives those states the phase `angle`"
    ))
}

/// Finds where each variable first gives away its qubits.
struct Occurrences<'a> {
    unit: &'a Unit<'a>,
    found: BTreeMap<LocalId, Span>,
    /// The calls of gates that only change phases, each with the gate's name.
    phase_gates: Vec<(Span, &'a str)>,
}

impl<'a> Occurrences<'a> {
    fn new(unit: &'a Unit<'a>) -> Self {
        Self { unit, found: BTreeMap::new(), phase_gates: Vec::new() }
    }
}

impl Visit for Occurrences<'_> {
    fn expr(&mut self, expr: &Expr) {
        if let ExprKind::Call(callee, _) = &expr.kind {
            let name = self.unit.sources.text(callee.span).rsplit([' ', '.']).next();
            let gate = name.filter(|name| PHASE_GATES.contains(name));
            self.phase_gates.extend(gate.map(|gate| (expr.span, gate)));
        }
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
