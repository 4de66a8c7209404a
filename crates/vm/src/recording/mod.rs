//! Runs a program with a recorder in place of the simulator, so that measurements have no outcomes.

mod branches;
mod formulas;
mod guarded;
mod output;
mod requests;
mod texts;
mod unknowns;

use obelus_export::{
    Callee, Circuit, Estimate, Estimator, GateSet, Recorder, Sink, codes as export,
};
use obelus_ir::{FunctionId, Program};

use crate::random::Key;
use crate::symbol::Symbol;
use crate::watchdog::{Start, Watchdog};
use crate::{Code, Event, Failure, Fault, Machine, Mode, Options};
use branches::Case;
use unknowns::Unknowns;

/// The values that an estimate keeps formulas for. It only needs them to skip impossible arms.
const ESTIMATED_UNKNOWNS: usize = 1 << 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// The circuit must do all that the program does.
    Export,
    /// It may leave out failures, and draw random numbers.
    Drawing,
    /// It may also leave a loop at the first test of a measurement.
    Estimate,
}

/// How often a recording met what only a real run can decide.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Assumptions {
    /// Branches on measurements, of which both arms were recorded.
    pub branches: u64,
    /// Loops that were taken to end at their first test of a measurement.
    pub loops: u64,
    /// Arms that were left at a failure.
    pub failures: u64,
    /// Random numbers that were drawn from the seed.
    pub draws: u64,
}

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

struct Recording<'c, S> {
    code: &'c Code<'c>,
    machine: Machine<'c>,
    recorder: Recorder<S>,
    purpose: Purpose,
    unknowns: Unknowns<'c>,
    case: Case,
    open_calls: usize,
    assumptions: Assumptions,
    key: Key,
}

enum Stop {
    /// The program fails, at least in the case that is being recorded.
    Failed(Box<Failure>),
    /// The recording cannot go on.
    Refused(Box<Failure>),
}

impl Stop {
    fn into_failure(self) -> Box<Failure> {
        let (Self::Failed(failure) | Self::Refused(failure)) = self;
        failure
    }
}

impl<'c, S: Sink> Recording<'c, S> {
    fn new(
        code: &'c Code<'c>,
        options: &'c Options,
        watchdog: &'c Watchdog,
        recorder: Recorder<S>,
        purpose: Purpose,
    ) -> Result<Self, Box<Failure>> {
        let capacity = if purpose == Purpose::Estimate {
            ESTIMATED_UNKNOWNS
        } else {
            obelus_export::MAX_EVENTS
        };
        Ok(Self {
            code,
            machine: Machine::new(code, code.program.entries[0], &options.arguments, watchdog)?,
            recorder,
            purpose,
            unknowns: Unknowns::new(&code.program.types, capacity, watchdog),
            case: Case::default(),
            open_calls: 0,
            assumptions: Assumptions::default(),
            key: Key::new(options.seed, 0),
        })
    }

    /// Runs to the awaited join, or else to the end.
    fn advance(&mut self) -> Result<(), Stop> {
        loop {
            let event = self.machine.run().map_err(|fault| self.failed(fault))?;
            let (machine, recorder) = (&self.machine, &mut self.recorder);
            let qubits = machine.qubits().iter().copied();
            match event {
                Event::Apply => recorder.apply(machine.controls(), machine.operation()),
                Event::Measure { reset } => self.measure(reset),
                Event::Reset => qubits.for_each(|qubit| recorder.reset(qubit)),
                Event::Allocate { .. } => qubits.for_each(|qubit| recorder.allocate(qubit)),
                Event::Reserve => qubits.for_each(|qubit| recorder.reserve(qubit)),
                Event::Release(_) => qubits.for_each(|qubit| recorder.release(qubit)),
                Event::BeginControl(value) => {
                    qubits.for_each(|it| recorder.begin_control(it, value))
                }
                Event::EndControl(value) => qubits.for_each(|it| recorder.end_control(it, value)),
                Event::Request(native) => self.serve(native)?,
                Event::Guard(index) => self.guarded(&self.code.guards[index as usize])?,
                Event::Enter(function) => self.enter(function),
                Event::Leave => {
                    self.open_calls -= 1;
                    recorder.leave();
                }
                Event::Tick => self.machine.fuel.watchdog.check().map_err(|it| self.refused(it))?,
                Event::Trusted(_) => {}
                Event::Join | Event::Done => return Ok(()),
            }
            if self.recorder.sink().is_full() {
                let message = format!(
                    "the circuit passes the limit of {} operations",
                    obelus_export::MAX_EVENTS
                );
                let fault = Fault::new(export::TOO_LARGE, message)
                    .help("`obelus estimate` counts a circuit of any size");
                return Err(self.refused(fault));
            }
        }
    }

    fn measure(&mut self, reset: bool) {
        // The identity has no other outcome.
        if self.machine.observable().is_empty() {
            return self.machine.answer_word(0);
        }
        let bit = self.recorder.measure(self.machine.observable());
        if reset {
            self.recorder.reset(self.machine.qubits()[0]);
        }
        self.machine.answer_symbol(Symbol::Bit(bit, true));
    }

    fn enter(&mut self, function: FunctionId) {
        let function = &self.code.program[function];
        let callable = &self.code.program[function.callable];
        let functors = function.kind.functors();
        let controls = functors.controlled.then(|| {
            self.machine.slot((function.params.len() - callable.captures.len() - 1) as u32)
        });
        let controls =
            controls.map_or_else(Vec::new, |controls| self.machine.live_qubits_in(controls));
        self.open_calls += 1;
        self.recorder.enter(callable.declaration as usize, functors.adjoint, &controls);
    }

    fn failed(&self, fault: Fault) -> Stop {
        Stop::Failed(self.machine.failure(fault))
    }

    fn refused(&self, fault: Fault) -> Stop {
        Stop::Refused(self.machine.failure(fault))
    }
}
