//! What every way of storing a state provides.

use std::sync::Arc;

use num_complex::Complex64;

use crate::error::Result;
use crate::host::Host;
use crate::operands::Paulis;
use crate::{Operation, Pauli, Qubit, polar};

/// Receives a basis state and its amplitude. Bit `i % 64` of word `i / 64` is the `i`th qubit.
pub(crate) type Visitor<'a> = dyn FnMut(&[u64], Complex64) + 'a;

/// The joint state of the qubits that are not plain bits, with its exact global phase.
///
/// The [`Simulator`](crate::Simulator) keeps qubits in basis states to itself, and resolves the
/// controls and swaps that it can. It numbers the others from 0 and reuses freed numbers.
///
/// A method that fails leaves the state as it was, though perhaps stored in another way.
///
/// A large dense state is shared between clones until one of the copies changes it.
pub(crate) trait State: Clone {
    /// The state of no qubits, whose one amplitude is 1.
    fn new(host: Arc<Host>) -> Self;

    /// Adds a qubit in the basis state `value`.
    fn join(&mut self, qubit: Qubit, value: bool) -> Result<()>;

    /// Adds a qubit in a normalized superposition whose first amplitude is positive.
    fn join_lone(&mut self, qubit: Qubit, amplitudes: [Complex64; 2]) -> Result<()>;

    /// Applies `operation` where every control is 1. It may be queued.
    fn apply(&mut self, operation: Operation<'_>, controls: &[Qubit]) -> Result<()>;

    /// The probability that measuring a product of one or more Paulis gives -1.
    fn probability(&mut self, observable: &[(Pauli, Qubit)]) -> Result<f64>;

    /// The expectation value of each product, which unlike a probability is never rounded off.
    fn expectations(&mut self, products: &[Paulis]) -> Result<Vec<f64>>;

    /// Projects on the eigenvalue -1 if `outcome`, else +1, and divides by the norm. The qubits
    /// stay. The outcome is a possible one, and `probability` has most often just been called.
    fn collapse(&mut self, observable: &[(Pauli, Qubit)], outcome: bool) -> Result<()>;

    /// Collapses `qubit` to the possible value `outcome`, and takes it out of the state.
    /// That cannot fail for a qubit that has joined in a basis state, and had no gate since.
    fn remove(&mut self, qubit: Qubit, outcome: bool) -> Result<()>;

    /// Counts the amplitudes that are more than rounding noise, giving up once past `limit`.
    fn count_amplitudes(&mut self, limit: usize) -> Result<Option<usize>>;

    /// Visits those amplitudes in any order. `qubits` lists every qubit of the state.
    fn visit_amplitudes(&mut self, qubits: &[Qubit], visit: &mut Visitor<'_>) -> Result<()>;

    /// The one amplitude of a state with no qubits.
    fn phase(&mut self) -> Result<Complex64> {
        let mut phase = Complex64::ONE;
        self.visit_amplitudes(&[], &mut |_, only| phase = only / polar::modulus(only))?;
        Ok(phase)
    }

    /// The bytes that a clone takes once it has been changed.
    fn bytes(&self) -> u64;
}

/// A state that can hold any amplitudes, so that another can be converted to it.
pub(crate) trait FromAmplitudes: State {
    /// `source` visits each non-zero amplitude once, with bits in the order of `qubits`.
    fn from_amplitudes(
        host: Arc<Host>,
        qubits: &[Qubit],
        source: impl FnOnce(&mut Visitor<'_>) -> Result<()>,
    ) -> Result<Self>;

    /// Whether this rank would keep any amplitude of `qubits` whose first ones start as in `basis`.
    fn may_hold(_host: &Host, _qubits: usize, _first_qubits: usize, _basis: u64) -> bool {
        true
    }
}
