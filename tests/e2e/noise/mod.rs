//! Noise models, the ways in which a noisy program is run, and the export for Stim.

mod channels;
mod command;
mod exact;
mod frames;
mod reference;
mod stim;

use std::collections::BTreeMap;

use obelus_driver::{CompileOptions, Executable, NoiseSetting, RunOptions, Value, compile};
use obelus_project::Sources;

use crate::support::Folder;

/// The probability of each value, as Q# shows it.
type Odds = BTreeMap<String, f64>;

#[track_caller]
fn compiled(source: &str) -> Executable {
    let program = compile(&Sources::from_text("main.qs", source), &CompileOptions::default());
    let program = program.unwrap_or_else(|report| panic!("{report}\n{source}"));
    program.executable(&program.entry_point(None).unwrap(), &[]).unwrap()
}

/// `noise` is the text of a model, the short form, or empty for none.
fn options(noise: &str, seed: u64) -> RunOptions {
    let folder = Folder::new().file("model.json", noise);
    let setting = NoiseSetting(if noise.starts_with('{') { "model.json" } else { noise }.into());
    let mut options = RunOptions::default();
    options.seed = seed;
    options.noise = (!noise.is_empty()).then(|| setting.read(&folder.path("")).unwrap());
    options
}

fn by_text<T>(outcomes: Vec<(Value, T)>) -> BTreeMap<String, T> {
    outcomes.into_iter().map(|(value, weight)| (value.to_string(), weight)).collect()
}

/// Holds each count, and the histogram as a whole, within about five standard deviations.
#[track_caller]
fn assert_fits(counts: &BTreeMap<String, u64>, odds: &Odds, context: &str) {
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
