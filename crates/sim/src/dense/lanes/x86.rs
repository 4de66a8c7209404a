//! AVX2 and AVX-512.

use std::arch::x86_64::*;

use super::vector::{Kernel, Lanes, define_vector};

pub fn has_avx2() -> bool {
    is_x86_feature_detected!("avx2")
        && is_x86_feature_detected!("fma")
        && is_x86_feature_detected!("bmi1")
        && is_x86_feature_detected!("popcnt")
}

pub fn has_avx512() -> bool {
    has_avx2() && is_x86_feature_detected!("avx512f")
}

#[target_feature(enable = "avx2,fma,bmi1,popcnt")]
pub fn run_avx2<V: Lanes, K: Kernel<V::Real>>(kernel: K) -> K::Output {
    align_frame();
    kernel.run::<V>()
}

#[target_feature(enable = "avx512f,avx2,fma,bmi1,popcnt")]
pub fn run_avx512<V: Lanes, K: Kernel<V::Real>>(kernel: K) -> K::Output {
    align_frame();
    kernel.run::<V>()
}

/// The compiler spills vectors to a frame that it aligns to 16 bytes. One that lies across two
/// pages can double the time of a kernel, and whether one does depends on the callers' frames.
#[inline(always)]
fn align_frame() {
    #[repr(align(64))]
    struct CacheLine(#[expect(dead_code)] u8);
    std::hint::black_box(&mut CacheLine(0));
}

#[inline(always)]
pub fn prefetch(address: *const u8) {
    // SAFETY: A prefetch never faults, and every x86-64 processor has the instruction.
    unsafe { _mm_prefetch::<_MM_HINT_T1>(address.cast()) }
}

#[inline(always)]
pub fn finish_streams() {
    // SAFETY: Every x86-64 processor has the instruction.
    unsafe { _mm_sfence() }
}

/// Row `flips` lists `i ^ flips` for each 32-bit word `i` of a vector.
#[repr(align(64))]
struct Exchanges([[u32; 16]; 16]);

static EXCHANGES: Exchanges = {
    let mut rows = [[0; 16]; 16];
    let mut entry = 0;
    while entry < 256 {
        rows[entry / 16][entry % 16] = ((entry / 16) ^ (entry % 16)) as u32;
        entry += 1;
    }
    Exchanges(rows)
};

#[inline(always)]
fn word_order<T>(flips: usize) -> *const T {
    EXCHANGES.0[flips % 16].as_ptr().cast()
}

define_vector! {
    F32x16(__m512) = [f32; 16], shuffled by __m512i;
    _mm512_set1_ps, _mm512_loadu_ps, _mm512_storeu_ps, _mm512_stream_ps, _mm512_add_ps, _mm512_mul_ps;
    plus_product(sum, a, b) = _mm512_fmadd_ps(a, b, sum);
    minus_product = _mm512_fnmadd_ps(a, b, sum);
    exchange(flips) = _mm512_loadu_si512(word_order(flips));
    shuffled(value, order) = _mm512_permutexvar_ps(order, value);
    select(choice, set, clear) = _mm512_mask_blend_ps(choice, clear, set);
}

define_vector! {
    F64x8(__m512d) = [f64; 8], shuffled by __m512i;
    _mm512_set1_pd, _mm512_loadu_pd, _mm512_storeu_pd, _mm512_stream_pd, _mm512_add_pd, _mm512_mul_pd;
    plus_product(sum, a, b) = _mm512_fmadd_pd(a, b, sum);
    minus_product = _mm512_fnmadd_pd(a, b, sum);
    exchange(flips) = _mm512_loadu_si512(word_order(2 * flips));
    shuffled(value, order) = _mm512_castps_pd(_mm512_permutexvar_ps(order, _mm512_castpd_ps(value)));
    select(choice, set, clear) = _mm512_mask_blend_pd(choice as u8, clear, set);
}

define_vector! {
    F32x8(__m256) = [f32; 8], shuffled by __m256i;
    _mm256_set1_ps, _mm256_loadu_ps, _mm256_storeu_ps, _mm256_stream_ps, _mm256_add_ps, _mm256_mul_ps;
    plus_product(sum, a, b) = _mm256_fmadd_ps(a, b, sum);
    minus_product = _mm256_fnmadd_ps(a, b, sum);
    exchange(flips) = _mm256_loadu_si256(word_order(flips));
    shuffled(value, order) = _mm256_permutevar8x32_ps(value, order);
    select(choice, set, clear) = {
        let to_sign = _mm256_setr_epi32(31, 30, 29, 28, 27, 26, 25, 24);
        let signs = _mm256_sllv_epi32(_mm256_set1_epi32(choice.into()), to_sign);
        _mm256_blendv_ps(clear, set, _mm256_castsi256_ps(signs))
    };
}

define_vector! {
    F64x4(__m256d) = [f64; 4], shuffled by __m256i;
    _mm256_set1_pd, _mm256_loadu_pd, _mm256_storeu_pd, _mm256_stream_pd, _mm256_add_pd, _mm256_mul_pd;
    plus_product(sum, a, b) = _mm256_fmadd_pd(a, b, sum);
    minus_product = _mm256_fnmadd_pd(a, b, sum);
    exchange(flips) = _mm256_loadu_si256(word_order(2 * flips));
    shuffled(value, order) =
        _mm256_castps_pd(_mm256_permutevar8x32_ps(_mm256_castpd_ps(value), order));
    select(choice, set, clear) = {
        let to_sign = _mm256_setr_epi64x(63, 62, 61, 60);
        let signs = _mm256_sllv_epi64(_mm256_set1_epi64x(choice.into()), to_sign);
        _mm256_blendv_pd(clear, set, _mm256_castsi256_pd(signs))
    };
}
