//! Vectors of real numbers, and the choice of instruction set at run time.
//!
//! The vector types are private to this module and reach a [`Kernel`] only through a [`Width`],
//! which exists only if the processor has its instructions. That makes their methods safe.

#[cfg(target_arch = "aarch64")]
mod neon;
mod vector;
#[cfg(target_arch = "x86_64")]
mod x86;

use std::array::from_fn;
use std::sync::OnceLock;

pub use self::vector::{Float, Kernel, Lanes};

/// `f32` or `f64`.
pub trait Real: Float {
    /// A squared magnitude up to this may be nothing but rounding error.
    const AMPLITUDE_NOISE: f64;
    /// The same for a sum of them over a whole state.
    const PROBABILITY_NOISE: f64;

    fn dispatch<K: Kernel<Self>>(width: Width, kernel: K) -> K::Output;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum InstructionSet {
    Scalar,
    #[cfg(test)]
    Emulated,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
    #[cfg(target_arch = "aarch64")]
    Neon,
}

/// An instruction set that this processor has.
#[derive(Clone, Copy, Debug)]
pub struct Width {
    set: InstructionSet,
    bytes: u8,
}

impl Width {
    const SCALAR: Self = Self { set: InstructionSet::Scalar, bytes: 0 };

    /// The widest layout, on any processor.
    #[cfg(test)]
    pub const EMULATED: Self = Self { set: InstructionSet::Emulated, bytes: 64 };

    /// From the narrowest to the widest.
    pub fn available() -> Vec<Self> {
        let vectors = [
            #[cfg(target_arch = "x86_64")]
            x86::has_avx2().then_some(Self { set: InstructionSet::Avx2, bytes: 32 }),
            #[cfg(target_arch = "x86_64")]
            x86::has_avx512().then_some(Self { set: InstructionSet::Avx512, bytes: 64 }),
            #[cfg(target_arch = "aarch64")]
            Some(Self { set: InstructionSet::Neon, bytes: 16 }),
        ];
        [Some(Self::SCALAR)].into_iter().chain(vectors).flatten().collect()
    }

    /// The available width that `OBELUS_SIMD` names, or else the widest.
    pub fn chosen() -> Self {
        static CHOSEN: OnceLock<Width> = OnceLock::new();
        *CHOSEN.get_or_init(|| {
            let (widths, name) = (Self::available(), std::env::var("OBELUS_SIMD"));
            let is_named = |width: &&Self| {
                name.as_ref().is_ok_and(|name| name.eq_ignore_ascii_case(&width.name()))
            };
            *widths.iter().find(is_named).or(widths.last()).unwrap_or(&Self::SCALAR)
        })
    }

    pub fn name(self) -> String {
        format!("{:?}", self.set)
    }

    /// How many bits of an index choose the lane.
    pub fn lane_bits<R>(self) -> u32 {
        (usize::from(self.bytes) / size_of::<R>()).max(1).ilog2()
    }
}

/// Asks for the cache line at `address`, which need not be valid, to be brought near.
#[inline(always)]
pub fn prefetch(address: *const u8) {
    #[cfg(target_arch = "x86_64")]
    x86::prefetch(address);
    #[cfg(target_arch = "aarch64")]
    neon::prefetch(address);
    let _ = address;
}

/// Orders this thread's [streamed](Lanes::stream) stores before whatever follows.
#[inline(always)]
pub fn finish_streams() {
    #[cfg(target_arch = "x86_64")]
    x86::finish_streams();
}

/// Lanes that need no special instructions.
#[derive(Clone, Copy)]
#[repr(transparent)]
struct Plain<R, const N: usize>([R; N]);

macro_rules! real {
    ($real:ty, $noise:expr, $avx2:ident, $avx512:ident, $neon:ident) => {
        impl Float for $real {
            #[inline(always)]
            fn narrow(value: f64) -> Self {
                value as Self
            }
        }

        impl Real for $real {
            const AMPLITUDE_NOISE: f64 = $noise.0;
            const PROBABILITY_NOISE: f64 = $noise.1;

            fn dispatch<K: Kernel<Self>>(width: Width, kernel: K) -> K::Output {
                match width.set {
                    InstructionSet::Scalar => run_plain::<Plain<Self, 1>, K>(kernel),
                    #[cfg(test)]
                    InstructionSet::Emulated => {
                        run_plain::<Plain<Self, { 64 / size_of::<$real>() }>, K>(kernel)
                    }
                    #[cfg(target_arch = "x86_64")]
                    // SAFETY: The width was made after detecting these instructions.
                    InstructionSet::Avx2 => unsafe { x86::run_avx2::<x86::$avx2, K>(kernel) },
                    #[cfg(target_arch = "x86_64")]
                    // SAFETY: As above.
                    InstructionSet::Avx512 => unsafe { x86::run_avx512::<x86::$avx512, K>(kernel) },
                    #[cfg(target_arch = "aarch64")]
                    InstructionSet::Neon => run_plain::<neon::$neon, K>(kernel),
                }
            }
        }

        impl<const N: usize> Lanes for Plain<$real, N> {
            type Real = $real;
            type Shuffle = usize;
            const COUNT: usize = N;

            #[inline(always)]
            fn splat(value: $real) -> Self {
                Self([value; N])
            }
            #[inline(always)]
            unsafe fn load(source: *const $real) -> Self {
                // SAFETY: The caller vouches for the pointer.
                Self(unsafe { *source.cast() })
            }
            #[inline(always)]
            unsafe fn store(self, target: *mut $real) {
                // SAFETY: The caller vouches for the pointer.
                unsafe { *target.cast() = self.0 }
            }
            #[inline(always)]
            unsafe fn stream(self, target: *mut $real) {
                // SAFETY: The caller vouches for the pointer.
                unsafe { self.store(target) }
            }
            #[inline(always)]
            fn plus(self, other: Self) -> Self {
                Self(from_fn(|lane| self.0[lane] + other.0[lane]))
            }
            #[inline(always)]
            fn times(self, other: Self) -> Self {
                Self(from_fn(|lane| self.0[lane] * other.0[lane]))
            }
            #[inline(always)]
            fn plus_product(self, a: Self, b: Self) -> Self {
                Self(from_fn(|lane| self.0[lane] + a.0[lane] * b.0[lane]))
            }
            #[inline(always)]
            fn minus_product(self, a: Self, b: Self) -> Self {
                Self(from_fn(|lane| self.0[lane] - a.0[lane] * b.0[lane]))
            }
            #[inline(always)]
            fn exchange(flips: usize) -> usize {
                flips
            }
            #[inline(always)]
            fn shuffled(self, flips: usize) -> Self {
                Self(from_fn(|lane| self.0[(lane ^ flips) % N]))
            }
            #[inline(always)]
            fn select(choice: u16, set: Self, clear: Self) -> Self {
                Self(from_fn(|lane| if choice >> lane & 1 == 1 { set } else { clear }.0[lane]))
            }
        }
    };
}

real!(f32, (1e-14, 1e-10), F32x8, F32x16, F32x4);
real!(f64, (crate::rounding::AMPLITUDE_NOISE, 1e-20), F64x4, F64x8, F64x2);

#[inline(never)]
fn run_plain<V: Lanes, K: Kernel<V::Real>>(kernel: K) -> K::Output {
    kernel.run::<V>()
}
