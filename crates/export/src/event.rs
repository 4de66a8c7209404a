//! The stream that a recording produces.

use obelus_diagnostics::Span;
use obelus_gates::{Gate, Qubit};
use smallvec::SmallVec;

use crate::Term;

/// The most events that a circuit may have to be written out.
pub const MAX_EVENTS: usize = 4_000_000;

/// An operation acts where `qubit` has `value`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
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
}

#[derive(Clone, Debug)]
pub struct Call {
    /// An index into the recording's list of [`Callee`]s.
    pub callee: usize,
    pub is_adjoint: bool,
    pub controls: Controls,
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
    Repeat(u64),
    EndRepeat,
    Qubits(u64),
    T(u64),
    Rotations(u64),
    Toffoli(u64),
    Measurements(u64),
}

pub trait Sink {
    fn push(&mut self, event: Event);

    fn hint(&mut self, _hint: Hint) {}

    /// Whether it has more events than it can keep.
    fn is_full(&self) -> bool {
        false
    }
}

impl Sink for Vec<Event> {
    fn push(&mut self, event: Event) {
        if !self.is_full() {
            Vec::push(self, event);
        }
    }

    fn is_full(&self) -> bool {
        self.len() > MAX_EVENTS
    }
}

/// What a program returns.
#[derive(Clone, Debug)]
pub enum Output {
    /// `One` where the Boolean holds.
    Result(Term),
    Scalar(Term),
    Tuple(Vec<Output>),
    Array(Vec<Output>),
    /// A constant of any other type, as Q# shows it.
    Text(String),
    /// The first value where the Boolean holds, and else the second.
    Choice(Term, Box<[Output; 2]>),
    /// A value for which there is no formula.
    Unknown,
}

impl Output {
    pub(crate) fn terms(&self) -> Vec<&Term> {
        match self {
            Self::Result(term) | Self::Scalar(term) => vec![term],
            Self::Tuple(items) | Self::Array(items) => {
                crate::stack::descend(|| items.iter().flat_map(Self::terms).collect())
            }
            Self::Choice(term, values) => {
                [vec![term], values[0].terms(), values[1].terms()].concat()
            }
            Self::Text(_) | Self::Unknown => Vec::new(),
        }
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
