//! Every backend gives the same results, and a state that none can hold is refused.

use std::ops::ControlFlow;

use obelus::session::{Backend, RunOptions};
use obelus_driver::{CompileOptions, compile};
use obelus_project::Sources;
use rand::rngs::StdRng;
use rand::seq::{IndexedRandom, SliceRandom};
use rand::{Rng, SeedableRng};

use crate::support::run_source;

const CHAIN: &str = "operation Evolve(n : Int, steps : Int) : Result {
    use qs = Qubit[n];
    for _ in 1..steps {
        ApplyToEach(Rx(0.9, _), qs);
        for i in 0..n - 2 { Rzz(1.3, qs[i], qs[i + 1]); }
    }
    let middle = M(qs[n / 2]);
    ResetAll(qs);
    middle
}";

#[test]
fn distributions_samples_and_dumps_do_not_depend_on_the_backend() {
    for seed in 0..120 {
        let is_clifford = seed % 2 == 0;
        let source = program(&mut StdRng::seed_from_u64(seed), is_clifford);
        let sources = Sources::from_text("main.qs", &source);
        let compiled = compile(&sources, &CompileOptions::default()).unwrap();
        let executable = compiled.executable(&compiled.entry_point(None).unwrap(), &[]).unwrap();
        let results = |backend| {
            let (mut options, mut messages) = (RunOptions::default(), Vec::new());
            (options.seed, options.backend) = (seed, backend);
            let keep = |message: &str| {
                messages.push(message.to_owned());
                ControlFlow::Continue(())
            };
            executable.run(&options, keep).unwrap();
            let seeded = (executable.sample(200, &options).unwrap(), messages);
            (executable.exact(&options).unwrap().outcomes, seeded)
        };
        let (exact, seeded) = results(Backend::Dense);
        for backend in [Backend::Auto, Backend::Sparse, Backend::Mps, Backend::Frame]
            .into_iter()
            .chain(is_clifford.then_some(Backend::Stabilizer))
        {
            let (other_exact, other_seeded) = results(backend);
            assert_eq!(seeded, other_seeded, "{backend:?} on\n{source}");
            assert_eq!(exact.len(), other_exact.len(), "{backend:?} on\n{source}");
            for (a, b) in exact.iter().zip(&other_exact) {
                assert!(a.0 == b.0 && (a.1 - b.1).abs() < 1e-10, "{backend:?} on\n{source}");
            }
        }
    }
}

#[test]
fn a_state_that_fits_no_form_says_what_was_tried_and_what_would_help() {
    let outcomes = ["", "--backend dense", "--backend mps"].map(|flags| {
        let line = format!("run main.qs --entry 'Evolve(17, 20)' --max-memory 1M --seed 1 {flags}");
        run_source(CHAIN, &line).to_string()
    });
    insta::assert_snapshot!(outcomes.join("\n"));
}

#[test]
fn only_max_bond_approximates_and_it_reports_what_it_discards() {
    let run =
        |flags: &str| run_source(CHAIN, &format!("run main.qs --entry 'Evolve(40, 4)' {flags}"));
    let chance = |json: &serde_json::Value| json["outcomes"][0]["probability"].as_f64().unwrap();
    let [exact, wide, narrow] = ["", "--max-bond 16", "--backend mps --max-bond 3"]
        .map(|flags| run(&format!("--exact --format json {flags}")).json());
    assert!(exact.get("discarded").is_none() && wide["discarded"] == 0.0);
    assert!((chance(&wide) - chance(&exact)).abs() < 1e-12);
    let (error, discarded) = ((chance(&narrow) - chance(&exact)).abs(), &narrow["discarded"]);
    assert!(1e-9 < error && error < discarded.as_f64().unwrap(), "{error} and {discarded}");
    assert_eq!(run("--shots 9 --max-bond 3 --format json").json()["discarded"], *discarded);
    let outcomes = ["--seed 1 --max-bond 3", "--max-bond 3 --backend auto", "--max-bond 0"];
    insta::assert_snapshot!(outcomes.map(|flags| run(flags).to_string()).join("\n"));
}

fn program(random: &mut StdRng, is_clifford: bool) -> String {
    let mut qubits: Vec<_> = (0..random.random_range(3..8)).map(|it| format!("qs[{it}]")).collect();
    let mut source = format!(
        "operation Main() : Result[] {{\nuse qs = Qubit[{}];\nmutable seen = [];\n",
        qubits.len()
    );
    for _ in 0..40 {
        qubits.shuffle(random);
        let [a, b, c] = [&qubits[0], &qubits[1], &qubits[2]];
        let [p, q] = [(); 2].map(|()| ["PauliX", "PauliY", "PauliZ"].choose(random).unwrap());
        let gate = ["H", "H", "S", "Y", "SX"].choose(random).unwrap();
        let angle = random.random_range(0.1..3.0);
        source += &match random.random_range(0..if is_clifford { 20 } else { 26 }) {
            0 => format!("if M({a}) == One {{ {gate}({b}); }}\n"),
            1 => format!("seen += [Measure([{p}, {q}], [{a}, {b}])];\n"),
            2 => format!("Reset({a});\n"),
            3 => format!("SWAP({a}, {b});\n"),
            4 => format!("Exp([{p}, {q}], Std.Math.PI() / 4.0, [{a}, {b}]);\n"),
            5..11 => format!("CNOT({a}, {b});\n"),
            11..20 => format!("{gate}({a});\n"),
            20 => format!("CCNOT({a}, {b}, {c});\n"),
            21 => format!("Controlled R([{a}], ({p}, {angle:.3}, {b}));\n"),
            22 => format!("let t = {c};\ncontrol ({a} != {b}) {{ {gate}(t); }}\n"),
            23 => format!(
                "{{ use t = Qubit(); within {{ AND({a}, {b}, t); }} apply {{ CY(t, {c}); }} }}\n"
            ),
            _ => format!("T({a});\n"),
        };
    }
    source + "Std.Diagnostics.DumpMachine();\nseen + MResetEachZ(qs)\n}\n"
}
