//! Gates, measurements and branches.

use obelus_diagnostics::{Diagnostic, Span};
use obelus_gates::Gate;

use super::body::{Body, double, pointer};
use crate::event::gate_name;
use crate::{Event, Term, codes};

impl Body {
    /// Writes up to the end of an arm, and returns whether an `else` follows.
    pub fn block<'a>(
        &mut self,
        events: &mut impl Iterator<Item = &'a Event>,
    ) -> Result<bool, Diagnostic> {
        while let Some(event) = events.next() {
            match event {
                Event::Gate(controls, gate, target) => {
                    let controls: Vec<_> = controls.iter().map(|control| control.qubit).collect();
                    self.gate(&controls, *gate, *target);
                }
                Event::Measure(qubit, bit) => self.measure(*qubit, *bit),
                Event::Reset(qubit) => {
                    self.call("__quantum__qis__reset__body", &[&pointer(*qubit)])
                }
                Event::If(condition, span) => self.branch(condition, *span, events)?,
                Event::Else => return Ok(true),
                Event::EndIf => break,
                _ => {}
            }
        }
        Ok(false)
    }

    pub fn measure(&mut self, qubit: usize, bit: usize) {
        self.call("__quantum__qis__mz__body", &[&pointer(qubit), &pointer(bit)]);
        if self.read.contains(&bit) {
            let name = "__quantum__rt__read_result";
            self.declarations.insert(name.into(), format!("declare i1 @{name}(ptr)"));
            let value = self.assign(&format!("call i1 @{name}({})", pointer(bit)));
            self.booleans.insert(bit, value);
        }
    }

    pub fn branch<'a>(
        &mut self,
        condition: &Term,
        span: Span,
        events: &mut impl Iterator<Item = &'a Event>,
    ) -> Result<(), Diagnostic> {
        let holds = self.value(condition).ok_or_else(|| {
            Diagnostic::error(codes::CONDITION, "QIR cannot express this condition")
                .label(span, "it is computed from measurements in a way that QIR lacks")
                .help("decide it with `Bool`, `Int` and `Double` operators alone")
        })?;
        self.branches += 1;
        let [then, otherwise, end] =
            ["then", "else", "end"].map(|l| format!("{l}{}", self.branches));
        self.text += &format!("  br i1 {holds}, label %{then}, label %{otherwise}\n");
        let first_bit = self.booleans.last_key_value().map_or(0, |(bit, _)| bit + 1);
        let first_term = self.computed_in_order.len();
        let mut has_events = true;
        let mut arms = Vec::new();
        for label in [then, otherwise] {
            self.start(&label);
            has_events = has_events && self.block(events)?;
            self.text += &format!("  br label %{end}\n");
            self.computed_in_order
                .drain(first_term..)
                .for_each(|id| drop(self.computed.remove(&id)));
            arms.push((self.current_block.clone(), self.booleans.split_off(&first_bit)));
        }
        self.start(&end);
        for (own, other) in [(&arms[0], &arms[1]), (&arms[1], &arms[0])] {
            for (bit, value) in &own.1 {
                let merged =
                    self.assign(&format!("phi i1 [{value}, %{}], [false, %{}]", own.0, other.0));
                self.booleans.insert(*bit, merged);
            }
        }
        Ok(())
    }

    pub fn gate(&mut self, controls: &[usize], gate: Gate, target: usize) {
        let (name, angle) = gate_name(gate);
        let name = match name {
            "sdg" => "s__adj".into(),
            "tdg" => "t__adj".into(),
            // They differ by a global phase, and this one has no controls.
            "p" => "rz__body".into(),
            _ => format!("{}{name}__body", "c".repeat(controls.len())),
        };
        let angle = angle.map(|angle| format!("double {}", double(angle)));
        let qubits = controls.iter().chain([&target]).map(|&qubit| pointer(qubit));
        let arguments: Vec<String> = angle.into_iter().chain(qubits).collect();
        let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
        self.call(&format!("__quantum__qis__{name}"), &arguments);
    }
}
