//! The terms of a sparse state, stored by qubit for gates and by term for matching.

use num_complex::Complex64;

use crate::bits;
use crate::wide::{Wide, vectorized};

/// The column that is 1 for every term, and 0 in the padding after the last.
pub(super) const PRESENT: usize = 0;

/// Terms stored by qubit: a column has one bit of each term, so that one instruction applies a
/// Toffoli gate to 512 terms.
#[derive(Clone)]
pub(super) struct Columns {
    blocks: Vec<Wide>,
    /// Blocks in a column.
    stride: usize,
    width: usize,
    pub amplitudes: Vec<Complex64>,
}

/// Terms stored one after another. Bit `i` of a key belongs to column `i`.
pub(super) struct Rows {
    /// Words in a key.
    pub words: usize,
    pub keys: Vec<u64>,
    pub amplitudes: Vec<Complex64>,
}

impl Rows {
    pub fn with_capacity(width: usize, terms: usize) -> Self {
        let words = width.div_ceil(64);
        let keys = Vec::with_capacity(terms * words);
        Self { words, keys, amplitudes: Vec::with_capacity(terms) }
    }

    /// Returns the new term's key.
    #[inline]
    pub fn push(&mut self, key: &[u64], amplitude: Complex64) -> &mut [u64] {
        let start = self.keys.len();
        match key {
            [word] => self.keys.push(*word),
            _ => self.keys.extend_from_slice(key),
        }
        self.amplitudes.push(amplitude);
        &mut self.keys[start..]
    }
}

impl Columns {
    pub fn from_rows(rows: Rows, width: usize) -> Self {
        let stride = rows.amplitudes.len().div_ceil(Wide::BITS).max(1);
        let mut blocks = vec![Wide::ZERO; stride * width];
        for (group, keys) in rows.keys.chunks(64 * rows.words).enumerate() {
            let (block, lane) = (group / Wide::WORDS, group % Wide::WORDS);
            for word in 0..rows.words {
                let mut square = [0; 64];
                for (line, key) in square.iter_mut().zip(keys.chunks_exact(rows.words)) {
                    *line = key[word];
                }
                transpose(&mut square);
                for (column, line) in (64 * word..width).zip(square) {
                    blocks[column * stride + block].0[lane] = line;
                }
            }
        }
        Self { blocks, stride, width, amplitudes: rows.amplitudes }
    }

    /// The keys of all terms, made of the listed columns.
    pub fn keys(&self, columns: &[usize]) -> Vec<u64> {
        let words = columns.len().div_ceil(64).max(1);
        let mut keys = vec![0; self.len() * words];
        for (group, keys) in keys.chunks_mut(64 * words).enumerate() {
            let (block, lane) = (group / Wide::WORDS, group % Wide::WORDS);
            for (word, columns) in columns.chunks(64).enumerate() {
                let mut square = [0; 64];
                for (line, &column) in square.iter_mut().zip(columns) {
                    *line = self.block(column, block).0[lane];
                }
                transpose(&mut square);
                for (key, line) in keys.chunks_exact_mut(words).zip(square) {
                    key[word] = line;
                }
            }
        }
        keys
    }

    pub fn all_keys(&self) -> Vec<u64> {
        self.keys(&Vec::from_iter(0..self.width))
    }

    pub fn len(&self) -> usize {
        self.amplitudes.len()
    }

    pub fn width(&self) -> usize {
        self.width
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.blocks[..]) + size_of_val(&self.amplitudes[..])
    }

    /// Adds a column of zeros.
    pub fn add_column(&mut self) -> usize {
        self.width += 1;
        self.blocks.resize(self.width * self.stride, Wide::ZERO);
        self.width - 1
    }

    pub fn clear(&mut self, column: usize) {
        self.blocks[column * self.stride..][..self.stride].fill(Wide::ZERO);
    }

    /// The value that all terms have in `column`, if they agree.
    pub fn constant(&self, column: usize) -> Option<bool> {
        let column = self.column(column);
        if column.iter().all(|block| block.is_zero()) {
            return Some(false);
        }
        (column == self.column(PRESENT)).then_some(true)
    }

    /// Flips `target` in the terms that have 1 in all `controls`.
    #[inline]
    pub fn flip(&mut self, controls: &[usize], target: usize) {
        vectorized(
            #[inline(always)]
            || match *controls {
                [] => self.add_product(PRESENT, PRESENT, target),
                [control] => self.add_product(control, control, target),
                [first, second] => self.add_product(first, second, target),
                _ => {
                    for block in 0..self.stride {
                        let selected = self.select(controls, block);
                        self.blocks[target * self.stride + block] ^= selected;
                    }
                }
            },
        );
    }

    /// Flips `target` in those of the terms selected by `controls` whose index passes `test`.
    pub fn flip_where(&mut self, controls: &[usize], target: usize, test: impl Fn(usize) -> bool) {
        for block in 0..self.stride {
            let selected = self.select(controls, block);
            for term in bits::ones(&selected.0).filter(|term| test(block * Wide::BITS + term)) {
                bits::flip(&mut self.blocks[target * self.stride + block].0, term);
            }
        }
    }

    /// Multiplies the terms selected by `controls` by `factors[0]` or `factors[1]`, as they have
    /// an even or an odd number of ones in the columns `parity`.
    pub fn scale(&mut self, controls: &[usize], parity: &[usize], factors: [Complex64; 2]) {
        for block in 0..self.stride {
            let selected = self.select(controls, block);
            let odd = selected & self.parity(parity, block);
            let amplitudes = &mut self.amplitudes[block * Wide::BITS..];
            for (terms, factor) in [selected ^ odd, odd].into_iter().zip(factors) {
                if factor != Complex64::ONE {
                    bits::ones(&terms.0).for_each(|term| amplitudes[term] *= factor);
                }
            }
        }
    }

    /// The squared norms of the terms with even and with odd parity in `columns`.
    pub fn weights(&self, columns: &[usize]) -> [f64; 2] {
        let mut weights = [0.0; 2];
        for (block, amplitudes) in self.amplitudes.chunks(Wide::BITS).enumerate() {
            let odd = self.parity(columns, block);
            for (weight, terms) in weights.iter_mut().zip([self.block(PRESENT, block) ^ odd, odd]) {
                *weight += bits::ones(&terms.0).map(|i| amplitudes[i].norm_sqr()).sum::<f64>();
            }
        }
        weights
    }

    /// Keeps the terms whose parity in `columns` is `is_odd`.
    pub fn retain(&mut self, columns: &[usize], is_odd: bool) {
        let keys = self.all_keys();
        let mut kept = Rows::with_capacity(self.width, self.len() / 2);
        for block in 0..self.stride {
            let odd = self.parity(columns, block);
            let terms = if is_odd { odd } else { self.block(PRESENT, block) ^ odd };
            for term in bits::ones(&terms.0).map(|term| block * Wide::BITS + term) {
                kept.push(&keys[term * kept.words..][..kept.words], self.amplitudes[term]);
            }
        }
        *self = Self::from_rows(kept, self.width);
    }

    fn column(&self, column: usize) -> &[Wide] {
        &self.blocks[column * self.stride..][..self.stride]
    }

    #[inline(always)]
    fn block(&self, column: usize, block: usize) -> Wide {
        self.blocks[column * self.stride + block]
    }

    #[inline(always)]
    fn select(&self, controls: &[usize], block: usize) -> Wide {
        let mut selected = self.block(PRESENT, block);
        for &control in controls {
            selected = selected & self.block(control, block);
        }
        selected
    }

    fn parity(&self, columns: &[usize], block: usize) -> Wide {
        columns.iter().fold(Wide::ZERO, |sum, &column| sum ^ self.block(column, block))
    }

    #[inline(always)]
    fn add_product(&mut self, first: usize, second: usize, target: usize) {
        let (blocks, stride) = (&mut self.blocks[..], self.stride);
        for block in 0..stride {
            let product = blocks[first * stride + block] & blocks[second * stride + block];
            blocks[target * stride + block] ^= product;
        }
    }
}

/// Transposes 64 × 64 bits by swapping the off-diagonal quarters of ever smaller squares.
fn transpose(square: &mut [u64; 64]) {
    #[inline(always)]
    fn swap_quarters<const HALF: usize>(square: &mut [u64; 64]) {
        let left_halves = u64::MAX / ((1 << HALF) + 1);
        for lines in square.chunks_exact_mut(2 * HALF) {
            let (upper, lower) = lines.split_at_mut(HALF);
            for (upper, lower) in upper.iter_mut().zip(lower) {
                let difference = (*upper >> HALF ^ *lower) & left_halves;
                *upper ^= difference << HALF;
                *lower ^= difference;
            }
        }
    }

    vectorized(
        #[inline(always)]
        || {
            swap_quarters::<32>(square);
            swap_quarters::<16>(square);
            swap_quarters::<8>(square);
            swap_quarters::<4>(square);
            swap_quarters::<2>(square);
            swap_quarters::<1>(square);
        },
    );
}
