//! Classical values that are not known until the circuit runs.

use std::ops::Not;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

/// The most measurements whose outcomes are gone through case by case.
pub const MAX_CASE_BITS: usize = 10;

/// A deeper term of few measurements is unknown, since each of its cases would go through it all.
const MAX_DEPTH: u32 = 20_000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Scalar {
    Bool(bool),
    Int(i64),
    Double(f64),
}

/// The operands have one type. Integers wrap, and the caller rules out failures: an integer
/// divisor is not zero, nor -1 under the least integer, and a shift count is from 0 to 63.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Modulo,
    And,
    Or,
    Xor,
    ShiftLeft,
    ShiftRight,
    Equal,
    Less,
    LessOrEqual,
}

#[derive(Clone, Copy, Debug)]
pub enum Kind {
    Constant(Scalar),
    Bit(usize),
    /// Whether the qubit of that measurement was lost.
    Lost(usize),
    /// What a [`Statement`](crate::Statement) has last given it.
    Variable(usize),
    Not,
    ToDouble,
    /// Rounds towards zero. The caller sees to it that the result fits.
    ToInt,
    Binary(Operator),
    /// The second operand where the first holds, and else the third.
    Select,
    /// Some function of its operands.
    Unknown,
}

#[derive(Debug)]
struct Node {
    kind: Kind,
    operands: SmallVec<[Term; 3]>,
    /// Any value of the term's type.
    example: Scalar,
    depth: u32,
    /// Its measurements in order, if they are few and nothing in it is unknown.
    cases: Option<SmallVec<[usize; 2]>>,
}

impl Drop for Node {
    fn drop(&mut self) {
        // A running parity or count is a chain of any length.
        if self.depth > 64 {
            crate::stack::descend(|| self.operands.clear());
        }
    }
}

/// A `Bool`, an `Int` or a `Double`, as a function of measured bits.
#[derive(Clone, Debug)]
pub struct Term(Rc<Node>);

impl Term {
    pub fn constant(value: Scalar) -> Self {
        Self::new(Kind::Constant(value), &[], value)
    }

    /// Whether a measurement gave `One`.
    pub fn bit(bit: usize) -> Self {
        Self::new(Kind::Bit(bit), &[], Scalar::Bool(false))
    }

    pub fn lost(bit: usize) -> Self {
        Self::new(Kind::Lost(bit), &[], Scalar::Bool(false))
    }

    pub fn variable(number: usize, example: Scalar) -> Self {
        Self::new(Kind::Variable(number), &[], example)
    }

    /// A value of the type of `example` about which only its sources are known.
    pub fn unknown(example: Scalar, sources: &[&Term]) -> Self {
        Self::new(Kind::Unknown, sources, example)
    }

    pub fn to_double(&self) -> Self {
        Self::new(Kind::ToDouble, &[self], Scalar::Double(0.0))
    }

    pub fn to_int(&self) -> Self {
        Self::new(Kind::ToInt, &[self], Scalar::Int(0))
    }

    pub fn binary(operator: Operator, left: &Term, right: &Term) -> Self {
        use {Operator::*, Scalar::*};
        match (operator, left.as_constant(), right.as_constant()) {
            (_, Some(left), Some(right)) => Self::constant(operator.apply(left, right)),
            (And | Or | Equal, Some(Bool(_)), None) => Self::binary(operator, right, left),
            (And | Equal, _, Some(Bool(true))) | (Or, _, Some(Bool(false))) => left.clone(),
            (And | Or, _, Some(Bool(_))) => right.clone(),
            (Equal, _, Some(Bool(false))) => !left,
            (Equal | Less | LessOrEqual, ..) => {
                Self::new(Kind::Binary(operator), &[left, right], Bool(false))
            }
            _ => Self::new(Kind::Binary(operator), &[left, right], left.0.example),
        }
    }

    pub fn select(condition: &Term, then: &Term, otherwise: &Term) -> Self {
        use Operator::{Add, And, Or, Xor};
        if then.is(otherwise) {
            return then.clone();
        }
        match (&condition.0.kind, then.as_constant(), otherwise.as_constant()) {
            (Kind::Constant(Scalar::Bool(true)), ..) => return then.clone(),
            (Kind::Constant(_), ..) => return otherwise.clone(),
            (Kind::Not, ..) => return Self::select(&condition.0.operands[0], otherwise, then),
            (_, Some(Scalar::Bool(true)), _) => return Self::binary(Or, condition, otherwise),
            (_, Some(Scalar::Bool(false)), _) => return Self::binary(And, &!condition, otherwise),
            (_, _, Some(Scalar::Bool(true))) => return Self::binary(Or, &!condition, then),
            (_, _, Some(Scalar::Bool(false))) => return Self::binary(And, condition, then),
            _ => {}
        }
        // `if c { n += k }` reads best as `n + (c ? k | 0)`, where `n` occurs once.
        if let Kind::Binary(operator @ (Add | Or | Xor)) = then.0.kind
            && let Scalar::Int(_) = then.0.example
            && then.0.operands[0].is(otherwise)
        {
            let step =
                Self::select(condition, &then.0.operands[1], &Self::constant(Scalar::Int(0)));
            return Self::binary(operator, otherwise, &step);
        }
        Self::new(Kind::Select, &[condition, then, otherwise], then.0.example)
    }

    pub fn kind(&self) -> Kind {
        self.0.kind
    }

    pub fn operands(&self) -> &[Term] {
        &self.0.operands
    }

    /// Any value of its type.
    pub fn example(&self) -> Scalar {
        self.0.example
    }

    pub fn as_constant(&self) -> Option<Scalar> {
        if let Kind::Constant(value) = self.0.kind { Some(value) } else { None }
    }

    pub(crate) fn as_variable(&self) -> Option<usize> {
        if let Kind::Variable(number) = self.0.kind { Some(number) } else { None }
    }

    /// The bit that it tests, and the value for which it holds, if it is no more than that.
    pub fn as_test(&self) -> Option<(usize, bool)> {
        match self.0.kind {
            Kind::Bit(bit) => Some((bit, true)),
            Kind::Not => self.0.operands[0].as_test().map(|(bit, value)| (bit, !value)),
            _ => None,
        }
    }

    /// The bits that decide it, if there are at most [`MAX_CASE_BITS`] and it can be evaluated.
    pub fn cases(&self) -> Option<&[usize]> {
        self.0.cases.as_deref()
    }

    /// Its value, unless that needs a bit that `known` lacks.
    pub fn evaluate(&self, known: &impl Fn(usize) -> Option<bool>) -> Option<Scalar> {
        self.cases()?;
        let mut values: FxHashMap<usize, Option<Scalar>> = FxHashMap::default();
        for term in Self::parts(&[self]) {
            let operand = |index: usize| values[&term.0.operands[index].id()];
            let decides = |value| [operand(0), operand(1)].contains(&Some(Scalar::Bool(value)));
            let value = match term.0.kind {
                Kind::Constant(value) => Some(value),
                Kind::Bit(bit) => known(bit).map(Scalar::Bool),
                Kind::Not => operand(0).map(|value| Scalar::Bool(value == Scalar::Bool(false))),
                Kind::ToDouble | Kind::ToInt => operand(0).map(Scalar::converted),
                Kind::Binary(Operator::And) if decides(false) => Some(Scalar::Bool(false)),
                Kind::Binary(Operator::Or) if decides(true) => Some(Scalar::Bool(true)),
                Kind::Binary(operator) => {
                    operand(0).zip(operand(1)).map(|(a, b)| operator.apply(a, b))
                }
                Kind::Select => operand(0)
                    .and_then(|holds| operand(if holds == Scalar::Bool(true) { 1 } else { 2 })),
                Kind::Unknown | Kind::Lost(_) | Kind::Variable(_) => None,
            };
            values.insert(term.id(), value);
        }
        values[&self.id()]
    }

    /// Whether some outcomes make it true. With too many to try, they are taken to.
    pub fn can_hold(&self) -> bool {
        self.cases().is_none_or(|bits| self.truth_table(bits).contains(&true))
    }

    /// Whether it holds in each case of `bits`, which must include its own.
    /// Bit `i` of the index is the value of `bits[i]`.
    pub fn truth_table(&self, bits: &[usize]) -> Vec<bool> {
        let holds = |case: usize| {
            let known =
                |bit| bits.iter().position(|&other| other == bit).map(|at| case >> at & 1 == 1);
            self.evaluate(&known) == Some(Scalar::Bool(true))
        };
        (0..1 << bits.len()).map(holds).collect()
    }

    /// Every measurement that it reads, in order.
    pub(crate) fn bits(&self) -> Vec<usize> {
        let bit = |term: &Term| if let Kind::Bit(bit) = term.0.kind { Some(bit) } else { None };
        let mut bits: Vec<usize> = Self::parts(&[self]).into_iter().filter_map(bit).collect();
        bits.sort_unstable();
        bits.dedup();
        bits
    }

    pub(crate) fn depth(&self) -> u32 {
        self.0.depth
    }

    /// The number of its parts, which it takes as long to count.
    pub fn size(&self) -> usize {
        Self::parts(&[self]).len()
    }

    /// Every part of `roots` once, operands first.
    pub(crate) fn parts<'a>(roots: &[&'a Term]) -> Vec<&'a Term> {
        Self::new_parts(roots, |_| false)
    }

    /// The same, without those that are known and what only they lead to.
    pub fn new_parts<'a>(roots: &[&'a Term], is_known: impl Fn(&Term) -> bool) -> Vec<&'a Term> {
        let (mut parts, mut seen) = (Vec::new(), FxHashSet::default());
        let mut pending: Vec<_> = roots.iter().rev().map(|&root| (root, false)).collect();
        while let Some((term, is_ready)) = pending.pop() {
            if is_ready {
                parts.push(term);
            } else if !is_known(term) && seen.insert(term.id()) {
                pending.push((term, true));
                pending.extend(term.0.operands.iter().rev().map(|operand| (operand, false)));
            }
        }
        parts
    }

    /// The same for its clones, and for no other term while it lives.
    pub fn id(&self) -> usize {
        Rc::as_ptr(&self.0).addr()
    }

    /// Whether they are clones, or the same constant.
    pub fn is(&self, other: &Term) -> bool {
        match (self.as_constant(), other.as_constant()) {
            (Some(Scalar::Double(a)), Some(Scalar::Double(b))) => a.to_bits() == b.to_bits(),
            (Some(a), Some(b)) => a == b,
            _ => self.id() == other.id(),
        }
    }

    fn new(kind: Kind, operands: &[&Term], example: Scalar) -> Self {
        let depth = operands.iter().map(|operand| operand.0.depth + 1).max().unwrap_or(0);
        let cases = match kind {
            Kind::Bit(bit) => Some(SmallVec::from_slice(&[bit])),
            Kind::Unknown | Kind::Lost(_) | Kind::Variable(_) => None,
            _ => operands.iter().try_fold(SmallVec::new(), |mut bits, operand| {
                bits.extend_from_slice(operand.cases()?);
                bits.sort_unstable();
                bits.dedup();
                (bits.len() <= MAX_CASE_BITS).then_some(bits)
            }),
        };
        if depth > MAX_DEPTH && cases.is_some() {
            return Self::unknown(example, &[]);
        }
        let operands = operands.iter().map(|&operand| operand.clone()).collect();
        Self(Rc::new(Node { kind, operands, example, depth, cases }))
    }
}

impl Not for &Term {
    type Output = Term;

    fn not(self) -> Term {
        match self.0.kind {
            Kind::Constant(value) => Term::constant(Scalar::Bool(value == Scalar::Bool(false))),
            Kind::Not => self.0.operands[0].clone(),
            _ => Term::new(Kind::Not, &[self], self.0.example),
        }
    }
}

impl Scalar {
    /// An `Int` as a `Double`, or the other way round.
    pub fn converted(self) -> Self {
        match self {
            Self::Int(value) => Self::Double(value as f64),
            Self::Double(value) => Self::Int(value as i64),
            Self::Bool(_) => self,
        }
    }

    /// Of its type.
    pub fn zero(self) -> Self {
        match self {
            Self::Bool(_) => Self::Bool(false),
            Self::Int(_) => Self::Int(0),
            Self::Double(_) => Self::Double(0.0),
        }
    }
}

impl Operator {
    #[inline(always)]
    pub fn apply(self, left: Scalar, right: Scalar) -> Scalar {
        use Scalar::{Bool, Double, Int};
        match (self, left, right) {
            (Self::Equal, ..) => Bool(left == right),
            (Self::And, Bool(a), Bool(b)) => Bool(a && b),
            (Self::Or, Bool(a), Bool(b)) => Bool(a || b),
            (Self::Add, Int(a), Int(b)) => Int(a.wrapping_add(b)),
            (Self::Subtract, Int(a), Int(b)) => Int(a.wrapping_sub(b)),
            (Self::Multiply, Int(a), Int(b)) => Int(a.wrapping_mul(b)),
            (Self::Divide, Int(a), Int(b)) => Int(a.wrapping_div(b)),
            (Self::Modulo, Int(a), Int(b)) => Int(a.wrapping_rem(b)),
            (Self::And, Int(a), Int(b)) => Int(a & b),
            (Self::Or, Int(a), Int(b)) => Int(a | b),
            (Self::Xor, Int(a), Int(b)) => Int(a ^ b),
            (Self::ShiftLeft, Int(a), Int(b)) => Int(a << b),
            (Self::ShiftRight, Int(a), Int(b)) => Int(a >> b),
            (Self::Less, Int(a), Int(b)) => Bool(a < b),
            (Self::LessOrEqual, Int(a), Int(b)) => Bool(a <= b),
            (Self::Add, Double(a), Double(b)) => Double(a + b),
            (Self::Subtract, Double(a), Double(b)) => Double(a - b),
            (Self::Multiply, Double(a), Double(b)) => Double(a * b),
            (Self::Divide, Double(a), Double(b)) => Double(a / b),
            (Self::Modulo, Double(a), Double(b)) => Double(a % b),
            (Self::Less, Double(a), Double(b)) => Bool(a < b),
            (Self::LessOrEqual, Double(a), Double(b)) => Bool(a <= b),
            _ => unreachable!("{self:?} does not apply to {left:?} and {right:?}"),
        }
    }
}
