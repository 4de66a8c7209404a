//! A drawing as JSON, with the keys of QDK's circuits.

use rustc_hash::FxHashMap;
use serde_json::{Value, json};

use super::drawing::Drawing;
use super::figure::{Figure, Shape};

impl Drawing {
    /// Its wires, and what stands in each column.
    #[doc(hidden)]
    pub fn grid(&self) -> Value {
        let mut results = Results { counts: vec![0; self.qubits], by_bit: FxHashMap::default() };
        let mut columns = Vec::new();
        for items in &self.columns {
            let components = items.iter().map(|item| results.component(&item.figure));
            columns.push(json!({"components": Vec::from_iter(components)}));
        }
        let wire = |(id, count)| json!({"id": id, "numResults": count});
        let qubits = Vec::from_iter(results.counts.into_iter().enumerate().map(wire));
        let mut grid = json!({"qubits": qubits, "componentGrid": columns});
        if self.has_loops() {
            let loops =
                self.loops().map(|it| json!({"firstColumn": it.first, "lastColumn": it.last}));
            grid["loops"] = loops.collect();
        }
        grid
    }
}

/// A result is named by its qubit and by how many that qubit gave before it.
struct Results {
    counts: Vec<usize>,
    by_bit: FxHashMap<usize, Value>,
}

impl Results {
    fn component(&mut self, figure: &Figure) -> Value {
        let targets = Vec::from_iter(figure.targets.iter().map(|qubit| json!({"qubit": qubit})));
        let label = match &figure.shape {
            Shape::Box(label) => label,
            Shape::Meter => "M",
            Shape::Plus => "X",
            Shape::Cross => "SWAP",
            _ => "Z",
        };
        let mut component = match label {
            _ if !figure.writes.is_empty() => {
                let results = figure.writes.iter().map(|&bit| self.add(figure.targets[0], bit));
                let results = Vec::from_iter(results);
                json!({"kind": "measurement", "gate": label, "qubits": targets, "results": results})
            }
            "|0⟩" => json!({"kind": "ket", "gate": "0", "targets": targets}),
            _ => unitary(label, targets),
        };
        let quantum = figure.controls.iter().map(|it| (json!({"qubit": it.qubit}), !it.value));
        let classical = figure.reads.iter().filter_map(|(bit, shape)| {
            Some((self.by_bit.get(bit)?.clone(), *shape == Shape::Dot(false)))
        });
        let controls = Vec::from_iter(quantum.chain(classical).map(|(mut control, is_open)| {
            if is_open {
                control["inverted"] = true.into();
            }
            control
        }));
        if !controls.is_empty() {
            component["controls"] = controls.into();
        }
        if !figure.reads.is_empty() {
            component["isConditional"] = true.into();
        }
        component
    }

    fn add(&mut self, qubit: usize, bit: usize) -> Value {
        let result = json!({"qubit": qubit, "result": self.counts[qubit]});
        self.counts[qubit] += 1;
        self.by_bit.insert(bit, result.clone());
        result
    }
}

fn unitary(label: &str, targets: Vec<Value>) -> Value {
    let plain = label.trim_end_matches('†');
    let call = plain.strip_suffix(')').and_then(|it| it.split_once('('));
    let mut unitary = json!({"kind": "unitary", "gate": call.map_or(plain, |it| it.0)});
    if let Some((_, angle)) = call {
        unitary["args"] = json!([angle]);
    }
    unitary["targets"] = targets.into();
    if plain != label {
        unitary["isAdjoint"] = true.into();
    }
    unitary
}
