//! Each snapshot shows a source above the bodies that are made from it.

use obelus_hir::SpecKind;

use crate::compile::compile;
use crate::show::show;

fn bodies(source: &str) -> String {
    let compiled = compile(source);
    let mut text = format!("{}\n", source.trim_start());
    for callable in &compiled.callables {
        text += &format!("\n---- {}\n", callable.name);
        for kind in SpecKind::ALL {
            let block = show(&compiled.sources, callable, kind);
            text.extend(block.map(|block| format!("{} {block}\n", kind.keywords())));
        }
    }
    text
}

#[test]
fn an_adjoint_keeps_the_bindings_first_and_reverses_the_calls() {
    let source = r#"
operation Turn(angle : Double, q : Qubit) : Unit is Adj {
    H(q);
    let half = angle / 2.0;
    Rz(half, q);
    use spare = Qubit();
    Message("turning");
    CNOT(q, spare);
    Adjoint T(q)
}"#;
    insta::assert_snapshot!(bodies(source));
}

#[test]
fn an_adjoint_runs_loops_backwards_and_inverts_each_arm() {
    let source = "
operation Ladder(qs : Qubit[]) : Unit is Adj {
    for i in 1..Length(qs) - 1 {
        CNOT(qs[i - 1], qs[i]);
        if i % 2 == 0 { S(qs[i]); H(qs[i]); } elif i == 1 { T(qs[i]); } else { X(qs[i]); Y(qs[i]); }
    }
    for q in qs { H(q); }
}";
    insta::assert_snapshot!(bodies(source));
}

#[test]
fn controls_reach_every_operation_and_no_function() {
    let source = "
operation Spread(q : Qubit, others : Qubit[]) : Unit is Ctl {
    mutable left = Length(others);
    while left > 0 {
        left -= 1;
        Rx(0.5, others[left]);
    }
    Controlled Z(others, q);
}";
    insta::assert_snapshot!(bodies(source));
}

#[test]
fn a_within_block_is_undone_and_takes_no_controls() {
    let source = "
operation Parity(a : Qubit, b : Qubit) : Unit is Adj + Ctl {
    within { H(a); CNOT(a, b); } apply { S(b); T(b); }
}";
    insta::assert_snapshot!(bodies(source));
}

#[test]
fn the_value_of_an_apply_block_outlives_the_undoing() {
    let source = "
operation MeasureY(q : Qubit) : Result {
    within { within { X(q); } apply { S(q); H(q); } } apply { M(q) }
}";
    insta::assert_snapshot!(bodies(source));
}

#[test]
fn each_arm_of_a_control_puts_its_controls_on_its_calls() {
    let source = "
operation Choose(a : Qubit, b : Qubit, q : Qubit) : Unit is Adj + Ctl {
    control (a) {
        S(q);
        control (b) { T(q); }
    } else {
        within { H(q); } apply { Z(q); }
    }
}";
    insta::assert_snapshot!(bodies(source));
}

#[test]
fn self_copies_a_body_without_inverting_it() {
    let source = "
operation Mirror(q : Qubit) : Unit is Adj + Ctl {
    body ... { H(q); Z(q); H(q); }
    adjoint self;
    controlled auto;
    controlled adjoint self;
}";
    insta::assert_snapshot!(bodies(source));
}

#[test]
fn auto_inverts_a_written_controlled_body() {
    let source = "
operation Phase(q : Qubit) : Unit is Adj + Ctl {
    body ... { S(q); }
    adjoint auto;
    controlled (cs, ...) { Controlled T(cs, q); Controlled R1(cs, (0.785, q)); }
    controlled adjoint auto;
}";
    insta::assert_snapshot!(bodies(source));
}

#[test]
fn distribute_and_invert_choose_the_body_to_start_from() {
    let source = "
operation Distributed(q : Qubit) : Unit is Adj + Ctl {
    body ... { S(q); }
    adjoint ... { Z(q); S(q); }
    controlled (cs, ...) { Controlled T(cs, q); Controlled T(cs, q); }
    controlled adjoint distribute;
}
operation Inverted(q : Qubit) : Unit is Adj + Ctl {
    body ... { S(q); }
    adjoint ... { Z(q); S(q); }
    controlled (cs, ...) { Controlled T(cs, q); Controlled T(cs, q); }
    controlled adjoint invert;
}";
    insta::assert_snapshot!(bodies(source));
}

#[test]
fn the_checked_tree_is_left_as_it_was() {
    let compiled = compile(
        "
operation Plain(q : Qubit) : Unit { H(q); }
operation Generated(q : Qubit) : Unit is Adj + Ctl { S(q); }
operation Conjugated(q : Qubit) : Unit { within { H(q); } apply { Z(q); } }
operation Guarded(a : Qubit, q : Qubit) : Unit { control (a) { X(q); } }",
    );
    let [before, after] = compiled.checked;
    assert_eq!(before, after);
    for unexpanded in ["adjoint: invert body", "controlled: distribute over body", "within apply"] {
        assert!(after.contains(unexpanded), "`{unexpanded}` is gone from:\n{after}");
    }
    assert!(!after.contains("Controlled"), "{after}");
    assert_eq!(compiled.changed, ["Generated", "Conjugated", "Guarded"]);
}
