//! Unary and binary operators.

use obelus_ast as ast;
use obelus_diagnostics::{Diagnostic, Span};
use obelus_hir::{BinaryOp, Expr, ExprKind, Stmt, Ty, UnaryOp};

use super::Body;
use super::remedy::{Remedy, with_remedy};
use crate::items::Class;

impl Body<'_, '_> {
    pub(super) fn unary_type(&mut self, op: UnaryOp, operand: &Ty, span: Span) -> Ty {
        let class = match op {
            UnaryOp::Not => {
                self.fit(operand, &Ty::Bool, span);
                return Ty::Bool;
            }
            UnaryOp::Negate | UnaryOp::Plus => Class::Signed,
            UnaryOp::BitNot => Class::Integral,
        };
        if self.require_class(operand, class, Some(op.symbol()), span) {
            operand.clone()
        } else {
            Ty::Error
        }
    }

    pub(super) fn binary(
        &mut self,
        op: BinaryOp,
        left: Expr,
        right: &ast::Expr,
        span: Span,
    ) -> Expr {
        self.default_operand(&left);
        if right.is_missing() {
            return Expr::after(vec![Stmt::of(left)], self.faulty(span));
        }
        let before = self.diverged;
        let right = self.operand(right);
        if matches!(op, BinaryOp::And | BinaryOp::Or) {
            self.diverged = before;
        }
        if self.vintage.converts() {
            let [left, right] = self.promoted(op, [left, right]);
            return self.combine(op, left, right, span);
        }
        self.combine(op, left, right, span)
    }

    pub(super) fn combine(&mut self, op: BinaryOp, left: Expr, right: Expr, span: Span) -> Expr {
        let ty = self.binary_type(op, (&left.ty, left.span), (&right.ty, right.span));
        Expr::new(ExprKind::Binary(op, left.into(), right.into()), ty, span)
    }

    pub(super) fn binary_type(
        &mut self,
        op: BinaryOp,
        left: (&Ty, Span),
        right: (&Ty, Span),
    ) -> Ty {
        use BinaryOp::*;
        let class = match op {
            And | Or => {
                self.fit(left.0, &Ty::Bool, left.1);
                self.fit(right.0, &Ty::Bool, right.1);
                return Ty::Bool;
            }
            Equal | NotEqual => Class::Eq,
            Less | LessOrEqual | Greater | GreaterOrEqual => Class::Ordered,
            Add => Class::Add,
            Subtract => Class::Sub,
            Multiply => Class::Mul,
            Divide => Class::Div,
            Modulo => Class::Mod,
            BitAnd | BitOr | BitXor | ShiftLeft | ShiftRight => Class::Integral,
            Power => return self.power_type(left, right),
        };
        let is_comparison = matches!(class, Class::Eq | Class::Ordered);
        // Two arrays of operations join with the functors that they share.
        let operand = match self.head(left.0) {
            Ty::Array(_) if op == Add => self.widen(left.0, left.1),
            other => other,
        };
        let is_valid = self.require_class(&operand, class, Some(op.symbol()), left.1)
            && match op {
                ShiftLeft | ShiftRight => self.fit(right.0, &Ty::Int, right.1),
                _ => self.same_operands(op, (&operand, left.1), right),
            };
        match (is_comparison, is_valid) {
            (true, _) => Ty::Bool,
            // In `2 * unknown`, it may well be the 2 that has the wrong type.
            (false, true) if self.head(right.0) != Ty::Error => operand,
            (false, _) => Ty::Error,
        }
    }

    /// A type that `ty` fits, and that other operations may fit too.
    pub(super) fn widen(&mut self, ty: &Ty, span: Span) -> Ty {
        let wide = self.table.fresh(span);
        self.fit(ty, &wide, span);
        wide
    }

    fn power_type(&mut self, base: (&Ty, Span), exponent: (&Ty, Span)) -> Ty {
        if (self.head(base.0), self.head(exponent.0)) == (Ty::Int, Ty::Double) {
            self.fit(base.0, &Ty::Double, base.1);
            return Ty::Error;
        }
        let (base_span, (power, power_span)) = (base.1, (exponent.0.clone(), exponent.1));
        self.when_known(base.0, move |body, base| match body.exponent_of(&base) {
            Some(expected) => _ = body.fit(&power, &expected, power_span),
            None => body.report_class(&base, &Class::Exp(Ty::Int), Some("^"), base_span),
        });
        base.0.clone()
    }

    fn same_operands(&mut self, op: BinaryOp, left: (&Ty, Span), right: (&Ty, Span)) -> bool {
        let (a, b) = (self.head(left.0), self.head(right.0));
        let is_quantum = |ty: &Ty| {
            *ty == Ty::Qubit || matches!(ty, Ty::Array(item) if self.head(item) == Ty::Qubit)
        };
        let is_bit = |span| matches!(self.text(span), "0" | "1" | "true" | "false");
        let remedy = match (&a, &b) {
            (Ty::Int, Ty::Double | Ty::BigInt) | (Ty::Qubit, Ty::Result) => {
                self.remedy(&a, &b, left.1)
            }
            (Ty::Double | Ty::BigInt, Ty::Int) | (Ty::Result, Ty::Qubit) => {
                self.remedy(&b, &a, right.1)
            }
            (Ty::Int | Ty::Bool, Ty::Result) if is_bit(left.1) && op != BinaryOp::Add => {
                self.remedy(&a, &b, left.1)
            }
            (Ty::Qubit, Ty::Bool) => self.remedy(&a, &Ty::Result, left.1),
            (_, Ty::Int) if is_quantum(&a) => {
                let is_one_bit = a == Ty::Qubit && is_bit(right.1);
                let fix = is_one_bit.then(|| self.passed_to(left.1, ("Intrinsic", "M"))).flatten();
                Some(Remedy::new(
                    "qubits are numbers only in the condition of `control`; elsewhere, measure them first",
                    fix,
                ))
            }
            (_, Ty::Array(item)) if is_quantum(&a) && self.head(item) == Ty::Result => {
                self.remedy(&a, &b, left.1)
            }
            _ => return self.fit(right.0, left.0, right.1),
        };
        let (a, b) = (self.type_name(&a), self.type_name(&b));
        let error =
            Diagnostic::error("E0301", format!("`{}` cannot mix `{a}` and `{b}`", op.symbol()))
                .label(left.1, format!("this is `{a}`"))
                .label(right.1, format!("this is `{b}`"));
        let mut error = with_remedy(error, remedy);
        // In `total += 0.5` the left side is a variable to assign, which no conversion can be.
        let rest = self.text_around(left.1).1.trim_start().strip_prefix(op.symbol());
        if rest.is_some_and(|it| it.starts_with('=')) {
            error.fixes.retain(|fix| fix.edits[0].span.start > left.1.end);
        }
        self.report(error);
        false
    }
}
