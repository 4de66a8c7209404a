//! Writes a circuit in Stim's language.

mod parity;

use std::fmt::{Display, Write};

use obelus_diagnostics::{Diagnostic, Span};
use obelus_export::{Operator, Output, Term, beyond_stim, comment};
use obelus_noise::{Channel, PauliError};
use obelus_sim::Pauli;
use parity::{Parities, Parity};

use crate::Circuit;
use crate::circuit::{Instruction, Wire};

const PARITIES: &str =
    "Stim tests only the parity of some results, such as `(a == One) != (b == One)`";

/// `entry` is where a fault without a place of its own is reported.
pub fn stim(circuit: &Circuit, output: &Output, entry: Span) -> Result<String, Diagnostic> {
    let text = comment("#", output, &|bit| format!("m[{bit}]"));
    let (last, branches, parities) = Default::default();
    let mut writer = Writer { circuit, text, last, bits: 0, branches, parities };
    let mut rest = &circuit.instructions[..];
    while let [first, others @ ..] = rest {
        rest = match (*first, others) {
            (Instruction::Measure(wire, misread), [Instruction::Reset(same), others @ ..])
                if wire == *same =>
            {
                writer.measure("MR", wire, misread);
                others
            }
            (instruction, _) => writer.instruction(instruction, entry).map(|()| others)?,
        };
    }
    writer.end_line();
    Ok(writer.text)
}

struct Writer<'c> {
    circuit: &'c Circuit,
    text: String,
    /// The name on a line that is still open for more targets.
    last: Option<String>,
    bits: usize,
    /// What holds in each open arm.
    branches: Vec<(Term, Span)>,
    parities: Parities,
}

impl Writer<'_> {
    fn instruction(&mut self, instruction: Instruction, entry: Span) -> Result<(), Diagnostic> {
        match instruction {
            Instruction::Pauli(pauli, wire) => self.pauli(pauli, wire)?,
            Instruction::H(wire) => self.gate("H", [wire]),
            Instruction::S(wire) => self.gate("S", [wire]),
            Instruction::SAdjoint(wire) => self.gate("S_DAG", [wire]),
            Instruction::Cx(control, target) => self.gate("CX", [control, target]),
            Instruction::Cz(control, target) => self.gate("CZ", [control, target]),
            Instruction::Measure(wire, misread) => self.measure("M", wire, misread),
            Instruction::Reset(wire) => self.gate("R", [wire]),
            Instruction::Noise(channel, first) => {
                if let Some(&(_, span)) = self.branches.last() {
                    let error = refusal(
                        "noise for only some outcomes",
                        span,
                        "a noisy gate depends on this",
                    );
                    return Err(
                        error.help("give the noise as a model that leaves out `x`, `y` and `z`")
                    );
                }
                let wires = self.circuit.struck(channel, first);
                self.noise(&self.circuit.channels[channel as usize].0, wires, entry)?;
            }
            Instruction::If(index) => {
                self.branches.push(self.circuit.conditions[index as usize].clone())
            }
            Instruction::Else => self.branches.last_mut().into_iter().for_each(|it| it.0 = !&it.0),
            Instruction::EndIf => drop(self.branches.pop()),
            Instruction::Parity(index) => {
                let (observable, terms, span) = &self.circuit.parities[index as usize];
                self.annotation(*observable, terms, *span)?;
            }
            Instruction::Draw(_) => unreachable!("an export draws no number"),
        }
        Ok(())
    }

    fn pauli(&mut self, pauli: Pauli, wire: Wire) -> Result<(), Diagnostic> {
        let mut parity = Parity { bits: Vec::new(), is_negated: true };
        if let [outer @ .., (innermost, span)] = &self.branches[..] {
            let both = |all: Term, (it, _): &(Term, Span)| Term::binary(Operator::And, it, &all);
            let found = self.parities.of(&[&outer.iter().fold(innermost.clone(), both)]);
            parity = found.ok_or_else(|| {
                refusal("this condition", *span, "it decides a gate").help(PARITIES)
            })?;
        }
        for &bit in &parity.bits {
            self.gate(&format!("C{pauli:?}"), [self.record(bit), wire.to_string()]);
        }
        if parity.is_negated {
            self.gate(&format!("{pauli:?}"), [wire]);
        }
        Ok(())
    }

    fn measure(&mut self, name: &str, wire: Wire, misread: f64) {
        self.bits += 1;
        match misread {
            0.0 => self.gate(name, [wire]),
            _ => self.gate(&format!("{name}({misread:?})"), [wire]),
        }
    }

    /// Takes the narrowest instruction, since Stim models only those exactly.
    fn noise(&mut self, channel: &Channel, wires: &[Wire], entry: Span) -> Result<(), Diagnostic> {
        let errors = match (channel, wires.len()) {
            (Channel::Pauli(errors), _) => &errors[..],
            (Channel::Depolarizing(probability), width @ ..=2) => {
                self.gate(&format!("DEPOLARIZE{width}({probability:?})"), wires);
                return Ok(());
            }
            (_, width) => {
                return Err(refusal(
                    &format!("depolarization of {width} qubits"),
                    entry,
                    "in this program",
                ));
            }
        };
        let (width, first) = (wires.len(), errors[0].probability);
        let is_even = errors.len() + 1 == 1 << (2 * width.min(8))
            && errors.iter().all(|it| it.probability == first);
        match errors {
            _ if is_even && width <= 2 => {
                // The sum of the parts may have a last digit that the user never wrote.
                let whole: f64 =
                    format!("{:.14e}", PauliError::total(errors)).parse().unwrap_or(1.0);
                self.gate(&format!("DEPOLARIZE{width}({whole:?})"), wires);
            }
            [PauliError { letters, .. }] if let [Some(pauli)] = letters[..] => {
                self.gate(&format!("{pauli:?}_ERROR({first:?})"), wires);
            }
            [_, _, ..] if width <= 2 => {
                let mut table = vec![0.0; 1 << (2 * width)];
                for PauliError { letters, probability } in errors {
                    let digit = |letter: &Option<Pauli>| letter.map_or(0, |it| it as usize + 1);
                    table[letters.iter().fold(0, |at, it| 4 * at + digit(it))] += probability;
                }
                let table =
                    Vec::from_iter(table[1..].iter().map(|it| format!("{it:?}"))).join(", ");
                self.gate(&format!("PAULI_CHANNEL_{width}({table})"), wires);
            }
            _ => self.correlated_errors(errors, wires),
        }
        Ok(())
    }

    fn correlated_errors(&mut self, errors: &[PauliError], wires: &[Wire]) {
        for (index, PauliError { letters, probability }) in errors.iter().enumerate() {
            let name = if index == 0 { "E" } else { "ELSE_CORRELATED_ERROR" };
            let chance = (probability / (1.0 - PauliError::total(&errors[..index]))).min(1.0);
            let factors = letters
                .iter()
                .zip(wires)
                .filter_map(|(it, wire)| Some(format!("{:?}{wire}", (*it)?)));
            self.line(&format!("{name}({chance:?})"), factors);
        }
    }

    /// A constant does not matter, since Stim compares with a run that has no errors.
    fn annotation(
        &mut self,
        observable: Option<u32>,
        terms: &[Term],
        span: Span,
    ) -> Result<(), Diagnostic> {
        let what = "a detector or an observable of a result that is computed in this way";
        let whole = self.parities.of(&Vec::from_iter(terms));
        let whole = whole.ok_or_else(|| refusal(what, span, "it is marked here").help(PARITIES))?;
        let name = observable.map_or("DETECTOR".into(), |it| format!("OBSERVABLE_INCLUDE({it})"));
        self.line(&name, Vec::from_iter(whole.bits.iter().map(|&bit| self.record(bit))));
        Ok(())
    }

    fn record(&self, bit: usize) -> String {
        format!("rec[-{}]", self.bits - bit)
    }

    /// Stim applies the targets of one line in turn, so a run of one gate can share it.
    fn gate(&mut self, name: &str, targets: impl IntoIterator<Item: Display>) {
        if self.last.as_deref() != Some(name) {
            self.end_line();
            self.text += self.last.insert(name.into());
        }
        targets.into_iter().for_each(|target| _ = write!(self.text, " {target}"));
    }

    fn line(&mut self, name: &str, targets: impl IntoIterator<Item: Display>) {
        self.end_line();
        self.gate(name, targets);
        self.end_line();
    }

    fn end_line(&mut self) {
        self.text.extend(self.last.take().map(|_| '\n'));
    }
}

fn refusal(what: &str, span: Span, label: &str) -> Diagnostic {
    beyond_stim(what).label(span, label)
}
