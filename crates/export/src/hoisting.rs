//! Finds the long computations that are better done before a branch or a loop than within it.
//!
//! What an arm computes is forgotten at its end. A running sum that many arms read would be
//! computed from its start in each.

use rustc_hash::FxHashMap;

use crate::{Circuit, Event, Kind, Statement, Term};

/// A shallower term is computed where it is read.
const LEAST_DEPTH: u32 = 16;

/// By the event that opens a branch or a loop, the terms to compute before it.
#[derive(Default)]
pub(crate) struct Hoisted(FxHashMap<*const Event, Vec<Term>>);

impl Hoisted {
    pub fn new(circuit: &Circuit) -> Self {
        let mut hoisted = Self::default();
        // Each of these is the index of an event: where a bit is measured, where the last thing
        // that a term reads is set, and where the open branches and loops begin.
        let (mut measured, mut ready, mut open) =
            (vec![0; circuit.bits], FxHashMap::default(), Vec::new());
        for (index, event) in circuit.events.iter().enumerate() {
            let roots = event.terms();
            let parts = Term::new_parts(&roots, |it| ready.contains_key(&it.id()));
            for part in &parts {
                let latest = match part.kind() {
                    Kind::Bit(bit) | Kind::Lost(bit) => measured[bit],
                    _ => part.operands().iter().map(|it| ready[&it.id()]).max().unwrap_or(0),
                };
                ready.insert(part.id(), latest);
            }
            let read = parts.iter().flat_map(|it| it.operands()).chain(roots.iter().copied());
            for term in read.filter(|it| it.depth() >= LEAST_DEPTH) {
                if let Some(&opening) =
                    open.get(open.partition_point(|&it| it <= ready[&term.id()]))
                {
                    hoisted.0.entry(&circuit.events[opening]).or_default().push(term.clone());
                }
            }
            match (event, event.statement()) {
                (Event::Measure(_, bit), _) => measured[*bit] = index,
                (Event::If(..), _) => open.push(index),
                (Event::EndIf, _) | (_, Some(Statement::EndLoop)) => drop(open.pop()),
                (_, Some(Statement::Loop(starts, _))) => {
                    open.push(index);
                    ready.extend(starts.iter().map(|(variable, _)| (variable.id(), index)));
                }
                (_, Some(Statement::Call(call))) => {
                    call.bits.iter().for_each(|&bit| measured[bit] = index);
                    ready.extend(call.value.iter().map(|variable| (variable.id(), index)));
                }
                _ => {}
            }
        }
        hoisted
    }

    pub fn take(&mut self, event: &Event) -> Vec<Term> {
        self.0.remove(&std::ptr::from_ref(event)).unwrap_or_default()
    }
}
