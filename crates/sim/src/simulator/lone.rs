//! A qubit that is entangled with no other, and so needs only two amplitudes.

use num_complex::Complex64;

use crate::{Gate, Pauli, rounding};

/// A squared magnitude below this is what rounding leaves when amplitudes cancel.
const NOISE: f64 = rounding::DOUBLE_GATE * rounding::DOUBLE_GATE;

#[derive(Clone, Copy, Default)]
pub(super) struct Lone {
    amplitudes: [Complex64; 2],
    /// Those since it was last a plain bit.
    gates: u32,
}

impl Lone {
    pub fn basis_state(value: bool) -> Self {
        Self { amplitudes: [f64::from(!value).into(), f64::from(value).into()], gates: 0 }
    }

    /// Rounding may have moved the amplitudes by `drift`.
    pub fn new(amplitudes: [Complex64; 2], drift: f64) -> Self {
        Self { amplitudes, gates: (drift / rounding::DOUBLE_GATE) as u32 }
    }

    pub fn amplitudes(self) -> [Complex64; 2] {
        let norm = self.weight().sqrt();
        self.amplitudes.map(|amplitude| amplitude / norm)
    }

    pub fn times(self, matrix: &[Complex64]) -> Self {
        let [zero, one] = self.amplitudes;
        let amplitudes = [matrix[0] * zero + matrix[1] * one, matrix[2] * zero + matrix[3] * one];
        Self { amplitudes, gates: self.gates.saturating_add(1) }
    }

    /// How far rounding may have moved its amplitudes.
    pub fn drift(self) -> f64 {
        (f64::from(self.gates) * rounding::DOUBLE_GATE).min(rounding::LARGEST_DOUBLE_CHANGE)
    }

    /// The value and the phase, if this is a basis state but for rounding.
    pub fn as_bit(self) -> Option<(bool, Complex64)> {
        let value = self.amplitudes.iter().position(|amplitude| amplitude.norm_sqr() < NOISE)? == 0;
        Some((value, self.amplitudes[usize::from(value)]))
    }

    /// The probability that measuring `pauli` gives -1.
    pub fn probability(self, pauli: Pauli) -> f64 {
        self.projected(pauli, true).weight() / self.weight()
    }

    pub fn expectation(self, pauli: Pauli) -> f64 {
        let [zero, one] = self.amplitudes;
        let unscaled = match pauli {
            Pauli::X => 2.0 * (zero.conj() * one).re,
            Pauli::Y => 2.0 * (zero.conj() * one).im,
            Pauli::Z => zero.norm_sqr() - one.norm_sqr(),
        };
        unscaled / self.weight()
    }

    pub fn collapsed(self, pauli: Pauli, outcome: bool) -> Self {
        Self {
            amplitudes: self.projected(pauli, outcome).amplitudes(),
            gates: self.gates.saturating_add(1),
        }
    }

    fn projected(self, pauli: Pauli, outcome: bool) -> Self {
        let image = self.times(&Gate::from(pauli).matrix());
        let sign = if outcome { -0.5 } else { 0.5 };
        Self {
            amplitudes: [0, 1]
                .map(|value| 0.5 * self.amplitudes[value] + sign * image.amplitudes[value]),
            ..self
        }
    }

    fn weight(self) -> f64 {
        self.amplitudes[0].norm_sqr() + self.amplitudes[1].norm_sqr()
    }
}
