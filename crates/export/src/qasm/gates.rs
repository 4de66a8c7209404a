//! Gates, measurements and resets as statements of OpenQASM 3.

use crate::event::gate_name;
use crate::{Control, Event, angle};

/// Empty for an event that is only drawn.
pub(super) fn quantum_statement(event: &Event) -> String {
    match event {
        Event::Gate(controls, gate, target) => {
            let (name, angle) = gate_name(*gate);
            statement(controls, name, angle, &[*target])
        }
        Event::Swap(controls, pair) => statement(controls, "swap", None, pair),
        Event::Phase(angle) => format!("gphase({});\n", angle::exact(*angle)),
        Event::Measure(qubit, bit) => format!("c[{bit}] = measure q[{qubit}];\n"),
        Event::Reset(qubit) => format!("reset q[{qubit}];\n"),
        Event::Named { .. } | Event::Enter(_) | Event::Leave => String::new(),
        _ => unreachable!("it is classical, or only a noisy sink gets it"),
    }
}

fn statement(controls: &[Control], name: &str, angle: Option<f64>, targets: &[usize]) -> String {
    // A reader may wrap a negative angle, and controls would show the sign that this adds.
    let is_inverted = !controls.is_empty() && name != "p" && angle.is_some_and(|it| it < 0.0);
    let angle = angle.map(|angle| if is_inverted { -angle } else { angle });
    let text = gate_call(controls, name, angle.map(angle::exact).as_deref(), targets);
    if is_inverted { format!("inv @ {text}") } else { text }
}

pub(super) fn gate_call(
    controls: &[Control],
    name: &str,
    angle: Option<&str>,
    targets: &[usize],
) -> String {
    // Readers build a gate for each modifier, so there are at most two.
    let mut controls = controls.to_vec();
    controls.sort_by_key(|control| control.value);
    let positive = controls.iter().all(|control| control.value);
    let mut text = match (controls.len(), name) {
        (1, "x" | "y" | "z" | "h" | "p" | "rx" | "ry" | "rz" | "swap") if positive => "c".into(),
        (2, "x") if positive => "cc".into(),
        _ => controls.chunk_by(|a, b| a.value == b.value).map(modifier).collect::<String>(),
    };
    text += if name == "sxdg" { "inv @ sx" } else { name };
    text.extend(angle.map(|angle| format!("({angle})")));
    let qubits = controls.iter().map(|control| &control.qubit).chain(targets);
    let operands: Vec<_> = qubits.map(|qubit| format!("q[{qubit}]")).collect();
    format!("{text} {};\n", operands.join(", "))
}

fn modifier(alike: &[Control]) -> String {
    let keyword = if alike[0].value { "ctrl" } else { "negctrl" };
    match alike.len() {
        1 => format!("{keyword} @ "),
        count => format!("{keyword}({count}) @ "),
    }
}
