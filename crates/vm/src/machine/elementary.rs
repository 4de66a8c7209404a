//! The elementary functions of real and complex numbers.

use num_complex::Complex64;
use num_traits::Zero;
use obelus_gates::polar;
use obelus_ir::Native;

/// Each is correctly rounded, so a program prints the same digits on every machine.
pub(super) fn real_function(native: Native) -> Option<fn(f64) -> f64> {
    use Native::*;
    Some(match native {
        Sqrt => f64::sqrt,
        Log => pxfm::f_log,
        Log10 => pxfm::f_log10,
        Lg => pxfm::f_log2,
        ExpD => pxfm::f_exp,
        Sin => pxfm::f_sin,
        Cos => pxfm::f_cos,
        Tan => pxfm::f_tan,
        ArcSin => pxfm::f_asin,
        ArcCos => pxfm::f_acos,
        ArcTan => pxfm::f_atan,
        Sinh => pxfm::f_sinh,
        Cosh => pxfm::f_cosh,
        Tanh => pxfm::f_tanh,
        ArcSinh => pxfm::f_asinh,
        ArcCosh => pxfm::f_acosh,
        ArcTanh => pxfm::f_atanh,
        _ => return None,
    })
}

pub(super) fn logarithm(number: Complex64) -> Complex64 {
    Complex64::new(pxfm::f_log(polar::modulus(number)), polar::argument(number))
}

pub(super) fn complex_power(base: Complex64, power: Complex64) -> Complex64 {
    if power.is_zero() {
        return Complex64::ONE;
    }
    match power * logarithm(base) {
        // A base of zero leaves the angle undefined.
        Complex64 { re: f64::NEG_INFINITY, im } if !im.is_finite() => Complex64::ZERO,
        Complex64 { re: f64::INFINITY, im } if !im.is_finite() => {
            Complex64::new(f64::INFINITY, f64::NAN)
        }
        Complex64 { re, im: 0.0 } if !re.is_finite() => Complex64::new(pxfm::f_exp(re), 0.0),
        Complex64 { re, im } => pxfm::f_exp(re) * polar::unit(im),
    }
}
