//! The text, the JSON and the drawing.

use insta::assert_snapshot;
use obelus_diagnostics::FileId;
use obelus_physical::{Report, Request, parse_counts, parse_duration};
use serde_json::json;

use crate::{CHEMISTRY, FACTORING, SMALL, figures, json, report};

const FRONTIER: &str = r#"{"estimateType": "frontier"}"#;

#[test]
fn the_defaults() {
    let counts = parse_counts(SMALL, FileId(0)).unwrap();
    let report = Request::default().estimate(&counts).unwrap();
    assert_snapshot!(report.text() + "\n" + &serde_json::to_string_pretty(&report).unwrap());
}

#[test]
fn a_batch() {
    let batch = json!([
        {"errorBudget": 0.333},
        {"qubitParams": {"name": "qubit_maj_ns_e4"}, "qecScheme": {"name": "floquet_code"},
            "constraints": {"maxTFactories": 3}},
        {"qubitParams": {"name": "qubit_gate_us_e4", "tGateErrorRate": 1e-15},
            "constraints": {"logicalDepthFactor": 3}},
    ]);
    assert_snapshot!(report(FACTORING, &batch.to_string()).text());
}

#[test]
fn a_frontier() {
    assert_snapshot!(report(SMALL, FRONTIER).text());
}

#[test]
fn a_long_frontier_is_sampled() {
    let counts = r#"{"numQubits": 100, "rotationCount": 30100, "rotationDepth": 501}"#;
    assert_snapshot!(report(counts, FRONTIER).text());
}

#[test]
fn a_factory_may_need_a_greater_distance_than_the_algorithm() {
    let counts = r#"{"numQubits": 1, "tCount": 9701, "rotationCount": 85, "rotationDepth": 28,
        "measurementCount": 10}"#;
    let parameters = r#"{"errorBudget": 0.006, "qubitParams": {"name": "qubit_gate_us_e3"}}"#;
    assert_snapshot!(report(counts, parameters).text());
}

#[test]
fn a_generous_limit_on_the_distance_changes_nothing() {
    let qubit = json!({"name": "qubit_gate_ns_e3", "idleErrorRate": 0.003, "tGateErrorRate": 0.05});
    let [tight, generous] = [71, 499].map(|most| {
        let code = json!({"name": "surface_code", "maxCodeDistance": most});
        report(FACTORING, &json!({"qubitParams": qubit, "qecScheme": code}).to_string()).text()
    });
    assert_eq!(tight, generous);
}

#[test]
fn a_runtime_beyond_64_bits_is_exact() {
    let counts = r#"{"numQubits": 1, "measurementCount": 1000000000000000001}"#;
    let report = report(counts, r#"{"qubitParams": {"name": "qubit_gate_us_e4"}}"#);
    let [distance, runtime] = figures(&report, ["codeDistance", "runtime"]);
    assert_eq!(runtime, 1_000_000_000_000_000_001 * 600_000 * distance);
    assert!(serde_json::to_string(&report).unwrap().contains(&format!("\"runtime\":{runtime},")));
}

#[test]
fn each_figure_is_the_one_of_its_name_in_the_json() {
    let report = report(SMALL, r#"{"constraints": {"maxTFactories": 2}}"#);
    let result = json(&report);
    let counts = &result["physicalCounts"];
    for name in Report::FIGURES {
        let places = [counts, &counts["breakdown"], &result["logicalQubit"]];
        let written = places.iter().find_map(|place| place[name].as_u64());
        assert_eq!(Some(report.figure(name).unwrap()), written.map(u128::from), "{name}");
    }
    assert_eq!(report.figure("qubits"), None);
}

#[test]
fn a_figure_is_the_largest_of_a_batch_and_the_fastest_of_a_frontier() {
    let names = ["physicalQubits", "runtime"];
    assert_eq!(figures(&report(SMALL, FRONTIER), names), [181500, 1078000]);
    let batch = report(SMALL, r#"[{}, {"constraints": {"maxTFactories": 2}}]"#);
    assert_eq!(figures(&batch, names), [181500, 8866000]);
    assert_eq!(json(&report(SMALL, "[{}]")), json!([json(&report(SMALL, "{}"))]));
}

#[test]
fn a_result_can_be_fed_back() {
    let parameters = json!({
        "qubitParams": {"name": "qubit_maj_ns_e6", "tGateTime": "1.5 µs"},
        "errorBudget": {"logical": 0.01, "tStates": 0.02, "rotations": 0.03},
        "constraints": {"maxDuration": "2 years", "logicalDepthFactor": 1.5},
    });
    let first = json(&report(CHEMISTRY, &parameters.to_string()));
    assert_eq!(json(&report(&first.to_string(), &first["jobParams"].to_string())), first);
    let ours = json!({"gates": 7, "logical_counts": first["logicalCounts"]}).to_string();
    assert_eq!(parse_counts(&ours, FileId(0)), parse_counts(CHEMISTRY, FileId(0)));
}

#[test]
fn durations() {
    let cases = [
        ("50 ns", 50),
        ("50.5ns", 51),
        (" 0.05 us ", 50),
        ("1e2 µs", 100_000),
        ("2h", 7_200_000_000_000),
        ("1.5 days", 129_600_000_000_000),
        ("1000 years", 31_536_000_000_000_000_000),
    ];
    for (text, nanoseconds) in cases {
        assert_eq!(parse_duration(text), Some(nanoseconds), "{text}");
    }
    for text in ["", "50", "ns", "-1 s", "1,5 s", "1 m", "1e30 years", "inf s", "1.2.3 s", ". s"] {
        assert_eq!(parse_duration(text), None, "{text}");
    }
}

#[test]
fn a_drawing() {
    let batch = json!([
        {"constraints": {"maxTFactories": 2, "logicalDepthFactor": 5}},
        {"qubitParams": {"name": "qubit_gate_us_e4"}, "estimateType": "frontier"},
    ]);
    assert_snapshot!(report(SMALL, &batch.to_string()).svg().unwrap());
}

#[test]
fn a_name_stays_text() {
    let parameters = json!({"qubitParams": {
        "name": "<b>&\u{1b}[2J\n\u{ffff}", "instructionSet": "Majorana", "tGateErrorRate": 0.01,
        "oneQubitMeasurementTime": "1 us", "oneQubitMeasurementErrorRate": 1e-5,
    }});
    let report = report(SMALL, &parameters.to_string());
    assert!(report.text().starts_with(r"<b>&\u{1b}[2J\n"));
    let svg = report.svg().unwrap();
    let document = roxmltree::Document::parse(&svg).unwrap();
    let mut texts = document.descendants().filter_map(|node| node.text());
    assert!(texts.any(|text| text.starts_with(r"<b>&\u{1b}[2J\n")));
}
