//! What a program asks of its host.

use insta::assert_snapshot;
use obelus_vm::watchdog::{Start, Watchdog};
use obelus_vm::{Code, Event, Machine, Options};

use crate::source::lower;

/// Each event with its qubits, and then the end. Every measurement gives `One`.
fn trace(source: &str) -> String {
    let (program, options) = (lower(source), Options::default());
    let code = Code::for_runs(&program, &options);
    let watchdog = Watchdog::new(&options, Start::now(&options));
    let machine = Machine::new(&code, program.entries[0], &options.arguments, &watchdog);
    let (mut machine, mut text) = (machine.unwrap(), String::new());
    loop {
        let event = match machine.run() {
            Ok(Event::Done) => return format!("{text}returns {}", machine.result().unwrap()),
            Ok(event) => event,
            Err(fault) => {
                let failure = machine.failure(fault);
                let stack = Vec::from_iter(failure.stack.iter().map(|it| it.callable.as_str()));
                return format!("{text}{}: {failure}, in {stack:?}", failure.code);
            }
        };
        if matches!(event, Event::Measure { .. }) {
            machine.answer_word(1);
        }
        text += &format!("{event:?} {:?}\n", machine.qubits());
    }
}

#[test]
fn an_answer_steers_the_program() {
    let source = "operation Main() : Result[] {
        use q = Qubit[2];
        let first = MResetZ(q[0]);
        if first == One { CNOT(q[1], q[0]); }
        [first, Zero]
    }";
    assert_snapshot!(trace(source), @r"
    Allocate { borrowed: false } [0, 1]
    Measure { reset: true } [0]
    Apply [1, 0]
    Release(Zero) [0, 1]
    returns [One, Zero]
    ");
}

#[test]
fn a_condition_is_computed_before_its_block_and_undone_after() {
    let source = "operation Main() : Unit {
        use (x, t) = (Qubit[2], Qubit());
        control (x != 1) { X(t); }
    }";
    assert_snapshot!(trace(source), @r"
    Allocate { borrowed: false } [0, 1]
    Allocate { borrowed: false } [2]
    Reserve [3]
    Apply [3, 0, 1]
    BeginControl(true) [3]
    Apply [3, 2]
    EndControl(true) [3]
    Apply [3, 0, 1]
    Release(Zero) [3]
    Release(Zero) [2]
    Release(Zero) [0, 1]
    returns ()
    ");
}

#[test]
fn a_released_qubit_is_known_after_its_number_is_used_again() {
    let source = "operation Leak() : Qubit { use q = Qubit(); q }
    operation Flip(q : Qubit) : Unit { X(q); }
    operation Main() : Unit { let old = Leak(); use young = Qubit(); Flip(old); }";
    assert_snapshot!(trace(source), @r#"
    Allocate { borrowed: false } [0]
    Release(Zero) [0]
    Allocate { borrowed: false } [0]
    R0007: a qubit is used after it was released, in ["Flip", "Main"]
    "#);
}

#[test]
fn a_machine_that_has_ended_runs_no_further() {
    for (body, expected) in [("7", "7"), ("let a = [7]; a[1]", "R0003"), ("fail \"no\"", "R0001")] {
        let program = lower(&format!("function Main() : Int {{ {body} }}"));
        let options = Options::default();
        let code = Code::for_runs(&program, &options);
        let watchdog = Watchdog::new(&options, Start::now(&options));
        let machine = Machine::new(&code, program.entries[0], &options.arguments, &watchdog);
        let mut machine = machine.unwrap();
        let end = machine.run();
        for _ in 0..3 {
            let refusal = machine.run().unwrap_err();
            assert_eq!(machine.failure(refusal).message, "the run has already ended");
        }
        let end = end.map_or_else(|it| it.code().into(), |_| machine.result().unwrap().to_string());
        assert_eq!(end, expected);
    }
}
