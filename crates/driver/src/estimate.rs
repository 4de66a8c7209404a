//! The cost of a circuit, as a table and as JSON.

use obelus_diagnostics::render::printable;
use obelus_export::{CallableCost, Cost};
use obelus_recording::Assumptions;
use serde_json::{Map, Value, json};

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
        let callables = (callables.len() > 1).then(|| table(&callables));
        let notes = Some(self.notes().iter().map(|note| format!("{note}\n")).collect::<String>());
        let sections = [Some(table(&totals)), callables, notes.filter(|it| !it.is_empty())];
        sections.into_iter().flatten().collect::<Vec<_>>().join("\n")
    }

    pub fn json(&self) -> Value {
        let callable = |CallableCost { callee, calls, cost }: &CallableCost| {
            with_cost(
                json!({"name": callee.name, "namespace": callee.namespace, "calls": calls}),
                cost,
            )
        };
        let Assumptions { branches, loops, failures, draws } = self.assumptions;
        let mut document = with_cost(json!({}), &self.total);
        document["callables"] = self.callables.iter().map(callable).collect();
        document["assumptions"] =
            json!({"branches": branches, "loops": loops, "failures": failures, "draws": draws});
        document["notes"] = self.notes().into();
        document
    }

    /// How it treated what only a real run can decide.
    pub fn notes(&self) -> Vec<String> {
        let Assumptions { branches, loops, failures, draws } = self.assumptions;
        let notes = [
            (branches, "Branches on results, with both arms counted"),
            (loops, "Loops on results, counted up to their first test"),
            (failures, "Arms that fail, counted up to the failure"),
            (draws, "Random numbers, drawn from the seed"),
        ];
        let met = notes.into_iter().filter(|&(count, _)| count > 0);
        met.map(|(count, note)| format!("{note}: {count}")).collect()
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

/// The first column is set to the left, and the others to the right.
fn table(rows: &[Vec<String>]) -> String {
    let width =
        |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
    let widths: Vec<usize> = (0..rows[0].len()).map(width).collect();
    let line = |row: &Vec<String>| {
        let rest = row.iter().zip(&widths).skip(1).map(|(cell, width)| format!("  {cell:>width$}"));
        format!("{:<first$}{}\n", row[0], rest.collect::<String>(), first = widths[0])
    };
    rows.iter().map(line).collect()
}
