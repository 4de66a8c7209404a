//! A summary of a large state, from which many measurements are answered with no further pass.

use std::ops::Range;

use smallvec::SmallVec;

use super::amplitudes::Amplitudes;
use super::cells::Cells;
use super::lanes::{Kernel, Lanes, Real};
use super::linear::{Coset, Parity, Subspace, low_bits, ones};
use crate::error::Result;

/// Each weight sums about this many bits' worth of amplitudes, which keeps the summary small.
const SUMMED_BITS: u32 = 7;

/// The most low bits that are kept apart: enough to read memory in long runs.
const MAX_RUN_BITS: u32 = 9;

/// The stored state's squared norm for each joint value of some parities of the index.
pub struct Marginal {
    parities: Subspace,
    /// Bit `i` of an index is the value of the `i`th basis vector of `parities`.
    weights: Vec<f64>,
}

impl Marginal {
    /// Covers as many of the `wanted` masks as there is room for, from the first on.
    pub fn new<R: Real>(state: &Amplitudes<R>, wanted: impl Iterator<Item = u64>) -> Result<Self> {
        let bits = state.bits();
        let run_bits = bits.saturating_sub(SUMMED_BITS + 5).clamp(state.lane_bits(), MAX_RUN_BITS);
        let rank = bits.saturating_sub(SUMMED_BITS).max(run_bits + 1).min(bits);
        let mut parities = Subspace::of_low_bits(run_bits);
        parities.fill(rank, wanted.chain((0..bits).map(|bit| 1 << bit)));
        let even = |mask| Parity { mask, odd: false };
        let summed = Coset::solving(parities.basis().map(even), bits).expect("0 is even");
        // Direction `i` changes parity `i` alone, and so leads to the next row of weights.
        let directions = ones(parities.pivots()).skip(run_bits as usize).map(|pivot| {
            let fix = |index, mask: u64| {
                index
                    ^ u64::from(even(mask).holds(index) == (mask.ilog2() as usize == pivot))
                        << mask.ilog2()
            };
            parities.basis().fold(0, fix)
        });
        let rows = Coset::new(0, directions);
        let (width, cells) = (state.executor.tuning.width, state.cells());
        let mut weights = Vec::with_capacity(1 << rank);
        let sum =
            |part| R::dispatch(width, Sum { cells, run_bits, rows: &rows, summed: &summed, part });
        state.executor.map_parts(bits, rows.len(), sum, |part| weights.extend(part))?;
        Ok(Self { parities, weights })
    }

    pub fn covers(&self, mask: u64) -> bool {
        self.parities.contains(mask)
    }

    /// The weights of the indices that meet `given` and are even, then odd, under `mask`.
    /// All the masks are covered.
    pub fn weigh(&self, given: impl Iterator<Item = Parity>, mask: u64) -> [f64; 2] {
        let mask = self.parities.coordinates(mask);
        let given = given.map(|p| Parity { mask: self.parities.coordinates(p.mask), ..p });
        let given = SmallVec::<[_; 32]>::from_iter(given);
        [false, true].map(|odd| {
            let conditions = given.iter().copied().chain([Parity { mask, odd }]);
            let entries = Coset::solving(conditions, self.parities.rank());
            entries.map_or(0.0, |entries| entries.points().map(|i| self.weights[i as usize]).sum())
        })
    }
}

/// For each of some rows, adds up the runs of squared magnitudes that start at `row + summed`.
struct Sum<'a, R> {
    cells: Cells<R>,
    run_bits: u32,
    rows: &'a Coset,
    summed: &'a Coset,
    part: Range<u64>,
}

impl<R: Real> Kernel<R> for Sum<'_, R> {
    type Output = Vec<f64>;

    #[inline(always)]
    fn run<V: Lanes<Real = R>>(self) -> Vec<f64> {
        let mut weights = Vec::with_capacity(self.part.clone().count() << self.run_bits);
        let mut sums = vec![V::of(0.0); 1 << (self.run_bits - V::BITS)];
        for row in self.rows.walk(self.part) {
            for start in self.summed.points() {
                debug_assert_eq!((row ^ start) & low_bits(self.run_bits), 0);
                for (block, sum) in sums.iter_mut().enumerate() {
                    // SAFETY: The cosets lie in the state, which nothing is writing to.
                    let block = unsafe { self.cells.load(row ^ start ^ (block as u64) << V::BITS) };
                    *sum = block.weigh_into(*sum);
                }
            }
            for sum in &mut sums {
                weights.extend(sum.to_array()[..V::COUNT].iter().map(|&lane| lane.into()));
                *sum = V::of(0.0);
            }
        }
        weights
    }
}
