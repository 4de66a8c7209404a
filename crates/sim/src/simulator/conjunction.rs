//! Scratch qubits that hold the AND of other qubits, and so need no room in a dense state.
//!
//! A Toffoli gate onto a zero is only noted. While its inputs keep their values, the scratch qubit
//! stands for them as a control or in a phase. Undoing the gate, or measuring the qubit in the X
//! basis, ends the note. Anything else first runs the gate after all.

use super::Simulator;
use super::gates::list_targets;
use super::slot::{Conjunction, Place, Qubits};
use crate::error::Result;
use crate::joint::Effect;
use crate::{Backend, Gate, Operation, Pauli, Qubit};

/// Every gate looks through the notes, so there are few.
const MAX_CONJUNCTIONS: usize = 64;

impl Simulator {
    /// Notes a controlled X on a qubit that is zero, if that is worth while.
    pub(super) fn try_conjoin(&mut self, qubit: Qubit, controls: &[Qubit]) -> Result<bool> {
        let has_room = self.conjunctions.len() < MAX_CONJUNCTIONS;
        if controls.len() < 2 || self.joint.backend() != Backend::Dense || !has_room {
            return Ok(false);
        }
        self.join(controls, false, Effect::Permutes)?;
        let inputs = self.expanded(controls);
        self.conjunctions.push(Conjunction { qubit, inputs, is_turned: false });
        self.slots[qubit].place = Place::Conjunction;
        Ok(true)
    }

    /// Applies an operation while there are conjunctions. No control is a plain bit.
    pub(super) fn apply_among_conjunctions(
        &mut self,
        operation: Operation<'_>,
        controls: &[Qubit],
    ) -> Result<()> {
        let mut targets = Qubits::new();
        let is_phase = list_targets(operation, &mut targets) == Effect::Scales;
        let is_dense = self.joint.backend() == Backend::Dense;
        self.store_conjunctions(|noted| {
            let is_control = controls.contains(&noted.qubit);
            let is_touched = noted.inputs.iter().any(|input| targets.contains(input));
            !is_dense || is_control && noted.is_turned || is_touched && (is_control || !is_phase)
        })?;
        let controls = self.expanded(controls);
        if let Operation::Gate(gate, target) = operation
            && let Some(index) = self.conjunction_of(target)
        {
            let noted = &mut self.conjunctions[index];
            if gate == Gate::H && controls.is_empty() {
                noted.is_turned ^= true;
                return Ok(());
            }
            if gate == Gate::X && !noted.is_turned && controls == noted.inputs {
                self.conjunctions.remove(index);
                self.slots[target].place = Place::Bit(false);
                return Ok(());
            }
            if is_phase && !noted.is_turned {
                let all = self.expanded(&[&controls[..], &[target]].concat());
                let Gate::Rz(angle) = gate else { return self.gate(gate, all[0], &all[1..]) };
                self.phase_if(-angle / 2.0, &controls)?;
                return self.phase_if(angle, &all);
            }
        }
        self.store_conjunctions(|noted| targets.contains(&noted.qubit))?;
        self.apply_where(operation, &controls)
    }

    /// Readies the conjunctions for a measurement, and returns the one that it would undo, if any.
    /// Either outcome is then as likely as the other.
    pub(super) fn undone_by(&mut self, observable: &[(Pauli, Qubit)]) -> Result<Option<usize>> {
        if let [(Pauli::Z, qubit)] = *observable
            && let Some(index) = self.conjunction_of(qubit)
            && self.conjunctions[index].is_turned
        {
            return Ok(Some(index));
        }
        self.store_conjunctions(|noted| {
            observable
                .iter()
                .any(|(_, qubit)| noted.qubit == *qubit || noted.inputs.contains(qubit))
        })?;
        Ok(None)
    }

    /// H|f⟩ has the amplitude (-1)^f at One, which is left behind on the inputs.
    pub(super) fn undo_by_measurement(&mut self, index: usize, outcome: bool) -> Result<()> {
        let Conjunction { qubit, inputs, .. } = self.conjunctions.remove(index);
        self.slots[qubit].place = Place::Bit(outcome);
        if outcome { self.gate(Gate::Z, inputs[0], &inputs[1..]) } else { Ok(()) }
    }

    /// Runs the noted gates of those that `is_needed`, which brings them into the joint state.
    pub(super) fn store_conjunctions(
        &mut self,
        is_needed: impl Fn(&Conjunction) -> bool,
    ) -> Result<()> {
        while let Some(index) = self.conjunctions.iter().position(&is_needed) {
            let Conjunction { qubit, inputs, is_turned } = self.conjunctions.remove(index);
            self.slots[qubit].place = Place::Bit(false);
            self.join_and_apply(Operation::Gate(Gate::X, qubit), &inputs)?;
            if is_turned {
                self.join_and_apply(Operation::Gate(Gate::H, qubit), &[])?;
            }
        }
        Ok(())
    }

    fn conjunction_of(&self, qubit: Qubit) -> Option<usize> {
        self.conjunctions.iter().position(|noted| noted.qubit == qubit)
    }

    /// The same condition, with inputs in the place of each conjunction.
    fn expanded(&self, controls: &[Qubit]) -> Qubits {
        let mut qubits = Qubits::new();
        for &control in controls {
            match self.conjunction_of(control) {
                Some(index) => qubits.extend_from_slice(&self.conjunctions[index].inputs),
                None => qubits.push(control),
            }
        }
        qubits.sort_unstable();
        qubits.dedup();
        qubits
    }
}
