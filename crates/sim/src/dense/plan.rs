//! Plans a sweep: one trip through memory, in which several passes go over each tile. A pass has
//! one matrix, or else any number of mixes and phases.
//!
//! # Example
//!
//! Take five qubits, of which qubit `i` is index bit `i`, vectors of one lane, and tiles of 16
//! amplitudes in runs of 2. With sin θ = 0.6, the gates are Ry(2θ) on qubit 4, Z on qubit 4 under
//! the control of qubit 3, and exp(iθ X₁Z₂). They are queued as three [ops](super::op):
//!
//! ```text
//! mix    flips 10000, keep 0.8, cross -0.6, sign 10000
//! phase  even 1, odd -1, sign 10000, if 01000 is odd
//! mix    flips 00010, keep 0.8, cross 0.6i, sign 00100
//! ```
//!
//! A mix pairs each index with the one that differs by its flips, so a tile must span both flips.
//! It also spans bit 0, for the runs, and bit 2 fills it up. Bit 3 is left to tell the two tiles
//! apart. A phase pairs nothing, and so fits any tile.
//!
//! A pass holds 8 amplitudes in registers, which span three of the tile's directions: again both
//! flips, and bit 0. The fourth direction cuts the tile into two groups.
//!
//! ```text
//! tile spanned by  00001 00010 00100 10000
//! tiles start at   00000 01000
//! groups add       00000 00100
//! registers add    00000 00001 00010 00011 10000 10001 10010 10011
//! ```
//!
//! So one pass runs all three gates, and loads and stores each amplitude once. It takes the mixes
//! first, since the second commutes with the phase. [`step`](super::step) goes on from here.

use num_complex::Complex64;

use super::lanes::Real;
use super::linear::{Coset, Subspace, low_bits, ones};
use super::matrix::MatrixStep;
use super::op::{Action, Op};
use super::order::Order;
use super::schedule::{remove, runnable, widen};
use super::step::{Builder, Numbering, REGISTER_BITS, Step, Tables};
use super::tile::Addresses;
use super::tuning::Tuning;

/// How many queued ops a sweep considers.
const WINDOW: usize = 1024;

/// A pass with more ops than this would push its own tables out of the nearest cache.
const MAX_PASS_MIXES: usize = 24;

/// A sweep ends once its tables take this much.
const MAX_TABLE_BYTES: usize = 1 << 20;

pub struct Sweep<R> {
    /// The first index of each tile.
    pub tiles: Coset,
    /// What is added to that for the tile's other indices.
    pub tile: Subspace,
    pub passes: Vec<Pass>,
    pub tables: Tables<R>,
}

/// Loads each group of a tile's blocks into registers, takes the steps, and stores it.
pub struct Pass {
    pub in_state: Addresses,
    /// In a copy of the tile that has no gaps.
    pub in_copy: Addresses,
    pub steps: Vec<Step>,
    /// In place of any steps.
    pub matrix: Option<Box<MatrixStep>>,
}

impl<R> Sweep<R> {
    fn add(&mut self, in_state: Addresses, steps: Vec<Step>, matrix: Option<Box<MatrixStep>>) {
        let packed = |index| self.tile.coordinates(index);
        let Addresses { groups, registers } = &in_state;
        let in_copy = Addresses { groups: groups.map(packed), registers: registers.map(packed) };
        self.passes.push(Pass { in_state, in_copy, steps, matrix });
    }
}

pub struct Planner<'a> {
    pub ops: &'a [Op],
    pub tuning: Tuning,
    pub bits: u32,
    pub lane_bits: u32,
    pub factor: &'a mut Complex64,
}

impl Planner<'_> {
    /// Takes at least one op out of `pending`.
    pub fn sweep<R: Real>(&mut self, pending: &mut Vec<usize>) -> Sweep<R> {
        let (ops, window) = (self.ops, &pending[..pending.len().min(WINDOW)]);
        let (tile_bits, run_bits) = self.tuning.tile(self.bits);
        let mut tile = Subspace::of_low_bits(run_bits);
        widen(ops, window, &mut tile, tile_bits, self.breadth(0), true);
        tile.fill(tile_bits, (0..self.bits).map(|bit| 1 << bit));
        let mut chosen = runnable(ops, window, |op| tile.contains_all(op.flips()));
        let mut taken = chosen.clone();
        let mixes = |places: &[usize]| places.iter().filter(|&&i| !ops[i].is_phase()).count();
        // A phase waits for the mix that needs it, to merge with others, unless none is coming.
        let is_last = mixes(&chosen) == mixes(window) || mixes(&chosen) == 0;

        let outside = ones(low_bits(self.bits) & !tile.pivots()).map(|bit| 1 << bit);
        let tiles = Coset::new(0, outside);
        let mut sweep = Sweep { tiles, tile, passes: Vec::new(), tables: Tables::new() };
        while (mixes(&chosen) > 0 || is_last && !chosen.is_empty())
            && sweep.tables.bytes() < MAX_TABLE_BYTES
        {
            if !self.matrix_passes(&mut sweep, &mut chosen) {
                self.pass(&mut sweep, &mut chosen, is_last);
            }
        }
        remove(&mut taken, &chosen);
        remove(pending, &taken);
        sweep
    }

    /// How many directions to try at each choice: more as the state outgrows the cost of trying.
    fn breadth(&self, extra_bits: u32) -> usize {
        let from_bits = u32::from(self.tuning.searched_bits) + extra_bits;
        (1 << (self.bits + 1).saturating_sub(from_bits).min(5)).min(24)
    }

    /// Gives a pass to each matrix that waits for no other kind of op, if there is any.
    fn matrix_passes<R>(&self, sweep: &mut Sweep<R>, pending: &mut Vec<usize>) -> bool {
        if pending.iter().all(|&place| self.ops[place].matrix().is_none()) {
            return false;
        }
        let ready = runnable(self.ops, pending, |op| op.matrix().is_some());
        for matrix in ready.iter().filter_map(|&place| self.ops[place].matrix()) {
            let (step, addresses) = MatrixStep::new(matrix, &sweep.tile, self.lane_bits);
            sweep.add(addresses, Vec::new(), Some(Box::new(step)));
        }
        remove(pending, &ready);
        !ready.is_empty()
    }

    fn pass<R: Real>(&mut self, sweep: &mut Sweep<R>, pending: &mut Vec<usize>, is_last: bool) {
        let (ops, lane_bits) = (self.ops, self.lane_bits);
        let inner_bits = lane_bits + REGISTER_BITS;
        let window = &pending[..pending.len().min(WINDOW / 4)];
        let mut held = Subspace::of_low_bits(lane_bits);
        widen(ops, window, &mut held, inner_bits, self.breadth(2), false);
        held.fill(inner_bits, sweep.tile.basis());
        let mut mixes = 0;
        let chosen = runnable(ops, window, |op| {
            let fits = match op.action {
                Action::Phase(_) => true,
                Action::Mix(mix) => mixes < MAX_PASS_MIXES && held.contains(mix.flips),
                Action::Matrix(_) => false,
            };
            mixes += usize::from(fits && !op.is_phase());
            fits
        });
        let mixes_left = pending.iter().filter(|&&place| !ops[place].is_phase()).count() - mixes;

        let mut directions: Vec<u64> = held.basis().collect();
        directions.extend(sweep.tile.basis().filter(|&vector| held.insert(vector).is_some()));
        let groups = Coset::new(0, directions[inner_bits as usize..].iter().copied());
        directions.extend(ones(low_bits(self.bits) & !sweep.tile.pivots()).map(|bit| 1 << bit));
        let numbering = Numbering { directions, lane_bits };

        let table_bits = self.bits.saturating_sub(10).min(13 - size_of::<R>().ilog2());
        let tables = &mut sweep.tables;
        let builder = Builder { numbering: &numbering, tables, factor: self.factor, steps: vec![] };
        let waiting = chosen.iter().map(|&place| (place, numbering.translate(&ops[place])));
        let table_bits = table_bits.max(inner_bits + 1);
        // A phase that is left waiting could hold up a matrix, and need a pass for itself.
        let has_matrices = window.iter().any(|&place| ops[place].matrix().is_some());
        let mut order = Order { builder, waiting: waiting.collect(), table_bits };
        order.emit_all(mixes == 0 || has_matrices || is_last && mixes_left == 0);
        let left: Vec<usize> = order.waiting.iter().map(|&(place, _)| place).collect();
        let mut done = chosen;
        remove(&mut done, &left);
        remove(pending, &done);

        let steps = order.builder.steps;
        sweep.add(Addresses { groups, registers: numbering.registers() }, steps, None);
    }
}
