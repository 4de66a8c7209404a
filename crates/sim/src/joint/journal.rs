//! What has been done to a joint state, so that it can be done again in another form.

use std::sync::Arc;

use num_complex::Complex64;
use smallvec::{SmallVec, smallvec};

use super::form::Form;
use crate::cost::Workload;
use crate::operands::{Effect, Paulis, Qubits, effect_of, effect_of_product, list_targets};
use crate::stabilizer::{Stabilizer, is_clifford};
use crate::state::State;
use crate::{Gate, Operation, Pauli, Qubit, polar, rounding};

/// A longer journal is given up, and one that starts from a copy of the state may follow.
pub(super) const MOST_ENTRIES: usize = if cfg!(test) { 512 } else { 1 << 14 };
/// No larger state is copied to start a journal, and its pieces may take twice this in all.
pub(super) const MOST_BYTES: u64 = 8 << 20;
/// Forks share the full pages.
const PAGE_ENTRIES: usize = 32;

#[derive(Clone)]
pub(super) struct Entry {
    pub action: Action,
    /// The controls and then the targets. For a piece, the new name of each of its numbers.
    pub qubits: SmallVec<[u32; 4]>,
    /// Whether a tableau can take it.
    pub is_clifford: bool,
    pub effect: Effect,
}

#[derive(Clone)]
pub(super) enum Action {
    Join(bool),
    JoinLone([Complex64; 2]),
    /// Adds the qubits of another state.
    JoinPiece(Arc<Piece>),
    Gate(Gate),
    Swap,
    Exp(SmallVec<[Pauli; 8]>, f64),
    Matrix(Arc<[Complex64]>),
    Collapse(SmallVec<[Pauli; 8]>, bool),
    Remove(bool),
}

/// A joint state that no longer changes.
pub(super) struct Piece {
    pub form: Form,
    pub qubits: Vec<Qubit>,
    pub journal: Option<Journal>,
    pub drift: f64,
}

impl Entry {
    #[inline]
    fn new(action: Action, qubits: SmallVec<[u32; 4]>, is_clifford: bool, effect: Effect) -> Self {
        Self { action, qubits, is_clifford, effect }
    }

    #[inline]
    pub fn join(qubit: Qubit, value: bool) -> Self {
        Self::new(Action::Join(value), smallvec![qubit as u32], true, Effect::Permutes)
    }

    pub fn join_lone(qubit: Qubit, amplitudes: [Complex64; 2]) -> Self {
        let is_clifford = Stabilizer::equator_point(amplitudes, rounding::DOUBLE_GATE).is_some();
        Self::new(Action::JoinLone(amplitudes), smallvec![qubit as u32], is_clifford, Effect::Mixes)
    }

    /// `names` has the new name of each of its numbers.
    pub fn join_piece(piece: Piece, names: &[u32]) -> Self {
        Self::new(Action::JoinPiece(Arc::new(piece)), names.into(), false, Effect::Mixes)
    }

    #[inline]
    pub fn gate(gate: Gate, target: Qubit, controls: &[Qubit]) -> Self {
        let qubits = match *controls {
            [] => SmallVec::from_buf_and_len([target as u32, 0, 0, 0], 1),
            [only] => SmallVec::from_buf_and_len([only as u32, target as u32, 0, 0], 2),
            _ => controls.iter().chain([&target]).map(|&qubit| qubit as u32).collect(),
        };
        let is_clifford = is_clifford(Operation::Gate(gate, target), controls);
        Self::new(Action::Gate(gate), qubits, is_clifford, effect_of(gate))
    }

    /// A condition is only lent to a simulator, and so cannot be kept.
    #[inline]
    pub fn of(operation: Operation<'_>, controls: &[Qubit]) -> Option<Self> {
        let action = match operation {
            Operation::Gate(gate, target) => return Some(Self::gate(gate, target, controls)),
            Operation::Swap(..) => Action::Swap,
            Operation::Exp(paulis, angle) => Action::Exp(factors(paulis), angle),
            Operation::Matrix(matrix, _) => Action::Matrix(matrix.into()),
            Operation::FlipIf { .. } => return None,
        };
        let mut qubits = Qubits::from_slice(controls);
        let effect = list_targets(operation, &mut qubits);
        let qubits = qubits.into_iter().map(|qubit| qubit as u32).collect();
        Some(Self::new(action, qubits, is_clifford(operation, controls), effect))
    }

    pub fn phase(phase: Complex64) -> Self {
        let action = Action::Exp(SmallVec::new(), polar::argument(phase));
        Self::new(action, SmallVec::new(), true, Effect::Scales)
    }

    pub fn collapse(observable: &[(Pauli, Qubit)], outcome: bool) -> Self {
        let qubits = observable.iter().map(|&(_, qubit)| qubit as u32).collect();
        let action = Action::Collapse(factors(observable), outcome);
        Self::new(action, qubits, true, effect_of_product(observable))
    }

    #[inline]
    pub fn remove(qubit: Qubit, outcome: bool) -> Self {
        Self::new(Action::Remove(outcome), smallvec![qubit as u32], true, Effect::Scales)
    }

    pub fn qubits(&self) -> Qubits {
        self.qubits.iter().map(|&qubit| qubit as Qubit).collect()
    }

    pub fn renamed(&self, names: &[u32]) -> Self {
        let qubits = self.qubits.iter().map(|&qubit| names[qubit as usize]).collect();
        Self { action: self.action.clone(), qubits, ..*self }
    }

    /// What it measures, and the outcome.
    pub fn measurement(&self) -> Option<(Paulis, bool)> {
        match self.action {
            Action::Collapse(ref paulis, outcome) => {
                Some((paulis.iter().copied().zip(self.qubits()).collect(), outcome))
            }
            Action::Remove(outcome) => Some((smallvec![(Pauli::Z, self.qubits()[0])], outcome)),
            _ => None,
        }
    }

    /// Calls `work` with the operation and its controls, if this is one.
    pub fn with_operation<T>(&self, work: impl FnOnce(Operation<'_>, &[Qubit]) -> T) -> Option<T> {
        let (qubits, product): (_, Paulis);
        qubits = self.qubits();
        let last = |count: usize| &qubits[qubits.len() - count..];
        let (operation, targets) = match &self.action {
            Action::Gate(gate) => (Operation::Gate(*gate, last(1)[0]), 1),
            Action::Swap => (Operation::Swap(last(2)[0], last(2)[1]), 2),
            Action::Exp(paulis, angle) => {
                product = paulis.iter().copied().zip(last(paulis.len()).iter().copied()).collect();
                (Operation::Exp(&product, *angle), paulis.len())
            }
            Action::Matrix(matrix) => {
                let targets = matrix.len().ilog2() as usize / 2;
                (Operation::Matrix(matrix, last(targets)), targets)
            }
            _ => return None,
        };
        Some(work(operation, &qubits[..qubits.len() - targets]))
    }

    #[inline]
    pub fn workload(&self) -> Workload {
        let is_piece = matches!(self.action, Action::JoinPiece(_));
        Workload::of(self.is_clifford, self.effect, if is_piece { 1 } else { self.qubits.len() })
    }
}

fn factors(paulis: &[(Pauli, Qubit)]) -> SmallVec<[Pauli; 8]> {
    paulis.iter().map(|&(pauli, _)| pauli).collect()
}

/// Entries that make a state from one with no qubits.
#[derive(Clone, Default)]
pub(super) struct Journal {
    earlier: Option<Arc<Page>>,
    latest: Vec<Entry>,
    /// Both count the journals of its pieces too.
    len: usize,
    bytes: u64,
    measurements: usize,
    /// The qubits that the state has now, and the most that it has had.
    width: usize,
    peak: usize,
}

struct Page {
    earlier: Option<Arc<Page>>,
    entries: Vec<Entry>,
}

impl Journal {
    pub fn len(&self) -> usize {
        self.len
    }

    pub fn is_short(&self) -> bool {
        self.len <= PAGE_ENTRIES
    }

    pub fn clear(&mut self) {
        self.latest.clear();
        *self = Self { latest: std::mem::take(&mut self.latest), ..Self::default() };
    }

    pub fn measurements(&self) -> usize {
        self.measurements
    }

    /// How many more qubits a replay needs on the way than at its end.
    pub fn excess(&self) -> usize {
        self.peak - self.width
    }

    /// Returns whether the journal is still worth keeping.
    #[inline]
    pub fn record(&mut self, entry: Entry) -> bool {
        self.len += 1;
        match &entry.action {
            Action::JoinPiece(piece) => {
                let (len, bytes) = piece.journal.as_ref().map_or((0, 0), |it| (it.len, it.bytes));
                // It also bounds how deep pieces nest.
                self.len += len + MOST_ENTRIES / 256;
                self.bytes += bytes + piece.form.bytes();
                self.width += piece.qubits.len();
                self.peak = self.peak.max(self.width);
            }
            Action::Join(_) | Action::JoinLone(_) => {
                self.width += 1;
                self.peak = self.peak.max(self.width);
            }
            Action::Remove(_) => {
                (self.width, self.measurements) = (self.width - 1, self.measurements + 1)
            }
            Action::Collapse(..) => self.measurements += 1,
            Action::Matrix(matrix) => self.bytes += size_of_val(&matrix[..]) as u64,
            _ => self.bytes += 4 * entry.qubits.len() as u64,
        }
        if self.latest.len() == PAGE_ENTRIES {
            let entries = std::mem::replace(&mut self.latest, Vec::with_capacity(PAGE_ENTRIES));
            self.earlier = Some(Arc::new(Page { earlier: self.earlier.take(), entries }));
        }
        self.latest.push(entry);
        self.len <= MOST_ENTRIES && self.bytes <= 2 * MOST_BYTES
    }

    pub fn entries(&self) -> impl Iterator<Item = &Entry> {
        let pages = std::iter::successors(self.earlier.as_deref(), |page| page.earlier.as_deref());
        let pages: Vec<_> = pages.collect();
        pages.into_iter().rev().flat_map(|page| &page.entries).chain(&self.latest)
    }
}
