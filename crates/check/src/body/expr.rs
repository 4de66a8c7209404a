//! Sends each kind of expression to its rule, and holds the rules of the simple ones.

use obelus_ast::{self as ast, ExprKind as Ast, StringPart};
use obelus_diagnostics::{Diagnostic, Span};
use obelus_hir::{Expr, ExprKind, Literal, Ty};

use super::Body;

impl Body<'_, '_> {
    /// Checks an expression that must fit `expected`.
    pub(super) fn check(&mut self, expr: &ast::Expr, expected: &Ty) -> Expr {
        ast::descend(|| self.check_kind(expr, expected))
    }

    fn check_kind(&mut self, expr: &ast::Expr, expected: &Ty) -> Expr {
        let span = expr.span;
        let kind = match (&expr.kind, self.head(expected)) {
            (Ast::Paren(inner), _) => return self.check(inner, expected),
            (Ast::Tuple(items), Ty::Tuple(types)) if items.len() == types.len() => {
                let (first, mismatches) = (self.reported(), self.mismatches.len());
                let checked = self.check_items(items.iter().zip(&*types));
                if self.mismatches.len() >= mismatches + 2 {
                    self.wrong_order((first, mismatches), items, &checked, &types);
                }
                ExprKind::Tuple(checked)
            }
            (Ast::Array(items), Ty::Array(element)) => {
                ExprKind::Array(self.check_items(items.iter().map(|item| (item, &*element))))
            }
            (Ast::ArrayRepeat { value, size }, Ty::Array(element)) => ExprKind::ArrayRepeat {
                value: self.check(value, &element).into(),
                size: self.check(size, &Ty::Int).into(),
            },
            (Ast::Block(block), _) => ExprKind::Block(self.block(block, expected)),
            (Ast::If { arms, otherwise: Some(last) }, _) => {
                self.if_chain(arms, Some(last), expected)
            }
            (Ast::Conditional(condition, then, otherwise), _) => {
                self.conditional(condition, then, otherwise, expected)
            }
            (Ast::Conjugate { within, apply }, _) => {
                self.conjugation(within, apply, expected, span)
            }
            (Ast::Parallel { limit, body }, _) => {
                return self.parallel(limit.as_deref(), body, expected, span);
            }
            (Ast::Return(_) | Ast::Fail(_) | Ast::Break | Ast::Continue, _) => {
                self.jump(expr, expected)
            }
            (other, head) => {
                let checked = match other {
                    Ast::Lambda { kind, params, body } => {
                        self.lambda(*kind, params, body, &head, span)
                    }
                    Ast::Unwrap(_) if self.only_item(&head).is_some() => {
                        let unwrapped = self.infer(expr);
                        self.as_single_item(expr, unwrapped)
                    }
                    Ast::NewArray { .. } => {
                        let is_decided = matches!(&head, Ty::Array(it) if !matches!(self.head(it), Ty::Infer(_)));
                        self.new_array(expr, is_decided)
                    }
                    _ => self.infer(expr),
                };
                return self.fitted(checked, expected);
            }
        };
        Expr::new(kind, expected.clone(), span)
    }

    pub(super) fn fitted(&mut self, mut value: Expr, expected: &Ty) -> Expr {
        if self.vintage.converts() {
            value = self.converted(value, expected);
        }
        if !self.coerce(&value, expected) {
            value.ty = Ty::Error;
        }
        value
    }

    /// Checks an expression of which nothing is expected.
    pub(super) fn infer(&mut self, expr: &ast::Expr) -> Expr {
        ast::descend(|| self.infer_kind(expr))
    }

    fn infer_kind(&mut self, expr: &ast::Expr) -> Expr {
        let span = expr.span;
        let unit = |kind| Expr::new(kind, Ty::unit(), span);
        match &expr.kind {
            Ast::Literal(literal) => self.literal(literal, span),
            Ast::Interpolated(parts) => {
                let outer = std::mem::replace(&mut self.is_in_hole, true);
                let parts = parts.iter().map(|part| match part {
                    StringPart::Text(text) => StringPart::Text(text.clone()),
                    StringPart::Hole(hole) => StringPart::Hole(self.infer(hole)),
                });
                let parts = parts.collect();
                self.is_in_hole = outer;
                Expr::new(ExprKind::Interpolated(parts), Ty::String, span)
            }
            Ast::Name(_) | Ast::Field(..) => self.path(expr, None),
            Ast::TypeArguments(callable, types) => {
                Expr { span, ..self.path(callable, Some(types)) }
            }
            Ast::Hole => {
                let error = Diagnostic::error("E0315", "`_` has no value");
                self.report(
                    error.label(span, "it can only stand for a missing argument of a call"),
                );
                self.faulty(span)
            }
            Ast::Paren(inner) => self.infer(inner),
            Ast::Tuple(items) => {
                Expr::tuple(items.iter().map(|item| self.infer(item)).collect(), span)
            }
            Ast::Array(_) | Ast::ArrayRepeat { .. } => {
                let expected = Ty::array(self.table.fresh(span));
                self.check(expr, &expected)
            }
            Ast::NewArray { .. } => self.new_array(expr, false),
            Ast::NewStruct { name, type_arguments, base, fields } => {
                self.new_struct((name, type_arguments), base.as_deref(), fields, span)
            }
            Ast::NamedItem(record, name) => {
                let record = self.infer(record);
                self.field(record, name, span)
            }
            Ast::Unwrap(record) => self.unwrap(record, span),
            Ast::Index(array, index) => {
                let (array, index) = (self.operand(array), self.operand(index));
                self.index(array, index, span)
            }
            Ast::Update { record, index, value } => {
                let record = self.infer(record);
                self.update(record, index, value, span)
            }
            Ast::Range { start, step, end } => {
                let ty = match (start.is_some(), end.is_some()) {
                    (true, true) => Ty::Range,
                    (has_start, has_end) => Ty::OpenRange { has_start, has_end },
                };
                let [start, step, end] = [start, step, end]
                    .map(|part| part.as_ref().map(|part| Box::new(self.check(part, &Ty::Int))));
                Expr::new(ExprKind::Range { start, step, end }, ty, span)
            }
            Ast::Call(callee, argument) => match self.early_grouping(expr) {
                Some(regrouped) => self.infer(&regrouped),
                None => self.call(callee, argument, span),
            },
            Ast::Functor(functor, operation) => self.functor(*functor, operation, span),
            Ast::Unary(op, operand) => {
                let operand = self.operand(operand);
                self.default_operand(&operand);
                let ty = self.unary_type(*op, &operand.ty, operand.span);
                Expr::new(ExprKind::Unary(*op, operand.into()), ty, span)
            }
            Ast::Binary(op, left, right) => self.complex_literal(expr).unwrap_or_else(|| {
                let left = self.operand(left);
                self.binary(*op, left, right, span)
            }),
            Ast::Assign { target, value } => self.assign(target, None, value, span),
            Ast::AssignOp { op, target, value } => self.assign(target, Some(*op), value, span),
            Ast::AssignUpdate { target, index, value } => {
                self.assign_update(target, index, value, span)
            }
            Ast::Lambda { kind, params, body } => {
                self.lambda(*kind, params, body, &Ty::unit(), span)
            }
            Ast::If { arms, otherwise: None } => unit(self.if_chain(arms, None, &Ty::unit())),
            Ast::Control { arms, otherwise } => unit(self.control(arms, otherwise.as_ref(), span)),
            Ast::For { pat, iterable, body } => unit(self.for_loop(pat, iterable, body)),
            Ast::While { condition, body } => unit(self.while_loop(condition, body)),
            Ast::Repeat { body, until, fixup } => {
                unit(self.repeat_loop(body, until, fixup.as_ref()))
            }
            Ast::Block(_)
            | Ast::If { .. }
            | Ast::Conditional(..)
            | Ast::Conjugate { .. }
            | Ast::Parallel { .. }
            | Ast::Return(_)
            | Ast::Fail(_)
            | Ast::Break
            | Ast::Continue => {
                let expected = self.table.fresh(span);
                self.check(expr, &expected)
            }
            Ast::Error => {
                self.unreadable.push(span);
                self.faulty(span)
            }
        }
    }

    fn literal(&mut self, literal: &Literal, span: Span) -> Expr {
        let ty = match literal {
            Literal::Int(_) => Ty::Int,
            Literal::BigInt(_) => Ty::BigInt,
            Literal::Double(_) => Ty::Double,
            Literal::Imaginary(part) => return self.complex([0.0, *part], span),
            Literal::Bool(_) => Ty::Bool,
            Literal::Result(_) => Ty::Result,
            Literal::Pauli(_) => Ty::Pauli,
            Literal::String(_) => {
                self.lint_holes(span);
                Ty::String
            }
        };
        Expr::new(ExprKind::Literal(literal.clone()), ty, span)
    }

    /// `1.0 + 2.0i` is one literal, since no operator mixes `Double` and `Complex`.
    fn complex_literal(&mut self, expr: &ast::Expr) -> Option<Expr> {
        /// The number, and which part of a complex one it is.
        fn term(expr: &ast::Expr) -> Option<(f64, usize)> {
            match &expr.kind {
                Ast::Literal(Literal::Double(value)) => Some((*value, 0)),
                Ast::Literal(Literal::Imaginary(value)) => Some((*value, 1)),
                Ast::Unary(ast::UnaryOp::Plus, operand) | Ast::Paren(operand) => term(operand),
                Ast::Unary(ast::UnaryOp::Negate, operand) => {
                    term(operand).map(|(value, part)| (-value, part))
                }
                _ => None,
            }
        }
        let (sign, left, right) = match &expr.kind {
            Ast::Binary(ast::BinaryOp::Add, left, right) => (1.0, term(left)?, term(right)?),
            Ast::Binary(ast::BinaryOp::Subtract, left, right) => (-1.0, term(left)?, term(right)?),
            _ => return None,
        };
        let mut parts = [0.0; 2];
        (parts[left.1], parts[right.1]) = (left.0, sign * right.0);
        (left.1 != right.1).then(|| self.complex(parts, expr.span))
    }

    fn complex(&mut self, parts: [f64; 2], span: Span) -> Expr {
        let parts = parts.map(|part| self.literal(&Literal::Double(part), span));
        Expr::new(
            ExprKind::Wrap(Expr::tuple(parts.into(), span).into()),
            self.items.complex(span),
            span,
        )
    }
}
