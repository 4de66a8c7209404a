//! The quantum state of a branch: a pure one, or a density matrix that stands for many.

use obelus_sim::{DensityMatrix, Error, Operation, Pauli, Qubit, Simulator};

/// Waiting branches keep states of fewer bytes than this without counting their memory.
pub(crate) const SMALL_STATE: u64 = 1 << 20;

type Result<T> = std::result::Result<T, Error>;

#[derive(Clone)]
pub(crate) struct State {
    /// It has no qubits if there is a `mixed` state.
    pub pure: Simulator,
    pub mixed: Option<Box<DensityMatrix>>,
}

impl From<Simulator> for State {
    fn from(pure: Simulator) -> Self {
        Self { pure, mixed: None }
    }
}

impl State {
    #[inline(always)]
    pub fn allocate(&mut self, qubit: Qubit) -> Result<()> {
        let Some(mixed) = &mut self.mixed else { return self.pure.allocate(qubit) };
        mixed.allocate(qubit);
        Ok(())
    }

    #[inline(always)]
    pub fn release(&mut self, qubit: Qubit) -> Result<()> {
        let Some(mixed) = &mut self.mixed else { return self.pure.release(qubit) };
        mixed.reset(qubit);
        Ok(())
    }

    /// Whether or not the qubits are lost.
    #[inline(always)]
    pub fn apply(&mut self, operation: Operation<'_>, controls: &[Qubit]) -> Result<()> {
        match &mut self.mixed {
            None => self.pure.apply(operation, controls),
            Some(mixed) => mixed.apply(operation, controls, &[]),
        }
    }

    pub fn exchange(&mut self, a: Qubit, b: Qubit) -> Result<()> {
        let Some(mixed) = &mut self.mixed else {
            return self.pure.apply(Operation::Swap(a, b), &[]);
        };
        mixed.exchange(a, b);
        Ok(())
    }

    #[inline(always)]
    pub fn probability(&mut self, observable: &[(Pauli, Qubit)]) -> Result<f64> {
        match &mut self.mixed {
            None => self.pure.probability(observable),
            Some(mixed) => mixed.probability(observable),
        }
    }

    #[inline(always)]
    pub fn collapse(&mut self, observable: &[(Pauli, Qubit)], outcome: bool) -> Result<()> {
        match &mut self.mixed {
            None => self.pure.collapse(observable, outcome),
            Some(mixed) => mixed.collapse(observable, outcome),
        }
    }

    #[inline(always)]
    pub fn basis_value(&mut self, qubit: Qubit) -> Result<Option<bool>> {
        let Some(mixed) = &mut self.mixed else { return self.pure.basis_value(qubit) };
        mixed.basis_value(qubit)
    }

    /// Resets the qubit and returns `true`, unless that needs a choice.
    pub fn try_reset(&mut self, qubit: Qubit) -> Result<bool> {
        let Some(mixed) = &mut self.mixed else { return self.pure.reset_if_unentangled(qubit) };
        mixed.reset(qubit);
        Ok(true)
    }
}
