//! Records a whole program, as a circuit or as counts.

use obelus_export::{
    Callee, Circuit, Estimate, Estimator, GateSet, Noisy, Output, Primitives, Recorder, Sink,
    too_large_a_count,
};
use obelus_ir::{FunctionId, Program};
use obelus_logical::{CallableCounts, LogicalCounts};
use obelus_noise::Noise;
use obelus_vm::watchdog::{Start, Watchdog};
use obelus_vm::{Code, Failure, Mode, Options, Value};

use crate::counting::Counting;
use crate::purpose::{Assumptions, Purpose};
use crate::recording::{Recording, Stop};
use crate::target::Target;

/// Records the circuit of a program that was lowered with [`obelus_ir::Calls::Keep`].
pub fn record(
    program: &Program,
    options: &Options,
    gate_set: GateSet,
    (purpose, target): (Purpose, Target),
) -> Result<Circuit, Box<Failure>> {
    let Target { computes, externals, .. } = target;
    let with_loops = computes.then(|| program.with_tail_calls_as_loops()).flatten();
    let program = with_loops.as_ref().unwrap_or(program);
    let code = Code::load(program, Mode { loops: computes, externals, ..mode(purpose) });
    let watchdog = Watchdog::new(options, Start::now(options));
    let (start, recorder) = ((&code, program.entries[0]), Recorder::new(Vec::new(), gate_set));
    let mut recording = Recording::new(start, options, &watchdog, recorder, purpose)?;
    recording.target = target;
    if computes || program.callables.iter().any(|it| it.external.is_some()) {
        recording.machine.expect_symbols();
    }
    recording.advance().map_err(|stop| watchdog.explain(stop.into_failure()))?;
    let output =
        recording.output(|it| it.to_string()).map_err(|failure| watchdog.explain(failure))?;
    let (events, qubits, bits) = recording.recorder.finish();
    let entry = program[program[program.entries[0]].site].span;
    let callees = callees(program);
    let names = recording.captions.unwrap_or_default().names;
    let mut circuit = Circuit { qubits, bits, events, callees, output, entry, computes, names };
    if computes {
        circuit.drop_unread_variables();
    }
    Ok(circuit)
}

/// Counts the circuit of such a program, without keeping it.
pub fn estimate(
    program: &Program,
    options: &Options,
    gate_set: GateSet,
) -> Result<(Estimate, Assumptions), Box<Failure>> {
    let recorder = Recorder::new(Estimator::new(callees(program)), gate_set);
    let (estimator, qubits, assumptions) =
        count(program, options, recorder, Estimator::has_overflowed)?;
    Ok((estimator.finish(qubits), assumptions))
}

/// Counts such a program as the classic resources estimator did.
pub fn count_primitives(
    program: &Program,
    options: &Options,
) -> Result<[(&'static str, u64); 9], Box<Failure>> {
    let recorder = Recorder::new(Primitives::default(), GateSet::Elementary);
    let has_overflowed = |it: &Primitives| it.figures(0).iter().any(|figure| figure.1 == u64::MAX);
    let (primitives, qubits, _) = count(program, options, recorder, has_overflowed)?;
    Ok(primitives.figures(qubits))
}

/// Gives the recorder's sink, and the number of qubits.
fn count<S: Sink>(
    program: &Program,
    options: &Options,
    recorder: Recorder<S>,
    has_overflowed: fn(&S) -> bool,
) -> Result<(S, usize, Assumptions), Box<Failure>> {
    let code = Code::load(program, mode(Purpose::Estimate));
    let watchdog = Watchdog::new(options, Start::now(options));
    let start = (&code, program.entries[0]);
    let mut recording = Recording::new(start, options, &watchdog, recorder, Purpose::Estimate)?;
    recording.advance().map_err(|stop| watchdog.explain(stop.into_failure()))?;
    if has_overflowed(recording.recorder.sink()) {
        return Err(recording.object(too_large_a_count()).into_failure());
    }
    let (sink, qubits, _) = recording.recorder.finish();
    Ok((sink, qubits, recording.assumptions))
}

/// What a program costs on a fault-tolerant machine.
pub struct Counted {
    pub total: LogicalCounts,
    pub callables: Vec<(Callee, CallableCounts)>,
    pub assumptions: Assumptions,
    /// Of the program, without the repetitions of hints. It may saturate.
    pub operations: u64,
}

/// Counts such a program, and runs a call that repeats only once.
pub fn count_logical(program: &Program, options: &Options) -> Result<Counted, Box<Failure>> {
    let code = Code::load(program, Mode { logical: true, ..mode(Purpose::Estimate) });
    let watchdog = Watchdog::new(options, Start::now(options));
    let (start, counting) = ((&code, program.entries[0]), Counting::new(&code));
    let mut recording = Recording::new(start, options, &watchdog, counting, Purpose::Estimate)?;
    recording.count().map_err(|stop| watchdog.explain(stop.into_failure()))?;
    let (counter, callees) = (recording.recorder.counter, callees(program));
    let operations = counter.operations();
    let (total, callables) = counter.finish();
    let callables = callables.into_iter().map(|it| (callees[it.callee].clone(), it)).collect();
    Ok(Counted { total, callables, assumptions: recording.assumptions, operations })
}

/// Passes the circuit from `entry` to `sink` with all its noise, and gives that back.
pub fn record_noisy<S: Sink, C>(
    (program, entry): (&Program, FunctionId),
    options: &Options,
    watchdog: &Watchdog,
    (sink, purpose): (S, Purpose),
    constant: fn(Value) -> C,
) -> Result<(S, Output<C>), Box<Failure>> {
    let model = options.noise.as_ref().and_then(Noise::model).cloned().unwrap_or_default();
    let recorder = Recorder::new(Noisy::new(sink, model), GateSet::Elementary);
    let load =
        |synthesize| Code::load(program, Mode { synthesize, guards: true, ..Mode::default() });
    // Noise must strike a condition as it does in a run. Without any, gates will do for Stim.
    let mut code = load(Mode::for_runs(options).synthesize);
    if purpose == Purpose::Stim && options.noise.is_none() && !code.sets_noise() {
        code = load(true);
    }
    let mut recording = Recording::new((&code, entry), options, watchdog, recorder, purpose)?;
    let begun = options.noise.iter().try_for_each(|noise| recording.begin_noise(noise));
    let outcome = begun.and_then(|()| recording.advance()).map_err(Stop::into_failure);
    let output = outcome.and_then(|()| recording.output(constant));
    Ok((recording.recorder.finish().0.sink, output.map_err(|it| watchdog.explain(it))?))
}

fn mode(purpose: Purpose) -> Mode {
    let (calls, statements) = (purpose != Purpose::Export, purpose == Purpose::Drawing);
    Mode { synthesize: true, guards: true, calls, statements, ..Mode::default() }
}

/// By declaration.
pub fn callees(program: &Program) -> Vec<Callee> {
    let count = program.callables.iter().map(|it| it.declaration as usize + 1).max();
    let mut callees = vec![Callee::default(); count.unwrap_or(0)];
    for callable in &program.callables {
        let (namespace, name) = (callable.namespace.clone(), callable.name.clone());
        callees[callable.declaration as usize] =
            Callee { namespace, name, from_library: callable.from_library };
    }
    callees
}
