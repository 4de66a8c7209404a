//! The built-in functions.

use obelus_diagnostics::Span;
use obelus_diagnostics::spelling::counted;
use obelus_hir::{BinaryOp, Ty};

use super::Reader;
use super::casts::Cast;
use super::numbers::negated;
use super::state::Value;
use crate::emit;
use crate::problems::{Lowered, MISMATCH, OUT_OF_RANGE, Problem, WRONG_COUNT};
use crate::syntax::ast::{self, Ident};
use crate::types::Type;

/// With their names in the library. Qiskit writes `asin` and its like in version 2.
const REAL: [(&str, &str); 13] = [
    ("sin", "Sin"),
    ("cos", "Cos"),
    ("tan", "Tan"),
    ("arcsin", "ArcSin"),
    ("asin", "ArcSin"),
    ("arccos", "ArcCos"),
    ("acos", "ArcCos"),
    ("arctan", "ArcTan"),
    ("atan", "ArcTan"),
    ("exp", "ExpD"),
    ("log", "Log"),
    ("ln", "Log"),
    ("sqrt", "Sqrt"),
];

const UNARY: [&str; 5] = ["ceiling", "floor", "popcount", "real", "imag"];
const BINARY: [&str; 3] = ["mod", "rotl", "rotr"];

pub(super) fn names<'a>() -> impl Iterator<Item = &'a str> {
    REAL.iter().map(|it| it.0).chain(UNARY).chain(BINARY).chain(["sizeof"])
}

impl Reader<'_> {
    /// `name` is one of [`names`].
    pub(super) fn built_in(
        &mut self,
        name: Ident,
        arguments: &[&ast::Expr],
        span: Span,
    ) -> Lowered<Value> {
        let wanted = if BINARY.contains(&name.text) { 2 } else { 1 };
        match (name.text, arguments) {
            ("sizeof", [array]) => self.size_of(array, 0),
            ("sizeof", [array, dimension]) => {
                let dimension = self.constant(dimension, "the dimension")?;
                self.size_of(array, dimension)
            }
            (_, [only]) if wanted == 1 => {
                let value = self.value(only)?;
                self.unary_function(name.text, value)
            }
            (_, [first, second]) if wanted == 2 => {
                let operands = [self.value(first)?, self.value(second)?];
                match name.text {
                    "mod" => self.infix(BinaryOp::Modulo, operands, span),
                    _ => self.rotated(name.text, operands),
                }
            }
            _ => {
                let message = format!("`{}` takes {}", name.text, counted(wanted, "argument"));
                Err(Problem::new(
                    WRONG_COUNT,
                    message,
                    span,
                    &format!("this gives {}", arguments.len()),
                ))
            }
        }
    }

    fn unary_function(&mut self, name: &str, value: Value) -> Lowered<Value> {
        let (expr, ty) = match (name, &value.ty) {
            ("exp", Type::Complex(_)) => (self.complex_exp(value.expr), Type::COMPLEX),
            ("sqrt", Type::Complex(_)) => (self.complex_sqrt(value.expr), Type::COMPLEX),
            ("real" | "imag", _) => {
                let number = self.convert(value, &Type::COMPLEX, Cast::Implicit)?;
                let part = usize::from(name == "imag");
                (self.with_parts(number, |_, parts| parts[part].clone()), Type::FLOAT)
            }
            ("popcount", _) => {
                let bits = self.as_register(name, value)?;
                (self.library.function("CountOnes", vec![bits.expr], Ty::Int), Type::UINT)
            }
            _ => {
                let argument = self.convert(value, &Type::FLOAT, Cast::Implicit)?;
                let result = match REAL.iter().find(|it| it.0 == name) {
                    Some((_, function)) => self.real(function, argument),
                    None => {
                        self.rounded_towards(argument, if name == "floor" { -1.0 } else { 1.0 })
                    }
                };
                (result, Type::FLOAT)
            }
        };
        Ok(Value::new(expr, ty))
    }

    fn as_register(&mut self, function: &str, value: Value) -> Lowered<Value> {
        let ty = match (&value.ty, value.ty.width()) {
            (Type::Bits(_), _) => return Ok(value),
            (_, Some(width)) => Type::Bits(Some(width as usize)),
            (ty, None) => {
                let message = format!("`{function}` takes bits, an integer or an angle");
                return Err(Problem::new(
                    MISMATCH,
                    message,
                    value.span(),
                    &format!("this is `{ty}`"),
                ));
            }
        };
        Ok(Value::new(self.convert(value, &ty, Cast::Explicit)?, ty))
    }

    fn rotated(&mut self, function: &str, [value, distance]: [Value; 2]) -> Lowered<Value> {
        let ty = value.ty.clone();
        let (bits, distance) = (self.as_register(function, value)?, self.as_integer(distance)?);
        let distance = if function == "rotl" { distance } else { negated(distance) };
        let rotated =
            self.library.function("RotatedBits", vec![bits.expr, distance], bits.ty.held_as());
        Ok(Value::new(self.convert(Value::new(rotated, bits.ty), &ty, Cast::Explicit)?, ty))
    }

    fn size_of(&mut self, array: &ast::Expr, dimension: i64) -> Lowered<Value> {
        let span = array.span;
        let Value { mut expr, ty: whole } = self.value(array)?;
        if !matches!(whole, Type::Array(..)) {
            return Err(Problem::new(
                MISMATCH,
                "`sizeof` takes an array",
                span,
                &format!("this is `{whole}`"),
            ));
        }
        let (mut ty, mut level) = (&whole, 0);
        while let Type::Array(item, length) = ty {
            if level == dimension {
                let size = match *length {
                    Some(length) => emit::int(length as i64, span),
                    None => self.library.on_array("Length", vec![expr], Ty::Int),
                };
                return Ok(Value::new(size, Type::UINT));
            }
            (expr, ty, level) = (emit::index(expr, emit::int(0, span)), item, level + 1);
        }
        let message = format!("`{whole}` has no dimension {dimension}");
        Err(Problem::new(OUT_OF_RANGE, message, span, "here").help("the first is 0"))
    }
}
