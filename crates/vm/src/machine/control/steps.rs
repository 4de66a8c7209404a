//! What a `control` statement asks of the quantum world, one event at a time.

use obelus_gates::Gate;
use obelus_ir::{Native, ReleaseRule};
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
                // A logical count then need not watch which qubits are acted on.
                if self.code.mode.logical {
                    Event::Allocate { borrowed: false }
                } else {
                    Event::Reserve
                }
            }
            Step::Reserve(qubit) => {
                subject.qubits.push(qubit);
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
            Step::Conjoin(qubits) => {
                subject.qubits.extend(qubits);
                (subject.controls, subject.unitary) = (2, Unitary::Gate(Gate::X));
                Event::Apply
            }
            Step::MeasureConjunction(qubits) => {
                subject.qubits.extend(qubits);
                Event::Request(Native::MeasureConjunction)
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
            Step::Opening(ref controls) => {
                subject.qubits.extend_from_slice(controls);
                Event::BeginStatement
            }
            Step::Closing => Event::EndStatement,
            Step::Pause => Event::Done,
        };
        self.statements.get_or_insert_default().taken = Some((self.handles.event, step));
        Some(event)
    }
}
