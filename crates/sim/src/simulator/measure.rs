//! Measurement and reset.

use num_complex::Complex64;
use smallvec::SmallVec;

use super::Simulator;
use super::slot::Place;
use crate::error::Result;
use crate::joint::Joint;
use crate::operands::{Effect, Paulis, effect_of_product};
use crate::rounding::rounded;
use crate::stabilizer::is_clifford;
use crate::{Backend, Gate, Operation, Pauli, Qubit, polar, rounding};

/// A qubit is plainly entangled if the squared length of its Bloch vector falls short of 1 by more
/// than this, and than rounding can explain.
const IMPURITY: f64 = 1e-10;
/// A free reset keeps the phase of the amplitude of one if that is this likely. The bound is no
/// gate's round number, so rounding never decides.
const PHASE_FROM_ONE: f64 = 0.7863;

impl Simulator {
    /// The probability that measuring a product of Paulis gives One, the eigenvalue -1.
    /// What is certain but for rounding gives exactly 0 or 1, and the empty product gives 0.
    pub fn probability(&mut self, observable: &[(Pauli, Qubit)]) -> Result<f64> {
        self.in_any_form(|simulator| {
            let [(Pauli::Z, qubit)] = *observable else { return simulator.weigh(observable) };
            if let Place::Bit(value) = simulator.slots[qubit].place {
                return Ok(value.into());
            }
            let Some(number) = simulator.plain_number(qubit) else {
                return simulator.weigh(observable);
            };
            simulator.joint.look_at(Some(number), simulator.shots)?;
            simulator.joint.probability(&[(Pauli::Z, number)]).map(rounded)
        })
    }

    #[inline(never)]
    fn weigh(&mut self, observable: &[(Pauli, Qubit)]) -> Result<f64> {
        match self.undone_by(observable) {
            Ok(None) => {}
            Ok(Some(_)) => return Ok(0.5),
            Err(error) => _ = self.measured_input(error, observable)?,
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
                Place::Joined | Place::Conjunction => joined.push((pauli, qubit)),
            }
        }
        if let [(pauli, qubit)] = joined[..] {
            let number = self.take_up(qubit);
            self.joint.look_at((pauli == Pauli::Z).then_some(number), self.shots)?;
            probability = either(probability, self.joint.probability(&[(pauli, number)])?);
        } else if !joined.is_empty() {
            joined.sort_by_key(|&(_, qubit)| self.slots[qubit].group);
            let group_of = |&(_, qubit): &(Pauli, Qubit)| self.slots[qubit].group;
            let parts = joined.chunk_by(|a, b| group_of(a) == group_of(b));
            for part in parts.collect::<SmallVec<[_; 2]>>() {
                let part: Paulis = part.iter().map(|&(it, q)| (it, self.take_up(q))).collect();
                self.joint.look(self.shots)?;
                probability = either(probability, self.joint.probability(&part)?);
            }
        }
        Ok(rounded(probability))
    }

    /// What an assertion on that probability should forgive, so that a long circuit in `f32` does
    /// not fail it by rounding alone.
    pub fn probability_noise(&self, observable: &[(Pauli, Qubit)]) -> f64 {
        let drift = observable.iter().map(|&(_, qubit)| self.drift_of(qubit)).fold(0.0, f64::max);
        rounding::forgiven(drift).min(drift * drift)
    }

    fn drift_of(&self, qubit: Qubit) -> f64 {
        if self.slots[qubit].place == Place::Joined { self.joint_of(qubit).drift() } else { 0.0 }
    }

    /// Projects on a possible `outcome`, where One is `true`. Call it for a certain outcome too:
    /// that is when a qubit measured in the Z basis becomes a plain bit again.
    pub fn collapse(&mut self, observable: &[(Pauli, Qubit)], outcome: bool) -> Result<()> {
        self.in_any_form(|simulator| {
            let [(Pauli::Z, qubit)] = *observable else {
                return simulator.project(observable, outcome);
            };
            if let Some(number) = simulator.plain_number(qubit) {
                simulator.joint.remove(number, outcome)?;
                simulator.slots[qubit].place = Place::Bit(outcome);
            }
            match simulator.slots[qubit].place {
                Place::Bit(_) => Ok(()),
                _ => simulator.project(observable, outcome),
            }
        })
    }

    #[inline(never)]
    fn project(&mut self, observable: &[(Pauli, Qubit)], outcome: bool) -> Result<()> {
        match self.undone_by(observable) {
            Ok(None) => {}
            Ok(Some(index)) => return self.undo_by_measurement(index, outcome),
            Err(error) => return self.collapse_input(error, observable, outcome),
        }
        let (mut observable, is_negated) = self.without_bits(observable);
        let outcome = outcome != is_negated;
        match observable[..] {
            [] => return Ok(()),
            [(Pauli::Z, qubit)] if self.slots[qubit].place == Place::Joined => {
                let number = self.take_up(qubit);
                self.joint.remove(number, outcome)?;
                self.slots[qubit].place = Place::Bit(outcome);
                return Ok(());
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

    /// The qubit's value, if it is as near to a basis state as a release asks. It then becomes a plain bit.
    #[inline]
    pub fn basis_value(&mut self, qubit: Qubit) -> Result<Option<bool>> {
        if let Place::Bit(value) = self.slots[qubit].place {
            return Ok(Some(value));
        }
        let probability = self.probability(&[(Pauli::Z, qubit)])?;
        if probability.min(1.0 - probability) >= rounding::forgiven(self.drift_of(qubit)) {
            return Ok(None);
        }
        self.collapse(&[(Pauli::Z, qubit)], probability > 0.5)?;
        self.free_last_qubit();
        Ok(Some(probability > 0.5))
    }

    /// Puts the qubit in the zero state if that needs no choice of outcome, since it is entangled
    /// with no other. Otherwise it returns `false`, and the qubit must be measured and cleared. If
    /// the entanglement was very weak, the qubit has by then been turned to lie near zero.
    pub fn reset_if_unentangled(&mut self, qubit: Qubit) -> Result<bool> {
        self.in_any_form(|simulator| simulator.try_free_reset(qubit))
    }

    fn try_free_reset(&mut self, qubit: Qubit) -> Result<bool> {
        let z = [(Pauli::Z, qubit)];
        let one = self.probability(&z)?;
        if one > 0.0 && one < 1.0 && self.slots[qubit].place != Place::Lone {
            let x = 1.0 - 2.0 * self.probability(&[(Pauli::X, qubit)])?;
            let y = 1.0 - 2.0 * self.probability(&[(Pauli::Y, qubit)])?;
            let bloch = [x, y, 1.0 - 2.0 * one];
            let impurity = IMPURITY.max(8.0 * self.joint.largest_change());
            if bloch.iter().map(|part| part * part).sum::<f64>() < 1.0 - impurity {
                return Ok(false);
            }
            // A tableau is exact. Elsewhere, entanglement that is too weak to show in the length
            // would still tilt the other qubits, and always the same way.
            if self.joint.backend() != Backend::Stabilizer {
                let across = Complex64::new(x, y);
                let tilt = pxfm::f_atan2(polar::modulus(across), bloch[2]);
                let azimuth = polar::argument(across);
                let is_clifford = [Gate::R1(azimuth), Gate::Ry(tilt)]
                    .into_iter()
                    .all(|gate| is_clifford(Operation::Gate(gate, qubit), &[]));
                self.join(&[qubit], is_clifford, Effect::Mixes)?;
                if self.joint.backend() != Backend::Stabilizer {
                    let is_reset = self.turn_to_zero(qubit, tilt, azimuth)?;
                    if one > PHASE_FROM_ONE {
                        self.phase *= polar::unit(azimuth);
                    }
                    return Ok(is_reset);
                }
            }
        }
        self.collapse(&z, one > PHASE_FROM_ONE)?;
        self.slots[qubit].place = Place::Bit(false);
        Ok(true)
    }

    /// Turns a Bloch vector to the zero state, which no other qubit can tell. What is left in the
    /// one state is then all entanglement. If there is none, the qubit becomes a plain zero.
    fn turn_to_zero(&mut self, qubit: Qubit, tilt: f64, azimuth: f64) -> Result<bool> {
        let number = self.slots[qubit].number();
        let is_zero = self.as_one(|joint| {
            joint.apply(Operation::Gate(Gate::R1(-azimuth), number), &[])?;
            let outcome =
                joint.apply(Operation::Gate(Gate::Ry(-tilt), number), &[]).and_then(|()| {
                    // A table cannot fail here, and an array can always take the turn back.
                    remove_if_zero(joint, number).or_else(|error| {
                        joint.follow_up(Gate::Ry(tilt), number, &[]).and(Err(error))
                    })
                });
            outcome.or_else(|error| joint.follow_up(Gate::R1(azimuth), number, &[]).and(Err(error)))
        })?;
        if is_zero {
            self.slots[qubit].place = Place::Bit(false);
        }
        Ok(is_zero)
    }
}

fn remove_if_zero(joint: &mut Joint, number: Qubit) -> Result<bool> {
    let one = rounded(joint.probability(&[(Pauli::Z, number)])?);
    let is_zero = one <= joint.largest_change().powi(2);
    if is_zero {
        joint.remove(number, false)?;
    }
    Ok(is_zero)
}
