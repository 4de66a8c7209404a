//! The controlled form of a block: each operation call takes the controls.

use obelus_hir::{Block, Expr, ExprKind, Functor, Local, Ty, VisitMut};

pub(crate) fn distribute(controls: &Local, block: &mut Block) {
    Distribution(controls).block(block);
}

struct Distribution<'a>(&'a Local);

impl VisitMut for Distribution<'_> {
    fn expr(&mut self, expr: &mut Expr) {
        match &mut expr.kind {
            // Where the controls are off, a `within` block and its inverse cancel.
            ExprKind::Conjugate { apply, .. } => return self.block(apply),
            ExprKind::Control(control) => control.enclosing.push(self.0.id),
            _ => {}
        }
        self.walk_expr(expr);
        if expr.is_operation_call()
            && let ExprKind::Call(callee, argument) = &mut expr.kind
            && let Ty::Arrow(arrow) = callee.ty.clone()
        {
            let pair = |second: &Ty| Ty::Tuple([self.0.ty.clone(), second.clone()].into());
            let ty =
                Ty::arrow(arrow.kind, pair(&arrow.input), arrow.output.clone(), arrow.functors);
            let span = callee.span;
            **callee =
                Expr::new(ExprKind::Functor(Functor::Controlled, callee.take().into()), ty, span);

            let (ty, span) = (pair(&argument.ty), argument.span);
            **argument =
                Expr::new(ExprKind::Tuple(vec![self.0.read(span), argument.take()]), ty, span);
        }
    }
}

/// Puts the controls of each `control` arm on the calls in its block.
pub(crate) struct ControlStatements;

impl VisitMut for ControlStatements {
    fn expr(&mut self, expr: &mut Expr) {
        self.walk_expr(expr);
        if let ExprKind::Control(control) = &mut expr.kind {
            for arm in &mut control.arms {
                distribute(&arm.controls, &mut arm.block);
            }
        }
    }
}
