//! Allocating, resetting and releasing qubits.

use obelus_ir::ReleaseRule;
use obelus_sim::{Gate, Operation, Qubit};
use obelus_vm::{Event, Fault, codes};
use smallvec::SmallVec;

use super::simulated::{Simulation, Status};
use super::task::Task;

impl Simulation<'_> {
    pub(super) fn allocate(&mut self) -> Result<(), Fault> {
        for &qubit in self.machine.qubits() {
            self.state.allocate(qubit)?;
            self.statuses.truncate(qubit);
            self.statuses.push(Status { bit: Some(false), ..Status::default() });
        }
        Ok(())
    }

    pub(super) fn reset(&mut self) -> Result<(), Fault> {
        for index in 0..self.machine.qubits().len() {
            self.reset_qubit(self.machine.qubits()[index])?;
        }
        Ok(())
    }

    #[inline(always)]
    pub(super) fn reset_qubit(&mut self, qubit: Qubit) -> Result<(), Fault> {
        self.statuses[qubit].is_lost = false;
        match self.statuses[qubit].bit {
            Some(bit) => self.clear(qubit, bit)?,
            None => self.put_off_reset(qubit),
        }
        Ok(())
    }

    pub(super) fn put_off_reset(&mut self, qubit: Qubit) {
        if !std::mem::replace(&mut self.statuses[qubit].is_unreset, true) {
            self.unreset.push(qubit);
        }
    }

    /// Ends the reset of a qubit that has the value `bit`.
    pub(super) fn clear(&mut self, qubit: Qubit, bit: bool) -> Result<(), Fault> {
        let status = &mut self.statuses[qubit];
        (status.bit, status.is_unreset) = (Some(false), false);
        if bit {
            self.state.apply(Operation::Gate(Gate::X, qubit), &[])?;
        }
        if status.is_released {
            self.state.release(qubit)?;
        }
        Ok(())
    }

    /// It waits for the resets so far, since doing them now would change which of them draw.
    pub(super) fn restore_phase(&mut self, angle: f64) {
        match self.unreset.len() {
            0 => self.tasks.push(Task::RestorePhase(angle)),
            earlier => self.phase_to_restore = Some((earlier, angle)),
        }
    }

    /// Does the resets that were put off, and then takes up `event` again.
    pub(super) fn catch_up_before(&mut self, event: Event) {
        self.catch_up_on_resets();
        self.held = Some(event);
    }

    pub(super) fn catch_up_on_resets(&mut self) {
        // With nothing else in superposition, no qubit can remember the outcomes.
        let is_settled = |it: &Status| it.is_unreset || it.bit.is_some();
        let is_unseen = self.statuses.iter().all(is_settled);
        let resets = self.unreset.drain(..).rev().map(|qubit| Task::Reset { qubit, is_unseen });
        self.tasks.extend(resets);
        if let Some((earlier, angle)) = self.phase_to_restore.take() {
            self.tasks.insert(self.tasks.len() - earlier, Task::RestorePhase(angle));
        }
    }

    pub(super) fn release(&mut self, rule: ReleaseRule) -> Result<(), Fault> {
        self.take_back()?;
        let qubits = SmallVec::<[Qubit; 8]>::from_slice(self.machine.qubits());
        for &qubit in &qubits {
            let status = &mut self.statuses[qubit];
            let is_excused = match rule {
                ReleaseRule::Zero => false,
                ReleaseRule::ZeroOrMeasured => status.is_measured,
                ReleaseRule::Any => true,
            };
            // Noise leaves errors behind that no program could clean up.
            if is_excused || self.noise.is_some() || status.is_unreset {
                continue;
            }
            if status.bit.is_none() {
                status.bit = self.state.basis_value(qubit)?;
            }
            match status.bit {
                Some(false) => {}
                None if !self.unreset.is_empty() => {
                    self.catch_up_before(Event::Release(rule));
                    return Ok(());
                }
                bit => return Err(dirty_release(qubit, bit, rule)),
            }
        }
        qubits.into_iter().rev().try_for_each(|qubit| self.discard(qubit))
    }

    /// Releases a qubit in any state.
    #[inline(always)]
    pub(super) fn discard(&mut self, qubit: Qubit) -> Result<(), Fault> {
        match self.statuses[qubit].bit {
            Some(_) => self.state.release(qubit)?,
            None => self.put_off_reset(qubit),
        }
        self.statuses[qubit].is_released = true;
        Ok(())
    }
}

fn dirty_release(qubit: Qubit, bit: Option<bool>, rule: ReleaseRule) -> Fault {
    let state = if bit.is_some() { "in the state |1⟩" } else { "in superposition" };
    let help = match rule {
        ReleaseRule::ZeroOrMeasured => "undo what was done to it, or measure or `Reset` it",
        _ => "undo what was done to it, or `Reset` it; `MResetZ` measures and resets",
    };
    let message = format!("Qubit{qubit} is released {state}, but must be in the state |0⟩");
    Fault::new(codes::DIRTY_RELEASE, message).help(help)
}
