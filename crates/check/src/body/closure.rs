//! Lambdas and partial applications, which become callables of their own.

use obelus_ast::{self as ast, ExprKind as Ast};
use obelus_diagnostics::{Diagnostic, Fix, Span};
use obelus_hir::{
    CallableId, CallableKind, Expr, ExprKind, FunctorSet, Functors, LocalId, Origin, Pat, Stmt, Ty,
};

use super::Body;
use super::constraints::{Context, Reason};
use super::locals::Binding;
use super::pending::Closure;

/// The given parts of a partial application, which are evaluated when it is made.
#[derive(Default)]
struct Given {
    bindings: Vec<Stmt>,
    captures: Vec<LocalId>,
}

impl Body<'_, '_> {
    pub(super) fn lambda(
        &mut self,
        mut kind: CallableKind,
        params: &ast::Pat,
        body: &ast::Expr,
        expected: &Ty,
        span: Span,
    ) -> Expr {
        let (input, output) = match expected {
            Ty::Arrow(arrow) => {
                if arrow.kind != kind {
                    self.report(wrong_arrow(arrow.kind, span).maybe_fix(self.other_arrow(span)));
                    kind = arrow.kind;
                }
                (arrow.input.clone(), arrow.output.clone())
            }
            _ => (self.table.fresh(params.span), self.table.fresh(body.span)),
        };
        let (functors, context) = match kind {
            CallableKind::Function => (
                Functors::Known(FunctorSet::EMPTY),
                Context { function: Some(span), demands: Vec::new() },
            ),
            CallableKind::Operation => {
                let functors = self.table.fresh_functors();
                (functors, Context { function: None, demands: vec![(functors, Reason::Lambda)] })
            }
        };
        let outer = (std::mem::replace(&mut self.output, output.clone()), self.diverged.take());
        let ((params, body), captures) = self.capturing(|this| {
            let params = this.bind_annotated(params, input.clone(), Binding::Given);
            (params, this.with_context(context, |this| this.check(body, &output)))
        });
        (self.output, self.diverged) = outer;

        let ty = Ty::arrow(kind, input, output, functors);
        let id = CallableId(self.items.names.next_member());
        self.closures.push(Closure {
            id,
            origin: Origin::Lambda,
            ty: ty.clone(),
            captures,
            params,
            body,
            span,
        });
        Expr::new(ExprKind::Closure(id), ty, span)
    }

    /// The fix that turns the lambda at `span` from a function into an operation, or back.
    pub(super) fn other_arrow(&self, span: Span) -> Option<Fix> {
        // Its parameters hold no `>`.
        let end = span.start + self.text(span).find('>')? as u32 + 1;
        let arrow = Span { start: end.checked_sub(2)?, end, ..span };
        let new = match self.items.names.sources[span.file].text.get(arrow.range())? {
            "->" => "=>",
            "=>" => "->",
            _ => return None,
        };
        Some(Fix::guess(format!("write `{new}`")).replace(arrow, new))
    }

    pub(super) fn partial_application(
        &mut self,
        callee: Expr,
        argument: &ast::Expr,
        span: Span,
    ) -> Expr {
        let (mut input, is_checked) = match self.head(&callee.ty) {
            Ty::Arrow(arrow) => (arrow.input.clone(), true),
            _ => (self.table.fresh(argument.span), false),
        };
        if let Ast::Tuple(items) = &argument.kind
            && self.split_tuple(&input, items.len(), argument.span).is_none()
        {
            self.report_argument_count(&callee, &input, items.len(), argument.span, None);
            input = Ty::Error;
        }
        let mut given = Given::default();
        let callee = self.keep(callee, &mut given);
        let (argument, params) = self.partial_argument(argument, input.clone(), &mut given);

        let (missing, callee_span, argument_span) = (params.ty.clone(), callee.span, argument.span);
        let ty = self.derive(&callee.ty, span, move |body, callee| {
            let Ty::Arrow(arrow) = callee else {
                return body.not_callable(&callee, callee_span, argument_span);
            };
            if !is_checked {
                body.fit(&input, &arrow.input, argument_span);
            }
            Ty::arrow(arrow.kind, missing, arrow.output.clone(), arrow.functors)
        });
        let output = self.derive(&ty, span, |_, ty| {
            if let Ty::Arrow(arrow) = ty { arrow.output.clone() } else { Ty::Error }
        });
        let body = Expr::new(ExprKind::Call(callee.into(), argument.into()), output, span);

        let (id, Given { bindings, captures }) =
            (CallableId(self.items.names.next_member()), given);
        self.closures.push(Closure {
            id,
            origin: Origin::Partial,
            ty: ty.clone(),
            captures,
            params,
            body,
            span,
        });
        let closure = Expr::new(ExprKind::Closure(id), ty, span);
        Expr::after(bindings, closure)
    }

    /// The whole argument, and the pattern that receives its missing parts.
    fn partial_argument(
        &mut self,
        argument: &ast::Expr,
        expected: Ty,
        given: &mut Given,
    ) -> (Expr, Pat) {
        let span = argument.span;
        let Ast::Tuple(items) = &argument.without_parentheses().kind else {
            let parameter = self.locals.temporary("argument", expected, span);
            return (parameter.read(span), parameter.pat());
        };
        let types = self.split_tuple(&expected, items.len(), span).unwrap_or_else(|| {
            let message = format!(
                "expected `{}`, found a tuple of {} items",
                self.type_name(&expected),
                items.len()
            );
            vec![
                self.reject(Diagnostic::error("E0301", message).label(span, "this does not fit"));
                items.len()
            ]
        });
        let (mut parts, mut missing) = (Vec::new(), Vec::new());
        for (item, ty) in items.iter().zip(types) {
            if item.has_hole() {
                let (part, pat) = self.partial_argument(item, ty, given);
                parts.push(part);
                missing.push(pat);
            } else {
                let value = self.check(item, &ty);
                parts.push(self.keep(value, given));
            }
        }
        let params = match <[Pat; 1]>::try_from(missing) {
            Ok([only]) => only,
            Err(several) => Pat::tuple(several, span),
        };
        (Expr::tuple(parts, span), params)
    }

    fn keep(&mut self, value: Expr, given: &mut Given) -> Expr {
        if is_constant(&value) {
            return value;
        }
        let (copy, span) =
            (self.locals.temporary("given", value.ty.clone(), value.span), value.span);
        given.bindings.push(copy.bind(value));
        given.captures.push(copy.id);
        copy.read(span)
    }
}

fn is_constant(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Literal(_) | ExprKind::Callable(..) => true,
        ExprKind::Functor(_, operation) => is_constant(operation),
        _ => false,
    }
}

fn wrong_arrow(expected: CallableKind, span: Span) -> Diagnostic {
    let (wanted, found, written, fix) = match expected {
        CallableKind::Operation => ("an operation", "a function", "->", "=>"),
        CallableKind::Function => ("a function", "an operation", "=>", "->"),
    };
    Diagnostic::error("E0301", format!("expected {wanted}, found {found}"))
        .label(span, format!("a lambda with `{written}` is {found}"))
        .help(format!("write `{fix}` in place of `{written}`"))
}
