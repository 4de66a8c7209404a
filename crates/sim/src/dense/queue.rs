//! Holds ops until something looks at the state, and then runs them in few sweeps.

use num_complex::Complex64;

use super::amplitudes::Amplitudes;
use super::lanes::Real;
use super::linear::{Parity, Transvection};
use super::op::Op;
use super::parity_map::Fold;
use super::plan::Planner;
use super::schedule::{remove, runnable};
use super::step::REGISTER_BITS;
use crate::error::Result;

/// How far back a new op looks for one to merge with.
const MERGE_DISTANCE: usize = 64;

/// Fewer mixes than this are not worth a sweep of their own before the state grows.
const LEAST_EARLY_MIXES: usize = 6;

/// Progress counts this many steps for each op, so that it moves during a sweep.
const PROGRESS_PER_OP: u64 = 256;

#[derive(Clone, Default)]
pub struct Queue {
    ops: Vec<Op>,
    /// About the sum of their weights.
    mixes: u32,
    /// Whether one may not be unitary, and so bear on qubits that it does not touch.
    pub has_projection: bool,
}

impl Queue {
    pub fn is_empty(&self) -> bool {
        self.ops.is_empty()
    }

    pub fn len(&self) -> usize {
        self.ops.len()
    }

    /// As a number of mixes. Most phases merge into a few tables.
    pub fn weight(&self) -> f64 {
        Self::weight_of(self.mixes as usize, self.ops.len())
    }

    /// The same for so many `ops`, whose own weights add up to `mixes`.
    pub fn weight_of(mixes: usize, ops: usize) -> f64 {
        0.85 * mixes as f64 + 0.15 * ops as f64
    }

    pub fn ops(&self) -> &[Op] {
        &self.ops
    }

    /// Ops that cancel leave a number, which goes into `factor`.
    pub fn push(&mut self, op: Op, factor: &mut Complex64) {
        for (place, earlier) in self.ops.iter_mut().enumerate().rev().take(MERGE_DISTANCE) {
            if let Some(action) = earlier.merged_with(&op) {
                earlier.action = action;
                if let Some(left) = earlier.as_factor() {
                    *factor *= left;
                    self.mixes -= (op.weight() as u32).min(self.mixes);
                    self.ops.remove(place);
                }
                return;
            }
            if op.is_disturbed_by(earlier) || earlier.is_disturbed_by(&op) {
                break;
            }
        }
        self.mixes += op.weight() as u32;
        self.ops.push(op);
    }

    /// Runs every op, and leaves the state with `bits`. If that fails, the queue keeps just the
    /// ops that the state has not taken over.
    pub fn run<R: Real>(&mut self, state: &mut Amplitudes<R>, bits: u32) -> Result<()> {
        self.run_some(state, bits, (0..self.ops.len()).collect())
    }

    /// The same for the ops at `places`, which wait for no other.
    pub fn run_some<R: Real>(
        &mut self,
        state: &mut Amplitudes<R>,
        bits: u32,
        mut places: Vec<usize>,
    ) -> Result<()> {
        let mut pending = places.clone();
        let outcome = run_stages(state, bits, &self.ops, &mut pending);
        remove(&mut places, &pending);
        self.forget(places);
        outcome
    }

    /// The same on one rank's share, which keeps its size. Their flips are all local.
    pub fn run_on_share<R: Real>(
        &mut self,
        state: &mut Amplitudes<R>,
        mut places: Vec<usize>,
    ) -> Result<()> {
        let share = state.share();
        let ops = Vec::from_iter(places.iter().map(|&place| share.op(&self.ops[place])));
        let mut pending = Vec::from_iter(0..ops.len());
        let outcome = run_stage(state, state.bits(), &ops, &mut pending, 0);
        pending.iter_mut().for_each(|at| *at = places[*at]);
        remove(&mut places, &pending);
        self.forget(places);
        outcome
    }

    fn forget(&mut self, places: Vec<usize>) {
        let (mut done, mut all) = (places.into_iter().peekable(), 0..);
        self.ops.retain(|_| all.next().is_some_and(|place| done.next_if_eq(&place).is_none()));
        self.mixes = self.ops.iter().map(|op| op.weight() as u32).sum();
        self.has_projection &= !self.ops.is_empty();
    }

    /// Restates the ops for amplitudes that have moved.
    pub fn renumber(&mut self, step: Transvection) {
        for op in &mut self.ops {
            op.restate(|it| Parity { mask: step.reads(it.mask), ..it }, |it| step.flips(it));
            op.conditions.sort_unstable();
        }
    }

    /// Restates the ops for the state that a fold will leave. None changes the parity that it keeps.
    pub fn follow(&mut self, fold: Fold, factor: &mut Complex64) {
        self.ops.retain_mut(|op| {
            op.follow(fold) && op.as_factor().inspect(|&left| *factor *= left).is_none()
        });
    }
}

/// Whether the ops at `places` gain from running by themselves, if they could also wait.
pub fn are_worth_a_sweep(ops: &[Op], places: &[usize]) -> bool {
    places.iter().map(|&place| ops[place].weight()).sum::<usize>() >= LEAST_EARLY_MIXES
}

/// Takes ops out of `pending`, which stays in order. The state grows as late as it can: each op
/// that runs before a bit is needed runs on half as many amplitudes.
fn run_stages<R: Real>(
    state: &mut Amplitudes<R>,
    bits: u32,
    ops: &[Op],
    pending: &mut Vec<usize>,
) -> Result<()> {
    for stage in state.bits()..bits {
        let mut early = runnable(ops, pending, |op| op.fits(stage));
        // A sweep for a few ops costs more than it saves, unless the state is still far smaller.
        if are_worth_a_sweep(ops, &early) || !early.is_empty() && stage + 4 == bits {
            remove(pending, &early);
            run_stage(state, stage, ops, &mut early, pending.len()).inspect_err(|_| {
                pending.append(&mut early);
                pending.sort_unstable();
            })?;
        }
    }
    run_stage(state, bits, ops, pending, 0)
}

/// Runs the `pending` ops on a state of `bits`, and takes them out. `later` more will follow.
fn run_stage<R: Real>(
    state: &mut Amplitudes<R>,
    bits: u32,
    ops: &[Op],
    pending: &mut Vec<usize>,
    later: usize,
) -> Result<()> {
    state.own(bits)?;
    let (executor, lane_bits) = (state.executor.clone(), state.lane_bits());
    if executor.is_small(bits) || bits < lane_bits + REGISTER_BITS {
        // None of these fails, since the state already has its memory.
        return pending.drain(..).try_for_each(|place| state.apply(&ops[place], bits));
    }
    let total = ops.len() as u64 * PROGRESS_PER_OP;
    let progress = |pending: &[usize]| total - (pending.len() + later) as u64 * PROGRESS_PER_OP;
    while !pending.is_empty() {
        let before = progress(pending);
        let (tuning, factor) = (executor.tuning, &mut state.factor);
        let sweep = Planner { ops, tuning, bits, lane_bits, factor }.sweep::<R>(pending);
        let (share, tiles) = (progress(pending) - before, sweep.tiles.len());
        let checkpoint = |done| executor.host.checkpoint(before + share * done / tiles, total);
        state.run(sweep.into_job(bits, tuning), &checkpoint)?;
    }
    Ok(())
}
