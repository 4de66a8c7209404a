//! A recording that has been kept for a writer.

use obelus_diagnostics::Span;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::{Event, Output, Statement, Term};

#[derive(Clone, Debug)]
pub struct Circuit {
    pub qubits: usize,
    pub bits: usize,
    pub events: Vec<Event>,
    pub callees: Vec<Callee>,
    pub output: Output,
    /// The entry point, where a problem with the output is reported.
    pub entry: Span,
    /// Whether it was recorded for a machine that computes, and so is not written case by case.
    pub computes: bool,
    /// By wire, the variables that have held it. Only a drawing has them.
    pub names: Vec<Vec<String>>,
}

#[derive(Clone, Debug, Default)]
pub struct Callee {
    pub namespace: String,
    pub name: String,
    pub from_library: bool,
}

impl Circuit {
    /// Drops the variables that nothing reads, such as a count of tries that is only printed.
    pub fn drop_unread_variables(&mut self) {
        let mut sources: FxHashMap<usize, Vec<&Term>> = FxHashMap::default();
        let mut pending = self.output.terms();
        for event in &self.events {
            match event.statement().map_or(&[][..], Statement::assignments) {
                [] => pending.extend(event.terms()),
                assignments => assignments.iter().for_each(|(variable, value)| {
                    sources.entry(variable.id()).or_default().push(value);
                }),
            }
        }
        let mut read = FxHashSet::default();
        while let Some(term) = pending.pop() {
            if read.insert(term.id()) {
                pending.extend(term.operands());
                pending.extend(sources.get(&term.id()).into_iter().flatten());
            }
        }
        for event in &mut self.events {
            if let Event::Statement(statement) = event
                && let Statement::Loop(assignments, _) | Statement::Continue(assignments) =
                    &mut **statement
            {
                assignments.retain(|(variable, _)| read.contains(&variable.id()));
            }
        }
    }
}
