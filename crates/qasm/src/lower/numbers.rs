//! Arithmetic at a given width, on values that are held in 64 bits.

use std::f64::consts::TAU;

use obelus_hir::BinaryOp::{self, *};
use obelus_hir::{Expr, Ty, UnaryOp};

use super::Reader;
use crate::emit::{self, binary, choose, double, int};
use crate::types::Type;

pub fn with_int(op: BinaryOp, value: Expr, constant: i64) -> Expr {
    let span = value.span;
    binary(op, value, int(constant, span))
}

pub fn with_double(op: BinaryOp, value: Expr, constant: f64) -> Expr {
    let span = value.span;
    binary(op, value, double(constant, span))
}

pub fn negated(value: Expr) -> Expr {
    emit::unary(UnaryOp::Negate, value)
}

/// The absolute value. `value` is copied, so it must have been shared.
pub fn magnitude(value: &Expr) -> Expr {
    choose(with_double(Less, value.clone(), 0.0), negated(value.clone()), value.clone())
}

fn two_to(power: i32) -> f64 {
    f64::from_bits(((1023 + power) as u64) << 52)
}

/// Keeps the bits that an `int`, a `uint` or an `angle` has.
pub fn wrapped(value: Expr, ty: &Type) -> Expr {
    match *ty {
        Type::Int(width @ ..64) => {
            let spare = i64::from(64 - width);
            with_int(ShiftRight, with_int(ShiftLeft, value, spare), spare)
        }
        Type::Uint(width @ ..64) | Type::Angle(width @ ..64) => {
            with_int(BitAnd, value, i64::MAX >> (63 - width))
        }
        _ => value,
    }
}

/// Whether its highest bit is one of the number, where the machine sees a sign.
pub fn is_full(ty: &Type) -> bool {
    matches!(ty, Type::Uint(64) | Type::Angle(64))
}

impl Reader<'_> {
    pub(super) fn real(&mut self, name: &'static str, argument: Expr) -> Expr {
        self.library.function(name, vec![argument], Ty::Double)
    }

    fn truncated(&mut self, value: Expr) -> Expr {
        self.library.function("Truncate", vec![value], Ty::Int)
    }

    pub(super) fn integer_as_float(&mut self, value: Expr, ty: &Type) -> Expr {
        if !is_full(ty) {
            return self.real("IntAsDouble", value);
        }
        // Both halves are exact, so the sum is rounded once.
        self.sharing([value], |this, [value]| {
            let high = with_int(BitAnd, with_int(ShiftRight, value.clone(), 32), 0xFFFF_FFFF);
            let high = with_double(Multiply, this.real("IntAsDouble", high), two_to(32));
            binary(Add, high, this.real("IntAsDouble", with_int(BitAnd, value, 0xFFFF_FFFF)))
        })
    }

    pub(super) fn float_as_integer(&mut self, value: Expr, ty: &Type) -> Expr {
        if !is_full(ty) {
            return wrapped(self.truncated(value), ty);
        }
        self.sharing([value], |this, [value]| {
            let is_high = with_double(GreaterOrEqual, value.clone(), two_to(63));
            this.truncated(choose(is_high, with_double(Subtract, value.clone(), two_to(64)), value))
        })
    }

    /// The nearest `float[width]`, with ties to even.
    pub(super) fn narrowed(&mut self, value: Expr, width: u32) -> Expr {
        let (digits, highest) = match width {
            16 => (11, 15),
            32 => (24, 127),
            _ => return value,
        };
        self.sharing([value], |this, [value]| {
            // Adding a large number rounds away the low digits, and Veltkamp's split the rest.
            let large = 1.5 * two_to(54 - highest - digits);
            let subnormal = with_double(Subtract, with_double(Add, value.clone(), large), large);
            let scaled = with_double(Multiply, value.clone(), two_to(53 - digits) + 1.0);
            let normal = this.sharing([scaled], |_, [scaled]| {
                binary(Subtract, scaled.clone(), binary(Subtract, scaled, value.clone()))
            });
            let bound = two_to(highest + 1) - two_to(highest - digits);
            let infinite = with_double(Multiply, value.clone(), f64::INFINITY);
            let finite = choose(
                with_double(Less, magnitude(&value), two_to(1 - highest)),
                subnormal,
                normal,
            );
            choose(with_double(Less, magnitude(&value), bound), finite, infinite)
        })
    }

    /// The nearest step, with ties to even. A turn is 2π as a `float[from]` has it.
    pub(super) fn float_as_angle(&mut self, radians: Expr, from: u32, width: u32) -> Expr {
        let span = radians.span;
        let turn = self.narrowed(double(TAU, span), from);
        self.sharing([radians], |this, [radians]| {
            // The sign comes last, since adding a turn to a negative number would round it.
            let turns = binary(Divide, binary(Modulo, magnitude(&radians), turn.clone()), turn);
            let steps = with_double(Multiply, turns, two_to(width as i32));
            let steps = this.sharing([steps], |this, [steps]| {
                let rounded = with_double(Add, steps.clone(), two_to(52));
                let rounded = with_double(Subtract, rounded, two_to(52));
                let whole = choose(with_double(Less, steps.clone(), two_to(52)), rounded, steps);
                this.float_as_integer(whole, &Type::Uint(64))
            });
            let sign = choose(with_double(Less, radians.clone(), 0.0), int(-1, span), int(1, span));
            let angle = wrapped(binary(Multiply, steps, sign), &Type::Angle(width));
            let is_finite = with_double(Less, magnitude(&radians), f64::INFINITY);
            choose(is_finite, angle, emit::fail("an angle must be a finite number", Ty::Int, span))
        })
    }

    pub(super) fn angle_as_float(&mut self, steps: Expr, width: u32) -> Expr {
        let steps = self.integer_as_float(steps, &Type::Angle(width));
        with_double(Multiply, steps, TAU / two_to(width as i32))
    }

    /// To the nearest step, with ties to even.
    pub(super) fn resized_angle(&mut self, steps: Expr, from: u32, to: u32) -> Expr {
        let lost = i64::from(from) - i64::from(to);
        if lost <= 0 {
            return with_int(ShiftLeft, steps, -lost);
        }
        self.sharing([steps], |_, [steps]| {
            let odd = with_int(BitAnd, with_int(ShiftRight, steps.clone(), lost), 1);
            let raised = binary(Add, with_int(Add, steps, (1 << (lost - 1)) - 1), odd);
            wrapped(with_int(ShiftRight, raised, lost), &Type::Angle(to))
        })
    }

    /// The floor for a `direction` of -1, and the ceiling for 1.
    pub(super) fn rounded_towards(&mut self, value: Expr, direction: f64) -> Expr {
        self.sharing([value], |this, [value]| {
            let truncated = this.truncated(value.clone());
            let truncated = this.real("IntAsDouble", truncated);
            let rounded = this.sharing([truncated], |_, [near]| {
                let order = if direction > 0.0 { Less } else { Greater };
                let is_short = binary(order, near.clone(), value.clone());
                choose(is_short, with_double(Add, near.clone(), direction), near)
            });
            choose(with_double(Less, magnitude(&value), two_to(52)), rounded, value)
        })
    }

    /// Lets `shift` use a count that is not negative.
    pub(super) fn shifting(
        &mut self,
        [value, count]: [Expr; 2],
        shift: impl FnOnce(&mut Self, [Expr; 2]) -> Expr,
    ) -> Expr {
        self.sharing([value, count], |this, [value, count]| {
            let refused =
                emit::fail("the count of a shift is negative", value.ty.clone(), count.span);
            choose(with_int(GreaterOrEqual, count.clone(), 0), shift(this, [value, count]), refused)
        })
    }

    /// Bits that leave `ty` are lost.
    pub(super) fn shifted(&mut self, op: BinaryOp, operands: [Expr; 2], ty: &Type) -> Expr {
        self.shifting(operands, |_, [value, count]| {
            let span = value.span;
            let mut near = binary(op, value.clone(), count.clone());
            if op == ShiftRight && is_full(ty) {
                let copied =
                    with_int(ShiftLeft, binary(ShiftRight, int(i64::MIN, span), count.clone()), 1);
                near = binary(BitAnd, near, emit::unary(UnaryOp::BitNot, copied));
            }
            let far = match (op, ty) {
                (ShiftRight, Type::Int(_)) => with_int(ShiftRight, value, 63),
                _ => int(0, span),
            };
            choose(with_int(Less, count, 64), wrapped(near, ty), far)
        })
    }

    /// Any operator of arithmetic or order on two integers of type `ty`. The result is not wrapped.
    pub(super) fn on_integers(
        &mut self,
        op: BinaryOp,
        [left, right]: [Expr; 2],
        ty: &Type,
    ) -> Expr {
        match op {
            _ if !is_full(ty) => binary(op, left, right),
            Less | LessOrEqual | Greater | GreaterOrEqual => {
                binary(op, with_int(BitXor, left, i64::MIN), with_int(BitXor, right, i64::MIN))
            }
            Divide => self.library.function("UnsignedQuotient", vec![left, right], Ty::Int),
            Modulo => self.sharing([left, right], |this, both| {
                let quotient = this.on_integers(Divide, both.clone(), ty);
                let [left, right] = both;
                binary(Subtract, left, binary(Multiply, quotient, right))
            }),
            _ => binary(op, left, right),
        }
    }
}
