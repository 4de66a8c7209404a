//! What a `control` statement asks of the quantum world, one event at a time.

use std::ops::Range;
use std::rc::Rc;

use obelus_ir::ReleaseRule;
use obelus_predicate::{Evaluator, Test};
use obelus_sim::{Gate, Qubit};

use crate::machine::gates::Unitary;
use crate::{Event, Machine};

#[derive(Clone)]
pub(in crate::machine) enum Step {
    Allocate(Range<Qubit>),
    Release(Range<Qubit>),
    /// From here on, the qubit is a control that is set where the test holds.
    Begin(Test),
    End(Test),
    /// `controls, target`
    Flip([Option<Qubit>; 2], Qubit),
    /// `predicate, inputs, target`
    FlipIf(Rc<Evaluator>, Rc<[Qubit]>, Qubit),
    /// Releases qubits that have no handle, whatever their state.
    Discard(Rc<[Qubit]>),
    Pause,
}

impl Step {
    pub fn is_gate(&self) -> bool {
        matches!(self, Self::Begin(_) | Self::End(_) | Self::Flip(..) | Self::FlipIf(..))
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
            Self::Release(qubits) => Self::Allocate(qubits),
            Self::Begin(test) => Self::End(test),
            Self::End(test) => Self::Begin(test),
            flip => flip,
        }
    }
}

impl Machine<'_> {
    #[inline(never)]
    pub(in crate::machine) fn next_step(&mut self) -> Option<Event> {
        let step = self.steps.pop_front()?;
        self.begin_event();
        let subject = &mut self.subject;
        let event = match step {
            Step::Allocate(ref qubits) => {
                subject.qubits.extend(qubits.clone());
                Event::Reserve
            }
            Step::Release(ref qubits) => {
                subject.qubits.extend(qubits.clone());
                self.handles.release(&subject.qubits);
                Event::Release(ReleaseRule::Zero)
            }
            Step::Begin(Test { qubit, value }) => {
                subject.qubits.push(qubit);
                Event::BeginControl(value)
            }
            Step::End(Test { qubit, value }) => {
                subject.qubits.push(qubit);
                Event::EndControl(value)
            }
            Step::Flip(controls, target) => {
                subject.qubits.extend(controls.into_iter().flatten().chain([target]));
                subject.controls = subject.qubits.len() - 1;
                subject.unitary = Unitary::Gate(Gate::X);
                Event::Apply
            }
            Step::FlipIf(ref predicate, ref inputs, target) => {
                subject.qubits.push(target);
                subject.qubits.extend_from_slice(inputs);
                (subject.controls, subject.unitary) = (0, Unitary::FlipIf(predicate.clone()));
                Event::Apply
            }
            Step::Discard(ref qubits) => {
                subject.qubits.extend_from_slice(qubits);
                Event::Release(ReleaseRule::Any)
            }
            Step::Pause => Event::Done,
        };
        self.statements.get_or_insert_default().taken = Some((self.handles.event_number(), step));
        Some(event)
    }
}
