//! What can be done to a state.

use std::f64::consts::FRAC_1_SQRT_2;

use num_complex::Complex64;

/// A small number that the caller picks, and may use again after a release.
pub type Qubit = usize;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Pauli {
    X,
    Y,
    Z,
}

/// A gate on one qubit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Gate {
    X,
    Y,
    Z,
    H,
    S,
    SAdjoint,
    T,
    TAdjoint,
    /// exp(iπ/4) Rx(π/2)
    SX,
    SXAdjoint,
    /// exp(-iθX/2)
    Rx(f64),
    /// exp(-iθY/2)
    Ry(f64),
    /// exp(-iθZ/2)
    Rz(f64),
    /// diag(1, exp(iθ))
    R1(f64),
}

/// A classical function of some qubits' values.
pub trait Predicate: Sync {
    /// Bit `i % 64` of `bits[i / 64]` is the value of input `i`.
    fn holds(&self, bits: &[u64]) -> bool;
}

/// A unitary, which any list of control qubits may accompany.
#[derive(Clone, Copy)]
pub enum Operation<'a> {
    Gate(Gate, Qubit),
    Swap(Qubit, Qubit),
    /// exp(+iθP). With no factors it is the phase exp(iθ).
    Exp(&'a [(Pauli, Qubit)], f64),
    /// A row-major matrix. The first qubit is the most significant bit of its index.
    Matrix(&'a [Complex64], &'a [Qubit]),
    /// X on `target` in each basis state whose `inputs` satisfy the predicate.
    FlipIf {
        predicate: &'a dyn Predicate,
        inputs: &'a [Qubit],
        target: Qubit,
    },
}

impl Gate {
    /// Row-major.
    pub fn matrix(self) -> [Complex64; 4] {
        let (zero, one, i) = (Complex64::ZERO, Complex64::ONE, Complex64::I);
        let root = Complex64::from(FRAC_1_SQRT_2);
        let diagonal = |phase| [one, zero, zero, phase];
        let half_turn = |angle: f64| {
            let (sin, cos) = pxfm::f_sincos(angle / 2.0);
            (Complex64::from(sin), Complex64::from(cos))
        };
        match self {
            Self::X => [zero, one, one, zero],
            Self::Y => [zero, -i, i, zero],
            Self::Z => diagonal(-one),
            Self::H => [root, root, root, -root],
            Self::S => diagonal(i),
            Self::SAdjoint => diagonal(-i),
            Self::T => diagonal((one + i) * root),
            Self::TAdjoint => diagonal((one - i) * root),
            Self::SX => [one + i, one - i, one - i, one + i].map(|entry| entry / 2.0),
            Self::SXAdjoint => [one - i, one + i, one + i, one - i].map(|entry| entry / 2.0),
            Self::Rx(angle) => {
                let (sin, cos) = half_turn(angle);
                [cos, -i * sin, -i * sin, cos]
            }
            Self::Ry(angle) => {
                let (sin, cos) = half_turn(angle);
                [cos, -sin, sin, cos]
            }
            Self::Rz(angle) => {
                let (sin, cos) = half_turn(angle);
                [cos - i * sin, zero, zero, cos + i * sin]
            }
            Self::R1(angle) => diagonal(crate::polar::unit(angle)),
        }
    }
}

impl From<Pauli> for Gate {
    fn from(pauli: Pauli) -> Self {
        match pauli {
            Pauli::X => Self::X,
            Pauli::Y => Self::Y,
            Pauli::Z => Self::Z,
        }
    }
}
