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
}

impl Step {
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
        Some(match step {
            Step::Allocate(qubits) => {
                subject.qubits.extend(qubits);
                Event::Reserve
            }
            Step::Release(qubits) => {
                subject.qubits.extend(qubits);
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
            Step::FlipIf(predicate, inputs, target) => {
                subject.qubits.push(target);
                subject.qubits.extend_from_slice(&inputs);
                (subject.controls, subject.unitary) = (0, Unitary::FlipIf(predicate));
                Event::Apply
            }
        })
    }
}
