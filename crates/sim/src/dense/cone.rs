//! A measurement for a single shot runs only the ops in its light cone.
//!
//! The others stay queued, and later run on half as many amplitudes. A shallow circuit so never
//! has all its qubits in the array at once. Many shots share one run of the whole queue instead.

use num_complex::Complex64;

use super::Dense;
use super::lanes::Real;
use super::linear::{Parity, ones};
use super::op::Mix;
use super::queue::Queue;
use super::schedule::light_cone;
use crate::Qubit;
use crate::error::Result;

/// The turn of an op that no measurement needs.
const LAST: usize = 64;

impl<R: Real> Dense<R> {
    /// Says which qubit is about to be measured in the Z basis for a single shot, if any.
    #[inline]
    pub fn expect_one_shot(&mut self, qubit: Option<Qubit>) {
        let is_large = self.map.stored_bits() >= self.amplitudes.executor.tuning.cone_bits.into();
        self.measured_once = qubit.filter(|_| is_large && !self.queue.has_projection);
        if self.measured_once.is_some() {
            self.finish_fusion();
        }
    }

    /// What the queue will cost if every qubit is measured, from `first` on. To be quick, it takes
    /// two ops to commute only if neither flips an index bit that the other reads.
    pub(super) fn cost_of_cones(&self, first: Qubit) -> f64 {
        // By index bit: the earliest measurement that needs a later op which reads or flips it.
        let (mut read, mut flipped) = ([LAST; 64], [LAST; 64]);
        let lower = |turns: &mut [usize; 64], mask, turn: usize| {
            ones(mask).for_each(|bit| turns[bit] = turns[bit].min(turn));
        };
        let masks = self.expected_masks(first).filter(|&mask| mask != 0);
        masks.enumerate().for_each(|(turn, mask)| lower(&mut read, mask, turn));
        // By measurement: the weight of the ops that it runs, and the bits that they flip.
        let mut cones = [(0.0, 0); LAST + 1];
        for op in self.queue.ops().iter().rev() {
            let flips = op.flips().iter().fold(0, |all, flips| all | flips);
            let reads = op.reads().fold(0, |all, mask| all | mask);
            let turns = ones(flips).map(|bit| read[bit]).chain(ones(reads).map(|bit| flipped[bit]));
            let turn = turns.min().unwrap_or(LAST);
            lower(&mut read, reads, turn);
            lower(&mut flipped, flips, turn);
            cones[turn] = (cones[turn].0 + Queue::weight_of(op.weight(), 1), cones[turn].1 | flips);
        }
        let mut grown = self.amplitudes.bits() as usize;
        let cost = |(turn, &(weight, flips)): (usize, &(f64, u64))| {
            grown = grown.max(flips.checked_ilog2().map_or(0, |top| top as usize + 1));
            let bits = grown.saturating_sub(turn);
            weight * Self::gate_cost(bits) + if weight > 0.0 { Self::sweep_cost(bits) } else { 0.0 }
        };
        cones.iter().enumerate().map(cost).sum()
    }

    /// The weights of a qubit's two values, if enough ops can wait. Then some still do.
    pub(super) fn weigh_in_cone(&mut self, qubit: Qubit) -> Result<Option<[f64; 2]>> {
        let (one, tuning) = (self.map.condition(qubit, true), self.amplitudes.executor.tuning);
        if one.mask == 0 || self.queue.is_empty() {
            return Ok(None);
        }
        self.amplitudes.catch_up()?;
        let ops = self.queue.ops();
        let cone = light_cone(ops, one.mask);
        let flips = cone.iter().flat_map(|&place| ops[place].flips());
        let reached = flips.fold(1 << one.mask.trailing_zeros(), |all, flips| all | flips);
        let bits = self.amplitudes.bits().max(reached.ilog2() + 1);
        let waiting = ops.iter().map(|op| op.weight()).sum::<usize>()
            - cone.iter().map(|&place| ops[place].weight()).sum::<usize>();
        let stays_small = waiting > 0 && bits + 2 <= self.map.stored_bits();
        if !stays_small && waiting < tuning.least_waiting.into() {
            return Ok(None);
        }
        self.observed.last = None;
        self.queue.run_some(&mut self.amplitudes, bits, cone)?;
        let identity = Mix::new(0, Complex64::ZERO, Complex64::ONE).expect("1 is real");
        let [even, odd] = self.amplitudes.weigh(one.mask, identity)?;
        Ok(Some(if one.odd { [even, odd] } else { [odd, even] }))
    }

    /// Takes out a qubit that has just been weighed in its cone.
    pub(super) fn fold_ahead_of_queue(&mut self, qubit: Qubit, kept: Parity) {
        let fold = self.map.fold(kept, self.amplitudes.bits());
        self.map.forget(qubit);
        self.queue.follow(fold, &mut self.amplitudes.factor);
        self.amplitudes.fold_later(fold);
    }
}
