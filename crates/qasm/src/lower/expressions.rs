//! Expressions, and the values that stand only on the right of an assignment.

use num_bigint::BigInt;
use num_traits::ToPrimitive;
use obelus_diagnostics::Span;
use obelus_diagnostics::spelling::counted;
use obelus_hir::{BinaryOp, Expr, FunctorSet};

use super::Reader;
use super::casts::Cast;
use super::complex::pair;
use super::numbers::wrapped;
use super::operators::promoted;
use super::state::Value;
use crate::problems::{
    Lowered, MISMATCH, NOT_CONSTANT, OUT_OF_RANGE, Problem, SYNTAX, WRONG_COUNT,
};
use crate::syntax::ast::{self, ExprKind};
use crate::types::Type;
use crate::{emit, limits};

impl Reader<'_> {
    pub(super) fn value(&mut self, expr: &ast::Expr) -> Lowered<Value> {
        let mut value = match expr.depth {
            0..8 => self.value_of_kind(expr),
            _ => obelus_hir::descend(|| self.value_of_kind(expr)),
        }?;
        value.expr.span = expr.span;
        Ok(value)
    }

    fn value_of_kind(&mut self, expr: &ast::Expr) -> Lowered<Value> {
        let span = expr.span;
        Ok(match &expr.kind {
            ExprKind::Int(digits) => integer(digits, span)?,
            ExprKind::Float(digits) => Value::new(emit::double(real(digits), span), Type::FLOAT),
            ExprKind::Imaginary(digits) => Value::new(
                pair(emit::double(0.0, span), emit::double(real(digits), span)),
                Type::COMPLEX,
            ),
            &ExprKind::Bool(truth) => Value::new(emit::boolean(truth, span), Type::Bool),
            ExprKind::Bits(text) => {
                self.expand(text.len(), span)?;
                bit_string(text, span)?
            }
            ExprKind::Duration => Value::new(Expr::unit(span), Type::Duration),
            ExprKind::Name(_)
            | ExprKind::Hardware(_)
            | ExprKind::Index(..)
            | ExprKind::Concat(_) => {
                let mut setup = Vec::new();
                let place = self.place(expr, &mut setup)?;
                let Value { expr, ty } = self.read(&place)?;
                Value::new(emit::after(setup, expr), ty)
            }
            ExprKind::Unary(op, operand) => {
                let operand = self.value(operand)?;
                self.prefix(*op, operand, span)?
            }
            ExprKind::Binary(op, both) => {
                let mut operands = [self.value(&both[0])?, self.value(&both[1])?];
                if matches!(op, BinaryOp::Equal | BinaryOp::NotEqual) {
                    match_bit_pattern(&both[0], &mut operands);
                }
                self.infix(*op, operands, span)?
            }
            ExprKind::In(item, set) => {
                let item = self.integer(item)?;
                let set = set.iter().map(|it| self.integer(it)).collect::<Lowered<_>>()?;
                Value::new(self.sharing([item], |_, [item]| is_among(&item, set)), Type::Bool)
            }
            ExprKind::Cast(ty, value) => {
                let (ty, value) = (self.ty(ty)?, self.value(value)?);
                Value::new(self.convert(value, &ty, Cast::Explicit)?, ty)
            }
            ExprKind::Call(name, arguments) => {
                self.call(**name, arguments.iter().collect(), span)?
            }
            ExprKind::Apply(callee, qubits) => {
                let (name, arguments) = called(callee)?;
                self.call(name, arguments.iter().chain(qubits).collect(), span)?
            }
            ExprKind::Measure(qubits) => self.measure(qubits, span)?,
            ExprKind::List(_) => {
                return Err(Problem::new(
                    MISMATCH,
                    "only an array can be given a list",
                    span,
                    "here",
                ));
            }
        })
    }

    /// What is assigned, passed or returned as `ty`.
    pub(super) fn value_as(&mut self, expr: &ast::Expr, ty: &Type) -> Lowered<Expr> {
        let span = expr.span;
        if let (ExprKind::List(items), Type::Array(item, length)) = (&expr.kind, ty) {
            if let Some(length) = length.filter(|&length| length != items.len()) {
                let message = format!("`{ty}` needs {}", counted(length, "item"));
                return Err(Problem::new(
                    WRONG_COUNT,
                    message,
                    span,
                    &format!("this has {}", items.len()),
                ));
            }
            let items = items.iter().map(|it| self.value_as(it, item)).collect::<Lowered<_>>()?;
            return Ok(emit::array(items, item.held_as(), span));
        }
        let value = self.value(expr)?;
        self.convert(value, ty, Cast::Implicit)
    }

    pub(super) fn integer(&mut self, expr: &ast::Expr) -> Lowered<Expr> {
        let value = self.value(expr)?;
        self.as_integer(value)
    }

    /// For an index or a count, which a `float` is not rounded to.
    pub(super) fn as_integer(&mut self, value: Value) -> Lowered<Expr> {
        let span = value.span();
        match promoted(&value.ty) {
            _ if value.as_whole_number().is_some_and(|it| it.to_i64().is_none()) => {
                Err(Problem::new(OUT_OF_RANGE, "this number is too large", span, "here"))
            }
            Some(ty) => self.convert(value, &ty, Cast::Implicit),
            None => {
                let message = format!("expected an integer, found `{}`", value.ty);
                Err(Problem::new(MISMATCH, message, span, &format!("this is `{}`", value.ty)))
            }
        }
    }

    /// `what` is such as "a size".
    pub(super) fn constant(&mut self, expr: &ast::Expr, what: &str) -> Lowered<i64> {
        emit::as_int(&self.folding(|this| this.integer(expr))?)
            .ok_or_else(|| not_constant(what, expr.span))
    }

    /// For an expression that has to be constant.
    pub(super) fn folding<T>(&mut self, lower: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.library.needs_constant, true);
        let lowered = lower(self);
        self.library.needs_constant = outer;
        lowered
    }

    fn measure(&mut self, qubits: &ast::Expr, span: Span) -> Lowered<Value> {
        self.lose(FunctorSet::BOTH, "measure", span)?;
        let qubits = self.qubits(qubits)?;
        let (name, ty) = match qubits.ty {
            Type::Qubits(length) => ("MeasureEachZ", Type::Bits(length)),
            _ => ("M", Type::Bit),
        };
        Ok(Value::new(self.library.operation(name, qubits.expr, ty.held_as(), span), ty))
    }

    /// A qubit or a register that is acted on.
    pub(super) fn qubits(&mut self, expr: &ast::Expr) -> Lowered<Value> {
        let value = self.value(expr)?;
        self.require_quantum(&value.ty, expr.span)?;
        Ok(value)
    }

    pub(super) fn require_quantum(&mut self, ty: &Type, span: Span) -> Lowered<()> {
        self.body.effects.is_quantum = true;
        if ty.is_quantum() {
            return Ok(());
        }
        Err(Problem::new(
            MISMATCH,
            format!("expected a qubit, found `{ty}`"),
            span,
            &format!("this is `{ty}`"),
        ))
    }
}

pub(super) fn not_constant(what: &str, span: Span) -> Problem {
    Problem::new(
        NOT_CONSTANT,
        format!("{what} must be constant"),
        span,
        "only a run could tell this",
    )
    .help("use only literals, `const` variables and built-in functions")
}

/// The name and the parameters in front of the qubits of a gate.
pub(super) fn called<'e, 't>(
    callee: &'e ast::Expr<'t>,
) -> Lowered<(ast::Ident<'t>, &'e [ast::Expr<'t>])> {
    match &callee.kind {
        ExprKind::Name(text) => Ok((ast::Ident { text, span: callee.span }, &[])),
        ExprKind::Call(name, arguments) => Ok((**name, arguments)),
        // A gate may be given a length of time, which changes nothing.
        ExprKind::Index(gate, time) if matches!(&time[..], [ast::Index::One(it)] if matches!(it.kind, ExprKind::Duration)) => {
            called(gate)
        }
        _ => Err(Problem::new(
            SYNTAX,
            "expected the name of a gate",
            callee.span,
            "qubits follow this",
        )
        .help("an operator or a `;` may be missing after it")),
    }
}

/// Whether the shared integer is one of `set`, which is not empty. The tree stays shallow.
pub(super) fn is_among(item: &Expr, mut set: Vec<Expr>) -> Expr {
    if set.len() == 1 {
        return emit::binary(BinaryOp::Equal, item.clone(), set.remove(0));
    }
    let later = set.split_off(set.len() / 2);
    emit::binary(BinaryOp::Or, is_among(item, set), is_among(item, later))
}

/// `int[2](c) == 3` could never hold, but is how the standard's examples test for the bits `11`.
fn match_bit_pattern(written: &ast::Expr, [left, right]: &mut [Value; 2]) {
    if let (ExprKind::Cast(..), Type::Int(width @ 2..64), Some(number)) =
        (&written.kind, &left.ty, emit::as_int(&right.expr))
        && right.ty == Type::INT
        && number >> width == 0
    {
        right.expr = wrapped(right.expr.clone(), &left.ty);
    }
}

fn integer(text: &str, span: Span) -> Lowered<Value> {
    if let Ok(number) = text.parse() {
        return Ok(Value::new(emit::int(number, span), Type::INT));
    }
    if text.len() > limits::DIGITS {
        return Err(Problem::limit(limits::DIGITS, "digits", span));
    }
    let (radix, digits) = match text.split_at_checked(2) {
        Some(("0x" | "0X", digits)) => (16, digits),
        Some(("0o", digits)) => (8, digits),
        Some(("0b" | "0B", digits)) => (2, digits),
        _ => (10, text),
    };
    let number = BigInt::parse_bytes(digits.as_bytes(), radix).expect("the lexer took only digits");
    Ok(match (number.to_i64(), number.to_u64()) {
        (Some(number), _) => Value::new(emit::int(number, span), Type::INT),
        (_, Some(number)) => Value::new(emit::int(number as i64, span), Type::Uint(64)),
        _ => Value::new(emit::big(number, span), Type::Huge),
    })
}

fn real(text: &str) -> f64 {
    text.parse().or_else(|_| text.replace('_', "").parse()).expect("the lexer took a number")
}

fn bit_string(text: &str, span: Span) -> Lowered<Value> {
    if text.len() > limits::DIGITS {
        return Err(Problem::limit(limits::DIGITS, "digits", span));
    }
    let is_digits =
        |part: &str| !part.is_empty() && part.bytes().all(|it| it == b'0' || it == b'1');
    if !text.split('_').all(is_digits) {
        return Err(Problem::new(SYNTAX, "a bit string has only the digits 0 and 1", span, "here"));
    }
    let bits: Vec<bool> =
        text.bytes().rev().filter(|&it| it != b'_').map(|it| it == b'1').collect();
    let ty = Type::Bits(Some(bits.len()));
    Ok(Value::new(emit::bits(bits, span), ty))
}
