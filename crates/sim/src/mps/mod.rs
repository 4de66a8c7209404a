//! A matrix product state: a tensor for each qubit, in a chain whose bonds carry the entanglement.
//!
//! - [`gates`] become [`step`]s on the sites of the [`chain`]. Their [`placement`] decides how
//!   large the bonds get.
//! - Steps wait in a [`queue`], which shows in time that a state will not fit.
//! - Only what rounding could have made is dropped, unless the options allow truncation.

mod amplitudes;
mod arrange;
mod chain;
mod expectation;
mod gates;
mod growth;
mod links;
mod ordering;
mod placement;
mod products;
mod queue;
mod reading;
mod state;
mod step;
mod tensor;

use std::sync::Arc;

use self::chain::Chain;
use self::growth::Growth;
pub(crate) use self::placement::Layout;
use self::placement::Placement;
use self::queue::Queue;
use self::reading::Reading;
use self::step::Step;
use self::tensor::split_cost;
use crate::cost::{Cost, LISTED_AMPLITUDE, Workload, power_of_two};
use crate::error::{Error, Result};
use crate::state::State;
use crate::{Backend, Qubit};

const MOST_QUEUED: usize = if cfg!(test) { 24 } else { 1 << 14 };
/// The automatic backend goes past this bond and this cost of a step only if the state looks set
/// to fit. It takes seconds to get here, and could take hours to reach the limit.
const DOUBTFUL_BOND: usize = 128;
const DOUBTFUL_COST: f64 = 4e7;
/// The same once a chain has failed, so that the second chances do not add up to a long wait.
const WARY_BOND: usize = 48;
const WARY_COST: f64 = 3e6;

#[derive(Clone)]
pub(crate) struct Mps {
    chain: Chain,
    queue: Queue,
    /// The qubit of each site, after the queued steps.
    order: Vec<Qubit>,
    placement: Placement,
    /// While there is one, the queue is empty and the chain lacks its left end.
    reading: Option<Reading>,
    growth: Growth,
    allowance: Allowance,
    is_overdrawn: bool,
    is_wary: bool,
}

/// Past either of these, work stops as if it had been interrupted.
#[derive(Clone, Copy)]
pub(crate) struct Allowance {
    pub work: f64,
    /// For the work together with what is owed.
    pub total: f64,
}

impl Allowance {
    pub const UNLIMITED: Self = Self { work: f64::INFINITY, total: f64::INFINITY };
}

impl Mps {
    fn of(chain: Chain, order: Vec<Qubit>) -> Self {
        let (queue, allowance) = (Queue::new(&chain), Allowance::UNLIMITED);
        let (placement, reading, growth, is_overdrawn, is_wary) = Default::default();
        Self { chain, queue, order, placement, reading, growth, allowance, is_overdrawn, is_wary }
    }

    #[cfg(test)]
    pub fn qubit_count(&self) -> usize {
        self.order.len()
    }

    /// The cost of all that it has done.
    pub fn work(&self) -> f64 {
        self.chain.work
    }

    /// The share of the weight that truncation has dropped.
    pub fn discarded(&self) -> f64 {
        self.chain.discarded
    }

    /// What the queued steps cost at most.
    pub fn most_owed(&self) -> f64 {
        self.queue.cost()
    }

    /// Makes it give up sooner on a state that looks set to outgrow the memory.
    pub fn be_wary(&mut self) {
        self.is_wary = true;
    }

    pub fn allow(&mut self, allowance: Allowance) {
        self.allowance = allowance;
    }

    /// Whether it has stopped for its allowance, and not for the monitor.
    pub fn is_overdrawn(&self) -> bool {
        self.is_overdrawn
    }

    /// Fails if the allowance is passed, with so much `more` work.
    fn stay_within_allowance(&mut self, more: f64) -> Result<()> {
        let Allowance { work, total } = self.allowance;
        let done = self.work() + more;
        // A bond that rises at once may yet level off, so a little work is always allowed.
        self.is_overdrawn = done > work || done > total / 64.0 && done + self.owed() > total;
        if self.is_overdrawn { Err(Error::Interrupted) } else { Ok(()) }
    }

    /// Adds the qubits of another state, under the `names` that their numbers look up.
    pub fn append(&mut self, mut other: Self, names: &[Qubit]) -> Result<()> {
        other.flush()?;
        self.end_reading();
        self.chain.host.require_memory(names.len(), (self.bytes() + other.bytes()) as f64)?;
        self.chain.append(other.chain)?;
        let new: Vec<_> = other.order.iter().map(|&qubit| names[qubit]).collect();
        self.placement.note_run(&new);
        // Nothing shows that its gates will be between neighbours.
        self.growth.reach = self.growth.reach.max(new.len() as f64 / 2.0);
        self.order.extend(new);
        self.queue.refresh(&self.chain);
        Ok(())
    }

    #[inline]
    pub fn flush(&mut self) -> Result<()> {
        self.end_reading();
        if self.queue.len() == 0 { Ok(()) } else { self.run(usize::MAX, f64::INFINITY) }
    }

    fn end_reading(&mut self) {
        self.reading.take().into_iter().for_each(|it| self.chain.prepend(&it.into_tensor()));
    }

    /// Leaves the last step, since the next gate may merge with it.
    pub fn catch_up(&mut self) -> Result<()> {
        self.run(self.queue.len().saturating_sub(1), f64::INFINITY)
    }

    /// Runs up to `steps`, and stops once they have cost `work`.
    pub fn run(&mut self, steps: usize, work: f64) -> Result<()> {
        let until = self.work() + work;
        let outcome = (0..steps.min(self.queue.len()))
            .try_for_each(|_| if self.work() < until { self.run_step() } else { Ok(()) });
        self.queue.refresh(&self.chain);
        self.growth.shrink_to(self.chain.largest_bond());
        outcome
    }

    fn run_step(&mut self) -> Result<()> {
        self.stay_within_allowance(0.0)?;
        let ((step, next), before) = (self.queue.front(), self.work());
        self.chain.take(step, next)?;
        if let Some(span) = step.span() {
            let bond = self.chain.sites[span].iter().map(|site| site.right).max().unwrap_or(1);
            self.growth.note(step.splits(), self.chain.work - before, bond);
        }
        self.queue.pop_front();
        Ok(())
    }

    /// Queues a step, once there is room for all that it could lead to.
    fn push(&mut self, step: Step) -> Result<()> {
        if self.queue.len() >= MOST_QUEUED {
            self.run(MOST_QUEUED / 2, f64::INFINITY)?;
        }
        loop {
            let change = self.queue.change_by(&step);
            match self.chain.host.require_memory(self.order.len(), change.bytes) {
                Ok(()) => {
                    self.queue.push(change, Arc::new(step));
                    return Ok(());
                }
                Err(error) if self.queue.len() == 0 || self.is_hopeless() => return Err(error),
                // Short runs, so that no step is taken that is dearer than all before it.
                Err(_) => self.run(self.queue.len().div_ceil(4), 1e6 + self.work() / 8.0)?,
            }
        }
    }

    /// Whether the bonds are large, and grow about as fast as their bounds, which do not fit.
    fn is_hopeless(&self) -> bool {
        let (bond, cost) =
            if self.is_wary { (WARY_BOND, WARY_COST) } else { (DOUBTFUL_BOND, DOUBTFUL_COST) };
        self.chain.host.options.backend == Backend::Auto
            && self.chain.largest_bond() >= bond
            && self.growth.last_cost > cost
            && self.growth.bond_after(2 * self.queue.splits()) >= self.queue.largest_bound()
    }

    /// The largest bond that the queued steps are likely to leave.
    fn likely_bond(&self) -> f64 {
        self.growth.bond_after(self.queue.splits()).min(self.queue.largest_bound())
    }

    fn likely_split_cost(&self) -> f64 {
        // A split has twice the bond on each side, but most bonds are well below the largest.
        let side = self.likely_bond().max(2.0);
        split_cost(side, side).max(self.growth.split_cost)
    }

    fn site_of(&self, qubit: Qubit) -> usize {
        self.order.iter().position(|&other| other == qubit).expect("the qubit has joined")
    }
}

impl Cost for Mps {
    fn cost(&self, work: &Workload) -> f64 {
        work.gates * (150.0 + self.likely_bond().powi(2))
            + self.growth.reach.max(2.0) * work.entangling * self.likely_split_cost()
    }

    fn owed(&self) -> f64 {
        self.queue.cost().min(self.queue.splits() as f64 * self.likely_split_cost())
    }

    /// Measurements that go along the chain need no splits, and most go in the order of allocation.
    fn shots_cost(&self, shots: f64) -> f64 {
        let side = self.likely_bond();
        let ranks = self.order.iter().map(|&qubit| self.placement.rank(qubit));
        let is_in_line = ranks.clone().is_sorted() || ranks.rev().is_sorted();
        let moving = if is_in_line { 0.0 } else { 2.0 * split_cost(side, side) };
        let for_each = self.order.len() as f64 * (500.0 + side * side / 2.0 + moving);
        shots.min(power_of_two(self.order.len())) * for_each
    }

    fn listing_cost(&self) -> f64 {
        self.owed() + 4.0 * LISTED_AMPLITUDE * power_of_two(self.order.len())
    }
}
