//! What a machine asks of its host.

use std::rc::Rc;

use num_complex::Complex64;
use obelus_gates::{Gate, Pauli, Qubit};
use obelus_ir::{FunctionId, Native, ReleaseRule};
use obelus_predicate::Evaluator;
use smallvec::SmallVec;

use crate::Value;
use crate::cell::Cell;

/// Why a machine has stopped. The qubits concerned are allocated and distinct, and are listed
/// by `Machine::qubits`. Qubits are numbered from 0 in the order of their allocation.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Event {
    /// Apply `Machine::operation` under `Machine::controls`.
    Apply,
    /// Measure `Machine::observable`, and give the result to `Machine::answer_word`.
    Measure {
        reset: bool,
    },
    Reset,
    Allocate {
        borrowed: bool,
    },
    Release(ReleaseRule),
    /// Allocate scratch qubits, which may never be acted on.
    Reserve,
    /// Until the matching [`Event::EndControl`], the qubit stands for whether it has this value.
    BeginControl(bool),
    EndControl(bool),
    /// Serve an intrinsic with `Machine::arguments`, and `Machine::answer` unless it is `Unit`.
    Request(Native),
    /// A hand-written specialization is about to run.
    Trusted(FunctionId),
    /// The instruction after this guard may meet a symbol.
    Guard(u32),
    /// The awaited join has been reached.
    Join,
    Enter(FunctionId),
    Leave,
    /// A `control` statement starts or has ended, if the mode asks for those.
    BeginStatement,
    EndStatement,
    /// Some time has passed, and nothing is needed.
    Tick,
    /// `Machine::result` is ready. Running the machine again gives a fault.
    Done,
}

/// What an event concerns.
#[derive(Clone, Default)]
pub(super) struct Subject {
    /// For a gate, its controls come first.
    pub qubits: SmallVec<[Qubit; 4]>,
    pub controls: usize,
    pub unitary: Unitary,
    pub paulis: SmallVec<[(Pauli, Qubit); 2]>,
    pub arguments: Vec<Value>,
    /// In place of `arguments`, where they may hold symbols.
    pub cells: Vec<Cell>,
}

/// An [`Operation`](obelus_gates::Operation) without its qubits.
#[derive(Clone, Default)]
pub(super) enum Unitary {
    Gate(Gate),
    #[default]
    Swap,
    Exp(f64),
    Matrix(Rc<Vec<Complex64>>),
    /// Its target comes before its inputs.
    FlipIf(Rc<Evaluator>),
}
