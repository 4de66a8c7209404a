//! Small numbers for the qubits of a joint state, however many others are allocated.

use crate::Qubit;
use crate::bits::Bits;

/// Numbers below this are given out on request even if that leaves gaps.
const ALWAYS_OFFERED: usize = 64;

#[derive(Clone, Default)]
pub struct Numbers {
    /// The unused numbers below `end`.
    free: Bits,
    end: usize,
    taken: usize,
}

impl Numbers {
    pub fn len(&self) -> usize {
        self.taken
    }

    /// One more than the highest number so far.
    pub fn end(&self) -> usize {
        self.end
    }

    pub fn in_use(&self) -> Vec<Qubit> {
        (0..self.end).filter(|&number| !self.free.contains(number)).collect()
    }

    /// Takes `wish` if it can. States are fastest when neighbours keep neighbouring numbers.
    pub fn take(&mut self, wish: Qubit) -> Qubit {
        let is_offered = self.free.contains(wish) || (self.end..ALWAYS_OFFERED).contains(&wish);
        let lowest = || if self.taken < self.end { self.free.first() } else { None };
        let number = if is_offered { wish } else { lowest().unwrap_or(self.end) };
        self.take_exactly(number);
        number
    }

    /// The number is free.
    #[inline]
    pub fn take_exactly(&mut self, number: Qubit) {
        self.reach(number + 1);
        self.free.flip(number);
        self.taken += 1;
    }

    #[inline]
    pub fn reach(&mut self, end: usize) {
        while self.end < end {
            self.free.flip(self.end);
            self.end += 1;
        }
    }

    /// A renaming that changes none of the numbers so far.
    pub fn own_names(&self) -> Vec<u32> {
        (0..self.end as u32).collect()
    }

    pub fn give_back(&mut self, number: Qubit) {
        self.free.flip(number);
        self.taken -= 1;
    }
}
