//! Exact runs on density matrices, against those that follow each error as a branch.

use obelus_driver::{RunFailure, RunOptions};

use super::{compiled, options};
use crate::reference::odds::{Odds, by_text};

const MODEL: &str = r#"{"idle": {"bit_flip": 0.3}, "ry": {"loss": 0.2}}"#;

/// With `waits`, it has too many errors for branches, though on a qubit that nothing looks at.
fn exact(body: &str, waits: u32, mut options: RunOptions) -> Result<Odds, RunFailure> {
    let source = format!(
        "import Std.Diagnostics.*;
        operation Main() : String {{
            use (unseen, q, a, b) = (Qubit(), Qubit(), Qubit(), Qubit());
            for _ in 1..{waits} {{ ApplyIdleNoise(unseen); }}
            Reset(unseen);
            {body}
        }}
        operation Both(q : Qubit) : Unit is Adj {{ body ... {{ S(q); }} adjoint ... {{ Z(q); S(q); }} }}
        operation Wrong(q : Qubit) : Unit is Adj {{ body ... {{ S(q); }} adjoint self; }}"
    );
    options.max_branches = Some(200);
    compiled(&source).exact(&options).map(|found| by_text(found.outcomes))
}

#[track_caller]
fn assert_same(body: &str, options: RunOptions) -> Odds {
    let [plain, mixed] = [0, 20].map(|waits| exact(body, waits, options.clone()).unwrap());
    assert!(plain.keys().eq(mixed.keys()), "{body}\n{plain:?}\n{mixed:?}");
    for (value, chance) in &plain {
        assert!((mixed[value] - chance).abs() < 1e-12, "{body}\n{plain:?}\n{mixed:?}");
    }
    plain
}

#[test]
fn branches_merge_only_if_nothing_remembers_what_parted_them() {
    let cases = [
        ("mutable x = 0;", "x = 1;", "x"),
        ("mutable x = [0, 0];", "x[1] = 1;", "x"),
        ("mutable x = [(0, [0.5])];", "x = [(0, [1.5])];", "x"),
        ("mutable x = [0, size = 9000];", "x[8999] = 1;", "x[8999]"),
        ("mutable x = \"a\";", "x = \"b\";", "x"),
        ("mutable x = 1L <<< 70;", "x = 1L <<< 71;", "x"),
        ("let add = (m, n) -> m + n; mutable x = add(1, _);", "x = add(2, _);", "x(1)"),
        ("", "X(a);", "M(a)"),
        ("H(a);", "Z(a);", "MResetX(a)"),
        ("", "H(a);", "M(a)"),
        ("H(a); H(b); Z(b);", "Relabel([a, b], [b, a]);", "MResetX(a)"),
        ("H(a);", "Ry(0.0, a);", "M(a)"),
        ("", "ConfigurePauliNoise(0.0, 0.0, 1.0);", "{ H(a); MResetX(a) }"),
        ("StartCountingOperation(T);", "T(a);", "StopCountingOperation(T)"),
    ];
    for (start, change, seen) in cases {
        let body = format!(
            "{start}
            for round in 1..3 {{ H(q); if MResetZ(q) == One and round == 1 {{ {change} }} }}
            let seen = {seen};
            $\"{{seen}}\""
        );
        assert!(assert_same(&body, options(MODEL, 1)).len() > 1, "{body}");
    }
}

/// Does `late` only in branches that a walk without merging does not reach within its limit.
fn after_many_branches(late: &str) -> String {
    format!(
        "mutable ones = 0;
        for round in 1..12 {{ H(q); if MResetZ(q) == One and round <= 2 {{ ones += 1; }} }}
        if ones == 1 {{ {late} }}
        $\"{{MResetZ(a)}}\""
    )
}

#[test]
fn a_failure_is_found_among_merged_branches() {
    let run = |late| exact(&after_many_branches(late), 20, options(MODEL, 1));
    assert!((run("X(a);").unwrap()["One"] - 0.5).abs() < 1e-12);
    assert!(run("fail \"late\";").unwrap_err().message().contains("late"));
}

#[test]
fn a_density_matrix_does_not_escape_verification() {
    let mut options = options(MODEL, 1);
    options.verify = true;
    let run = |name| {
        let late = format!("H(a); Adjoint {name}(a); S(a); H(a);");
        exact(&after_many_branches(&late), 20, options.clone())
    };
    assert_eq!(Vec::from_iter(run("Both").unwrap().into_keys()), ["Zero"]);
    let failure = run("Wrong").unwrap_err();
    assert!(failure.message().contains("does not undo the body"), "{failure}");
}

#[test]
fn any_measurement_of_a_lost_qubit_gives_loss_and_brings_it_back_as_zero() {
    let uses = [
        "Measure([PauliX], [a])",
        "Measure([PauliY, PauliZ], [a, b])",
        "Measure([PauliZ, PauliX], [b, a])",
        "{ control (not a) { Z(b); } M(a) }",
    ];
    for lost in uses {
        let body =
            format!("Ry(1.0, a); let r = {lost}; IsLossResult(r) ? $\"{{M(a)}}\" | \"kept\"");
        let odds = assert_same(&body, options(MODEL, 1));
        assert_eq!(Vec::from_iter(odds.keys()), ["Zero", "kept"], "{lost}");
        assert!((odds["Zero"] - 0.2).abs() < 1e-12, "{lost}");
    }
    let body = "ConfigureQubitLoss(0.5); control (not a) { X(b); } ConfigureQubitLoss(0.0);
        IsLossResult(M(a)) ? $\"{M(a)}\" | \"kept\"";
    for (noise, waits) in [("bit_flip=0", 0), ("phase_flip=0.1", 20)] {
        let odds = exact(body, waits, options(noise, 1)).unwrap();
        assert_eq!(Vec::from_iter(odds.keys()), ["Zero", "kept"], "{noise}");
    }
}
