//! Scratch qubits that hold the AND of other qubits, and so need no room in a dense state.
//!
//! A Toffoli gate onto a zero is only noted. While its inputs keep their values, the scratch qubit
//! stands for them as a control or in a phase. Undoing the gate, or measuring the qubit in the X
//! basis, ends the note. Anything else first runs the gate after all, or turns to
//! [`shortage`](super::shortage) if there is no room for that.

use super::Simulator;
use super::gates::list_targets;
use super::slot::{Conjunction, Place, Qubits, Twists};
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
        self.conjunctions.push(Conjunction { qubit, inputs, twists: Twists::default() });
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
        let stored = self.store_conjunctions(|noted| {
            let is_control = controls.contains(&noted.qubit);
            let is_touched = noted.inputs.iter().any(|input| targets.contains(input));
            !is_dense
                || is_control && !noted.twists.is_plain()
                || is_touched && (is_control || !is_phase)
        });
        if let Err(error) = stored {
            return self.negate_input(error, operation, controls);
        }
        let controls = self.expanded(controls);
        if let Operation::Gate(gate, target) = operation
            && let Some(index) = self.conjunction_of(target)
        {
            let noted = &mut self.conjunctions[index];
            if gate == Gate::H && controls.is_empty() {
                noted.twists.turn();
                return Ok(());
            }
            if gate == Gate::X && noted.twists.is_plain() && controls == noted.inputs {
                self.conjunctions.remove(index);
                self.slots[target].place = Place::Bit(false);
                return Ok(());
            }
            if is_phase && noted.twists.is_plain() {
                let all = self.expanded(&[&controls[..], &[target]].concat());
                let Gate::Rz(angle) = gate else { return self.gate(gate, all[0], &all[1..]) };
                return self.turn_conjunction(angle, &controls, &all);
            }
        }
        self.store_conjunctions(|noted| targets.contains(&noted.qubit))?;
        self.apply_where(operation, &controls)
    }

    /// Rz on a conjunction is a phase where the `controls` are 1, and another where `all` are.
    fn turn_conjunction(&mut self, angle: f64, controls: &[Qubit], all: &[Qubit]) -> Result<()> {
        if controls.is_empty() {
            self.phase_if(angle, all)?;
            return self.phase_if(-angle / 2.0, &[]);
        }
        self.join(all, false, Effect::Scales)?;
        let [controls, all] = [controls, all].map(|qubits| self.numbers_of(qubits));
        self.joint.apply(Operation::Gate(Gate::R1(-angle / 2.0), controls[0]), &controls[1..])?;
        self.joint.follow_up(Gate::R1(angle), all[0], &all[1..]);
        Ok(())
    }

    /// Readies the conjunctions for a measurement, and returns the one that it would undo, if any.
    /// Either outcome is then as likely as the other.
    pub(super) fn undone_by(&mut self, observable: &[(Pauli, Qubit)]) -> Result<Option<usize>> {
        if let [(Pauli::Z, qubit)] = *observable
            && let Some(index) = self.conjunction_of(qubit)
            && self.conjunctions[index].twists.is_turned()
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
        if outcome {
            let noted = self.conjunctions[index].clone();
            if noted.twists.negated() == 0 {
                self.join_and_apply(Operation::Gate(Gate::Z, noted.inputs[0]), &noted.inputs[1..])?;
            } else {
                self.kick_back_negated(&noted)?;
            }
        }
        let qubit = self.conjunctions.remove(index).qubit;
        self.slots[qubit].place = Place::Bit(outcome);
        Ok(())
    }

    #[cold]
    fn kick_back_negated(&mut self, noted: &Conjunction) -> Result<()> {
        self.join(&noted.inputs, false, Effect::Scales)?;
        let inputs = self.numbers_of(&noted.inputs);
        // The identity takes on the work that is due, and so the gates after it cannot fail.
        self.joint.apply(Operation::Gate(Gate::R1(0.0), inputs[0]), &[])?;
        self.flip_negated(noted.twists, &inputs);
        self.joint.follow_up(Gate::Z, inputs[0], &inputs[1..]);
        self.flip_negated(noted.twists, &inputs);
        Ok(())
    }

    /// Call after a gate or a join, with the inputs as the joint state numbers them.
    #[inline]
    fn flip_negated(&mut self, twists: Twists, inputs: &[Qubit]) {
        let mut left = twists.negated();
        while left != 0 {
            self.joint.follow_up(Gate::X, inputs[left.trailing_zeros() as usize], &[]);
            left &= left - 1;
        }
    }

    /// Runs the noted gates of those that `is_needed`, which brings them into the joint state.
    pub(super) fn store_conjunctions(
        &mut self,
        is_needed: impl Fn(&Conjunction) -> bool,
    ) -> Result<()> {
        while let Some(index) = self.conjunctions.iter().position(&is_needed) {
            let noted = self.conjunctions[index].clone();
            self.slots[noted.qubit].place = Place::Bit(false);
            let outcome = self.store(&noted);
            outcome.inspect_err(|_| self.slots[noted.qubit].place = Place::Conjunction)?;
            self.conjunctions.remove(index);
        }
        Ok(())
    }

    /// If this fails, the qubit is not in the joint state.
    fn store(&mut self, &Conjunction { qubit, ref inputs, twists }: &Conjunction) -> Result<()> {
        let is_turned = twists.is_turned();
        self.join(&[qubit], false, if is_turned { Effect::Mixes } else { Effect::Permutes })?;
        let (number, inputs) = (self.slots[qubit].number(), self.numbers_of(inputs));
        // H after X is Z after H, which puts the gate that can fail first.
        let (gate, controls) = if is_turned { (Gate::H, &[][..]) } else { (Gate::X, &inputs[..]) };
        self.flip_negated(twists, &inputs);
        if let Err(error) = self.joint.apply(Operation::Gate(gate, number), controls) {
            self.flip_negated(twists, &inputs);
            self.joint.remove(number, false).expect("the qubit has had no gate");
            return Err(error);
        }
        if is_turned {
            self.joint.follow_up(Gate::Z, number, &inputs);
        }
        self.flip_negated(twists, &inputs);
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
