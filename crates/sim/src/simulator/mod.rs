//! The simulator that the VM drives.
//!
//! A qubit in a basis state is a plain bit. Under the automatic backend, one in superposition
//! stays alone until a gate on several qubits needs it. Only then does it join the joint state
//! of those, which it leaves when it is measured.

#[cfg(test)]
mod choice_tests;
#[cfg(test)]
mod cluster_tests;
mod conjunction;
#[cfg(test)]
mod conversion_tests;
mod dump;
mod expectation;
#[cfg(test)]
mod expectation_tests;
mod gates;
mod groups;
mod joining;
mod lone;
mod measure;
#[cfg(test)]
mod measure_tests;
mod parking;
#[cfg(test)]
mod recovery_tests;
mod shortage;
mod slot;
#[cfg(test)]
mod tests;
mod vector;

use std::sync::Arc;

use num_complex::Complex64;

pub use self::dump::Amplitude;
use self::lone::Lone;
use self::parking::Parking;
use self::slot::{Conjunction, Place, Slot};
use crate::cost::Workload;
use crate::error::{Error, Result};
use crate::host::Host;
use crate::joint::Joint;
use crate::{Backend, Options, Pauli, Qubit};

/// A quantum state. It draws no random numbers: to measure, ask for the
/// [`probability`](Self::probability), choose an outcome, and [`collapse`](Self::collapse).
///
/// `clone` is cheap, since a large dense state is shared until one of the copies changes it.
/// To fork, ask for the probability, then clone, then collapse each copy.
///
/// # Errors
///
/// A method that fails has had no effect: the qubits are in the state, global phase included, that
/// the calls which succeeded have given them. Any call may follow, the same one or `clone` too.
///
/// A gate that was accepted may run much later, so any method may be the one that is interrupted
/// in its work. What is left of that work is kept, and resumed when it is next needed. The
/// memory limit is checked before a gate is accepted. If the system later refuses memory within
/// that limit, the gate stays queued, and each call that needs it fails until there is room.
#[derive(Clone)]
pub struct Simulator {
    /// The one that was asked for.
    backend: Backend,
    slots: Vec<Slot>,
    /// By qubit, and meaningful where the place is [`Place::Lone`].
    lone: Vec<Lone>,
    conjunctions: Vec<Conjunction>,
    /// The group in hand: its state, and its place among the others.
    joint: Joint,
    group: u32,
    parking: Parking,
    /// The global phase that the lone qubits and the joint states leave out.
    phase: Complex64,
    shots: u64,
}

const _: () = {
    const fn is_send<T: Send>() {}
    is_send::<Simulator>();
};

impl Simulator {
    pub fn new(options: Options) -> Self {
        Self::on(Host::new(options))
    }

    fn on(host: Host) -> Self {
        let backend = host.options.backend;
        let (joint, phase) = (Joint::new(Arc::new(host), true), Complex64::ONE);
        let (slots, lone, conjunctions, group, parking) = Default::default();
        Self { backend, slots, lone, conjunctions, joint, group, parking, phase, shots: 1 }
    }

    /// A simulator with no qubits, and with the same limits. It chooses its own backend.
    pub fn emptied(&self) -> Self {
        Self::new(Options { max_memory: Some(self.memory_limit()), ..Options::default() })
    }

    /// Promises that no one will look at the global phase, which speeds up Clifford circuits.
    /// Call it before any gate.
    pub fn ignore_global_phase(&mut self) {
        self.joint.ignore_global_phase();
    }

    /// Says how many shots this state stands for. That bears on the choice of form, and no more.
    #[inline]
    pub fn expect_shots(&mut self, shots: u64) {
        self.shots = shots.max(1);
    }

    /// Adds a qubit in the zero state. It costs a few bytes until it is put in superposition.
    #[inline]
    pub fn allocate(&mut self, qubit: Qubit) -> Result<()> {
        if qubit >= self.slots.len() {
            let bytes = (size_of::<Slot>() + size_of::<Lone>()) as f64 * qubit as f64;
            self.joint.host().require_memory(qubit.saturating_add(1), bytes)?;
            let fresh = |number| Slot { place: Place::Bit(false), number: number as u32, group: 0 };
            self.slots.extend((self.slots.len()..=qubit).map(fresh));
        }
        Ok(())
    }

    /// Forgets a qubit that is in a basis state: one that was just measured in the Z basis, or
    /// for which [`basis_value`](Self::basis_value) has just given a value.
    #[inline]
    pub fn release(&mut self, qubit: Qubit) -> Result<()> {
        if !matches!(self.slots[qubit].place, Place::Bit(_)) {
            let value = self.probability(&[(Pauli::Z, qubit)])? > 0.5;
            self.collapse(&[(Pauli::Z, qubit)], value)?;
        }
        self.slots[qubit].place = Place::Bit(false);
        Ok(())
    }

    /// The bytes that a clone takes once it has been changed.
    pub fn fork_bytes(&self) -> u64 {
        self.joint.bytes()
            + self.parking.bytes
            + (size_of_val(&self.slots[..]) + size_of_val(&self.lone[..])) as u64
    }

    /// The bytes that this state and its forks may take together. The first call reads a few files.
    pub fn memory_limit(&self) -> u64 {
        self.joint.host().memory_limit()
    }

    /// Runs the gates that wait, if they are enough to be worth it. Call it before a fork that
    /// follows no measurement, or each copy will run them on its own.
    pub fn share_work(&mut self) -> Result<()> {
        let shots = self.shots;
        self.in_any_form(|simulator| simulator.joint.run_long_queue(shots))
    }

    /// The same in every group, and for a chain too.
    pub(crate) fn run_waiting_gates(&mut self) -> Result<()> {
        let run = |joint: &mut Joint| joint.look(1).and_then(|()| joint.run_long_queue(1));
        self.group_ids().into_iter().try_for_each(|id| self.in_group(id, run))
    }

    /// What `work` would cost in the dearest group, once each has the form that suits it.
    pub(crate) fn cost(&mut self, work: &Workload) -> Result<f64> {
        let mut most = 0.0;
        for id in self.group_ids() {
            most = self.in_group(id, |joint| joint.cost(work))?.max(most);
        }
        Ok(most)
    }

    /// For a caller that applies many gates, each too quick to ask the monitor itself.
    pub fn check_interrupt(&self) -> Result<()> {
        self.joint.host().check_interrupt()
    }

    /// Makes a call, in another form if the present one lacks the memory for it.
    #[inline(always)]
    fn in_any_form<T>(&mut self, call: impl Fn(&mut Self) -> Result<T>) -> Result<T> {
        match call(self) {
            Err(error @ Error::OutOfMemory { .. }) => self.in_other_forms(error, &call),
            outcome => outcome,
        }
    }

    #[cold]
    fn in_other_forms<T>(
        &mut self,
        mut refusal: Error,
        call: &dyn Fn(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let mut tried = Vec::new();
        loop {
            self.joint.give_way(refusal, &mut tried)?;
            match call(self) {
                Err(error @ Error::OutOfMemory { .. }) => refusal = error,
                outcome => return outcome,
            }
        }
    }

    /// Makes several calls to the joint state of which, in most forms, only the first can fail.
    #[inline]
    fn as_one<T>(&mut self, calls: impl FnOnce(&mut Joint) -> Result<T>) -> Result<T> {
        let before = self.joint.may_fail_half_way().then(|| self.joint.clone());
        calls(&mut self.joint).inspect_err(|_| before.into_iter().for_each(|it| self.joint = it))
    }

    /// The qubit's own state, if a gate on it alone needs no joint state.
    fn alone(&self, qubit: Qubit) -> Option<Lone> {
        match self.slots[qubit].place {
            Place::Bit(value) if self.backend == Backend::Auto => Some(Lone::basis_state(value)),
            Place::Lone => Some(self.lone[qubit]),
            _ => None,
        }
    }

    fn set_alone(&mut self, qubit: Qubit, state: Lone) {
        if let Some((value, phase)) = state.as_bit() {
            self.slots[qubit].place = Place::Bit(value);
            self.phase *= phase;
            return;
        }
        if qubit >= self.lone.len() {
            self.lone.resize(qubit + 1, Lone::default());
        }
        (self.slots[qubit].place, self.lone[qubit]) = (Place::Lone, state);
    }
}
