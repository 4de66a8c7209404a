//! The stream that a recording produces.

use std::sync::Arc;

use obelus_diagnostics::Span;
use obelus_gates::{Gate, Pauli, Qubit};
use obelus_noise::Channel;
use smallvec::SmallVec;

use crate::{ExternalCall, Term};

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

/// A variable, and its new value.
pub type Assignment = (Term, Term);

/// An event that needs more of a machine than gates and tests of bits.
///
/// A term is computed where it is read, from what its bits and variables then hold. Those change
/// only from one iteration of their loop to the next, and keep their last values after it. So a
/// term means the same wherever the iteration that made it, or the code after that, reads it.
#[derive(Clone, Debug)]
pub enum Statement {
    /// A gate or a global phase, with this angle in place of its own.
    Turn(Event, Term, Span),
    /// Sets the variables, and then repeats the events up to its [`Statement::EndLoop`]. Each way
    /// through those ends in one of the next three.
    Loop(Vec<Assignment>, Span),
    /// Sets the variables all at once, for the next iteration.
    Continue(Vec<Assignment>),
    Break,
    /// Ends the program without a value.
    Fail(Span),
    EndLoop,
    Call(ExternalCall),
}

#[derive(Clone, Debug)]
pub struct Call {
    /// An index into the recording's list of [`Callee`](crate::Callee)s.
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

impl Statement {
    /// The classical values that it reads.
    pub(crate) fn terms(&self) -> Vec<&Term> {
        match self {
            Self::Turn(_, angle, _) => vec![angle],
            Self::Loop(assignments, _) | Self::Continue(assignments) => {
                assignments.iter().map(|it| &it.1).collect()
            }
            Self::Call(call) => call.values().collect(),
            Self::Break | Self::Fail(_) | Self::EndLoop => Vec::new(),
        }
    }

    pub(crate) fn assignments(&self) -> &[Assignment] {
        match self {
            Self::Loop(assignments, _) | Self::Continue(assignments) => assignments,
            _ => &[],
        }
    }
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
