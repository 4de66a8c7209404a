//! Callables as values, and calls of them.

use std::mem::{replace, take};

use obelus_diagnostics::Span;
use obelus_hir::{
    Callable, CallableId, CallableKind, Expr, ExprKind, Functor, FunctorSet, Functors, Origin,
    PatKind, Stmt, StmtKind, Ty,
};

use super::state::{Demand, Inference, Waiting};

impl Inference<'_> {
    pub(super) fn instance(&mut self, id: CallableId, span: Span) -> Option<Ty> {
        let callable = self.reading.hir.callables.get(&id)?;
        // QDK has no rule for a `#C`, which is reported where it is declared.
        if callable.has_functor_params() {
            return None;
        }
        let arguments: Vec<_> = callable.type_params.iter().map(|_| self.unifier.fresh()).collect();
        self.unknowns.extend(arguments.iter().map(|ty| (span, ty.clone())));
        let input = match callable.origin {
            Origin::Constructor(_) if self.has_single_field(&callable.output) => {
                Ty::Tuple([callable.params.ty.clone()].into())
            }
            Origin::Constructor(_) => callable.params.ty.clone(),
            _ => self.with_open_functors(&callable.params.ty, span),
        };
        let functors = match (&*callable.namespace, &*callable.name) {
            ("Std.Intrinsic", "ApplyUnitary") => FunctorSet::EMPTY,
            _ => callable.functors,
        };
        let ty =
            Ty::arrow(callable.kind, input, callable.output.clone(), Functors::Known(functors));
        Some(ty.substitute(&arguments))
    }

    /// QDK makes a callable generic in the functors of the operations that it takes.
    fn with_open_functors(&mut self, parameter: &Ty, span: Span) -> Ty {
        match parameter {
            Ty::Array(element) => Ty::array(self.with_open_functors(element, span)),
            Ty::Tuple(items) => {
                Ty::Tuple(items.iter().map(|item| self.with_open_functors(item, span)).collect())
            }
            Ty::Arrow(arrow) if arrow.kind == CallableKind::Operation => {
                let (present, wanted) = (self.unifier.fresh_functors(), arrow.functors);
                self.demands.push(Demand { span, present, wanted, is_inferred_from: true });
                Ty::arrow(arrow.kind, arrow.input.clone(), arrow.output.clone(), present)
            }
            other => other.clone(),
        }
    }

    pub(super) fn closure(&mut self, closure: &Callable) -> Ty {
        let (input, output) = (self.pattern(&closure.params), self.unifier.fresh());
        let body = closure.blocks().next().and_then(|block| block.value.as_deref());
        let body = body.expect("a closure has an expression for its body");
        if let (Origin::Partial, ExprKind::Call(callee, argument)) = (closure.origin, &body.kind) {
            let outer = replace(&mut self.context, Functors::Known(FunctorSet::EMPTY));
            let ty = self.infer(callee);
            let functors = match self.unifier.head(&ty) {
                Ty::Arrow(arrow) => arrow.functors,
                _ => Functors::Known(closure.functors),
            };
            let output = self.apply(ty, callee, argument, body.span);
            self.context = outer;
            return Ty::arrow(closure.kind, input, output, functors);
        }
        let functors = match closure.kind {
            CallableKind::Operation => self.unifier.fresh_functors(),
            CallableKind::Function => Functors::Known(FunctorSet::EMPTY),
        };
        let outer =
            (replace(&mut self.output, output.clone()), replace(&mut self.context, functors));
        let value = self.infer(body);
        (self.output, self.context) = outer;
        self.fit(&value, &output, body.span);
        self.unknowns.push((closure.span, output.clone()));
        Ty::arrow(closure.kind, input, output, functors)
    }

    pub(super) fn functor(&mut self, functor: Functor, operation: &Expr) -> Option<Ty> {
        let (input, present) = (self.unifier.fresh(), self.unifier.fresh_functors());
        let ty = self.infer(operation);
        let arrow =
            |input, functors| Ty::arrow(CallableKind::Operation, input, Ty::unit(), functors);
        if let Ty::Infer(_) = self.unifier.head(&ty) {
            self.fit(&arrow(input, present), &ty, operation.span);
        }
        let Ty::Arrow(known) = self.unifier.head(&ty).clone() else { return None };
        self.fit(&Ty::unit(), &known.output, operation.span);
        let (span, present, wanted) =
            (operation.span, known.functors, Functors::Known(functor.into()));
        self.demands.push(Demand { span, present, wanted, is_inferred_from: true });
        Some(match functor {
            Functor::Adjoint => ty,
            Functor::Controlled => {
                arrow(Ty::Tuple([Ty::array(Ty::Qubit), known.input.clone()].into()), present)
            }
        })
    }

    pub(super) fn call(&mut self, callee: &Expr, argument: &Expr, span: Span) -> Ty {
        let ty = self.infer(callee);
        self.apply(ty, callee, argument, span)
    }

    fn apply(&mut self, ty: Ty, callee: &Expr, argument: &Expr, span: Span) -> Ty {
        let given = self.argument(callee, argument, span);
        let output = self.unifier.fresh();
        let (callee, argument) = ((ty, callee.span), (given, argument.span));
        self.try_call(Waiting { callee, argument, output: output.clone(), context: self.context });
        output
    }

    /// Our checker takes the argument of a type with one field out of its tuple. This puts it back.
    fn argument(&mut self, callee: &Expr, argument: &Expr, call: Span) -> Ty {
        let wraps_field = |id: &CallableId| {
            let origin = self.reading.hir.callables.get(id).map(|callable| callable.origin);
            let Some(Origin::Constructor(udt)) = origin else { return false };
            matches!(&self.reading.hir[udt].fields[..], [only] if only.path.is_empty())
                && !matches!(&self.reading.hir[udt].wrapped, Ty::Tuple(items) if items.len() == 1)
        };
        if !matches!(&callee.kind, ExprKind::Callable(id, _) if wraps_field(id)) {
            return self.infer(argument);
        }
        let mut given = argument;
        if let ExprKind::Block(block) = &argument.kind
            && let [Stmt { kind: StmtKind::Let { pat, value, .. }, .. }] = &block.stmts[..]
            && matches!(pat.kind, PatKind::Tuple(_))
            && pat.span == argument.span
        {
            given = value;
        }
        let ty = self.infer(given);
        if self.written.single_arguments.contains(&call) { Ty::Tuple([ty].into()) } else { ty }
    }

    fn try_call(&mut self, call: Waiting) {
        let Waiting { callee: (callee, span), argument, output, context } = &call;
        match self.unifier.head(callee).clone() {
            Ty::Infer(_) => self.waiting.push(call),
            Ty::Arrow(arrow) => {
                self.fit(&arrow.input, &argument.0, argument.1);
                self.fit(output, &arrow.output, *span);
                if arrow.kind == CallableKind::Operation {
                    let (span, present, wanted) = (*span, arrow.functors, *context);
                    self.demands.push(Demand { span, present, wanted, is_inferred_from: false });
                }
            }
            other => self.fit(&Ty::unit(), &other, *span),
        }
    }

    pub(super) fn resume_calls(&mut self) {
        loop {
            let before = self.waiting.len();
            take(&mut self.waiting).into_iter().rev().for_each(|call| self.try_call(call));
            if self.waiting.len() == before {
                return;
            }
        }
    }
}
