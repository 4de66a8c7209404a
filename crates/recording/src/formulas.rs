//! The instructions whose result is a formula in their unknown operands.

use obelus_export::{Operator, Scalar, Term};
use obelus_ir::{BinaryOp, Native, Op, TypeId, UnaryOp};
use obelus_vm::cell::Cell;
use obelus_vm::code::Depth;
use obelus_vm::fuel::Fuel;

use crate::unknowns::{Unknowns, item_type};

impl Unknowns<'_> {
    /// `None` if no formula describes the instruction, or if it could fail.
    pub fn formula(&self, op: &Op, args: &[Cell], ty: TypeId) -> Option<Term> {
        let fuel = &mut self.fuel.clone();
        let term = |index: usize| self.term(&args[index], ty);
        let with =
            |operator, constant| Some(Term::binary(operator, &term(0)?, &Term::constant(constant)));
        match (op, ty) {
            (Op::Unary(UnaryOp::Not), _) => Some(!&term(0)?),
            (Op::Unary(UnaryOp::BitNot), _) => with(Operator::Xor, Scalar::Int(-1)),
            (Op::Unary(UnaryOp::Negate), TypeId::INT) => with(Operator::Multiply, Scalar::Int(-1)),
            (Op::Unary(UnaryOp::Negate), _) => with(Operator::Multiply, Scalar::Double(-1.0)),
            (Op::Native(Native::IntAsDouble), _) => Some(term(0)?.to_double()),
            (Op::Native(Native::IsLossResult), _) => Some(Term::constant(Scalar::Bool(false))),
            (Op::Binary(BinaryOp::Equal, _), _) => self.equal(&args[0], &args[1], ty, fuel),
            (Op::Binary(BinaryOp::NotEqual, _), _) => {
                Some(!&self.equal(&args[0], &args[1], ty, fuel)?)
            }
            (&Op::Binary(op, _), _) => binary(op, &term(0)?, &term(1)?, ty),
            _ => None,
        }
    }

    fn equal(&self, left: &Cell, right: &Cell, ty: TypeId, fuel: &mut Fuel) -> Option<Term> {
        // The caller asks the watchdog again when it gets no formula.
        fuel.spend(1).ok()?;
        let types = self.types;
        let constant = |value| Some(Term::constant(Scalar::Bool(value)));
        if let (Some(left), Some(right)) = (self.term(left, ty), self.term(right, ty)) {
            return Some(Term::binary(Operator::Equal, &left, &right));
        }
        let has_unknown = |depth| [left, right].iter().any(|it| self.find(it, ty, depth).is_some());
        if has_unknown(Depth::Surface) {
            return None;
        }
        if !has_unknown(Depth::Whole) {
            return constant(
                obelus_vm::machine::arithmetic::equal(types, ty, left, right, fuel).ok()?,
            );
        }
        if left.len() != right.len() {
            return constant(false);
        }
        left.items().zip(right.items()).enumerate().try_fold(
            constant(true)?,
            |all, (at, (a, b))| {
                let same =
                    obelus_ir::descend(|| self.equal(&a, &b, item_type(types, ty, at), fuel))?;
                Some(Term::binary(Operator::And, &all, &same))
            },
        )
    }
}

fn binary(op: BinaryOp, left: &Term, right: &Term, ty: TypeId) -> Option<Term> {
    let operator = match (op, right.as_constant()) {
        (BinaryOp::Add, _) => Operator::Add,
        (BinaryOp::Subtract, _) => Operator::Subtract,
        (BinaryOp::Multiply, _) => Operator::Multiply,
        (BinaryOp::Divide, _) if ty == TypeId::DOUBLE => Operator::Divide,
        (BinaryOp::Divide, Some(Scalar::Int(1..))) => Operator::Divide,
        (BinaryOp::Modulo, Some(Scalar::Int(1..))) => Operator::Modulo,
        (BinaryOp::BitAnd, _) => Operator::And,
        (BinaryOp::BitOr, _) => Operator::Or,
        (BinaryOp::BitXor, _) => Operator::Xor,
        (BinaryOp::ShiftLeft, Some(Scalar::Int(0..64))) => Operator::ShiftLeft,
        (BinaryOp::ShiftRight, Some(Scalar::Int(0..64))) => Operator::ShiftRight,
        (BinaryOp::Less, _) => Operator::Less,
        (BinaryOp::LessOrEqual, _) => Operator::LessOrEqual,
        (BinaryOp::Greater, _) => return binary(BinaryOp::Less, right, left, ty),
        (BinaryOp::GreaterOrEqual, _) => return binary(BinaryOp::LessOrEqual, right, left, ty),
        _ => return None,
    };
    Some(Term::binary(operator, left, right))
}
