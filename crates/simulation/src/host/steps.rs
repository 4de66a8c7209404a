//! Under a noise model, each operation runs as the gates and the channels of its export.

use obelus_export::{Event as Step, Qubits};
use obelus_ir::Native;
use obelus_recording::{relay, relay_measurement};
use obelus_sim::{Operation, Pauli, Qubit};
use obelus_vm::{Event, Fault};

use super::lowered::Lowered;
use super::simulated::{Simulation, Status};
use super::task::Task;

impl Simulation<'_> {
    /// Turns an event into steps, and tells whether it is of a kind that has any.
    #[inline(never)]
    pub(super) fn lower(&mut self, event: Event) -> bool {
        let Some(Lowered { recorder, .. }) = self.lowered.as_deref_mut() else { return false };
        let machine = &self.machine;
        match event {
            Event::Measure { .. } if machine.observable().is_empty() => {
                self.machine.answer_word(0);
                return true;
            }
            Event::Measure { reset } => _ = relay_measurement(reset, machine, recorder),
            _ if relay(event, machine, recorder) => {}
            _ => return false,
        }
        // The program may set noise of its own as well. Tasks are done last first.
        let is_after = matches!(event, Event::Apply | Event::Request(Native::ApplyIdleNoise));
        if is_after && self.noise.is_some_and(|it| it.errors != [0.0; 3] || it.loss > 0.0) {
            machine.touched_qubits(event).for_each(|qubit| recorder.expose(qubit));
            self.expose_to_noise(event);
        }
        self.tasks.push(Task::Step);
        if let Event::Measure { .. } = event {
            self.expose_to_noise(event);
        }
        true
    }

    /// Takes the next step, and leaves as tasks what that needs of chance.
    pub(super) fn take_step(&mut self) -> Result<(), Fault> {
        let Some(lowered) = self.lowered.as_deref_mut() else { return Ok(()) };
        let steps = &mut lowered.recorder.sink().sink;
        let Some(step) = steps.pop_front() else { return Ok(()) };
        self.tasks.push(Task::Step);
        if !self.unreset.is_empty() && !matches!(step, Step::Reset(_) | Step::Release(_)) {
            steps.push_front(step);
            self.catch_up_on_resets();
            return Ok(());
        }
        let on = |controls: &obelus_export::Controls| {
            Qubits::from_iter(controls.iter().map(|it| it.qubit))
        };
        match step {
            Step::Gate(controls, gate, target) => {
                self.apply_step(Operation::Gate(gate, target), &on(&controls), &[target])?;
            }
            Step::Swap(controls, [a, b]) => {
                self.apply_step(Operation::Swap(a, b), &on(&controls), &[a, b])?;
            }
            Step::PairRotation(axis, angle, pair) => {
                self.apply_step(Operation::Exp(&pair.map(|it| (axis, it)), angle), &[], &pair)?;
            }
            Step::Measure(qubit, _) => {
                lowered.observable = [(Pauli::Z, qubit)];
                self.begin_measurement(false);
            }
            Step::Noise(channel, qubits) => {
                lowered.striking = Some((channel.clone(), qubits.clone()));
                self.strike(&channel, &qubits)?;
            }
            Step::Reset(qubit) => self.reset_qubit(qubit)?,
            Step::Allocate(qubit) => self.allocate_wire(qubit)?,
            Step::Release(qubit) => self.discard(qubit)?,
            _ => {}
        }
        Ok(())
    }

    /// Unlike the program's qubits, wires are not taken in the order of their numbers.
    pub(super) fn allocate_wire(&mut self, qubit: Qubit) -> Result<(), Fault> {
        self.state.allocate(qubit)?;
        let zero = Status { bit: Some(false), ..Status::default() };
        let count = self.statuses.len().max(qubit + 1);
        self.statuses.resize(count, Status { is_released: true, ..zero });
        self.statuses[qubit] = zero;
        Ok(())
    }

    fn apply_step(
        &mut self,
        operation: Operation<'_>,
        controls: &[Qubit],
        targets: &[Qubit],
    ) -> Result<(), Fault> {
        let touched = Qubits::from_iter(controls.iter().chain(targets).copied());
        touched.iter().for_each(|&qubit| self.statuses[qubit].note_gate());
        match &mut self.state.mixed {
            Some(mixed) => mixed.apply(operation, controls, &touched)?,
            None if touched.iter().any(|&qubit| self.statuses[qubit].is_lost) => {}
            None => self.state.pure.apply(operation, controls)?,
        }
        Ok(())
    }
}
