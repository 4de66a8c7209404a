//! Scratch qubits that hold the AND of other qubits, and so need no room in a dense state.
//!
//! A Toffoli gate onto a zero is only noted. While its inputs keep their values, the scratch qubit
//! stands for them as a control or in a phase. Undoing the gate, or measuring the qubit in the X
//! basis, ends the note. Anything else first runs the gate after all, or turns to
//! [`shortage`](super::shortage) if there is no room for that.

use super::Simulator;
use super::slot::{Conjunction, Place, Twists};
use crate::error::Result;
use crate::joint::{Demand, Joint};
use crate::operands::{Effect, Qubits, list_targets};
use crate::{Backend, Gate, Operation, Pauli, Qubit, bits};

/// Every gate looks through the notes, so there are few.
const MAX_CONJUNCTIONS: usize = 64;

impl Simulator {
    /// Notes a controlled X on a qubit that is zero, if that is worth while.
    pub(super) fn try_conjoin(&mut self, qubit: Qubit, controls: &[Qubit]) -> Result<bool> {
        let has_room = self.conjunctions.len() < MAX_CONJUNCTIONS;
        let is_dense = |&control: &Qubit| match self.slots[control].place {
            Place::Joined => self.joint_of(control).may_be_dense(),
            _ => matches!(self.backend, Backend::Auto | Backend::Dense),
        };
        if controls.len() < 2 || !controls.iter().all(is_dense) || !has_room {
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
        let stored = self.store_conjunctions(|simulator, noted| {
            let is_dense = simulator.joint_of(noted.inputs[0]).may_be_dense();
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
        self.store_conjunctions(|_, noted| targets.contains(&noted.qubit))?;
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
        self.as_one(|joint| {
            joint.apply(Operation::Gate(Gate::R1(-angle / 2.0), controls[0]), &controls[1..])?;
            joint.follow_up(Gate::R1(angle), all[0], &all[1..])
        })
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
        self.store_conjunctions(|_, noted| {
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
        self.as_one(|joint| {
            // The identity takes on the work that is due, and so the gates after it cannot fail.
            joint.apply(Operation::Gate(Gate::R1(0.0), inputs[0]), &[])?;
            flip_negated(joint, noted.twists, &inputs)?;
            joint.follow_up(Gate::Z, inputs[0], &inputs[1..])?;
            flip_negated(joint, noted.twists, &inputs)
        })
    }

    /// Runs the noted gates of those that `is_needed`, which brings them into the joint state.
    pub(super) fn store_conjunctions(
        &mut self,
        is_needed: impl Fn(&Self, &Conjunction) -> bool,
    ) -> Result<()> {
        while let Some(index) = self.conjunctions.iter().position(|noted| is_needed(self, noted)) {
            self.store(&self.conjunctions[index].clone())?;
            self.conjunctions.remove(index);
        }
        Ok(())
    }

    fn store(&mut self, &Conjunction { qubit, ref inputs, twists }: &Conjunction) -> Result<()> {
        let (is_turned, wish) = (twists.is_turned(), self.slots[qubit].number());
        self.take_up(inputs[0]);
        if self.backend == Backend::Auto {
            let effect = if is_turned { Effect::Mixes } else { Effect::Permutes };
            self.joint
                .prepare(Demand { joining: 1, ..Demand::new(false, effect, inputs.len() + 1) })?;
        }
        let inputs = self.numbers_of(inputs);
        // H after X is Z after H, which puts the gate that can fail first.
        let (gate, controls) = if is_turned { (Gate::H, &[][..]) } else { (Gate::X, &inputs[..]) };
        let number = self.as_one(|joint| {
            let number = joint.join(wish, false)?;
            flip_negated(joint, twists, &inputs)?;
            if let Err(error) = joint.apply(Operation::Gate(gate, number), controls) {
                flip_negated(joint, twists, &inputs)?;
                return joint.remove(number, false).and(Err(error));
            }
            if is_turned {
                joint.follow_up(Gate::Z, number, &inputs)?;
            }
            flip_negated(joint, twists, &inputs).map(|()| number)
        })?;
        self.set_joined(qubit, number);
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

/// Call after a gate or a join, with the inputs as the joint state numbers them.
#[inline]
fn flip_negated(joint: &mut Joint, twists: Twists, inputs: &[Qubit]) -> Result<()> {
    let negated = [twists.negated()];
    bits::ones(&negated).try_for_each(|input| joint.follow_up(Gate::X, inputs[input], &[]))
}
