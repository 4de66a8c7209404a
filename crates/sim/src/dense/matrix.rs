//! The kernel for a matrix on two qubits, which takes a pass of its own over a tile.
//!
//! A complex product takes three real ones, not four: with `s = m.re * (x.re + x.im)`, its parts
//! are `s - (m.re + m.im) * x.im` and `s + (m.im - m.re) * x.re`. So an amplitude costs 12
//! multiply-adds.

use num_complex::Complex64;

use super::cells::{Block, Cells};
use super::lane_masks::lanes_meeting;
use super::lanes::{Kernel, Lanes, Real, Width};
use super::linear::{Coset, Parity, Subspace, dot, low_bits};
use super::op::PairMatrix;
use super::tile::{Addresses, Lookahead, Place};

/// A matrix, with its columns in the order in which the kernel loads them.
pub struct MatrixStep {
    ones: [Parity; 2],
    /// The flips that lead from an amplitude to each of the four that it mixes with.
    flips: [u64; 4],
    /// By the qubits' values at the first of those, then by row and by column.
    entries: [[[Complex64; 4]; 4]; 4],
    /// How many blocks hold the four. The others are shuffles of these.
    blocks: usize,
    /// So many groups in a row have the same values of the qubits in each lane.
    steady_groups: u64,
}

impl MatrixStep {
    /// Also cuts a tile that spans the flips into groups of blocks.
    pub fn new(matrix: &PairMatrix, tile: &Subspace, lane_bits: u32) -> (Self, Addresses) {
        let ([a, b], lanes) = (matrix.flips, low_bits(lane_bits));
        let mut changes = [(b, 1), (a, 2), (a ^ b, 3)];
        changes.sort_by_key(|&(flips, _)| (flips & !lanes == 0, flips & lanes != 0));
        let leaving = changes.iter().filter(|&&(flips, _)| flips & !lanes != 0).count();
        let (first, second) = (changes[0], changes[if leaving == 2 { 2 } else { 1 }]);
        let flips = [0, first.0, second.0, first.0 ^ second.0];
        let order = [0, first.1, second.1, first.1 ^ second.1];
        let entries = [0, 1, 2, 3].map(|value| {
            order.map(|row| order.map(|column| matrix.entries[value ^ row][value ^ column]))
        });

        // The directions that change the qubits' values go last, and there are at most two.
        let values = |index| matrix.ones.map(|one| dot(one.mask, index));
        let jumps = flips.map(|flips| flips & !lanes);
        let (mut spanned, mut offsets) = (Subspace::of_low_bits(lane_bits), jumps.to_vec());
        jumps.iter().for_each(|&jump| _ = spanned.insert(jump));
        let (mut steady, mut changing) = (Vec::new(), Vec::new());
        for direction in tile.basis().filter(|&vector| spanned.insert(vector).is_some()) {
            match offsets.iter().find(|&&offset| values(offset) == values(direction)) {
                Some(offset) => steady.push(direction ^ offset),
                None => {
                    offsets.extend(offsets.clone().into_iter().map(|offset| offset ^ direction));
                    changing.push(direction);
                }
            }
        }
        let (blocks, steady_groups) = (4 / (4 - leaving), 1 << steady.len());
        let groups = Coset::new(0, steady.into_iter().chain(changing));
        let registers = std::array::from_fn(|register| jumps[register % 4]);
        let step = Self { ones: matrix.ones, flips, entries, blocks, steady_groups };
        (step, Addresses { groups, registers })
    }

    /// The three factors of each entry, for the lanes of the block at `index`.
    #[inline(always)]
    fn factors<V: Lanes, const BLOCKS: usize>(&self, index: u64) -> [[[V; 3]; 4]; BLOCKS] {
        let high = lanes_meeting::<V>(self.ones[0], index);
        let low = lanes_meeting::<V>(self.ones[1], index);
        let mut factors = [[[V::of(0.0); 3]; 4]; BLOCKS];
        for (row, factors) in factors.iter_mut().enumerate() {
            for (column, factors) in factors.iter_mut().enumerate() {
                let mut by_value = [[V::of(0.0); 3]; 4];
                for (parts, entries) in by_value.iter_mut().zip(&self.entries) {
                    let Complex64 { re, im } = entries[row][column];
                    *parts = [V::of(re), V::of(re + im), V::of(im - re)];
                }
                for (part, factor) in factors.iter_mut().enumerate() {
                    let upper = V::select(low, by_value[3][part], by_value[2][part]);
                    let lower = V::select(low, by_value[1][part], by_value[0][part]);
                    *factor = V::select(high, upper, lower);
                }
            }
        }
        factors
    }
}

/// Multiplies a state of `bits` that no other thread touches, and which holds the matrix's flips.
#[inline(never)]
pub fn multiply_all<R: Real>(width: Width, cells: Cells<R>, bits: u32, matrix: &PairMatrix) {
    let (step, addresses) =
        &MatrixStep::new(matrix, &Subspace::of_low_bits(bits), width.lane_bits::<R>());
    let (home, lookahead) =
        (Place { cells, origin: 0, addresses, is_streamed: false }, &mut Lookahead::default());
    R::dispatch(width, Multiply { step, home, source: home, target: home, lookahead });
}

/// One product over one tile. Whoever builds it vouches that no other thread touches the tile,
/// and that the addresses are those that were made with the step.
pub struct Multiply<'a, 'b, R> {
    pub step: &'a MatrixStep,
    /// Where the tile lies in the state, which tells the qubits' values.
    pub home: Place<'a, R>,
    pub source: Place<'a, R>,
    pub target: Place<'a, R>,
    pub lookahead: &'a mut Lookahead<'b>,
}

impl<R: Real> Kernel<R> for Multiply<'_, '_, R> {
    type Output = ();

    #[inline(always)]
    fn run<V: Lanes<Real = R>>(self) {
        let MatrixStep { flips, blocks, .. } = *self.step;
        match (blocks, flips[..blocks].iter().any(|flips| flips & low_bits(V::BITS) != 0)) {
            (4, false) => self.over_blocks::<V, 4, false>(),
            (4, true) => self.over_blocks::<V, 4, true>(),
            (2, false) => self.over_blocks::<V, 2, false>(),
            (2, true) => self.over_blocks::<V, 2, true>(),
            _ => self.over_blocks::<V, 1, false>(),
        }
    }
}

impl<R: Real> Multiply<'_, '_, R> {
    /// `SHUFFLES` says whether partners in different blocks may be in different lanes too.
    #[inline(always)]
    fn over_blocks<V: Lanes<Real = R>, const BLOCKS: usize, const SHUFFLES: bool>(self) {
        let Self { step, home, source, target, lookahead } = self;
        let (mut from, mut to, mut ahead) = (source.origin, target.origin, *lookahead);
        let reads = source.addresses.registers;
        let read_carries = source.addresses.groups.carries();
        let write_carries = target.addresses.groups.carries();
        let mut shuffles = [V::exchange(0); 4];
        for (shuffle, flips) in shuffles.iter_mut().zip(step.flips) {
            *shuffle = V::exchange(flips as usize % V::COUNT);
        }
        let groups = &home.addresses.groups;
        for first in (0..groups.len()).step_by(step.steady_groups as usize) {
            let factors = step.factors::<V, BLOCKS>(home.origin ^ groups.at(first));
            for count in first..first + step.steady_groups {
                ahead.advance();
                let mut old = [Block { re: V::of(0.0), im: V::of(0.0) }; 4];
                for (column, block) in old.iter_mut().enumerate() {
                    // SAFETY: See `Multiply`.
                    *block = unsafe { source.cells.load(from ^ reads[column % BLOCKS]) };
                    if column >= BLOCKS || SHUFFLES && column > 0 {
                        *block = block.shuffled(shuffles[column]);
                    }
                }
                let mut new = [old[0]; BLOCKS];
                for (row, block) in new.iter_mut().enumerate() {
                    *block = row_times(&factors[row], &old);
                    if SHUFFLES && row > 0 {
                        *block = block.shuffled(shuffles[row]);
                    }
                }
                // SAFETY: See `Multiply`.
                unsafe { target.store(to, &new) };
                from ^= read_carries[count.trailing_ones() as usize];
                to ^= write_carries[count.trailing_ones() as usize];
            }
        }
        *lookahead = ahead;
    }
}

#[inline(always)]
fn row_times<V: Lanes>(row: &[[V; 3]; 4], column: &[Block<V>; 4]) -> Block<V> {
    let mut shared = row[0][0].times(column[0].re.plus(column[0].im));
    for (factors, block) in row.iter().zip(column).skip(1) {
        shared = shared.plus_product(factors[0], block.re.plus(block.im));
    }
    let (mut re, mut im) = (shared, shared);
    for (factors, block) in row.iter().zip(column) {
        re = re.minus_product(factors[1], block.im);
        im = im.plus_product(factors[2], block.re);
    }
    Block { re, im }
}

#[cfg(test)]
mod tests {
    use std::array::from_fn;
    use std::sync::Arc;

    use rand::prelude::*;

    use super::super::amplitudes::Amplitudes;
    use super::super::executor::Executor;
    use super::super::op::{Action, Op};
    use super::super::tuning::Tuning;
    use super::*;
    use crate::Options;
    use crate::testing::{distance, host};

    /// Every pair of flips, and so every way to lie among the lanes and the blocks.
    fn check<R: Real>(width: Width, tolerance: f64) {
        let (mut random, bits) = (StdRng::seed_from_u64(1), width.lane_bits::<R>() + 2);
        let tuning = Tuning { width, ..Tuning::new::<R>() };
        let executor = Executor { host: host(Options::default()), tuning };
        for flips in (1..1 << bits).flat_map(|a| (1..a).map(move |b| [a, b])) {
            let ones = [[true, false], [false, true]].map(|changes| {
                let mut masks = std::iter::repeat_with(|| random.random_range(0..1 << bits));
                let mask = masks.find(|&mask| flips.map(|it| dot(mask, it)) == changes).unwrap();
                Parity { mask, odd: random.random() }
            });
            let mut number = || Complex64::new(random.random(), random.random::<f64>() - 0.5);
            let entries = from_fn(|_| from_fn(|_| number()));
            let old = Vec::from_iter((0..1 << bits).map(|_| number()));
            let expected = Vec::from_iter((0..1 << bits).map(|index| {
                let value =
                    |at| 2 * usize::from(ones[0].holds(at)) + usize::from(ones[1].holds(at));
                let partners = [0, flips[0], flips[1], flips[0] ^ flips[1]].map(|it| index ^ it);
                let row: [Complex64; 4] = entries[value(index)];
                partners.map(|at| row[value(at)] * old[at as usize]).into_iter().sum()
            }));

            let mut state = Amplitudes::<R>::zeroed(executor.clone(), bits).unwrap();
            old.iter().zip(0..).for_each(|(&value, index)| state.set(index, value));
            let action = Action::Matrix(Arc::new(PairMatrix { flips, ones, entries }));
            state.apply(&Op { conditions: Default::default(), sign: 0, action }, bits).unwrap();
            let new = Vec::from_iter((0..1 << bits).map(|index| state.get(index)));
            assert!(distance(&new, &expected) < tolerance, "{width:?}, {flips:?}, {ones:?}");
        }
    }

    #[test]
    fn a_product_matches_the_scalar_formula_at_every_width() {
        for width in Width::available().into_iter().chain([Width::EMULATED]) {
            check::<f64>(width, 1e-13);
            check::<f32>(width, 1e-5);
        }
    }
}
