//! A measurement for a single shot runs only the ops in its light cone.
//!
//! The others stay queued, and later run on half as many amplitudes. A shallow circuit so never
//! has all its qubits in the array at once. Many shots share one run of the whole queue instead.

use super::Dense;
use super::lanes::Real;
use super::linear::{Parity, dot, ones};
use super::op::Op;
use super::queue::Queue;
use super::schedule::light_cone;
use crate::error::Result;
use crate::{Pauli, Qubit};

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

    /// Whether what is owed counts on light cones, and so may yet turn out far dearer.
    pub fn is_priced_by_cones(&self) -> bool {
        self.measured_once.is_some()
    }

    /// What the queue will cost if every qubit is measured, from `first` on.
    pub(super) fn cost_of_cones(&self, first: Qubit) -> f64 {
        let masks = Vec::from_iter(self.expected_masks(first).filter(|&mask| mask != 0));
        let cones = rough_cones(self.queue.ops(), &masks);
        let (stored, mut grown) = (self.map.stored_bits(), self.amplitudes.whole_bits());
        let mut waiting: Cone = cones.iter().fold(Cone::default(), |all, cone| all.with(cone));
        let mut cost = 0.0;
        for (measured, (cone, mask)) in (0..).zip(cones.iter().zip(masks)) {
            let cost_at = |bits: u32, cone: &Cone| {
                let bits = self.share_bits(bits.saturating_sub(measured));
                Queue::weight_of(cone.weight, cone.ops) * Self::gate_cost(bits)
                    + Self::sweep_cost(bits)
            };
            grown = grown.max(bits_for(cone.flips, mask));
            if !self.is_worth_waiting(waiting.weight - cone.weight, grown) {
                return cost + cost_at(stored, &waiting);
            }
            cost += cost_at(grown, cone);
            (waiting.weight, waiting.ops) = (waiting.weight - cone.weight, waiting.ops - cone.ops);
        }
        cost
    }

    /// For ops of this weight, beside a cone that needs so many bits.
    fn is_worth_waiting(&self, weight: usize, bits: u32) -> bool {
        let stays_small = weight > 0 && bits + 2 <= self.map.stored_bits();
        stays_small || weight >= self.amplitudes.executor.tuning.least_waiting.into()
    }

    /// The weights of a qubit's two values, if enough ops can wait. Then some still do.
    pub(super) fn weigh_in_cone(&mut self, qubit: Qubit) -> Result<Option<[f64; 2]>> {
        let one = self.map.condition(qubit, true);
        if one.mask == 0 || self.queue.is_empty() {
            return Ok(None);
        }
        self.amplitudes.catch_up()?;
        let ops = self.queue.ops();
        let cone = light_cone(ops, one.mask);
        let sum = |all: Cone, op| all.with(&Cone::of(op));
        let needed = cone.iter().map(|&place| &ops[place]).fold(Cone::default(), sum);
        let waiting = ops.iter().map(Op::weight).sum::<usize>() - needed.weight;
        let bits = self.amplitudes.whole_bits().max(bits_for(needed.flips, one.mask));
        if !self.is_worth_waiting(waiting, bits) {
            return Ok(None);
        }
        self.observed.last = None;
        if self.is_spread_at(bits) {
            self.run_spread(bits, Some(qubit))?;
            self.make_foldable(self.map.condition(qubit, true).mask)?;
        } else {
            self.queue.run_some(&mut self.amplitudes, bits, cone)?;
        }
        self.weigh_stored(&self.product(&[(Pauli::Z, qubit)])).map(Some)
    }

    /// Takes out a qubit that has just been weighed in its cone.
    pub(super) fn fold_ahead_of_queue(&mut self, qubit: Qubit, kept: Parity) {
        debug_assert!(self.queue.ops().iter().flat_map(Op::flips).all(|&it| !dot(it, kept.mask)));
        let fold = self.map.fold(kept, self.amplitudes.whole_bits());
        self.map.forget(qubit);
        self.queue.follow(fold, &mut self.amplitudes.factor);
        self.amplitudes.fold_later(fold);
    }
}

/// The index bits that it takes to make these flips, and then to fold on the parity under `mask`.
fn bits_for(flips: u64, mask: u64) -> u32 {
    (flips | 1 << mask.trailing_zeros()).ilog2() + 1
}

/// Some ops in sum.
#[derive(Clone, Default)]
struct Cone {
    ops: usize,
    weight: usize,
    flips: u64,
}

impl Cone {
    fn of(op: &Op) -> Self {
        Self { ops: 1, weight: op.weight(), flips: op.flips().iter().fold(0, |all, it| all | it) }
    }

    fn with(self, other: &Self) -> Self {
        let Self { ops, weight, flips } = other;
        Self { ops: self.ops + ops, weight: self.weight + weight, flips: self.flips | flips }
    }
}

/// The ops that each measurement in turn would run, and last those that none would. To find them
/// in one pass, it takes two ops to commute only if neither flips an index bit that the other reads.
fn rough_cones(ops: &[Op], masks: &[u64]) -> Vec<Cone> {
    let note = |firsts: &mut [usize; 64], bits, measurement: usize| {
        ones(bits).for_each(|bit| firsts[bit] = firsts[bit].min(measurement));
    };
    // By index bit: the first measurement that needs it to be read, or flipped, after this op.
    let (mut read, mut flipped) = ([masks.len(); 64], [masks.len(); 64]);
    masks.iter().zip(0..).for_each(|(&mask, measurement)| note(&mut read, mask, measurement));
    let mut cones = vec![Cone::default(); masks.len() + 1];
    for op in ops.iter().rev() {
        let (own, reads) = (Cone::of(op), op.reads().fold(0, |all, mask| all | mask));
        let needs = ones(own.flips).map(|bit| read[bit]).chain(ones(reads).map(|bit| flipped[bit]));
        let first = needs.min().unwrap_or(masks.len());
        note(&mut read, reads, first);
        note(&mut flipped, own.flips, first);
        cones[first] = own.with(&cones[first]);
    }
    cones
}
