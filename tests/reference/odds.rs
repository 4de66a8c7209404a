//! Holds the outcomes of a run to a known distribution.

use std::collections::BTreeMap;

use obelus_driver::Value;

/// The probability of each value, as Q# shows it.
pub type Odds = BTreeMap<String, f64>;

pub fn by_text<T>(outcomes: Vec<(Value, T)>) -> BTreeMap<String, T> {
    outcomes.into_iter().map(|(value, weight)| (value.to_string(), weight)).collect()
}

/// Holds each count, and the histogram as a whole, within about five standard deviations.
#[track_caller]
pub fn assert_fits(counts: &BTreeMap<String, u64>, odds: &Odds, context: &str) {
    let shots = counts.values().sum::<u64>() as f64;
    let (mut chi_square, mut cells) = (0.0, 0.0);
    for value in counts.keys() {
        assert!(odds.get(value).is_some_and(|&it| it > 1e-12), "impossible {value}: {context}");
    }
    for (value, chance) in odds {
        let (found, expected) = (counts.get(value).copied().unwrap_or(0) as f64, shots * chance);
        let bound = 5.0 * (expected * (1.0 - chance)).abs().sqrt() + 5.0;
        assert!((found - expected).abs() < bound, "{found} of {value} for {expected}: {context}");
        if expected > 20.0 {
            (chi_square, cells) = (chi_square + (found - expected).powi(2) / expected, cells + 1.0);
        }
    }
    let bound = cells + 5.0 * f64::sqrt(2.0 * cells) + 15.0;
    assert!(chi_square < bound, "χ² is {chi_square} on {cells} values: {context}");
}

#[track_caller]
pub fn assert_near(found: &Odds, odds: &Odds, tolerance: f64, context: &str) {
    for value in found.keys().chain(odds.keys()) {
        let [found, expected] = [found, odds].map(|it| it.get(value).copied().unwrap_or(0.0));
        assert!((found - expected).abs() < tolerance, "{value}: {found} for {expected}: {context}");
    }
}
