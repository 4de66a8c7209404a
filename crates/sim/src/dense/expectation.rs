//! The expectation values of many Pauli products, in the few passes that their [bands] take.
//!
//! [bands]: super::bands

use std::ops::Range;

use super::Dense;
use super::amplitudes::Amplitudes;
use super::bands::{Band, Batch, Entry, signed, transform};
use super::cells::Block;
use super::lane_masks::lanes_meeting_all;
use super::lanes::{Kernel, Lanes, Real};
use super::linear::Parity;
use crate::error::Result;
use crate::operands::Paulis;
use crate::{Pauli, Qubit};

impl<R: Real> Dense<R> {
    pub(super) fn normalized_overlaps(&mut self, products: &[Paulis]) -> Result<Vec<f64>> {
        let products = products.iter().map(|product| &product[..]).chain([&[][..]]);
        let mut values = self.overlaps(products.map(|product| (product, &[][..])))?;
        let norm = values.pop().expect("the identity comes last");
        values.iter_mut().for_each(|value| *value /= norm);
        Ok(values)
    }

    /// ⟨ψ|P|ψ⟩ for each product P, over the part of the state in which its controls are 1.
    pub fn overlaps<'a>(
        &mut self,
        products: impl Iterator<Item = (&'a [(Pauli, Qubit)], &'a [Qubit])>,
    ) -> Result<Vec<f64>> {
        self.flush_whole()?;
        let entry = |(place, (paulis, controls)): (usize, (_, &[Qubit]))| {
            let conditions = controls.iter().map(|&it| self.map.condition(it, true)).collect();
            Entry { product: self.product(paulis), conditions, place }
        };
        let mut entries: Vec<Entry> = products.enumerate().map(entry).collect();
        let mut values = vec![0.0; entries.len()];
        entries.retain(|entry| self.map.is_stored(entry.product.flips));

        let state = &self.amplitudes;
        let (width, scale) = (state.executor.tuning.width, state.factor.norm_sqr());
        for batch in Batch::plan(&mut entries, state, state.bits(), true) {
            let read = |tiles| R::dispatch(width, Read { state, batch: &batch, tiles });
            batch.map_tiles(state, read, |sums| {
                let entries = batch.bands.iter().flat_map(|band| band.entries);
                entries.zip(sums).for_each(|(entry, sum)| values[entry.place] += scale * sum);
            })?;
        }
        Ok(values)
    }
}

/// What some tiles add to the value of each entry of a batch.
struct Read<'a, R> {
    state: &'a Amplitudes<R>,
    batch: &'a Batch<'a>,
    tiles: Range<u64>,
}

impl<R: Real> Kernel<R> for Read<'_, R> {
    type Output = Vec<f64>;

    #[inline(always)]
    fn run<V: Lanes<Real = R>>(self) -> Vec<f64> {
        let Self { state, batch, tiles } = self;
        let bands = &batch.bands;
        let mut sums = vec![0.0; bands.iter().map(|band| band.entries.len()).sum()];
        let most_rows = bands.iter().map(|band| band.rows.len() as usize).max().unwrap_or(0);
        let mut room = vec![V::of(0.0); 2 * most_rows];
        let mut copy = Vec::new();
        for origin in batch.tiles.walk(tiles) {
            let tile = batch.tile(state.as_blocks::<V>(), origin, &mut copy);
            let mut sums = sums.iter_mut();
            for band in bands {
                let rows = band.rows.len() as usize;
                let (re, im) = room[..2 * rows].split_at_mut(rows);
                match &band.conditions(origin)[..] {
                    [] => sum_rows(band, tile, &[], re, im),
                    conditions => sum_rows(band, tile, conditions, re, im),
                }
                let parts = [re, im];
                // The two blocks of a pair add the same, since a product is Hermitian.
                let copies = if band.is_halved { 2.0 } else { 1.0 };
                let mut is_transformed = [false; 2];
                for ((entry, &row), sum) in band.entries.iter().zip(&band.signs).zip(&mut sums) {
                    let coefficient = entry.product.coefficient;
                    let part = usize::from(coefficient.im != 0.0);
                    if !std::mem::replace(&mut is_transformed[part], true) {
                        transform(parts[part]);
                    }
                    let signs = signed::<V>(1.0, entry.product.sign, origin);
                    let lanes = parts[part][row as usize].times(signs).to_array();
                    let total: f64 = lanes[..V::COUNT].iter().map(|&lane| lane.into()).sum();
                    *sum += copies * (coefficient.re - coefficient.im) * total;
                }
            }
        }
        sums
    }
}

/// Sums the conjugate of each amplitude times its partner over each row, as real and imaginary parts.
#[inline(always)]
fn sum_rows<V: Lanes>(
    band: &Band,
    tile: &[Block<V>],
    conditions: &[Parity],
    re: &mut [V],
    im: &mut [V],
) {
    let (zero, jump, shuffle) = (V::of(0.0), band.jump, V::exchange(band.lane_flips));
    let (carries, columns) = (band.columns.carries(), band.columns.len());
    for ((mut block, re), im) in band.rows.points().zip(re).zip(im) {
        // Four sums, so that no product waits for another.
        let mut sums = [zero; 4];
        for column in 0..columns {
            let mut own = tile[block as usize];
            let other = tile[(block ^ jump) as usize].shuffled(shuffle);
            if !conditions.is_empty() {
                let lanes = lanes_meeting_all::<V>(conditions, block << V::BITS);
                own = Block::select(lanes, own, Block { re: zero, im: zero });
            }
            sums = [
                sums[0].plus_product(own.re, other.re),
                sums[1].plus_product(own.im, other.im),
                sums[2].plus_product(own.re, other.im),
                sums[3].minus_product(own.im, other.re),
            ];
            block ^= carries[column.trailing_ones() as usize];
        }
        (*re, *im) = (sums[0].plus(sums[1]), sums[2].plus(sums[3]));
    }
}
