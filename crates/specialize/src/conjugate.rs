//! Turns `within { A } apply { B }` into `A`, then `B`, then the inverse of `A`.

use obelus_hir::{Block, Expr, ExprKind, Program, Stmt, Ty, VisitMut};

use crate::invert::invert;
use crate::locals::Locals;

pub(crate) struct Conjugations<'a> {
    pub program: &'a Program,
    pub locals: &'a mut Locals,
}

impl VisitMut for Conjugations<'_> {
    fn expr(&mut self, expr: &mut Expr) {
        expr.kind = match std::mem::replace(&mut expr.kind, ExprKind::Error) {
            ExprKind::Conjugate { within, apply } => {
                let mut undo = within.clone();
                invert(self.program, &mut undo);
                let apply = scope(apply, expr.ty.clone());
                let (apply, value) = if expr.ty.is_unit() {
                    (Stmt::of(apply), None)
                } else {
                    let result = self.locals.fresh("result", expr.ty.clone(), expr.span);
                    (result.bind(apply), Some(Box::new(result.read(expr.span))))
                };
                let [first, last] = [within, undo].map(|block| Stmt::of(scope(block, Ty::unit())));
                ExprKind::Block(Block { stmts: vec![first, apply, last], value, span: expr.span })
            }
            other => other,
        };
        self.walk_expr(expr);
    }
}

fn scope(block: Block, ty: Ty) -> Expr {
    let span = block.span;
    Expr::new(ExprKind::Block(block), ty, span)
}
