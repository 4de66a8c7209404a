//! What a recording keeps for a machine that computes: its variables and its open loops.

use obelus_export::{Assignment, Scalar, Term};
use obelus_gates::Qubit;
use obelus_vm::cell::Cell;
use obelus_vm::code::LoopOutline;

use super::knowledge::Intervals;
use super::shapes::{Fitting, Shape};

#[derive(Default)]
pub(crate) struct Computing<'c> {
    /// Outermost first.
    pub(super) loops: Vec<OpenLoop<'c>>,
    /// The loops that could not be unrolled. Trying again would take time exponential in their depth.
    pub(super) endless: Vec<&'c LoopOutline>,
    pub(super) intervals: Intervals,
    variables: usize,
}

impl Computing<'_> {
    pub fn new_variable(&mut self, example: Scalar) -> Term {
        self.variables += 1;
        Term::variable(self.variables - 1, example)
    }
}

pub(super) struct OpenLoop<'c> {
    pub outline: &'c LoopOutline,
    /// The number of callers.
    pub depth: usize,
    pub manner: Manner,
}

pub(super) enum Manner {
    /// With the number of branches that may yet decide whether it goes on.
    Unrolled(usize),
    InCircuit(Box<Iteration>),
}

#[derive(Default)]
pub(super) struct Iteration {
    /// Of the variables that it carries.
    pub shapes: Vec<Shape>,
    pub fitting: Fitting,
    /// What takes a `for` loop to its next item.
    pub step: Option<Assignment>,
    pub qubits: Vec<Qubit>,
}

/// The ways out of a loop from some point of an iteration. Their terms are read after the loop.
#[derive(Default)]
pub(crate) struct Exits {
    /// The loop's results, where it ends.
    pub(super) ended: Option<Vec<Cell>>,
    /// The function's value and the qubits that are left, where it returns.
    pub(super) returned: Option<(Cell, usize)>,
    /// Which of the two it does, if it does either.
    pub(super) returns: Option<Term>,
}
