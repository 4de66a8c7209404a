//! Gates, measurements and branches.

use std::collections::BTreeMap;

use obelus_diagnostics::{Diagnostic, Span};
use obelus_gates::Gate;

use super::body::{Body, Reading, double, pointer};
use super::variables::Changes;
use crate::event::gate_name;
use crate::stack::descend;
use crate::{Control, Event, Statement, Term, codes};

/// An arm that reaches the end of its branch.
struct Arm {
    last_block: String,
    booleans: BTreeMap<(usize, Reading), String>,
    changes: Changes,
}

impl Body {
    /// Writes up to the end of an arm or a loop, and returns whether an `else` follows.
    pub fn block<'a>(
        &mut self,
        events: &mut impl Iterator<Item = &'a Event>,
    ) -> Result<bool, Diagnostic> {
        while let Some(event) = events.next() {
            if self.computes {
                self.hoisted.take(event).iter().for_each(|term| drop(self.value(term)));
            }
            match event {
                Event::Gate(controls, gate, target) => {
                    self.gate(controls, *gate, gate_name(*gate).1.map(double), *target);
                }
                Event::Measure(qubit, bit) => self.measure(*qubit, *bit),
                Event::Reset(qubit) => {
                    self.call("__quantum__qis__reset__body", &[&pointer(*qubit)])
                }
                Event::If(condition, span) => descend(|| self.branch(condition, *span, events))?,
                Event::Else => return Ok(true),
                Event::EndIf => break,
                Event::Statement(statement) => match &**statement {
                    Statement::Turn(Event::Gate(controls, gate, target), angle, span) => {
                        let angle = self.needed_value(angle, "this angle", *span)?;
                        self.gate(controls, *gate, Some(angle), *target);
                    }
                    Statement::Turn(..) => unreachable!("the gate set has no global phase"),
                    Statement::Loop(starts, span) => {
                        descend(|| self.repeat(starts, *span, events))?
                    }
                    Statement::Continue(assignments) => self.next_iteration(assignments)?,
                    Statement::Break => self.leave_loop(),
                    Statement::EndLoop => break,
                    Statement::Fail(_) => {
                        self.text += "  ret i64 1\n";
                        (self.has_returned, self.can_fail) = (true, true);
                    }
                    Statement::Call(call) => self.call_external(call)?,
                },
                _ => {}
            }
        }
        Ok(false)
    }

    pub fn measure(&mut self, qubit: usize, bit: usize) {
        self.call("__quantum__qis__mz__body", &[&pointer(qubit), &pointer(bit)]);
        self.read_result(bit);
    }

    /// Makes the Booleans of a result that has just been written, if any is needed.
    pub fn read_result(&mut self, bit: usize) {
        for (reading, name) in [
            (Reading::Outcome, "__quantum__rt__read_result"),
            (Reading::Loss, "__quantum__rt__read_loss"),
        ] {
            if self.read.contains(&(bit, reading)) {
                self.declarations.insert(name.into(), format!("declare i1 @{name}(ptr)"));
                let value = self.assign(&format!("call i1 @{name}({})", pointer(bit)));
                self.booleans.insert((bit, reading), value);
            }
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
                .help("decide it with `Bool`, `Int` and `Double` operators, and arrays of a fixed length")
        })?;
        let [then, otherwise, end] = self.new_labels(["then", "else", "end"]);
        self.text += &format!("  br i1 {holds}, label %{then}, label %{otherwise}\n");
        let first_bit = self.booleans.last_key_value().map_or(0, |((bit, _), _)| bit + 1);
        let (first_term, first_change) = (self.computed_in_order.len(), self.variables.moment());
        let mut has_events = true;
        let mut arms = Vec::new();
        for label in [then, otherwise] {
            self.start(&label);
            has_events = has_events && self.block(events)?;
            self.forget_terms(first_term);
            let booleans = self.booleans.split_off(&(first_bit, Reading::Outcome));
            let changes = self.variables.undo_since(first_change);
            if !self.has_returned {
                self.text += &format!("  br label %{end}\n");
                arms.push(Arm { last_block: self.current_block.clone(), booleans, changes });
            }
        }
        self.start(&end);
        match &mut arms[..] {
            [only] => {
                self.booleans.append(&mut only.booleans);
                self.variables.redo(std::mem::take(&mut only.changes));
            }
            [a, b] => self.join(a, b),
            _ => {}
        }
        Ok(())
    }

    fn join(&mut self, a: &Arm, b: &Arm) {
        for (own, other) in [(a, b), (b, a)] {
            for (key, value) in &own.booleans {
                let (own, other) = (&own.last_block, &other.last_block);
                let merged = self.assign(&format!("phi i1 [{value}, %{own}], [false, %{other}]"));
                self.booleans.insert(*key, merged);
            }
        }
        self.join_variables([(&a.changes, &a.last_block), (&b.changes, &b.last_block)]);
    }

    fn gate(&mut self, controls: &[Control], gate: Gate, angle: Option<String>, target: usize) {
        let name = match gate_name(gate).0 {
            "sdg" => "s__adj".into(),
            "tdg" => "t__adj".into(),
            // They differ by a global phase, and this one has no controls.
            "p" => "rz__body".into(),
            name => format!("{}{name}__body", "c".repeat(controls.len())),
        };
        let angle = angle.map(|angle| format!("double {angle}"));
        let qubits = controls.iter().map(|control| control.qubit).chain([target]).map(pointer);
        let arguments: Vec<String> = angle.into_iter().chain(qubits).collect();
        let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
        self.call(&format!("__quantum__qis__{name}"), &arguments);
    }
}
