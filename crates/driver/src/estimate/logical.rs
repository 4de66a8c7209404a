//! The cost on a fault-tolerant machine, as tables and as JSON.

use obelus_diagnostics::render::printable;
use obelus_export::Callee;
use obelus_logical::{CallableCounts, LogicalCounts};
use obelus_physical::TStates;
use obelus_recording::{Assumptions, Counted};
use serde_json::{Map, Value, json};

use super::wording::{assumption_notes, assumptions_json, table};

/// The cost of a program on a fault-tolerant machine.
#[derive(Clone, Debug, Default)]
pub struct LogicalEstimate {
    pub total: LogicalCounts,
    /// The program's own operations, and those of the library that they call.
    pub callables: Vec<(Callee, CallableCounts)>,
    pub assumptions: Assumptions,
    /// The gates and measurements that a run without hints would go through. It may saturate.
    pub operations: u64,
}

impl From<Counted> for LogicalEstimate {
    fn from(Counted { total, callables, assumptions, operations }: Counted) -> Self {
        Self { total, callables, assumptions, operations }
    }
}

impl LogicalEstimate {
    /// The T states, and where they come from.
    pub(super) fn headline(&self, t_states: TStates) -> String {
        let LogicalCounts { t, ccz, ccix, rotations, .. } = self.total;
        let each = t_states.per_rotation.unwrap_or(0);
        let parts = [
            (t, format!("{t} T")),
            (ccz, format!("4 × {ccz} CCZ")),
            (ccix, format!("4 × {ccix} CCiX")),
            (
                rotations,
                format!("{each} × {rotations} rotation{}", if rotations == 1 { "" } else { "s" }),
            ),
        ];
        let parts: Vec<String> = parts.into_iter().filter(|it| it.0 > 0).map(|it| it.1).collect();
        match parts.join(" + ") {
            sum if sum.is_empty() => "T states: 0\n".to_owned(),
            sum => format!("T states: {} = {sum}\n", t_states.total),
        }
    }

    /// Their lines are indented, so that a script still finds each line of the gates by its start.
    pub(super) fn tables(&self) -> String {
        let row = |name: &str, cells: Vec<String>| [vec![format!("  {name}")], cells].concat();
        let totals: Vec<_> = shown(&self.total).map(|(name, cell)| row(name, vec![cell])).collect();
        let text = format!("Logical counts\n{}", table(&totals));
        if self.callables.is_empty() {
            return text;
        }
        let headings = ["calls"].into_iter().chain(shown(&self.total).map(|(name, _)| name));
        let mut rows = vec![row("operation", headings.map(str::to_owned).collect())];
        for (callee, CallableCounts { calls, counts, .. }) in &self.callables {
            let cells = [calls.to_string()].into_iter().chain(shown(counts).map(|(_, cell)| cell));
            rows.push(row(&printable(&callee.name), cells.collect()));
        }
        format!("{text}\n{}", table(&rows))
    }

    /// Adds its keys to `document`, and to the callables that it may already list.
    pub(super) fn add_to(&self, document: &mut Value) {
        add_counts(document, &self.total);
        let identity = |it: &Callee| json!({"name": it.name, "namespace": it.namespace});
        if let Some(listed) = document["callables"].as_array_mut() {
            let mut own = self.callables.iter().collect::<Vec<_>>();
            for callable in listed {
                let is_it = |it: &Callee| {
                    it.name == callable["name"] && it.namespace == callable["namespace"]
                };
                let found = own.iter().position(|(callee, _)| is_it(callee));
                add_counts(callable, &found.map(|at| own.remove(at).1.counts).unwrap_or_default());
            }
            return;
        }
        let callable =
            |(callee, CallableCounts { calls, counts, .. }): &(Callee, CallableCounts)| {
                let mut callable = identity(callee);
                callable["calls"] = (*calls).into();
                add_counts(&mut callable, counts);
                callable
            };
        document["callables"] = self.callables.iter().map(callable).collect();
        document["assumptions"] = assumptions_json(self.assumptions);
    }

    /// Unless it stands alone, the notes on the gates have told of the assumptions.
    #[doc(hidden)]
    pub fn notes(&self, is_alone: bool) -> Vec<String> {
        let mut notes = match is_alone {
            true => assumption_notes(self.assumptions, "the larger arm counted"),
            false => Vec::new(),
        };
        for (Callee { name, from_library, .. }, _) in &self.callables {
            if *from_library && name.ends_with("MemoryComputeArchitecture") {
                notes.push(format!("`{name}` has no effect: all qubits count alike"));
            }
        }
        if self.total.is_depth_bound {
            notes.push(
                "`rotationDepth` is an upper bound: the circuit is too long to go through".into(),
            );
        } else if self.callables.iter().any(|(_, callable)| callable.counts.is_depth_bound) {
            notes.push("The whole circuit's `rotationDepth` is exact, but that of some operations is at most what is shown".into());
        }
        notes
    }
}

/// Only counts from a file can have CCiX gates.
fn shown(counts: &LogicalCounts) -> impl Iterator<Item = (&'static str, String)> {
    let figures = counts.figures().into_iter().filter(|&figure| figure != ("ccixCount", 0));
    figures.map(|(name, count)| match name {
        "rotationDepth" if counts.is_depth_bound => (name, format!("≤ {count}")),
        _ => (name, count.to_string()),
    })
}

fn add_counts(object: &mut Value, counts: &LogicalCounts) {
    let figures = counts.figures().map(|(name, count)| (name.to_owned(), count.into()));
    object["logical_counts"] = Map::from_iter(figures).into();
    if counts.is_depth_bound {
        object["rotation_depth_is_upper_bound"] = true.into();
    }
}
