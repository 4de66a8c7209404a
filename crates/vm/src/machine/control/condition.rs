//! Builds the condition of one arm from the values of its operands.

use obelus_diagnostics::Span;
use obelus_gates::Qubit;
use obelus_ir::{BinaryOp, ConditionOperand, TypeId, UnaryOp};
use obelus_predicate::{Bitwise, Builder, Comparison, Error, Number, Predicate, Truth};

use crate::cell::{Cell, mistyped};
use crate::machine::handles::{Handles, handles_in};
use crate::{Fault, codes};

#[derive(Clone, Default)]
pub(super) struct Condition {
    builder: Builder,
    /// Each is taken by the one operator that uses it.
    parts: Vec<Option<Part>>,
    /// Each qubit that it reads, with the operand that does so.
    reads: Vec<(Qubit, Span)>,
}

#[derive(Clone)]
enum Part {
    Number(Number),
    Truth(Truth),
    /// A Boolean that classical code alone has decided.
    Classical(bool),
}

#[derive(Clone)]
pub(super) struct Arm {
    pub predicate: Predicate,
    pub classically: Option<bool>,
    pub reads: Vec<(Qubit, Span)>,
}

impl Condition {
    pub fn is_empty(&self) -> bool {
        self.parts.is_empty()
    }

    pub fn classical(&mut self, value: &Cell, ty: TypeId) -> Result<Cell, Fault> {
        Ok(self.add(match ty {
            TypeId::BOOL => Part::Classical(value.word != 0),
            TypeId::INT => Part::Number(Number::integer(value.int())),
            TypeId::DOUBLE => Part::Number(Number::real(value.double())?),
            _ => Part::Number(Number::integer(value.big().clone())),
        }))
    }

    pub fn quantum(
        &mut self,
        value: &Cell,
        (kind, is_boolean, span): (ConditionOperand, bool, Span),
        handles: &Handles,
    ) -> Result<Cell, Fault> {
        let (register, is_signed, fraction_digits) = match kind {
            ConditionOperand::QNum => {
                let fields = value.cells();
                (&fields[0], fields[1].word != 0, fields[2].int())
            }
            _ => (value, false, 0),
        };
        let qubits = handles_in(register).iter().map(|&handle| handles.qubit(handle));
        let mut qubits = qubits.collect::<Result<Vec<_>, _>>()?;
        self.reads.extend(qubits.iter().map(|&qubit| (qubit, span)));
        if kind == ConditionOperand::BigEndian {
            qubits.reverse();
        }
        let part = match is_boolean {
            true => Part::Truth(self.builder.all_ones(&qubits)),
            false => Part::Number(self.builder.register(&qubits, is_signed, fraction_digits)?),
        };
        Ok(self.add(part))
    }

    pub fn unary(&mut self, op: UnaryOp, operand: &Cell) -> Cell {
        let part = match (op, self.take(operand)) {
            (UnaryOp::Not, Part::Truth(truth)) => Part::Truth(!truth),
            (UnaryOp::Not, Part::Classical(value)) => Part::Classical(!value),
            (UnaryOp::Negate, Part::Number(number)) => Part::Number(-number),
            _ => mistyped(),
        };
        self.add(part)
    }

    pub fn binary(&mut self, op: BinaryOp, left: &Cell, right: &Cell) -> Result<Cell, Fault> {
        let part = match (self.take(left), self.take(right)) {
            (Part::Number(left), Part::Number(right)) => self.on_numbers(op, left, right)?,
            (left, right) => {
                let truth = self.on_truths(op, left.truth(), right.truth());
                match (left, right, truth.as_constant()) {
                    (Part::Classical(_), Part::Classical(_), Some(value)) => Part::Classical(value),
                    _ => Part::Truth(truth),
                }
            }
        };
        Ok(self.add(part))
    }

    pub fn classically(&self, part: &Cell) -> Option<bool> {
        match self.parts[part.word as usize] {
            Some(Part::Classical(value)) => Some(value),
            _ => None,
        }
    }

    pub fn finish(mut self, whole: &Cell) -> Arm {
        let classically = self.classically(whole);
        let truth = self.take(whole).truth();
        Arm { predicate: self.builder.finish(truth), classically, reads: self.reads }
    }

    fn on_truths(&mut self, op: BinaryOp, left: Truth, right: Truth) -> Truth {
        match op {
            BinaryOp::And => self.builder.and(left, right),
            BinaryOp::Or => self.builder.or(left, right),
            BinaryOp::Equal => self.builder.same(left, right),
            _ => !self.builder.same(left, right),
        }
    }

    fn on_numbers(&mut self, op: BinaryOp, left: Number, right: Number) -> Result<Part, Fault> {
        use BinaryOp::*;
        let builder = &mut self.builder;
        if let Some(comparison) = comparison(op) {
            return Ok(Part::Truth(builder.compare(comparison, left, right)));
        }
        let number = match op {
            Add => Ok(left.plus(right)),
            Subtract => Ok(left.plus(-right)),
            Multiply => builder.multiply(left, right),
            BitAnd => builder.bitwise(Bitwise::And, &left, &right),
            BitOr => builder.bitwise(Bitwise::Or, &left, &right),
            BitXor => builder.bitwise(Bitwise::Xor, &left, &right),
            ShiftLeft => left.shift_left(&right),
            ShiftRight => builder.shift_right(&left, &right),
            Modulo => builder.modulo(&left, &right),
            _ => mistyped(),
        };
        number.map(Part::Number).map_err(|error| refusal(&format!("this `{}`", op.symbol()), error))
    }

    fn add(&mut self, part: Part) -> Cell {
        self.parts.push(Some(part));
        (self.parts.len() as u64 - 1).into()
    }

    fn take(&mut self, part: &Cell) -> Part {
        self.parts[part.word as usize].take().unwrap_or_else(|| mistyped())
    }
}

impl Part {
    fn truth(&self) -> Truth {
        match *self {
            Self::Truth(truth) => truth,
            Self::Classical(value) => Truth::constant(value),
            Self::Number(_) => mistyped(),
        }
    }
}

fn comparison(op: BinaryOp) -> Option<Comparison> {
    Some(match op {
        BinaryOp::Equal => Comparison::Equal,
        BinaryOp::NotEqual => Comparison::NotEqual,
        BinaryOp::Less => Comparison::Less,
        BinaryOp::LessOrEqual => Comparison::LessOrEqual,
        BinaryOp::Greater => Comparison::Greater,
        BinaryOp::GreaterOrEqual => Comparison::GreaterOrEqual,
        _ => return None,
    })
}

fn refusal(subject: &str, error: Error) -> Fault {
    let fault = |code| Fault::new(code, format!("{subject} cannot be computed: {error}"));
    match error {
        Error::TooWide | Error::TooManyGates => fault(codes::SIZE_LIMIT),
        Error::MayBeNegative | Error::MayBeFractional => fault(codes::INVALID_CONDITION)
            .help("it needs non-negative integers, whatever values the qubits could have"),
        _ => fault(codes::INVALID_CONDITION),
    }
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        refusal("the condition", error)
    }
}
