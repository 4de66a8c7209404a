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
