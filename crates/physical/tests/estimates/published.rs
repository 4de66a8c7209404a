//! The figures of QDK's estimator. For the two large workloads, the distances and the numbers of
//! factories are also those of Beverland et al.

use serde_json::json;

use crate::{CHEMISTRY, FACTORING, SMALL, figures, report};

/// Distance, factories, qubits of one factory, all qubits, and runtime.
fn row(counts: &str, parameters: &str) -> [u128; 5] {
    let names = [
        "codeDistance",
        "numTfactories",
        "physicalQubitsForTfactories",
        "physicalQubits",
        "runtime",
    ];
    let mut row = figures(&report(counts, parameters), names);
    row[2] /= row[1].max(1);
    row
}

fn rows(counts: &str, budget: f64) -> [[u128; 5]; 6] {
    ["gate_us_e3", "gate_us_e4", "gate_ns_e3", "gate_ns_e4", "maj_ns_e4", "maj_ns_e6"].map(
        |model| {
            let code = if model.starts_with("maj") { "floquet_code" } else { "surface_code" };
            let qubit = json!({"name": format!("qubit_{model}")});
            let set =
                json!({"qubitParams": qubit, "qecScheme": {"name": code}, "errorBudget": budget});
            row(counts, &set.to_string())
        },
    )
}

#[test]
fn factoring() {
    let expected = [
        [27, 13, 17640, 37380618, 198822218587200000],
        [13, 14, 4840, 8680338, 95729216356800000],
        [27, 15, 33320, 37651098, 132548145724800],
        [13, 18, 5760, 8716258, 63819477571200],
        [15, 15, 21840, 26114372, 55228394052000],
        [7, 13, 2640, 6251684, 25773250557600],
    ];
    assert_eq!(rows(FACTORING, 1.0 / 3.0), expected);
}

#[test]
fn chemistry() {
    let expected = [
        [33, 15, 29160, 6405120, 8148715740000000000],
        [17, 14, 6760, 1678360, 4197823260000000000],
        [33, 17, 55080, 6904080, 5432477160000000],
        [17, 17, 16000, 1855720, 2798548840000000],
        [17, 19, 52800, 4521360, 2098911630000000],
        [9, 19, 16640, 1379280, 1111188510000000],
    ];
    assert_eq!(rows(CHEMISTRY, 0.01), expected);
}

#[test]
fn small_counts() {
    assert_eq!(row(SMALL, "{}"), [11, 18, 9680, 181500, 1078000]);
    let only_t = r#"{"numQubits": 10, "tCount": 1000, "measurementCount": 10}"#;
    assert_eq!(row(only_t, "{}"), [13, 11, 9680, 116620, 5252000]);
    assert_eq!(row(r#"{"numQubits": 10, "measurementCount": 10}"#, "{}"), [7, 0, 0, 2940, 28000]);
    assert_eq!(row(r#"{"numQubits": 1, "tCount": 1}"#, "{}"), [7, 1, 2000, 2588, 28000]);
}

#[test]
fn constraints() {
    let row = |limit: &str| row(SMALL, &format!(r#"{{"constraints": {{{limit}}}}}"#));
    assert_eq!(row(r#""maxTFactories": 2"#), [13, 2, 9680, 29500, 8866000]);
    assert_eq!(row(r#""maxDuration": "2 ms""#), [13, 10, 9680, 106940, 1773200]);
    assert_eq!(row(r#""maxPhysicalQubits": 50000"#), [13, 4, 9680, 48860, 4461600]);
}

#[test]
fn custom_parameters() {
    let cases = [
        (
            json!({"errorBudget": {"logical": 0.01, "tStates": 0.01, "rotations": 0.01}}),
            [9, 13, 3920, 55820, 846000],
        ),
        (
            json!({"distillationUnitSpecifications": [{"name": "15-1 RM"}]}),
            [11, 15, 15004, 232320, 1078000],
        ),
        (
            json!({"qecScheme": {"name": "surface-code", "distanceCoefficientPower": 2}}),
            [17, 15, 18000, 287340, 1666000],
        ),
        (
            json!({"qubitParams": {"name": "qubit_maj_ns_e6", "tGateTime": "1 us"}}),
            [3, 29, 360, 10980, 1470000],
        ),
        (
            json!({"qubitParams": {
                "instructionSet": "gate_based", "tGateErrorRate": 1e-3,
                "oneQubitMeasurementTime": "10 ns", "oneQubitMeasurementErrorRate": 1e-4,
                "oneQubitGateTime": "20 ns", "oneQubitGateErrorRate": 2e-4}}),
            [7, 18, 3920, 73500, 171500],
        ),
        (
            json!({"qubitParams": {
                "instructionSet": "Majorana", "oneQubitMeasurementTime": "10 ns",
                "oneQubitMeasurementErrorRate": {"process": 3e-5, "readout": 2e-5},
                "tGateErrorRate": 0.01}}),
            [7, 18, 1960, 38220, 343000],
        ),
    ];
    for (parameters, expected) in cases {
        assert_eq!(row(SMALL, &parameters.to_string()), expected, "{parameters}");
    }
}
