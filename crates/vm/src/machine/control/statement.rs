//! The `control` statements that are under way, and the steps that they take.

use std::ops::Range;
use std::rc::Rc;

use obelus_gates::Qubit;
use obelus_predicate::{Evaluator, Test};

use super::condition::{Arm, Condition};

#[derive(Clone, Default)]
pub(crate) struct Statements {
    /// The condition that is being evaluated, and the earlier ones of its statement.
    pub(super) condition: Condition,
    pub(super) arms: Vec<Arm>,
    /// Those whose blocks are running, outermost first.
    pub(super) open: Vec<Statement>,
    /// The latest step that became an event, with the number of that event.
    pub(super) taken: Option<(u64, Step)>,
}

#[derive(Clone)]
pub(super) struct Statement {
    /// Those still to come, last first.
    pub(super) arms: Vec<Arm>,
    /// They all hold where no earlier arm did.
    pub(super) otherwise: Vec<Qubit>,
    /// Whether an earlier arm holds everywhere.
    pub(super) is_exhausted: bool,
    /// The one test that stands for the latest arm, if another arm follows it.
    pub(super) latest: Option<Test>,
    /// What has been done for the conditions, and is undone at the end.
    pub(super) done: Vec<Step>,
    pub(super) first_lock: usize,
}

impl Statements {
    pub fn open_count(&self) -> usize {
        self.open.len()
    }

    pub fn is_idle(&self) -> bool {
        self.open.is_empty() && self.arms.is_empty() && self.condition.is_empty()
    }
}

#[derive(Clone)]
pub(crate) enum Step {
    Allocate(Range<Qubit>),
    /// Allocates a control that is never set.
    Reserve(Qubit),
    Release(Range<Qubit>),
    /// From here on, the qubit is a control that is set where the test holds.
    Begin(Test),
    End(Test),
    /// `controls, target`
    Flip([Option<Qubit>; 2], Qubit),
    /// A Toffoli gate on a qubit that is zero, which a measurement will undo.
    Conjoin([Qubit; 3]),
    MeasureConjunction([Qubit; 3]),
    /// `predicate, inputs, target`
    FlipIf(Rc<Evaluator>, Rc<[Qubit]>, Qubit),
    /// Releases qubits that have no handle, whatever their state.
    Discard(Rc<[Qubit]>),
    /// These two only tell the host where a statement starts, under which controls, and ends.
    Opening(Rc<[Qubit]>),
    Closing,
    Pause,
}

impl Step {
    pub fn is_gate(&self) -> bool {
        matches!(self, Self::Begin(_) | Self::End(_) | Self::Flip(..) | Self::FlipIf(..))
    }

    /// The qubits of a gate.
    pub fn qubits(&self) -> Vec<Qubit> {
        match self {
            Self::Begin(test) | Self::End(test) => vec![test.qubit],
            Self::Flip(controls, target) => {
                controls.iter().flatten().chain([target]).copied().collect()
            }
            Self::FlipIf(_, inputs, target) => inputs.iter().chain([target]).copied().collect(),
            _ => Vec::new(),
        }
    }

    pub fn is_undone_by(&self, next: &Self) -> bool {
        match (self, next) {
            (Self::Begin(a), Self::End(b)) | (Self::End(a), Self::Begin(b)) => a == b,
            (Self::Flip(a, first), Self::Flip(b, second)) => (a, first) == (b, second),
            (Self::FlipIf(a, ..), Self::FlipIf(b, ..)) => Rc::ptr_eq(a, b),
            _ => false,
        }
    }

    pub fn inverse(self) -> Self {
        match self {
            Self::Allocate(qubits) => Self::Release(qubits),
            Self::Reserve(qubit) => Self::Release(qubit..qubit + 1),
            Self::Release(qubits) => Self::Allocate(qubits),
            Self::Begin(test) => Self::End(test),
            Self::End(test) => Self::Begin(test),
            Self::Conjoin(qubits) => Self::MeasureConjunction(qubits),
            flip => flip,
        }
    }
}
