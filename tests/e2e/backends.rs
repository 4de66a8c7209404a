//! Random programs with measurements in mid-circuit give the same results on every backend.

use obelus::{Backend, RunOptions};
use rand::rngs::StdRng;
use rand::seq::{IndexedRandom, SliceRandom};
use rand::{Rng, SeedableRng};

use crate::support::{executable, messages};

#[test]
fn distributions_samples_and_dumps_do_not_depend_on_the_backend() {
    for seed in 0..120 {
        let is_clifford = seed % 2 == 0;
        let source = program(&mut StdRng::seed_from_u64(seed), is_clifford);
        let executable = executable(&source);
        let results = |backend| {
            let options = RunOptions { seed, backend, ..RunOptions::default() };
            let seeded = (executable.sample(200, &options).unwrap(), messages(&source, &options));
            (executable.exact(&options).unwrap().outcomes, seeded)
        };
        let (exact, seeded) = results(Backend::Dense);
        for backend in [Backend::Auto, Backend::Sparse]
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
