//! Noise on a density matrix. A lost qubit suffers none.

use std::sync::Arc;

use num_complex::Complex64;
use obelus_noise::{Channel, PauliError};

use super::operator::Operator;
use super::{DensityMatrix, Matrix, image, scale};
use crate::error::Result;
use crate::operands::Paulis;
use crate::{Operation, Qubit};

impl DensityMatrix {
    /// # Panics
    /// For a readout error, which is no change of the state.
    pub fn strike(&mut self, channel: &Channel, qubits: &[Qubit]) -> Result<()> {
        let places = self.store(qubits)?;
        if let Channel::Loss(probability) = *channel {
            return self.lose(places[0], probability);
        }
        let (size, mask) = (self.size(), self.mask(qubits));
        for (&lost, matrix) in &mut self.parts {
            match channel {
                _ if lost & mask == mask => {}
                Channel::Pauli(errors) => apply_errors(matrix, errors, &places, lost),
                &Channel::Depolarizing(chance) => depolarize(matrix, chance, &places, lost),
                Channel::Kraus(_) if lost & mask != 0 => {}
                Channel::Kraus(kraus) => {
                    let operator = |it| Operator::of(Operation::Matrix(it, &places), &[], size);
                    let all = Vec::from_iter(kraus.operators().iter().map(|it| operator(it)));
                    *matrix = image(all.iter().map(|it| (1.0, it)), matrix);
                }
                Channel::Loss(_) | Channel::Readout(_) => unreachable!("it acts on no matrix"),
            }
            self.host.check_interrupt()?;
        }
        Ok(())
    }

    fn lose(&mut self, place: usize, probability: f64) -> Result<()> {
        let present = Vec::from_iter(self.parts.keys().copied().filter(|it| it >> place & 1 == 0));
        let new = present.iter().filter(|&lost| !self.parts.contains_key(&(lost | 1 << place)));
        self.require_room(self.stored.len(), self.parts.len() + new.count())?;
        let to_zero = [[1.0, 0.0, 0.0, 0.0], [0.0, 1.0, 0.0, 0.0]].map(|entries| {
            Operator::of(
                Operation::Matrix(&entries.map(Complex64::from), &[place]),
                &[],
                self.size(),
            )
        });
        for lost in present {
            let reset = image(to_zero.iter().map(|it| (probability, it)), &self.parts[&lost]);
            self.parts.entry(lost).and_modify(|matrix| scale(matrix, 1.0 - probability));
            self.add_part(lost | 1 << place, reset);
        }
        Ok(())
    }
}

fn apply_errors(matrix: &mut Matrix, errors: &[PauliError], places: &[usize], lost: usize) {
    if let [place] = *places {
        let mut chances = [0.0; 3];
        for error in errors {
            error.letters[0].inspect(|&pauli| chances[pauli as usize] += error.probability);
        }
        return apply_xyz(matrix, chances, place);
    }
    let mut sum = matrix.clone();
    scale(&mut sum, 1.0 - PauliError::total(errors));
    for PauliError { letters, probability } in errors {
        let factors = letters.iter().zip(places).filter(|(_, place)| lost >> **place & 1 == 0);
        let paulis: Paulis =
            factors.filter_map(|(&letter, &place)| Some((letter?, place))).collect();
        let product = Operator::sum(Complex64::ZERO, Complex64::ONE, &paulis, matrix.len().isqrt());
        product.add_image(*probability, matrix, Arc::make_mut(&mut sum).as_mut_slice());
    }
    *matrix = sum;
}

/// As a mixture with the state in which every Pauli, the identity too, is equally likely.
fn depolarize(matrix: &mut Matrix, probability: f64, places: &[usize], lost: usize) {
    if let [place] = *places {
        return apply_xyz(matrix, [probability / 3.0; 3], place);
    }
    let weight = probability / (1.0 - 0.25f64.powi(places.len() as i32));
    let mut mixed = matrix.clone();
    for &place in places.iter().filter(|&place| lost >> place & 1 == 0) {
        apply_xyz(&mut mixed, [0.25; 3], place);
    }
    let pairs = Arc::make_mut(matrix).iter_mut().zip(&*mixed);
    pairs.for_each(|(entry, mixed)| *entry += weight * (mixed - *entry));
}

/// The commonest noise, in one pass.
fn apply_xyz(matrix: &mut Matrix, [x, y, z]: [f64; 3], place: usize) {
    let (size, bit) = (matrix.len().isqrt(), 1 << place);
    let (none, entries) = (1.0 - x - y - z, Arc::make_mut(matrix));
    for row in (0..size).filter(|row| row & bit == 0) {
        for column in 0..size {
            let sign = if column & bit == 0 { 1.0 } else { -1.0 };
            let (own, other) = (row * size + column, (row | bit) * size + (column ^ bit));
            let (stays, moves, a, b) =
                (none + sign * z, x + sign * y, entries[own], entries[other]);
            (entries[own], entries[other]) = (stays * a + moves * b, stays * b + moves * a);
        }
    }
}
