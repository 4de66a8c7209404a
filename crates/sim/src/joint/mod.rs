//! The state of some qubits that may be entangled, in whichever form is cheapest.
//!
//! - The [`journal`] says how the state came about. A [`recipe`] spells that, or the state itself,
//!   for another form, which takes it by [`replay`].
//! - [`prepare`] decides when to hold a [`contest`], in which each other form has a [`trial`].
//!   The winner takes over in [`change`].

mod change;
mod contest;
mod form;
mod journal;
mod listing;
mod merge;
mod numbers;
mod policy;
mod prepare;
mod recipe;
mod replay;
mod small_state;
mod support;
mod trial;

use std::sync::Arc;

use num_complex::Complex64;
use smallvec::SmallVec;

use self::form::Form;
use self::journal::{Entry, Journal, MOST_BYTES, Piece};
use self::numbers::Numbers;
pub(crate) use self::policy::Demand;
use self::policy::Policy;
use self::recipe::Source;
use crate::cost::{Cost, Workload, power_of_two};
use crate::dense::combine;
use crate::error::Result;
use crate::host::Host;
use crate::operands::{Effect, Paulis};
use crate::state::{State, Visitor};
use crate::{Backend, Gate, Operation, Pauli, Qubit, rounding};

/// Its qubits go by the numbers that [`join`](Self::join) returns. A method that fails leaves the
/// same state of the same qubits, in one form or another.
pub(crate) struct Joint {
    host: Arc<Host>,
    form: Form,
    numbers: Numbers,
    /// The simulator's qubit that has, or last had, each number.
    owners: SmallVec<[u32; 8]>,
    /// `None` once it has been given up, and always under a forced backend.
    journal: Option<Journal>,
    policy: Policy,
    tracks_phase: bool,
    /// How far rounding may have moved the state since it was last exact.
    drift: f64,
}

impl Clone for Joint {
    #[inline]
    fn clone(&self) -> Self {
        // A state that is small and up to date can start a journal afresh when it needs one. A
        // short journal is cheap to copy, and is the best way to merge with a large state.
        let is_needed = |journal: &&Journal| {
            journal.is_short() || self.form.owed() > 0.0 || self.form.bytes() > MOST_BYTES
        };
        Self {
            host: self.host.clone(),
            form: self.form.clone(),
            numbers: self.numbers.clone(),
            owners: SmallVec::from_slice(&self.owners),
            journal: self.journal.as_ref().filter(is_needed).cloned(),
            policy: self.policy.for_fork(),
            ..*self
        }
    }
}

impl Joint {
    pub fn new(host: Arc<Host>, tracks_phase: bool) -> Self {
        let backend = host.options.backend;
        Self {
            form: Form::empty(backend, &host, tracks_phase),
            host,
            numbers: Numbers::default(),
            owners: SmallVec::new(),
            journal: (backend == Backend::Auto).then(Journal::default),
            policy: Policy::new(),
            tracks_phase,
            drift: 0.0,
        }
    }

    /// Another state with the same options, and no qubits.
    pub fn fresh(&self) -> Self {
        Self::new(self.host.clone(), self.tracks_phase)
    }

    /// Makes a state with no qubits as good as a fresh one, if it can.
    #[inline]
    pub fn reuse(&mut self) -> bool {
        let is_blank = self.journal.as_ref().is_some_and(|journal| journal.len() == 0);
        let is_reusable = is_blank || !self.tracks_phase && self.backend() == Backend::Dense;
        if is_reusable {
            self.journal.get_or_insert_default().clear();
        }
        is_reusable
    }

    /// The one amplitude of a state with no qubits, or 1 if nothing will look at it.
    pub fn phase(&mut self) -> Result<Complex64> {
        if self.tracks_phase { self.form.phase() } else { Ok(Complex64::ONE) }
    }

    /// The amplitudes of a state of one qubit, if it is an array that is as exact as a lone qubit.
    pub fn lone_amplitudes(&mut self) -> Result<Option<[Complex64; 2]>> {
        let is_fit = self.qubit_count() == 1 && rounding::is_slight(self.drift);
        let Form::Double(state) = &mut self.form else { return Ok(None) };
        if !is_fit {
            return Ok(None);
        }
        let mut amplitudes = [Complex64::ZERO; 2];
        let mut keep = |basis: &[u64], value| amplitudes[basis[0] as usize] = value;
        state.visit_above(0.0, &self.numbers.in_use(), &mut keep)?;
        Ok(Some(amplitudes))
    }

    pub fn host(&self) -> &Host {
        &self.host
    }

    #[inline]
    pub fn qubit_count(&self) -> usize {
        self.numbers.len()
    }

    pub fn qubits(&self) -> Vec<Qubit> {
        self.numbers.in_use()
    }

    pub fn owner(&self, number: Qubit) -> Qubit {
        self.owners.get(number).map_or(0, |&owner| owner as Qubit)
    }

    #[inline]
    pub fn set_owner(&mut self, number: Qubit, owner: Qubit) {
        if number >= self.owners.len() {
            self.owners.resize(number + 1, 0);
        }
        self.owners[number] = owner as u32;
        if let Form::Mps(state) = &mut self.form {
            state.set_rank(number, owner as u32);
        }
    }

    /// As many as [`qubit_count`](Self::qubit_count), as the form counts them.
    #[cfg(test)]
    pub fn stored_qubit_count(&self) -> usize {
        match &self.form {
            Form::Double(state) => state.qubit_count(),
            Form::Single(state) => state.qubit_count(),
            Form::Sparse(state) => state.qubit_count(),
            Form::Mps(state) => state.qubit_count(),
            Form::Stabilizer(_) | Form::Frame(_) => self.qubit_count(),
        }
    }

    /// The form that the state has now.
    #[inline]
    pub fn backend(&self) -> Backend {
        self.form.backend()
    }

    #[inline]
    fn is_automatic(&self) -> bool {
        self.host.options.backend == Backend::Auto
    }

    pub fn tracks_phase(&self) -> bool {
        self.tracks_phase
    }

    /// Truncation counts too, so that a release forgives what it has caused.
    pub fn drift(&self) -> f64 {
        match &self.form {
            Form::Mps(state) => self.drift + 2.0 * state.discarded().sqrt(),
            _ => self.drift,
        }
    }

    /// How far the state may be moved to make it simpler.
    pub fn largest_change(&self) -> f64 {
        self.form.largest_change(self.drift)
    }

    #[inline]
    fn note_gate(&mut self) {
        self.drift += self.form.gate_rounding();
    }

    #[inline(always)]
    fn record(&mut self, entry: impl FnOnce() -> Option<Entry>) {
        if self.journal.is_some() {
            self.record_or_give_up(entry);
        }
    }

    #[inline(never)]
    fn record_or_give_up(&mut self, entry: impl FnOnce() -> Option<Entry>) {
        let kept = self.journal.as_mut().zip(entry());
        if !kept.is_some_and(|(journal, entry)| journal.record(entry)) {
            (self.journal, self.policy.unrecorded) = (None, 0.0);
        }
    }

    /// Starts a journal from a copy of the state.
    fn restart_journal(&mut self) {
        let (form, qubits, drift) = (self.form.clone(), self.numbers.in_use(), self.drift);
        let piece = Piece { form, qubits, journal: None, drift };
        let entry = Entry::join_piece(piece, &self.numbers.own_names());
        self.journal = Some(Journal::default());
        self.record(|| Some(entry));
    }

    fn source<'a>(&'a self, qubits: &'a [Qubit]) -> Source<'a> {
        Source { form: &self.form, qubits, journal: self.journal.as_ref(), drift: self.drift }
    }

    pub fn ignore_global_phase(&mut self) {
        self.tracks_phase = false;
        self.form.ignore_global_phase();
    }

    /// Adds a qubit in a basis state, and returns its number, which is `wish` if that is free.
    pub fn join(&mut self, wish: Qubit, value: bool) -> Result<Qubit> {
        let number = self.numbers.take(wish);
        self.form.join(number, value).inspect_err(|_| self.numbers.give_back(number))?;
        self.record(|| Some(Entry::join(number, value)));
        Ok(number)
    }

    /// The same for a normalized superposition whose first amplitude is positive, and which
    /// rounding may have moved by `drift`.
    pub fn join_lone(
        &mut self,
        wish: Qubit,
        amplitudes: [Complex64; 2],
        drift: f64,
    ) -> Result<Qubit> {
        let number = self.numbers.take(wish);
        self.form.join_lone(number, amplitudes).inspect_err(|_| self.numbers.give_back(number))?;
        self.record(|| Some(Entry::join_lone(number, amplitudes)));
        if !matches!(self.form, Form::Stabilizer(_)) {
            self.drift += drift;
        }
        // It joins by two gates.
        (0..2).for_each(|_| self.note_gate());
        Ok(number)
    }

    #[inline]
    pub fn apply(&mut self, operation: Operation<'_>, controls: &[Qubit]) -> Result<()> {
        self.note_gate();
        self.form.apply(operation, controls)?;
        self.record(|| Entry::of(operation, controls));
        Ok(())
    }

    /// Whether [`follow_up`](Self::follow_up) can fail.
    #[inline]
    pub fn may_fail_half_way(&self) -> bool {
        matches!(self.form, Form::Frame(_) | Form::Mps(_))
    }

    /// Completes or takes back the gate just applied. The form is no tableau. `gate` is a phase or
    /// an X without controls, or else the form is not sparse and the last gate had the same target.
    pub fn follow_up(&mut self, gate: Gate, target: Qubit, controls: &[Qubit]) -> Result<()> {
        self.note_gate();
        let operation = Operation::Gate(gate, target);
        match &mut self.form {
            Form::Double(state) => state.follow_up(operation, controls),
            Form::Single(state) => state.follow_up(operation, controls),
            form => form.apply(operation, controls),
        }?;
        self.record(|| Entry::of(operation, controls));
        Ok(())
    }

    /// Applies a controlled X, if the form neither changes nor needs to be reviewed for it.
    #[inline(always)]
    pub fn try_flip(&mut self, controls: &[Qubit], target: Qubit) -> Result<bool> {
        match (&mut self.form, controls) {
            (Form::Sparse(state), _) if self.policy.is_content() => {
                state.flip(controls, target);
                // No other form would gain from replaying arithmetic.
                if controls.len() > 1 && self.journal.is_some() {
                    self.journal = None;
                }
            }
            (Form::Stabilizer(state), &[control]) => state.controlled_not(control, target)?,
            (Form::Frame(state), &[control]) => {
                state.tableau_mut().controlled_not(control, target)?;
                self.policy.recent += Workload::of(true, Effect::Permutes, 2);
            }
            _ => return Ok(false),
        }
        self.record(|| Some(Entry::gate(Gate::X, target, controls)));
        Ok(true)
    }

    #[inline]
    pub fn probability(&mut self, observable: &[(Pauli, Qubit)]) -> Result<f64> {
        self.form.probability(observable)
    }

    pub fn expectations(&mut self, products: &[Paulis]) -> Result<Vec<f64>> {
        self.look(1)?;
        self.form.expectations(products)
    }

    /// What `work` would cost, in the form that suits the gates so far.
    pub fn cost(&mut self, work: &Workload) -> Result<f64> {
        self.look(1)?;
        Ok(self.form.cost(work))
    }

    pub fn collapse(&mut self, observable: &[(Pauli, Qubit)], outcome: bool) -> Result<()> {
        self.note_gate();
        self.form.collapse(observable, outcome)?;
        self.record(|| Some(Entry::collapse(observable, outcome)));
        self.return_to_tableau();
        Ok(())
    }

    #[inline(always)]
    pub fn remove(&mut self, qubit: Qubit, outcome: bool) -> Result<()> {
        self.form.remove(qubit, outcome)?;
        self.numbers.give_back(qubit);
        self.record(|| Some(Entry::remove(qubit, outcome)));
        if self.numbers.len() == 0 {
            self.drift = 0.0;
        }
        self.return_to_tableau();
        Ok(())
    }

    /// How many amplitudes are not zero. It may be more than any integer holds.
    pub fn term_count(&mut self) -> Result<f64> {
        self.look(1)?;
        self.form.term_count(&self.host)
    }

    pub fn visit_amplitudes(&mut self, qubits: &[Qubit], visit: &mut Visitor<'_>) -> Result<()> {
        self.form.visit_amplitudes(qubits, visit)
    }

    /// Writes `factor` times each amplitude into a vector of zeros. Each of `qubits` adds its entry
    /// of `offsets`, which are rising powers of two, to the index where it is 1.
    pub fn export(
        &mut self,
        qubits: &[Qubit],
        offsets: &[u64],
        factor: Complex64,
        vector: &mut [Complex64],
    ) -> Result<()> {
        match &mut self.form {
            Form::Double(state) => state.export(qubits, offsets, factor, vector),
            Form::Single(state) => state.export(qubits, offsets, factor, vector),
            form => form.visit_amplitudes(qubits, &mut |basis, value| {
                let index = combine(offsets, basis.first().copied().unwrap_or(0));
                vector[index as usize] = factor * value;
            }),
        }
    }

    /// Whether the state is a product of the two parts, which have all its qubits.
    pub fn are_unentangled(&mut self, parts: [&[Qubit]; 2]) -> Result<bool> {
        if parts.iter().any(|part| part.is_empty()) {
            return Ok(true);
        }
        self.look(1)?;
        self.form.are_unentangled(parts, rounding::forgiven(self.drift()).max(1e-9))
    }

    #[inline]
    pub fn bytes(&self) -> u64 {
        self.form.bytes()
    }

    /// What is sure to be needed for the next operation.
    pub fn bytes_after(&self, demand: Demand) -> f64 {
        let doubles = matches!(self.backend(), Backend::Dense | Backend::Sparse);
        self.bytes() as f64 * power_of_two(if doubles { demand.spreading as usize } else { 0 })
    }
}
