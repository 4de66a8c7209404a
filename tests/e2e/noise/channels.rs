//! Every channel, on each way to run a program, against the reference.

use std::collections::BTreeMap;
use std::ops::ControlFlow;

use num_complex::Complex64;
use obelus_driver::{Backend, Event, RunOptions};
use rand::rngs::StdRng;
use rand::seq::{IndexedRandom, SliceRandom};
use rand::{Rng, SeedableRng};
use serde_json::{Value as Json, json};

use super::reference::{QUBITS, Sites, Step, distribution, pauli_strings};
use super::{compiled, options};
use crate::reference::matrices::Matrix;
use crate::reference::odds::{Odds, assert_fits, assert_near, by_text};

const CHANNELS: [&str; 9] = [
    "depolarizing",
    "pauli",
    "bit_flip",
    "phase_flip",
    "amplitude_damping",
    "phase_damping",
    "kraus",
    "loss",
    "readout",
];

/// The name in a model, the qubits, and the call, in which `@` is the angle.
const SITES: [(&str, usize, &str); 22] = [
    ("x", 1, "X(#0)"),
    ("y", 1, "Y(#0)"),
    ("z", 1, "Z(#0)"),
    ("h", 1, "H(#0)"),
    ("s", 1, "S(#0)"),
    ("t", 1, "T(#0)"),
    ("p", 1, "R1(@, #0)"),
    ("rx", 1, "Rx(@, #0)"),
    ("ry", 1, "Ry(@, #0)"),
    ("rz", 1, "Rz(@, #0)"),
    ("cx", 2, "CNOT(#0, #1)"),
    ("cy", 2, "CY(#0, #1)"),
    ("cz", 2, "CZ(#0, #1)"),
    ("cry", 2, "Controlled Ry([#0], (@, #1))"),
    ("swap", 2, "SWAP(#0, #1)"),
    ("rxx", 2, "Rxx(@, #0, #1)"),
    ("rzz", 2, "Rzz(@, #0, #1)"),
    ("ccx", 3, "CCNOT(#0, #1, #2)"),
    ("cswap", 3, "Controlled SWAP([#0], (#1, #2))"),
    ("measure", 1, "seen += [M(#0)]"),
    ("reset", 1, "Reset(#0)"),
    ("idle", 1, "ApplyIdleNoise(#0)"),
];

#[test]
fn each_channel_alone_agrees_with_the_reference() {
    for (seed, &channel) in (0..).zip(CHANNELS.iter().cycle().take(8 * CHANNELS.len())) {
        let random = &mut StdRng::seed_from_u64(seed);
        let site = match channel {
            "readout" => SITES[19],
            _ => *SITES.choose(random).unwrap(),
        };
        // So few errors are followed as branches.
        let mut steps = turns(random);
        steps.extend([step(SITES[10], random), step(site, random)]);
        steps.extend([step(SITES[10], random), step(SITES[15], random)]);
        let mut sites = Sites::from(SITES.map(|it| (it.0, Vec::new())));
        sites.insert(site.0, vec![(channel, setting(channel, site.1, random))]);
        steps.extend((0..QUBITS).map(Step::Measure));
        let (source, model) = (program(&steps, ""), model(&sites));
        check(&source, &model, &distribution(&steps, &sites, &[]), seed);
    }
}

#[test]
fn many_channels_in_a_long_program_agree_with_the_reference() {
    for seed in 0..24 {
        let random = &mut StdRng::seed_from_u64(seed);
        let mut channels = |(site, qubits, _)| {
            let fits = |it: &&str| site == "measure" || *it != "readout";
            let mut names = Vec::from_iter(CHANNELS.into_iter().filter(fits));
            names.retain(|&name| name != "loss" || seed % 3 == 0);
            names.shuffle(random);
            names.truncate(random.random_range(0..3));
            (site, names.into_iter().map(|it| (it, setting(it, qubits, random))).collect())
        };
        let sites = Sites::from(SITES.map(&mut channels));
        let mut steps = long_program(random);
        // A branch for each result of these would not end.
        if seed % 4 == 1 {
            let last = steps.split_off(steps.len() - QUBITS);
            steps.push(Step::Measure(0));
            steps = [vec![Step::Rounds(12, steps)], last].concat();
        }
        let (source, model) = (program(&steps, ""), model(&sites));
        check(&source, &model, &distribution(&steps, &sites, &[]), seed);
    }
}

#[test]
fn the_short_form_and_the_programs_own_noise_agree_with_the_reference() {
    let kinds = [
        ("depolarizing", "each_depolarizing", "DepolarizingNoise"),
        ("bit_flip", "bit_flip", "BitFlipNoise"),
        ("phase_flip", "phase_flip", "PhaseFlipNoise"),
    ];
    for (seed, &(name, channel, triple)) in (0..12).zip(kinds.iter().cycle()) {
        let random = &mut StdRng::seed_from_u64(seed);
        let (p, loss) = (random.random_range(0.01..0.1), if seed % 2 == 0 { 0.03 } else { 0.0 });
        let channels = vec![("loss", json!(loss)), (channel, json!(p))];
        let mut sites = Sites::from(SITES.map(|it| (it.0, channels.clone())));
        sites.retain(|&site, _| site != "measure" && site != "reset");
        let steps = long_program(random);
        let odds = distribution(&steps, &sites, &channels);
        check(&program(&steps, ""), &format!("{name}={p},loss={loss}"), &odds, seed);
        let own = format!("ConfigurePauliNoise({triple}({p})); ConfigureQubitLoss({loss:?});");
        check(&program(&steps, &own), "", &odds, seed);
    }
}

#[test]
fn the_counts_of_trajectories_depend_on_neither_the_backend_nor_the_threads() {
    let executable = compiled(
        "operation Main() : Result[] {
            use qs = Qubit[9];
            for _ in 1..6 {
                ApplyToEach(Rx(0.7, _), qs);
                for i in 0..7 { Rzz(0.9, qs[i], qs[i + 1]); }
            }
            MResetEachZ(qs)
        }",
    );
    let model = r#"{"rx": {"amplitude_damping": 0.004}, "cx": {"depolarizing": 0.002}}"#;
    for noise in [model, "depolarizing=0.003"] {
        let counts = |backend, threads| {
            let mut options = options(noise, 7);
            (options.backend, options.threads) = (backend, Some(threads));
            executable.sample(1500, &options).unwrap()
        };
        let first = counts(Backend::Dense, 1);
        assert_eq!(first.iter().map(|it| it.1).sum::<u64>(), 1500);
        for (backend, threads) in [(Backend::Dense, 5), (Backend::Auto, 2), (Backend::Sparse, 3)] {
            assert!(counts(backend, threads) == first, "{backend:?} on {threads} with {noise}");
        }
    }
}

/// Holds the exact run, many shots together and shots one by one to `odds`.
#[track_caller]
fn check(source: &str, noise: &str, odds: &Odds, seed: u64) {
    let (executable, context) = (compiled(source), format!("seed {seed}\n{noise}\n{source}"));
    let mut options: RunOptions = options(noise, seed);
    // A long program can meet this only with a density matrix.
    options.max_branches = Some(4000);
    let exact = executable.exact(&options).unwrap_or_else(|failure| panic!("{failure}{context}"));
    assert_near(&by_text(exact.outcomes), odds, 1e-11, &context);
    assert_fits(&by_text(executable.sample(6000, &options).unwrap()), odds, &context);
    let mut counts = BTreeMap::new();
    let each = executable.run_each(1500, &options, |event| {
        if let Event::Returned(value) = event {
            *counts.entry(value.to_string()).or_default() += 1;
        }
        ControlFlow::Continue(())
    });
    each.unwrap();
    assert_eq!(counts.values().sum::<u64>(), 1500);
    assert_fits(&counts, odds, &context);
}

/// Takes each qubit off every axis, so that any error shows.
fn turns(random: &mut StdRng) -> Vec<Step> {
    let all = ["ry", "rz"].into_iter().flat_map(|name| (0..QUBITS).map(move |it| (name, it)));
    all.map(|(name, qubit)| Step::Gate(name, random.random_range(0.5..2.5), vec![qubit])).collect()
}

fn long_program(random: &mut StdRng) -> Vec<Step> {
    let (mut steps, mut results) = (turns(random), 0);
    for _ in 0..16 {
        let site =
            if random.random_bool(0.15) { SITES[19] } else { *SITES.choose(random).unwrap() };
        match step(site, random) {
            Step::Measure(_) if results == 2 => {}
            step @ Step::Measure(_) => {
                results += 1;
                steps.push(step);
            }
            step if results > 0 && random.random_bool(0.3) => steps.push(Step::IfOne(step.into())),
            step => steps.push(step),
        }
    }
    steps.into_iter().chain((0..QUBITS).map(Step::Measure)).collect()
}

fn step((name, count, _): (&'static str, usize, &str), random: &mut StdRng) -> Step {
    let mut qubits = Vec::from_iter(0..QUBITS);
    qubits.shuffle(random);
    match name {
        "measure" => Step::Measure(qubits[0]),
        "reset" => Step::Reset(qubits[0]),
        "idle" => Step::Idle(qubits[0]),
        _ => Step::Gate(name, random.random_range(0.5..2.5), qubits[..count].into()),
    }
}

fn setting(channel: &str, qubits: usize, random: &mut StdRng) -> Json {
    match channel {
        "pauli" => {
            let mut strings = pauli_strings(qubits);
            strings.retain(|letters| letters.contains(['X', 'Y', 'Z']));
            let chosen = Vec::from_iter(strings.choose_multiple(random, 3).cloned());
            chosen.into_iter().map(|it| (it, random.random_range(0.01..0.2))).collect()
        }
        "kraus" => kraus(1 << qubits, random.random_range(1..4), random),
        "loss" => random.random_range(0.05..0.2).into(),
        _ => random.random_range(0.05..0.6).into(),
    }
}

/// Any matrix with orthonormal columns is a stack of Kraus operators.
fn kraus(size: usize, count: usize, random: &mut StdRng) -> Json {
    let inner = |a: &Matrix, b: &Matrix| a.iter().zip(b).map(|(a, b)| a.conj() * b).sum();
    let mut columns: Vec<Matrix> = Vec::new();
    for _ in 0..size {
        let mut part = || random.random_range(-1.0..1.0);
        let mut column: Matrix =
            (0..count * size).map(|_| Complex64::new(part(), part())).collect();
        for known in &columns {
            let overlap: Complex64 = inner(known, &column);
            column.iter_mut().zip(known).for_each(|(entry, other)| *entry -= overlap * other);
        }
        let length = inner(&column, &column).re.sqrt();
        columns.push(column.iter().map(|entry| entry / length).collect());
    }
    let row = |at: usize| Json::from_iter(columns.iter().map(|it| json!([it[at].re, it[at].im])));
    (0..count).map(|operator| Json::from_iter((operator * size..).take(size).map(row))).collect()
}

/// Keeps the order of the channels, which a JSON map would sort.
fn model(sites: &Sites) -> String {
    let site = |(site, channels): (_, &Vec<(&str, Json)>)| {
        let channels = channels.iter().map(|(name, setting)| format!("\"{name}\": {setting}"));
        format!("\"{site}\": {{{}}}", Vec::from_iter(channels).join(", "))
    };
    format!("{{{}}}", Vec::from_iter(sites.iter().map(site)).join(",\n"))
}

fn program(steps: &[Step], prelude: &str) -> String {
    let body: String = steps.iter().map(|step| statement(step) + "\n").collect();
    format!(
        "import Std.Diagnostics.*;
operation Main() : Result[] {{
{prelude}
use qs = Qubit[{QUBITS}];
mutable seen = [];
{body}seen
}}"
    )
}

fn statement(step: &Step) -> String {
    let (name, angle, qubits) = match *step {
        Step::IfOne(ref inner) => {
            return format!("if seen[Length(seen) - 1...] == [One] {{ {} }}", statement(inner));
        }
        Step::Rounds(count, ref steps) => {
            let body: String = steps.iter().map(|step| statement(step) + "\n").collect();
            return format!("for _ in 1..{count} {{\nseen = [];\n{body}}}");
        }
        Step::Gate(name, angle, ref qubits) => (name, angle, qubits.clone()),
        Step::Measure(qubit) => ("measure", 0.0, vec![qubit]),
        Step::Reset(qubit) => ("reset", 0.0, vec![qubit]),
        Step::Idle(qubit) => ("idle", 0.0, vec![qubit]),
    };
    let call = SITES.iter().find(|it| it.0 == name).unwrap().2.replace('@', &angle.to_string());
    let place =
        |call: String, (at, qubit)| call.replace(&format!("#{at}"), &format!("qs[{qubit}]"));
    qubits.into_iter().enumerate().fold(call, place) + ";"
}
