//! Logical counts, hints and physical estimates. `tests/estimates` compares them with QDK's.

use insta::assert_snapshot;
use rand::prelude::*;
use serde_json::{Value, json};

use crate::support::{Folder, run_in_repository, run_source};

const IMPORTS: &str = "import Std.Arithmetic.*; import Std.Convert.*; import Std.Math.*;
import Std.ResourceEstimation.*; import Std.TableLookup.*;\n";
const FIGURES: [&str; 6] =
    ["numQubits", "tCount", "rotationCount", "rotationDepth", "cczCount", "measurementCount"];

fn estimate(source: &str, flags: &str) -> Value {
    let line = format!("estimate main.qs --format json --timeout 60 {flags}");
    let outcome = run_source(&format!("{IMPORTS}{source}"), &line);
    assert_eq!(outcome.code, 0, "{source}\n{outcome}");
    outcome.json()
}

fn main_of(body: &str) -> String {
    format!("operation Main() : Unit {{ use q = Qubit[5]; {body} }}")
}

fn figures(part: &Value) -> [u64; 6] {
    FIGURES.map(|name| part["logical_counts"][name].as_u64().unwrap())
}

fn row<'a>(report: &'a Value, name: &str) -> &'a Value {
    report["callables"].as_array().unwrap().iter().find(|it| it["name"] == name).unwrap()
}

/// Each body beside its logical counts, on five qubits `q`.
fn table(bodies: &[&str]) -> String {
    let line = |body: &&str| {
        let counts = figures(&estimate(&main_of(body), "--logical")).map(|it| format!("{it:>7}"));
        format!("{}  {body}\n", counts.concat())
    };
    format!(
        " qubits      T    rot  depth    CCZ   meas\n{}",
        bodies.iter().map(line).collect::<String>()
    )
}

#[test]
fn gates_count_as_in_qdk() {
    assert_snapshot!(table(&[
        "AND(q[0], q[1], q[2]);",
        "Adjoint AND(q[0], q[1], q[2]);",
        "Controlled SWAP([q[0]], (q[1], q[2]));",
        "Controlled X(q[1..3], q[0]);",
        "Controlled Z(q[1...], q[0]);",
        "Controlled H([q[1]], q[0]);",
        "Controlled H(q[1...], q[0]);",
        "Controlled S([q[1]], q[0]);",
        "Controlled S(q[1..2], q[0]);",
        "Controlled T([q[1]], q[0]);",
        "Controlled Rz([q[1]], (0.1, q[0]));",
        "Controlled R1([q[1]], (0.1, q[0]));",
        "Controlled R1(q[1..3], (0.1, q[0]));",
        "let _ = Measure([PauliX, PauliZ], q[0..1]);",
        "ResetAll(q);",
        "Rz(PI() / 4.0, q[0]); Ry(PI() / 2.0, q[0]); Rx(-3.0 * PI() / 4.0, q[0]);",
        "ApplyToEach(Rz(0.1, _), q); CNOT(q[0], q[1]); Rx(0.2, q[1]); Rzz(0.3, q[1], q[2]);",
        "T(q[0]); Rz(0.1, q[0]); Rz(0.1, q[1]);",
        "Rz(0.1, q[0]); Relabel(q[0..1], [q[1], q[0]]); Rz(0.1, q[0]);",
        "for _ in 1..2 { use s = Qubit[2]; Rz(0.1, s[0]); }",
        "Controlled R1(q[0..3], (0.0, q[4])); ApplyToEach(Rz(0.1, _), q);",
        "import QIR.Runtime.*; mutable a = __quantum__rt__qubit_allocate(); for _ in 1..9 { let b = __quantum__rt__qubit_allocate(); __quantum__rt__qubit_release(a); a = b; }",
    ]));
}

#[test]
fn what_qdk_lacks_has_rules_too() {
    assert_snapshot!(table(&[
        "use t = Qubit(); control (q[0..3] == 5) { X(t); Y(t); }",
        "use t = Qubit(); control (q[0..1] < q[2..3]) { X(t); }",
        "use (s, t) = (Qubit(), Qubit()); control (q[0..1] > 3) { T(t); CNOT(s, t); }",
        "let (c, s) = (Complex(0.6, 0.0), Complex(0.8, 0.0)); ApplyUnitary([[c, NegationC(s)], [s, c]], [q[0]]);",
    ]));
}

#[test]
fn each_figure_takes_the_larger_arm() {
    assert_snapshot!(table(&[
        "if M(q[0]) == One { T(q[1]); T(q[1]); } else { T(q[1]); CCNOT(q[1], q[2], q[3]); }",
        "if M(q[0]) == One { T(q[1]); Rz(0.1, q[1]); } else { Rz(0.1, q[1]); }",
        "if M(q[0]) == One { use s = Qubit[2]; } else { use s = Qubit[3]; }",
        "Rz(0.1 * IntAsDouble(MeasureInteger(q[0..3]) + 1), q[4]);",
        "Rz(PI() / 8.0 * IntAsDouble(MeasureInteger(q[0..1])), q[4]);",
        "mutable k = 0; for i in 0..5 { R1Frac(k, i, q[0]); if MResetZ(q[0]) == One { k += 1 <<< i; } }",
        "let k = MeasureInteger(q[0..1]); R1Frac(k, 2, q[2]); R1Frac(k, 2, q[3]);",
        "if M(q[0]) == One { within { RepeatEstimates(4); } apply { Rz(0.1, q[1]); } } else { Rz(0.1, q[1]); }",
    ]));
    let source = "operation Turn(q : Qubit) : Unit { T(q); }".to_owned()
        + &main_of("if M(q[0]) == One { Turn(q[1]); } else { Turn(q[1]); Turn(q[2]); }");
    let (both, larger) = (estimate(&source, ""), estimate(&source, "--logical"));
    assert_eq!((&row(&both, "Turn")["t"], figures(row(&both, "Turn"))[1]), (&json!(3), 2));
    assert_eq!(row(&larger, "Turn")["calls"], 2);
}

#[test]
fn hints_multiply_and_part_the_layers() {
    assert_snapshot!(table(&[
        "Rz(0.1, q[1]); within { RepeatEstimates(5); } apply { Rz(0.1, q[0]); } Rz(0.1, q[2]);",
        "within { RepeatEstimates(3); RepeatEstimates(7); } apply { CCNOT(q[0], q[1], q[2]); }",
        "within { RepeatEstimates(0); } apply { Rz(0.1, q[0]); }",
        "for _ in 1..3 { if BeginEstimateCaching(\"a\", 0) { ApplyToEach(Rz(0.1, _), q); EndEstimateCaching(); } }",
        "for n in 1..2 { use s = Qubit[n]; if BeginEstimateCaching(\"a\", 0) { use u = Qubit[4]; T(u[3]); EndEstimateCaching(); } }",
        "AccountForEstimates([AuxQubitCount(2), RotationCount(9), RotationDepth(4), CczCount(6)], PSSPCLayout(), q);",
    ]));
}

#[test]
fn a_cached_block_runs_once_for_each_variant_and_counts_every_time() {
    let source = "
        operation Inner(q : Qubit[]) : Unit is Adj { CCNOT(q[0], q[1], q[2]); }
        operation Block(variant : Int, q : Qubit[]) : Unit is Adj {
            if BeginEstimateCaching(\"block\", variant) {
                // Only a block that is skipped gets past this.
                Std.Diagnostics.Fact(Length(q) == 5, \"run again\");
                for _ in 0..variant { Inner(q); }
                EndEstimateCaching();
            }
        }"
    .to_owned()
        + &main_of(
            "Adjoint Block(0, q); within { RepeatEstimates(10); } apply { Block(1, q); }
            Block(0, []); within { RepeatEstimates(100); } apply { Block(1, []); }",
        );
    let report = estimate(&source, "");
    for part in [&report, row(&report, "Block"), row(&report, "Inner")] {
        assert_eq!((&part["toffoli"], figures(part)[4]), (&json!(222), 222));
    }
    assert_eq!((&report["depth"], &row(&report, "Inner")["calls"]), (&json!(222), &json!(222)));
}

#[test]
fn each_arm_may_end_a_hint_for_itself() {
    let cached = "for _ in 1..100 { if BeginEstimateCaching(\"a\", 0) { T(q[0]);
        if M(q[0]) == One { EndEstimateCaching(); } else { T(q[0]); T(q[0]); EndEstimateCaching(); } } }";
    let repeated = "BeginRepeatEstimates(10);
        if M(q[0]) == One { EndRepeatEstimates(); } else { T(q[0]); EndRepeatEstimates(); } T(q[0]);";
    let later_results = "let k = MeasureInteger(q[0..1]); R1Frac(k, 2, q[2]);
        for _ in 1..3 { if BeginEstimateCaching(\"a\", 0) { R1Frac(k + 1, 2, q[2]); EndEstimateCaching(); } }";
    for (body, both, larger) in [(cached, 300, 300), (repeated, 11, 11), (later_results, 8, 4)] {
        let report = estimate(&main_of(body), "");
        assert_eq!((&report["t"], figures(&report)[1]), (&json!(both), larger), "{body}");
    }
}

#[test]
fn a_long_table_is_read_once_and_known_by_its_entries() {
    let source = "operation Each(table : (Int, Bool)[], q : Qubit) : Unit {
        for (_, isSet) in table { if isSet { T(q); } else { Rz(0.0, q); } }
    }"
    .to_owned()
        + &main_of(
            "mutable table = [(0, true), size = 100000];
            for round in 0..2 {
                for _ in 1..100000 { Each(table, q[0]); }
                table w/= 99999 - round <- (0, false);
            }",
        );
    assert_eq!(figures(&estimate(&source, "--logical"))[1], 100_000 * (300_000 - 3));
}

#[test]
fn a_memory_architecture_is_not_passed_over_in_silence() {
    let report = estimate(&main_of("EnableMemoryComputeArchitecture(2, 0);"), "--logical");
    assert_snapshot!(report["notes"], @r#"["`EnableMemoryComputeArchitecture` has no effect: all qubits count alike"]"#);
}

#[test]
fn stated_costs_ask_nothing_of_their_qubits() {
    for qubits in ["[q[0], q[0]]", "{ use gone = Qubit(); [gone] }"] {
        let source =
            main_of(&format!("AccountForEstimates([TCount(3)], PSSPCLayout(), {qubits});"));
        run_source(&format!("{IMPORTS}{source}"), "run main.qs").success();
        let report = estimate(&source, "");
        assert_eq!((&report["t"], figures(&report)[1]), (&json!(3), 3), "{qubits}");
    }
    // Too many results choose these for their cases to be gone through.
    let chosen = "use more = Qubit[12]; let first = MeasureInteger(more) % 5;
        AccountForEstimates([TCount(3)], PSSPCLayout(), q[first...]);";
    let report = estimate(&main_of(chosen), "");
    assert_eq!((&report["t"], figures(&report)[1]), (&json!(3), 3));
}

#[test]
fn relabelling_is_no_gate() {
    let report = estimate(&main_of("H(q[0]); Relabel(q[0..2], [q[1], q[2], q[0]]); H(q[2]);"), "");
    assert_eq!((&report["gates"], &report["depth"]), (&json!(2), &json!(2)));
}

const DOUBLING: &str = "
    operation Twice(n : Int, q : Qubit[]) : Unit {
        if n == 0 { Rz(0.1, q[0]); Rz(0.1, q[1]); CNOT(q[0], q[1]); }
        else { Twice(n - 1, q); Twice(n - 1, q[...-1...]); }
    }";

#[test]
fn a_count_is_exact_or_refused() {
    let doubled = |n: u32| format!("{DOUBLING} {}", main_of(&format!("Twice({n}, q[0..1]);")));
    let small = estimate(&doubled(20), "--logical");
    assert_eq!(figures(&small), [5, 0, 1 << 21, 1 << 20, 0, 0]);
    assert_eq!(small.get("rotation_depth_is_upper_bound"), None);
    let huge = run_source(&doubled(60), "estimate main.qs --logical --timeout 60");
    let repeated = main_of(
        "within { RepeatEstimates(1 <<< 40); RepeatEstimates(1 <<< 40); } apply { T(q[0]); }",
    );
    let refusals = [(doubled(70), "--logical"), (repeated.clone(), "--logical"), (repeated, "")]
        .map(|(source, flag)| {
            run_source(&format!("{IMPORTS}{source}"), &format!("estimate main.qs {flag}"))
        });
    assert!(refusals.iter().all(|it| it.code == 1 && it.stderr.contains("E0609")), "{refusals:?}");
    assert_snapshot!(huge.success());
}

/// Operations on qubits, numbers and closures, which call earlier ones with few distinct arguments.
fn random_operations(rng: &mut StdRng) -> String {
    let mut source = String::new();
    for index in 0..4 {
        let mut body = String::new();
        for _ in 0..6 {
            let mut places = [0, 1, 2, 3, 4];
            places.shuffle(rng);
            let ([a, b, c, ..], callee) = (places, rng.random_range(0..index.max(1)));
            let closure = ["g", "T", "Rz(0.1, _)", "Rz(PI() / 4.0, _)", "CNOT(extra, _)"]
                .choose(rng)
                .unwrap();
            let qubits = ["q", "q[...-1...]", "q[1...] + [s]"].choose(rng).unwrap();
            let call = format!("F{callee}({}, {closure}, {qubits})", rng.random_range(1..3));
            body += &match rng.random_range(0..if index == 0 { 7 } else { 11 }) {
                0 => format!("for _ in 1..20 * n {{ CCNOT(q[{a}], q[{b}], s); CNOT(s, q[{c}]); }}"),
                1 => format!("g(q[{a}]);"),
                2 => format!("Controlled Rz([q[{a}]], (IntAsDouble(n) * PI() / 4.0, q[{b}]));"),
                3 => format!("if M(q[{a}]) == One {{ g(q[{b}]); }} else {{ CZ(q[{b}], q[{c}]); }}"),
                4 => format!("control (q[{a}] and q[{b}]) {{ H(s); }}"),
                5 => format!("Relabel([q[{a}], s], [s, q[{a}]]);"),
                6 if rng.random() => format!("if Std.Random.DrawRandomBool(0.5) {{ T(q[{a}]); }}"),
                6 => format!("within {{ RepeatEstimates(n); }} apply {{ Rx(0.2, q[{a}]); }}"),
                7 => format!("for _ in 1..3 {{ let _ = {call}; }}"),
                8 => format!("let (_, picked, k) = {call}; for _ in 1..k {{ Rz(0.1, picked); }}"),
                // The inner test can hold only if each call has a result of its own.
                9 => format!(
                    "let ((r, _, _), (u, _, _)) = ({call}, {call}); if r == One {{ if u == Zero {{ T(s); }} }}"
                ),
                _ => format!("let (r, _, _) = {call}; if r == One {{ if r == Zero {{ T(s); }} }}"),
            };
            body.push('\n');
        }
        source += &format!(
            "operation F{index}(n : Int, g : Qubit => Unit, q : Qubit[]) : (Result, Qubit, Int) {{
                use (s, extra) = (Qubit(), Qubit());\n{body}(M(q[0]), q[n], n + 1)\n}}\n"
        );
    }
    source
}

#[test]
fn reusing_calls_changes_no_figure() {
    let mut rng = StdRng::seed_from_u64(18);
    for _ in 0..40 {
        let operations = random_operations(&mut rng);
        // A program that could count its own qubits has every call run.
        let [reused, run] = ["", "Std.Diagnostics.StartCountingQubits();"].map(|start| {
            let main = main_of(&format!("{start} for n in [1, 2, 1] {{ let _ = F3(n, H, q); }}"));
            let mut report = estimate(&format!("{operations}{main}"), "--logical");
            report["callables"]
                .as_array_mut()
                .unwrap()
                .retain(|it| it["name"] != "StartCountingQubits");
            report
        });
        assert_eq!(reused, run, "{operations}");
    }
}

#[test]
fn a_call_that_names_a_qubit_twice_is_not_taken_for_one_that_does_not() {
    let source = "operation Both(a : Qubit, b : Qubit) : Unit { for _ in 1..100 { Rz(0.1, a); Rz(0.1, b); } }"
        .to_owned()
        + &main_of("Both(q[0], q[1]); Both(q[2], q[2]);");
    assert_eq!(figures(&estimate(&source, "--logical")), [5, 0, 400, 200, 0, 0]);
}

#[test]
fn library_circuits_cost_no_more_than_in_qdk() {
    // The spare qubits, CCZ gates and measurements of qdk 1.33.1.
    let theirs = [
        ("IncByLE(x, y)", [0, 14, 0]),
        ("Controlled IncByLE([c], (x, y))", [0, 22, 0]),
        ("Controlled IncByLE([c], (x, y + [t]))", [1, 26, 0]),
        ("Controlled IncByI([c], (171, y))", [8, 22, 0]),
        ("RippleCarryCGIncByLE(x, y + [t])", [8, 8, 7]),
        ("Controlled RippleCarryCGIncByLE([c], (x, y))", [8, 15, 7]),
        ("Adjoint AddLE(x, y, z)", [0, 0, 7]),
        ("LookAheadDKRSAddLE(x, y, z + [t])", [4, 24, 4]),
        ("Controlled IncByLEUsingAddLE([c], (AddLE, AddLE, x, y))", [8, 15, 7]),
        ("ApplyIfLessLE(X, x, y, t)", [8, 8, 8]),
        ("ApplyIfLessL(X, 171L, x, t)", [5, 5, 5]),
        ("Controlled ApplyIfEqualL([c], (X, 12L, x, t))", [8, 8, 8]),
        ("ReflectAboutInteger(3, x)", [6, 6, 6]),
        ("Select([[true, size = 8], size = 100], x, y)", [6, 98, 98]),
        ("Adjoint Select([[true, size = 8], size = 100], x, y)", [15, 15, 23]),
    ];
    for (call, most) in theirs {
        let body = format!(
            "use (x, y, z, t, c) = (Qubit[8], Qubit[8], Qubit[8], Qubit(), Qubit()); {call};"
        );
        let [qubits, t, rotations, _, ccz, measurements] = figures(&estimate(&main_of(&body), ""));
        let ours = [qubits - 31, ccz, measurements];
        assert!(ours.iter().zip(most).all(|(&ours, most)| ours <= most), "{call}: {ours:?}");
        assert!(t + rotations == 0 && ccz + measurements > 0, "{call}");
    }
}

#[test]
fn a_long_exponentiation_has_the_counts_of_its_formula() {
    let (n, bits) = (256u64, 512);
    let entry = format!(
        "{{ use (e, x) = (Qubit[{bits}], Qubit[{n}]); MultiplyByPower((1L <<< {n}) - 1L, 7L, e, x); }}"
    );
    let line = format!(
        "estimate docs/examples/exponentiation.qs --logical --format json --entry '{entry}'"
    );
    // Each digit takes a mask, a sum, a comparison, and two reductions of 2n - 1 each.
    let ccz = bits * 2 * n * (3 * n + 2 * (2 * n - 1));
    assert_eq!(figures(&run_in_repository(&line).json())[4], ccz);
}

const COUNTS: &str = r#"{"numQubits": 10, "tCount": 100, "rotationCount": 10, "rotationDepth": 5, "cczCount": 20, "measurementCount": 10}"#;

#[test]
fn a_program_and_its_counts_give_the_same_machine() {
    let body = "use more = Qubit[5]; AccountForEstimates([TCount(100), RotationCount(10), RotationDepth(5), CczCount(20), MeasurementCount(10)], PSSPCLayout(), q);";
    let folder = Folder::new()
        .file("main.qs", format!("{IMPORTS}{}", main_of(body)))
        .file("counts.json", COUNTS)
        .file("two.json", r#"{"constraints": {"maxTFactories": 2}}"#);
    folder.run("estimate main.qs --format json -o own.json").success();
    for (line, qubits, runtime) in [
        ("main.qs --physical", 181_500, 1_078_000),
        ("--physical main.qs --logical", 181_500, 1_078_000),
        ("--counts counts.json", 181_500, 1_078_000),
        ("--counts own.json --physical two.json", 29_500, 8_866_000),
    ] {
        let report = folder.run(&format!("estimate {line} --format json")).json();
        let counts = &report["physical"]["physicalCounts"];
        assert_eq!(
            (&counts["physicalQubits"], &counts["runtime"]),
            (&json!(qubits), &json!(runtime)),
            "{line}"
        );
        assert_eq!(report["t_states"], 310);
    }
}

#[test]
fn the_frontier_goes_to_an_svg_file_and_the_report_to_the_terminal() {
    let folder = Folder::new().file("counts.json", COUNTS);
    let report = folder.run("estimate --counts counts.json -o frontier.svg").success();
    assert_eq!(report, folder.run("estimate --counts counts.json").success());
    let svg = folder.read("frontier.svg");
    assert_eq!(roxmltree::Document::parse(&svg).unwrap().root_element().tag_name().name(), "svg");
}

#[test]
fn budgets_and_mistakes_are_named() {
    let folder = Folder::new()
        .file("main.qs", main_of("T(q[0]); Rz(0.1, q[0]); Rz(0.1, q[0]);"))
        .file("counts.json", COUNTS)
        .file("typo.json", r#"{"errorBudgets": 0.1}"#)
        .file("tight.json", r#"{"constraints": {"maxPhysicalQubits": 100}}"#);
    let lines = [
        "main.qs --max rotationDepth=2,tcount=1,t_states=25,runtime=1s",
        "main.qs --max rotationDepth=1,t=0,t_states=24",
        "--counts counts.json --max physicalQubits=181499,runtime=1ms",
        "main.qs --logical --max depth=3",
        "main.qs --max runtime=soon",
        "main.qs --max size=1",
        "main.qs --counts counts.json",
        "main.qs --physical typo.json",
        "main.qs --physical tight.json",
        "--counts counts.json -o counts.json",
    ];
    let shown = lines.map(|line| {
        let outcome = folder.run(&format!("estimate {line}"));
        format!("$ obelus estimate {line}\n{}exit {}\n", outcome.stderr, outcome.code)
    });
    assert_snapshot!(shown.join("\n"));
}
