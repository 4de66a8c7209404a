//! Calls, and the functors `Adjoint` and `Controlled`.

use obelus_ast::{self as ast, ExprKind as Ast};
use obelus_diagnostics::spelling::counted;
use obelus_diagnostics::{Diagnostic, Span};
use obelus_hir::{CallableKind, Expr, ExprKind, Functor, Functors, Stmt, Ty};

use super::Body;
use super::constraints::{Declared, Reason, Subject};
use super::remedy::{Remedy, with_remedy};
use crate::infer::Subset;

impl Body<'_, '_> {
    pub(super) fn call(&mut self, callee: &ast::Expr, argument: &ast::Expr, span: Span) -> Expr {
        if let Some(faulty) = self.foreign_function(callee, argument, span) {
            return faulty;
        }
        let (first, written) = (self.reported(), argument);
        let (method, callee) = (callee, self.operand(callee));
        if self.reported() > first {
            self.method_call(first, method, argument, span);
        }
        if self.never_yields(&callee) {
            if !argument.has_hole() {
                self.infer(argument);
            }
            return self.unreached(callee, span);
        }
        let argument = match &argument.kind {
            Ast::Tuple(items) if items.last().is_some_and(ast::Expr::is_missing) => {
                let given = items.iter().filter(|item| !item.has_hole()).map(|it| self.infer(it));
                let parts = std::iter::once(callee).chain(given).map(Stmt::of).collect();
                return Expr::after(parts, self.faulty(span));
            }
            Ast::Tuple(items) if self.wraps_single_field(&callee) => match &items[..] {
                [only] => only,
                _ => argument,
            },
            _ => argument,
        };
        if argument.has_hole() {
            return self.partial_application(callee, argument, span);
        }
        let (argument, is_checked) = match self.head(&callee.ty) {
            Ty::Arrow(arrow) => (self.arguments(&callee, argument, &arrow.input), true),
            _ => (self.infer(argument), false),
        };
        if self.reported() > first {
            self.reshape_call(first, &callee, written, &argument);
            self.register_for_qubit(first, &callee, written);
        }
        let (context, subject) = (self.context.clone(), self.subject(&callee));
        let (given, given_span) = (argument.ty.clone(), argument.span);
        let ty = self.derive(&callee.ty, span, move |body, callee| {
            let Ty::Arrow(arrow) = callee else {
                return body.not_callable(&callee, subject.span, given_span);
            };
            if !is_checked {
                body.fit(&given, &arrow.input, given_span);
            }
            if arrow.kind == CallableKind::Operation {
                body.require_operation(&context, span, "call an operation");
                for (want, reason) in &context.demands {
                    body.constrain(
                        Subset { have: arrow.functors, want: *want },
                        subject,
                        reason.clone(),
                    );
                }
            }
            arrow.output.clone()
        });
        Expr::new(ExprKind::Call(callee.into(), argument.into()), ty, span)
    }

    fn arguments(&mut self, callee: &Expr, argument: &ast::Expr, input: &Ty) -> Expr {
        if self.wraps_single_field(callee)
            && let Some(field) = self.single_field_argument(argument, input)
        {
            return field;
        }
        let expected = match self.head(input) {
            Ty::Infer(_) | Ty::Error => return self.check(argument, input),
            Ty::Tuple(items) => items.len(),
            _ => 1,
        };
        match (&argument.kind, &argument.without_parentheses().kind) {
            (Ast::Tuple(items), _) if items.len() != expected => {
                let remedy = self.regrouped(callee, input, items);
                self.report_argument_count(callee, input, items.len(), argument.span, remedy);
                self.check(argument, &Ty::Error)
            }
            (_, Ast::Tuple(_)) => self.check(argument, input),
            _ if expected == 1 => self.check(argument, input),
            _ => {
                let mut only = self.operand(argument);
                if self.vintage.converts() {
                    only = self.converted(only, input);
                }
                match self.head(&only.ty) {
                    Ty::Tuple(_) | Ty::Infer(_) | Ty::Error | Ty::Udt(..) => {
                        _ = self.coerce(&only, input)
                    }
                    found => {
                        let remedy = self.plain_measurement(callee, &found);
                        self.report_argument_count(callee, input, 1, argument.span, remedy);
                    }
                }
                only
            }
        }
    }

    pub(super) fn report_argument_count(
        &mut self,
        callee: &Expr,
        input: &Ty,
        given: usize,
        span: Span,
        remedy: Option<Remedy>,
    ) {
        let expected = if let Ty::Tuple(items) = self.head(input) { items.len() } else { 1 };
        let name = self.mention(callee.span, "this callable");
        let message =
            format!("{name} takes {}, but is given {given}", counted(expected, "argument"));
        let mut error = Diagnostic::error("E0302", message)
            .label(span, format!("expected `{}`", self.type_name(input)));
        if let Some(Declared::Operation(id)) = self.subject(callee).declaration {
            error = error.label(self.items.names[id].name.span, "declared here");
        }
        if is_controlled(callee) {
            error = error
                .help("pass an array of control qubits, then the other arguments as one tuple");
        }
        self.report(with_remedy(error, remedy));
    }

    pub(super) fn not_callable(&mut self, ty: &Ty, span: Span, argument: Span) -> Ty {
        let error = Diagnostic::error(
            "E0303",
            format!("{} cannot be called", self.mention(span, "this value")),
        )
        .label(span, format!("this is `{}`", self.type_name(ty)));
        let text = self.quote(span).unwrap_or("…");
        let remedy = match ty {
            Ty::Udt(id, arguments) if matches!(self.wrapped(*id, arguments), Ty::Arrow(_)) => Some(
                Remedy::new(format!("unwrap it first: `{text}!(…)`"), self.with_suffix(span, "!")),
            ),
            Ty::Array(_) => {
                let fix = self.other_brackets(span, argument, ["(", ")"], ["[", "]"]);
                Some(Remedy::new(format!("an array is indexed with brackets: `{text}[…]`"), fix))
            }
            _ => None,
        };
        self.reject(with_remedy(error, remedy))
    }

    pub(super) fn functor(&mut self, functor: Functor, operation: &ast::Expr, span: Span) -> Expr {
        if let Some(faulty) = self.functor_round_call(functor, operation, span) {
            return faulty;
        }
        let operation = self.operand(operation);
        if self.never_yields(&operation) {
            return self.unreached(operation, span);
        }
        let subject = self.subject(&operation);
        let ty = self.derive(&operation.ty, span, move |body, ty| {
            let arrow = match &ty {
                Ty::Arrow(arrow) if arrow.kind == CallableKind::Operation => arrow,
                _ => return body.not_an_operation(functor, &ty, subject.span),
            };
            let subset = Subset { have: arrow.functors, want: Functors::Known(functor.into()) };
            body.constrain(subset, subject, Reason::Applied(span));
            // Where the functor is missing, that is the better error.
            if subset.is_trivial() || matches!(body.head(&arrow.output), Ty::Infer(_)) {
                body.require_unit_result(&arrow.output, subject);
            }
            match functor {
                Functor::Adjoint => ty,
                Functor::Controlled => {
                    let input = Ty::Tuple([Ty::array(Ty::Qubit), arrow.input.clone()].into());
                    Ty::arrow(arrow.kind, input, arrow.output.clone(), arrow.functors)
                }
            }
        });
        Expr::new(ExprKind::Functor(functor, operation.into()), ty, span)
    }

    fn require_unit_result(&mut self, output: &Ty, subject: Subject) {
        self.default_to(output, Ty::unit(), subject.span);
        // A declared operation has been told already.
        if !matches!(subject.declaration, Some(Declared::Operation(_)))
            && !matches!(self.head(output), Ty::Infer(_))
        {
            self.check_unit_result(output, subject.span);
        }
    }

    pub(super) fn check_unit_result(&mut self, output: &Ty, span: Span) -> bool {
        let is_unit = self.head(output).is_unit() || self.head(output) == Ty::Error;
        if !is_unit {
            let error = Diagnostic::error(
                "E0405",
                "an operation must return `Unit` to be inverted or controlled",
            );
            let label = format!("this returns `{}`", self.type_name(output));
            self.report(error.label(span, label));
        }
        is_unit
    }

    fn not_an_operation(&mut self, functor: Functor, ty: &Ty, span: Span) -> Ty {
        let error = Diagnostic::error("E0402", format!("`{functor:?}` applies only to operations"))
            .label(span, format!("this is `{}`", self.type_name(ty)));
        let remedy = match ty {
            Ty::Arrow(_) => Some(Remedy::new(
                "a function has no quantum effect to invert or control: call it as it is",
                None,
            )),
            Ty::Udt(..) => Some(self.unwrap_it("unwrap it first", span)),
            _ => None,
        };
        self.reject(with_remedy(error, remedy))
    }
}

pub(super) fn is_controlled(callee: &Expr) -> bool {
    match &callee.kind {
        ExprKind::Functor(Functor::Controlled, _) => true,
        ExprKind::Functor(Functor::Adjoint, inner) => is_controlled(inner),
        _ => false,
    }
}
