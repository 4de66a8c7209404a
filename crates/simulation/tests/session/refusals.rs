//! What a run leaves behind when the simulator gives up in the middle of it.

use std::sync::Arc;
use std::sync::atomic::{AtomicI64, Ordering};

use num_complex::Complex64;
use obelus_sim::{Amplitude, Backend, Monitor};
use obelus_simulation::{Global, Input, Limits};
use obelus_vm::{Options, Value, codes};

use crate::script::{PREPARE, Script, assert_same_state};

/// It entangles its own qubits, and at no point does it change the state of the session's.
const BUSY: &str = "operation DoBusy(q : Qubit[], size : Int) : Unit { {
    use (zero, own) = (Qubit(), Qubit[size]);
    for t in own { Ry(1.0, t); T(t); }
    for i in 1..size - 1 { CNOT(own[i - 1], own[i]); }
    let (first, last, x) = (q[0], own[size - 1], q[1..3]);
    control (not first) { Z(zero); } else control (x * x > 11) { Z(zero); } else { Z(zero); }
    control (not first and own[0..1] != 2) { Z(zero); }
    Reset(own[0]);
    let _ = MResetZ(last);
    ResetAll(own);
} }";

/// Says to stop from its nth look on.
struct Countdown(AtomicI64);

impl Monitor for Countdown {
    fn should_stop(&self) -> bool {
        self.0.fetch_sub(1, Ordering::Relaxed) <= 0
    }
}

fn stopping_at(look: i64) -> Limits {
    Limits { timeout: None, monitor: Some(Arc::new(Countdown(look.into()))) }
}

/// A reset may leave any global phase.
fn without_phase(mut terms: Vec<Amplitude>) -> Vec<Amplitude> {
    let phase: Complex64 = terms[0].value / terms[0].value.norm_sqr().sqrt();
    terms.iter_mut().for_each(|term| term.value /= phase);
    terms
}

#[test]
fn an_interrupt_inside_the_simulator_is_undone_even_if_that_is_interrupted() {
    let script = Script::new(&format!("{PREPARE} {BUSY}"));
    let inputs = [Input::Global(Global(0)), Input::Value(&Value::Int(9))];
    let mut interrupts = 0;
    for backend in [Backend::Auto, Backend::Dense, Backend::Sparse] {
        let simulator = obelus_sim::Options { backend, threads: Some(1), ..Default::default() };
        let mut repl = script.session(&Options { simulator, ..Options::default() });
        repl.run("DoPrepare", &[], &[0]).unwrap();
        let before = without_phase(repl.amplitudes());
        for look in 0.. {
            repl.limits = stopping_at(look);
            let Err(failure) = repl.call("DoBusy", &inputs, &[]) else { break };
            assert_eq!(failure.code, codes::INTERRUPTED);
            interrupts += 1;
            let _perhaps_stopped = repl.session.amplitudes(32, &stopping_at(look % 7));
            let case = format!("{backend:?}, {look}");
            assert_same_state(&without_phase(repl.amplitudes()), &before, &case);
        }
    }
    assert!(interrupts > 20, "only {interrupts}");
}

#[test]
fn a_reset_that_was_put_off_is_still_owed_after_an_interrupt() {
    let script = Script::new(
        "operation DoReset() : Unit {
            use q = Qubit[14];
            for t in q { Ry(1.0, t); T(t); }
            for i in 1..13 { CNOT(q[i - 1], q[i]); }
            ResetAll(q);
        }",
    );
    let simulator = obelus_sim::Options { backend: Backend::Dense, ..Default::default() };
    let options = Options { simulator, ..Options::default() };
    let zero = [Amplitude::new(0u8.into(), Complex64::ONE)];
    for look in 0.. {
        let mut repl = script.session(&options);
        repl.run("DoReset", &[], &[]).unwrap();
        if repl.session.amplitudes(32, &stopping_at(look)).is_ok() {
            return assert!(look > 1, "only {look}");
        }
        assert_same_state(&without_phase(repl.amplitudes()), &zero, &look.to_string());
    }
}

#[test]
fn a_state_that_outgrows_the_memory_is_undone() {
    let script = Script::new(&format!("{PREPARE} {BUSY}"));
    for backend in [Backend::Auto, Backend::Dense, Backend::Sparse] {
        for synthesize in [false, true] {
            let max_memory = Some(1 << 17);
            let simulator = obelus_sim::Options { backend, max_memory, ..Default::default() };
            let mut repl = script.session(&Options { simulator, synthesize, ..Options::default() });
            repl.run("DoPrepare", &[], &[0]).unwrap();
            let (before, mut refusals) = (without_phase(repl.amplitudes()), 0);
            for size in 2..14 {
                let inputs = [Input::Global(Global(0)), Input::Value(&Value::Int(size))];
                if let Err(failure) = repl.call("DoBusy", &inputs, &[]) {
                    assert_eq!(failure.code, codes::MEMORY_LIMIT);
                    refusals += 1;
                }
                let case = format!("{backend:?}, {synthesize}, {size}");
                let after = repl.session.amplitudes(32, &Limits::default()).expect(&case);
                assert_same_state(&without_phase(after), &before, &case);
            }
            // Another form may have room for it.
            assert!(refusals > 0 || backend == Backend::Auto, "{backend:?} always had room");
        }
    }
}
