//! A run that follows every outcome of its measurements, whatever takes down its gates.

use obelus_diagnostics::{Diagnostic, Span};
use obelus_export::{Term, beyond_stim};
use obelus_gates::Qubit;
use obelus_ir::FunctionId;
use obelus_vm::random::Key;
use obelus_vm::watchdog::Watchdog;
use obelus_vm::{Code, Failure, Fault, Machine, Options};

use crate::captions::Captions;
use crate::case::Case;
use crate::computing::{Computing, Exits};
use crate::exposure::Exposure;
use crate::hints::{Blocks, Repeats};
use crate::patience::{Patience, Work};
use crate::purpose::{Assumptions, Purpose};
use crate::target::Target;
use crate::unknowns::Unknowns;

/// The values that an estimate keeps formulas for. It only needs them to skip impossible arms.
const ESTIMATED_UNKNOWNS: usize = 1 << 16;

/// Takes down the gates of a recording.
pub(crate) trait Listener: Sized {
    /// Runs to the awaited join, or else to the end.
    fn advance(recording: &mut Recording<'_, Self>) -> Result<(), Stop>;
    fn begin_if(&mut self, condition: Term, span: Span);
    fn begin_else(&mut self);
    fn end_if(&mut self);
    /// What follows counts this many times.
    fn set_weight(&mut self, weight: u64);
    /// For a qubit that an arm has left behind.
    fn release(&mut self, qubit: Qubit);
    /// For one that only some arms have released.
    fn retain(&mut self, _qubit: Qubit) {}
    /// Ends the circuit's run, for a target that computes.
    fn fail(&mut self, _span: Span) {}
    /// Ends a call in which an arm has failed.
    fn abandon_call(&mut self);
}

pub(crate) struct Recording<'c, L> {
    pub code: &'c Code<'c>,
    pub machine: Machine<'c>,
    pub recorder: L,
    pub purpose: Purpose,
    pub target: Target,
    /// Only for a drawing.
    pub captions: Option<Captions>,
    pub computing: Computing<'c>,
    pub unknowns: Unknowns<'c>,
    pub case: Case,
    pub open_calls: usize,
    pub assumptions: Assumptions,
    pub key: Key,
    pub exposure: Exposure,
    pub repeats: Repeats,
    pub blocks: Blocks,
    /// Only when sampling.
    patience: Option<Patience>,
}

pub(crate) enum Stop {
    /// The program fails, at least in the case that is being recorded.
    Failed(Box<Failure>),
    /// The recording cannot go on.
    Refused(Box<Failure>),
    /// The open loop with this index must run in the circuit, and so be recorded again.
    Varies(usize),
    /// Every way from here to the end of an iteration has been recorded.
    Ended(Box<Exits>),
}

impl Stop {
    pub fn into_failure(self) -> Box<Failure> {
        match self {
            Self::Failed(failure) | Self::Refused(failure) => failure,
            Self::Varies(_) | Self::Ended(_) => unreachable!("its loop takes it"),
        }
    }
}

impl<'c, L> Recording<'c, L> {
    pub fn new(
        (code, entry): (&'c Code<'c>, FunctionId),
        options: &'c Options,
        watchdog: &'c Watchdog,
        recorder: L,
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
            target: Target::default(),
            captions: (purpose == Purpose::Drawing).then(Captions::default),
            computing: Computing::default(),
            unknowns: Unknowns::new(&code.program().types, capacity, watchdog),
            case: Case::default(),
            open_calls: 0,
            assumptions: Assumptions::default(),
            key: Key::new(options.seed, 0),
            exposure: Exposure::default(),
            repeats: Repeats::default(),
            blocks: Blocks::default(),
            patience: match purpose {
                Purpose::Sampling(shots) => {
                    Some(Patience::new(shots, watchdog.simulator.memory_limit()))
                }
                _ => None,
            },
        })
    }

    /// Refuses at the machine's place.
    pub fn object(&self, objection: Diagnostic) -> Stop {
        let fault = Fault::inexpressible(objection.code, objection.message);
        self.refused(objection.help.into_iter().fold(fault, Fault::help))
    }

    /// Only a Stim export shows it. A sampler falls back on a simulator.
    pub fn beyond_stim(&self, what: &str) -> Stop {
        self.object(beyond_stim(what))
    }

    pub fn spend(&mut self, work: impl FnOnce() -> Work) -> Result<(), Stop> {
        let in_arm = !self.case.conditions.is_empty();
        match self.patience.as_mut().is_none_or(|patience| patience.spend(work(), in_arm)) {
            true => Ok(()),
            false => Err(self.beyond_stim("so much work")),
        }
    }

    pub fn failed(&self, fault: Fault) -> Stop {
        Stop::Failed(self.machine.failure(fault))
    }

    pub fn refused(&self, fault: Fault) -> Stop {
        Stop::Refused(self.machine.failure(fault))
    }
}
