//! What can still be done to the inputs of a conjunction when there is no room to store it.
//!
//! Each function takes the error that storing gave, and gives it back if it cannot help.

use super::Simulator;
use super::lone::Lone;
use super::slot::{Conjunction, Place, Twists};
use crate::error::{Error, Result};
use crate::{Gate, Operation, Pauli, Qubit};

impl Simulator {
    /// Lets a qubit that is about to be reset be measured with no more memory. A conjunction gets
    /// an H for that, which no other qubit can tell.
    pub fn ready_for_reset(&mut self, qubit: Qubit) {
        let is_it = |noted: &&mut Conjunction| noted.qubit == qubit && !noted.twists.is_turned();
        self.conjunctions.iter_mut().filter(is_it).for_each(|noted| noted.twists.turn());
    }

    /// Applies an X without controls, and notes that the conjunctions now read the opposite.
    #[cold]
    pub(super) fn negate_input(
        &mut self,
        error: Error,
        operation: Operation<'_>,
        controls: &[Qubit],
    ) -> Result<()> {
        let (Operation::Gate(Gate::X, target), []) = (operation, controls) else {
            return Err(error);
        };
        if self.conjunctions.iter().any(|noted| noted.inputs.len() > Twists::MAX_INPUTS) {
            return Err(error);
        }
        let number = self.input_number(error, target)?;
        self.joint.apply(Operation::Gate(Gate::X, number), &[])?;
        for Conjunction { inputs, twists, .. } in &mut self.conjunctions {
            inputs.binary_search(&target).into_iter().for_each(|index| twists.negate(index));
        }
        Ok(())
    }

    /// The qubit and its number, if the observable is Z on one input. The conjunctions have no
    /// bearing on its probability.
    #[cold]
    pub(super) fn measured_input(
        &mut self,
        error: Error,
        observable: &[(Pauli, Qubit)],
    ) -> Result<(Qubit, Qubit)> {
        let [(Pauli::Z, qubit)] = *observable else { return Err(error) };
        Ok((qubit, self.input_number(error, qubit)?))
    }

    /// The outcome either makes a conjunction false, or leaves it with one input fewer.
    #[cold]
    pub(super) fn collapse_input(
        &mut self,
        error: Error,
        observable: &[(Pauli, Qubit)],
        outcome: bool,
    ) -> Result<()> {
        let (qubit, number) = self.measured_input(error, observable)?;
        self.joint.remove(number, outcome)?;
        self.slots[qubit].place = Place::Bit(outcome);
        for mut noted in std::mem::take(&mut self.conjunctions) {
            let mut holds = true;
            if let Ok(index) = noted.inputs.binary_search(&qubit) {
                noted.inputs.remove(index);
                holds = outcome != noted.twists.remove(index);
            }
            if holds && !noted.inputs.is_empty() {
                self.conjunctions.push(noted);
            } else if noted.twists.is_turned() {
                self.set_alone(noted.qubit, Lone::basis_state(holds).times(&Gate::H.matrix()));
            } else {
                self.slots[noted.qubit].place = Place::Bit(holds);
            }
        }
        Ok(())
    }

    fn input_number(&mut self, error: Error, qubit: Qubit) -> Result<Qubit> {
        let is_joined = self.slots[qubit].place == Place::Joined;
        let can_help = matches!(error, Error::OutOfMemory { .. }) && is_joined;
        if can_help { Ok(self.take_up(qubit)) } else { Err(error) }
    }
}
