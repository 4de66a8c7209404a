//! Angles as multiples of π.

use std::f64::consts::{FRAC_PI_4, PI, TAU};

use obelus_gates::polar;

/// A few units in the last place: what computing `k * PI() / n` can lose.
const TOLERANCE: f64 = 4.0 * f64::EPSILON;

fn as_integer(value: f64) -> Option<i64> {
    let nearest = value.round();
    let is_close = (value - nearest).abs() <= TOLERANCE * nearest.abs();
    (is_close && nearest.abs() <= 4096.0).then_some(nearest as i64)
}

/// The angle in eighths of a turn, if that is whole.
pub(crate) fn eighths(angle: f64) -> Option<i64> {
    as_integer(angle / FRAC_PI_4)
}

/// The same rotation, by an angle from -2π to 2π. A rotation repeats only after two whole turns.
pub(crate) fn within_a_turn(angle: f64) -> f64 {
    if angle.abs() <= TAU {
        return angle;
    }
    match eighths(angle) {
        Some(count) => ((count + 7).rem_euclid(16) - 7) as f64 * FRAC_PI_4,
        None => 2.0 * polar::argument(polar::unit(angle / 2.0)),
    }
}

fn fraction_of_pi(angle: f64, pi: &str, times: &str) -> Option<String> {
    let mut denominators = (1..=32).chain((6..31).map(|power| 1 << power));
    let (numerator, denominator) =
        denominators.find_map(|n: u32| Some((as_integer(angle / PI * f64::from(n))?, n)))?;
    let multiple = match numerator {
        0 => return Some("0".into()),
        1 => pi.into(),
        -1 => format!("-{pi}"),
        _ => format!("{numerator}{times}{pi}"),
    };
    Some(if denominator == 1 { multiple } else { format!("{multiple}/{denominator}") })
}

/// For OpenQASM: `3*pi/4`, or every digit.
pub(crate) fn exact(angle: f64) -> String {
    fraction_of_pi(angle, "pi", "*").unwrap_or_else(|| real(angle))
}

/// For a drawing: `3π/4`, or four digits.
pub(crate) fn short(angle: f64) -> String {
    fraction_of_pi(angle, "π", "").unwrap_or_else(|| match angle.abs() {
        0.01..1e4 => format!("{angle:.4}").trim_end_matches('0').trim_end_matches('.').into(),
        _ => format!("{angle:.2e}"),
    })
}

/// OpenQASM 2 needs a point in every real number, even before an exponent.
pub(crate) fn real(value: f64) -> String {
    let text = format!("{value:?}");
    if text.contains('.') { text } else { text.replacen('e', ".0e", 1) }
}

#[test]
fn angles_read_as_multiples_of_pi_only_when_they_are() {
    let shown = [PI / 4.0, -3.0 * PI / 8.0, 2.0 * PI / 3.0, 0.0, PI / 4.0 + 1e-12, 1e-20, 2.5];
    let expected = ["pi/4", "-3*pi/8", "2*pi/3", "0", "0.7853981633984483", "1.0e-20", "2.5"];
    assert_eq!(shown.map(exact), expected);
    assert_eq!(shown.map(short), ["π/4", "-3π/8", "2π/3", "0", "0.7854", "1.00e-20", "2.5"]);
}
