//! The adjoint of a block: its classical statements in order, then the others backwards.

use obelus_hir::{Block, Expr, ExprKind, Functor, Stmt, StmtKind};

use crate::take;

pub(crate) fn invert(block: &mut Block) {
    let value = block.value.take().map(|value| Stmt::of(*value));
    let mut quantum = Vec::new();
    // Nothing is assigned in such a block, so a binding means the same wherever it moves up to.
    for mut stmt in std::mem::take(&mut block.stmts).into_iter().chain(value) {
        match &mut stmt.kind {
            StmtKind::Expr(expr) if expr.contains(Expr::is_operation_call) => {
                invert_statement(expr);
                quantum.push(stmt);
            }
            _ => block.stmts.push(stmt),
        }
    }
    block.stmts.extend(quantum.into_iter().rev());
}

fn invert_statement(expr: &mut Expr) {
    // Inverted blocks have no value.
    expr.ty = obelus_hir::Ty::unit();
    match &mut expr.kind {
        ExprKind::Call(callee, _) => {
            let (ty, span) = (callee.ty.clone(), callee.span);
            **callee =
                Expr::new(ExprKind::Functor(Functor::Adjoint, take(callee).into()), ty, span);
        }
        ExprKind::Block(block) | ExprKind::Conjugate { apply: block, .. } => invert(block),
        ExprKind::If { arms, otherwise } => {
            arms.iter_mut().map(|(_, block)| block).chain(otherwise).for_each(invert);
        }
        ExprKind::For { body, backwards, .. } => {
            *backwards = !*backwards;
            invert(body);
        }
        // The arms act on orthogonal parts of the state, so their order does not matter.
        ExprKind::Control(control) => {
            control.arms.iter_mut().for_each(|arm| invert(&mut arm.block))
        }
        _ => unreachable!("the checker lets an inverted block call operations only as statements"),
    }
}
