//! The sampler of Pauli frames against the general path.

use std::collections::BTreeMap;
use std::ops::ControlFlow;

use obelus_driver::{Backend, Executable, RunOptions};
use rand::rngs::StdRng;
use rand::seq::{IndexedRandom, SliceRandom};
use rand::{Rng, SeedableRng};

use super::{compiled, options};
use crate::reference::odds::{Odds, assert_fits, by_text};
use crate::support::{Folder, repository};

const MODEL: &str = r#"{
    "h": {"depolarizing": 0.03}, "s": {"pauli": {"X": 0.02, "Y": 0.05}}, "x": {"phase_damping": 0.2},
    "z": {"bit_flip": 0.08}, "cx": {"pauli": {"XI": 0.04, "ZY": 0.03, "IZ": 0.01}},
    "cz": {"depolarizing": 0.06}, "rzz": {"bit_flip": 0.02}, "swap": {"phase_flip": 0.05},
    "measure": {"readout": 0.04, "bit_flip": 0.03}, "reset": {"bit_flip": 0.05},
    "idle": {"depolarizing": 0.3}
}"#;

/// No dense state can hold it, so a run that gets past it on that backend has used frames.
const BALLAST: &str = "use ballast = Qubit[48];
ApplyToEach(H, ballast);
for i in 0..46 { CZ(ballast[i], ballast[i + 1]); }
ResetAll(ballast);";

fn by_frames_only(mut options: RunOptions) -> RunOptions {
    (options.backend, options.max_memory) = (Backend::Dense, Some(1 << 26));
    options
}

#[test]
fn frames_give_the_distribution_of_the_general_path() {
    for seed in 0..90 {
        let random = &mut StdRng::seed_from_u64(seed);
        let (noise, prelude) = match seed % 3 {
            0 => (MODEL, ""),
            1 => ("depolarizing=0.02", ""),
            _ => ("", "ConfigurePauliNoise(0.02, 0.005, 0.01);"),
        };
        let (body, options) = (body(random, true), options(noise, seed));
        let context = format!("seed {seed}\n{noise}\n{prelude}\n{body}");
        for (ty, value) in
            [("(Result[], Bool)", "(seen, flag)"), ("(Int, Double, String)", NUMBERS)]
        {
            let source = |ballast| program(ty, &[prelude, &body, ballast, value].join("\n"));
            let odds = by_text(compiled(&source("")).exact(&options).unwrap().outcomes);
            let (executable, options) =
                (compiled(&source(BALLAST)), by_frames_only(options.clone()));
            let counts = executable.sample(40_000, &options);
            let counts = counts.unwrap_or_else(|failure| panic!("{failure}{context}"));
            assert_fits(&by_text(counts), &odds, &context);
            if value != NUMBERS {
                assert_fits(&rows(&executable, 40_000, &options), &as_rows(odds), &context);
            }
        }
    }
}

#[test]
fn other_feed_forward_falls_back_to_the_right_answer() {
    for seed in 0..30 {
        let body = body(&mut StdRng::seed_from_u64(seed), false);
        let options = options([MODEL, "bit_flip=0.03"][seed as usize % 2], seed);
        let executable = compiled(&program("(Result[], Bool)", &format!("{body}(seen, flag)")));
        let odds = by_text(executable.exact(&options).unwrap().outcomes);
        assert_fits(&by_text(executable.sample(8000, &options).unwrap()), &odds, &body);
        assert_fits(&rows(&executable, 8000, &options), &as_rows(odds), &body);
    }
}

#[test]
fn a_failure_in_a_few_shots_is_not_lost_in_the_frames() {
    let bodies = [
        "if M(qs[0]) == One { fail \"struck\"; }",
        "Fact(M(qs[0]) == Zero, \"struck\");",
        "let _ = [0][M(qs[0]) == One ? 1 | 0];",
        "let _ = 1 / (M(qs[0]) == One ? 0 | 1);",
        "let _ = 1 <<< (M(qs[0]) == One ? 64 | 1);",
        "CNOT(qs[1], qs[M(qs[0]) == One ? 1 | 2]);",
    ];
    for body in bodies {
        let executable = compiled(&program("Result[]", &format!("{body} MResetEachZ(qs)")));
        let write = |_: obelus_driver::Rows| ControlFlow::Continue(());
        let run = |noise| executable.sample_rows(5000, &options(noise, 1), write);
        assert!(run("phase_flip=0.01").is_ok() && run("bit_flip=0.01").is_err(), "{body}");
    }
}

#[test]
fn a_table_of_many_results_and_a_long_parity_stay_in_the_frames() {
    let table = "use wide = Qubit[11];
        ApplyToEach(H, wide);
        let table = Std.Arrays.MappedOverRange(i -> i % 8 == 5 or i == 2047, 0..2047);
        if table[MeasureInteger(wide)] { X(qs[0]); }";
    let parity = "mutable odd = false;
        for _ in 1..25000 { ApplyIdleNoise(qs[1]); odd = odd != (MResetZ(qs[1]) == One); }
        if odd { X(qs[0]); }";
    let odd = (1.0 - (0..25000).fold(1.0, |bias, _| bias * (1.0 - 2e-5))) / 2.0;
    for (body, one) in [(table, 257.0 / 2048.0), (parity, odd)] {
        let executable = compiled(&program("Result", &format!("{BALLAST} {body} M(qs[0])")));
        let mut options = by_frames_only(options(r#"{"idle": {"bit_flip": 1e-5}}"#, 1));
        options.max_memory = Some(1 << 28);
        let odds = Odds::from([("Zero".into(), 1.0 - one), ("One".into(), one)]);
        assert_fits(&by_text(executable.sample(30_000, &options).unwrap()), &odds, body);
    }
}

#[test]
fn what_no_shot_does_costs_neither_endless_time_nor_memory() {
    for never in ["while true { }", "mutable all = [0]; while true { all += [1]; }"] {
        let body = format!("if M(qs[0]) == One {{ {never} }} M(qs[1])");
        let mut options = options("phase_flip=0.1", 1);
        options.timeout = Some(std::time::Duration::from_secs(60));
        let counts = compiled(&program("Result", &body)).sample(1 << 20, &options).unwrap();
        assert_eq!(by_text(counts), [("Zero".into(), 1 << 20)].into());
    }
}

#[test]
fn rare_and_common_errors_come_at_their_rates_in_every_place_of_a_batch() {
    let executable = compiled(&program("Result[]", &format!("{BALLAST} [M(qs[0])]")));
    for p in [1e-4, 0.01, 0.5, 0.99] {
        let options = by_frames_only(options(&format!(r#"{{"measure": {{"readout": {p}}}}}"#), 3));
        let mut bytes: Vec<u8> = Vec::new();
        let keep = |rows: obelus_driver::Rows| {
            bytes.extend(rows.bytes);
            ControlFlow::Continue(())
        };
        executable.sample_rows(1 << 21, &options, keep).unwrap().unwrap();
        let odds = Odds::from([("0".into(), 1.0 - p), ("1".into(), p)]);
        for (first, stride) in [(0, 1), (0, 1024), (63, 64), (1023, 1024)] {
            let shots: Vec<u8> = bytes.iter().copied().skip(first).step_by(stride).collect();
            let ones: u64 = shots.iter().map(|&it| u64::from(it)).sum();
            let counts = [("0".into(), shots.len() as u64 - ones), ("1".into(), ones)].into();
            assert_fits(&counts, &odds, &format!("{p}, every {stride} from {first}"));
        }
    }
}

#[test]
fn samples_depend_on_the_seed_and_not_on_the_threads_or_the_backend() {
    let source = std::fs::read(repository().join("docs/examples/surface.qs")).unwrap();
    let folder = Folder::new().file("main.qs", source);
    let samples = |flags: &str| {
        let run = "run main.qs --entry Main(5) --noise depolarizing=0.01 --shots 30001";
        folder.run(&format!("{run} --samples out.01 {flags}")).success();
        folder.read("out.01")
    };
    let first = samples("--seed 1 --threads 1");
    assert_eq!(first.lines().count(), 30001);
    assert!(first == samples("--seed 1 --threads 3 --backend mps"));
    assert!(first != samples("--seed 2 --threads 1"));
}

const NUMBERS: &str = "(count, 0.5 * Std.Convert.IntAsDouble(count % 3), flag ? \"up\" | \"down\")";

fn program(ty: &str, body: &str) -> String {
    format!("import Std.Diagnostics.*;\noperation Main() : {ty} {{\nuse qs = Qubit[3];\n{body}\n}}")
}

/// A Clifford program. If it `is_pauli`, results decide only Pauli gates.
fn body(random: &mut StdRng, is_pauli: bool) -> String {
    let mut qubits = ["qs[0]", "qs[1]", "qs[2]"];
    let mut body = "mutable (seen, flag, count) = ([M(qs[0]), Zero], false, 0);\n".to_owned();
    for _ in 0..24 {
        qubits.shuffle(random);
        let [a, b, c] = qubits;
        let [p, q] = [(); 2].map(|()| ["X", "Y", "Z"].choose(random).unwrap());
        let gate = ["H", "H", "S", "Adjoint S", "SX", "Y", "X"].choose(random).unwrap();
        let (slot, decided) = (random.random_range(0..2), if is_pauli { p } else { gate });
        let conditions =
            ["flag", "seen[0] == One", "seen[0] != seen[1] or flag", "count % 2 == 1 and not flag"];
        let condition = conditions.choose(random).unwrap();
        body += &match random.random_range(0..30) {
            0 => format!("seen[{slot}] = M({a});"),
            1 => format!("flag = flag != (Measure([Pauli{p}, Pauli{q}], [{a}, {b}]) == One);"),
            2 => format!("if MReset{p}({a}) == One {{ count += {slot} + 1; {q}({b}); }}"),
            3 | 4 => format!("if {condition} {{ {decided}({a}); }}"),
            5 => format!("if {condition} {{ if count < 2 {{ {p}({a}); }} }} else {{ {q}({b}); }}"),
            6 => format!("{decided}({condition} ? {a} | {b});"),
            7 => format!("if {condition} {{ seen = [seen[1], seen[0]]; count = 3 * count - 1; }}"),
            8 => format!("Reset({a});"),
            9 => format!("ApplyIdleNoise({a});"),
            10 => format!("SWAP({a}, {b});"),
            11 => format!("Exp([Pauli{p}, Pauli{p}], Std.Math.PI() / 4.0, [{a}, {b}]);"),
            12 => {
                format!("{{ use t = Qubit(); within {{ CNOT({a}, t); }} apply {{ CZ(t, {c}); }} }}")
            }
            13 => format!("if Std.Random.DrawRandomBool(0.3) {{ {p}({a}); }}"),
            14 if !is_pauli => format!("if {condition} {{ seen[{slot}] = MResetZ({a}); }}"),
            15..21 => format!("C{p}({a}, {b});"),
            _ => format!("{gate}({a});"),
        };
        body += "\n";
    }
    body + "seen += MResetEachZ(qs);\n"
}

/// How often each row of `0` and `1` came.
fn rows(executable: &Executable, shots: u64, options: &RunOptions) -> BTreeMap<String, u64> {
    let mut counts = BTreeMap::<(u8, usize), u64>::new();
    let outcome = executable.sample_rows(shots, options, |rows| {
        rows.bytes.iter().for_each(|&byte| *counts.entry((byte, rows.bits)).or_default() += 1);
        ControlFlow::Continue(())
    });
    outcome.unwrap().unwrap();
    assert_eq!(counts.values().sum::<u64>(), shots);
    let text = |byte: u8, bits| (0..bits).map(|at| char::from(b'0' + (byte >> at & 1))).collect();
    counts.into_iter().map(|((byte, bits), count)| (text(byte, bits), count)).collect()
}

fn as_rows(odds: Odds) -> Odds {
    let digit = |word: &str| match word {
        "One" | "true" => Some('1'),
        "Zero" | "false" => Some('0'),
        _ => None,
    };
    let row = |value: &str| value.split(|it: char| !it.is_alphabetic()).filter_map(digit).collect();
    odds.iter().map(|(value, &chance)| (row(value), chance)).collect()
}
