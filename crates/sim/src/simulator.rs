//! The simulator that the VM drives.

use std::sync::Arc;

use num_bigint::BigUint;
use num_complex::Complex64;

use crate::error::Result;
use crate::host::Host;
use crate::reference::Reference;
use crate::state::State;
use crate::{Gate, Operation, Options, Pauli, Qubit};

/// One term of a dump.
#[derive(Clone, Debug, PartialEq)]
pub struct Amplitude {
    /// The first qubit asked for is the most significant bit.
    pub basis: BigUint,
    pub value: Complex64,
}

/// A quantum state. It draws no random numbers: to measure, ask for the
/// [`probability`](Self::probability), choose an outcome, and [`collapse`](Self::collapse).
///
/// `clone` is cheap, since a large state is shared until one of the copies changes it.
/// To fork, ask for the probability, then clone, then collapse each copy.
#[derive(Clone)]
pub struct Simulator {
    host: Arc<Host>,
    state: Reference,
}

impl Simulator {
    pub fn new(options: Options) -> Self {
        let host = Arc::new(Host::new(options));
        Self { state: Reference::new(host.clone()), host }
    }

    /// Adds a qubit in the zero state. It costs a few bytes until it is put in superposition.
    pub fn allocate(&mut self, qubit: Qubit) -> Result<()> {
        self.host.require_memory(self.state.qubits.len() + 1, 4.0 * self.state.bytes() as f64)?;
        self.state.join(qubit, false)
    }

    /// Forgets a qubit that is in a basis state: one that was just measured in the Z basis, or
    /// for which [`basis_value`](Self::basis_value) has just given a value.
    pub fn release(&mut self, qubit: Qubit) -> Result<()> {
        let value = self.probability(&[(Pauli::Z, qubit)])? > 0.5;
        self.state.remove(qubit, value)
    }

    /// Applies `operation` where every control is 1. Angles must be finite.
    pub fn apply(&mut self, operation: Operation<'_>, controls: &[Qubit]) -> Result<()> {
        self.state.apply(operation, controls)
    }

    /// The probability that measuring a product of Paulis gives One, the eigenvalue -1.
    /// What is certain but for rounding gives exactly 0 or 1, and the empty product gives 0.
    pub fn probability(&mut self, observable: &[(Pauli, Qubit)]) -> Result<f64> {
        let probability = self.state.probability(observable)?;
        let is_certain = probability.min(1.0 - probability) < 1e-14;
        Ok(if is_certain { probability.round() } else { probability })
    }

    /// Projects on a possible `outcome`, where One is `true`. Call it for a certain outcome too:
    /// that is when a qubit measured in the Z basis becomes a plain bit again.
    pub fn collapse(&mut self, observable: &[(Pauli, Qubit)], outcome: bool) -> Result<()> {
        self.state.collapse(observable, outcome)
    }

    /// The qubit's value, if it is in a basis state but for rounding. It then becomes a plain bit.
    pub fn basis_value(&mut self, qubit: Qubit) -> Result<Option<bool>> {
        let probability = self.probability(&[(Pauli::Z, qubit)])?;
        Ok((probability.min(1.0 - probability) < 1e-10).then_some(probability > 0.5))
    }

    /// Puts the qubit in the zero state if that needs no choice of outcome, since it is entangled
    /// with no other. Otherwise it changes nothing and returns `false`.
    pub fn reset_if_unentangled(&mut self, qubit: Qubit) -> Result<bool> {
        let mut length = 0.0;
        for pauli in [Pauli::X, Pauli::Y, Pauli::Z] {
            length += (1.0 - 2.0 * self.probability(&[(pauli, qubit)])?).powi(2);
        }
        if length < 1.0 - 1e-10 {
            return Ok(false);
        }
        let outcome = self.probability(&[(Pauli::Z, qubit)])? > 0.75;
        self.collapse(&[(Pauli::Z, qubit)], outcome)?;
        if outcome {
            self.apply(Operation::Gate(Gate::X, qubit), &[])?;
        }
        Ok(true)
    }

    /// The non-zero amplitudes of `qubits`, sorted by basis state, or `None` if they are entangled
    /// with other qubits. For all the allocated qubits the global phase is exact.
    pub fn amplitudes(&mut self, qubits: &[Qubit]) -> Result<Option<Vec<Amplitude>>> {
        if qubits.len() < self.state.qubits.len() {
            return Ok(None);
        }
        let low_first: Vec<Qubit> = qubits.iter().rev().copied().collect();
        let mut terms = Vec::new();
        self.state.visit_amplitudes(&low_first, &mut |bits, value| {
            terms.push(Amplitude { basis: bits[0].into(), value });
        })?;
        terms.sort_by(|a, b| a.basis.cmp(&b.basis));
        Ok(Some(terms))
    }

    /// The bytes that a clone takes once it has been changed.
    pub fn fork_bytes(&self) -> u64 {
        self.state.bytes()
    }

    /// The bytes that this state and its forks may take together. The first call reads a few files.
    pub fn memory_limit(&self) -> u64 {
        self.host.memory_limit()
    }
}
