//! Answers the events of a machine from a counter of logical resources.

use obelus_diagnostics::Span;
use obelus_export::{GateSet, Recorder, Sink, Term, too_large_a_count};
use obelus_gates::{Operation, Qubit};
use obelus_ir::{FunctionId, Gate, Native, Op, SpecKind};
use obelus_logical::Counter;
use obelus_vm::code::Guard;
use obelus_vm::symbol::Symbol;
use obelus_vm::{Code, Event, Value};

use crate::angles::Angles;
use crate::recording::{Listener, Recording, Stop};
use crate::requests::stated_costs;
use crate::reuse::Reuse;

/// What an event costs, in the steps of the machine's fuel.
const EVENT_WORK: u64 = 16;

pub(crate) struct Counting {
    pub counter: Counter,
    pub reuse: Reuse,
    /// The measurements that code may look at.
    pub bits: usize,
    /// For each open call, whether it is the library's.
    calls: Vec<bool>,
    /// The scratch qubits of `control` that no gate has set. They turn off what they control.
    pub unset: Vec<Qubit>,
    angles: Angles,
    events: u64,
}

impl Counting {
    pub fn new(code: &Code) -> Self {
        let (calls, unset, angles) = Default::default();
        let counter = Counter::new(code.has_gate(may_rotate));
        Self { counter, reuse: Reuse::new(code), bits: 0, calls, unset, angles, events: 0 }
    }
}

impl Listener for Counting {
    fn advance(recording: &mut Recording<'_, Self>) -> Result<(), Stop> {
        recording.count()
    }

    fn begin_if(&mut self, _: Term, _: Span) {
        self.counter.begin_if();
    }

    fn begin_else(&mut self) {
        self.counter.begin_else();
    }

    fn end_if(&mut self) {
        self.counter.end_if();
    }

    fn set_weight(&mut self, weight: u64) {
        self.counter.set_weight(weight);
    }

    /// The counter learns the width when the machine goes on.
    fn release(&mut self, _: Qubit) {}

    fn abandon_call(&mut self) {
        self.calls.pop();
        self.counter.leave();
        self.reuse.abandon();
    }
}

impl Recording<'_, Counting> {
    pub fn count(&mut self) -> Result<(), Stop> {
        self.recorder.counter.set_width(self.machine.width());
        loop {
            let Counting { counter, unset, .. } = &mut self.recorder;
            let event = self.machine.run_with(|controls, target| {
                unset.is_empty() && {
                    counter.flip(controls, target);
                    true
                }
            });
            let event = event.map_err(|fault| self.failed(fault))?;
            let (machine, Counting { counter, unset, events, .. }) =
                (&self.machine, &mut self.recorder);
            *events += 1;
            counter.tidy();
            match event {
                Event::Apply => self.apply(),
                Event::Measure { .. } => self.measure_logical(),
                Event::Reset => counter.reset(machine.qubits()),
                Event::Allocate { .. } => counter.set_width(machine.width()),
                Event::Reserve => {
                    counter.set_width(machine.width());
                    unset.extend(machine.qubits());
                }
                Event::Release(_) => {
                    counter.release(machine.qubits(), machine.width());
                    unset.retain(|&qubit| qubit < machine.width());
                }
                Event::BeginControl(_) | Event::EndControl(_) | Event::Trusted(_) => {}
                Event::BeginStatement | Event::EndStatement => {}
                Event::Request(native) => self.serve_logical(native)?,
                Event::Guard(index) => self.count_cases(self.code.guard(index))?,
                Event::Enter(function) => self.enter_logical(function)?,
                Event::Leave => self.leave_logical(),
                Event::Tick => self.tick()?,
                Event::Join | Event::Done => return self.refuse_overflow(),
            }
        }
    }

    /// Roughly the nanoseconds so far, on no clock.
    pub fn work(&self) -> u64 {
        self.machine.fuel.spent() + EVENT_WORK * self.recorder.events
    }

    fn count_cases(&mut self, guard: &Guard) -> Result<(), Stop> {
        let is_gate = matches!(self.code.guarded(guard).op, Op::Gate(..));
        // A cached block stands for later ones, which have other results.
        if is_gate && self.case.conditions.is_empty() && self.blocks.is_empty() {
            self.recorder.angles.begin_gate();
            self.guarded(guard)?;
            self.recorder.counter.take_back_t(self.recorder.angles.end_gate());
        } else {
            self.guarded(guard)?;
        }
        self.recorder.counter.set_width(self.machine.width());
        Ok(())
    }

    fn tick(&self) -> Result<(), Stop> {
        let watchdog = self.machine.fuel.watchdog;
        watchdog.monitor.iter().for_each(|it| it.progress(self.recorder.counter.operations(), 0));
        watchdog.check().map_err(|fault| self.refused(fault))?;
        self.refuse_overflow()
    }

    fn refuse_overflow(&self) -> Result<(), Stop> {
        match self.recorder.counter.has_overflowed() {
            true => Err(self.object(too_large_a_count())),
            false => Ok(()),
        }
    }

    #[inline]
    fn enter_logical(&mut self, function: FunctionId) -> Result<(), Stop> {
        let program = self.code.program();
        let callable = &program[program[function].callable];
        let is_inside_library = callable.from_library && self.recorder.calls.last() == Some(&true);
        if self.recorder.reuse.is_due(function) && self.try_reuse(function, is_inside_library) {
            return self.refuse_overflow();
        }
        self.open_calls += 1;
        self.recorder.reuse.enter(function, self.work());
        self.recorder.calls.push(callable.from_library);
        self.recorder.counter.enter((!is_inside_library).then_some(callable.declaration as usize));
        Ok(())
    }

    #[inline]
    fn leave_logical(&mut self) {
        self.open_calls -= 1;
        self.recorder.calls.pop();
        self.recorder.counter.leave();
        self.remember_call();
    }

    fn apply(&mut self) {
        let (controls, Counting { counter, unset, angles, .. }) =
            (self.machine.controls(), &mut self.recorder);
        if controls.iter().any(|control| unset.contains(control)) {
            return;
        }
        let t_before = counter.t();
        match self.machine.operation() {
            Operation::Gate(gate, target) => counter.gate(controls, gate, target),
            Operation::Swap(a, b) => counter.swap(controls, a, b),
            Operation::Exp(factors, angle) => {
                let qubits: Vec<Qubit> = factors.iter().map(|&(_, qubit)| qubit).collect();
                counter.exp(controls, &qubits, angle);
            }
            matrix @ Operation::Matrix(_, targets) => {
                count_as_exported(counter, controls, matrix, targets);
            }
            Operation::FlipIf { .. } => unreachable!("a recording synthesizes its conditions"),
        }
        angles.note(&self.case, counter.t() - t_before);
    }

    fn measure_logical(&mut self) {
        let qubits: Vec<Qubit> = self.machine.observable().iter().map(|&(_, it)| it).collect();
        // The identity has no other outcome.
        if qubits.is_empty() {
            return self.machine.answer_word(0);
        }
        self.recorder.counter.measure(&qubits, self.machine.qubits().len() > 1);
        self.machine.answer_symbol(Symbol::Bit(self.recorder.bits, true));
        self.recorder.bits += 1;
    }

    fn serve_logical(&mut self, native: Native) -> Result<(), Stop> {
        use Native::*;
        let counter = &mut self.recorder.counter;
        match (native, self.machine.arguments(), self.machine.qubits()) {
            (MeasureConjunction, _, &[a, b, target]) => counter.measure_conjunction(a, b, target),
            (ExchangeLabels, _, &[a, b]) => counter.exchange(a, b),
            (BeginEstimateCaching, [Value::String(name), Value::Int(variant)], _) => {
                let must_run = counter.begin_cached(name, *variant);
                self.answer_caching(must_run);
            }
            (EndEstimateCaching, ..) => counter.end_cached(self.blocks.end(self.case.arm())),
            (AddEstimate, [costs], qubits) => counter.account(stated_costs(costs), qubits),
            (ApplyIdleNoise | Detector | Observable, ..) => {}
            _ => self.serve_without_gates(native)?,
        }
        self.refuse_overflow()
    }
}

fn may_rotate(gate: Gate, kind: SpecKind) -> bool {
    use Gate::*;
    match gate {
        X | Y | Z | H | CNOT | CCNOT | SWAP => false,
        S | T | SX => kind.functors().controlled,
        Rx | Ry | Rz | R1 | R | Rxx | Ryy | Rzz | Exp | ApplyUnitary => true,
    }
}

/// For an operation on `targets` that has no rule of its own.
fn count_as_exported(
    counter: &mut Counter,
    controls: &[Qubit],
    operation: Operation,
    targets: &[Qubit],
) {
    struct Gates<'a>(&'a mut Counter);

    impl Sink for Gates<'_> {
        fn push(&mut self, event: obelus_export::Event) {
            if let obelus_export::Event::Gate(controls, gate, target) = event {
                let controls: Vec<Qubit> = controls.iter().map(|control| control.qubit).collect();
                self.0.gate(&controls, gate, target);
                self.0.tidy();
            }
        }
    }

    let mut recorder = Recorder::new(Gates(counter), GateSet::Controlled);
    controls.iter().chain(targets).for_each(|&qubit| recorder.allocate(qubit));
    recorder.apply(controls, operation);
}
