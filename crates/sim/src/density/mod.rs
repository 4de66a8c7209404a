//! A mixed state of a few qubits, on which noise needs no choice.
//!
//! A qubit is a plain bit until something acts on it, and again once it is measured or reset.

mod channels;
mod operator;

use std::collections::BTreeMap;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use num_complex::Complex64;
use operator::Operator;

use crate::error::Result;
use crate::host::Host;
use crate::operands::{Paulis, Qubits, list_targets, with_targets};
use crate::{Gate, Operation, Options, Pauli, Qubit, Term, rounding};

/// Row-major, and shared with forks until it changes.
type Matrix = Arc<Vec<Complex64>>;

/// Unlike a [`Simulator`](crate::Simulator), it is of no further use once a call has failed.
#[derive(Clone)]
pub struct DensityMatrix {
    host: Arc<Host>,
    most_qubits: usize,
    /// The value of each qubit that is not stored.
    bits: Vec<bool>,
    stored: Vec<Qubit>,
    /// The parts of the state, by which of the stored qubits are lost in them.
    parts: BTreeMap<usize, Matrix>,
}

impl DensityMatrix {
    /// It can hold `most_qubits` at once. Loss takes some of that room.
    pub fn new(options: Options, most_qubits: usize) -> Self {
        let (host, parts) = (Host::new(options).into(), [(0, vec![Complex64::ONE].into())].into());
        Self { host, most_qubits, bits: Vec::new(), stored: Vec::new(), parts }
    }

    pub fn bytes(&self) -> usize {
        self.parts.values().map(|matrix| size_of_val(&matrix[..])).sum()
    }

    /// Matrices that write the same can be [mixed](Self::mix).
    pub fn write_layout(&self, out: &mut impl Hasher) {
        (&self.stored, Vec::from_iter((0..self.bits.len()).map(|qubit| self.bit(qubit)))).hash(out);
    }

    /// Becomes `other` with probability `share`.
    pub fn mix(&mut self, other: Self, share: f64) {
        self.parts.values_mut().for_each(|matrix| scale(matrix, 1.0 - share));
        for (lost, mut matrix) in other.parts {
            scale(&mut matrix, share);
            self.add_part(lost, matrix);
        }
    }

    pub fn allocate(&mut self, qubit: Qubit) {
        self.bits.resize(self.bits.len().max(qubit + 1), false);
    }

    /// Does nothing where one of `needed` is lost.
    pub fn apply(
        &mut self,
        operation: Operation<'_>,
        controls: &[Qubit],
        needed: &[Qubit],
    ) -> Result<()> {
        if controls.iter().any(|&control| self.bit(control) == Some(false)) {
            return Ok(());
        }
        let mut qubits: Qubits =
            controls.iter().copied().filter(|&it| self.bit(it).is_none()).collect();
        if let (Operation::Gate(Gate::X, target), []) = (operation, &qubits[..])
            && self.bit(target).is_some()
        {
            self.bits[target] ^= true;
            return Ok(());
        }
        let control_count = qubits.len();
        list_targets(operation, &mut qubits);
        let places = self.store(&qubits)?;
        let (controls, targets) = places.split_at(control_count);
        let unitary =
            with_targets(operation, targets, |it| Operator::of(it, controls, self.size()));
        let needed = self.mask(needed);
        for (_, matrix) in self.parts.iter_mut().filter(|part| part.0 & needed == 0) {
            *matrix = image([(1.0, &unitary)], matrix);
        }
        Ok(())
    }

    /// Lets two qubits trade their states, and whether they are lost.
    pub fn exchange(&mut self, a: Qubit, b: Qubit) {
        self.bits.swap(a, b);
        self.stored.iter_mut().filter(|it| [a, b].contains(it)).for_each(|it| *it ^= a ^ b);
    }

    /// That measuring a product of Paulis gives One.
    pub fn probability(&mut self, observable: &[(Pauli, Qubit)]) -> Result<f64> {
        if let [(Pauli::Z, qubit)] = *observable
            && let Some(bit) = self.bit(qubit)
        {
            return Ok(bit.into());
        }
        let mut weights = [0.0; 2];
        for (outcome, weight) in [false, true].into_iter().zip(&mut weights) {
            let projector = self.projector(observable, outcome)?;
            *weight = self.parts.values().map(|matrix| projector.expectation(matrix)).sum();
        }
        Ok(share(weights))
    }

    /// The sum of weight · ⟨P⟩ over the terms. A qubit that is lost counts as zero.
    pub fn expectation(&mut self, terms: &[Term]) -> Result<f64> {
        let (size, mut sum) = (self.size(), 0.0);
        'terms: for term in terms {
            self.host.check_interrupt()?;
            // P|i⟩ = factor · (-1)^|i & signs| · |i ^ flips⟩
            let (mut factor, mut flips, mut signs) = (Complex64::from(term.weight), 0, 0);
            for &(pauli, qubit) in &term.factors {
                match self.place(qubit) {
                    Some(place) => {
                        flips |= usize::from(pauli != Pauli::Z) << place;
                        signs |= usize::from(pauli != Pauli::X) << place;
                        factor *= if pauli == Pauli::Y { Complex64::I } else { Complex64::ONE };
                    }
                    None if pauli != Pauli::Z => continue 'terms,
                    None => factor *= if self.bits[qubit] { -1.0 } else { 1.0 },
                }
            }
            for matrix in self.parts.values() {
                let entry = |row: usize| {
                    let entry = matrix[row * size + (row ^ flips)];
                    if (row & signs).count_ones() % 2 == 1 { -entry } else { entry }
                };
                sum += (factor * (0..size).map(entry).sum::<Complex64>()).re;
            }
        }
        Ok(sum / self.parts.values().map(trace).sum::<f64>())
    }

    /// Projects on a possible outcome. None of the qubits may be lost.
    pub fn collapse(&mut self, observable: &[(Pauli, Qubit)], outcome: bool) -> Result<()> {
        if let [(Pauli::Z, qubit)] = *observable {
            self.remove(qubit, &[outcome]);
        } else {
            let projector = self.projector(observable, outcome)?;
            self.parts.values_mut().for_each(|it| *it = image([(1.0, &projector)], it));
        }
        self.normalize();
        Ok(())
    }

    /// The qubit's value, if it is as near to a basis state as a release asks.
    pub fn basis_value(&mut self, qubit: Qubit) -> Result<Option<bool>> {
        let one = self.probability(&[(Pauli::Z, qubit)])?;
        if one.min(1.0 - one) >= rounding::forgiven(0.0) {
            return Ok(None);
        }
        self.collapse(&[(Pauli::Z, qubit)], one > 0.5).map(|()| Some(one > 0.5))
    }

    /// Forgets the qubit's state and any loss of it, and leaves it zero.
    pub fn reset(&mut self, qubit: Qubit) {
        self.remove(qubit, &[false, true]);
        self.bits[qubit] = false;
    }

    pub fn loss_probability(&self, qubit: Qubit) -> f64 {
        let (mask, mut weights) = (self.mask(&[qubit]), [0.0; 2]);
        for (lost, matrix) in &self.parts {
            weights[usize::from(lost & mask != 0)] += trace(matrix);
        }
        share(weights)
    }

    /// Keeps the case in which the qubit is lost, or the one in which it is not.
    pub fn settle_loss(&mut self, qubit: Qubit, is_lost: bool) {
        let mask = self.mask(&[qubit]);
        self.parts.retain(|lost, _| (lost & mask != 0) == is_lost);
        self.normalize();
    }

    fn size(&self) -> usize {
        1 << self.stored.len()
    }

    fn place(&self, qubit: Qubit) -> Option<usize> {
        self.stored.iter().position(|&it| it == qubit)
    }

    fn bit(&self, qubit: Qubit) -> Option<bool> {
        self.place(qubit).is_none().then(|| self.bits[qubit])
    }

    fn mask(&self, qubits: &[Qubit]) -> usize {
        qubits.iter().filter_map(|&qubit| self.place(qubit)).fold(0, |mask, at| mask | 1 << at)
    }

    /// Gives the places of `qubits` in the matrix.
    fn store(&mut self, qubits: &[Qubit]) -> Result<Qubits> {
        self.host.check_interrupt()?;
        let stored = self.stored.len() + qubits.iter().filter_map(|&it| self.bit(it)).count();
        self.require_room(stored, self.parts.len())?;
        for &qubit in qubits {
            let Some(value) = self.bit(qubit) else { continue };
            let ket = Operator::ket(value, self.size());
            self.parts.values_mut().for_each(|matrix| *matrix = image([(1.0, &ket)], matrix));
            self.stored.push(qubit);
        }
        Ok(qubits.iter().filter_map(|&qubit| self.place(qubit)).collect())
    }

    fn require_room(&self, qubits: usize, parts: usize) -> Result<()> {
        let entries = (2.0 * qubits as f64).exp2() * parts as f64;
        let bytes = entries * size_of::<Complex64>() as f64;
        if entries > f64::from(1 << (2 * self.most_qubits)) {
            return Err(self.host.refusal(qubits, bytes));
        }
        // There is the matrix that is being made, and one for a fork.
        self.host.require_memory(qubits, 3.0 * bytes)
    }

    /// Sums the parts of the state in which the qubit has these values, and makes it a plain bit.
    fn remove(&mut self, qubit: Qubit, values: &[bool]) {
        let Some(place) = self.place(qubit) else { return };
        let bras = Vec::from_iter(values.iter().map(|&it| Operator::bra(place, it, self.size())));
        for (lost, matrix) in std::mem::take(&mut self.parts) {
            let lost = lost >> (place + 1) << place | lost & ((1 << place) - 1);
            self.add_part(lost, image(bras.iter().map(|bra| (1.0, bra)), &matrix));
        }
        self.bits[self.stored.remove(place)] = values[0];
    }

    fn projector(&mut self, observable: &[(Pauli, Qubit)], outcome: bool) -> Result<Operator> {
        let places = self.store(&Qubits::from_iter(observable.iter().map(|it| it.1)))?;
        let paulis: Paulis = observable.iter().map(|it| it.0).zip(places).collect();
        let sign = if outcome { -0.5 } else { 0.5 };
        Ok(Operator::sum(0.5.into(), sign.into(), &paulis, self.size()))
    }

    fn add_part(&mut self, lost: usize, matrix: Matrix) {
        let add = |sum: &mut Matrix| {
            Arc::make_mut(sum).iter_mut().zip(&*matrix).for_each(|(sum, term)| *sum += term);
        };
        self.parts.entry(lost).and_modify(add).or_insert(matrix);
    }

    fn normalize(&mut self) {
        let weight: f64 = self.parts.values().map(trace).sum();
        if (weight - 1.0).abs() > rounding::IMPOSSIBLE {
            self.parts.values_mut().for_each(|matrix| scale(matrix, 1.0 / weight));
        }
    }
}

/// The sum of w A ρ A† over the weights and the operators.
fn image<'a>(terms: impl IntoIterator<Item = (f64, &'a Operator)>, matrix: &Matrix) -> Matrix {
    let mut sum = Vec::new();
    for (weight, operator) in terms {
        sum.resize(operator.size().pow(2), Complex64::ZERO);
        operator.add_image(weight, matrix, &mut sum);
    }
    sum.into()
}

fn scale(matrix: &mut Matrix, factor: f64) {
    Arc::make_mut(matrix).iter_mut().for_each(|entry| *entry *= factor);
}

fn trace(matrix: &Matrix) -> f64 {
    matrix.iter().step_by(matrix.len().isqrt() + 1).map(|entry| entry.re).sum()
}

/// Of the second weight in both. It is exactly 0 or 1 where only rounding says otherwise.
fn share([first, second]: [f64; 2]) -> f64 {
    rounding::rounded(second / (first + second))
}
