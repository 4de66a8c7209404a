//! Keeps the qubits of a session fit for use between its runs.

use std::mem;

use obelus_sim::{Amplitude, Simulator};
use obelus_vm::machine::resume::{CleanUp, Remains, Savepoint};
use obelus_vm::{Fault, codes};

use super::task::Task;
use super::{Context, Draws, Simulated, Simulation};

impl Simulation<'_> {
    /// Gives up a run that has failed. It touches no amplitude, so it is quick and cannot fail:
    /// the gates and resets that it calls for become `owed`.
    pub fn abandon(&mut self, start: Savepoint, owed: &mut Option<CleanUp>) {
        for task in mem::take(&mut self.tasks).into_iter().rev() {
            match task {
                // One that was cut short can start again, since it has touched only its qubit.
                Task::Reset { qubit, .. } => {
                    self.statuses[qubit].is_unreset = false;
                    self.put_off_reset(qubit);
                }
                Task::RestorePhase(angle) => self.restore_phase(angle),
                _ => {}
            }
        }
        self.lent.clear();
        // The event that failed may have noted a value which its qubit never took.
        self.statuses.iter_mut().filter(|it| !it.is_released).for_each(|it| it.bit = None);
        let allocated = (0..self.statuses.len()).filter(|&qubit| !self.statuses[qubit].is_released);
        self.machine.abandon(start, self.held.take(), allocated, owed.get_or_insert_default());
    }

    /// What `DumpMachine` would show before the machine's first instruction.
    pub fn all_amplitudes(
        &mut self,
        most: usize,
        owed: &mut Option<CleanUp>,
    ) -> Result<Vec<Amplitude>, Fault> {
        let context = &mut Context::new(Draws::Direct, false);
        self.clean_up(owed, true, context)?;
        self.catch_up(context)?;
        if self.state.pure.term_count()? > most as f64 {
            let message = format!("the state has more than {most} amplitudes, too many to list");
            return Err(Fault::new(codes::SIZE_LIMIT, message)
                .help("`DumpRegister` shows qubits that are not entangled with the others"));
        }
        let all = self.state.pure.amplitudes(&self.machine.live_qubits())?;
        Ok(all.expect("no other qubit is left to be entangled with"))
    }
}

impl Simulated<Remains> {
    /// Forgets every qubit, and goes on with a `simulator` that has none.
    pub fn drop_qubits(&mut self, simulator: Simulator) {
        self.machine.drop_qubits();
        let machine = mem::take(&mut self.machine);
        *self = Self { noise: self.noise, ..Self::new(machine, simulator.into(), self.key) };
    }
}
