//! What a run leaves behind when it fails or is stopped.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::time::Duration;

use insta::assert_snapshot;
use obelus_sim::{Backend, Monitor};
use obelus_simulation::{Global, Input, Limits};
use obelus_vm::{Options, Value, codes};

use crate::script::{PREPARE, Script, assert_same_state, describe};

struct Stop;

impl Monitor for Stop {
    fn should_stop(&self) -> bool {
        true
    }
}

fn on(backend: Backend, synthesize: bool) -> Options {
    let simulator = obelus_sim::Options { backend, ..Default::default() };
    Options { simulator, synthesize, ..Options::default() }
}

#[test]
fn a_failure_under_control_keeps_the_gates_so_far_and_nothing_else() {
    let arms = |end: &str| {
        format!(
            "use own = Qubit[2];
            let (a, x, b, t) = (q[0], q[1..2], q[3], q[4]);
            control (not a) {{ H(t); }}
            else control (x * x > 3) {{ control (not b) {{ S(t); {end} }} }}"
        )
    };
    let script = Script::new(&format!(
        "{PREPARE}
        function Stop() : Unit {{ fail \"here\"; }}
        operation DoFail(q : Qubit[]) : Qubit[] {{ {} own }}
        operation DoWell(q : Qubit[]) : Unit {{ {{ {} }} }}
        operation DoGoOn(q : Qubit[]) : Unit {{ use more = Qubit(); ApplyToEach(H, q); }}",
        arms("Stop();"),
        arms("")
    ));
    for backend in [Backend::Auto, Backend::Dense, Backend::Sparse] {
        for synthesize in [false, true] {
            let [failed, fine] = [("DoFail", &[0][..]), ("DoWell", &[])].map(|(name, writes)| {
                let mut repl = script.session(&on(backend, synthesize));
                repl.run("DoPrepare", &[], &[0]).unwrap();
                assert_eq!(repl.run(name, &[0], writes).is_err(), name == "DoFail");
                assert_eq!(repl.session.qubit_count(), 5);
                repl.run("DoGoOn", &[0], &[]).unwrap();
                repl.amplitudes()
            });
            assert_same_state(&failed, &fine, &format!("{backend:?}, {synthesize}"));
        }
    }
}

#[test]
fn an_interrupt_at_any_step_of_a_condition_is_undone() {
    // The monitor is asked every so many events, so the padding moves the interrupt along.
    let script = Script::new(&format!(
        "{PREPARE}
        operation DoIdle(q : Qubit[], padding : Int) : Unit {{
            use zero = Qubit();
            let last = q[4];
            for _ in 1..padding {{ Z(zero); }}
            for _ in 1..1000 {{
                control (not q[0]) {{ Z(zero); }}
                else control (q[1..3] * q[1..3] > 11) {{ control (not last) {{ Z(zero); }} }}
                else {{ Z(zero); }}
            }}
        }}"
    ));
    for synthesize in [false, true] {
        let mut repl = script.session(&on(Backend::Auto, synthesize));
        repl.run("DoPrepare", &[], &[0]).unwrap();
        let before = repl.amplitudes();
        repl.limits.monitor = Some(Arc::new(Stop));
        for padding in 0..256 {
            let inputs = [Input::Global(Global(0)), Input::Value(&Value::Int(padding))];
            // A second run begins with what the first has left to undo.
            for _ in 0..=padding % 2 {
                assert_eq!(repl.call("DoIdle", &inputs, &[]).unwrap_err().code, codes::INTERRUPTED);
            }
            assert_same_state(&repl.amplitudes(), &before, &format!("{synthesize}, {padding}"));
        }
    }
}

#[test]
fn the_qubits_of_a_failed_run_are_reset() {
    let script = Script::new(
        "operation DoPrepare() : Qubit { use q = Qubit(); Ry(1.0, q); q }
        operation DoDirty(q : Qubit) : Unit { use kept = Qubit(); X(kept); { use t = Qubit(); CNOT(q, t); } }
        operation DoFresh() : Unit { use fresh = Qubit[2]; }",
    );
    let mut ones = 0;
    for seed in 0..400 {
        let mut repl = script.session(&Options { seed, ..Options::default() });
        repl.run("DoPrepare", &[], &[0]).unwrap();
        assert_eq!(repl.run("DoDirty", &[0], &[]).unwrap_err().code, codes::DIRTY_RELEASE);
        repl.run("DoFresh", &[], &[]).unwrap();
        let state = repl.state();
        assert!(state == "|000> 1 0i\n" || state == "|100> 1 0i\n", "{state}");
        ones += usize::from(state.starts_with("|1"));
    }
    // The mean is 400 sin²(1/2) = 92, and the deviation is 8.
    assert!((65..120).contains(&ones), "{ones}");
}

#[test]
fn a_failed_verification_repeats_no_step() {
    let script = Script::new(&format!(
        "{PREPARE}
        operation Wrong(q : Qubit) : Unit is Adj {{ body ... {{ S(q); }} adjoint ... {{ S(q); }} }}
        operation DoWrong(q : Qubit[]) : Unit {{
            let first = q[0];
            control (not first) {{ I(q[1]); }}
            Adjoint Wrong(q[1]);
        }}
        operation DoBorrow() : Unit {{ {{ borrow b = Qubit[2]; H(b[1]); fail \"here\"; }} }}
        operation DoUse() : Unit {{ {{ use t = Qubit[2]; }} }}"
    ));
    let mut repl = script.session(&Options { verify: true, ..Options::default() });
    repl.run("DoPrepare", &[], &[0]).unwrap();
    let before = repl.amplitudes();
    assert_eq!(repl.run("DoWrong", &[0], &[]).unwrap_err().code, codes::WRONG_SPECIALIZATION);
    assert_same_state(&repl.amplitudes(), &before, "a wrong adjoint");
    assert_eq!(repl.run("DoBorrow", &[], &[]).unwrap_err().code, codes::FAIL);
    repl.run("DoUse", &[], &[]).unwrap();
}

#[test]
fn a_run_that_is_too_slow_changes_no_variable() {
    let script = Script::new(
        "operation DoStart() : Int[] { [1, 2, 3] }
        operation DoSpin(old : Int[]) : Int[] {
            mutable items = old;
            use q = Qubit();
            while true { set items w/= 0 <- items[0] + 1; }
            items
        }",
    );
    let mut repl = script.session(&Options::default());
    repl.run("DoStart", &[], &[0]).unwrap();
    repl.limits = Limits { timeout: Some(Duration::from_millis(1)), monitor: None };
    assert_snapshot!(
        describe(repl.run("DoSpin", &[0], &[0])),
        @"R0015: the run passed its time limit of 0.001 s"
    );
    assert_eq!((repl.read(0).to_string(), repl.session.qubit_count()), ("[1, 2, 3]".into(), 0));
}

#[test]
fn a_clean_up_that_is_too_slow_says_what_it_is() {
    let script = Script::new(
        "operation Nest(q : Qubit[]) : Unit is Ctl {
            if Length(q) == 0 { fail \"here\"; }
            let (first, rest) = (q[0], q[1...]);
            control (not first) { Nest(rest); }
        }
        operation DoFail() : Unit { use q = Qubit[600]; Nest(q); }
        operation DoUse() : Unit { use q = Qubit(); }",
    );
    let mut repl = script.session(&Options::default());
    repl.run("DoFail", &[], &[]).unwrap_err();
    repl.limits.timeout = Some(Duration::ZERO);
    let failure = repl.run("DoUse", &[], &[]).unwrap_err();
    assert_eq!(failure.code, codes::TIMEOUT);
    assert!(failure.help.unwrap().contains("the clean-up after an earlier failure"));
}

#[test]
fn a_release_by_hand_outlasts_a_failure() {
    let script = Script::new(
        "import QIR.Runtime.*;
        operation DoStart() : (Qubit[], Qubit[]) {
            let (a, b) = (AllocateQubitArray(1), AllocateQubitArray(1));
            X(a[0]);
            (a, b)
        }
        operation DoFail(b : Qubit[]) : Unit {
            ReleaseQubitArray(b);
            X(AllocateQubitArray(2)[0]);
            fail \"here\";
        }
        operation DoFlip(q : Qubit[]) : Unit { X(q[0]); }",
    );
    let mut repl = script.session(&Options::default());
    repl.run("DoStart", &[], &[0, 1]).unwrap();
    repl.run("DoFail", &[1], &[]).unwrap_err();
    assert_eq!(repl.run("DoFlip", &[1], &[]).unwrap_err().code, codes::RELEASED_QUBIT);
    assert_snapshot!(repl.state(), @"|1> 1 0i");

    repl.session.release_qubits();
    repl.run("DoStart", &[], &[2, 3]).unwrap();
    assert_eq!(repl.run("DoFlip", &[0], &[]).unwrap_err().code, codes::RELEASED_QUBIT);
    assert_snapshot!(repl.state(), @"|10> 1 0i");
}

#[test]
fn a_panic_of_the_caller_is_one_more_failure() {
    let script = Script::new(&format!(
        "{PREPARE}
        operation DoPrint(q : Qubit[]) : Unit {{ control (not q[0]) {{ Message(\"hi\"); }} }}"
    ));
    let mut repl = script.session(&Options::default());
    repl.run("DoPrepare", &[], &[0]).unwrap();
    let (before, function) = (repl.amplitudes(), repl.add("DoPrint"));
    let inputs = [Input::Global(Global(0))];
    let run = || repl.session.run(function, &inputs, &[], &repl.limits, &mut |_| panic!("closed"));
    assert!(catch_unwind(AssertUnwindSafe(run)).is_err());
    assert_same_state(&repl.amplitudes(), &before, "a panic");
}
