//! Spells a state as entries that a given form can take: its journal, gates, or its amplitudes.

use std::borrow::Cow;
use std::sync::Arc;

use num_complex::Complex64;

use super::form::Form;
use super::journal::{Action, Entry, Journal, Piece};
use super::listing::Listing;
use super::small_state;
use super::support::Support;
use crate::cost::{Cost, LISTED_AMPLITUDE, power_of_two};
use crate::dense::Dense;
use crate::error::Result;
use crate::host::Host;
use crate::sparse::Sparse;
use crate::stabilizer::{Circuit, Stabilizer};
use crate::state::FromAmplitudes;
use crate::{Backend, Gate, Qubit, polar};

/// Of copying an entry, and of handing it to a form that only queues it.
pub(super) const ENTRY_COST: f64 = 100.0;
/// A state that is dearer to list is not tested for a stabilizer state.
const DEAREST_TEST: f64 = 1e8;
/// Beside a wider state, the array that a product replaces is too small to count.
const WIDEST_PREPARATION: usize = 5;
const SHORT_JOURNAL: usize = 1024;
/// No frame has room for more active inputs.
const WIDEST_CORE: usize = 48;

/// A state to be spelt, which may be a piece or a live one.
#[derive(Clone, Copy)]
pub(super) struct Source<'a> {
    pub form: &'a Form,
    pub qubits: &'a [Qubit],
    pub journal: Option<&'a Journal>,
    pub drift: f64,
}

impl<'a> From<&'a Piece> for Source<'a> {
    fn from(Piece { form, qubits, journal, drift }: &'a Piece) -> Self {
        Self { form, qubits, journal: journal.as_ref(), drift: *drift }
    }
}

impl Source<'_> {
    /// Writes the amplitudes of a few qubits over zeros, with the first qubit as the lowest bit.
    fn list_into(self, amplitudes: &mut [Complex64]) -> Result<()> {
        Listing::new(self.form.clone(), self.qubits, self.drift)?
            .visit(&mut |basis, value| amplitudes[basis[0] as usize] = value)
    }
}

pub(super) struct Recipe<'a> {
    host: &'a Arc<Host>,
    /// The form that will take the entries, and the qubits that it will then have.
    backend: Backend,
    qubits: usize,
    /// What is left to spend on spelling. Below 0, the entries are incomplete.
    pub budget: f64,
    pub entries: Vec<Cow<'a, Entry>>,
}

impl<'a> Recipe<'a> {
    pub fn new(host: &'a Arc<Host>, backend: Backend, qubits: usize, budget: f64) -> Self {
        Self { host, backend, qubits, budget, entries: Vec::new() }
    }

    /// Adds a state by the cheapest route. `names` has the new name of each of its numbers.
    pub fn add(&mut self, source: Source<'_>, names: &[u32]) -> Result<()> {
        match source.journal.filter(|journal| self.prefers(journal, source)) {
            Some(journal) => self.add_journal(journal, names),
            None => self.add_snapshot(source, names),
        }
    }

    pub fn add_entry(&mut self, entry: Cow<'a, Entry>) -> Result<()> {
        match &entry.action {
            Action::JoinPiece(piece) => return self.add(Source::from(&**piece), &entry.qubits),
            _ => self.entries.push(entry),
        }
        Ok(())
    }

    /// Adds a journal whose qubits keep their numbers.
    pub fn borrow_journal(&mut self, journal: &'a Journal) -> Result<()> {
        if !self.spend(ENTRY_COST * journal.len() as f64) {
            return Ok(());
        }
        self.entries.reserve(journal.len());
        journal.entries().try_for_each(|entry| self.add_entry(Cow::Borrowed(entry)))
    }

    fn add_journal(&mut self, journal: &Journal, names: &[u32]) -> Result<()> {
        if !self.spend(2.0 * ENTRY_COST * journal.len() as f64) {
            return Ok(());
        }
        journal.entries().try_for_each(|entry| self.add_entry(Cow::Owned(entry.renamed(names))))
    }

    fn extend(&mut self, entries: impl IntoIterator<Item = Entry>, names: &[u32]) {
        self.entries.extend(entries.into_iter().map(|entry| Cow::Owned(entry.renamed(names))));
    }

    /// Adds a state as it is now, however it came about.
    pub fn add_snapshot(&mut self, source: Source<'_>, names: &[u32]) -> Result<()> {
        match source.form {
            Form::Stabilizer(state) => self.add_stabilizer(state, source.qubits, names)?,
            Form::Frame(frame) => {
                if !self.can_take_apart(frame.tableau(), frame.active_count())? {
                    return Ok(());
                }
                let (numbers, circuit) = frame.circuit()?;
                let mut starts = vec![0; numbers.iter().max().map_or(0, |last| last + 1)];
                let pairs = numbers.iter().zip(&circuit.starts);
                pairs.for_each(|(&number, &start)| starts[number] = names[start]);
                let core = Form::Double(frame.core().clone());
                let core = Source { form: &core, qubits: &numbers, journal: None, ..source };
                self.add_snapshot(core, &starts)?;
                self.add_circuit(circuit, source.qubits, names);
            }
            _ if source.qubits.len() <= 1 => self.add_lone(source, names)?,
            _ => self.add_amplitudes(source, names)?,
        }
        Ok(())
    }

    fn add_amplitudes(&mut self, source: Source<'_>, names: &[u32]) -> Result<()> {
        let Source { form, qubits, journal, drift } = source;
        if self.backend == Backend::Dense && qubits.len() <= WIDEST_PREPARATION {
            let mut amplitudes = vec![Complex64::ZERO; 1 << qubits.len()];
            source.list_into(&mut amplitudes)?;
            self.extend(small_state::entries(&amplitudes, qubits), names);
            return Ok(());
        }
        let cost = form.listing_cost();
        let has_tableau = matches!(self.backend, Backend::Stabilizer | Backend::Frame);
        if has_tableau && cost < DEAREST_TEST && self.spend(3.0 * cost) {
            if let Some(state) = form.clone().recognize(self.host, qubits, drift)? {
                return self.add_stabilizer(&state, qubits, names);
            }
            let mut listing = Listing::new(form.clone(), qubits, drift)?;
            if let Some(support) = Support::of(&mut listing, WIDEST_CORE.min(qubits.len() - 1))? {
                return self.add_support(source, &support, listing, names);
            }
        }
        let (form, qubits, journal) = (form.clone(), qubits.to_vec(), journal.cloned());
        let entry = Entry::join_piece(Piece { form, qubits, journal, drift }, names);
        self.entries.push(Cow::Owned(entry));
        Ok(())
    }

    /// Adds the state of the pivots, and the Clifford gates that spread it over the other qubits.
    fn add_support(
        &mut self,
        source: Source<'_>,
        support: &Support,
        mut listing: Listing<'_>,
        names: &[u32],
    ) -> Result<()> {
        let (qubits, directions) = (source.qubits, &support.directions.vectors);
        let pivots: Vec<Qubit> = directions.iter().map(|&(pivot, _)| qubits[pivot]).collect();
        let form = Form::Sparse(Sparse::from_amplitudes(self.host.clone(), &pivots, |visit| {
            listing.visit(&mut |basis, value| visit(&[support.coordinates(basis)], value))
        })?);
        self.add_snapshot(Source { form: &form, qubits: &pivots, journal: None, ..source }, names)?;
        let others = qubits.iter().enumerate().filter(|(_, qubit)| !pivots.contains(qubit));
        self.extend(
            others.map(|(at, &qubit)| Entry::join(qubit, support.origin.contains(at))),
            names,
        );
        for (pivot, direction) in directions {
            let copies = direction.iter().filter(|at| at != pivot);
            self.extend(
                copies.map(|at| Entry::gate(Gate::X, qubits[at], &[qubits[*pivot]])),
                names,
            );
        }
        Ok(())
    }

    fn spend(&mut self, cost: f64) -> bool {
        self.budget -= cost;
        self.budget >= 0.0
    }

    /// Whether replaying the journal is a better way to this form than copying the state.
    pub fn prefers(&self, journal: &Journal, source: Source<'_>) -> bool {
        let (entries, listing) = (journal.len() as f64, || source.form.listing_cost());
        let widest = self.qubits + journal.excess();
        let is_quicker_for_an_array = || {
            let [widest, last] = [widest, self.qubits].map(|bits| self.host.share_bits(bits));
            let gates = entries * Dense::<f64>::gate_cost(widest);
            let looks = journal.measurements() as f64 * Dense::<f64>::sweep_cost(widest);
            gates + looks < listing() + 2000.0 + LISTED_AMPLITUDE * power_of_two(last)
        };
        match (self.backend, source.form.backend()) {
            _ if source.qubits.len() <= 1 => false,
            // Its rounding may have allowed an outcome that a replay finds impossible.
            _ if journal.measurements() > 0 && matches!(source.form, Form::Single(_)) => false,
            (Backend::Dense, _) if journal.excess() > 0 => {
                let bytes = self.host.array_bytes(widest);
                self.host.require_memory(widest, bytes).is_ok() && is_quicker_for_an_array()
            }
            // Gates let each qubit find its place in the chain, where a piece can only go at the end.
            (Backend::Mps, _) if journal.len() < SHORT_JOURNAL => true,
            (Backend::Mps, Backend::Mps) => self.qubits == source.qubits.len(),
            (_, Backend::Stabilizer) if journal.len() < source.qubits.len().pow(2) => true,
            (Backend::Stabilizer | Backend::Frame, other) => other != Backend::Stabilizer,
            (Backend::Auto | Backend::Dense, _) => is_quicker_for_an_array(),
            (Backend::Sparse, _) => entries * 2.0 * ENTRY_COST < listing(),
            (Backend::Mps, _) => entries * 20.0 * ENTRY_COST < listing(),
        }
    }

    /// That takes a gate or so for each qubit and each bit that is in superposition. Of those bits,
    /// all but the `active` ones are sure to stay so.
    fn can_take_apart(&mut self, state: &Stabilizer, active: usize) -> Result<bool> {
        let width = state.width() as f64;
        if !self.spend(ENTRY_COST * width * width.min(16.0)) {
            return Ok(false);
        }
        let rank = state.rank_up_to(64 + active);
        let bytes = |rank: usize| match self.backend {
            Backend::Dense => self.host.array_bytes(rank.saturating_sub(active)),
            Backend::Sparse => {
                Sparse::working_bytes(self.qubits, power_of_two(rank.saturating_sub(active)))
            }
            _ => 0.0,
        };
        if self.host.require_memory(self.qubits, bytes(rank)).is_err() {
            let rank =
                if self.backend == Backend::Dense { self.qubits + active } else { state.rank() };
            return Err(self.host.refusal(self.qubits, bytes(rank)));
        }
        Ok(rank < 16 || self.spend(ENTRY_COST * width * width / 4.0))
    }

    fn add_stabilizer(
        &mut self,
        state: &Stabilizer,
        qubits: &[Qubit],
        names: &[u32],
    ) -> Result<()> {
        if self.can_take_apart(state, 0)? {
            self.add_circuit(state.circuit(&[])?, qubits, names);
        }
        Ok(())
    }

    fn add_circuit(&mut self, circuit: Circuit, qubits: &[Qubit], names: &[u32]) {
        let zeros = qubits.iter().filter(|qubit| !circuit.starts.contains(qubit));
        let gates = circuit.steps.iter().map(|step| {
            let (gate, target, control) = step.as_gate();
            Entry::gate(gate, target, control.as_slice())
        });
        self.extend(zeros.map(|&qubit| Entry::join(qubit, false)), names);
        self.extend(gates.chain([Entry::phase(circuit.phase)]), names);
    }

    /// One qubit or none joins without a product, which would run the gates that a form has queued.
    fn add_lone(&mut self, source: Source<'_>, names: &[u32]) -> Result<()> {
        let mut amplitudes = [Complex64::ZERO; 2];
        source.list_into(&mut amplitudes)?;
        let [zero, one] = amplitudes;
        let leading = if zero == Complex64::ZERO { one } else { zero };
        let phase = leading / polar::modulus(leading);
        let norm = (zero.norm_sqr() + one.norm_sqr()).sqrt();
        let join = |&qubit: &Qubit| match amplitudes.map(|it| it == Complex64::ZERO) {
            [false, false] => {
                let amplitudes = [polar::modulus(zero).into(), one / phase];
                Entry::join_lone(qubit, amplitudes.map(|amplitude| amplitude / norm))
            }
            [is_one, _] => Entry::join(qubit, is_one),
        };
        self.extend(source.qubits.iter().map(join).chain([Entry::phase(phase)]), names);
        Ok(())
    }
}
