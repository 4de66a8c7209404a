//! The operators of `Complex`, as arithmetic on its two parts.

use obelus_diagnostics::Span;

use super::builder::Builder;
use crate::{BinaryOp, Bounds, Native, Op, Operand, TypeId, UnaryOp};

type Parts = [Operand; 2];

impl Builder<'_, '_> {
    pub fn negate_complex(&mut self, value: Operand, span: Span) -> Operand {
        let negate = Op::Unary(UnaryOp::Negate);
        let parts = self.parts(value, span);
        let parts = parts.map(|it| self.compute(negate.clone(), vec![it], TypeId::DOUBLE, span));
        self.tuple(parts.into(), span)
    }

    pub fn complex(&mut self, op: BinaryOp, left: Operand, right: Operand, span: Span) -> Operand {
        let (left, right) = (self.parts(left, span), self.parts(right, span));
        let parts = match op {
            BinaryOp::Multiply => self.product(left, right, span),
            BinaryOp::Divide => self.quotient(left, right, span),
            BinaryOp::Power => {
                let ty = self.types().intern(crate::Type::Tuple(vec![TypeId::DOUBLE; 2]));
                let args = [left, right].concat();
                return self.compute(Op::Native(Native::ComplexPower), args, ty, span);
            }
            _ => [0, 1].map(|part| self.real(op, [left[part], right[part]], span)),
        };
        self.tuple(parts.into(), span)
    }

    fn product(&mut self, [a, b]: Parts, [c, d]: Parts, span: Span) -> Parts {
        [
            self.two_products(BinaryOp::Subtract, [[a, c], [b, d]], span),
            self.two_products(BinaryOp::Add, [[a, d], [b, c]], span),
        ]
    }

    fn quotient(&mut self, [a, b]: Parts, [c, d]: Parts, span: Span) -> Parts {
        let norm = self.two_products(BinaryOp::Add, [[c, c], [d, d]], span);
        let scaled = [
            self.two_products(BinaryOp::Add, [[a, c], [b, d]], span),
            self.two_products(BinaryOp::Subtract, [[b, c], [a, d]], span),
        ];
        scaled.map(|part| self.real(BinaryOp::Divide, [part, norm], span))
    }

    fn two_products(&mut self, op: BinaryOp, pairs: [Parts; 2], span: Span) -> Operand {
        let products = pairs.map(|pair| self.real(BinaryOp::Multiply, pair, span));
        self.real(op, products, span)
    }

    fn real(&mut self, op: BinaryOp, operands: Parts, span: Span) -> Operand {
        self.compute(Op::Binary(op, Bounds::Modern), operands.into(), TypeId::DOUBLE, span)
    }

    fn parts(&mut self, value: Operand, span: Span) -> Parts {
        [0, 1].map(|part| self.field(value, part, span))
    }
}
