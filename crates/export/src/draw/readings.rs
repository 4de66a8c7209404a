//! The bits that a condition or an angle reads, even by way of a loop's variables.

use rustc_hash::{FxHashMap, FxHashSet};

use super::figure::{Reading, Shape};
use crate::{Circuit, Event, ExternalCall, Kind, Statement, Term};

/// The parts of terms that a drawing looks through. Each gate may read all the results before it.
const MAX_PARTS: usize = 20_000_000;

pub(super) struct Readings<'c> {
    /// By variable, the values that it gets.
    sources: FxHashMap<usize, Vec<&'c Term>>,
    parts: usize,
}

impl<'c> Readings<'c> {
    pub fn new(circuit: &'c Circuit) -> Self {
        let mut sources: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for statement in circuit.events.iter().filter_map(Event::statement) {
            for (variable, value) in statement.assignments() {
                sources.entry(variable.id()).or_default().push(value);
            }
            if let Statement::Call(ExternalCall { value: Some(variable), .. }) = statement {
                sources.insert(variable.id(), statement.terms());
            }
        }
        Self { sources, parts: 0 }
    }

    pub fn are_too_many(&self) -> bool {
        self.parts > MAX_PARTS
    }

    /// Dots if the condition holds for just one case of its bits.
    pub fn tests(&mut self, condition: &Term) -> Vec<Reading> {
        if let Some(bits) = condition.cases() {
            let table = condition.truth_table(bits);
            if let [case] = (0..table.len()).filter(|&case| table[case]).collect::<Vec<_>>()[..] {
                let dots = bits
                    .iter()
                    .enumerate()
                    .map(|(at, &bit)| (bit, Shape::Dot(case >> at & 1 == 1)));
                return dots.collect();
            }
        }
        self.of(condition)
    }

    pub fn of(&mut self, term: &Term) -> Vec<Reading> {
        let (mut pending, mut seen, mut readings) = (vec![term], FxHashSet::default(), Vec::new());
        while let Some(part) = pending.pop() {
            if seen.insert(part.id()) {
                pending.extend(part.operands());
                pending.extend(self.sources.get(&part.id()).into_iter().flatten());
                if let Kind::Bit(bit) = part.kind() {
                    readings.push((bit, Shape::Read));
                }
            }
        }
        self.parts += seen.len();
        readings
    }
}
