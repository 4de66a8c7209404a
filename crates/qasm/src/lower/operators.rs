//! Which types each operator takes, and what it gives.

use obelus_diagnostics::Span;
use obelus_hir::BinaryOp::{self, *};
use obelus_hir::{Expr, Stmt, Ty, UnaryOp};

use super::Reader;
use super::casts::Cast;
use super::complex::pair;
use super::numbers::{negated, wrapped};
use super::state::Value;
use crate::emit::{self, binary, is_comparison};
use crate::problems::{Lowered, MISMATCH, OUT_OF_RANGE, Problem, UNSUPPORTED};
use crate::syntax::Version;
use crate::syntax::ast::{Prefix, symbol};
use crate::types::Type;

/// The integer type that arithmetic on it has, as in C.
pub(super) fn promoted(ty: &Type) -> Option<Type> {
    match ty {
        Type::Uint(64) | Type::Bits(Some(64)) => Some(Type::Uint(64)),
        Type::Bool | Type::Bit | Type::Int(_) | Type::Uint(_) | Type::Bits(Some(..64)) => {
            Some(Type::INT)
        }
        _ => None,
    }
}

/// The type to which both are converted.
fn common(left: &Type, right: &Type) -> Option<Type> {
    let is_real = |ty: &Type| {
        !matches!(ty, Type::Bits(_)) && promoted(ty).is_some()
            || matches!(ty, Type::Float(_) | Type::Huge)
    };
    let is_number = |ty: &Type| is_real(ty) || matches!(ty, Type::Complex(_));
    match (promoted(left), promoted(right)) {
        (Some(left), Some(right)) => Some(if left == Type::INT { right } else { left }),
        _ if !matches!(left, Type::Float(_) | Type::Complex(_))
            && !matches!(right, Type::Float(_) | Type::Complex(_)) =>
        {
            None
        }
        _ if is_real(left) && is_real(right) => Some(Type::FLOAT),
        _ => (is_number(left) && is_number(right)).then_some(Type::COMPLEX),
    }
}

impl Reader<'_> {
    pub(super) fn prefix(&mut self, op: Prefix, value: Value, span: Span) -> Lowered<Value> {
        let ty = value.ty.clone();
        let expr = match (op, &ty) {
            (Prefix::Not, _) | (Prefix::Complement, Type::Bool | Type::Bit) => {
                let truth = self.convert(value, &Type::Bool, Cast::Implicit)?;
                return Ok(Value::new(emit::unary(UnaryOp::Not, truth), Type::Bool));
            }
            (Prefix::Complement, Type::Bits(_)) => {
                self.library.function("BitsNot", vec![value.expr], ty.held_as())
            }
            (Prefix::Complement, Type::Int(_) | Type::Uint(_) | Type::Angle(_)) => {
                wrapped(emit::unary(UnaryOp::BitNot, value.expr), &ty)
            }
            (
                Prefix::Plus,
                Type::Float(_) | Type::Angle(_) | Type::Complex(_) | Type::Duration | Type::Huge,
            )
            | (Prefix::Minus, Type::Duration) => value.expr,
            (Prefix::Minus, Type::Float(_) | Type::Angle(_)) => wrapped(negated(value.expr), &ty),
            (Prefix::Minus, Type::Complex(_)) => self
                .with_parts(value.expr, |_, [real, imaginary]| {
                    pair(negated(real), negated(imaginary))
                }),
            // Else the least `int` would be unsigned.
            (Prefix::Minus, Type::Uint(64)) if emit::as_int(&value.expr) == Some(i64::MIN) => {
                return Ok(Value::new(value.expr, Type::INT));
            }
            (Prefix::Minus, Type::Huge) => {
                return Ok(Value::new(
                    negated(self.convert(value, &Type::FLOAT, Cast::Implicit)?),
                    Type::FLOAT,
                ));
            }
            _ => {
                let Some(ty) = promoted(&ty).filter(|_| op != Prefix::Complement) else {
                    let message = format!("this operator does not apply to `{ty}`");
                    return Err(Problem::new(MISMATCH, message, span, "here"));
                };
                let number = self.convert(value, &ty, Cast::Implicit)?;
                return Ok(Value::new(
                    if op == Prefix::Minus { negated(number) } else { number },
                    ty,
                ));
            }
        };
        Ok(Value::new(expr, ty))
    }

    pub(super) fn infix(
        &mut self,
        op: BinaryOp,
        operands: [Value; 2],
        span: Span,
    ) -> Lowered<Value> {
        let [left, right] = operands.each_ref().map(|it| it.ty.clone());
        let value = match (op, &left, &right) {
            (_, Type::Duration, _) | (_, _, Type::Duration) => {
                self.on_durations(op, operands, span)?
            }
            (And | Or, ..) => {
                let [left, right] = self.both(operands, &Type::Bool)?;
                Some(Value::new(binary(op, left, right), Type::Bool))
            }
            (ShiftLeft | ShiftRight, ..) => self.shift(op, operands)?,
            (BitAnd | BitOr | BitXor, ..) => self.bitwise(op, operands)?,
            (_, Type::Angle(_), _) | (_, _, Type::Angle(_)) => {
                self.on_angles(op, operands, span)?
            }
            (Equal | NotEqual, ..) => self.equality(op, operands, span)?,
            _ => self.on_numbers(op, operands, span)?,
        };
        let mut value = value.ok_or_else(|| {
            let message = format!("`{}` does not apply to `{left}` and `{right}`", symbol(op));
            Problem::new(MISMATCH, message, span, "here")
        })?;
        value.expr.span = span;
        Ok(value)
    }

    fn both(&mut self, [left, right]: [Value; 2], ty: &Type) -> Lowered<[Expr; 2]> {
        Ok([self.convert(left, ty, Cast::Implicit)?, self.convert(right, ty, Cast::Implicit)?])
    }

    fn on_numbers(
        &mut self,
        op: BinaryOp,
        operands: [Value; 2],
        span: Span,
    ) -> Lowered<Option<Value>> {
        let is_negative_power =
            op == Power && operands[1].as_whole_number().is_some_and(|it| it < 0.into());
        let ty = match common(&operands[0].ty, &operands[1].ty) {
            // Version 2 has only real numbers.
            _ if self.version == Version::Two && !is_comparison(op) => {
                if operands.iter().any(|it| it.ty.is_truth()) {
                    return Ok(None);
                }
                Type::FLOAT
            }
            Some(Type::Int(_) | Type::Uint(_)) if is_negative_power => Type::FLOAT,
            Some(Type::Complex(_))
                if op == Modulo || is_comparison(op) && !matches!(op, Equal | NotEqual) =>
            {
                return Ok(None);
            }
            Some(ty) => ty,
            None => return Ok(None),
        };
        let operands = self.both(operands, &ty)?;
        let expr = match ty {
            Type::Complex(_) => self.on_complex(op, operands),
            Type::Float(_) => {
                let [left, right] = operands;
                binary(op, left, right)
            }
            _ => self.checked(op, operands, &ty, span)?,
        };
        Ok(Some(Value::new(expr, if is_comparison(op) { Type::Bool } else { ty })))
    }

    /// On integers, where constants that would fail are an error now.
    fn checked(
        &mut self,
        op: BinaryOp,
        operands: [Expr; 2],
        ty: &Type,
        span: Span,
    ) -> Lowered<Expr> {
        let [left, right] = operands.each_ref().map(emit::as_int);
        if matches!(op, Divide | Modulo) && right == Some(0) {
            return Err(Problem::new(OUT_OF_RANGE, "this divides by zero", span, "here"));
        }
        let expr = self.on_integers(op, operands, ty);
        if left.and(right).is_some() && !emit::is_constant(&expr) {
            return Err(Problem::new(
                OUT_OF_RANGE,
                "this power is too large for an `int`",
                span,
                "here",
            )
            .help("make the base a `float`, as in `2.0 ** n`"));
        }
        Ok(expr)
    }

    fn equality(
        &mut self,
        op: BinaryOp,
        [left, right]: [Value; 2],
        span: Span,
    ) -> Lowered<Option<Value>> {
        let (first, second) =
            if left.as_whole_number().is_some() { (right, left) } else { (left, right) };
        let ty = match (&first.ty, &second.ty, second.as_whole_number()) {
            // A register of any length is compared with a number bit by bit.
            (&Type::Bits(Some(length)), _, Some(number)) => {
                // Qiskit writes `c == ~1` for the complement within the register.
                if number < 0.into() && (!&number).bits() <= length as u64 {
                    let bits = self.convert(second, &first.ty, Cast::Explicit)?;
                    return Ok(Some(Value::new(binary(op, first.expr, bits), Type::Bool)));
                }
                if number < 0.into() || number.bits() > length as u64 {
                    let effects = if emit::is_constant(&first.expr) {
                        vec![]
                    } else {
                        vec![Stmt::of(first.expr)]
                    };
                    return Ok(Some(Value::new(
                        emit::after(effects, emit::boolean(op == NotEqual, span)),
                        Type::Bool,
                    )));
                }
                first.ty.clone()
            }
            (Type::Bit, _, Some(number)) if number == 0.into() || number == 1.into() => Type::Bit,
            (Type::Bits(None), Type::Bits(_), _) => second.ty.clone(),
            (Type::Bits(_), Type::Bits(None), _) => first.ty.clone(),
            (a @ (Type::Bits(_) | Type::Bit), b, _) if a == b => a.clone(),
            (a, b, _) if a.is_truth() && b.is_truth() => Type::Bool,
            _ => return self.on_numbers(op, [first, second], span),
        };
        let [left, right] = self.both([first, second], &ty)?;
        Ok(Some(Value::new(binary(op, left, right), Type::Bool)))
    }

    fn bitwise(&mut self, op: BinaryOp, operands: [Value; 2]) -> Lowered<Option<Value>> {
        use Type::{Angle, Bits, Uint};
        let ty = match (&operands[0].ty, &operands[1].ty) {
            (a, b) if a.is_truth() && b.is_truth() => Type::Bool,
            (register @ Bits(Some(_)), _) | (_, register @ Bits(Some(_))) => register.clone(),
            (&Angle(a), &Angle(b)) => Angle(a.max(b)),
            (&Uint(a), &Uint(b)) => Uint(a.max(b)),
            (a, b) => match common(a, b).filter(Type::is_integer) {
                Some(ty) => ty,
                None => return Ok(None),
            },
        };
        let [left, right] = self.both(operands, &ty)?;
        let pick = |[and, or, xor]: [_; 3]| {
            if op == BitAnd {
                and
            } else if op == BitOr {
                or
            } else {
                xor
            }
        };
        let expr = match ty {
            Bits(_) => self.library.function(
                pick(["BitsAnd", "BitsOr", "BitsXor"]),
                vec![left, right],
                ty.held_as(),
            ),
            Type::Bool if op == BitXor => binary(NotEqual, left, right),
            // Unlike `&&` and `||`, these always compute both sides.
            Type::Bool => self.sharing([left, right], |_, [a, b]| {
                binary(if op == BitAnd { And } else { Or }, a, b)
            }),
            _ => binary(op, left, right),
        };
        Ok(Some(Value::new(expr, ty)))
    }

    fn shift(&mut self, op: BinaryOp, [value, count]: [Value; 2]) -> Lowered<Option<Value>> {
        let ty = match &value.ty {
            Type::Bits(_) | Type::Uint(_) | Type::Angle(_) => value.ty.clone(),
            Type::Int(_) | Type::Bool | Type::Bit => Type::INT,
            _ => return Ok(None),
        };
        let count = self.as_integer(count)?;
        if emit::as_int(&count).is_some_and(i64::is_negative) {
            return Err(Problem::new(
                OUT_OF_RANGE,
                "the count of a shift is negative",
                count.span,
                "here",
            ));
        }
        let operands = [self.convert(value, &ty, Cast::Implicit)?, count];
        let expr = match ty {
            Type::Bits(_) => self.shifting(operands, |this, [bits, count]| {
                let distance = if op == ShiftLeft { count } else { negated(count) };
                this.library.function("ShiftedBits", vec![bits, distance], Ty::array(Ty::Result))
            }),
            _ => self.shifted(op, operands, &ty),
        };
        Ok(Some(Value::new(expr, ty)))
    }

    fn on_angles(
        &mut self,
        op: BinaryOp,
        operands: [Value; 2],
        span: Span,
    ) -> Lowered<Option<Value>> {
        use Type::{Angle, Float, Int, Uint};
        let (ty, result) = match (op, &operands[0].ty, &operands[1].ty) {
            (Add | Subtract, &Angle(a), &Angle(b)) => (Angle(a.max(b)), Angle(a.max(b))),
            (Divide, &Angle(a), &Angle(b)) => (Angle(a.max(b)), Uint(a.max(b))),
            (_, &Angle(a), &Angle(b)) if is_comparison(op) => (Angle(a.max(b)), Type::Bool),
            (Equal | NotEqual, &Angle(width), _) | (Equal | NotEqual, _, &Angle(width)) => {
                (Angle(width), Type::Bool)
            }
            (Multiply | Divide, &Angle(width), Int(_) | Uint(_))
            | (Multiply, Int(_) | Uint(_), &Angle(width)) => {
                let expr = self.checked(op, operands.map(|it| it.expr), &Angle(width), span)?;
                return Ok(Some(Value::new(wrapped(expr, &Angle(width)), Angle(width))));
            }
            // In radians, so that the float is not rounded to a step.
            (_, a, b)
                if is_comparison(op)
                    || op == Power
                    || matches!(a, Float(_))
                    || matches!(b, Float(_)) =>
            {
                let [left, right] = self.both(operands, &Type::FLOAT)?;
                let ty = if is_comparison(op) { Type::Bool } else { Type::FLOAT };
                return Ok(Some(Value::new(binary(op, left, right), ty)));
            }
            _ => return Ok(None),
        };
        let operands = self.both(operands, &ty)?;
        let expr = self.checked(op, operands, &ty, span)?;
        Ok(Some(Value::new(wrapped(expr, &result), result)))
    }

    fn on_durations(
        &mut self,
        op: BinaryOp,
        operands: [Value; 2],
        span: Span,
    ) -> Lowered<Option<Value>> {
        let is_factor = |ty: &Type| ty.is_integer() || matches!(ty, Type::Float(_));
        let is_duration = match (op, &operands[0].ty, &operands[1].ty) {
            (Add | Subtract, Type::Duration, Type::Duration) => true,
            (_, Type::Duration, Type::Duration) if op == Divide || is_comparison(op) => {
                return Err(Problem::new(
                    UNSUPPORTED,
                    "a `duration` has no value in obelus",
                    span,
                    "this needs it",
                )
                .help(
                    "a simulator has no clock, so a duration can only be given to `delay` or `box`",
                ));
            }
            (Multiply | Divide, Type::Duration, factor) | (Multiply, factor, Type::Duration) => {
                is_factor(factor)
            }
            _ => false,
        };
        let effects = operands
            .into_iter()
            .filter(|it| !emit::is_constant(&it.expr))
            .map(|it| Stmt::of(it.expr));
        Ok(is_duration
            .then(|| Value::new(emit::after(effects.collect(), Expr::unit(span)), Type::Duration)))
    }
}
