//! The phases that Clifford gates make: quarters and eighths of a turn.

use std::f64::consts::FRAC_1_SQRT_2;

use num_complex::Complex64;

/// The powers of i.
pub(crate) const QUARTER_TURNS: [Complex64; 4] =
    [Complex64::ONE, Complex64::I, Complex64::new(-1.0, 0.0), Complex64::new(0.0, -1.0)];

/// The power of i that `value` is, within `tolerance`.
pub(crate) fn quarter_turns(value: Complex64, tolerance: f64) -> Option<u8> {
    (0..4).find(|&power| (value - QUARTER_TURNS[usize::from(power)]).l1_norm() < tolerance)
}

/// exp(iπ/4) to the power `count`.
pub(crate) fn eighth_turns(count: u8) -> Complex64 {
    let quarters = QUARTER_TURNS[usize::from(count / 2 % 4)];
    if count % 2 == 1 { quarters * Complex64::new(FRAC_1_SQRT_2, FRAC_1_SQRT_2) } else { quarters }
}
