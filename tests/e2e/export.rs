//! Exports, drawings and estimates. `tests/export/consumers.py` runs the exports in other tools.

use crate::support::{run_in_repository, run_source};

#[test]
fn teleportation_keeps_its_feed_forward() {
    for (name, command) in [
        ("teleport_qasm3", "build --emit qasm3"),
        ("teleport_qasm2", "build --emit qasm2"),
        ("teleport_qir", "build --emit qir"),
        ("teleport_drawing", "circuit"),
        ("teleport_estimate", "estimate"),
    ] {
        insta::assert_snapshot!(
            name,
            run_in_repository(&format!("{command} docs/examples/teleport.qs")).success()
        );
    }
}

const CALLS: &str = "operation Turn(qs : Qubit[]) : Unit is Adj + Ctl {
    R(PauliI, 1.0, qs[0]);
    Rxx(Std.Math.PI() / 4.0, qs[0], qs[1]);
}

operation Main() : Unit {
    use (x, qs) = (Qubit[2], Qubit[2]);
    Turn(qs);
    control (x == 2) { Adjoint Turn(qs); }
    SWAP(x[0], qs[1]);
}";

#[test]
fn controls_and_calls_are_drawn_and_written() {
    let outputs = [
        "circuit --depth 1",
        "circuit --columns 40",
        "circuit --entry Turn --width 2",
        "build --emit qasm3",
    ]
    .map(|command| run_source(CALLS, &format!("{command} main.qs")).success());
    insta::assert_snapshot!(outputs.join("\n"));
}

#[test]
fn a_picture_is_well_formed_whatever_its_labels() {
    let svg = run_source(&CALLS.replace("Turn", "Tür"), "circuit main.qs --depth 1 --format svg")
        .success();
    let document = roxmltree::Document::parse(&svg).unwrap();
    assert!(document.descendants().any(|node| node.text() == Some("Tür")), "{svg}");
}

#[test]
fn the_picture_in_the_readme_is_current() {
    let stored = std::fs::read_to_string(crate::support::repository().join("docs/teleport.svg"));
    assert_eq!(
        run_in_repository("circuit docs/examples/teleport.qs --format svg").success(),
        stored.unwrap()
    );
}

#[test]
fn a_budget_guards_the_cost() {
    let with = |budget: &str| {
        run_in_repository(&format!(
            "estimate docs/examples/teleport.qs --format json --max {budget}"
        ))
    };
    assert_eq!(["qubits=3,t=2", "cx=1", "speed=1"].map(|budget| with(budget).code), [0, 1, 2]);
    insta::assert_snapshot!(with("qubits=2,t=9"));
}

#[test]
fn an_estimate_says_what_it_assumed() {
    let source = "import Std.ResourceEstimation.*;
    operation Main() : Unit {
        use q = Qubit();
        repeat { H(q); T(q); } until MResetZ(q) == Zero;
        if M(q) == One { fail \"impossible\"; }
        within { RepeatEstimates(1000); } apply { Rz(Std.Random.DrawRandomDouble(0.1, 0.2), q); }
        AccountForEstimates([TCount(50), AuxQubitCount(4)], PSSPCLayout(), [q]);
    }";
    insta::assert_snapshot!(run_source(source, "estimate main.qs").success());
}

/// The specification wraps an angle at 2π, and Qiskit does not. Both read these alike.
#[test]
fn controlled_rotations_have_angles_that_no_reader_wraps() {
    let source = "operation Main() : Unit {
    use (switch, other, q) = (Qubit(), Qubit(), Qubit());
    let pi = Std.Math.PI();
    for angle in [0.5, -0.5, 7.0, -7.0, 2.0 * pi, 3.0 * pi, -4.0 * pi, 100.0] {
        Controlled Rz([switch], (angle, q));
    }
    Controlled Adjoint Ry([switch, other], (0.5, q));
    Controlled R1([switch], (-0.5, q));
    Rx(-0.5, q);
}";
    insta::assert_snapshot!(run_source(source, "build main.qs --emit qasm3").success());
}

#[test]
fn an_int_is_never_taken_for_a_measurement() {
    let export = |number: u64| {
        let source = format!(
            "operation Main() : Unit {{
            use (coin, q) = (Qubit(), Qubit());
            H(coin);
            mutable n = MResetZ(coin) == One ? 1 | 0;
            n = {number} - 1 + 1;
            for item in [n] + [n, size = 2] {{ if item - {number} == 0 {{ X(q); }} }}
            for item in n..n {{ if item != {number} {{ Y(q); }} }}
        }}"
        );
        run_source(&source, "build main.qs --emit qasm3").success()
    };
    let plain = export(7);
    assert!(plain.ends_with("reset q[0];\nx q[1];\nx q[1];\nx q[1];\n"), "{plain}");
    for kind in 0..4 {
        assert_eq!(export(0x7ff6_b500_0000_0000 | kind << 38), plain);
    }
}

#[test]
fn a_condition_that_cannot_be_written_gets_its_true_reason() {
    let refusal = |(format, body): (&str, &str)| {
        let source = format!(
            "operation Main() : Unit {{
    use (qs, q) = (Qubit[12], Qubit());
    let rs = MResetEachZ(qs);
    {body}
}}"
        );
        run_source(&source, &format!("build main.qs --emit {format}")).to_string()
    };
    let refusals = [
        ("qasm3", "if $\"{rs}\" == \"\" { X(q); }"),
        ("qasm2", "for i in 0..10 { if rs[i] == rs[i + 1] { X(q); } }"),
    ];
    insta::assert_snapshot!(refusals.map(refusal).concat());
}

#[test]
fn what_an_earlier_call_left_in_a_dead_variable_is_harmless() {
    let lets: String = (1..30).map(|i| format!("let x{i} = x{} + 1; ", i - 1)).collect();
    let source = format!(
        "function Fill(x0 : Int, n : Int) : Int {{ {lets} n > 0 ? Fill(x29, n - 1) | x29 }}
        operation Turn(q : Qubit, n : Int) : Unit {{
            for i in 0..1 {{
                if MResetX(q) == One {{ break; }}
                Rz(0.5 * Std.Convert.IntAsDouble(i), q);
            }}
            if n > 0 {{ Turn(q, n - 1); }}
        }}
        operation Main(start : Int) : Unit {{ use q = Qubit(); let _ = Fill(start, 3); Turn(q, 0); }}"
    );
    let export = |start: u64| {
        run_source(&source, &format!("build main.qs --emit qasm3 --entry Main({start})"))
    };
    assert_eq!(export(0x7ff6_b580_0000_1000).success(), export(0).success());
}

#[test]
fn a_condition_whose_cases_would_be_too_long_is_computed() {
    let source = "operation Main() : Unit {
        use q = Qubit();
        mutable any = false;
        for _ in 1..30000 { let result = MResetX(q); any = any or result == One; }
        if any { Z(q); }
    }";
    // Case by case it would be refused, and so it is computed.
    let text = run_source(source, "build main.qs --emit qasm3").success();
    assert_eq!(text.matches("z q[0];").count(), 1);
}
