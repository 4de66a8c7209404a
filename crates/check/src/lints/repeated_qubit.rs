//! The same qubit twice in one gate.

use obelus_diagnostics::{Diagnostic, Span};
use obelus_hir::{CallableId, Expr, ExprKind, Literal, LocalId, Ty};
use rustc_hash::FxHashMap;

use super::catalog::REPEATED_QUBIT;

/// One step of an expression such as `qubits[i]`, which names the same qubit each time.
#[derive(PartialEq, Eq, Hash)]
enum Step {
    Variable(LocalId),
    Position(i64),
}

pub(super) fn check(expr: &Expr, is_gate: &dyn Fn(CallableId) -> bool) -> Option<Diagnostic> {
    let ExprKind::Call(callee, argument) = &expr.kind else { return None };
    let mut callee = callee;
    while let ExprKind::Functor(_, operation) = &callee.kind {
        callee = operation;
    }
    if !matches!(callee.kind, ExprKind::Callable(id, _) if is_gate(id)) {
        return None;
    }
    let (first, second) = find_repeat(argument, &mut FxHashMap::default())?;
    Some(
        REPEATED_QUBIT
            .warning("a gate is given the same qubit twice")
            .label(second, "given again here")
            .label(first, "first given here")
            .help("the qubits of a gate must be distinct, so this fails when it runs"),
    )
}

fn find_repeat(expr: &Expr, seen: &mut FxHashMap<Vec<Step>, Span>) -> Option<(Span, Span)> {
    match &expr.kind {
        ExprKind::Tuple(items) | ExprKind::Array(items) => {
            items.iter().find_map(|item| find_repeat(item, seen))
        }
        _ if expr.ty == Ty::Qubit => Some((seen.insert(place(expr)?, expr.span)?, expr.span)),
        _ => None,
    }
}

fn place(expr: &Expr) -> Option<Vec<Step>> {
    match &expr.kind {
        ExprKind::Local(id) => Some(vec![Step::Variable(*id)]),
        ExprKind::Index(array, index) => {
            let mut steps = place(array)?;
            steps.push(match index.kind {
                ExprKind::Local(id) => Step::Variable(id),
                ExprKind::Literal(Literal::Int(position)) => Step::Position(position),
                _ => return None,
            });
            Some(steps)
        }
        _ => None,
    }
}
