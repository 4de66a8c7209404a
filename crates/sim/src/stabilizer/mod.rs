//! States made by Clifford gates, on thousands of qubits.
//!
//! A tableau runs the gates and the measurements. It forgets the global phase, so the steps are
//! recorded too, and are replayed on a slower, exact form if the amplitudes are ever needed.

mod affine;
mod clifford;
mod history;
mod inputs;
mod recognize;
mod row;
mod tableau;

use std::sync::Arc;

use num_complex::Complex64;

use self::affine::Affine;
use self::clifford::Step;
pub use self::clifford::clifford_steps;
pub(crate) use self::clifford::{is_clifford, not_clifford};
use self::history::History;
pub(crate) use self::inputs::Circuit;
pub(crate) use self::row::Row;
use self::tableau::Tableau;
use crate::cost::{Cost, LISTED_AMPLITUDE, Workload, power_of_two};
use crate::error::{Error, Result};
use crate::host::Host;
use crate::operands::Paulis;
use crate::state::{State, Visitor};
use crate::turns::{eighth_turns, quarter_turns};
use crate::{Operation, Pauli, Qubit};

/// A removed qubit stays in the tableau, in the zero state.
#[derive(Clone)]
pub(crate) struct Stabilizer {
    host: Arc<Host>,
    tableau: Tableau,
    /// `None` if the global phase does not matter.
    history: Option<History>,
    /// The part of the global phase that the steps leave out: this times `eighths` of a turn.
    phase: Complex64,
    eighths: u8,
    /// Whether the history may pass its bound, so that no gate is interrupted.
    is_hurried: bool,
}

impl Stabilizer {
    /// The same state as `state`, whose qubits are `qubits`, if it is a stabilizer state.
    pub fn recognize(
        host: &Arc<Host>,
        state: &mut impl State,
        qubits: &[Qubit],
        tolerance: f64,
    ) -> Result<Option<Self>> {
        let width = qubits.iter().max().map_or(0, |last| last + 1);
        if host.require_memory(width, Tableau::max_bytes(width) as f64).is_err() {
            return Ok(None);
        }
        // Every rank needs a byte for each amplitude, so ranks go as far as one of them could alone.
        let most =
            host.spreading.as_ref().map_or(usize::MAX, |_| host.memory_limit() as usize / 16);
        Ok(recognize::recognize(state, qubits, tolerance, most)?.map(|preparation| {
            let mut made = Self { phase: preparation.phase, ..Self::new(host.clone()) };
            made.tableau.grow(width);
            preparation.steps.into_iter().for_each(|step| made.take(step));
            made
        }))
    }

    /// The power of S that makes `[zero, one]` from the plus state, if there is one.
    pub fn equator_point([zero, one]: [Complex64; 2], tolerance: f64) -> Option<u8> {
        quarter_turns(one / zero, tolerance)
    }

    /// One more than the highest qubit number so far.
    pub fn width(&self) -> usize {
        self.tableau.qubits()
    }

    pub fn multiply_phase(&mut self, phase: Complex64) {
        self.phase *= phase;
    }

    /// Does the long work that is due, and checks that there is room for this many qubits. Until
    /// [`relax`](Self::relax), nothing that a tableau can do to them fails.
    pub fn hurry(&mut self, width: usize) -> Result<()> {
        if width > self.width() {
            self.host.require_memory(width, Tableau::max_bytes(width) as f64)?;
        }
        self.bound_history()?;
        self.is_hurried = true;
        Ok(())
    }

    pub fn relax(&mut self) {
        self.is_hurried = false;
    }

    /// The commonest gate, which skips the general path.
    #[inline]
    pub fn controlled_not(&mut self, control: Qubit, target: Qubit) -> Result<()> {
        if self.history.is_some() {
            self.bound_history()?;
            self.take(Step::ControlledX(control as u32, target as u32));
        } else {
            self.tableau.controlled_not(control as u32, target as u32);
        }
        Ok(())
    }

    pub fn ignore_global_phase(&mut self) {
        self.history = None;
    }

    /// The state has 2^rank amplitudes.
    pub fn rank(&self) -> usize {
        self.tableau.rank(usize::MAX)
    }

    /// The same, but it stops counting once past `limit`.
    pub fn rank_up_to(&self, limit: usize) -> usize {
        self.tableau.rank(limit)
    }

    pub fn are_unentangled(&self, qubits: &[Qubit]) -> bool {
        self.tableau.are_unentangled(qubits)
    }

    #[inline]
    fn take(&mut self, step: Step) {
        self.tableau.apply(step);
        if let Some(history) = &mut self.history {
            history.record(step);
        }
    }

    /// It may be interrupted, so it comes before a change.
    pub fn bound_history(&mut self) -> Result<()> {
        if self.history.as_ref().is_some_and(History::is_full) && !self.is_hurried {
            self.affine()?;
        }
        Ok(())
    }

    fn affine(&mut self) -> Result<Arc<Affine>> {
        if let Some(history) = &mut self.history {
            return history.catch_up(self.tableau.qubits(), &self.host);
        }
        let mut history = History::default();
        let undoing = self.tableau.clone().take_apart();
        undoing.into_iter().rev().for_each(|step| history.record(step.adjoint()));
        history.catch_up(self.tableau.qubits(), &self.host)
    }
}

impl State for Stabilizer {
    fn new(host: Arc<Host>) -> Self {
        let (tableau, history) = (Tableau::default(), Some(History::default()));
        Self { host, tableau, history, phase: Complex64::ONE, eighths: 0, is_hurried: false }
    }

    fn join(&mut self, qubit: Qubit, value: bool) -> Result<()> {
        if qubit >= self.tableau.qubits() {
            self.host.require_memory(qubit + 1, Tableau::max_bytes(qubit + 1) as f64)?;
            self.tableau.grow(qubit + 1);
        }
        // The helpers of a code come back in the same order each round, with the data between them.
        (qubit + 3..qubit + 5).for_each(|soon| self.tableau.prefetch(soon));
        if value {
            self.take(Step::X(qubit as u32));
        }
        Ok(())
    }

    fn join_lone(&mut self, qubit: Qubit, amplitudes: [Complex64; 2]) -> Result<()> {
        let refusal = || Error::NotClifford { gate: "a rotation".to_owned() };
        let power = Self::equator_point(amplitudes, crate::rounding::LARGEST_DOUBLE_CHANGE)
            .ok_or_else(refusal)?;
        self.join(qubit, false)?;
        self.take(Step::H(qubit as u32));
        if power != 0 {
            self.take(Step::S(qubit as u32, power));
        }
        Ok(())
    }

    #[inline]
    fn apply(&mut self, operation: Operation<'_>, controls: &[Qubit]) -> Result<()> {
        self.bound_history()?;
        let eighths = clifford::lower(operation, controls, &mut |step| self.take(step));
        let eighths = eighths.ok_or_else(|| not_clifford(operation, controls))?;
        self.eighths = self.eighths.wrapping_add(eighths);
        Ok(())
    }

    fn probability(&mut self, observable: &[(Pauli, Qubit)]) -> Result<f64> {
        Ok(self.tableau.outcome(observable).map_or(0.5, f64::from))
    }

    fn expectations(&mut self, products: &[Paulis]) -> Result<Vec<f64>> {
        let value = |product: &Paulis| {
            self.host.check_interrupt()?;
            Ok(self.tableau.outcome(product).map_or(0.0, |is_one| if is_one { -1.0 } else { 1.0 }))
        };
        products.iter().map(value).collect()
    }

    fn collapse(&mut self, observable: &[(Pauli, Qubit)], outcome: bool) -> Result<()> {
        if self.tableau.outcome(observable).is_some() {
            return Ok(());
        }
        self.bound_history()?;
        let qubit = clifford::diagonalize(observable, &mut |step| self.take(step));
        self.take(Step::Project(qubit, outcome));
        clifford::undiagonalize(observable, &mut |step| self.take(step));
        Ok(())
    }

    fn remove(&mut self, qubit: Qubit, outcome: bool) -> Result<()> {
        self.collapse(&[(Pauli::Z, qubit)], outcome)?;
        if outcome {
            self.take(Step::X(qubit as u32));
        }
        Ok(())
    }

    fn count_amplitudes(&mut self, limit: usize) -> Result<Option<usize>> {
        let count = 1usize.checked_shl(self.tableau.rank(usize::BITS as usize) as u32);
        Ok(count.filter(|&count| count <= limit))
    }

    /// The caller has made sure that there are few enough.
    fn visit_amplitudes(&mut self, qubits: &[Qubit], visit: &mut Visitor<'_>) -> Result<()> {
        self.affine()?.visit(qubits, self.phase * eighth_turns(self.eighths), &self.host, visit)
    }

    fn bytes(&self) -> u64 {
        Tableau::max_bytes(self.tableau.qubits()) as u64
    }
}

impl Cost for Stabilizer {
    fn cost(&self, work: &Workload) -> f64 {
        work.gates * (20.0 + self.width() as f64 / 100.0)
    }

    /// A fork copies the rows, and an uncertain outcome changes many of them.
    fn shots_cost(&self, shots: f64) -> f64 {
        let (width, rank) = (self.width() as f64, self.tableau.rank(64));
        let uncertain = if rank > 64 { width } else { rank as f64 };
        shots.min(power_of_two(rank)) * (40.0 * width + uncertain * (300.0 + 4.0 * width))
    }

    fn listing_cost(&self) -> f64 {
        LISTED_AMPLITUDE * power_of_two(self.tableau.rank(64))
    }
}
