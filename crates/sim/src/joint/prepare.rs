//! When the automatic backend looks for a cheaper form.
//!
//! A tiny state is dense. Beyond that, each gate is charged what the present form says it costs.
//!
//! - A contest is held each time that the charges double, and before work that was put off runs.
//! - An array's price is known in advance, so any form gives way to one once it has lost as much
//!   time as converting would take.
//! - Amplitudes can cancel in ways that no journal shows, so they are reviewed as the state grows.

use super::Joint;
use super::contest::{Rival, Route};
use super::form::Form;
use super::journal::{MOST_BYTES, MOST_ENTRIES};
use super::policy::{Demand, FIRST_REVIEW_BITS, GROWTH_BITS};
use super::trial::Verdict;
use crate::cost::{Cost, LISTED_AMPLITUDE, Workload, power_of_two};
use crate::dense::Dense;
use crate::error::Result;
use crate::mps::Allowance;
use crate::operands::Effect;
use crate::sparse::Sparse;
use crate::state::State;
use crate::{Backend, Precision, Qubit};

/// While an array could take over, a chain puts off no more than this.
const LONGEST_WAIT: f64 = 5e4;
/// A table needs this many times fewer terms than the array has amplitudes, to be no larger.
const LEAST_SPARSITY: f64 = 32.0;

impl Joint {
    /// Brings the state into a form that suits the next operation.
    #[inline]
    pub fn prepare(&mut self, demand: Demand) -> Result<()> {
        self.policy.is_clifford &= demand.is_clifford;
        let outcome = match &self.form {
            Form::Double(state) => self.prepare_dense(state.index_bits(), demand),
            Form::Single(state) => self.prepare_dense(state.index_bits(), demand),
            Form::Stabilizer(_) if demand.is_clifford => return Ok(()),
            _ => self.prepare_other(demand),
        };
        outcome.inspect_err(|_| self.policy.review_again())
    }

    /// Call before something needs the amplitudes, on behalf of so many `shots`.
    #[inline]
    pub fn look(&mut self, shots: u64) -> Result<()> {
        self.look_at(None, shots)
    }

    /// Runs what an array has queued, if that is much.
    pub fn run_long_queue(&mut self, shots: u64) -> Result<()> {
        let is_long = match &self.form {
            Form::Double(state) => state.is_queue_long(),
            Form::Single(state) => state.is_queue_long(),
            _ => false,
        };
        if !is_long {
            return Ok(());
        }
        self.look(shots)?;
        match &mut self.form {
            Form::Double(state) => state.flush(),
            Form::Single(state) => state.flush(),
            _ => Ok(()),
        }
    }

    /// As [`look`](Self::look), where all that is needed may be a Z measurement of one qubit.
    #[inline]
    pub fn look_at(&mut self, qubit: Option<Qubit>, shots: u64) -> Result<()> {
        let measured_once = qubit.filter(|_| shots == 1);
        self.form.expect_one_shot(measured_once);
        let is_due = match &self.form {
            Form::Double(_) | Form::Single(_) => self.policy.is_due(self.form.owed()),
            Form::Stabilizer(_) => false,
            Form::Sparse(_) if shots == 1 || self.policy.has_weighed_shots => {
                self.policy.is_due(0.0)
            }
            _ => true,
        };
        if is_due && self.is_automatic() {
            self.look_closer(shots)?;
            self.form.expect_one_shot(measured_once);
        }
        Ok(())
    }

    #[inline(never)]
    fn look_closer(&mut self, shots: u64) -> Result<()> {
        // No form samples faster than an array. The forks of a run must not each ask again.
        let is_open = shots > 1 && self.backend() != Backend::Dense;
        let is_open = is_open && !std::mem::replace(&mut self.policy.has_weighed_shots, true);
        let mut at_stake = if is_open { self.form.shots_cost((shots - 1) as f64) } else { 0.0 };
        loop {
            if self.policy.is_due(self.form.owed() + at_stake) {
                self.hold_contest(shots, std::mem::take(&mut at_stake))?;
            }
            // What a chain owes is known only roughly, so its rivals get a turn as it goes.
            let Form::Mps(state) = &mut self.form else { return Ok(()) };
            if state.most_owed() == 0.0 {
                return Ok(());
            }
            state.run(usize::MAX, self.policy.wait())?;
            let work = self.uncharged_work();
            self.policy.charge(Workload::default(), work);
        }
    }

    #[inline(always)]
    fn prepare_dense(&mut self, bits: u32, demand: Demand) -> Result<()> {
        let (policy, next_bits) = (&mut self.policy, bits + demand.spreading);
        let is_thinner = bits >= policy.least_bits.max(policy.filled_bits + GROWTH_BITS);
        policy.filled_bits = policy.filled_bits.min(bits) + demand.spreading;
        let has_grown = policy.has_grown(next_bits);
        if next_bits < FIRST_REVIEW_BITS {
            return Ok(());
        }
        self.prepare_large(bits, demand, has_grown, is_thinner)
    }

    #[inline(never)]
    fn prepare_large(
        &mut self,
        bits: u32,
        demand: Demand,
        has_grown: bool,
        is_thinner: bool,
    ) -> Result<()> {
        let next_bits = bits + demand.spreading;
        self.policy.charge(demand.workload(), self.dense_gate_cost(next_bits as usize));
        let is_time = bits >= self.policy.least_bits && self.policy.is_time();
        let will_review = is_thinner || is_time || has_grown && self.policy.is_clifford;
        self.keep_up(has_grown, demand.runs_queue || will_review)?;
        if self.backend() == Backend::Dense && (has_grown || is_thinner || is_time) {
            // Arithmetic is what thins a state, and is all that a table would then be in for.
            let permuting = Workload::of(false, Effect::Permutes, 3);
            let mixing = Workload::of(false, Effect::Mixes, 1);
            let ahead =
                (is_thinner || is_time).then_some(if is_thinner { permuting } else { mixing });
            self.review_dense(bits, demand, ahead)?;
        }
        if !demand.is_clifford {
            self.leave_tableau();
        }
        Ok(())
    }

    /// Starts a journal again if that is cheap by comparison, and holds a contest if one is due.
    #[inline]
    fn keep_up(&mut self, has_grown: bool, will_look: bool) -> Result<()> {
        let is_ending = match &self.journal {
            Some(journal) => journal.len() + 8 >= MOST_ENTRIES,
            None => {
                if has_grown || self.policy.unrecorded > 2e4 {
                    self.consider_journal(has_grown);
                }
                false
            }
        };
        let is_due = self.policy.is_due(0.0) && self.form.owed() == 0.0;
        if is_due || will_look || is_ending || self.form.is_nearly_due() {
            self.look(1)
        } else {
            Ok(())
        }
    }

    fn consider_journal(&mut self, has_grown: bool) {
        let bytes = self.form.bytes();
        // A table that keeps its size is as good as its journal, and its gates are very cheap.
        let is_worth_while =
            self.backend() != Backend::Sparse && self.policy.unrecorded > 2e4 + 4.0 * bytes as f64;
        if bytes <= MOST_BYTES && (has_grown || is_worth_while) {
            self.restart_journal();
        }
    }

    /// Counting runs the queued gates, so it waits for a reason. That comes with the gates that are
    /// likely to lie `ahead`.
    fn review_dense(&mut self, bits: u32, demand: Demand, ahead: Option<Workload>) -> Result<()> {
        let next_bits = bits + demand.spreading;
        if self.policy.begin_review(next_bits, demand) && self.try_to_become_stabilizer()? {
            return Ok(());
        }
        let Some(ahead) = ahead else { return Ok(()) };
        self.policy.filled_bits = next_bits;
        let for_each_term = Sparse::cost_with(1.0, &ahead) - Sparse::cost_with(0.0, &ahead);
        let most = self.dense_gate_cost(bits as usize) / for_each_term;
        let most = most.min(power_of_two(bits as usize) / LEAST_SPARSITY);
        if self.form.count_amplitudes(most as usize)?.is_some()
            && self.form.noise_weight()? <= self.drift * self.drift
        {
            self.convert(Rival::TABLE, Route::Snapshot)?;
        }
        Ok(())
    }

    #[inline(never)]
    fn prepare_other(&mut self, demand: Demand) -> Result<()> {
        self.leave_tableau();
        let (work, qubits) = (demand.workload(), self.qubit_count() + demand.joining);
        let (mut cost, mut has_grown) = (0.0, false);
        if let Form::Sparse(state) = &self.form {
            let (terms, policy) = (state.term_count(), &mut self.policy);
            let bits = terms.max(1).ilog2() + demand.spreading;
            cost = Sparse::cost_with(terms as f64 * power_of_two(demand.spreading as usize), &work);
            has_grown = work.mixing > 0.0 && policy.has_grown(bits);
            if (has_grown || work.mixing > 0.0 && policy.is_time())
                && policy.begin_review(bits, demand)
                && self.try_to_become_stabilizer()?
            {
                return Ok(());
            }
        } else if let Form::Frame(state) = &self.form {
            cost = state.cost(&work);
        } else if self.backend() == Backend::Mps {
            if self.has_room_for_dense(qubits)
                && let Form::Mps(state) = &mut self.form
                && state.most_owed() > LONGEST_WAIT
            {
                state.catch_up()?;
            }
            cost = 300.0 + self.uncharged_work();
        }
        self.policy.charge(work, cost);

        let regret = (self.policy.regret + cost - self.dense_gate_cost(qubits)).max(0.0);
        self.policy.regret = regret;
        let converting =
            || 2000.0 + power_of_two(self.host.share_bits(qubits)) + self.least_listing_cost();
        if regret > 0.0 && regret > converting() && self.has_room_for_dense(qubits) {
            return self.convert(Rival::ARRAY, Route::Cheapest);
        }
        self.keep_up(has_grown, demand.runs_queue && self.backend() == Backend::Frame)?;
        if !demand.is_clifford {
            self.leave_tableau();
        }
        Ok(())
    }

    /// A journal may do in place of the amplitudes, but a table's are always cheaper.
    fn least_listing_cost(&self) -> f64 {
        match (&self.form, &self.journal) {
            (Form::Frame(_) | Form::Mps(_), Some(journal)) => {
                let replaying = journal.len() as f64 * self.dense_gate_cost(self.qubit_count());
                (replaying / 8.0).min(LISTED_AMPLITUDE * power_of_two(self.qubit_count()))
            }
            _ => self.form.listing_cost(),
        }
    }

    fn convert(&mut self, rival: Rival, route: Route) -> Result<()> {
        match self.try_form(rival, route, None, Allowance::UNLIMITED)? {
            Verdict::Ready(form) => self.adopt(form),
            _ if route != Route::Snapshot && self.journal.is_some() => {
                self.convert(rival, Route::Snapshot)?;
            }
            _ => self.policy.regret = 0.0,
        }
        Ok(())
    }

    /// Takes another form whatever it costs, and says whether a journal led there.
    #[cfg(test)]
    pub fn change_form(&mut self, backend: Backend, by_journal: bool) -> bool {
        use crate::mps::Layout::{Allocation, Partners};
        let rival = Rival(backend, [Allocation, Partners][self.qubit_count() % 2]);
        self.convert(rival, if by_journal { Route::Journal } else { Route::Snapshot }).unwrap();
        let had_journal = self.journal.is_some();
        if !had_journal {
            self.restart_journal();
        }
        by_journal && had_journal
    }

    fn uncharged_work(&mut self) -> f64 {
        let Form::Mps(state) = &self.form else { return 0.0 };
        state.work() - std::mem::replace(&mut self.policy.charged_work, state.work())
    }

    #[inline]
    fn dense_gate_cost(&self, bits: usize) -> f64 {
        let bits = self.host.share_bits(bits);
        match self.host.options.precision {
            Precision::F64 => Dense::<f64>::gate_cost(bits),
            Precision::F32 => Dense::<f32>::gate_cost(bits),
        }
    }

    /// Whether the state is an array or could soon be one, so that each further qubit counts.
    #[inline]
    pub fn may_be_dense(&self) -> bool {
        match self.backend() {
            Backend::Frame | Backend::Mps => {
                self.is_automatic() && self.has_room_for_dense(self.qubit_count())
            }
            backend => backend == Backend::Dense,
        }
    }

    fn has_room_for_dense(&self, qubits: usize) -> bool {
        let bytes = || self.host.array_bytes(qubits) + self.bytes() as f64;
        qubits < 60 && self.host.require_memory(qubits, bytes()).is_ok()
    }
}
