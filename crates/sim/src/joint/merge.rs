//! Makes one state of two that are about to meet.

use super::Joint;
use super::form::Form;
use super::journal::{Action, Entry};
use super::policy::Demand;
use super::recipe::Recipe;
use super::replay::Replay;
use crate::error::{Error, Result};
use crate::mps::Allowance;
use crate::{Backend, Qubit};

/// A product that costs more than this is worth a look at the other forms.
const DEAR_PRODUCT: f64 = 1e6;
const UNNAMED: u32 = u32::MAX;

impl Joint {
    /// Adds the qubits of another state, and returns the new number for each of its numbers.
    pub fn merge(&mut self, other: &Self) -> Result<Vec<u32>> {
        let (qubits, host) = (other.numbers.in_use(), self.host.clone());
        let total = self.qubit_count() + qubits.len();
        let mut recipe = Recipe::new(&host, self.backend(), total, f64::INFINITY);
        let (source, own_names) = (other.source(&qubits), other.numbers.own_names());
        match recipe.add(source, &own_names) {
            // Its gates will soon find the present form too small, and another will be sought.
            Err(Error::OutOfMemory { .. }) => {
                recipe = Recipe::new(&host, Backend::Frame, total, f64::INFINITY);
                recipe.add(source, &own_names)?;
            }
            outcome => outcome?,
        }

        // Its journal may also name qubits that have since left.
        let (mut numbers, mut names) = (self.numbers.clone(), vec![UNNAMED; other.numbers.end()]);
        let named = recipe.entries.iter().flat_map(|entry| &entry.qubits);
        for qubit in qubits.iter().copied().chain(named.map(|&qubit| qubit as Qubit)) {
            if names[qubit] == UNNAMED {
                names[qubit] = numbers.take(qubit) as u32;
                self.set_owner(names[qubit] as Qubit, other.owner(qubit));
            }
        }
        self.numbers.reach(numbers.end());
        let entries = recipe.entries.iter().map(|entry| entry.renamed(&names));

        let is_clifford = || recipe.entries.iter().all(|entry| entry.is_clifford);
        if let Form::Stabilizer(tableau) = &mut self.form
            && is_clifford()
        {
            // A tableau is too large to copy each time, and need not fail half way.
            tableau.hurry(numbers.end())?;
            entries.for_each(|entry| self.take(entry).expect("a tableau has made room for it"));
            self.form.tableau().into_iter().for_each(|tableau| tableau.relax());
        } else {
            // Work in place would copy an array that the backup shares.
            self.form.make_way()?;
            let before = self.clone();
            self.drift += other.drift;
            let outcome = { entries }.try_for_each(|entry| self.insist_on(&entry));
            outcome.inspect_err(|_| *self = before)?;
        }
        Ok(names)
    }

    /// Takes an entry in whichever form has room for it.
    fn insist_on(&mut self, entry: &Entry) -> Result<()> {
        let mut tried = Vec::new();
        loop {
            match self.prepare_and_take(entry) {
                Err(error @ Error::OutOfMemory { .. }) => self.give_way(error, &mut tried)?,
                outcome => return outcome,
            }
        }
    }

    fn prepare_and_take(&mut self, entry: &Entry) -> Result<()> {
        let Entry { is_clifford, effect, .. } = *entry;
        let Action::JoinPiece(piece) = &entry.action else {
            let spreading = matches!(entry.action, Action::JoinLone(_)).into();
            let joining = matches!(entry.action, Action::Join(_) | Action::JoinLone(_)).into();
            let (qubits, runs_queue) = (entry.qubits.len(), entry.measurement().is_some());
            self.prepare(Demand { is_clifford, effect, qubits, joining, spreading, runs_queue })?;
            return self.take(entry.clone());
        };
        self.policy.is_clifford = false;
        self.leave_tableau();
        let cost = self.replay().piece_cost(piece, f64::INFINITY)?;
        let allowance = Allowance { work: cost.min(1e9) / 2.0, total: cost };
        if cost > DEAR_PRODUCT
            && let Some(form) = self.best_rival(Some(entry), 1, cost, allowance)?
        {
            piece
                .qubits
                .iter()
                .for_each(|&it| self.numbers.take_exactly(entry.qubits[it] as Qubit));
            self.record(|| Some(entry.clone()));
            self.adopt(form);
            return Ok(());
        }
        // A frame that a piece has failed to join is spoilt.
        let before = self.form.clone();
        self.take(entry.clone()).inspect_err(|_| self.form = before)
    }

    fn take(&mut self, entry: Entry) -> Result<()> {
        self.replay().play(&entry)?;
        self.note_gate();
        self.record(|| Some(entry));
        Ok(())
    }

    fn replay(&mut self) -> Replay<'_> {
        let Self { host, form, numbers, drift, .. } = self;
        Replay { host, form, numbers, drift: *drift }
    }
}
