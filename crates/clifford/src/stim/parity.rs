//! Finds the parity of measurements that a Boolean term is, which is all that Stim can test.

use obelus_export::{Kind, Operator, Scalar, Term};
use rustc_hash::FxHashMap;

#[derive(Clone, Default)]
pub(super) struct Parity {
    /// In order.
    pub bits: Vec<usize>,
    pub is_negated: bool,
}

impl Parity {
    pub fn plus(&self, other: &Self) -> Self {
        let mut bits = [&self.bits[..], &other.bits].concat();
        bits.sort();
        let odd = bits.chunk_by(PartialEq::eq).filter(|same| same.len() % 2 == 1);
        Self {
            bits: odd.map(|same| same[0]).collect(),
            is_negated: self.is_negated != other.is_negated,
        }
    }

    fn negated(&self) -> Self {
        Self { is_negated: !self.is_negated, ..self.clone() }
    }
}

/// Each term is kept with its answer, so that no other can take its id.
#[derive(Default)]
pub(super) struct Parities(FxHashMap<usize, (Term, Option<Parity>)>);

impl Parities {
    pub fn of(&mut self, term: &Term) -> Option<Parity> {
        for part in Term::new_parts(&[term], |it| self.0.contains_key(&it.id())) {
            let is_boolean = matches!(part.example(), Scalar::Bool(_));
            let parity = is_boolean.then(|| self.by_form(part).or_else(|| by_cases(part)));
            self.0.insert(part.id(), (part.clone(), parity.flatten()));
        }
        self.0[&term.id()].1.clone()
    }

    fn by_form(&self, term: &Term) -> Option<Parity> {
        let operand = |index: usize| self.0[&term.operands()[index].id()].1.as_ref();
        match term.kind() {
            Kind::Bit(bit) => Some(Parity { bits: vec![bit], is_negated: false }),
            Kind::Not => Some(operand(0)?.negated()),
            Kind::Binary(Operator::Equal) => Some(operand(0)?.plus(operand(1)?).negated()),
            Kind::Select => match operand(1)?.plus(operand(2)?) {
                Parity { bits, .. } if !bits.is_empty() => None,
                Parity { is_negated: true, .. } => Some(operand(2)?.plus(operand(0)?)),
                _ => operand(2).cloned(),
            },
            _ => None,
        }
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
