//! Bitwise work on 512 bits at a time, with the widest vectors that the CPU has.

use std::array;
use std::ops::{BitAnd, BitXor, BitXorAssign};

#[derive(Clone, Copy, Default, PartialEq, Eq)]
#[repr(align(64))]
pub(crate) struct Wide(pub [u64; Self::WORDS]);

impl Wide {
    pub const WORDS: usize = 8;
    pub const BITS: usize = 64 * Self::WORDS;
    pub const ZERO: Self = Self([0; Self::WORDS]);

    #[inline(always)]
    pub fn is_odd(self) -> bool {
        self.0.iter().fold(0, |sum, word| sum ^ word).count_ones() % 2 == 1
    }

    #[inline(always)]
    pub fn is_zero(self) -> bool {
        self.0.iter().fold(0, |any, word| any | word) == 0
    }
}

impl BitAnd for Wide {
    type Output = Self;

    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        Self(array::from_fn(|i| self.0[i] & other.0[i]))
    }
}

impl BitXor for Wide {
    type Output = Self;

    #[inline(always)]
    fn bitxor(self, other: Self) -> Self {
        Self(array::from_fn(|i| self.0[i] ^ other.0[i]))
    }
}

impl BitXorAssign for Wide {
    #[inline(always)]
    fn bitxor_assign(&mut self, other: Self) {
        *self = *self ^ other;
    }
}

/// Runs `work` compiled for this CPU. That reaches only what is inlined into it, so mark the
/// closure and its callees `#[inline(always)]`.
#[inline(always)]
pub fn vectorized<T>(work: impl FnOnce() -> T) -> T {
    #[cfg(target_arch = "x86_64")]
    {
        #[target_feature(enable = "avx512f,popcnt")]
        fn with_avx512<T>(work: impl FnOnce() -> T) -> T {
            work()
        }

        #[target_feature(enable = "avx2,popcnt")]
        fn with_avx2<T>(work: impl FnOnce() -> T) -> T {
            work()
        }

        if is_x86_feature_detected!("avx512f") && is_x86_feature_detected!("popcnt") {
            // SAFETY: the CPU has the features that the function enables.
            return unsafe { with_avx512(work) };
        }
        if is_x86_feature_detected!("avx2") && is_x86_feature_detected!("popcnt") {
            // SAFETY: as above.
            return unsafe { with_avx2(work) };
        }
    }
    work()
}
