//! Turns a condition into X, CNOT and Toffoli gates.

mod adder;
mod arithmetic;
mod wires;

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};
use rustc_hash::FxHashMap;

use crate::graph::{Node, NodeId, Range, Terms};
use crate::{Bitwise, Error, MAX_GATES, Predicate, Truth};
use arithmetic::{Biased, Word};
use wires::Wires;
pub use wires::{Bit, Flip};

/// Computes a condition and leaves its inputs as they were. The same gates in reverse order return
/// the scratch wires to zero.
#[derive(Clone, Debug)]
pub struct Circuit {
    /// Wire `i` is `qubits()[i]` of the predicate. The scratch wires follow those.
    pub gates: Vec<Flip>,
    pub scratch: usize,
    pub result: Bit,
}

impl Predicate {
    pub fn synthesize(&self) -> Result<Circuit, Error> {
        let mut synthesis = Synthesis {
            ranges: &self.ranges,
            wires: Wires::with_inputs(self.qubits.len()),
            words: FxHashMap::default(),
            sums: FxHashMap::default(),
            settled: FxHashMap::default(),
        };
        for id in self.live_nodes() {
            let word = synthesis.node(&self.nodes[id], &self.ranges[id])?;
            synthesis.words.insert(id, word);
            if synthesis.wires.gates.len() > MAX_GATES {
                return Err(Error::TooManyGates);
            }
        }
        let result = synthesis.truth(self.root);
        let Wires { gates, count, .. } = synthesis.wires;
        Ok(Circuit { gates, scratch: count - self.qubits.len(), result })
    }
}

struct Synthesis<'a> {
    ranges: &'a [Range],
    wires: Wires,
    words: FxHashMap<NodeId, Word>,
    sums: FxHashMap<Terms, Biased>,
    settled: FxHashMap<(Terms, BigInt), Word>,
}

impl Synthesis<'_> {
    fn node(&mut self, node: &Node, range: &Range) -> Result<Word, Error> {
        let single = |bit| Word::unsigned(vec![bit]);
        let words = &self.words;
        Ok(match node {
            Node::Register { inputs, signed } => {
                Word { bits: inputs.iter().copied().map(Bit::wire).collect(), signed: *signed }
            }
            Node::Sum(terms, constant) => self.word(terms, constant)?,
            Node::Product(a, b) => self.wires.multiply(&words[a], &words[b], range)?,
            Node::Bitwise(op, a, b) => {
                let pairs = (0..range.width()).map(|at| (words[a].bit(at), words[b].bit(at)));
                let combine = |(a, b): (Bit, Bit)| match op {
                    Bitwise::And => self.wires.and(a, b),
                    Bitwise::Or => !self.wires.and(!a, !b),
                    Bitwise::Xor => self.wires.xor(a, b),
                };
                Word::unsigned(pairs.map(combine).collect())
            }
            Node::ShiftRight(operand, count) => {
                Word::unsigned(words[operand].bits[*count..].to_vec())
            }
            Node::Modulo(operand, modulus) => self.wires.remainder(&words[operand], modulus)?,
            Node::AtLeast(terms, least) => {
                let (left, right, strictly) = match sides(terms) {
                    Some((left, right)) if least.is_zero() || least.is_one() => {
                        let zero = &BigInt::ZERO;
                        (self.word(&left, zero)?, self.word(&right, zero)?, least.is_one())
                    }
                    _ => self.against_constant(terms, least).map(|(a, b)| (a, b, false))?,
                };
                single(self.wires.at_least(&left, &right, strictly))
            }
            Node::Equals(terms, wanted) => {
                let (left, right) = match sides(terms) {
                    Some((left, right)) if wanted.is_zero() => {
                        (self.word(&left, wanted)?, self.word(&right, wanted)?)
                    }
                    _ => self.against_constant(terms, wanted)?,
                };
                single(self.wires.equal(&left, &right))
            }
            Node::All(parts) => single(parts.iter().fold(Bit::Constant(true), |all, &part| {
                let part = self.truth(part);
                self.wires.and(all, part)
            })),
        })
    }

    fn truth(&self, truth: Truth) -> Bit {
        self.words[&truth.node].bit(0) ^ truth.negated
    }

    /// Two words that compare as the sum of `terms` does with `constant`.
    fn against_constant(
        &mut self,
        terms: &Terms,
        constant: &BigInt,
    ) -> Result<(Word, Word), Error> {
        let Biased { word, offset } = self.sum(terms)?;
        let rest = constant - offset;
        let range = Range::new(rest.clone(), rest.clone());
        Ok((word, Word { signed: range.is_signed(), ..Word::constant(&rest, range.width()) }))
    }

    fn word(&mut self, terms: &Terms, constant: &BigInt) -> Result<Word, Error> {
        let key = (terms.clone(), constant.clone());
        if let Some(known) = self.settled.get(&key) {
            return Ok(known.clone());
        }
        let sum = self.sum(terms)?;
        let word =
            self.wires.settle(&sum, constant, &Range::of_sum(terms, constant, self.ranges))?;
        self.settled.insert(key, word.clone());
        Ok(word)
    }

    fn sum(&mut self, terms: &Terms) -> Result<Biased, Error> {
        if let Some(known) = self.sums.get(terms) {
            return Ok(known.clone());
        }
        let parts = terms.iter().map(|(id, factor)| (&self.words[id], &self.ranges[*id], factor));
        let sum = self.wires.sum(&parts.collect::<Vec<_>>())?;
        self.sums.insert(terms.clone(), sum.clone());
        Ok(sum)
    }
}

/// The terms that are added and those that are subtracted, if there are both.
fn sides(terms: &Terms) -> Option<(Terms, Terms)> {
    let side = |negative: bool| -> Terms {
        let kept = terms.iter().filter(|(_, factor)| factor.is_negative() == negative);
        kept.map(|(node, factor)| (*node, factor.abs())).collect()
    };
    Some((side(false), side(true))).filter(|(left, right)| !left.is_empty() && !right.is_empty())
}
