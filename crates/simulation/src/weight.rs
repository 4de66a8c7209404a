//! What a branch carries: shots or probability.

use std::ops::AddAssign;

use obelus_vm::limits;
use obelus_vm::random::Key;

pub(crate) trait Weight: Copy + Default + PartialOrd + AddAssign {
    /// The shares of the outcomes `false` and `true`.
    fn split(self, probability: f64, key: Key) -> [Self; 2];

    fn is_worth_following(self) -> bool;

    /// Whether it can no longer be divided.
    fn is_single(self) -> bool;

    /// About how many branches it may come to.
    fn shots(self) -> u64;
}

/// Shots.
impl Weight for u64 {
    fn split(self, probability: f64, key: Key) -> [Self; 2] {
        let ones = key.successes(self, probability);
        [self - ones, ones]
    }

    fn is_worth_following(self) -> bool {
        self > 0
    }

    fn is_single(self) -> bool {
        self == 1
    }

    fn shots(self) -> u64 {
        self
    }
}

/// Probability.
impl Weight for f64 {
    fn split(self, probability: f64, _: Key) -> [Self; 2] {
        // Rounding must not decide which side of a fair choice comes first.
        let probability = if (probability - 0.5).abs() < 1e-14 { 0.5 } else { probability };
        [self * (1.0 - probability), self * probability]
    }

    fn is_worth_following(self) -> bool {
        self >= limits::NEGLIGIBLE_PROBABILITY
    }

    fn is_single(self) -> bool {
        false
    }

    fn shots(self) -> u64 {
        (self * 1000.0) as u64
    }
}
