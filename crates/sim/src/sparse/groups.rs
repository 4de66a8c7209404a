//! Gathers the terms that a gate mixes with one another. This is the only place that hashes.

use std::hash::Hash;

use num_complex::Complex64;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::table::{Columns, Rows};
use crate::bits::{self, Bits};

/// A squared magnitude below this is what rounding leaves when amplitudes cancel.
const NOISE: f64 = 1e-27;

/// Columns that a gate flips together. No other direction of the gate contains the pivot.
pub(super) struct Direction {
    pivot: usize,
    columns: Bits,
}

impl Direction {
    /// `None` if there are no columns.
    pub fn new(columns: Bits) -> Option<Self> {
        Some(Self { pivot: columns.first()?, columns })
    }
}

/// Terms that differ only along some directions share a group.
pub(super) struct Groups<'a> {
    directions: &'a [Direction],
    width: usize,
    /// For each group, the key that is 0 at every pivot.
    keys: Vec<u64>,
    /// Bit `i` of a member's place in its group says that it lies along direction `i`.
    amplitudes: Vec<Complex64>,
}

impl<'a> Groups<'a> {
    /// `reserve` may refuse the number of terms that the groups have room for.
    pub fn new<E>(
        terms: &Columns,
        directions: &'a [Direction],
        reserve: impl FnOnce(usize) -> Result<(), E>,
    ) -> Result<Self, E> {
        let words = terms.width().div_ceil(64);
        let mut keys = terms.all_keys();
        let mut places = vec![0; terms.len()];
        for (index, Direction { pivot, columns }) in directions.iter().enumerate() {
            for (key, place) in keys.chunks_exact_mut(words).zip(&mut places) {
                let is_along = u64::from(bits::bit(key, *pivot));
                *place |= (is_along as usize) << index;
                key.iter_mut().zip(columns.words()).for_each(|(key, flip)| *key ^= flip * is_along);
            }
        }

        let are_apart = directions.iter().all(|way| terms.constant(way.pivot).is_some());
        let groups = match words {
            _ if are_apart => (0..terms.len()).collect(),
            1 => number_distinct(keys.iter().copied()),
            _ => number_distinct(keys.chunks_exact(words)),
        };
        let count = groups.iter().max().map_or(0, |last| last + 1);
        reserve(count << directions.len())?;

        let mut amplitudes = vec![Complex64::ZERO; count << directions.len()];
        let mut seen = 0;
        for (term, (group, place)) in groups.into_iter().zip(places).enumerate() {
            amplitudes[group << directions.len() | place] = terms.amplitudes[term];
            if group == seen {
                (0..words).for_each(|word| keys[group * words + word] = keys[term * words + word]);
                seen += 1;
            }
        }
        keys.truncate(count * words);
        Ok(Self { directions, width: terms.width(), keys, amplitudes })
    }

    pub fn iter_mut(&mut self) -> impl Iterator<Item = (&[u64], &mut [Complex64])> {
        let members = self.amplitudes.chunks_exact_mut(1 << self.directions.len());
        self.keys.chunks_exact(self.width.div_ceil(64)).zip(members)
    }

    pub fn into_columns(mut self) -> Columns {
        let count = self.amplitudes.iter().filter(|value| value.norm_sqr() > NOISE).count();
        let mut rows = Rows::with_capacity(self.width, count);
        let (directions, width) = (self.directions, self.width);
        for (key, members) in self.iter_mut() {
            for (place, &amplitude) in members.iter().enumerate() {
                if amplitude.norm_sqr() > NOISE {
                    let key = rows.push(key, amplitude);
                    for (index, direction) in directions.iter().enumerate() {
                        if place >> index & 1 == 1 {
                            bits::xor(key, direction.columns.words());
                        }
                    }
                }
            }
        }
        drop(self);
        Columns::from_rows(rows, width)
    }
}

/// Numbers the distinct keys in the order in which they first come.
fn number_distinct<K: Hash + Eq>(keys: impl ExactSizeIterator<Item = K>) -> Vec<usize> {
    let mut numbers = FxHashMap::with_capacity_and_hasher(keys.len(), FxBuildHasher);
    let number = |key| {
        let next = numbers.len();
        *numbers.entry(key).or_insert(next)
    };
    keys.map(number).collect()
}
