//! Answers the events of a machine from a recorder.

use obelus_diagnostics::Diagnostic;
use obelus_export::{Recorder, Sink};
use obelus_gates::Operation;
use obelus_ir::FunctionId;
use obelus_vm::random::Key;
use obelus_vm::symbol::Symbol;
use obelus_vm::watchdog::Watchdog;
use obelus_vm::{Code, Event, Failure, Fault, Machine, Options};

use crate::case::Case;
use crate::noise::Exposure;
use crate::patience::{Patience, Work};
use crate::purpose::{Assumptions, Purpose};
use crate::relay::{relay, relay_measurement};
use crate::unknowns::Unknowns;

/// The values that an estimate keeps formulas for. It only needs them to skip impossible arms.
const ESTIMATED_UNKNOWNS: usize = 1 << 16;

pub(crate) struct Recording<'c, S> {
    pub code: &'c Code<'c>,
    pub machine: Machine<'c>,
    pub recorder: Recorder<S>,
    pub purpose: Purpose,
    pub unknowns: Unknowns<'c>,
    pub case: Case,
    pub open_calls: usize,
    pub assumptions: Assumptions,
    pub key: Key,
    pub exposure: Exposure,
    /// Only when sampling.
    patience: Option<Patience>,
}

pub(crate) enum Stop {
    /// The program fails, at least in the case that is being recorded.
    Failed(Box<Failure>),
    /// The recording cannot go on.
    Refused(Box<Failure>),
}

impl Stop {
    pub fn into_failure(self) -> Box<Failure> {
        let (Self::Failed(failure) | Self::Refused(failure)) = self;
        failure
    }
}

impl<'c, S: Sink> Recording<'c, S> {
    pub fn new(
        (code, entry): (&'c Code<'c>, FunctionId),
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
            machine: Machine::new(code, entry, &options.arguments, watchdog)?,
            recorder,
            purpose,
            unknowns: Unknowns::new(&code.program().types, capacity, watchdog),
            case: Case::default(),
            open_calls: 0,
            assumptions: Assumptions::default(),
            key: Key::new(options.seed, 0),
            exposure: Exposure::default(),
            patience: match purpose {
                Purpose::Sampling(shots) => {
                    Some(Patience::new(shots, watchdog.simulator.memory_limit()))
                }
                _ => None,
            },
        })
    }

    /// Runs to the awaited join, or else to the end.
    pub fn advance(&mut self) -> Result<(), Stop> {
        loop {
            let event = self.machine.run().map_err(|fault| self.failed(fault))?;
            let (machine, recorder) = (&self.machine, &mut self.recorder);
            match event {
                Event::Apply
                    if S::IS_NOISY && matches!(machine.operation(), Operation::FlipIf { .. }) =>
                {
                    return Err(self.condition_as_one_gate());
                }
                Event::Apply => {
                    relay(event, machine, recorder);
                    self.expose_to_noise(event);
                }
                Event::Measure { reset } => self.measure(reset),
                Event::Release(_) if self.purpose.is_sampling() && !self.exposure.has_begun => {
                    return Err(self.beyond_stim("the check of a released qubit"));
                }
                Event::Reset
                | Event::Allocate { .. }
                | Event::Reserve
                | Event::Release(_)
                | Event::BeginControl(_)
                | Event::EndControl(_) => _ = relay(event, machine, recorder),
                Event::Request(native) => self.serve(native)?,
                Event::Guard(index) => self.guarded(self.code.guard(index))?,
                Event::Enter(function) => self.enter(function),
                Event::Leave => {
                    self.open_calls -= 1;
                    recorder.leave();
                }
                Event::Tick => self.machine.fuel.watchdog.check().map_err(|it| self.refused(it))?,
                Event::Trusted(_) => {}
                Event::Join | Event::Done => return Ok(()),
            }
            if S::IS_NOISY {
                self.spend(|| match event {
                    Event::Guard(_) => Work::Guard,
                    Event::Tick => Work::Tick,
                    _ => Work::Event,
                })?;
            }
            if let Some(objection) = self.recorder.sink().objection() {
                return Err(self.object(objection));
            }
        }
    }

    /// Refuses at the machine's place.
    pub fn object(&self, objection: Diagnostic) -> Stop {
        let fault = Fault::inexpressible(objection.code, objection.message);
        self.refused(objection.help.into_iter().fold(fault, Fault::help))
    }

    pub fn spend(&mut self, work: impl FnOnce() -> Work) -> Result<(), Stop> {
        let in_arm = !self.case.conditions.is_empty();
        match self.patience.as_mut().is_none_or(|patience| patience.spend(work(), in_arm)) {
            true => Ok(()),
            false => Err(self.beyond_stim("so much work")),
        }
    }

    fn measure(&mut self, reset: bool) {
        // The identity has no other outcome.
        if self.machine.observable().is_empty() {
            return self.machine.answer_word(0);
        }
        self.expose_to_noise(Event::Measure { reset });
        let bit = relay_measurement(reset, &self.machine, &mut self.recorder);
        self.machine.answer_symbol(Symbol::Bit(bit, true));
    }

    fn enter(&mut self, function: FunctionId) {
        let function = &self.code.program()[function];
        let callable = &self.code.program()[function.callable];
        let functors = function.kind.functors();
        let controls = functors.controlled.then(|| {
            self.machine.slot((function.params.len() - callable.captures.len() - 1) as u32)
        });
        let controls =
            controls.map_or_else(Vec::new, |controls| self.machine.live_qubits_in(controls));
        self.open_calls += 1;
        self.recorder.enter(callable.declaration as usize, functors.adjoint, &controls);
    }

    pub fn failed(&self, fault: Fault) -> Stop {
        Stop::Failed(self.machine.failure(fault))
    }

    pub fn refused(&self, fault: Fault) -> Stop {
        Stop::Refused(self.machine.failure(fault))
    }
}
