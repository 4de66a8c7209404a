//! Linear algebra on the bits of an amplitude's index, where addition is exclusive or.

use std::ops::Range;

use smallvec::SmallVec;

/// Whether `a` and `b` share an odd number of bits.
#[inline(always)]
pub fn dot(a: u64, b: u64) -> bool {
    (a & b).count_ones() & 1 == 1
}

/// The mask of the lowest `count` bits, for `count` below 64.
#[inline(always)]
pub fn low_bits(count: u32) -> u64 {
    (1 << count) - 1
}

/// The positions of the set bits, from the lowest.
pub fn ones(mut mask: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let position = (mask != 0).then(|| mask.trailing_zeros() as usize)?;
        mask &= mask - 1;
        Some(position)
    })
}

/// The sum of the `vectors` that the bits of `choice` pick.
pub fn combine(vectors: &[u64], choice: u64) -> u64 {
    ones(choice).fold(0, |sum, position| sum ^ vectors[position])
}

/// Bit `i` of the result is the product of `masks[i]` and `vector`.
pub fn dots(masks: &[u64], vector: u64) -> u64 {
    masks.iter().rev().fold(0, |bits, &mask| bits << 1 | u64::from(dot(mask, vector)))
}

/// A condition on an index: the number of its bits under `mask` is odd, or is even.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Parity {
    pub mask: u64,
    pub odd: bool,
}

impl Parity {
    #[inline(always)]
    pub fn holds(self, index: u64) -> bool {
        dot(self.mask, index) == self.odd
    }
}

/// Adds `change` to each index that is odd under `mask`. The change itself is even, so this is its
/// own inverse.
#[derive(Clone, Copy, Hash)]
pub struct Transvection {
    pub mask: u64,
    pub change: u64,
}

impl Transvection {
    /// The same change of the new indices.
    #[inline(always)]
    pub fn flips(self, flips: u64) -> u64 {
        flips ^ if dot(flips, self.mask) { self.change } else { 0 }
    }

    /// The mask of the same parity of the new indices.
    #[inline(always)]
    pub fn reads(self, mask: u64) -> u64 {
        mask ^ if dot(mask, self.change) { self.mask } else { 0 }
    }
}

/// A subspace, as a basis in which each vector has a different highest bit, its pivot.
#[derive(Clone)]
pub struct Subspace {
    by_pivot: [u64; 64],
    pivots: u64,
}

impl Subspace {
    /// All the vectors that have only the lowest `count` bits.
    pub fn of_low_bits(count: u32) -> Self {
        let mut subspace = Self { by_pivot: [0; 64], pivots: low_bits(count) };
        (0..count as usize).for_each(|bit| subspace.by_pivot[bit] = 1 << bit);
        subspace
    }

    pub fn empty() -> Self {
        Self::of_low_bits(0)
    }

    pub fn rank(&self) -> u32 {
        self.pivots.count_ones()
    }

    pub fn pivots(&self) -> u64 {
        self.pivots
    }

    /// In the order of their pivots.
    pub fn basis(&self) -> impl Iterator<Item = u64> {
        ones(self.pivots).map(|pivot| self.by_pivot[pivot])
    }

    /// What is left of `vector` once its pivots are cleared: 0 if it lies in the subspace.
    pub fn reduce(&self, mut vector: u64) -> u64 {
        while let Some(pivot) = (vector & self.pivots).checked_ilog2() {
            vector ^= self.by_pivot[pivot as usize];
        }
        vector
    }

    pub fn contains(&self, vector: u64) -> bool {
        self.reduce(vector) == 0
    }

    pub fn contains_all(&self, vectors: &[u64]) -> bool {
        vectors.iter().all(|&vector| self.contains(vector))
    }

    /// Returns the new basis vector, if the subspace grew.
    pub fn insert(&mut self, vector: u64) -> Option<u64> {
        let rest = self.reduce(vector);
        let pivot = rest.checked_ilog2()?;
        self.by_pivot[pivot as usize] = rest;
        self.pivots |= 1 << pivot;
        Some(rest)
    }

    /// Takes from `vectors` until it has this rank.
    pub fn fill(&mut self, rank: u32, vectors: impl Iterator<Item = u64>) {
        for vector in vectors {
            if self.rank() < rank {
                self.insert(vector);
            }
        }
    }

    /// Which vectors of [`basis`](Self::basis) sum to `vector`, a member of the subspace.
    pub fn coordinates(&self, mut vector: u64) -> u64 {
        let mut choice = 0;
        while let Some(pivot) = (vector & self.pivots).checked_ilog2() {
            vector ^= self.by_pivot[pivot as usize];
            choice |= 1 << (self.pivots & low_bits(pivot)).count_ones();
        }
        debug_assert_eq!(vector, 0, "the vector lies outside the subspace");
        choice
    }
}

/// The points `origin + combine(directions, counter)`, in the order of the counter.
#[derive(Clone)]
pub struct Coset {
    origin: u64,
    /// Entry `i` sums directions `0..=i`: the step when the counter carries into bit `i`.
    /// A last entry of 0 lets a loop step past the end.
    carries: SmallVec<[u64; 16]>,
}

impl Coset {
    pub fn new(origin: u64, directions: impl IntoIterator<Item = u64>) -> Self {
        let sums = directions.into_iter().scan(0, |sum, direction| {
            *sum ^= direction;
            Some(*sum)
        });
        Self { origin, carries: sums.chain([0]).collect() }
    }

    /// The indices of `bits` bits that meet every condition, if any does.
    pub fn solving(conditions: impl IntoIterator<Item = Parity>, bits: u32) -> Option<Self> {
        // Bit 0 holds an equation's right side, so a pivot there is a contradiction.
        let mut equations = Subspace::empty();
        for Parity { mask, odd } in conditions {
            equations.insert(mask << 1 | u64::from(odd));
        }
        let complete = |free: u64| {
            let settle = |point, row: u64| point | u64::from(dot(row, point)) << row.ilog2();
            equations.basis().fold(free, settle) >> 1
        };
        let free = ones(low_bits(bits) << 1 & !equations.pivots);
        (equations.pivots & 1 == 0).then(|| Self::new(complete(1), free.map(|i| complete(1 << i))))
    }

    pub fn len(&self) -> u64 {
        1 << (self.carries.len() - 1)
    }

    pub fn carries(&self) -> &[u64] {
        &self.carries
    }

    pub fn at(&self, counter: u64) -> u64 {
        self.origin ^ combine(&self.carries, counter ^ counter >> 1)
    }

    /// The image of each point under a linear map, in the same order.
    pub fn map(&self, linear: impl Fn(u64) -> u64) -> Self {
        let carries = self.carries.iter().map(|&carry| linear(carry)).collect();
        Self { origin: linear(self.origin), carries }
    }

    pub fn shifted(self, offset: u64) -> Self {
        Self { origin: self.origin ^ offset, ..self }
    }

    pub fn walk(&self, counters: Range<u64>) -> impl Iterator<Item = u64> {
        let (mut next, carries) = (self.at(counters.start), self.carries());
        counters.map(move |counter| {
            let point = next;
            next ^= carries[counter.trailing_ones() as usize];
            point
        })
    }

    pub fn points(&self) -> impl Iterator<Item = u64> {
        self.walk(0..self.len())
    }
}

/// Bit `i` of a point of the coset, plus the number, says whether condition `i` holds at the
/// same point of `indices`.
pub fn values_of(conditions: &[Parity], indices: &Coset) -> (Coset, u64) {
    let masks: Vec<u64> = conditions.iter().map(|condition| condition.mask).collect();
    let inverted = conditions.iter().rev().fold(0, |bits, c| bits << 1 | u64::from(!c.odd));
    (indices.map(|index| dots(&masks, index)), inverted)
}
