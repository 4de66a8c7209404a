//! Complex numbers, as arithmetic on their two parts.

use obelus_hir::BinaryOp::{self, *};
use obelus_hir::{Expr, Ty};

use super::Reader;
use super::numbers::{magnitude, negated, with_double};
use crate::emit::{self, binary, choose, double, field};

pub fn pair(real: Expr, imaginary: Expr) -> Expr {
    let span = real.span;
    emit::tuple(vec![real, imaginary], span)
}

/// `a * b op c * d`
fn products(op: BinaryOp, [a, b, c, d]: [&Expr; 4]) -> Expr {
    binary(op, binary(Multiply, a.clone(), b.clone()), binary(Multiply, c.clone(), d.clone()))
}

impl Reader<'_> {
    pub(super) fn with_parts(
        &mut self,
        value: Expr,
        compute: impl FnOnce(&mut Self, [Expr; 2]) -> Expr,
    ) -> Expr {
        self.sharing([value], |this, [value]| compute(this, [0, 1].map(|at| field(&value, at))))
    }

    /// For `+`, `-`, `*`, `/`, `**`, `==` and `!=`.
    pub(super) fn on_complex(&mut self, op: BinaryOp, operands: [Expr; 2]) -> Expr {
        self.sharing(operands, |this, [left, right]| {
            let [a, b, c, d] =
                [(&left, 0), (&left, 1), (&right, 0), (&right, 1)].map(|(it, at)| field(it, at));
            match op {
                Add | Subtract => pair(binary(op, a, c), binary(op, b, d)),
                Multiply => {
                    pair(products(Subtract, [&a, &c, &b, &d]), products(Add, [&a, &d, &b, &c]))
                }
                Divide => {
                    let over = |it| binary(Divide, it, products(Add, [&c, &c, &d, &d]));
                    pair(
                        over(products(Add, [&a, &c, &b, &d])),
                        over(products(Subtract, [&b, &c, &a, &d])),
                    )
                }
                Equal => binary(And, binary(op, a, c), binary(op, b, d)),
                NotEqual => binary(Or, binary(op, a, c), binary(op, b, d)),
                _ => this.complex_power([a, b], right),
            }
        })
    }

    fn complex_power(&mut self, [a, b]: [Expr; 2], power: Expr) -> Expr {
        let (norm, span) = (products(Add, [&a, &a, &b, &b]), a.span);
        let size = with_double(Divide, self.real("Log", norm.clone()), 2.0);
        let logarithm = pair(size, self.library.function("ArcTan2", vec![b, a], Ty::Double));
        let exponent = self.on_complex(Multiply, [power.clone(), logarithm]);
        let is_zero = |at| with_double(Equal, field(&power, at), 0.0);
        let of_zero =
            choose(binary(And, is_zero(0), is_zero(1)), double(1.0, span), double(0.0, span));
        choose(
            with_double(Equal, norm, 0.0),
            pair(of_zero, double(0.0, span)),
            self.complex_exp(exponent),
        )
    }

    pub(super) fn complex_exp(&mut self, value: Expr) -> Expr {
        self.with_parts(value, |this, [real, imaginary]| {
            let [real, imaginary] = ["Cos", "Sin"].map(|part| {
                binary(
                    Multiply,
                    this.real("ExpD", real.clone()),
                    this.real(part, imaginary.clone()),
                )
            });
            pair(real, imaginary)
        })
    }

    /// The larger part is found first, so that nothing cancels.
    pub(super) fn complex_sqrt(&mut self, value: Expr) -> Expr {
        self.with_parts(value, |this, [a, b]| {
            let size = this.real("Sqrt", products(Add, [&a, &a, &b, &b]));
            let larger =
                this.real("Sqrt", with_double(Divide, binary(Add, size, magnitude(&a)), 2.0));
            this.sharing([larger], |_, [larger]| {
                let other = |it| binary(Divide, it, with_double(Multiply, larger.clone(), 2.0));
                let signed = choose(
                    with_double(Less, b.clone(), 0.0),
                    negated(larger.clone()),
                    larger.clone(),
                );
                let (right, left) =
                    (pair(larger.clone(), other(b.clone())), pair(other(magnitude(&b)), signed));
                let root = choose(with_double(Less, a.clone(), 0.0), left, right);
                choose(with_double(Equal, larger, 0.0), pair(a, b), root)
            })
        })
    }
}
