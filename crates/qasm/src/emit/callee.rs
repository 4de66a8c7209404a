//! Calls, with their functors.

use obelus_diagnostics::Span;
use obelus_hir::{CallableId, CallableKind, Expr, ExprKind, Functor, FunctorSet, Functors, Ty};

use super::nodes::{array, tuple};

/// A callable, with the type that every call of it shares.
#[derive(Clone, Debug)]
pub struct Callee {
    pub id: CallableId,
    pub type_args: Vec<Ty>,
    pub ty: Ty,
}

impl Callee {
    pub fn new(
        id: CallableId,
        kind: CallableKind,
        (input, output): (Ty, Ty),
        functors: FunctorSet,
    ) -> Self {
        let ty = Ty::arrow(kind, input, output, Functors::Known(functors));
        Self { id, type_args: Vec::new(), ty }
    }

    pub fn call(&self, arguments: Vec<Expr>, span: Span) -> Expr {
        self.call_under(false, Vec::new(), arguments, span)
    }

    pub fn call_under(
        &self,
        is_adjoint: bool,
        controls: Vec<Expr>,
        mut arguments: Vec<Expr>,
        span: Span,
    ) -> Expr {
        let Ty::Arrow(arrow) = &self.ty else { unreachable!("a callee has the type of one") };
        let callable = ExprKind::Callable(self.id, self.type_args.clone());
        let mut callee = Expr::new(callable, self.ty.clone(), span);
        let mut argument = match arguments.len() {
            1 => arguments.remove(0),
            _ => Expr::new(ExprKind::Tuple(arguments), arrow.input.clone(), span),
        };
        if is_adjoint {
            let inverse = ExprKind::Functor(Functor::Adjoint, callee.into());
            callee = Expr::new(inverse, self.ty.clone(), span);
        }
        if !controls.is_empty() {
            argument = tuple(vec![array(controls, Ty::Qubit, span), argument], span);
            let ty =
                Ty::arrow(arrow.kind, argument.ty.clone(), arrow.output.clone(), arrow.functors);
            callee = Expr::new(ExprKind::Functor(Functor::Controlled, callee.into()), ty, span);
        }
        Expr::new(ExprKind::Call(callee.into(), argument.into()), arrow.output.clone(), span)
    }
}
