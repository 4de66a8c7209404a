//! Records a whole program, as a circuit or as counts.

use obelus_export::{Callee, Circuit, Estimate, Estimator, GateSet, Recorder};
use obelus_ir::Program;
use obelus_vm::watchdog::{Start, Watchdog};
use obelus_vm::{Code, Failure, Mode, Options};

use crate::purpose::{Assumptions, Purpose};
use crate::recording::Recording;

/// Records the circuit of a program that was lowered with [`obelus_ir::Calls::Keep`].
pub fn record(
    program: &Program,
    options: &Options,
    gate_set: GateSet,
    purpose: Purpose,
) -> Result<Circuit, Box<Failure>> {
    let (code, watchdog) = (load(program, purpose), Watchdog::new(options, Start::now(options)));
    let mut recording =
        Recording::new(&code, options, &watchdog, Recorder::new(Vec::new(), gate_set), purpose)?;
    recording.advance().map_err(|stop| watchdog.explain(stop.into_failure()))?;
    let output = recording.output().map_err(|failure| watchdog.explain(failure))?;
    let (events, qubits, bits) = recording.recorder.finish();
    let entry = program[program[program.entries[0]].site].span;
    Ok(Circuit { qubits, bits, events, callees: callees(program), output, entry })
}

/// Counts the circuit of such a program, without keeping it.
pub fn estimate(
    program: &Program,
    options: &Options,
    gate_set: GateSet,
) -> Result<(Estimate, Assumptions), Box<Failure>> {
    let code = load(program, Purpose::Estimate);
    let watchdog = Watchdog::new(options, Start::now(options));
    let recorder = Recorder::new(Estimator::new(callees(program)), gate_set);
    let mut recording = Recording::new(&code, options, &watchdog, recorder, Purpose::Estimate)?;
    recording.advance().map_err(|stop| watchdog.explain(stop.into_failure()))?;
    let (estimator, qubits, _) = recording.recorder.finish();
    Ok((estimator.finish(qubits), recording.assumptions))
}

fn load(program: &Program, purpose: Purpose) -> Code<'_> {
    let calls = purpose != Purpose::Export;
    Code::load(program, Mode { synthesize: true, guards: true, calls, ..Mode::default() })
}

/// By declaration.
fn callees(program: &Program) -> Vec<Callee> {
    let count = program.callables.iter().map(|it| it.declaration as usize + 1).max();
    let mut callees = vec![Callee::default(); count.unwrap_or(0)];
    for callable in &program.callables {
        let (namespace, name) = (callable.namespace.clone(), callable.name.clone());
        callees[callable.declaration as usize] =
            Callee { namespace, name, from_library: callable.from_library };
    }
    callees
}
