//! Types a `control` statement. Its conditions are taken apart later, in `rules::condition`.

use obelus_ast::{self as ast, ExprKind as Ast};
use obelus_diagnostics::Span;
use obelus_hir::{
    Condition, ConditionKind, Control, ControlArm, Expr, ExprKind, FunctorSet, Functors, Operand,
    Ty,
};

use super::Body;
use super::constraints::{Context, Reason};
use crate::rules::quantum_operand;

impl Body<'_, '_> {
    pub(super) fn control(
        &mut self,
        arms: &[(ast::Expr, ast::Block)],
        otherwise: Option<&ast::Block>,
        span: Span,
    ) -> ExprKind {
        let keyword = Span { end: span.start + "control".len() as u32, ..span };
        self.require_operation(&self.context.clone(), keyword, "use `control`");
        let mut context = Context { function: None, demands: self.context.demands.clone() };
        context.demands.retain(|(_, reason)| !matches!(reason, Reason::Control(_)));
        context.demands.push((Functors::Known(FunctorSet::CTL), Reason::Control(keyword)));

        let written = arms.iter().map(|(condition, block)| (Some(condition), block));
        let arms = written.chain(otherwise.map(|block| (None, block))).map(|(condition, block)| {
            let condition = condition.map(|condition| {
                // A call of an operation in a condition has an error of its own.
                let whole = self.with_context(Context::default(), |this| this.condition(condition));
                Condition {
                    span: condition.span,
                    is_boolean: true,
                    kind: ConditionKind::Operand(Operand::Classical, whole.into()),
                }
            });
            let controls = self.locals.temporary("condition", Ty::array(Ty::Qubit), keyword);
            ControlArm {
                condition,
                controls,
                block: self.with_context(context.clone(), |this| this.optional_block(block)),
            }
        });
        ExprKind::Control(Box::new(Control { arms: arms.collect(), enclosing: Vec::new() }))
    }

    /// An operator with a quantum operand gets the type `Qubit`, which marks it as quantum too.
    fn condition(&mut self, expr: &ast::Expr) -> Expr {
        ast::descend(|| self.condition_kind(expr))
    }

    fn condition_kind(&mut self, expr: &ast::Expr) -> Expr {
        let span = expr.span;
        match &expr.kind {
            Ast::Paren(inner) => self.condition(inner),
            &Ast::Unary(op, ref operand) => {
                let (operand, operand_span) = (self.condition(operand), operand.span);
                let ty =
                    self.derive_from_operand(&operand.ty, span, move |body, ty, is_quantum| {
                        if is_quantum { Ty::Qubit } else { body.unary_type(op, &ty, operand_span) }
                    });
                Expr::new(ExprKind::Unary(op, operand.into()), ty, span)
            }
            &Ast::Binary(op, ref left, ref right) => {
                let (left, right) = (self.condition(left), self.condition(right));
                let (left_span, right_ty, right_span) = (left.span, right.ty.clone(), right.span);
                let ty = self.derive_from_operand(&left.ty, span, move |body, left, is_quantum| {
                    if is_quantum {
                        return Ty::Qubit;
                    }
                    body.derive_from_operand(&right_ty, span, move |body, right, is_quantum| {
                        match is_quantum {
                            true => Ty::Qubit,
                            false => body.binary_type(op, (&left, left_span), (&right, right_span)),
                        }
                    })
                });
                Expr::new(ExprKind::Binary(op, left.into(), right.into()), ty, span)
            }
            _ => self.infer(expr),
        }
    }

    /// As [`Body::derive`], once it is known whether the operand is quantum.
    fn derive_from_operand(
        &mut self,
        ty: &Ty,
        span: Span,
        rule: impl FnOnce(&mut Body<'_, '_>, Ty, bool) -> Ty + 'static,
    ) -> Ty {
        self.derive(ty, span, move |body, ty| match ty {
            Ty::Array(element) => {
                body.default_to(&element, Ty::Qubit, span);
                body.derive(&element, span, |body, element| {
                    let is_quantum = element == Ty::Qubit;
                    rule(body, Ty::array(element), is_quantum)
                })
            }
            other => {
                let is_quantum = quantum_operand(&other, &*body.items).is_some();
                rule(body, other, is_quantum)
            }
        })
    }
}
