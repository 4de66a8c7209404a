//! OpenQASM 3 with `stdgates.inc`.

use obelus_diagnostics::Diagnostic;

use super::gates::quantum_statement;
use super::{decision, refusal, returns, script};
use crate::{Circuit, Event};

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
