//! The partial derivatives of the operators and the real functions.

use std::f64::consts::{LN_2, LN_10};

use num_complex::Complex64;
use num_traits::Zero;
use obelus_ir::{BinaryOp, Native};

use super::elementary::{complex_power, logarithm};
use crate::cell::mistyped;

/// Of `value`, which is `x op y`.
pub(super) fn of_operator(op: BinaryOp, x: f64, y: f64, value: f64) -> [f64; 2] {
    match op {
        BinaryOp::Add => [1.0, 1.0],
        BinaryOp::Subtract => [1.0, -1.0],
        BinaryOp::Multiply => [y, x],
        BinaryOp::Divide => [1.0 / y, -value / y],
        BinaryOp::Modulo => [1.0, -((x - value) / y).round()],
        BinaryOp::Power => [
            if y == 0.0 { 0.0 } else { y * pxfm::f_pow(x, y - 1.0) },
            if x == 0.0 && y > 0.0 { 0.0 } else { value * pxfm::f_log(x) },
        ],
        _ => mistyped(),
    }
}

/// Of `value`, which is the function at `x`.
pub(super) fn of_function(native: Native, x: f64, value: f64) -> f64 {
    use Native::*;
    let gap = (1.0 - x) * (1.0 + x);
    match native {
        // Outside a domain, a formula could still give a number.
        _ if value.is_nan() => value,
        Sqrt => 0.5 / value,
        Log => 1.0 / x,
        Log10 => 1.0 / (LN_10 * x),
        Lg => 1.0 / (LN_2 * x),
        ExpD => value,
        Sin => pxfm::f_cos(x),
        Cos => -pxfm::f_sin(x),
        Tan => 1.0 + value * value,
        ArcSin => 1.0 / gap.sqrt(),
        ArcCos => -1.0 / gap.sqrt(),
        ArcTan => 1.0 / (1.0 + x * x),
        Sinh => pxfm::f_cosh(x),
        Cosh => pxfm::f_sinh(x),
        Tanh => (1.0 - value) * (1.0 + value),
        ArcSinh => 1.0 / pxfm::f_hypot(x, 1.0),
        ArcCosh => 1.0 / (-gap).sqrt(),
        ArcTanh => 1.0 / gap,
        _ => mistyped(),
    }
}

pub(super) fn of_arctan2(y: f64, x: f64) -> [f64; 2] {
    let radius = pxfm::f_hypot(x, y);
    [x / radius / radius, -y / radius / radius]
}

/// By the base and by the power, in each of which `value` is holomorphic.
pub(super) fn of_complex_power(
    base: Complex64,
    power: Complex64,
    value: Complex64,
) -> [Complex64; 2] {
    [
        if power.is_zero() { power } else { power * complex_power(base, power - 1.0) },
        if base.is_zero() && power.re > 0.0 { base } else { value * logarithm(base) },
    ]
}
