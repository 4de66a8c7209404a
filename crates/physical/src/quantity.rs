//! Numbers and durations as people write them.

const SECOND: u128 = 1_000_000_000;
const DAY: u128 = 86_400 * SECOND;

/// Each unit in nanoseconds, with its names. The first is written for one, the second for more.
pub(crate) const UNITS: [(u128, &[&str]); 8] = [
    (1, &["ns", "ns"]),
    (1_000, &["µs", "µs", "μs", "us"]),
    (1_000_000, &["ms", "ms"]),
    (SECOND, &["s", "s", "sec", "secs", "second", "seconds"]),
    (60 * SECOND, &["min", "min", "mins", "minute", "minutes"]),
    (3_600 * SECOND, &["hour", "hours", "h"]),
    (DAY, &["day", "days", "d"]),
    (365 * DAY, &["year", "years", "y"]),
];

/// A number and a unit, such as `50 ns`, `2h` or `1.5 days`, to the nearest nanosecond.
pub fn parse_duration(text: &str) -> Option<u128> {
    let text = text.trim();
    let (number, name) = text.split_at(text.trim_end_matches(char::is_alphabetic).len());
    let (unit, _) = UNITS.iter().find(|(_, names)| names.contains(&name))?;
    let (numerator, denominator) = fraction(number.trim_end())?;
    Some(numerator.checked_mul(*unit)?.checked_add(denominator / 2)? / denominator)
}

/// Takes `5.53e7` too, and loses no digit as a double would.
pub(crate) fn parse_whole(text: &str) -> Option<u128> {
    let (numerator, denominator) = fraction(text)?;
    numerator.is_multiple_of(denominator).then(|| numerator / denominator)
}

/// The numerator and the denominator of a decimal that is not negative.
fn fraction(text: &str) -> Option<(u128, u128)> {
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    if !decimals.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    let decimals = decimals.trim_end_matches('0');
    let digits: u128 = format!("{whole}{decimals}").parse().ok()?;
    let exponent = exponent.parse::<i32>().ok()?.checked_sub(decimals.len().try_into().ok()?)?;
    let power = 10u128.checked_pow(exponent.unsigned_abs())?;
    Some(if exponent < 0 { (digits, power) } else { (digits.checked_mul(power)?, 1) })
}

/// To three digits, in the largest unit that fits.
pub(crate) fn duration(nanoseconds: u128) -> String {
    let (unit, names) = UNITS.iter().rfind(|(unit, _)| *unit <= nanoseconds).unwrap_or(&UNITS[0]);
    let number = rounded(nanoseconds as f64 / *unit as f64);
    format!("{number} {}", names[usize::from(number != "1")])
}

/// To three digits.
pub(crate) fn rounded(number: f64) -> String {
    let short: f64 = format!("{number:.2e}").parse().unwrap_or(number);
    match short {
        ..0.0 => format!("-{}", rounded(-short)),
        0.0 | 0.001..1e3 => short.to_string(),
        1e3..1e6 => grouped(short as u128),
        _ => format!("{short:e}"),
    }
}

/// Such as `1,234,567`.
pub(crate) fn grouped(number: impl Into<u128>) -> String {
    match number.into() {
        small @ ..1000 => small.to_string(),
        large => format!("{},{:03}", grouped(large / 1000), large % 1000),
    }
}

/// Such as `1 cycle` or `2,000 cycles`.
pub(crate) fn counted(number: impl Into<u128>, one: &str, many: &str) -> String {
    let number = number.into();
    format!("{} {}", grouped(number), if number == 1 { one } else { many })
}
