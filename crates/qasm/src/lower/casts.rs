//! Conversions between types. The standard ones follow C, and bits are little-endian.

use num_bigint::BigInt;
use num_traits::ToPrimitive;
use obelus_hir::BinaryOp::{Equal, NotEqual};
use obelus_hir::{Expr, Ty};

use super::Reader;
use super::complex::pair;
use super::numbers::{is_full, with_double, with_int, wrapped};
use super::state::Value;
use crate::emit::{self, binary, choose};
use crate::problems::{Lowered, MISMATCH, OUT_OF_RANGE, Problem};
use crate::types::Type;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Cast {
    Implicit,
    Explicit,
}

impl Reader<'_> {
    pub(super) fn convert(&mut self, value: Value, to: &Type, cast: Cast) -> Lowered<Expr> {
        use Type::*;
        if value.ty == *to {
            return Ok(value.expr);
        }
        if let &Bits(Some(length)) = to
            && let Some(number) = value.as_whole_number()
        {
            return self.number_as_bits(number, value, length, cast);
        }
        let (span, is_explicit) = (value.span(), cast == Cast::Explicit);
        let Value { expr, ty: from } = value;
        let through = |this: &mut Self, expr, middle: Type| {
            let expr = this.convert(Value::new(expr, from.clone()), &middle, cast)?;
            this.convert(Value::new(expr, middle), to, cast)
        };
        Ok(match (&from, to) {
            (Bit, Bool) => binary(Equal, expr, emit::bit(true, span)),
            (Int(_) | Uint(_) | Angle(_), Bool) => with_int(NotEqual, expr, 0),
            (Float(_), Bool) => with_double(NotEqual, expr, 0.0),
            (Bits(_), Bool) => {
                with_int(NotEqual, self.library.function("CountOnes", vec![expr], Ty::Int), 0)
            }
            (Bool, Bit) => choose(expr, emit::bit(true, span), emit::bit(false, span)),
            (Bits(Some(1)), Bit) => emit::index(expr, emit::int(0, span)),
            (Int(_) | Uint(_), Bit)
                if is_explicit || emit::as_int(&expr).is_none_or(|it| it & !1 == 0) =>
            {
                through(self, expr, Bool)?
            }
            (Angle(_) | Bits(_), Bit) if is_explicit => through(self, expr, Bool)?,

            // Even an `int[1]` gets 1, as the standard's examples count on.
            (Bool, Int(_) | Uint(_)) => choose(expr, emit::int(1, span), emit::int(0, span)),
            (Bit, Int(_) | Uint(_) | Float(_) | Complex(_)) => through(self, expr, Bool)?,
            (Bool, Float(_) | Complex(_)) => through(self, expr, Type::INT)?,
            (Int(a), Int(b)) | (Uint(a), Uint(b)) if a <= b => expr,
            (Uint(a), Int(b)) if a < b => expr,
            (Int(_) | Uint(_), Int(_) | Uint(_)) => wrapped(expr, to),
            (Float(_), Int(_) | Uint(_)) => self.float_as_integer(expr, to),

            (Int(_) | Uint(_), &Float(width)) => {
                let real = self.integer_as_float(expr, &from);
                self.narrowed(real, width)
            }
            (Huge, &Float(width)) => {
                let number = Value::new(expr, Huge).as_whole_number().and_then(|it| it.to_f64());
                self.narrowed(emit::double(number.unwrap_or(f64::INFINITY), span), width)
            }
            (Float(a), Float(b)) | (Complex(a), Complex(b)) if a <= b => expr,
            (Float(_), &Float(width)) => self.narrowed(expr, width),
            (&Angle(from), &Float(width)) => {
                let radians = self.angle_as_float(expr, from);
                self.narrowed(radians, width)
            }
            (Int(_) | Uint(_) | Huge | Float(_), &Complex(width)) => {
                let real = self.convert(Value::new(expr, from), &Float(width), cast)?;
                pair(real, emit::double(0.0, span))
            }
            (Complex(_), &Complex(width)) => self.with_parts(expr, |this, [real, imaginary]| {
                pair(this.narrowed(real, width), this.narrowed(imaginary, width))
            }),

            (&Float(from), &Angle(width)) => self.float_as_angle(expr, from, width),
            (&Angle(from), &Angle(width)) => self.resized_angle(expr, from, width),
            // Any other integer could mean radians or steps.
            (Int(_) | Uint(_), Angle(_)) if emit::as_int(&expr) == Some(0) => expr,

            (&Bits(Some(length)), &(Int(width) | Uint(width))) if length <= width as usize => {
                let number = self.library.function("BitsAsInt", vec![expr], Ty::Int);
                if length < width as usize { number } else { wrapped(number, to) }
            }
            (&Bits(Some(length @ ..=64)), Int(_) | Uint(_) | Float(_)) if is_explicit => {
                through(self, expr, Uint(length.max(1) as u32))?
            }
            (&Bits(Some(length)), &Angle(width)) if length == width as usize => {
                self.library.function("BitsAsInt", vec![expr], Ty::Int)
            }
            (Bits(None), &(Int(width @ ..63) | Uint(width @ ..63) | Angle(width))) => {
                through(self, expr, Bits(Some(width as usize)))?
            }
            (Bit, Bits(Some(1))) => emit::array(vec![expr], Ty::Result, span),
            (Bool, Bits(Some(1))) => through(self, expr, Bit)?,
            (Bool | Bit, Bits(Some(_))) if is_explicit => through(self, expr, Type::INT)?,
            (&(Int(width) | Uint(width) | Angle(width)), &Bits(Some(length)))
                if length == width as usize
                    || from.is_integer() && (length <= 64 || !is_full(&from)) =>
            {
                self.int_as_bits(expr, length)
            }
            _ => return self.fitted(Value::new(expr, from), to),
        })
    }

    fn int_as_bits(&mut self, number: Expr, length: usize) -> Expr {
        let length = emit::int(length as i64, number.span);
        self.library.function("IntAsBits", vec![number, length], Ty::array(Ty::Result))
    }

    fn number_as_bits(
        &mut self,
        number: BigInt,
        value: Value,
        length: usize,
        cast: Cast,
    ) -> Lowered<Expr> {
        let (span, is_negative) = (value.span(), number < BigInt::ZERO);
        let needed = if is_negative { (!&number).bits() + 1 } else { number.bits() };
        if cast == Cast::Implicit && needed > length as u64 {
            let message = format!("this number does not fit in `bit[{length}]`");
            return Err(Problem::new(
                OUT_OF_RANGE,
                message,
                span,
                &format!("it needs {needed} bits"),
            ));
        }
        if let Some(small) = number.to_i64() {
            return Ok(self.int_as_bits(emit::int(small, span), length));
        }
        let arguments = vec![emit::big(number, span), emit::int(length as i64, span)];
        Ok(self.library.function("BigIntAsBits", arguments, Ty::array(Ty::Result)))
    }

    /// Between registers or arrays that differ only in the lengths that are known.
    fn fitted(&mut self, Value { expr, ty: from }: Value, to: &Type) -> Lowered<Expr> {
        if let (Some((item, length)), Some((wanted_item, wanted))) = (from.items(), to.items())
            && covers(&wanted_item, &item)
        {
            match (length, wanted) {
                (None, Some(wanted)) => {
                    let wanted = emit::int(wanted as i64, expr.span);
                    return Ok(self.sized(expr, wanted));
                }
                _ if wanted.is_none() || length == wanted => return Ok(expr),
                _ => {}
            }
        }
        let (message, label) =
            (format!("expected `{to}`, found `{from}`"), format!("this is `{from}`"));
        let problem = Problem::new(MISMATCH, message, expr.span, &label);
        Err(match (&from, to) {
            (Type::Int(_) | Type::Uint(_), Type::Bits(Some(_))) => {
                problem.help(format!("cast it, as in `{to}(…)`"))
            }
            (Type::Int(_) | Type::Uint(_), Type::Angle(_)) => {
                problem.help("give radians as a `float`, or steps as bits")
            }
            (Type::Int(_) | Type::Uint(_), Type::Bit) => problem.help("a bit is 0 or 1"),
            (Type::Bits(_), Type::Bits(_) | Type::Bit | Type::Int(_) | Type::Uint(_)) => {
                problem.help("take the bits that are wanted, as in `c[0]` or `c[0:3]`")
            }
            _ => problem,
        })
    }

    /// Fails at run time unless it has this length.
    pub(super) fn sized(&mut self, items: Expr, length: Expr) -> Expr {
        let ty = items.ty.clone();
        self.library.on_array("RequireSize", vec![items, length], ty)
    }
}

/// Whether each value of type `inner` is one of type `outer`.
fn covers(outer: &Type, inner: &Type) -> bool {
    match (outer, inner) {
        (Type::Array(outer, wanted), Type::Array(inner, length)) => {
            (wanted.is_none() || wanted == length) && covers(outer, inner)
        }
        _ => outer == inner,
    }
}
