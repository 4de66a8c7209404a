//! Steps that wait, with bounds on the bonds that they can lead to.
//!
//! The bounds say what the steps may cost, and that there is room for them. They are far too high
//! for a state whose entanglement cancels, so they start afresh from the real bonds as steps run.

use std::collections::VecDeque;
use std::sync::Arc;

use smallvec::SmallVec;

use super::chain::Chain;
use super::step::{Block, Step};
use super::tensor::split_cost;
use crate::cost::power_of_two;

/// A split holds this many copies of its matrix.
const COPIES: f64 = 6.0;
const ENTRY_BYTES: f64 = 16.0;

#[derive(Clone, Default)]
pub(super) struct Queue {
    /// Forks share them.
    steps: VecDeque<Arc<Step>>,
    splits: usize,
    /// After the last step, from the left end to the right one. Empty if they must be found again,
    /// which is left to the next gate so that a run of measurements never pays for it.
    bounds: Vec<f64>,
    /// The entries of all sites under those bounds.
    entries: f64,
    /// Of all bounds since they were last found.
    largest: f64,
    cost: f64,
    /// Takes back the last step.
    undoing: Change,
    most_bond: f64,
}

/// What a step would do to the bounds from `first` on.
#[derive(Clone, Default)]
pub(super) struct Change {
    first: usize,
    bounds: SmallVec<[f64; 4]>,
    cost: f64,
    /// The most that the state takes during and after the step.
    pub bytes: f64,
}

impl Queue {
    pub fn new(chain: &Chain) -> Self {
        let mut queue = Self { most_bond: chain.most_bond() as f64, ..Self::default() };
        queue.refresh(chain);
        queue
    }

    pub fn len(&self) -> usize {
        self.steps.len()
    }

    pub fn splits(&self) -> usize {
        self.splits
    }

    /// What the steps cost at most.
    pub fn cost(&self) -> f64 {
        self.cost
    }

    pub fn largest_bound(&self) -> f64 {
        self.largest
    }

    /// Works out the bounds again from the real bonds.
    pub fn refresh(&mut self, chain: &Chain) {
        self.bounds.clear();
        self.bounds.extend(chain.bonds().map(|bond| bond as f64));
        (self.entries, self.largest) = (entries(&self.bounds), chain.largest_bond() as f64);
        (self.cost, self.splits) = (0.0, 0);
        for step in std::mem::take(&mut self.steps) {
            self.push(self.change_by(&step), step);
        }
    }

    /// Call when the chain changes behind an empty queue.
    pub fn outdate(&mut self) {
        self.bounds.clear();
    }

    pub fn make_current(&mut self, chain: &Chain) {
        if self.bounds.is_empty() {
            self.refresh(chain);
        }
    }

    /// Follows a site that was added to the chain's right end, with bonds of 1.
    pub fn append_site(&mut self) {
        self.bounds.push(1.0);
        self.entries += 2.0;
    }

    /// Whether the bond to the left of a site is sure to be 1.
    pub fn is_cut_before(&self, site: usize) -> bool {
        self.bounds[site] == 1.0
    }

    pub fn is_unentangled(&self, site: usize) -> bool {
        self.is_cut_before(site) && self.is_cut_before(site + 1)
    }

    /// The first step, and the first site of the next one that splits, if that comes soon.
    pub fn front(&self) -> (&Step, Option<usize>) {
        let next = self.steps.iter().skip(1).take(8).find_map(|step| step.span());
        (&self.steps[0], next.map(|span| span.start))
    }

    /// The bounds stay those of before, until they are refreshed.
    pub fn pop_front(&mut self) {
        self.splits -= self.steps.pop_front().map_or(0, |step| step.splits());
    }

    /// The first site of the last step, if that is a block of two that can be taken back.
    pub fn last_pair(&self) -> Option<usize> {
        match **self.steps.back()? {
            Step::Block(Block { first, width: 2, .. }) if self.undoing.cost < 0.0 => Some(first),
            _ => None,
        }
    }

    pub fn change_by(&self, step: &Step) -> Change {
        let (first, cost, room);
        let mut new: SmallVec<[f64; 4]>;
        match step {
            &Step::Turn { site, .. } => {
                let size = entries(&self.bounds[site..site + 2]);
                (first, new, cost, room) = (site, SmallVec::new(), 50.0 + 2.0 * size, size);
            }
            &Step::Move { from, to } => {
                (first, cost, room) = (from.min(to), 100.0, 0.0);
                new = self.bounds[first..from.max(to) + 2].into();
                new.remove(from - first);
                new.insert(to - first, new[to - first]);
            }
            Step::Block(block) => {
                first = block.first;
                new = self.bounds[first..=first + block.width].into();
                let (left, right) = (new[0], new[block.width]);
                let most = self.most_bond.min(new[1] * block.growth as f64);
                let mut splits = 0.0;
                for (at, bound) in new.iter_mut().enumerate().take(block.width).skip(1) {
                    let sides = [left * power_of_two(at), right * power_of_two(block.width - at)];
                    *bound = most.min(sides[0]).min(sides[1]);
                    splits += split_cost(sides[0], sides[1]);
                }
                (cost, room) = (splits, COPIES * left * right * power_of_two(block.width));
            }
            Step::Sum { first: start, terms } => {
                first = *start;
                new = self.bounds[first..=first + terms[0].len()].into();
                let inner = 1..new.len() - 1;
                new[inner.clone()].iter_mut().for_each(|bound| *bound *= terms.len() as f64);
                cost = new.windows(2).map(|it| 2.0 * split_cost(2.0 * it[0], it[1])).sum();
                let largest = new.windows(2).map(entries).fold(0.0, f64::max);
                room = entries(&new) + COPIES * largest;
                inner.clone().for_each(|at| new[at] = new[at].min(2.0 * new[at - 1]));
                inner.rev().for_each(|at| new[at] = new[at].min(2.0 * new[at + 1]));
                new.iter_mut().for_each(|bound| *bound = bound.min(self.most_bond));
            }
        }
        let growth = entries(&new) - entries(&self.bounds[first..first + new.len()]);
        let bytes = ENTRY_BYTES * (self.entries + growth.max(0.0) + room);
        Change { first, bounds: new, cost, bytes }
    }

    pub fn push(&mut self, change: Change, step: Arc<Step>) {
        self.splits += step.splits();
        self.steps.push_back(step);
        self.largest = change.bounds.iter().copied().fold(self.largest, f64::max);
        self.undoing = self.commit(change);
    }

    /// Takes back the step that [`last_pair`](Self::last_pair) has found.
    pub fn pop_back(&mut self) -> Arc<Step> {
        let undoing = std::mem::take(&mut self.undoing);
        self.commit(undoing);
        self.splits -= 1;
        self.steps.pop_back().expect("there is a last pair")
    }

    /// Returns the change that takes it back.
    fn commit(&mut self, mut change: Change) -> Change {
        let old = &mut self.bounds[change.first..][..change.bounds.len()];
        self.entries += entries(&change.bounds) - entries(old);
        old.swap_with_slice(&mut change.bounds);
        self.cost += change.cost;
        Change { cost: -change.cost, ..change }
    }
}

/// Those of the sites between these bonds.
fn entries(bonds: &[f64]) -> f64 {
    bonds.windows(2).map(|bonds| 2.0 * bonds[0] * bonds[1]).sum()
}
