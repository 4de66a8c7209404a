//! The cost of a circuit, as a table and as JSON.

use obelus_diagnostics::render::printable;
use obelus_export::{CallableCost, Cost};
use obelus_recording::Assumptions;
use serde_json::{Map, Value, json};

use super::wording::{assumption_notes, assumptions_json, table};

/// The cost of a circuit.
#[derive(Clone, Debug)]
pub struct Estimate {
    pub total: Cost,
    /// The program's own operations, and those of the library that they call.
    pub callables: Vec<CallableCost>,
    pub assumptions: Assumptions,
}

impl Estimate {
    pub fn text(&self) -> String {
        let notes: String = self.notes().iter().map(|note| format!("{note}\n")).collect();
        if notes.is_empty() { self.tables() } else { format!("{}\n{notes}", self.tables()) }
    }

    pub(super) fn tables(&self) -> String {
        let figure = |name: &str, count: u64| vec![name.to_owned(), count.to_string()];
        let mut totals = Vec::new();
        for (name, count) in self.total.figures() {
            totals.push(figure(name, count));
            if name == "gates" {
                totals.extend(
                    self.total
                        .gates()
                        .iter()
                        .map(|(gate, &count)| figure(&format!("  {gate}"), count)),
                );
            }
        }
        let headings =
            ["operation", "calls"].into_iter().chain(self.total.figures().map(|it| it.0));
        let mut callables = vec![headings.map(str::to_owned).collect()];
        for CallableCost { callee, calls, cost } in &self.callables {
            let counts = cost.figures().map(|(_, count)| count.to_string());
            callables.push([figure(&printable(&callee.name), *calls), counts.into()].concat());
        }
        match callables.len() {
            1 => table(&totals),
            _ => format!("{}\n{}", table(&totals), table(&callables)),
        }
    }

    pub fn json(&self) -> Value {
        let callable = |CallableCost { callee, calls, cost }: &CallableCost| {
            with_cost(
                json!({"name": callee.name, "namespace": callee.namespace, "calls": calls}),
                cost,
            )
        };
        let mut document = with_cost(json!({}), &self.total);
        document["callables"] = self.callables.iter().map(callable).collect();
        document["assumptions"] = assumptions_json(self.assumptions);
        document["notes"] = self.notes().into();
        document
    }

    /// How it treated what only a real run can decide.
    pub fn notes(&self) -> Vec<String> {
        assumption_notes(self.assumptions, "both arms counted")
    }
}

fn with_cost(mut object: Value, cost: &Cost) -> Value {
    for (name, count) in cost.figures() {
        object[name] = count.into();
    }
    object["gates_by_kind"] =
        Map::from_iter(cost.gates().into_iter().map(|(gate, count)| (gate, count.into()))).into();
    object
}
