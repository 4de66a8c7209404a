//! Cleaning up after a failure when the state fills the memory.

use insta::assert_snapshot;
use obelus_sim::Backend;
use obelus_simulation::{Global, Input, Output};
use obelus_vm::{Options, Value, codes};
use rand::prelude::*;

use crate::script::{Repl, Script, describe};

/// The qubits that fit in the memory.
const FULL: i64 = 13;

/// Only an array suits the state. The copies take no room, and show whether the qubits of a condition are left negated.
const COMMON: &str = "
    function Stop() : Unit { fail \"here\"; }
    operation DoPrepare(size : Int) : (Qubit[], Qubit[], Qubit) {
        use (q, copies, spare) = (Qubit[size], Qubit[3], Qubit());
        for _ in 1..12 {
            for i in 0..size - 1 { Ry(1.2 + 0.05 * Std.Convert.IntAsDouble(i), q[i]); }
            for i in 0..size - 2 { CZ(q[i], q[i + 1]); T(q[i]); }
        }
        for i in 0..2 { CNOT(q[i], copies[i]); }
        (q, copies, spare)
    }
    operation DoMeasure(q : Qubit[], copies : Qubit[], spare : Qubit) : Bool[] {
        mutable bits = [];
        for it in q { set bits += [M(it) == One]; }
        for i in 0..2 { Fact((M(copies[i]) == One) == bits[i], \"a qubit is left negated\"); }
        [bits[0], bits[1], M(spare) == One]
    }
    operation DoCount() : Int { mutable n = 0; for _ in 1..300000 { set n += 1; } Message(\"hi\"); n }";

/// The statement at an index is named `Do` and that index.
fn script(statements: &[impl AsRef<str>]) -> Script {
    let declare = |(index, body): (usize, &str)| {
        format!(
            "operation Do{index}(q : Qubit[], spare : Qubit) : Unit {{ let x = q[0..2]; {{ {body} }} }}"
        )
    };
    let all = String::from_iter(statements.iter().map(AsRef::as_ref).enumerate().map(declare));
    Script::new(&format!("{COMMON} {all}"))
}

fn prepared(script: &Script, size: i64, seed: u64) -> Repl<'_> {
    let backend = [Backend::Auto, Backend::Dense][seed as usize % 2];
    let max_memory = Some(16 << FULL);
    let simulator = obelus_sim::Options { backend, max_memory, ..Default::default() };
    let synthesize = seed % 4 > 1;
    let mut repl = script.session(&Options { simulator, synthesize, seed, ..Options::default() });
    let outputs = [0, 1, 2].map(|it| Output::Global(Global(it)));
    repl.call("DoPrepare", &[Input::Value(&Value::Int(size))], &outputs).unwrap();
    repl
}

/// The first two qubits and the spare one.
#[track_caller]
fn measure(repl: &mut Repl, case: &str) -> [bool; 3] {
    repl.run("DoMeasure", &[0, 1, 2], &[3]).expect(case);
    let Value::Array(bits) = repl.read(3) else { panic!("it returns an array") };
    [0, 1, 2].map(|index| bits[index] == Value::Bool(true))
}

#[test]
fn a_conjunction_is_reset_without_room_for_it() {
    let ends = ["Ry(0.3, t);", "Stop();", "H(t); Stop();", "Reset(t);"];
    let script = script(&ends.map(|end| format!("use t = Qubit(); CCNOT(q[0], q[1], t); {end}")));
    let codes = [Some(codes::MEMORY_LIMIT), Some(codes::FAIL), Some(codes::FAIL), None];
    for (index, code) in codes.into_iter().enumerate() {
        for seed in 0..4 {
            let mut repl = prepared(&script, FULL, seed);
            let outcome = repl.run(&format!("Do{index}"), &[0, 2], &[]);
            assert_eq!(outcome.err().map(|it| it.code), code);
            measure(&mut repl, ends[index]);
        }
    }
}

#[test]
fn a_negated_control_needs_no_room_for_its_conjunction() {
    let ends = ["", "Stop();"];
    let script =
        script(&ends.map(|end| format!("control (not x[0] and x[1]) {{ X(spare); {end} }}")));
    let mut ones = 0;
    for seed in 0..40 {
        let (mut repl, index) = (prepared(&script, FULL, seed), seed as usize / 20);
        let outcome = repl.run(&format!("Do{index}"), &[0, 2], &[]);
        assert_eq!(describe(outcome), ["succeeds", "R0001: here"][index]);
        let [a, b, spare] = measure(&mut repl, ends[index]);
        assert_eq!(spare, !a && b);
        ones += usize::from(spare);
    }
    assert!(ones > 0);
}

#[test]
fn a_clean_up_that_cannot_finish_says_so_and_lets_classical_code_run() {
    // The spare qubit depends on the condition's flag, and there is no room for both.
    let script = script(&["control (x != 1) { CNOT(q[5], spare); }"]);
    let mut repl = prepared(&script, FULL - 1, 0);
    assert_eq!(repl.run("Do0", &[0, 2], &[]).unwrap_err().code, codes::MEMORY_LIMIT);
    let mut helps = Vec::new();
    for _ in 0..2 {
        repl.run("DoCount", &[], &[3]).unwrap();
        let failure = repl.run("DoMeasure", &[0, 1, 2], &[3]).unwrap_err();
        assert_eq!(failure.code, codes::MEMORY_LIMIT);
        helps.extend(failure.help);
    }
    helps.extend(repl.session.amplitudes(1, &repl.limits).unwrap_err().help);
    assert_eq!(helps, [&helps[0][..]; 3]);
    assert_snapshot!(helps[0], @"this is the clean-up after an earlier failure; releasing the qubits (`:release`) ends it");
    assert_eq!((repl.read(3), repl.printed.len()), (Value::Int(300_000), 2));

    repl.session.release_qubits();
    let output = [0, 1, 2].map(|it| Output::Global(Global(it)));
    repl.call("DoPrepare", &[Input::Value(&Value::Int(4))], &output).unwrap();
    measure(&mut repl, "after a release");
}

/// Conditions read the first three qubits, and only gates outside them do too.
fn random_gates(random: &mut StdRng, is_controlled: bool) -> String {
    let mut text = String::new();
    for _ in 0..random.random_range(1..if is_controlled { 3 } else { 6 }) {
        let first = if is_controlled { 3 } else { 0 };
        let (a, b) = (random.random_range(first..5), random.random_range(5..8));
        let own = random.random_range(0..3);
        let (t, other) = (format!("own[{own}]"), format!("own[{}]", (own + 1) % 3));
        text += &match random.random_range(0..if is_controlled { 9 } else { 15 }) {
            0 | 1 => format!("CCNOT(q[{a}], q[{b}], {t});"),
            2 => format!("CCNOT(q[{a}], {other}, {t});"),
            3 => format!("CNOT(q[{a}], {t});"),
            4 => format!("H({t});"),
            5 => format!("X({t});"),
            6 => format!("X(q[{b}]);"),
            7 => format!("CZ({t}, q[{a}]);"),
            8 => format!("Ry(0.4, {t});"),
            9 => format!("Reset({t});"),
            10 => format!("CCNOT(q[{a}], {t}, spare);"),
            _ => {
                let tests = ["not x[0] and x[1]", "not x[2]", "x != 1", "x[0] or not x[1]"];
                let (test, end) = (tests.choose(random), ["", "Stop();"].choose(random));
                let gates = random_gates(random, true);
                format!("control ({}) {{ {gates} {} }}", test.unwrap(), end.unwrap())
            }
        };
    }
    text
}

#[test]
fn the_qubits_can_be_measured_after_any_failure() {
    let random = &mut StdRng::seed_from_u64(1);
    let statement = |_| format!("use own = Qubit[3]; {} Stop();", random_gates(random, false));
    let statements = Vec::from_iter((0..240).map(statement));
    let (script, mut shortages) = (script(&statements), 0);
    for seed in 0..statements.len() / 2 {
        let mut repl = prepared(&script, FULL - seed as i64 % 3, seed as u64);
        let indices = [2 * seed, 2 * seed + 1];
        for index in indices {
            let failure = repl.run(&format!("Do{index}"), &[0, 2], &[]).unwrap_err();
            shortages += usize::from(failure.code == codes::MEMORY_LIMIT);
        }
        measure(&mut repl, &format!("seed {seed}: {:?}", indices.map(|it| &statements[it])));
    }
    assert!(shortages > 20, "only {shortages}");
}
