//! Kernels that do one thing in one pass, with no planning.
//!
//! Each works on a range of blocks. Whoever builds one vouches that the cells hold those blocks
//! and their partners, and that no other thread is given the same range.

use std::ops::Range;

use super::cells::{Block, Cells};
use super::lane_masks::{lanes_meeting, lanes_meeting_all, odd_lanes};
use super::lanes::{Kernel, Lanes, Real};
use super::linear::low_bits;
use super::op::{Action, Mix, Op};
use super::parity_map::Fold;

/// Splits `flips` into a change of block and a shuffle of lanes.
#[inline(always)]
fn split<V: Lanes>(flips: u64) -> (u64, V::Shuffle) {
    (flips & !low_bits(V::BITS), V::exchange(flips as usize % V::COUNT))
}

/// Applies a phase or a mix to a whole state.
pub struct Apply<'a, R> {
    pub cells: Cells<R>,
    pub blocks: u64,
    pub op: &'a Op,
}

impl<R: Real> Kernel<R> for Apply<'_, R> {
    type Output = ();

    #[inline(always)]
    fn run<V: Lanes<Real = R>>(self) {
        match self.op.action {
            Action::Phase([even, odd]) => self.phase(Block::<V>::of(even), Block::of(odd)),
            Action::Mix(mix) if mix.imaginary => self.mix::<V, true>(mix),
            Action::Mix(mix) => self.mix::<V, false>(mix),
            Action::Matrix(_) => unreachable!("a matrix has a kernel of its own"),
        }
    }
}

impl<R: Real> Apply<'_, R> {
    #[inline(always)]
    fn phase<V: Lanes<Real = R>>(self, even: Block<V>, odd: Block<V>) {
        let (conditions, sign) = (&self.op.conditions[..], self.op.sign);
        for block in 0..self.blocks {
            let index = block << V::BITS;
            let active = lanes_meeting_all::<V>(conditions, index);
            if active != 0 {
                let factor = Block::select(odd_lanes::<V>(sign, index), odd, even);
                // SAFETY: See the module.
                unsafe {
                    let old = self.cells.load(index);
                    self.cells.store(index, Block::select(active, old.times(factor), old));
                }
            }
        }
    }

    #[inline(always)]
    fn mix<V: Lanes<Real = R>, const IMAGINARY: bool>(self, mix: Mix) {
        let (conditions, sign) = (&self.op.conditions[..], self.op.sign);
        let (jump, shuffle) = split::<V>(mix.flips);
        let (keep, plus, minus) = (V::of(mix.keep), V::of(mix.cross), V::of(-mix.cross));
        // Each pair of blocks is met once, at the one that lacks the highest bit of the jump.
        let (pairs, upper) = match jump.checked_ilog2() {
            Some(bit) => (self.blocks / 2, !low_bits(bit)),
            None => (self.blocks, 0),
        };
        for pair in 0..pairs {
            let first = (pair << V::BITS) + (pair << V::BITS & upper);
            // SAFETY: See the module.
            let old = unsafe { [self.cells.load::<V>(first), self.cells.load(first ^ jump)] };
            for (index, own, other) in [(first, old[0], old[1]), (first ^ jump, old[1], old[0])] {
                let cross = V::select(odd_lanes::<V>(sign, index), minus, plus);
                let mut new =
                    own.scaled(keep).plus_scaled(other.shuffled(shuffle), cross, IMAGINARY);
                if !conditions.is_empty() {
                    new = Block::select(lanes_meeting_all::<V>(conditions, index), new, own);
                }
                // SAFETY: See the module.
                unsafe { self.cells.store(index, new) };
            }
        }
    }
}

/// The squared norms of `ψ + Pψ` and `ψ - Pψ`, where `P` is the crossing term of a mix.
pub struct Weigh<R> {
    pub cells: Cells<R>,
    pub blocks: Range<u64>,
    pub sign: u64,
    pub pauli: Mix,
}

impl<R: Real> Kernel<R> for Weigh<R> {
    type Output = [f64; 2];

    #[inline(always)]
    fn run<V: Lanes<Real = R>>(self) -> [f64; 2] {
        /// Longer sums in single precision would lose digits.
        const BATCH: u64 = 64;
        let Mix { flips, cross, imaginary, .. } = self.pauli;
        let (jump, shuffle) = split::<V>(flips);
        let (plus, minus) = (V::of(cross), V::of(-cross));
        let mut weights = [0.0; 2];
        for start in self.blocks.clone().step_by(BATCH as usize) {
            let mut sums = [V::of(0.0); 2];
            for block in start..self.blocks.end.min(start + BATCH) {
                let index = block << V::BITS;
                // SAFETY: See the module.
                let (own, other) =
                    unsafe { (self.cells.load(index), self.cells.load(index ^ jump)) };
                let (other, odd) = (other.shuffled(shuffle), odd_lanes::<V>(self.sign, index));
                for (sum, lanes) in sums.iter_mut().zip([odd, !odd]) {
                    let cross = V::select(lanes, minus, plus);
                    *sum = Block::plus_scaled(own, other, cross, imaginary).weigh_into(*sum);
                }
            }
            for (weight, sum) in weights.iter_mut().zip(sums) {
                *weight += sum.to_array()[..V::COUNT].iter().map(|&lane| lane.into()).sum::<f64>();
            }
        }
        weights
    }
}

/// Folds `source` into `target`, which may be its own lower half, and scales it.
pub struct Halve<R> {
    pub source: Cells<R>,
    pub target: Cells<R>,
    pub blocks: Range<u64>,
    pub fold: Fold,
    pub scale: f64,
}

impl<R: Real> Kernel<R> for Halve<R> {
    type Output = ();

    #[inline(always)]
    fn run<V: Lanes<Real = R>>(self) {
        let (jump, shuffle) = split::<V>(self.fold.partner);
        let scale = V::of(self.scale);
        for block in self.blocks {
            let index = block << V::BITS;
            // SAFETY: See the module. The partner lies in the upper half, which is only read.
            unsafe {
                let kept = match lanes_meeting::<V>(self.fold.kept, index) {
                    u16::MAX => self.source.load(index),
                    0 => self.source.load::<V>(index ^ jump).shuffled(shuffle),
                    lanes => {
                        let partner = self.source.load::<V>(index ^ jump).shuffled(shuffle);
                        Block::select(lanes, self.source.load(index), partner)
                    }
                };
                self.target.store(index, kept.scaled(scale));
            }
        }
    }
}
