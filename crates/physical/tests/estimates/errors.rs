//! What is refused, as its author sees it.

use insta::assert_snapshot;

use crate::{FACTORING, SMALL, estimate};

fn errors<'a>(cases: impl IntoIterator<Item = (&'a str, &'a str)>) -> String {
    let error = |(counts, parameters)| match estimate(counts, parameters) {
        Ok(report) => panic!("{parameters} gave\n{}", report.text()),
        Err(error) => error,
    };
    Vec::from_iter(cases.into_iter().map(error)).join("\n")
}

#[test]
fn counts() {
    let cases = [
        "",
        "[]",
        r#"{"numQubits": 10, "tcount": 5}"#,
        r#"{"tCount": 1, "tCount": 2}"#,
        r#"{"tCount": -1}"#,
        r#"{"tCount": 1.5}"#,
        r#"{"tCount": "5"}"#,
        r#"{"tCount": null}"#,
        r#"{"tCount": 18446744073709551616}"#,
        r#"{"rotationCount": 5}"#,
        r#"{"rotationCount": 5, "rotationDepth": 6}"#,
        r#"{"tCount": 5, "writeToMemoryCount": 0, "numComputeQubits": 3}"#,
        r#"{"tCount": 5, "logicalCounts": {"tCount": 6}}"#,
        r#"{"numQubits": 10}"#,
        r#"{"cczCount": 1e19}"#,
    ];
    assert_snapshot!(errors(cases.map(|counts| (counts, "{}"))));
}

#[test]
fn parameters() {
    let cases = [
        r#"{"errorBudget": 0.01,}"#,
        "[]",
        "[{}, 3]",
        r#"{"error_budget": 0.01}"#,
        r#"{"errorBudget": 1}"#,
        r#"{"errorBudget": "1%"}"#,
        r#"{"errorBudget": {"logical": 0.5, "tstates": 0.5}}"#,
        r#"{"errorBudget": {"logical": 0.5, "tStates": 0.5}}"#,
        r#"{"estimateType": "Frontier"}"#,
        r#"{"constraints": {"maxTfactories": 2}}"#,
        r#"{"constraints": {"maxTFactories": 0}}"#,
        r#"{"constraints": {"maxDuration": 1000}}"#,
        r#"{"constraints": {"logicalDepthFactor": 0.5}}"#,
        r#"{"constraints": {"maxDistillationRounds": 7}}"#,
        r#"{"distillationUnitSpecifications": [{"name": "20-to-4"}]}"#,
        r#"{"distillationUnitSpecifications": [{"numInputTs": 20}]}"#,
    ];
    assert_snapshot!(errors(cases.map(|parameters| (SMALL, parameters))));
}

#[test]
fn qubits() {
    let cases = [
        r#"{"name": "qubit_gate_ns_e5"}"#,
        r#"{"nmae": "qubit_gate_ns_e3"}"#,
        r#"{"tGateTime": "1 us"}"#,
        r#"{"name": "qubit_maj_ns_e4", "instructionSet": "GateBased"}"#,
        r#"{"name": "qubit_maj_ns_e4", "oneQubitGateTime": "1 us"}"#,
        r#"{"name": "qubit_maj_ns_e4", "oneQubitMeasurementErrorRate": {"process": 1e-5}}"#,
        r#"{"name": "qubit_gate_ns_e3", "tGateTime": "0.1 ns"}"#,
        r#"{"name": "qubit_gate_ns_e3", "tGateTime": "2 days"}"#,
        r#"{"instructionSet": "Majorana", "oneQubitMeasurementTime": "1 us"}"#,
    ];
    let cases = cases.map(|qubit| format!(r#"{{"qubitParams": {qubit}}}"#));
    assert_snapshot!(errors(cases.iter().map(|parameters| (SMALL, parameters.as_str()))));
}

#[test]
fn codes() {
    let formula =
        |text: &str| format!(r#"{{"name": "surface_code", "logicalCycleTime": "{text}"}}"#);
    let cases = [
        r#"{"name": "surface"}"#.into(),
        r#"{"name": "floquet_code"}"#.into(),
        r#"{"crossingPrefactor": 0.1}"#.into(),
        formula("2 * codeDistanse"),
        formula("codeDistance ** 2"),
        formula("2 codeDistance"),
        formula("(1 + 2"),
        formula("codeDistance - 3"),
        formula("1 / (codeDistance - 1)"),
        formula(&"(".repeat(501)),
    ];
    let cases = cases.map(|code| format!(r#"{{"qecScheme": {code}}}"#));
    assert_snapshot!(errors(cases.iter().map(|parameters| (SMALL, parameters.as_str()))));
}

#[test]
fn no_design() {
    let cases = [
        r#"{"constraints": {"maxDuration": "1 day"}}"#,
        r#"{"constraints": {"maxDuration": "2 days", "maxTFactories": 2}}"#,
        r#"[{}, {"constraints": {"maxPhysicalQubits": 2e7}}]"#,
        r#"{"constraints": {"maxDuration": "2 days", "maxPhysicalQubits": 2e7}}"#,
        r#"{"constraints": {"maxTFactories": 1}, "qecScheme": {"name": "surface_code", "maxCodeDistance": 33}}"#,
        r#"{"constraints": {"maxDistillationRounds": 1}}"#,
        r#"{"constraints": {"logicalDepthFactor": 1e12}}"#,
        r#"{"qecScheme": {"name": "surface_code", "maxCodeDistance": 25}}"#,
        r#"{"qecScheme": {"name": "surface_code", "errorCorrectionThreshold": 0.001}}"#,
        r#"{"qubitParams": {"name": "qubit_gate_ns_e3", "idleErrorRate": 0.02}}"#,
        r#"{"qubitParams": {"name": "qubit_gate_ns_e3", "idleErrorRate": 0.0099}}"#,
        r#"{"qubitParams": {"name": "qubit_gate_ns_e3", "tGateErrorRate": 0.1}}"#,
        r#"{"errorBudget": {"logical": 0.01, "tStates": 0.01}}"#,
        r#"{"errorBudget": 1e-70}"#,
        r#"{"errorBudget": 1e-90, "qubitParams": {"name": "qubit_maj_ns_e6"}}"#,
        r#"{"qubitParams": {"name": "qubit_gate_ns_e3", "idleErrorRate": 0.007, "tGateErrorRate": 0.06},
  "qecScheme": {"name": "surface_code", "maxCodeDistance": 499},
  "constraints": {"maxDistillationRounds": 6}}"#,
    ];
    assert_snapshot!(errors(cases.map(|parameters| (FACTORING, parameters))));
}
