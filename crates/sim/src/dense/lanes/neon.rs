//! NEON, which every 64-bit Arm processor has.

use std::arch::aarch64::*;
use std::arch::asm;

use super::vector::define_vector;

#[inline(always)]
pub fn prefetch(address: *const u8) {
    // SAFETY: A prefetch never faults and changes nothing that a program can see.
    unsafe { asm!("prfm pldl2keep, [{}]", in(reg) address, options(nostack, preserves_flags)) }
}

static BYTES: [u8; 16] = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15];

define_vector! {
    F32x4(float32x4_t) = [f32; 4], shuffled by uint8x16_t;
    vdupq_n_f32, vld1q_f32, vst1q_f32, vst1q_f32, vaddq_f32, vmulq_f32;
    plus_product(sum, a, b) = vfmaq_f32(sum, a, b);
    minus_product = vfmsq_f32(sum, a, b);
    exchange(flips) = veorq_u8(vld1q_u8(BYTES.as_ptr()), vdupq_n_u8(4 * flips as u8));
    shuffled(value, order) = vreinterpretq_f32_u8(vqtbl1q_u8(vreinterpretq_u8_f32(value), order));
    select(choice, set, clear) = {
        let chosen = vtstq_u32(vdupq_n_u32(choice.into()), vld1q_u32([1, 2, 4, 8].as_ptr()));
        vbslq_f32(chosen, set, clear)
    };
}

define_vector! {
    F64x2(float64x2_t) = [f64; 2], shuffled by uint8x16_t;
    vdupq_n_f64, vld1q_f64, vst1q_f64, vst1q_f64, vaddq_f64, vmulq_f64;
    plus_product(sum, a, b) = vfmaq_f64(sum, a, b);
    minus_product = vfmsq_f64(sum, a, b);
    exchange(flips) = veorq_u8(vld1q_u8(BYTES.as_ptr()), vdupq_n_u8(8 * flips as u8));
    shuffled(value, order) = vreinterpretq_f64_u8(vqtbl1q_u8(vreinterpretq_u8_f64(value), order));
    select(choice, set, clear) = {
        let chosen = vtstq_u64(vdupq_n_u64(choice.into()), vld1q_u64([1, 2].as_ptr()));
        vbslq_f64(chosen, set, clear)
    };
}
