//! Measurement and reset.

use smallvec::SmallVec;

use super::gates::{Paulis, effect_of_product};
use super::{Place, Simulator};
use crate::error::Result;
use crate::{Pauli, Qubit};

impl Simulator {
    /// The probability that measuring a product of Paulis gives One, the eigenvalue -1.
    /// What is certain but for rounding gives exactly 0 or 1, and the empty product gives 0.
    pub fn probability(&mut self, observable: &[(Pauli, Qubit)]) -> Result<f64> {
        if self.undone_by(observable)?.is_some() {
            return Ok(0.5);
        }
        // The parts are independent, and an odd number of them must give -1.
        let either = |a: f64, b: f64| a * (1.0 - b) + b * (1.0 - a);
        let (mut probability, mut joined) = (0.0, Paulis::new());
        for &(pauli, qubit) in observable {
            let slot = self.slots[qubit];
            match slot.place {
                Place::Bit(_) if pauli != Pauli::Z => return Ok(0.5),
                Place::Bit(value) => probability = either(probability, value.into()),
                Place::Lone => {
                    probability = either(probability, self.lone[qubit].probability(pauli))
                }
                Place::Joined | Place::Conjunction => joined.push((pauli, slot.number())),
            }
        }
        if !joined.is_empty() {
            probability = either(probability, self.joint.probability(&joined)?);
        }
        Ok(match probability {
            ..1e-14 => 0.0,
            _ if 1.0 - probability < 1e-14 => 1.0,
            _ => probability,
        })
    }

    /// Projects on a possible `outcome`, where One is `true`. Call it for a certain outcome too:
    /// that is when a qubit measured in the Z basis becomes a plain bit again.
    pub fn collapse(&mut self, observable: &[(Pauli, Qubit)], outcome: bool) -> Result<()> {
        if let Some(index) = self.undone_by(observable)? {
            return self.undo_by_measurement(index, outcome);
        }
        let (mut observable, is_negated) = self.without_bits(observable);
        let outcome = outcome != is_negated;
        match observable[..] {
            [] => return Ok(()),
            [(Pauli::Z, qubit)] if self.slots[qubit].place == Place::Joined => {
                self.slots[qubit].place = Place::Bit(outcome);
                return self.joint.remove(self.slots[qubit].number(), outcome);
            }
            [(pauli, qubit)] => {
                if let Some(state) = self.alone(qubit) {
                    self.set_alone(qubit, state.collapsed(pauli, outcome));
                    return Ok(());
                }
            }
            _ => {}
        }
        let qubits: SmallVec<[Qubit; 8]> = observable.iter().map(|&(_, qubit)| qubit).collect();
        self.join(&qubits, true, effect_of_product(&observable))?;
        observable.iter_mut().for_each(|(_, qubit)| *qubit = self.slots[*qubit].number());
        self.joint.collapse(&observable, outcome)
    }

    /// The qubit's value, if it is in a basis state but for rounding. It then becomes a plain bit.
    #[inline]
    pub fn basis_value(&mut self, qubit: Qubit) -> Result<Option<bool>> {
        if let Place::Bit(value) = self.slots[qubit].place {
            return Ok(Some(value));
        }
        let probability = self.probability(&[(Pauli::Z, qubit)])?;
        if probability.min(1.0 - probability) >= 1e-10 {
            return Ok(None);
        }
        self.collapse(&[(Pauli::Z, qubit)], probability > 0.5)?;
        Ok(Some(probability > 0.5))
    }

    /// Puts the qubit in the zero state if that needs no choice of outcome, since it is entangled
    /// with no other. Otherwise it changes nothing and returns `false`.
    pub fn reset_if_unentangled(&mut self, qubit: Qubit) -> Result<bool> {
        if self.basis_value(qubit)?.is_none() {
            let one = self.probability(&[(Pauli::Z, qubit)])?;
            let mut length = (1.0 - 2.0 * one).powi(2);
            for pauli in [Pauli::X, Pauli::Y] {
                length += (1.0 - 2.0 * self.probability(&[(pauli, qubit)])?).powi(2);
            }
            if length < 1.0 - 1e-10 {
                return Ok(false);
            }
            // The outcome sets the global phase, so the bound is no gate's round number.
            self.collapse(&[(Pauli::Z, qubit)], one > 0.7863)?;
        }
        self.slots[qubit].place = Place::Bit(false);
        Ok(true)
    }
}
