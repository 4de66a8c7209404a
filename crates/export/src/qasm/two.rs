//! OpenQASM 2 with the original `qelib1.inc`.
//!
//! Its `if` compares one whole register with a number and guards one statement. So bits that are
//! tested together share a register, and a statement is repeated for each value that selects it.

use obelus_diagnostics::{Diagnostic, Span};

use super::refusal::{MAX_TEXT, refusal, refuse_external_calls, too_long, untestable};
use super::returns;
use crate::event::gate_name;
use crate::{Circuit, Event, MAX_CASE_BITS, angle};

const FORMAT: &str = "OpenQASM 2";

/// Writes a circuit that was recorded with [`GateSet::Elementary`](crate::GateSet::Elementary).
pub fn qasm2(circuit: &Circuit) -> Result<String, Diagnostic> {
    refuse_external_calls(circuit)?;
    let registers = Registers::new(circuit)?;
    let mut text = String::from("OPENQASM 2.0;\ninclude \"qelib1.inc\";\n");
    text += &returns::comment("//", &circuit.output, &|bit| registers.bit_name(bit));
    if circuit.qubits > 0 {
        text += &format!("qreg q[{}];\n", circuit.qubits);
    }
    for (index, bits) in registers.bits.iter().enumerate().filter(|(_, bits)| !bits.is_empty()) {
        text += &format!("creg {}[{}];\n", registers.name(index), bits.len());
    }
    let mut guards: Vec<Guard> = Vec::new();
    for event in &circuit.events {
        let statement = match event {
            Event::Gate(controls, gate, target) => {
                let (name, angle) = gate_name(*gate);
                let name = if name == "p" { "u1" } else { name };
                let angle =
                    angle.map_or(String::new(), |angle| format!("({})", angle::exact(angle)));
                let operands: String =
                    controls.iter().map(|c| format!("q[{}], ", c.qubit)).collect();
                format!("{}{name}{angle} {operands}q[{target}];\n", "c".repeat(controls.len()))
            }
            Event::Measure(qubit, bit) => {
                format!("measure q[{qubit}] -> {};\n", registers.bit_name(*bit))
            }
            Event::Reset(qubit) => format!("reset q[{qubit}];\n"),
            Event::If(condition, span) => {
                let register = registers.of_bit[condition.bits()[0]];
                let holds = condition.truth_table(&registers.bits[register]);
                guards.push(Guard { register, holds, span: *span });
                continue;
            }
            Event::Else => {
                guards.last_mut().into_iter().flat_map(|g| &mut g.holds).for_each(|h| *h = !*h);
                continue;
            }
            Event::EndIf => {
                guards.pop();
                continue;
            }
            _ => continue,
        };
        let Some(innermost) = guards.last() else {
            text += &statement;
            continue;
        };
        let name = registers.name(innermost.register);
        let values = 0..innermost.holds.len();
        for value in values.filter(|&value| guards.iter().all(|guard| guard.holds[value])) {
            text += &format!("if ({name} == {value}) {statement}");
        }
        if text.len() > MAX_TEXT {
            return Err(too_long(innermost.span));
        }
    }
    Ok(text)
}

struct Guard {
    register: usize,
    /// For each value of the register.
    holds: Vec<bool>,
    span: Span,
}

/// Register 0 has the bits that no condition tests.
struct Registers {
    of_bit: Vec<usize>,
    bits: Vec<Vec<usize>>,
}

impl Registers {
    fn new(circuit: &Circuit) -> Result<Self, Diagnostic> {
        let mut registers = Self { of_bit: vec![0; circuit.bits], bits: vec![Vec::new()] };
        let mut enclosing: Vec<usize> = Vec::new();
        for event in &circuit.events {
            match event {
                Event::If(condition, span) => {
                    let bits =
                        condition.cases().ok_or_else(|| untestable(FORMAT, condition, *span))?;
                    if registers.join(bits.iter().chain(enclosing.last())) > MAX_CASE_BITS {
                        let reason = format!(
                            "with the conditions around it or on the same results, it needs a register of more than {MAX_CASE_BITS} bits"
                        );
                        return Err(refusal(FORMAT, *span, reason)
                            .help("use `--emit qasm3`, which tests single bits"));
                    }
                    enclosing.push(bits[0]);
                }
                Event::EndIf => drop(enclosing.pop()),
                _ => {}
            }
        }
        registers.bits[0] = (0..circuit.bits).filter(|&bit| registers.of_bit[bit] == 0).collect();
        Ok(registers)
    }

    /// Moves `bits`, and those that share a register with one, to a new register. Returns its size.
    fn join<'a>(&mut self, bits: impl Iterator<Item = &'a usize>) -> usize {
        let mut joined = Vec::new();
        for &bit in bits {
            joined.push(bit);
            joined.append(&mut self.bits[self.of_bit[bit]]);
        }
        joined.sort_unstable();
        joined.dedup();
        joined.iter().for_each(|&bit| self.of_bit[bit] = self.bits.len());
        let size = joined.len();
        self.bits.push(joined);
        size
    }

    /// A tested register is named after its first measurement.
    fn name(&self, register: usize) -> String {
        if register == 0 { "c".into() } else { format!("m{}", self.bits[register][0]) }
    }

    fn bit_name(&self, bit: usize) -> String {
        let register = self.of_bit[bit];
        let index = self.bits[register].partition_point(|&other| other < bit);
        format!("{}[{index}]", self.name(register))
    }
}
