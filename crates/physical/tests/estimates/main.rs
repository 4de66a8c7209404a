//! Counts and parameters go in as text, and a report or an error comes out.

mod errors;
mod properties;
mod published;
mod reports;

use obelus_diagnostics::{SourceMap, render};
use obelus_physical::{Report, Request, parse_counts};
use serde_json::Value;

const SMALL: &str = r#"{"numQubits": 10, "tCount": 100, "rotationCount": 10, "rotationDepth": 5,
    "cczCount": 20, "measurementCount": 10}"#;
const FACTORING: &str = r#"{"numQubits": 12581, "tCount": 12, "rotationCount": 12,
    "rotationDepth": 12, "cczCount": 3731607428, "measurementCount": 1078154040}"#;
const CHEMISTRY: &str = r#"{"numQubits": 1318, "tCount": 5.53e7, "rotationCount": 2.06e8,
    "rotationDepth": 2.05e8, "cczCount": 1.35e11, "measurementCount": 1.37e9}"#;

/// The error is as a terminal shows it.
fn estimate(counts: &str, parameters: &str) -> Result<Report, String> {
    let mut sources = SourceMap::default();
    let files = [sources.add("counts.json", counts), sources.add("params.json", parameters)];
    parse_counts(counts, files[0])
        .and_then(|counts| Request::parse(parameters, files[1])?.estimate(&counts))
        .map_err(|error| {
            let report = obelus_diagnostics::Report { sources: &sources, diagnostics: &[error] };
            render::human(&[report], false)
        })
}

fn report(counts: &str, parameters: &str) -> Report {
    estimate(counts, parameters).unwrap_or_else(|error| panic!("{error}"))
}

/// By way of text, which turns a number beyond 2⁶⁴ into a double.
fn json(report: &Report) -> Value {
    serde_json::from_str(&serde_json::to_string(report).unwrap()).unwrap()
}

fn figures<const N: usize>(report: &Report, names: [&str; N]) -> [u128; N] {
    names.map(|name| report.figure(name).unwrap())
}
