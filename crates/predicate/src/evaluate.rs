//! Decides a condition for one basis state, in the narrowest integer type that is exact.

use std::ops::{BitAnd, BitOr, BitXor, Shl, Shr};

use num_bigint::BigInt;
use num_traits::{Num, Signed};

use crate::graph::{Node, NodeId, Terms};
use crate::{Bitwise, Predicate};

/// The form of a [`Predicate`] that a simulator applies. Input `i` is `qubits()[i]`.
pub struct Evaluator(Width);

enum Width {
    Word(Program<i64>),
    DoubleWord(Program<i128>),
    Big(Program<BigInt>),
}

impl Predicate {
    pub fn evaluator(&self) -> Evaluator {
        let live = self.live_nodes();
        let bits = live.iter().map(|&id| self.working_bits(id)).max().unwrap_or(0);
        Evaluator(match bits {
            0..=62 => Width::Word(Program::new(self, &live)),
            63..=126 => Width::DoubleWord(Program::new(self, &live)),
            _ => Width::Big(Program::new(self, &live)),
        })
    }

    /// Bounds every magnitude that evaluating the node meets, partial sums included.
    fn working_bits(&self, id: NodeId) -> u64 {
        let magnitude = |node: NodeId| self.ranges[node].min.abs().max(self.ranges[node].max.abs());
        match &self.nodes[id] {
            Node::Sum(terms, constant)
            | Node::AtLeast(terms, constant)
            | Node::Equals(terms, constant) => {
                let parts = terms.iter().map(|(node, factor)| factor.abs() * magnitude(*node));
                (parts.sum::<BigInt>() + constant.abs()).bits()
            }
            _ => magnitude(id).bits(),
        }
    }
}

impl obelus_gates::Predicate for Evaluator {
    fn holds(&self, bits: &[u64]) -> bool {
        match &self.0 {
            Width::Word(program) => program.holds(bits),
            Width::DoubleWord(program) => program.holds(bits),
            Width::Big(program) => program.holds(bits),
        }
    }
}

trait Exact:
    Num
    + Clone
    + Ord
    + From<u32>
    + TryFrom<BigInt>
    + BitAnd<Output = Self>
    + BitOr<Output = Self>
    + BitXor<Output = Self>
    + Shl<usize, Output = Self>
    + Shr<usize, Output = Self>
{
}

impl Exact for i64 {}
impl Exact for i128 {}
impl Exact for BigInt {}

/// Consecutive inputs that lie in one word.
struct Run {
    word: usize,
    shift: usize,
    mask: u32,
    place: usize,
}

/// A node whose operands are the results of earlier steps.
enum Step<T> {
    Register {
        runs: Vec<Run>,
        sign: Option<usize>,
    },
    Sum(Vec<(usize, T)>, T),
    Product(usize, usize),
    Bitwise(Bitwise, usize, usize),
    ShiftRight(usize, usize),
    Modulo(usize, T),
    AtLeast(Vec<(usize, T)>, T),
    Equals(Vec<(usize, T)>, T),
    /// Each operand, and whether it is negated.
    All(Vec<(usize, bool)>),
}

struct Program<T> {
    steps: Vec<Step<T>>,
    negated: bool,
}

/// Conditions of up to this many steps are evaluated without touching the heap.
const INLINE_STEPS: usize = 12;

impl<T: Exact> Program<T> {
    fn new(predicate: &Predicate, live: &[NodeId]) -> Self {
        let slot = |id: &NodeId| live.partition_point(|other| other < id);
        let exact = |n: &BigInt| T::try_from(n.clone()).ok().expect("the type fits every value");
        let terms = |terms: &Terms| terms.iter().map(|(id, n)| (slot(id), exact(n))).collect();
        let step = |&id: &NodeId| match &predicate.nodes[id] {
            Node::Register { inputs, signed } => {
                Step::Register { runs: runs(inputs), sign: signed.then(|| inputs.len() - 1) }
            }
            Node::Sum(parts, constant) => Step::Sum(terms(parts), exact(constant)),
            Node::Product(left, right) => Step::Product(slot(left), slot(right)),
            Node::Bitwise(op, left, right) => Step::Bitwise(*op, slot(left), slot(right)),
            Node::ShiftRight(operand, count) => Step::ShiftRight(slot(operand), *count),
            Node::Modulo(operand, modulus) => Step::Modulo(slot(operand), exact(modulus)),
            Node::AtLeast(parts, least) => Step::AtLeast(terms(parts), exact(least)),
            Node::Equals(parts, wanted) => Step::Equals(terms(parts), exact(wanted)),
            Node::All(parts) => {
                Step::All(parts.iter().map(|part| (slot(&part.node), part.negated)).collect())
            }
        };
        Self { steps: live.iter().map(step).collect(), negated: predicate.root.negated }
    }

    fn holds(&self, bits: &[u64]) -> bool {
        if self.steps.len() <= INLINE_STEPS {
            self.run(bits, &mut std::array::from_fn::<T, INLINE_STEPS, _>(|_| T::zero()))
        } else {
            self.run(bits, &mut vec![T::zero(); self.steps.len()])
        }
    }

    fn run(&self, bits: &[u64], values: &mut [T]) -> bool {
        for (index, step) in self.steps.iter().enumerate() {
            let at = |slot: &usize| values[*slot].clone();
            let total = |terms: &[(usize, T)]| {
                terms.iter().fold(T::zero(), |sum, (slot, factor)| sum + at(slot) * factor.clone())
            };
            let truth = |holds: bool| T::from(holds.into());
            values[index] = match step {
                Step::Register { runs, sign } => {
                    let read = |run: &Run| T::from((bits[run.word] >> run.shift) as u32 & run.mask);
                    let value = runs.iter().fold(T::zero(), |n, run| n | (read(run) << run.place));
                    match *sign {
                        Some(sign) => (value ^ (T::one() << sign)) - (T::one() << sign),
                        None => value,
                    }
                }
                Step::Sum(terms, constant) => total(terms) + constant.clone(),
                Step::Product(left, right) => at(left) * at(right),
                Step::Bitwise(Bitwise::And, left, right) => at(left) & at(right),
                Step::Bitwise(Bitwise::Or, left, right) => at(left) | at(right),
                Step::Bitwise(Bitwise::Xor, left, right) => at(left) ^ at(right),
                Step::ShiftRight(operand, count) => at(operand) >> *count,
                Step::Modulo(operand, modulus) => at(operand) % modulus.clone(),
                Step::AtLeast(terms, least) => truth(total(terms) >= *least),
                Step::Equals(terms, wanted) => truth(total(terms) == *wanted),
                Step::All(parts) => {
                    truth(parts.iter().all(|&(slot, negated)| values[slot].is_zero() == negated))
                }
            };
        }
        values[self.steps.len() - 1].is_zero() == self.negated
    }
}

fn runs(inputs: &[usize]) -> Vec<Run> {
    let mut place = 0;
    let consecutive = inputs.chunk_by(|low, high| low + 1 == *high && high % 32 != 0);
    let run = |inputs: &[usize]| {
        let mask = u32::MAX >> (32 - inputs.len());
        place += inputs.len();
        Run { word: inputs[0] / 64, shift: inputs[0] % 64, mask, place: place - inputs.len() }
    };
    consecutive.map(run).collect()
}
