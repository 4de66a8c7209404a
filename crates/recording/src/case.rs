//! What is known about the measurements, given the branches that a recording is in.

use obelus_export::{Operator, Scalar, Term};
use rustc_hash::FxHashMap;

/// What holds in the arm that is being recorded.
#[derive(Default)]
pub(crate) struct Case {
    pub conditions: Vec<Term>,
    bits: FxHashMap<usize, bool>,
    /// The branches within the outermost open one, each of which may repeat the code after it.
    pub repeating: usize,
}

impl Case {
    pub fn knows(&self, bit: usize) -> bool {
        self.bits.contains_key(&bit)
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
    }

    pub fn leave(&mut self) {
        if let Some((bit, _)) = self.conditions.pop().and_then(|it| it.as_test()) {
            self.bits.remove(&bit);
        }
    }

    pub fn is_possible(&self) -> bool {
        let always = Term::constant(Scalar::Bool(true));
        self.conditions
            .iter()
            .fold(always, |all, it| Term::binary(Operator::And, &all, it))
            .can_hold()
    }
}
