//! What can be done to a state.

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
