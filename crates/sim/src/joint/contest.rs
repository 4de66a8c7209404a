//! Sets the other forms against the present one, when that is dear or has run out of memory.
//!
//! Each rival is built from the journal or from a copy of the state, and then says what it still
//! owes, and what it would charge for more gates like the recent ones and for the shots to come.

use std::borrow::Cow;

use super::Joint;
use super::form::Form;
use super::journal::Entry;
use super::recipe::Recipe;
use super::trial::{Trial, Verdict};
use crate::Backend;
use crate::cost::Cost;
use crate::error::{Error, Result, Shortage};
use crate::mps::{Allowance, Layout};
use crate::state::State;

/// A form, with the layout that it has if it is a chain.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Rival(pub Backend, pub Layout);

/// The forms that have had their chance at one call, with the refusal of each that named a size.
pub(crate) type Tried = Vec<(Rival, Option<Error>)>;

/// Those that are soonest ruled out come first. A frame stands for a tableau too.
const RIVALS: [Rival; 5] = [
    Rival(Backend::Frame, Layout::Allocation),
    Rival::TABLE,
    Rival::ARRAY,
    Rival(Backend::Mps, Layout::Allocation),
    Rival(Backend::Mps, Layout::Partners),
];
/// With less to spend, a chain is tried in only one layout.
const LEAST_FOR_TWO_CHAINS: f64 = 8e6;
/// The gates to come are taken to be this share of those since the last contest.
const HORIZON: f64 = 0.25;
/// A rival must be so many times cheaper, since its estimate is rough.
const MARGIN: f64 = 1.3;
/// The most that a contest may spend for the sake of shots, whose outcomes may well repeat.
const MOST_FOR_SHOTS: f64 = 4e6;
/// Beside a journal, a state that is dearer than this to list is not tried from its amplitudes.
const DEAREST_SECOND_ROUTE: f64 = 2e7;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Route {
    Cheapest,
    Journal,
    Snapshot,
}

impl Rival {
    pub(super) const ARRAY: Self = Self(Backend::Dense, Layout::Allocation);
    pub(super) const TABLE: Self = Self(Backend::Sparse, Layout::Allocation);

    fn of(form: &Form) -> Self {
        match form {
            Form::Mps(state) => Self(Backend::Mps, state.layout()),
            _ => Self(form.backend(), Layout::Allocation),
        }
    }
}

impl Joint {
    fn forecast(&self, form: &Form, shots: u64) -> f64 {
        form.owed() + HORIZON * form.cost(&self.policy.recent) + form.shots_cost((shots - 1) as f64)
    }

    /// A chain that follows its partners can be planned afresh, now that more gates are known.
    fn could_improve_as(&self, rival: Rival) -> bool {
        rival != Rival::of(&self.form) || rival.1 == Layout::Partners && self.journal.is_some()
    }

    /// Takes a form that is clearly cheaper, if one can be found for a part of the present cost.
    /// Of what the shots cost, only so much is `at_stake`.
    #[inline(never)]
    pub(super) fn hold_contest(&mut self, shots: u64, at_stake: f64) -> Result<()> {
        let (owed, for_shots) = (self.form.owed(), self.form.shots_cost((shots - 1) as f64));
        let work = (owed + HORIZON * self.policy.credit + at_stake.min(MOST_FOR_SHOTS)) / 2.0;
        let mut to_beat = self.forecast(&self.form, shots) / MARGIN;
        let gain = (to_beat - for_shots + at_stake).max(0.0);
        let mut winner = self.best_rival(None, shots, to_beat, Allowance { work, total: gain })?;
        // A chain's estimate is the least sure, and a table is dear to get back from it. So what
        // the chain has really cost may be spent on that.
        if winner.is_none() && self.backend() == Backend::Mps {
            let credit = self.policy.credit;
            to_beat = to_beat.max(HORIZON * credit / MARGIN);
            let (table, allowance) = (Rival::TABLE, Allowance { work: credit, total: credit });
            if let Verdict::Ready(form) = self.try_form(table, Route::Cheapest, None, allowance)? {
                winner = Some(form).filter(|form| self.forecast(form, shots) < to_beat);
            }
        }
        // The credit is at the full price. If that comes due after all, so does another contest.
        if self.form.is_priced_by_cones() {
            self.policy.credit = 0.0;
        }
        self.policy.raise_stake(owed + at_stake);
        winner.into_iter().for_each(|form| self.adopt(form));
        Ok(())
    }

    /// The cheapest other form whose forecast is below `to_beat`, after one more `entry` if given.
    pub(super) fn best_rival(
        &self,
        entry: Option<&Entry>,
        shots: u64,
        mut to_beat: f64,
        mut allowance: Allowance,
    ) -> Result<Option<Form>> {
        let mut best = None;
        let rivals = &RIVALS[..RIVALS.len() - usize::from(allowance.work < LEAST_FOR_TWO_CHAINS)];
        for &rival in rivals.iter().filter(|&&rival| self.could_improve_as(rival)) {
            if let Verdict::Ready(form) = self.try_form(rival, Route::Cheapest, entry, allowance)?
                && let forecast = self.forecast(&form, shots)
                && forecast < to_beat
            {
                to_beat = forecast;
                allowance.total = allowance.total.min(to_beat);
                best = Some(form);
            }
        }
        Ok(best)
    }

    pub(super) fn try_form(
        &self,
        Rival(backend, layout): Rival,
        route: Route,
        entry: Option<&Entry>,
        allowance: Allowance,
    ) -> Result<Verdict> {
        let qubits = self.numbers.in_use();
        let budget = allowance.work.min(allowance.total);
        let mut recipe = Recipe::new(&self.host, backend, qubits.len(), budget);
        let source = self.source(&qubits);
        let is_cheapest =
            |journal: &&_| route == Route::Cheapest && recipe.prefers(journal, source);
        let spelt = match source.journal.filter(|it| route == Route::Journal || is_cheapest(it)) {
            Some(journal) => recipe.borrow_journal(journal),
            None => recipe.add_snapshot(source, &self.numbers.own_names()),
        };
        match spelt.and_then(|()| entry.map_or(Ok(()), |it| recipe.add_entry(Cow::Borrowed(it)))) {
            Err(error @ Error::OutOfMemory { .. }) => return Ok(Verdict::Refused(Some(error))),
            outcome => outcome?,
        }
        if recipe.budget < 0.0 {
            return Ok(Verdict::TooDear);
        }
        let mut form = Form::empty(backend, &self.host, self.tracks_phase);
        if let Form::Mps(state) = &mut form {
            state.arrange(layout, &self.owners);
            if self.policy.has_outgrown_chain {
                state.be_wary();
            }
        }
        Trial { host: &self.host, form, allowance }.run(&recipe.entries)
    }

    /// Takes the cheapest other form if that is smaller, to make room for another state.
    #[cold]
    pub fn shrink(&mut self) -> Result<()> {
        let work = self.form.owed().min(1e9) + 1e6;
        let smaller = self.best_rival(None, 1, f64::INFINITY, Allowance { work, total: work })?;
        let bytes = self.bytes();
        smaller.into_iter().filter(|form| form.bytes() < bytes).for_each(|form| self.adopt(form));
        Ok(())
    }

    /// Call when the present form has refused something for want of memory, and then try that
    /// again. Fails once no form is left that has not been `tried`.
    #[cold]
    pub fn give_way(&mut self, refusal: Error, tried: &mut Tried) -> Result<()> {
        let present = Rival::of(&self.form);
        self.policy.has_outgrown_chain |= present.0 == Backend::Mps;
        let may_plan_afresh = tried.is_empty() && self.could_improve_as(present);
        tried.retain(|(rival, _)| *rival != present);
        tried.push((present, Some(refusal)));
        let has_journal = self.journal.is_some();
        let routes = [
            has_journal.then_some(Route::Journal),
            (!has_journal || self.form.listing_cost() < DEAREST_SECOND_ROUTE)
                .then_some(Route::Snapshot),
        ];
        // A frame needs more than a tableau.
        let is_open = |&rival: &Rival| {
            let covers =
                |it: Rival| it == rival || (it.0, rival.0) == (Backend::Stabilizer, Backend::Frame);
            let is_new = !tried.iter().any(|&(other, _)| covers(other));
            self.is_automatic() && (is_new || may_plan_afresh && rival == present)
        };
        let with_routes = |rival| routes.into_iter().flatten().map(move |it| (rival, it));
        let mut open: Vec<_> = RIVALS.into_iter().filter(is_open).flat_map(with_routes).collect();

        // None may be slow to fail while another could succeed soon, so they get ever longer turns.
        let (mut best, mut to_beat, mut work) = (None, f64::INFINITY, 1e6);
        while !open.is_empty() {
            for (rival, route) in std::mem::take(&mut open) {
                match self.try_form(rival, route, None, Allowance { work, total: to_beat })? {
                    Verdict::Ready(form) => {
                        let forecast = self.forecast(&form, 1);
                        if forecast < to_beat {
                            (to_beat, best) = (forecast, Some(form));
                        }
                    }
                    Verdict::TooDear if work < to_beat / 8.0 => open.push((rival, route)),
                    Verdict::Refused(error) if tried.iter().all(|it| it.0 != rival) => {
                        self.policy.has_outgrown_chain |= rival.0 == Backend::Mps;
                        tried.push((rival, error));
                    }
                    _ => {}
                }
            }
            work *= 8.0;
        }
        let Some(form) = best else {
            let attempts = tried.drain(..).map(|(rival, refusal)| (rival.0, refusal)).collect();
            return Err(Error::NoRoom(Box::new(Shortage::new(attempts, &self.host.options))));
        };
        // It gets one chance, even if the state leaves it again before the next refusal.
        tried.retain(|(rival, _)| *rival != Rival::of(&form));
        tried.push((Rival::of(&form), None));
        self.adopt(form);
        Ok(())
    }
}
