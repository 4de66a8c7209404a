//! One branch of a run: a machine with a simulator. It stops at each uncertain outcome.

mod choices;
mod clean_up;
mod context;
mod lifetimes;
mod lowered;
mod merge;
mod noise;
mod printed;
mod probe;
mod recovery;
mod requests;
mod state;
mod task;
mod tracing;
mod transcript;
mod trials;
mod verify;

pub(crate) use context::{Context, Draws, too_many_branches};
use lowered::Lowered;
pub(crate) use merge::Signature;
use obelus_ir::Native;
use obelus_noise::{Noise, Uniform};
use obelus_sim::{Gate, Operation, Qubit};
use obelus_vm::random::Key;
use obelus_vm::{Event, Fault, Machine, Value, codes};
pub use printed::Printed;
pub(crate) use probe::{Probe, Reading};
pub(crate) use requests::NEEDS_PURE_STATE;
use smallvec::SmallVec;
pub(crate) use state::State;
use task::Task;
pub(crate) use tracing::{Ending, Trace, Tracer, no_noise};
pub(crate) use transcript::Transcript;
use trials::Trials;

/// The events between two looks at the watchdog. A gate on a large state can take a while.
const EVENTS_PER_CHECK: u32 = 256;

pub(crate) type Simulation<'c> = Simulated<Machine<'c>>;

/// The quantum side of a machine, or of what is left of one between two runs.
#[derive(Clone)]
pub(crate) struct Simulated<M> {
    pub machine: M,
    pub state: State,
    pub key: Key,
    /// Whether to stop before the next gate, which will copy a state that a fork shares.
    pub is_shared: bool,
    /// Whether it has stopped before the measurement that is held.
    is_paused: bool,
    /// By qubit.
    statuses: SmallVec<[Status; 32]>,
    /// Resets are put off until something could tell, so the last ones of a program are free.
    unreset: Vec<Qubit>,
    /// The global phase to go back to, once this many of those are done.
    phase_to_restore: Option<(usize, f64)>,
    /// What must be done before the machine goes on, last first.
    tasks: SmallVec<[Task; 2]>,
    /// An event that waits for those tasks, or a gate that a fault has kept from being applied.
    held: Option<Event>,
    /// Set under any noise, even if that has no uniform part.
    noise: Option<Uniform>,
    /// Set under a noise model.
    lowered: Option<Box<Lowered>>,
    /// In a verifying run, the borrowed qubits with the states that they were given.
    lent: Vec<(Qubit, Tilt)>,
    /// Set while the trials of an estimate are watched.
    trials: Option<Box<Trials>>,
}

// A session changes threads. Its machine and the terms of `lowered` are its own to answer for.
const _: fn(Simulated<()>) = |simulated| {
    fn is_send(_: impl Send) {}
    let Simulated {
        machine: (),
        lowered: _,
        state,
        key,
        is_shared,
        is_paused,
        statuses,
        unreset,
        phase_to_restore,
        tasks,
        held,
        noise,
        lent,
        trials,
    } = simulated;
    is_send((state, key, is_shared, is_paused, statuses, unreset));
    is_send((phase_to_restore, tasks, held, noise, lent, trials));
};

/// Turns |0⟩ to a state that is far from both poles.
type Tilt = [f64; 2];

#[derive(Clone, Copy, Default, Hash)]
struct Status {
    /// Its value, if it is sure to be in a basis state.
    bit: Option<bool>,
    /// Whether the last thing done to it was a measurement of it alone.
    is_measured: bool,
    is_unreset: bool,
    is_released: bool,
    is_lost: bool,
}

impl Status {
    #[inline(always)]
    fn note_gate(&mut self) {
        (self.bit, self.is_measured) = (None, false);
    }
}

pub(crate) enum Stop {
    /// An outcome is needed, which is `true` with this probability.
    Choice(f64),
    /// A shared state is about to be copied.
    Writing,
    /// A measurement comes next, and the context has asked to hear of those.
    Measuring,
    Done,
}

impl<M> Simulated<M> {
    pub fn new(machine: M, state: State, key: Key) -> Self {
        let (statuses, unreset, tasks, lent) = Default::default();
        let (is_shared, held, noise, lowered) = Default::default();
        Self {
            machine,
            state,
            key,
            is_shared,
            is_paused: false,
            statuses,
            unreset,
            phase_to_restore: None,
            tasks,
            held,
            noise,
            lowered,
            lent,
            trials: None,
        }
    }

    /// Call it before the first event.
    pub fn set_noise(&mut self, noise: &Noise) {
        self.noise = Some(noise.uniform().unwrap_or_default());
        self.lowered = noise.model().map(|model| Lowered::new(model.clone()).into());
    }

    pub fn map_machine<N>(self, change: impl FnOnce(M) -> N) -> Simulated<N> {
        Simulated {
            machine: change(self.machine),
            state: self.state,
            key: self.key,
            is_shared: self.is_shared,
            is_paused: self.is_paused,
            statuses: self.statuses,
            unreset: self.unreset,
            phase_to_restore: self.phase_to_restore,
            tasks: self.tasks,
            held: self.held,
            noise: self.noise,
            lowered: self.lowered,
            lent: self.lent,
            trials: self.trials,
        }
    }
}

impl Simulation<'_> {
    /// Runs to the end, and draws each outcome as a single shot does.
    pub fn finish(&mut self, context: &mut Context) -> Result<(), Fault> {
        loop {
            match self.advance(context)? {
                Stop::Choice(odds) => {
                    self.choose(self.key.successes(1, odds) == 1, odds, context)?
                }
                Stop::Writing | Stop::Measuring => {}
                Stop::Done => return Ok(()),
            }
        }
    }

    /// After a [`Stop::Done`].
    #[inline]
    pub fn result(&mut self, context: &Context) -> Result<Value, Fault> {
        if let Some(probe) = context.probe {
            return self.read(probe);
        }
        match self.machine.result()? {
            Value::Bool(false) if context.draws == Draws::Exhaustive => {
                Err(Fault::new(codes::RETURNED_FALSE, "the test returned `false`"))
            }
            value => Ok(value),
        }
    }

    pub fn advance(&mut self, context: &mut Context) -> Result<Stop, Fault> {
        loop {
            if !self.tasks.is_empty()
                && let Some(probability) = self.work(context)?
            {
                return Ok(Stop::Choice(probability));
            }
            let event = match self.held.take() {
                Some(event) => event,
                None if let Some(kept) = &mut context.transcript => self.run_transcribed(kept)?,
                None => self.run_machine()?,
            };
            context.events = context.events.wrapping_add(1);
            if event == Event::Tick || context.events.is_multiple_of(EVENTS_PER_CHECK) {
                self.machine.fuel.watchdog.check().inspect_err(|_| self.held = Some(event))?;
            }
            if !self.unreset.is_empty() && can_tell_resets(event) {
                self.catch_up_before(event);
                continue;
            }
            match event {
                Event::Apply if self.is_shared => {
                    (self.is_shared, self.held) = (false, Some(event));
                    return Ok(Stop::Writing);
                }
                Event::Measure { .. }
                    if context.stops_before_measuring && !std::mem::take(&mut self.is_paused) =>
                {
                    (self.is_paused, self.held) = (true, Some(event));
                    return Ok(Stop::Measuring);
                }
                Event::Release(_) | Event::Done
                    if context.probe.is_some_and(|it| self.is_end(event, it.width)) =>
                {
                    if self.settle_before(event) {
                        return Ok(Stop::Done);
                    }
                }
                _ if self.lowered.is_some() && self.lower(event) => {}
                Event::Apply => self.apply().inspect_err(|_| self.held = Some(Event::Apply))?,
                Event::Measure { reset } if self.noise.is_none() => {
                    if let Some(probability) = self.measure(reset)? {
                        return Ok(Stop::Choice(probability));
                    }
                }
                Event::Measure { reset } => {
                    self.begin_measurement(reset);
                    self.expose_to_noise(event);
                }
                Event::Reset => self.reset()?,
                Event::Allocate { borrowed: true }
                    if context.verified.is_some() && self.noise.is_none() =>
                {
                    self.allocate()?;
                    self.lend()?;
                }
                Event::Allocate { .. } | Event::Reserve => self.allocate()?,
                Event::BeginControl(false) | Event::EndControl(false) => {
                    self.negate_control(event)?;
                }
                Event::Release(rule) => self.release(rule)?,
                Event::Request(Native::WatchTrials) => self.watch_trials(context),
                Event::Request(Native::SkipTrials) => self.end_trial(context)?,
                Event::Request(native) if self.trials.is_some() => {
                    self.note_request(native, context);
                    self.serve(native, context)?;
                }
                Event::Request(native) => self.serve(native, context)?,
                Event::BeginControl(true) | Event::EndControl(true) => {}
                Event::Trusted(function) => self.verify(function, context)?,
                Event::Guard(_)
                | Event::Join
                | Event::Enter(_)
                | Event::Leave
                | Event::BeginStatement
                | Event::EndStatement
                | Event::Tick => {}
                Event::Done => return Ok(Stop::Done),
            }
        }
    }

    /// Runs to the next event. Reversible arithmetic has flips by the million, so those that need
    /// nothing else of the host are applied on the way.
    #[inline(always)]
    fn run_machine(&mut self) -> Result<Event, Fault> {
        let is_plain = self.noise.is_none()
            && self.state.mixed.is_none()
            && self.unreset.is_empty()
            && !self.is_shared;
        let Self { machine, state, statuses, .. } = self;
        machine.run_with(
            #[inline(always)]
            |controls, target| {
                let is_applied = is_plain && state.pure.try_quick_flip(controls, target);
                if is_applied {
                    let statuses = &mut statuses[..];
                    controls.iter().for_each(|&qubit| statuses[qubit].note_gate());
                    statuses[target].note_gate();
                }
                is_applied
            },
        )
    }

    #[cold]
    fn run_transcribed(&mut self, transcript: &mut Transcript) -> Result<Event, Fault> {
        let event = self.machine.run()?;
        transcript.note(event, &self.machine).inspect_err(|_| self.held = Some(event))?;
        Ok(event)
    }

    #[inline(always)]
    fn apply(&mut self) -> Result<(), Fault> {
        let mut is_lost = false;
        for &qubit in self.machine.qubits() {
            let status = &mut self.statuses[qubit];
            status.note_gate();
            is_lost |= status.is_lost;
        }
        let (machine, touched) = (&self.machine, || self.machine.touched_qubits(Event::Apply));
        match &mut self.state.mixed {
            Some(mixed) => {
                mixed.apply(machine.operation(), machine.controls(), &Vec::from_iter(touched()))?
            }
            None if is_lost && touched().any(|it| self.statuses[it].is_lost) => {}
            None => self.state.pure.apply(machine.operation(), machine.controls())?,
        }
        self.expose_to_noise(Event::Apply);
        Ok(())
    }

    #[inline(never)]
    fn negate_control(&mut self, event: Event) -> Result<(), Fault> {
        let qubit = self.machine.qubits()[0];
        let status = &mut self.statuses[qubit];
        let flip = Operation::Gate(Gate::X, qubit);
        let applied = match &mut self.state.mixed {
            Some(mixed) => mixed.apply(flip, &[], &[qubit]),
            None if status.is_lost => return Ok(()),
            None => self.state.pure.apply(flip, &[]),
        };
        status.bit = status.bit.map(|bit| !bit);
        Ok(applied.inspect_err(|_| self.held = Some(event))?)
    }
}

fn can_tell_resets(event: Event) -> bool {
    match event {
        Event::Request(native) => {
            !matches!(native, Native::Message | Native::RestoreGlobalPhase | Native::SkipTrials)
        }
        Event::Reset | Event::Release(_) | Event::Tick | Event::Done => false,
        _ => true,
    }
}
