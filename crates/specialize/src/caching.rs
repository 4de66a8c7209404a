//! The calls that begin and end a cached block of a resource estimate.

use obelus_hir::{Expr, ExprKind, Literal, Program};

pub(crate) fn ends_caching(program: &Program, expr: &Expr) -> bool {
    calls_library(program, expr, "EndEstimateCaching")
}

/// What stands for either call in a replay, whose forward pass has no gates, and so would cache a
/// cost of nothing.
pub(crate) fn without_caching(program: &Program, expr: &Expr) -> Option<ExprKind> {
    if calls_library(program, expr, "BeginEstimateCaching") {
        return Some(ExprKind::Literal(Literal::Bool(true)));
    }
    ends_caching(program, expr).then(|| ExprKind::Tuple(Vec::new()))
}

fn calls_library(program: &Program, expr: &Expr, name: &str) -> bool {
    let ExprKind::Call(callee, _) = &expr.kind else { return false };
    let ExprKind::Callable(id, _) = callee.kind else { return false };
    program[id].from_library && &*program[id].name == name
}
