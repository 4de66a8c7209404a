//! Seeded random inputs, held against the definitions.

use rand::rngs::StdRng;
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use serde_json::{Value, json};

use crate::{estimate, json, report};

const MODELS: [&str; 6] =
    ["gate_ns_e3", "gate_ns_e4", "gate_us_e3", "gate_us_e4", "maj_ns_e4", "maj_ns_e6"];

/// From 10^low to 10^high.
fn spread(rng: &mut StdRng, low: f64, high: f64) -> f64 {
    pxfm::f_pow(10.0, rng.random_range(low..high))
}

fn counts(rng: &mut StdRng, digits: f64) -> Value {
    let mut count = || if rng.random_bool(0.25) { 0 } else { spread(rng, 0.0, digits) as u64 };
    let rotations = count();
    json!({
        "numQubits": count(), "tCount": count(), "cczCount": count(), "ccixCount": count(),
        "rotationCount": rotations, "rotationDepth": count().max(1).min(rotations),
        "measurementCount": count().max(1),
    })
}

fn parameters(rng: &mut StdRng) -> Value {
    json!({
        "qubitParams": {"name": format!("qubit_{}", MODELS.choose(rng).unwrap())},
        "errorBudget": spread(rng, -4.0, -0.1),
    })
}

fn extreme_parameters(rng: &mut StdRng) -> Value {
    let mut set = parameters(rng);
    set["qecScheme"] = json!({"name": "surface_code"});
    let time = |rng: &mut StdRng, digits| json!(format!("{:.0} ns", spread(rng, 0.0, digits)));
    let formula = |rng: &mut StdRng, digits| json!(format!("{}", spread(rng, 0.0, digits)));
    let choices = [
        ("qubitParams", "tGateTime", time(rng, 13.9)),
        ("qubitParams", "oneQubitMeasurementTime", time(rng, 10.0)),
        ("qubitParams", "tGateErrorRate", json!(spread(rng, -4.0, -1.0))),
        ("qubitParams", "tGateErrorRate", json!(spread(rng, -99.0, 0.0))),
        ("qubitParams", "idleErrorRate", json!(spread(rng, -6.0, -1.9))),
        ("qecScheme", "crossingPrefactor", json!(spread(rng, -99.0, 9.0))),
        ("qecScheme", "distanceCoefficientPower", json!(rng.random_range(0..=20))),
        ("qecScheme", "maxCodeDistance", json!(rng.random_range(1..100))),
        ("qecScheme", "logicalCycleTime", formula(rng, 13.9)),
        ("qecScheme", "physicalQubitsPerLogicalQubit", formula(rng, 9.0)),
        ("constraints", "logicalDepthFactor", json!(spread(rng, 0.0, 12.0))),
        ("constraints", "maxTFactories", json!(spread(rng, 0.0, 4.0) as u64)),
        ("constraints", "maxDuration", time(rng, 38.0)),
        ("constraints", "maxPhysicalQubits", json!(spread(rng, 0.0, 20.0) as u64)),
        ("constraints", "maxDistillationRounds", json!(rng.random_range(1..=6))),
    ];
    for (group, key, value) in choices.into_iter().filter(|_| rng.random_bool(0.25)) {
        set[group][key] = value;
    }
    if rng.random_bool(0.2) {
        set["errorBudget"] = json!(spread(rng, -99.0, 0.0));
    }
    set
}

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap_or_else(|| panic!("{value} is no number"))
}

/// Its runtime and its qubits.
fn cost(design: &Value) -> (f64, f64) {
    let counts = &design["physicalCounts"];
    (number(&counts["runtime"]), number(&counts["physicalQubits"]))
}

/// Each pair must be in order, up to the rounding of doubles.
fn assert_sound(design: &Value, set: &Value) {
    let (parts, patch) = (&design["physicalCounts"]["breakdown"], &design["logicalQubit"]);
    let (factory, budget, limits) =
        (&design["tfactory"], &design["errorBudget"], &set["constraints"]);
    let [logical, cycles, states, factories] =
        ["algorithmicLogicalQubits", "logicalDepth", "numTstates", "numTfactories"]
            .map(|key| number(&parts[key]));
    let (runtime, qubits) = cost(design);
    let of_factory = |key| factory[key].as_f64().unwrap_or(0.0);
    let limit = |key| limits[key].as_f64().unwrap_or(f64::MAX);
    let duration = limits["maxDuration"].as_str().and_then(obelus_physical::parse_duration);
    let factor = limits["logicalDepthFactor"].as_f64().unwrap_or(1.0);
    let spent = ["logical", "tstates", "rotations"].map(|key| number(&budget[key]));
    let in_use =
        logical * number(&patch["physicalQubits"]) + factories * of_factory("physicalQubits");
    let pairs = [
        ("budget", spent.iter().sum(), number(&set["errorBudget"])),
        ("logical error", logical * cycles * number(&patch["logicalErrorRate"]), spent[0]),
        ("T error", states * of_factory("logicalErrorRate"), spent[1]),
        ("depth", factor * number(&parts["algorithmicLogicalDepth"]), cycles),
        ("cycles", cycles * number(&patch["logicalCycleTime"]), runtime),
        ("qubits", in_use, qubits),
        ("T states", states, factories * number(&parts["numTfactoryRuns"])),
        ("runs", number(&parts["numTfactoryRuns"]) * of_factory("runtime"), runtime),
        ("maxTFactories", factories, limit("maxTFactories")),
        ("maxPhysicalQubits", qubits, limit("maxPhysicalQubits")),
        ("maxDistillationRounds", of_factory("numRounds"), limit("maxDistillationRounds")),
        ("maxDuration", runtime, duration.unwrap_or(u128::MAX) as f64),
    ];
    for (what, less, more) in pairs {
        assert!(less <= more * (1.0 + 1e-12), "{what}: {less} > {more} for {set}\n{design}");
    }
}

#[test]
fn extreme_inputs_give_a_sound_design_or_an_error() {
    let (mut rng, mut designs) = (StdRng::seed_from_u64(1), 0);
    for case in 0..600 {
        let counts = counts(&mut rng, [3.0, 12.0, 20.0][case % 3]).to_string();
        let set = extreme_parameters(&mut rng);
        match estimate(&counts, &set.to_string()) {
            Ok(report) => {
                assert_sound(&json(&report), &set);
                assert!(report.text().contains("of the time goes to"));
                if case % 10 == 0 {
                    let svg = report.svg().unwrap();
                    assert!(!svg.contains("NaN") && !svg.contains("inf"), "{counts} {set}");
                }
                designs += 1;
            }
            Err(error) => assert!(error.starts_with("error[E0611]"), "{error}"),
        }
    }
    assert!(designs > 200, "only {designs} designs");
}

#[test]
fn the_limits_that_an_error_suggests_are_enough() {
    let (mut rng, mut suggestions) = (StdRng::seed_from_u64(2), 0);
    for _ in 0..200 {
        let (counts, mut set) = (counts(&mut rng, 8.0).to_string(), parameters(&mut rng));
        set["qecScheme"] =
            json!({"name": "surface_code", "maxCodeDistance": rng.random_range(1..30)});
        set["constraints"] = json!({"maxDistillationRounds": rng.random_range(1..4)});
        let Err(error) = estimate(&counts, &set.to_string()) else { continue };
        for (group, key) in
            [("qecScheme", "maxCodeDistance"), ("constraints", "maxDistillationRounds")]
        {
            if let Some((_, rest)) = error.split_once(&format!("`{key}` to ")) {
                set[group][key] = rest.split([' ', ',']).next().unwrap().parse().unwrap();
            }
        }
        assert_sound(&json(&report(&counts, &set.to_string())), &set);
        suggestions += 1;
    }
    assert!(suggestions > 50, "only {suggestions} suggestions");
}

#[test]
fn a_frontier_falls_and_holds_what_each_maximum_chooses() {
    let mut rng = StdRng::seed_from_u64(3);
    for _ in 0..60 {
        let (counts, mut set) = (counts(&mut rng, 6.0).to_string(), parameters(&mut rng));
        let solve = |set: &Value| json(&report(&counts, &set.to_string()));
        let usual = cost(&solve(&set));
        set["estimateType"] = json!("frontier");
        let designs = solve(&set)["frontierEntries"].as_array().unwrap().clone();
        designs.iter().for_each(|design| assert_sound(design, &set));
        let costs = Vec::from_iter(designs.iter().map(cost));
        assert!(costs.is_sorted_by(|fast, small| fast.0 < small.0 && fast.1 > small.1), "{set}");
        assert!(costs.iter().any(|it| it.0 <= usual.0 && it.1 <= usual.1), "{counts} {set}");
        let &(runtime, qubits) = costs.choose(&mut rng).unwrap();
        set["estimateType"] = json!("singlePoint");
        for limit in
            [json!({"maxDuration": format!("{runtime} ns")}), json!({"maxPhysicalQubits": qubits})]
        {
            set["constraints"] = limit;
            assert_eq!(cost(&solve(&set)), (runtime, qubits), "{counts} {set}");
        }
    }
}
