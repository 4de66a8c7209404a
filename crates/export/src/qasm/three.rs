//! OpenQASM 3 with `stdgates.inc`.

use obelus_diagnostics::Diagnostic;

use super::{decision, refusal, returns, script};
use crate::event::gate_name;
use crate::{Circuit, Control, Event, angle};

/// Writes a circuit that was recorded with [`GateSet::Controlled`](crate::GateSet::Controlled).
pub fn qasm3(circuit: &Circuit) -> Result<String, Diagnostic> {
    let mut text = String::from("OPENQASM 3.0;\ninclude \"stdgates.inc\";\n");
    refusal::refuse_external_calls(circuit)?;
    if script::is_needed(circuit) {
        return Ok(text + &script::write(circuit)?);
    }
    text += &returns::comment("//", &circuit.output, &|bit| format!("c[{bit}]"));
    for (kind, count, name) in [("qubit", circuit.qubits, 'q'), ("bit", circuit.bits, 'c')] {
        if count > 0 {
            text += &format!("{kind}[{count}] {name};\n");
        }
    }
    Ok(text + &block(&mut circuit.events.iter())?.0)
}

/// The statements up to the end of an arm, and whether an `else` follows.
fn block(events: &mut std::slice::Iter<'_, Event>) -> Result<(String, bool), Diagnostic> {
    let mut text = String::new();
    while let Some(event) = events.next() {
        text += &match event {
            Event::If(condition, span) => {
                let (then, has_else) = block(events)?;
                let otherwise = if has_else { block(events)?.0 } else { String::new() };
                decision::branch(condition, *span, &then, &otherwise)?
            }
            Event::Else => return Ok((text, true)),
            Event::EndIf => break,
            _ => quantum_statement(event),
        };
    }
    Ok((text, false))
}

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
