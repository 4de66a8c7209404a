//! The stream that a recording produces.

use std::collections::VecDeque;
use std::sync::Arc;

use obelus_diagnostics::{Diagnostic, Span};
use obelus_gates::{Gate, Pauli, Qubit};
use obelus_noise::{Channel, Site};
use smallvec::SmallVec;

use crate::{Statement, Term, codes};

/// The most events that a circuit may have to be written out.
pub const MAX_EVENTS: usize = 4_000_000;

/// An operation acts where `qubit` has `value`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Control {
    pub qubit: Qubit,
    pub value: bool,
}

impl Control {
    pub fn on(qubit: Qubit) -> Self {
        Self { qubit, value: true }
    }
}

pub type Controls = SmallVec<[Control; 2]>;
pub type Qubits = SmallVec<[Qubit; 2]>;

#[derive(Clone, Debug)]
pub enum Event {
    Gate(Controls, Gate, Qubit),
    Swap(Controls, [Qubit; 2]),
    /// The global phase exp(iθ).
    Phase(f64),
    /// An operation that is only drawn, with the bit that it measures, if any.
    Named {
        controls: Controls,
        label: String,
        qubits: Vec<Qubit>,
        bit: Option<usize>,
    },
    /// Each measurement has a bit of its own. They are numbered in order.
    Measure(Qubit, usize),
    Reset(Qubit),
    If(Term, Span),
    Else,
    EndIf,
    Enter(Call),
    Leave,
    /// Only a sink that keeps its events gets it.
    Statement(Box<Statement>),
    // Only a sink that is noisy gets the rest.
    /// The qubit starts in the zero state, whatever errors have left on its wire.
    Allocate(Qubit),
    Release(Qubit),
    /// exp(iθP⊗P), where a model keeps it whole.
    PairRotation(Pauli, f64, [Qubit; 2]),
    Idle(Qubit),
    Noise(Arc<Channel>, Qubits),
    /// The next bit is no measurement, but is set with this probability.
    Draw(f64),
    /// A detector, unless it is part of an observable.
    Parity {
        observable: Option<u32>,
        terms: Vec<Term>,
        span: Span,
    },
}

#[derive(Clone, Debug)]
pub struct Call {
    /// An index into the recording's list of [`Callee`]s.
    pub callee: usize,
    pub is_adjoint: bool,
    pub controls: Controls,
    /// Only a drawing has one.
    pub caption: Option<Box<Caption>>,
}

/// What the box of a call shows beyond its name.
#[derive(Clone, Debug)]
pub enum Caption {
    /// The callable that it is given.
    Argument(String),
    /// The lambda or partial application that it is given.
    Lambda(Span),
    /// It is no call, but a `control` statement with this condition.
    Statement(Span),
}

#[derive(Clone, Debug, Default)]
pub struct Callee {
    pub namespace: String,
    pub name: String,
    pub from_library: bool,
}

/// What a program tells an estimate about costs that it does not spell out in gates.
#[derive(Clone, Copy, Debug)]
pub enum Hint {
    /// What follows counts this many times.
    Weight(u64),
    /// Ends the block of the latest [`Sink::begin_cached`] that had to be run.
    EndCached { is_kept: bool },
    /// `qubits` are held for the moment.
    Stated { qubits: u64, t: u64, rotations: u64, toffoli: u64, measurements: u64 },
    /// Two qubits trade names.
    Exchange(Qubit, Qubit),
}

pub trait Sink {
    const IS_NOISY: bool = false;

    fn push(&mut self, event: Event);

    fn hint(&mut self, _hint: Hint) {}

    /// Whether a block whose cost depends only on its name and variant must be run. `width` qubits
    /// are allocated.
    fn begin_cached(&mut self, _name: &str, _variant: i64, _width: usize) -> bool {
        true
    }

    /// Whether it wants this gate on so many qubits as it is, whatever the gate set.
    fn keeps(&self, _site: Site, _qubits: usize) -> bool {
        false
    }

    /// The events so far, if it keeps them.
    fn kept(&mut self) -> Option<&mut Vec<Event>> {
        None
    }

    /// Why it could not take an event so far. The caller knows the place.
    fn objection(&self) -> Option<Diagnostic> {
        None
    }
}

impl Sink for Vec<Event> {
    fn push(&mut self, event: Event) {
        if self.len() <= MAX_EVENTS {
            Vec::push(self, event);
        }
    }

    fn kept(&mut self) -> Option<&mut Vec<Event>> {
        Some(self)
    }

    fn objection(&self) -> Option<Diagnostic> {
        (self.len() > MAX_EVENTS).then(|| too_many_events(MAX_EVENTS))
    }
}

/// For a caller that runs the events as they come.
impl Sink for VecDeque<Event> {
    fn push(&mut self, event: Event) {
        self.push_back(event);
    }
}

pub fn too_many_events(limit: usize) -> Diagnostic {
    let message = format!("the circuit passes the limit of {limit} operations");
    Diagnostic::error(codes::TOO_LARGE, message)
        .help("`obelus estimate` counts a circuit of any size")
}

pub fn beyond_stim(what: &str) -> Diagnostic {
    Diagnostic::error(codes::BEYOND_STIM, format!("Stim cannot express {what}"))
}

/// What a program returns. `C` is a constant, by default as Q# shows it.
#[derive(Clone, Debug)]
pub enum Output<C = String> {
    /// `One` where the Boolean holds.
    Result(Term),
    Scalar(Term),
    Tuple(Vec<Self>),
    Array(Vec<Self>),
    /// Of any other type.
    Constant(C),
    /// The first value where the Boolean holds, and else the second.
    Choice(Term, Box<[Self; 2]>),
    /// A value for which there is no formula.
    Unknown,
}

impl<C> Output<C> {
    /// Itself and all that it holds, in the order of the text.
    pub fn parts(&self) -> impl Iterator<Item = &Self> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let next = pending.pop()?;
            match next {
                Self::Tuple(items) | Self::Array(items) => pending.extend(items.iter().rev()),
                Self::Choice(_, values) => pending.extend(values.iter().rev()),
                _ => {}
            }
            Some(next)
        })
    }

    /// In the same order.
    pub fn terms(&self) -> Vec<&Term> {
        let terms = self.parts().filter_map(|part| match part {
            Self::Result(term) | Self::Scalar(term) | Self::Choice(term, _) => Some(term),
            _ => None,
        });
        terms.collect()
    }
}

impl Output {
    /// A copy in which `change` has replaced each term. It is told which ones are results.
    pub(crate) fn map_terms(&self, change: &mut impl FnMut(&Term, bool) -> Term) -> Self {
        crate::stack::descend(|| match self {
            Self::Result(term) => Self::Result(change(term, true)),
            Self::Scalar(term) => Self::Scalar(change(term, false)),
            Self::Tuple(items) => {
                Self::Tuple(items.iter().map(|it| it.map_terms(change)).collect())
            }
            Self::Array(items) => {
                Self::Array(items.iter().map(|it| it.map_terms(change)).collect())
            }
            Self::Choice(holds, values) => Self::Choice(
                change(holds, false),
                values.each_ref().map(|it| it.map_terms(change)).into(),
            ),
            Self::Constant(_) | Self::Unknown => self.clone(),
        })
    }
}

impl Event {
    pub fn statement(&self) -> Option<&Statement> {
        if let Self::Statement(statement) = self { Some(statement) } else { None }
    }

    /// The classical values that it reads.
    pub(crate) fn terms(&self) -> Vec<&Term> {
        match self {
            Self::If(condition, _) => vec![condition],
            Self::Statement(statement) => statement.terms(),
            _ => Vec::new(),
        }
    }
}

impl From<Statement> for Event {
    fn from(statement: Statement) -> Self {
        Self::Statement(statement.into())
    }
}

/// A whole recording.
#[derive(Clone, Debug)]
pub struct Circuit {
    pub qubits: usize,
    pub bits: usize,
    pub events: Vec<Event>,
    pub callees: Vec<Callee>,
    pub output: Output,
    /// The entry point, where a problem with the output is reported.
    pub entry: Span,
    /// Whether it was recorded for a machine that computes, and so is not written case by case.
    pub computes: bool,
    /// By wire, the variables that have held it. Only a drawing has them.
    pub names: Vec<Vec<String>>,
}

/// The name of a gate in OpenQASM 3, or its inverse's followed by `dg`, and its angle.
pub(crate) fn gate_name(gate: Gate) -> (&'static str, Option<f64>) {
    match gate {
        Gate::X => ("x", None),
        Gate::Y => ("y", None),
        Gate::Z => ("z", None),
        Gate::H => ("h", None),
        Gate::S => ("s", None),
        Gate::SAdjoint => ("sdg", None),
        Gate::T => ("t", None),
        Gate::TAdjoint => ("tdg", None),
        Gate::SX => ("sx", None),
        Gate::SXAdjoint => ("sxdg", None),
        Gate::Rx(angle) => ("rx", Some(angle)),
        Gate::Ry(angle) => ("ry", Some(angle)),
        Gate::Rz(angle) => ("rz", Some(angle)),
        Gate::R1(angle) => ("p", Some(angle)),
    }
}
