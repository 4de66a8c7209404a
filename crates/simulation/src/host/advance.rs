//! Answers the events of a machine, up to the next uncertain outcome.

use obelus_ir::Native;
use obelus_sim::{Gate, Operation};
use obelus_vm::{Event, Fault, Value, codes};

use super::{Context, Draws, Simulation, Transcript};

pub(crate) enum Stop {
    /// An outcome is needed, which is `true` with this probability.
    Choice(f64),
    /// A shared state is about to be copied.
    Writing,
    /// A measurement comes next, and the context has asked to hear of those.
    Measuring,
    Done,
}

impl Simulation<'_> {
    /// Runs to the end, and draws each outcome as a single shot does.
    pub fn finish(&mut self, context: &mut Context) -> Result<(), Fault> {
        loop {
            match self.advance(context)? {
                Stop::Choice(odds) => self.choose_at_random(odds, context)?,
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
            if context.count_event(event) {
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
    pub(super) fn apply(&mut self) -> Result<(), Fault> {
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
    pub(super) fn negate_control(&mut self, event: Event) -> Result<(), Fault> {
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

pub(super) fn can_tell_resets(event: Event) -> bool {
    match event {
        Event::Request(native) => {
            !matches!(native, Native::Message | Native::RestoreGlobalPhase | Native::SkipTrials)
        }
        Event::Reset | Event::Release(_) | Event::Tick | Event::Done => false,
        _ => true,
    }
}
