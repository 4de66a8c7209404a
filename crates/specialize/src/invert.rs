//! The adjoint of a block: its classical statements in order, then the others backwards.

use obelus_hir::{Block, Expr, ExprKind, Functor, Program, Stmt, StmtKind};

use crate::caching::ends_caching;

pub(crate) fn invert(program: &Program, block: &mut Block) {
    let value = block.value.take().map(|value| Stmt::of(*value));
    let mut quantum = Vec::new();
    // Nothing is assigned in such a block, so a binding means the same wherever it moves up to.
    for mut stmt in std::mem::take(&mut block.stmts).into_iter().chain(value) {
        match &mut stmt.kind {
            StmtKind::Expr(expr) if expr.contains(Expr::is_operation_call) => {
                invert_statement(program, expr);
                quantum.push(stmt);
            }
            // A cached block must end after its gates, in whichever order they come.
            StmtKind::Expr(expr) if ends_caching(program, expr) => quantum.insert(0, stmt),
            _ => block.stmts.push(stmt),
        }
    }
    block.stmts.extend(quantum.into_iter().rev());
}

fn invert_statement(program: &Program, expr: &mut Expr) {
    // Inverted blocks have no value.
    expr.ty = obelus_hir::Ty::unit();
    match &mut expr.kind {
        ExprKind::Call(callee, _) => {
            let (ty, span) = (callee.ty.clone(), callee.span);
            **callee =
                Expr::new(ExprKind::Functor(Functor::Adjoint, callee.take().into()), ty, span);
        }
        ExprKind::Block(block) | ExprKind::Conjugate { apply: block, .. } => invert(program, block),
        ExprKind::If { arms, otherwise } => {
            arms.iter_mut()
                .map(|(_, block)| block)
                .chain(otherwise)
                .for_each(|it| invert(program, it));
        }
        ExprKind::Row(row) => {
            row.backwards = !row.backwards;
            row.forms.iter_mut().for_each(|form| invert_statement(program, &mut form.call));
        }
        ExprKind::For { body, backwards, .. } => {
            *backwards = !*backwards;
            invert(program, body);
        }
        // The arms act on orthogonal parts of the state, so their order does not matter.
        ExprKind::Control(control) => {
            control.arms.iter_mut().for_each(|arm| invert(program, &mut arm.block))
        }
        _ => unreachable!("the checker lets an inverted block call operations only as statements"),
    }
}
