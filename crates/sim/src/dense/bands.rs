//! Plans the passes that a sum of Pauli products takes over an array.
//!
//! Products with the same flips are a band of the sum's matrix, and share one pass over a tile. The
//! tile's blocks fall into rows, within which no product changes its sign. So a pass needs one
//! number for each row, and a Walsh–Hadamard transform links those to one for each product.
//!
//! A batch has the bands whose flips fit in one tile, and takes one trip through memory.

use std::ops::Range;

use smallvec::SmallVec;

use super::amplitudes::Amplitudes;
use super::cells::Block;
use super::lane_masks::odd_lanes;
use super::lanes::{Lanes, Real};
use super::linear::{Coset, Parity, Subspace, dot, dots, low_bits, ones};
use super::op::{Conditions, Product};
use crate::error::Result;

/// These bound the partial sums that a batch keeps, and the time between two looks at the monitor.
const MOST_ENTRIES: usize = if cfg!(test) { 24 } else { 4096 };
const MOST_BANDS: usize = 256;
const MOST_PARTS: u64 = 256;
/// Several tiles share the buffers of a part, if that leaves enough parts for the threads.
const FEWEST_PARTS: u64 = 32;
const TILES_IN_PART: u64 = 4;

/// A product that acts where the conditions hold, and gives zero elsewhere.
pub struct Entry {
    pub product: Product,
    pub conditions: Conditions,
    /// Its place in the caller's list.
    pub place: usize,
}

impl Entry {
    fn band(&self) -> (u64, &[Parity]) {
        (self.product.flips, &self.conditions)
    }
}

/// Its blocks are numbered as in a copy of the tile that has no gaps.
pub struct Band<'a> {
    pub entries: &'a [Entry],
    /// What the flips do to a block's number and to a lane.
    pub jump: u64,
    pub lane_flips: usize,
    /// Whether it has only one block of each pair that the jump connects.
    pub is_halved: bool,
    /// The first block of each row, and what is added to that for the others.
    pub rows: Coset,
    pub columns: Coset,
    /// For each entry, the mask under which a row's number gives its sign.
    pub signs: SmallVec<[u32; 8]>,
    /// The masks of the conditions, over the indices of the copy.
    masks: SmallVec<[u64; 2]>,
}

impl<'a> Band<'a> {
    fn new(entries: &'a [Entry], tile: &Subspace, lane_bits: u32, halves: bool) -> Self {
        let basis: SmallVec<[u64; 24]> = tile.basis().collect();
        let flips = tile.coordinates(entries[0].product.flips);
        let jump = flips >> lane_bits;
        let left_out = jump.checked_ilog2().filter(|_| halves);
        let bits = (0..tile.rank() - lane_bits).filter(|&bit| Some(bit) != left_out);
        let mut columns: SmallVec<[u64; 16]> = bits.map(|bit| 1 << bit).collect();
        let mut rows = SmallVec::<[u64; 16]>::new();
        let of_blocks = |entry: &Entry| dots(&basis[lane_bits as usize..], entry.product.sign);
        let signs: SmallVec<[u64; 8]> = entries.iter().map(of_blocks).collect();
        for &sign in &signs {
            // The lowest stays a column where it can, so that a row's blocks lie close together.
            let Some(last) = columns.iter().rposition(|&column| dot(column, sign)) else {
                continue;
            };
            let row = columns.remove(last);
            columns.iter_mut().filter(|column| dot(**column, sign)).for_each(|it| *it ^= row);
            rows.push(row);
        }
        rows.sort_unstable();
        Self {
            entries,
            jump,
            lane_flips: (flips & low_bits(lane_bits)) as usize,
            is_halved: left_out.is_some(),
            signs: signs.iter().map(|&sign| dots(&rows, sign) as u32).collect(),
            rows: Coset::new(0, rows),
            columns: Coset::new(0, columns),
            masks: entries[0].conditions.iter().map(|it| dots(&basis, it.mask)).collect(),
        }
    }

    /// Over the indices of a copy of the tile at `origin`.
    #[inline]
    pub fn conditions(&self, origin: u64) -> Conditions {
        let restated = |(it, &mask): (&Parity, _)| Parity { mask, odd: !it.holds(origin) };
        self.entries[0].conditions.iter().zip(&self.masks).map(restated).collect()
    }
}

pub struct Batch<'a> {
    /// The first index of each tile.
    pub tiles: Coset,
    /// What is added to that for the first index of each block.
    pub blocks: Coset,
    is_scattered: bool,
    pub bands: Vec<Band<'a>>,
}

impl<'a> Batch<'a> {
    /// Plans for the lowest `bits` of the state. With `halves`, a band leaves out the blocks whose
    /// partners it has.
    pub fn plan<R: Real>(
        entries: &'a mut [Entry],
        state: &Amplitudes<R>,
        bits: u32,
        halves: bool,
    ) -> impl Iterator<Item = Self> + use<'a, R> {
        let (tuning, lane_bits) = (state.executor.tuning, state.lane_bits());
        let bits = bits.max(lane_bits);
        let tile_bits = bits.min(tuning.tile_bits.into());
        let run_bits = if bits == tile_bits { bits } else { tuning.run_bits.into() };
        entries.sort_by(|a, b| a.band().cmp(&b.band()));
        let bands = entries.chunk_by(|a, b| a.band() == b.band());
        let mut pending: Vec<&[Entry]> = bands.flat_map(|it| it.chunks(MOST_ENTRIES)).collect();
        std::iter::from_fn(move || {
            let mut tile = Subspace::of_low_bits(run_bits);
            let (mut chosen, mut count) = (SmallVec::<[_; 16]>::new(), 0);
            pending.retain(|&band| {
                let flips = band[0].product.flips;
                let has_room = count < MOST_ENTRIES && chosen.len() < MOST_BANDS;
                let fits = has_room && (tile.rank() < tile_bits || tile.contains(flips));
                if fits {
                    tile.insert(flips);
                    chosen.push(band);
                    count += band.len();
                }
                !fits
            });
            if chosen.is_empty() {
                return None;
            }
            while tile.rank() < tile_bits {
                tile.insert(1 << tile.pivots().trailing_ones());
            }
            // A tile with no gaps is read in place, so its blocks must keep their order.
            let is_scattered = tile.pivots() != low_bits(tile_bits);
            let tile = if is_scattered { tile } else { Subspace::of_low_bits(tile_bits) };
            Some(Self {
                tiles: Coset::new(0, ones(low_bits(bits) & !tile.pivots()).map(|bit| 1 << bit)),
                blocks: Coset::new(0, tile.basis().skip(lane_bits as usize)),
                is_scattered,
                bands: chosen.iter().map(|it| Band::new(it, &tile, lane_bits, halves)).collect(),
            })
        })
    }

    /// Shares the tiles between the threads, in parts that do not depend on those.
    pub fn map_tiles<R: Real, T: Send + Sync>(
        &self,
        state: &Amplitudes<R>,
        work: impl Fn(Range<u64>) -> T + Sync,
        collect: impl FnMut(T),
    ) -> Result<()> {
        state.executor.host.check_interrupt()?;
        let parts = (self.tiles.len() / TILES_IN_PART)
            .clamp(FEWEST_PARTS, MOST_PARTS)
            .min(self.tiles.len());
        let size = self.tiles.len() / parts;
        // Many bands are as much work as one on a larger state.
        let bits = state.bits() + self.bands.len().ilog2() / 2;
        let work = |part: Range<u64>| work(part.start * size..part.end * size);
        state.executor.map_parts(bits, parts, work, collect)
    }

    /// The blocks of the tile at `origin`. Scattered ones would compete for a few sets of the cache,
    /// and are gathered in `copy`.
    #[inline(always)]
    pub fn tile<'b, V: Lanes>(
        &self,
        state: &'b [Block<V>],
        origin: u64,
        copy: &'b mut Vec<Block<V>>,
    ) -> &'b [Block<V>] {
        let count = self.blocks.len() as usize;
        if !self.is_scattered {
            return &state[(origin >> V::BITS) as usize..][..count];
        }
        copy.resize(count, state[0]);
        for (block, offset) in copy.iter_mut().zip(self.blocks.points()) {
            *block = state[((origin ^ offset) >> V::BITS) as usize];
        }
        copy
    }
}

/// `value` with the sign that the mask gives each lane of the block at `index`.
#[inline(always)]
pub fn signed<V: Lanes>(value: f64, mask: u64, index: u64) -> V {
    V::select(odd_lanes::<V>(mask, index), V::of(-value), V::of(value))
}

/// The Walsh–Hadamard transform: entry `k` becomes the sum of each entry `i` times (-1)^(k·i).
#[inline(always)]
pub fn transform<V: Lanes>(values: &mut [V]) {
    let (one, mut stride) = (V::of(1.0), 1);
    // Two stages at a time halve the loads and stores.
    while 4 * stride <= values.len() {
        for quarters in values.chunks_exact_mut(4 * stride) {
            for first in 0..stride {
                let [a, b, c, d] = [first, first + stride, first + 2 * stride, first + 3 * stride];
                let [w, x, y, z] = [quarters[a], quarters[b], quarters[c], quarters[d]];
                let [w, x] = [w.plus(x), w.minus_product(x, one)];
                let [y, z] = [y.plus(z), y.minus_product(z, one)];
                [quarters[a], quarters[c]] = [w.plus(y), w.minus_product(y, one)];
                [quarters[b], quarters[d]] = [x.plus(z), x.minus_product(z, one)];
            }
        }
        stride *= 4;
    }
    if stride < values.len() {
        let (lower, upper) = values.split_at_mut(stride);
        for (a, b) in lower.iter_mut().zip(upper) {
            (*a, *b) = (a.plus(*b), a.minus_product(*b, one));
        }
    }
}
