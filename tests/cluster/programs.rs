//! Programs whose states are general.

use rand::prelude::*;

/// Every qubit meets others, and no simpler form can hold the state.
pub const SCRAMBLE: &str = "
operation Scramble(qs : Qubit[], depth : Int) : Unit is Adj + Ctl {
    let n = Length(qs);
    for layer in 1..depth {
        for i in 0..n - 1 {
            Ry(0.4 + 0.37 * Std.Convert.IntAsDouble(layer * (i + 1) % 7), qs[i]);
            Rzz(0.9, qs[i], qs[(i + layer % (n - 1) + 1) % n]);
        }
    }
}

operation Sample(n : Int, depth : Int) : Result[] {
    use qs = Qubit[n];
    Scramble(qs, depth);
    let results = MResetEachZ(qs[...2]);
    ResetAll(qs);
    results
}
";

/// Has gates of every kind, conditions, scratch qubits, dumps, and at most five measurements.
pub fn random_program(seed: u64) -> String {
    let random = &mut StdRng::seed_from_u64(seed);
    let (width, mut measurements) = (random.random_range(10..14), 0);
    let mut lines = vec![format!("use qs = Qubit[{width}];"), "Scramble(qs, 2);".into()];
    for _ in 0..60 {
        let chosen = rand::seq::index::sample(random, width, 4).into_vec();
        let [a, b, c, d] = [0, 1, 2, 3].map(|at| format!("qs[{}]", chosen[at]));
        let angle = format!("{:.3}", random.random_range(-3.0..3.0));
        let gate = ["H", "X", "Y", "Z", "S", "T", "SX"].choose(random).unwrap();
        let axis = ["x", "y", "z"].choose(random).unwrap();
        let kind = random.random_range(0..if measurements < 3 { 18 } else { 15 });
        measurements += usize::from(kind >= 15);
        lines.push(match kind {
            0 | 1 => format!("{gate}({a});"),
            2..5 => format!("R{axis}({angle}, {a});"),
            5 | 6 => format!("CNOT({a}, {b});"),
            7 => format!("SWAP({a}, {b});"),
            8 => format!("Controlled {gate}([{a}, {b}], {c});"),
            9 => format!("Controlled SWAP([{a}], ({b}, {c}));"),
            10 => format!("Exp([PauliX, PauliY, PauliZ], {angle}, [{a}, {b}, {c}]);"),
            11 => format!("let x = [{a}, {b}, {c}]; control (x > 2) {{ {gate}({d}); }}"),
            12 => format!(
                "{{ use t = Qubit(); within {{ CCNOT({a}, {b}, t); Ry({angle}, t); }} \
                 apply {{ Rzz(0.0, t, {c}); }} }}"
            ),
            13 => format!("ApplyUnitary(Mixer(), [{a}, {b}]);"),
            14 => format!(
                "{{ use ts = Qubit[2]; within {{ Ry({angle}, ts[0]); CNOT(ts[0], ts[1]); \
                 CZ({a}, ts[0]); CZ({a}, ts[1]); }} apply {{ DumpRegister(ts); }} }}"
            ),
            15 => format!("if M({a}) == One {{ H({b}); Message(\"one\"); }}"),
            16 => format!("results += [Measure([PauliX, PauliZ], [{a}, {b}])];"),
            _ => format!("Reset({a}); H({a});"),
        });
    }
    let body = lines.join("\n    ");
    format!(
        "import Std.Diagnostics.*;
import Std.Math.Complex;
{SCRAMBLE}
function Mixer() : Complex[][] {{
    let (o, l, m, i) = (Complex(0., 0.), Complex(0.6, 0.), Complex(1., 0.), Complex(0., 0.8));
    [[l, o, o, i], [o, o, m, o], [i, o, o, l], [o, m, o, o]]
}}

operation Main() : Result[] {{
    mutable results = [];
    {body}
    results += [M(qs[0]), M(qs[{width} - 1])];
    ResetAll(qs);
    results
}}
"
    )
}
