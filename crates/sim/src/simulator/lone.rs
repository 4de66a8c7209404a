//! A qubit that is entangled with no other, and so needs only two amplitudes.

use num_complex::Complex64;

use crate::{Gate, Pauli};

/// A squared magnitude below this is what rounding leaves when amplitudes cancel.
const NOISE: f64 = 1e-28;

#[derive(Clone, Copy, Default)]
pub struct Lone([Complex64; 2]);

impl Lone {
    pub fn basis_state(value: bool) -> Self {
        Self([f64::from(!value).into(), f64::from(value).into()])
    }

    pub fn amplitudes(self) -> [Complex64; 2] {
        let norm = self.weight().sqrt();
        self.0.map(|amplitude| amplitude / norm)
    }

    pub fn times(self, matrix: &[Complex64]) -> Self {
        let [zero, one] = self.0;
        Self([matrix[0] * zero + matrix[1] * one, matrix[2] * zero + matrix[3] * one])
    }

    /// The value and the phase, if this is a basis state but for rounding.
    pub fn as_bit(self) -> Option<(bool, Complex64)> {
        let value = self.0.iter().position(|amplitude| amplitude.norm_sqr() < NOISE)? == 0;
        Some((value, self.0[usize::from(value)]))
    }

    /// The probability that measuring `pauli` gives -1.
    pub fn probability(self, pauli: Pauli) -> f64 {
        self.projected(pauli, true).weight() / self.weight()
    }

    pub fn collapsed(self, pauli: Pauli, outcome: bool) -> Self {
        Self(self.projected(pauli, outcome).amplitudes())
    }

    fn projected(self, pauli: Pauli, outcome: bool) -> Self {
        let image = self.times(&Gate::from(pauli).matrix());
        let sign = if outcome { -0.5 } else { 0.5 };
        Self([0, 1].map(|value| 0.5 * self.0[value] + sign * image.0[value]))
    }

    fn weight(self) -> f64 {
        self.0[0].norm_sqr() + self.0[1].norm_sqr()
    }
}
