//! A division by the literal zero.

use obelus_diagnostics::Diagnostic;
use obelus_hir::{BinaryOp, Expr, ExprKind, Literal};

use super::catalog::DIVISION_BY_ZERO;

pub(super) fn check(expr: &Expr) -> Option<Diagnostic> {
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
