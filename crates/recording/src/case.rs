//! What is known about the measurements, given the branches that a recording is in.

use obelus_export::{Operator, Scalar, Term};
use rustc_hash::FxHashMap;

use crate::intervals::Interval;

/// What holds in the arm that is being recorded.
#[derive(Clone, Default)]
pub(crate) struct Case {
    pub conditions: Vec<Term>,
    bits: FxHashMap<usize, bool>,
    /// The integers whose values are being gone through, latest last.
    pub intervals: Vec<(Term, Interval)>,
    /// The branches within the outermost open one, each of which may repeat the code after it.
    pub repeating: usize,
    /// Whether the circuit has run a loop. What ended it is not among the conditions.
    pub is_after_loop: bool,
    /// The serial numbers of the open arms, and the latest.
    arms: Vec<u64>,
    entered: u64,
}

impl Case {
    pub fn knows(&self, bit: usize) -> bool {
        self.bits.contains_key(&bit)
    }

    /// The results that it knows.
    pub fn outcomes(&self) -> impl Iterator<Item = (usize, bool)> {
        self.bits.iter().map(|(&bit, &outcome)| (bit, outcome))
    }

    /// The parts of `term` that [`Case::evaluate`] looks at.
    pub fn visits(&self, term: &Term) -> usize {
        if self.bits.is_empty() || term.cases().is_none() { 0 } else { term.size() }
    }

    pub fn evaluate(&self, term: &Term) -> Option<Scalar> {
        match term.as_test() {
            _ if self.bits.is_empty() => None,
            Some((bit, outcome)) => Some(Scalar::Bool(*self.bits.get(&bit)? == outcome)),
            None => term.evaluate(&|bit| self.bits.get(&bit).copied()),
        }
    }

    pub fn enter(&mut self, condition: Term) {
        self.bits.extend(condition.as_test());
        self.conditions.push(condition);
        self.entered += 1;
        self.arms.push(self.entered);
    }

    /// A number that no other arm has.
    pub fn arm(&self) -> u64 {
        self.arms.last().copied().unwrap_or(0)
    }

    pub fn leave(&mut self) {
        self.arms.pop();
        if let Some((bit, _)) = self.conditions.pop().and_then(|it| it.as_test()) {
            self.bits.remove(&bit);
        }
    }

    /// All the conditions in one.
    pub fn condition(&self) -> Term {
        let always = Term::constant(Scalar::Bool(true));
        self.conditions.iter().fold(always, |all, it| Term::binary(Operator::And, &all, it))
    }
}
