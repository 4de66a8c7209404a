//! Complex numbers in polar form, by correctly rounded functions.
//!
//! Those of the system's C library differ in the last digit from one processor to the next.

use num_complex::Complex64;

/// exp(i·angle)
pub fn unit(angle: f64) -> Complex64 {
    let (sin, cos) = pxfm::f_sincos(angle);
    Complex64::new(cos, sin)
}

pub fn modulus(number: Complex64) -> f64 {
    pxfm::f_hypot(number.re, number.im)
}

pub fn argument(number: Complex64) -> f64 {
    pxfm::f_atan2(number.im, number.re)
}
