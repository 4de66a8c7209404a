//! Exports and drawings of programs that compute with their results, and the target profiles.

use crate::support::{run_in_repository, run_source};

fn program(name: &str, command: &str) -> String {
    run_in_repository(&format!("{command} tests/export/programs/{name}.qs")).success()
}

/// The source, and then what each command makes of it.
fn transcript(source: &str, commands: &[&str]) -> String {
    let outcomes =
        commands.iter().map(|it| format!("\n{}", run_source(source, &format!("{it} main.qs"))));
    format!("{source}\n{}", outcomes.collect::<String>())
}

#[test]
fn a_loop_on_a_measurement_stays_a_loop() {
    let commands = ["build --emit qasm3", "build --emit qir", "circuit"];
    insta::assert_snapshot!(commands.map(|it| program("repeat-until-success", it)).join("\n"));
}

#[test]
fn a_value_that_a_loop_computes_is_an_output() {
    let names = ["long-search", "measured-and-released", "tail-recursion"];
    insta::assert_snapshot!(names.map(|it| program(it, "build --emit qasm3")).join("\n"));
}

#[test]
fn an_angle_of_many_results_takes_one_gate() {
    let text = program("iterative-phase-estimation", "build --emit qasm3");
    assert_eq!(text.matches("\nrz(").count(), 12, "{text}");
}

#[test]
fn a_failure_that_depends_on_a_loop_ends_the_shot() {
    let source = "operation Main() : Unit {
    use qs = Qubit[2];
    mutable n = 0;
    while MResetX(qs[0]) == One { n += 1; }
    X(qs[n % 2]);
    if n > 9 { fail \"too many\"; }
}";
    insta::assert_snapshot!(transcript(source, &["build --emit qasm3"]));
    let qir = run_source(source, "build main.qs --emit qir").success();
    assert!(qir.contains("ret i64 1") && qir.contains("multiple_return_points"), "{qir}");
}

#[test]
fn what_a_loop_cannot_hold_is_refused() {
    let refusal = |(ty, body, format)| {
        let source = format!("operation Main() : {ty} {{\n    use q = Qubit();\n    {body}\n}}");
        run_source(&source, &format!("build main.qs --emit {format}")).to_string()
    };
    let refusals = [
        ("Unit", "while MResetX(q) == One { X(q); }", "qasm2"),
        ("Unit", "while MResetX(q) == One { X(q); }", "stim"),
        ("Unit", "while true { if MResetX(q) == One { continue; } X(q); }", "qir"),
        ("Unit", "mutable n = 0; while MResetX(q) == One { n += 1; } use more = Qubit[n];", "qir"),
        ("Int[]", "mutable all = []; while MResetX(q) == One { all += [1]; } all", "qasm3"),
    ];
    insta::assert_snapshot!(refusals.map(refusal).concat());
}

#[test]
fn a_long_sum_is_not_computed_again_in_each_branch() {
    let lines = |count: usize| {
        let source = format!(
            "operation Main() : Unit {{
                use (q, target) = (Qubit(), Qubit());
                mutable angle = 0.0;
                for _ in 1..{count} {{
                    if MResetX(q) == One {{ angle += 0.1; }}
                    if MResetX(q) == One {{ Rz(angle, target); }}
                }}
            }}"
        );
        ["qasm3", "qir"].map(|it| {
            run_source(&source, &format!("build main.qs --emit {it}")).success().lines().count()
        })
    };
    let (short, long) = (lines(100), lines(200));
    assert!((0..2).all(|at| long[at] < 2 * short[at]), "{short:?} {long:?}");
}

#[test]
fn a_pauli_that_many_branches_may_change_has_a_case_for_each_value() {
    let source = "operation Main() : Unit {
        use (q, target) = (Qubit(), Qubit());
        mutable axis = PauliZ;
        for _ in 1..12 {
            if MResetX(q) == One { if MResetX(q) == One { axis = PauliY; } }
        }
        R(axis, 0.5, target);
    }";
    let text = run_source(source, "build main.qs --emit qasm3 --profile adaptive").success();
    assert_eq!(["ry(0.5)", "rz(0.5)"].map(|gate| text.matches(gate).count()), [1, 1], "{text}");
}

#[test]
fn the_base_profile_renames_and_defers() {
    let base = program("deferred-measurements", "build --emit qasm2 --profile base");
    insta::assert_snapshot!([base, program("base-entry-point", "build --emit qir")].join("\n"));
    let adaptive = program("base-entry-point", "build --emit qir --profile adaptive");
    assert!(adaptive.contains("\"adaptive_profile\"") && adaptive.contains("reset__body"));
}

#[test]
fn what_a_profile_lacks_is_an_error_at_its_line() {
    let refusal = |(profile, ty, body)| {
        let source = format!(
            "@EntryPoint({profile})\noperation Main() : {ty} {{\n    use q = Qubit();\n    {body}\n}}"
        );
        run_source(&source, "build main.qs --emit qir").to_string()
    };
    let refusals = [
        ("Base", "Unit", "if MResetX(q) == One { X(q); }"),
        ("Base", "Bool", "M(q) == One"),
        ("Base", "Unit", "let _ = MResetZChecked(q);"),
        ("Adaptive_RI", "Double", "0.5"),
        ("Adaptive_RIF", "Unit", "repeat { H(q); } until M(q) == One;"),
        ("Basic", "Unit", "H(q);"),
    ];
    let misuse = run_source("", "build main.qs --emit stim --profile base").to_string();
    insta::assert_snapshot!(refusals.map(refusal).concat() + &misuse);
}

#[test]
fn a_test_for_loss_reaches_the_qir() {
    let source = "operation Main() : Result {
    use (data, flag) = (Qubit(), Qubit());
    if IsLossResult(MResetZ(data)) { X(flag); }
    MResetZ(flag)
}";
    insta::assert_snapshot!(transcript(
        source,
        &["build --emit qir", "build --emit qasm3 --profile adaptive"]
    ));
}

#[test]
fn an_intrinsic_is_an_external_call() {
    let source =
        "operation Pause(seconds : Double, q : Qubit) : Unit { body intrinsic; adjoint self; }
@Measurement()
operation ReadOut(q : Qubit) : Result { body intrinsic; }
@Reset()
operation Cool(q : Qubit) : Unit { body intrinsic; }
function Décode(flag : Bool) : Int { body intrinsic; }
@SimulatableIntrinsic()
operation Kick(q : Qubit) : Unit { X(q); }
operation Main() : Result {
    use qs = Qubit[2];
    Adjoint Pause(0.5, qs[0]);
    Kick(qs[0]);
    if Décode(ReadOut(qs[0]) == One) > 0 { Cool(qs[0]); }
    ReadOut(qs[1])
}";
    let commands = ["build --emit qir --profile adaptive", "build --emit qasm3", "circuit"];
    insta::assert_snapshot!(transcript(source, &commands));
    let unnamed = run_source(source, "build main.qs --emit qir").success();
    assert!(
        unnamed.contains("@ReadOut(") && unnamed.contains("x__body") && !unnamed.contains("Kick")
    );
}

#[test]
fn a_qubit_is_released_only_if_every_arm_releases_it() {
    let export = |otherwise: &str| {
        let source = format!(
            "import QIR.Runtime.*;
            operation Main() : Unit {{
                let early = __quantum__rt__qubit_allocate();
                use qs = Qubit[4];
                if MResetX(qs[0]) == One {{ {otherwise} }} else {{ __quantum__rt__qubit_release(early); }}
                Controlled X(qs[0..2], qs[3]);
                X(early);
            }}"
        );
        run_source(&source, "build main.qs --emit qasm2")
    };
    assert!(export("__quantum__rt__qubit_release(early);").stderr.starts_with("error[R0007]"));
    // It may still be in use, so it cannot serve as the spare qubit.
    assert!(export("").success().contains("qreg q[6];"));
}

const NAMES: &str = "operation Try(data : Qubit) : Result {
    use helper = Qubit();
    CNOT(data, helper);
    MResetX(helper)
}

operation Main() : Unit {
    use (x, data) = (Qubit[2], Qubit());
    ApplyToEach(H, x);
    control (x == 2) { H(data); T(data); }
    mutable angle = 0.5;
    repeat {
        repeat { H(x[0]); } until M(x[0]) == One;
        angle /= 2.0;
    } until Try(data) == Zero or angle < 0.1;
    Rz(angle, data);
}";

#[test]
fn a_drawing_names_its_wires_boxes_and_loops() {
    let commands = ["circuit --depth 1", "circuit --columns 50", "circuit --entry Try"];
    insta::assert_snapshot!(transcript(NAMES, &commands));
    let svg = run_source(NAMES, "circuit main.qs --depth 1 --format svg").success();
    let document = roxmltree::Document::parse(&svg).unwrap();
    let count =
        |text| document.descendants().filter(|it| it.is_text() && it.text() == Some(text)).count();
    assert_eq!(["repeat", "helper", "control (x == 2)"].map(count), [2, 1, 1]);
}

#[test]
fn a_branch_on_a_variable_is_drawn_in_a_frame() {
    let source = "operation Main() : Unit {
    use (coin, q) = (Qubit(), Qubit());
    mutable tries = 0;
    while M(coin) == One {
        if tries % 2 == 0 { X(q); } else { Z(q); }
        tries += 1;
    }
    if tries > 3 { T(q); }
}";
    insta::assert_snapshot!(transcript(source, &["circuit"]));
}

#[test]
fn a_call_without_qubits_keeps_its_place_among_the_measurements() {
    let source = "operation Barrier() : Unit { body intrinsic; }
operation Main() : Result[] { use qs = Qubit[2]; let first = M(qs[0]); Barrier(); [first, M(qs[1])] }";
    let qir = run_source(source, "build main.qs --emit qir").success();
    assert!(qir.find("mz__body").unwrap() < qir.find("@Barrier").unwrap(), "{qir}");
}

#[test]
fn a_box_shows_the_lambda_that_it_is_given() {
    let source = "operation Main() : Unit {
    use qs = Qubit[2];
    ApplyToEach(Rx(0.5, _), qs);
    Adjoint ApplyToEachA(q => T(q), qs);
}";
    insta::assert_snapshot!(transcript(source, &["circuit --depth 1"]));
}
