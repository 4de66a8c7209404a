//! What a `control` statement asks of the quantum world, one event at a time.

use obelus_gates::Gate;
use obelus_ir::ReleaseRule;
use obelus_predicate::Test;

use super::statement::Step;
use crate::machine::event::Unitary;
use crate::{Event, Machine};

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
        self.statements.get_or_insert_default().taken = Some((self.handles.event, step));
        Some(event)
    }
}
