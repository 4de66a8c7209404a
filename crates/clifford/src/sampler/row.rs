//! One bit for each shot of a batch.

use std::array;

/// The shots that are sampled together. It is the same on every CPU, and so are the samples.
pub const BATCH: usize = 1024;
pub(super) const WORDS: usize = BATCH / 64;

#[derive(Clone, Copy)]
#[repr(align(64))]
pub(super) struct Row(pub [u64; WORDS]);

impl Row {
    #[inline(always)]
    pub fn of(bit: bool) -> Self {
        Self([u64::from(bit).wrapping_neg(); WORDS])
    }

    #[inline(always)]
    pub fn zip(self, other: Self, combine: impl Fn(u64, u64) -> u64) -> Self {
        Self(array::from_fn(|at| combine(self.0[at], other.0[at])))
    }

    #[inline(always)]
    pub fn get(&self, shot: usize) -> bool {
        self.0[shot / 64] >> (shot % 64) & 1 == 1
    }

    #[inline(always)]
    pub fn flip_if(&mut self, shot: usize, flips: bool) {
        self.0[shot / 64] ^= u64::from(flips) << (shot % 64);
    }
}

/// Transposes the square of bits in each column of words, by swapping ever smaller blocks.
#[inline(always)]
pub(super) fn transpose(rows: &mut [Row; 64]) {
    for size in [32, 16, 8, 4, 2, 1] {
        let low_halves = u64::MAX / ((1 << size) + 1);
        for block in rows.chunks_exact_mut(2 * size) {
            let (upper, lower) = block.split_at_mut(size);
            for (a, b) in upper.iter_mut().zip(lower) {
                let change = a.zip(*b, |a, b| (a >> size ^ b) & low_halves);
                (*a, *b) = (a.zip(change, |a, it| a ^ it << size), b.zip(change, |b, it| b ^ it));
            }
        }
    }
}
