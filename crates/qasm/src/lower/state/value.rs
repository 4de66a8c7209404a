//! An expression, with its type in OpenQASM.

use num_bigint::BigInt;
use obelus_diagnostics::Span;
use obelus_hir::{Expr, Literal};

use crate::emit;
use crate::types::Type;

#[derive(Clone, Debug)]
pub struct Value {
    pub expr: Expr,
    pub ty: Type,
}

impl Value {
    pub fn new(expr: Expr, ty: Type) -> Self {
        Self { expr, ty }
    }

    pub fn span(&self) -> Span {
        self.expr.span
    }

    pub fn as_whole_number(&self) -> Option<BigInt> {
        match (emit::as_literal(&self.expr)?, &self.ty) {
            (Literal::BigInt(number), _) => Some(number.clone()),
            (&Literal::Int(number), Type::Uint(_)) => Some((number as u64).into()),
            (&Literal::Int(number), Type::Int(_)) => Some(number.into()),
            _ => None,
        }
    }
}
