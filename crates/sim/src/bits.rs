//! Sets of small numbers, as vectors over the field of two elements.

use std::ops::BitXorAssign;

use smallvec::SmallVec;

pub(crate) fn bit(words: &[u64], index: usize) -> bool {
    words.get(index / 64).is_some_and(|word| word >> (index % 64) & 1 == 1)
}

pub(crate) fn flip(words: &mut [u64], index: usize) {
    words[index / 64] ^= 1 << (index % 64);
}

/// The indices of the set bits, in ascending order.
pub(crate) fn ones(words: &[u64]) -> impl Iterator<Item = usize> {
    words.iter().enumerate().flat_map(|(index, &word)| {
        let mut left = word;
        std::iter::from_fn(move || {
            let lowest = (left != 0).then(|| 64 * index + left.trailing_zeros() as usize);
            left &= left.wrapping_sub(1);
            lowest
        })
    })
}

pub(crate) fn xor(words: &mut [u64], other: &[u64]) {
    for (word, other) in words.iter_mut().zip(other) {
        *word ^= other;
    }
}

/// Whether an odd number of bits are set in both.
pub(crate) fn has_odd_overlap(a: &[u64], b: &[u64]) -> bool {
    a.iter().zip(b).fold(0, |sum, (a, b)| sum ^ (a & b)).count_ones() % 2 == 1
}

/// A set that grows as needed.
#[derive(Clone, Debug, Default)]
pub(crate) struct Bits(SmallVec<[u64; 2]>);

impl Bits {
    pub fn from_words(words: &[u64]) -> Self {
        Self(SmallVec::from_slice(words))
    }

    pub fn words(&self) -> &[u64] {
        &self.0
    }

    pub fn contains(&self, index: usize) -> bool {
        bit(&self.0, index)
    }

    pub fn flip(&mut self, index: usize) {
        self.widen(index / 64 + 1);
        flip(&mut self.0, index);
    }

    pub fn iter(&self) -> impl Iterator<Item = usize> {
        ones(&self.0)
    }

    pub fn first(&self) -> Option<usize> {
        self.iter().next()
    }

    fn widen(&mut self, words: usize) {
        if self.0.len() < words {
            self.0.resize(words, 0);
        }
    }
}

impl BitXorAssign<&Self> for Bits {
    fn bitxor_assign(&mut self, other: &Self) {
        self.widen(other.0.len());
        xor(&mut self.0, &other.0);
    }
}

impl FromIterator<usize> for Bits {
    /// An index that comes twice cancels.
    fn from_iter<I: IntoIterator<Item = usize>>(indices: I) -> Self {
        let mut bits = Self::default();
        indices.into_iter().for_each(|index| bits.flip(index));
        bits
    }
}

/// A basis in reduced echelon form: each vector has a pivot, which no other vector contains.
#[derive(Default)]
pub(crate) struct Echelon {
    pub vectors: Vec<(usize, Bits)>,
}

impl Echelon {
    pub fn insert(&mut self, mut vector: Bits) {
        for (pivot, known) in &self.vectors {
            if vector.contains(*pivot) {
                vector ^= known;
            }
        }
        let Some(pivot) = vector.first() else { return };
        for (_, known) in &mut self.vectors {
            if known.contains(pivot) {
                *known ^= &vector;
            }
        }
        self.vectors.push((pivot, vector));
    }

    pub fn rank(&self) -> usize {
        self.vectors.len()
    }
}
