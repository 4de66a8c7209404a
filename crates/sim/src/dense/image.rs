//! Puts the image Hψ under a sum of Pauli products beside the state ψ, for the adjoint method.

use std::ops::Range;

use num_complex::Complex64;

use super::Dense;
use super::bands::{Band, Batch, Entry, signed, transform};
use super::cells::{Block, Cells};
use super::lanes::{Kernel, Lanes, Real};
use super::op::Conditions;
use crate::error::Result;
use crate::state::State;
use crate::{Qubit, Term};

impl<R: Real> Dense<R> {
    /// Makes |0⟩ψ + |1⟩Hψ / `scale` with one more qubit, `marker`, whose number is above all others.
    /// The part of Hψ that no gate so far could have reached, at any angle, is left out.
    pub fn with_image(mut self, marker: Qubit, terms: &[Term], scale: f64) -> Result<Self> {
        self.settle()?;
        self.finish_fusion();
        // Idle qubits fill up the first block, so that the image has blocks of its own.
        let idle = self.amplitudes.lane_bits().saturating_sub(self.map.stored_bits()) as usize;
        (1..=idle).try_for_each(|offset| self.join_stored(marker + offset))?;
        self.flush_whole()?;
        let entry = |(place, term): (usize, &Term)| {
            let mut product = self.product(&term.factors);
            product.coefficient *= term.weight / scale;
            Entry { product, conditions: Conditions::new(), place }
        };
        let mut entries: Vec<Entry> = terms.iter().enumerate().map(entry).collect();
        entries.retain(|entry| self.map.is_stored(entry.product.flips));

        let bits = self.map.stored_bits();
        self.join_stored(marker)?;
        let cells = self.amplitudes.own(bits + 1)?;
        let state = &self.amplitudes;
        let width = state.executor.tuning.width;
        for batch in Batch::plan(&mut entries, state, bits, false) {
            let add = |tiles| R::dispatch(width, AddImage { cells, bits, batch: &batch, tiles });
            batch.map_tiles(state, add, |()| {})?;
        }
        Ok(self)
    }

    /// Adds a qubit in the zero state, as the highest stored bit.
    fn join_stored(&mut self, qubit: Qubit) -> Result<()> {
        self.join(qubit, false)?;
        self.require_another_bit()?;
        self.map.store(self.map.flips(qubit));
        Ok(())
    }
}

/// Adds what a batch makes of some tiles of the lowest `bits` to the same tiles of the upper half.
/// Whoever builds it vouches that the cells hold both halves, and that no other thread has the tiles.
struct AddImage<'a, R> {
    cells: Cells<R>,
    bits: u32,
    batch: &'a Batch<'a>,
    tiles: Range<u64>,
}

impl<R: Real> Kernel<R> for AddImage<'_, R> {
    type Output = ();

    #[inline(always)]
    fn run<V: Lanes<Real = R>>(self) {
        let Self { cells, bits, batch, tiles } = self;
        // SAFETY: See the type. Nothing writes to the lower half.
        let state = unsafe { cells.as_blocks::<V>(1 << (bits - V::BITS)) };
        let (mut copy, mut image, mut parts) = (Vec::new(), Vec::new(), [Vec::new(), Vec::new()]);
        for origin in batch.tiles.walk(tiles) {
            let tile = batch.tile(state, origin, &mut copy);
            image.clear();
            image.resize(tile.len(), Block::of(Complex64::ZERO));
            for band in &batch.bands {
                factors_of_rows(band, origin, &mut parts);
                let (jump, shuffle, image) =
                    (band.jump, V::exchange(band.lane_flips), &mut image[..]);
                let (carries, columns) = (band.columns.carries(), band.columns.len());
                for ((mut block, &re), &im) in band.rows.points().zip(&parts[0]).zip(&parts[1]) {
                    for column in 0..columns {
                        let other = tile[(block ^ jump) as usize].shuffled(shuffle);
                        let sum = &mut image[block as usize];
                        *sum = sum.plus_scaled(other, re, false).plus_scaled(other, im, true);
                        block ^= carries[column.trailing_ones() as usize];
                    }
                }
            }
            for (offset, block) in batch.blocks.points().zip(&image) {
                let index = origin ^ offset | 1 << bits;
                // SAFETY: See the type.
                unsafe {
                    let Block { re, im } = cells.load::<V>(index);
                    cells.store(index, Block { re: re.plus(block.re), im: im.plus(block.im) });
                }
            }
        }
    }
}

/// The real and the imaginary parts of what the band multiplies each row by.
#[inline(always)]
fn factors_of_rows<V: Lanes>(band: &Band, origin: u64, parts: &mut [Vec<V>; 2]) {
    for (part, factors) in parts.iter_mut().enumerate() {
        factors.clear();
        factors.resize(band.rows.len() as usize, V::of(0.0));
        let mut is_zero = true;
        for (Entry { product, .. }, &row) in band.entries.iter().zip(&band.signs) {
            let value = [product.coefficient.re, product.coefficient.im][part];
            let factor = &mut factors[row as usize];
            *factor = factor.plus(signed(value, product.sign, origin));
            is_zero &= value == 0.0;
        }
        if !is_zero {
            transform(factors);
        }
    }
}
