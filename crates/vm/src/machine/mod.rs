//! The classical state of a run. It is a coroutine, and a clone of it is a fork of the run.

pub mod arithmetic;
mod arrays;
mod calls;
mod control;
pub mod convert;
mod counters;
mod derivatives;
mod detach;
mod dispatch;
mod elementary;
pub(crate) mod event;
mod frame;
mod gates;
mod general;
mod handles;
mod input;
pub(crate) mod ledger;
mod natives;
mod qubits;
mod requests;
mod reserved;
pub mod resume;
pub mod reuse;
pub mod rewind;
mod signature;
mod taped;
mod text;
mod trusted;

use std::collections::VecDeque;

use obelus_diagnostics::Span;
use obelus_gates::{Pauli, Qubit};
use obelus_ir::{Function, FunctionId, Program, Site, TypeId};

use crate::callee::{Args, spread};
use crate::cell::Cell;
use crate::code::{Code, Offset, Slot};
use crate::fuel::Fuel;
use crate::tape::Tape;
use crate::watchdog::Watchdog;
use crate::{Failure, Fault, Frame, Hits, Value};
use control::statement::{Statements, Step};
use event::{Event, Subject, Unitary};

#[derive(Clone)]
pub struct Machine<'c> {
    code: &'c Code<'c>,
    /// The next instruction.
    pc: usize,
    /// The instruction at which the machine has stopped.
    current: usize,
    /// Where the running function's frame starts. No slot past that frame holds an object.
    base: usize,
    stack: Vec<Cell>,
    callers: Vec<Caller>,
    pub fuel: Fuel<'c>,
    handles: handles::Handles,
    counters: counters::Counters,
    /// `None` unless the program keeps one.
    ledger: Option<Box<ledger::Ledger>>,
    statements: Option<Box<Statements>>,
    /// The events that come before the next instruction.
    steps: VecDeque<Step>,
    /// Of the latest event.
    subject: Subject,
    /// Where its answer goes.
    awaited: (Slot, TypeId),
    /// An instruction, and the number of callers there.
    awaited_join: Option<(usize, usize)>,
    /// Until a recording has made one, no guard need look.
    has_symbols: bool,
    output: TypeId,
    tape: Option<Box<Tape>>,
    /// A machine that repeats what has been run, or only tries a call, has none.
    pub hits: Option<&'c Hits>,
}

#[derive(Clone, Copy, Hash)]
struct Caller {
    pc: u32,
    base: u32,
    dest: Offset,
}

impl<'c> Machine<'c> {
    /// A machine at the start of `entry`, which takes `input`.
    pub fn new(
        code: &'c Code<'c>,
        entry: FunctionId,
        input: &Value,
        watchdog: &'c Watchdog,
    ) -> Result<Self, Box<Failure>> {
        let mut machine = Self::at_start_of(code, entry, Vec::new(), watchdog);
        let entry = &code.program[code.program[entry].callable];
        let input = machine.import(input, entry.input, None).map_err(|it| machine.failure(it))?;
        let mut args = Args::new();
        spread(&code.program.types, entry.input, input, &mut args);
        machine.set_arguments(args);
        Ok(machine)
    }

    fn at_start_of(
        code: &'c Code<'c>,
        function: FunctionId,
        mut stack: Vec<Cell>,
        watchdog: &'c Watchdog,
    ) -> Self {
        let routine = &code.tables.functions[function.0 as usize];
        stack.resize(routine.frame_size as usize, Cell::default());
        Self {
            code,
            pc: routine.entry as usize,
            current: routine.entry as usize,
            base: 0,
            stack,
            callers: Vec::new(),
            fuel: Fuel::new(watchdog),
            handles: Default::default(),
            counters: Default::default(),
            ledger: code.program.keeps_ledger.then(Box::default),
            statements: None,
            steps: VecDeque::new(),
            subject: Subject::default(),
            awaited: (0, TypeId::UNIT),
            awaited_join: None,
            has_symbols: false,
            tape: None,
            hits: None,
            output: code.program[code.program[function].callable].output,
        }
    }

    /// Gives the entry point its [spread](obelus_ir::Types::spread) input, before it is run.
    pub fn set_arguments(&mut self, args: impl IntoIterator<Item = Cell>) {
        self.stack.iter_mut().zip(args).for_each(|(slot, arg)| *slot = arg);
    }

    /// Forgets the slots that only finished calls have used, so that a clone is small.
    pub fn trim(&mut self) {
        if self.stack.len() > 64 {
            let size = self.code.routine_at(self.current).frame_size;
            self.stack.truncate(self.base + size as usize);
        }
    }

    pub fn program(&self) -> &'c Program {
        self.code.program
    }

    pub fn qubits(&self) -> &[Qubit] {
        &self.subject.qubits
    }

    /// One more than the number of the last allocated qubit.
    pub fn width(&self) -> usize {
        self.handles.count()
    }

    /// Whether the program is counting its calls or its qubits.
    pub fn is_counting(&self) -> bool {
        !self.counters.is_idle()
    }

    /// The factors of the measured product, without its identities.
    pub fn observable(&self) -> &[(Pauli, Qubit)] {
        &self.subject.paulis
    }

    /// The qubits of a gate or a measurement, without those on which a product has an identity.
    pub fn touched_qubits(&self, event: Event) -> impl DoubleEndedIterator<Item = Qubit> {
        let Subject { qubits, controls, unitary, paulis, .. } = &self.subject;
        let (listed, factors) = match (event, unitary) {
            (Event::Apply, Unitary::Exp(_)) => (&qubits[..*controls], &paulis[..]),
            (Event::Measure { .. }, _) => (&[][..], &paulis[..]),
            _ => (&qubits[..], &[][..]),
        };
        listed.iter().copied().chain(factors.iter().map(|&(_, qubit)| qubit))
    }

    pub fn arguments(&self) -> &[Value] {
        &self.subject.arguments
    }

    /// Answers with a scalar: 0 or 1 for a `Result` or a `Bool`, and the bits of a number.
    pub fn answer_word(&mut self, word: u64) {
        self.stack[self.base + self.awaited.0 as usize].word = word;
    }

    pub fn answered_word(&self) -> u64 {
        self.stack[self.base + self.awaited.0 as usize].word
    }

    /// # Panics
    /// If the value is not of the type that the intrinsic returns.
    pub fn answer(&mut self, value: &Value) {
        let (slot, ty) = self.awaited;
        let cell = self.import(value, ty, None).expect("the answer has the intrinsic's type");
        self.stack[self.base + slot as usize] = cell;
    }

    pub fn result(&self) -> Result<Value, Fault> {
        self.value_of(&self.stack[0], self.output)
    }

    /// The items of the result, if it is a tuple, or else itself.
    pub fn spread_result(&self) -> impl Iterator<Item = Cell> + use<> {
        let mut items = Args::new();
        spread(&self.code.program.types, self.output, self.stack[0].clone(), &mut items);
        items.into_iter()
    }

    /// The one in which it has stopped.
    pub fn running_function(&self) -> &'c Function {
        let routines = &self.code.tables.functions;
        &self.code.program.functions
            [routines.partition_point(|it| it.entry as usize <= self.current) - 1]
    }

    /// The calls in progress, innermost first, with those that were inlined.
    fn sites(&self) -> impl Iterator<Item = Site> {
        let program = self.code.program;
        let callers = self.callers.iter().rev().map(|caller| caller.pc as usize - 1);
        [self.current].into_iter().chain(callers).flat_map(move |pc| {
            let innermost = program[self.code.tables.sites[pc]];
            std::iter::successors(Some(innermost), |site| Some(program[site.inlined_at?]))
        })
    }

    /// The innermost place in the program's own code.
    pub fn own_span(&self) -> Span {
        let program = self.code.program;
        let own = self.sites().find(|site| !program[site.callable].from_library);
        own.unwrap_or(program[self.code.tables.sites[self.current]]).span
    }

    /// The same for the call of the running function.
    pub fn own_call_span(&self) -> Span {
        let program = self.code.program;
        let own = self.sites().skip(1).find(|site| !program[site.callable].from_library);
        own.map_or_else(|| self.own_span(), |site| site.span)
    }

    /// Places a fault at the instruction that has just run.
    pub fn failure(&self, fault: Fault) -> Box<Failure> {
        let name = |site: &Site| self.code.program[site.callable].name.clone();
        fault.at(self.sites().map(|it| Frame { callable: name(&it), span: it.span }).collect())
    }
}
