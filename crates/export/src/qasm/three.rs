//! OpenQASM 3 with `stdgates.inc`.

use obelus_diagnostics::Diagnostic;

use super::{decision, returns};
use crate::event::gate_name;
use crate::{Circuit, Control, Event, angle};

/// Writes a circuit that was recorded with [`GateSet::Controlled`](crate::GateSet::Controlled).
pub fn qasm3(circuit: &Circuit) -> Result<String, Diagnostic> {
    let mut text = String::from("OPENQASM 3.0;\ninclude \"stdgates.inc\";\n");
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
            Event::Gate(controls, gate, target) => {
                let (name, angle) = gate_name(*gate);
                statement(controls, name, angle, &[*target])
            }
            Event::Swap(controls, pair) => statement(controls, "swap", None, pair),
            Event::Phase(angle) => format!("gphase({});\n", angle::exact(*angle)),
            Event::Measure(qubit, bit) => format!("c[{bit}] = measure q[{qubit}];\n"),
            Event::Reset(qubit) => format!("reset q[{qubit}];\n"),
            Event::If(condition, span) => {
                let (then, has_else) = block(events)?;
                let otherwise = if has_else { block(events)?.0 } else { String::new() };
                decision::branch(condition, *span, &then, &otherwise)?
            }
            Event::Else => return Ok((text, true)),
            Event::EndIf => break,
            Event::Named { .. } | Event::Enter(_) | Event::Leave => continue,
            Event::Allocate(_)
            | Event::Release(_)
            | Event::PairRotation(..)
            | Event::Idle(_)
            | Event::Noise(..)
            | Event::Draw(_)
            | Event::Parity { .. } => unreachable!("only a noisy sink gets it"),
        };
    }
    Ok((text, false))
}

fn statement(controls: &[Control], name: &str, angle: Option<f64>, targets: &[usize]) -> String {
    // Readers build a gate for each modifier, so there are at most two.
    let mut controls = controls.to_vec();
    controls.sort_by_key(|control| control.value);
    let positive = controls.iter().all(|control| control.value);
    // A reader may wrap a negative angle, and controls would show the sign that this adds.
    let is_inverted = !controls.is_empty() && name != "p" && angle.is_some_and(|it| it < 0.0);
    let angle = angle.map(|angle| if is_inverted { -angle } else { angle });
    let mut text = String::from(if is_inverted { "inv @ " } else { "" });
    text += &match (controls.len(), name) {
        (1, "x" | "y" | "z" | "h" | "p" | "rx" | "ry" | "rz" | "swap") if positive => "c".into(),
        (2, "x") if positive => "cc".into(),
        _ => controls.chunk_by(|a, b| a.value == b.value).map(modifier).collect::<String>(),
    };
    text += if name == "sxdg" { "inv @ sx" } else { name };
    text.extend(angle.map(|angle| format!("({})", angle::exact(angle))));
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
