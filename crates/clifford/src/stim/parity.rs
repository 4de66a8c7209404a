//! Finds the parity of measurements that a Boolean term is, which is all that Stim can test.

use std::collections::BTreeSet;

use obelus_export::{Kind, Operator, Scalar, Term};
use rustc_hash::FxHashMap;

#[derive(Clone, Default)]
pub(super) struct Parity {
    /// In order.
    pub bits: Vec<usize>,
    pub is_negated: bool,
}

/// A parity of its own and some earlier sums. A running parity thus does not repeat its bits.
#[derive(Default)]
struct Sum {
    own: Parity,
    earlier: Vec<usize>,
}

#[derive(Default)]
pub(super) struct Parities {
    sums: Vec<Sum>,
    /// Each term is kept with the index of its sum, so that no other can take its id.
    terms: FxHashMap<usize, (Term, Option<usize>)>,
}

impl Parities {
    /// Of all the terms together.
    pub fn of(&mut self, terms: &[&Term]) -> Option<Parity> {
        for part in Term::new_parts(terms, |it| self.terms.contains_key(&it.id())) {
            let by_cases = || Some(Sum { own: by_cases(part)?, earlier: Vec::new() });
            let is_boolean = matches!(part.example(), Scalar::Bool(_));
            let sum = is_boolean.then(|| self.by_form(part).or_else(by_cases)).flatten();
            self.terms.insert(part.id(), (part.clone(), sum.as_ref().map(|_| self.sums.len())));
            self.sums.extend(sum);
        }
        let indices: Option<Vec<_>> = terms.iter().map(|it| self.terms[&it.id()].1).collect();
        Some(self.total(&indices?))
    }

    /// The latest sum goes first, so one that occurs twice cancels before it is opened.
    fn total(&self, indices: &[usize]) -> Parity {
        let toggle = |set: &mut BTreeSet<usize>, all: &[usize]| {
            all.iter().for_each(|&item| _ = set.insert(item) || set.remove(&item));
        };
        let (mut open, mut bits, mut is_negated) = (BTreeSet::new(), BTreeSet::new(), false);
        toggle(&mut open, indices);
        while let Some(Sum { own, earlier }) = open.pop_last().map(|index| &self.sums[index]) {
            toggle(&mut open, earlier);
            toggle(&mut bits, &own.bits);
            is_negated ^= own.is_negated;
        }
        Parity { bits: bits.into_iter().collect(), is_negated }
    }

    fn by_form(&self, term: &Term) -> Option<Sum> {
        let operand = |index: usize| self.terms[&term.operands()[index].id()].1;
        let (bits, is_negated, earlier) = match term.kind() {
            Kind::Bit(bit) => (vec![bit], false, vec![]),
            Kind::Not => (vec![], true, vec![operand(0)?]),
            Kind::Binary(Operator::Equal) => (vec![], true, vec![operand(0)?, operand(1)?]),
            Kind::Select => match self.total(&[operand(1)?, operand(2)?]) {
                Parity { bits, .. } if !bits.is_empty() => return None,
                Parity { is_negated: true, .. } => (vec![], false, vec![operand(0)?, operand(2)?]),
                _ => (vec![], false, vec![operand(2)?]),
            },
            _ => return None,
        };
        Some(Sum { own: Parity { bits, is_negated }, earlier })
    }
}

fn by_cases(term: &Term) -> Option<Parity> {
    let bits = term.cases()?;
    let table = term.truth_table(bits);
    let flipping = (0..bits.len()).filter(|at| table[1 << at] != table[0]);
    let mask: usize = flipping.clone().map(|at| 1 << at).sum();
    let fits = |case: usize| (table[case] != table[0]) == ((case & mask).count_ones() % 2 == 1);
    let parity = Parity { bits: flipping.map(|at| bits[at]).collect(), is_negated: table[0] };
    (0..table.len()).all(fits).then_some(parity)
}
