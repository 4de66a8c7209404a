//! Answers the events of a machine from a recorder.

use obelus_diagnostics::Span;
use obelus_export::{Hint, Recorder, Sink, Statement, Term};
use obelus_gates::{Operation, Qubit};
use obelus_ir::{Native, Op};
use obelus_vm::Event;
use obelus_vm::code::Guard;
use obelus_vm::symbol::Symbol;

use crate::patience::Work;
use crate::recording::{Listener, Recording, Stop};
use crate::relay::{relay, relay_call, relay_measurement};
use crate::target::Loss;

impl<S: Sink> Listener for Recorder<S> {
    fn advance(recording: &mut Recording<'_, Self>) -> Result<(), Stop> {
        recording.advance()
    }

    fn begin_if(&mut self, condition: Term, span: Span) {
        self.begin_if(condition, span);
    }

    fn begin_else(&mut self) {
        self.begin_else();
    }

    fn end_if(&mut self) {
        self.end_if();
    }

    fn set_weight(&mut self, weight: u64) {
        self.sink().hint(Hint::Weight(weight));
    }

    fn release(&mut self, qubit: Qubit) {
        self.release(qubit);
    }

    fn retain(&mut self, qubit: Qubit) {
        self.retain(qubit);
    }

    fn fail(&mut self, span: Span) {
        self.state(Statement::Fail(span));
    }

    fn abandon_call(&mut self) {
        self.leave();
    }
}

impl<'c, S: Sink> Recording<'c, Recorder<S>> {
    pub fn advance(&mut self) -> Result<(), Stop> {
        loop {
            let event = self.machine.run().map_err(|fault| self.failed(fault))?;
            let (machine, recorder) = (&self.machine, &mut self.recorder);
            if let Some(captions) = &mut self.captions {
                self.open_calls =
                    self.open_calls.wrapping_add_signed(captions.note(event, machine, recorder));
            }
            match event {
                Event::Enter(_) | Event::Leave if self.captions.is_some() => {}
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
                Event::Guard(index) => self.meet(self.code.guard(index))?,
                Event::Enter(function) => {
                    self.open_calls += 1;
                    relay_call(function, machine, recorder, None);
                }
                Event::Leave => {
                    self.open_calls -= 1;
                    recorder.leave();
                }
                Event::Tick => self.machine.fuel.watchdog.check().map_err(|it| self.refused(it))?,
                Event::Trusted(_) | Event::BeginStatement | Event::EndStatement => {}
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

    fn meet(&mut self, guard: &'c Guard<'c>) -> Result<(), Stop> {
        match self.code.guarded(guard).op {
            Op::Call(function) => self.call_external(guard, function),
            Op::Native(Native::IsLossResult) if self.target.loss != Loss::Impossible => {
                self.test_for_loss(guard)
            }
            _ if self.target.computes => self.computed(guard),
            _ => self.guarded(guard),
        }
    }

    fn measure(&mut self, reset: bool) {
        // The identity has no other outcome.
        if self.machine.observable().is_empty() {
            return self.machine.answer_word(0);
        }
        self.expose_to_noise(Event::Measure { reset });
        let bit = match reset && self.target.computes {
            true => self.recorder.measure_and_reset(self.machine.qubits()[0]),
            false => relay_measurement(reset, &self.machine, &mut self.recorder),
        };
        self.machine.answer_symbol(Symbol::Bit(bit, true));
    }
}
