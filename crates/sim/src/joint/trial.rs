//! Builds a state in another form, and gives up as soon as that looks too dear.

use std::borrow::Cow;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::form::Form;
use super::journal::{Action, Entry};
use super::numbers::Numbers;
use super::recipe::ENTRY_COST;
use super::replay::Replay;
use crate::cost::{Cost, Workload, power_of_two};
use crate::error::{Error, Result};
use crate::host::Host;
use crate::mps::{Allowance, Layout};
use crate::operands::Effect;
use crate::sparse::Sparse;
use crate::state::State;
use crate::{Gate, Qubit, rounding};

/// From so many terms on, a table's growth so far is taken to show how it will go on: first for
/// its cost, and later for whether it can fit at all.
const TELLING_TERMS: [f64; 2] = [256.0, 262_144.0];
/// With an allowance above this, a chain is taken on its bound alone.
const LONGEST_PROOF: f64 = 3e8;

#[expect(clippy::large_enum_variant, reason = "one is held at a time")]
pub(super) enum Verdict {
    Ready(Form),
    TooDear,
    /// For want of memory, or `None` if the form cannot follow the journal at any size.
    Refused(Option<Error>),
}

pub(super) struct Trial<'a> {
    pub host: &'a Arc<Host>,
    pub form: Form,
    pub allowance: Allowance,
}

impl Trial<'_> {
    /// The form has no qubits yet.
    pub fn run(mut self, entries: &[Cow<'_, Entry>]) -> Result<Verdict> {
        if let Form::Mps(state) = &mut self.form {
            state.allow(self.allowance);
            if state.layout() == Layout::Partners {
                let gates = entries.iter().filter(|it| !matches!(it.action, Action::JoinPiece(_)));
                let pairs = gates.flat_map(|entry| entry.qubits.windows(2));
                state.plan_for(pairs.map(|pair| [pair[0] as Qubit, pair[1] as Qubit]));
            }
        }
        let outcome = self.play_all(entries);
        let mut is_overdrawn = false;
        if let Form::Mps(state) = &mut self.form {
            is_overdrawn = state.is_overdrawn();
            state.allow(Allowance::UNLIMITED);
            state.plan_for(std::iter::empty());
        }
        match outcome {
            Ok(verdict) => Ok(verdict.unwrap_or(Verdict::Ready(self.form))),
            Err(Error::Interrupted) if is_overdrawn => Ok(Verdict::TooDear),
            Err(error @ Error::OutOfMemory { .. }) => Ok(Verdict::Refused(Some(error))),
            Err(error) => Err(error),
        }
    }

    /// Returns a verdict only if it gives up.
    fn play_all(&mut self, entries: &[Cow<'_, Entry>]) -> Result<Option<Verdict>> {
        let Allowance { work: most_work, total } = self.allowance;
        let mut left = Workload::default();
        entries.iter().for_each(|entry| left += entry.workload());
        let (mut numbers, mut spent, mut spread) = (Numbers::default(), 0.0, None);
        for (index, entry) in entries.iter().enumerate() {
            let work = entry.workload();
            // A chain keeps its own account, as it may look far dearer than it turns out to be.
            let is_chain = matches!(self.form, Form::Mps(_));
            let owed = if is_chain { 0.0 } else { self.form.owed() };
            let mut coming = if is_chain && index > 0 { 0.0 } else { self.form.cost(&left) / 2.0 };
            if let Form::Sparse(state) = &self.form
                && state.term_count() as f64 >= TELLING_TERMS[0]
            {
                let spread = spread.get_or_insert_with(|| spread_after_each(entries));
                coming += self.growth_cost(state, spread[index - 1], spread[entries.len() - 1])?;
            }
            let (host, drift) = (self.host, index as f64 * rounding::DOUBLE_GATE);
            let mut replay = Replay { host, form: &mut self.form, numbers: &mut numbers, drift };
            let measurement = entry.measurement();
            spent += match &entry.action {
                Action::JoinPiece(piece) => {
                    replay.require_room(piece)?;
                    replay.piece_cost(piece, most_work - spent)?
                }
                _ if measurement.is_some() || replay.form.is_nearly_due() => owed + ENTRY_COST,
                _ if is_chain || owed > 0.0 => 3.0 * ENTRY_COST,
                _ => replay.form.cost(&work),
            };
            if spent > most_work || spent + owed + coming > total {
                return Ok(Some(Verdict::TooDear));
            }
            if let Some((observable, outcome)) = measurement {
                // Only the rounding of the present form can have made this outcome possible.
                if replay.form.probability(&observable)? == f64::from(!outcome) {
                    return Ok(Some(Verdict::Refused(None)));
                }
            }
            replay.play(entry)?;
            left -= work;
            self.test_bound(&left)?;
            if index % 256 == 255 {
                self.host.check_interrupt()?;
            }
        }
        Ok(None)
    }

    /// Runs a chain whose bound has become too dear, so that its real bonds can speak for it.
    /// Stops as it does if they are too large for the gates that are `left`.
    fn test_bound(&mut self, left: &Workload) -> Result<()> {
        let Form::Mps(state) = &mut self.form else { return Ok(()) };
        let Allowance { work, total } = self.allowance;
        // With no rival to beat yet, a loose bound must not pass for a cheap state too soon.
        let bearable = if work < LONGEST_PROOF { total.min(8.0 * work) } else { total };
        while state.most_owed() > 0.0 && state.work() + state.most_owed() > bearable {
            state.allow(Allowance { work, total: total - state.cost(left) / 2.0 });
            state.run(usize::MAX, 3e4 + state.work() / 4.0)?;
        }
        Ok(())
    }

    /// Of the doublings that a table is likely to have ahead of it. Fails if they cannot fit.
    fn growth_cost(&self, state: &Sparse, spread: usize, last_spread: usize) -> Result<f64> {
        let terms = state.term_count() as f64;
        let bits_for_each = (f64::from(state.term_count().ilog2()) / spread.max(1) as f64).min(1.0);
        let more_bits = (bits_for_each * last_spread.saturating_sub(spread) as f64) as usize;
        let likely = terms * power_of_two(more_bits);
        if terms >= TELLING_TERMS[1] {
            let qubits = state.qubit_count();
            self.host.require_memory(qubits, Sparse::working_bytes(qubits, likely))?;
        }
        Ok(Sparse::cost_with(likely - terms, &Workload::of(false, Effect::Mixes, 1)))
    }
}

/// How many qubits look to be in superposition after each entry. A second H is taken to undo the
/// first, as it does in a Toffoli gate that is spelt in Clifford and T gates.
fn spread_after_each(entries: &[Cow<'_, Entry>]) -> Vec<usize> {
    // With whether an H would undo it.
    let mut spread = FxHashMap::<u32, bool>::default();
    let after = |entry: &Cow<'_, Entry>| {
        let target = entry.qubits.last().copied().unwrap_or(0);
        match (&entry.action, (entry.is_clifford, entry.effect)) {
            (Action::Remove(_), _) => drop(spread.remove(&target)),
            (Action::Gate(Gate::H), _) if spread.get(&target) == Some(&true) => {
                spread.remove(&target);
            }
            (Action::Gate(Gate::H), _) | (Action::JoinLone(_), (true, _)) => {
                spread.entry(target).or_insert(true);
            }
            (Action::JoinPiece(piece), _) => {
                spread.extend(piece.qubits.iter().map(|&qubit| (entry.qubits[qubit], false)));
            }
            (_, (_, Effect::Mixes)) => drop(spread.insert(target, false)),
            _ => {}
        }
        spread.len()
    };
    entries.iter().map(after).collect()
}
