//! Does what a session owes after a failure, in as little memory as it must.

use std::mem;
use std::panic::{self, AssertUnwindSafe};

use obelus_ir::Native;
use obelus_sim::Pauli;
use obelus_vm::machine::resume::CleanUp;
use obelus_vm::{Event, Fault, Machine, codes};

use super::advance::can_tell_resets;
use super::task::Task;
use super::{Context, Simulation};

const HELP: &str =
    "this is the clean-up after an earlier failure; releasing the qubits (`:release`) ends it";

impl<'c> Simulation<'c> {
    /// Runs to the end. What is `owed` waits for the first event that concerns the qubits, so that
    /// classical code runs even if that cannot be done.
    pub fn finish_after(
        &mut self,
        owed: &mut Option<CleanUp>,
        context: &mut Context,
    ) -> Result<(), Fault> {
        if owed.is_some() {
            let event = self.run_classical_code(context)?;
            if event == Event::Done {
                return Ok(());
            }
            let outcome = self.clean_up(owed, can_tell_resets(event), context);
            self.held = Some(event);
            outcome?;
        }
        self.finish_sparingly(context)
    }

    /// Does what is `owed`, and with `resets` all the resets that were put off too.
    pub(super) fn clean_up(
        &mut self,
        owed: &mut Option<CleanUp>,
        resets: bool,
        context: &mut Context,
    ) -> Result<(), Fault> {
        let Some(work) = owed else { return Ok(()) };
        let outcome = match self.try_clean_up(work, resets, context) {
            // The failed run's own qubits may be what takes the room.
            Err(fault) if fault.code() == codes::MEMORY_LIMIT => {
                work.release_idle_qubits_first();
                self.try_clean_up(work, resets, context)
            }
            outcome => outcome,
        };
        outcome.map_err(|fault| fault.help(HELP))?;
        *owed = None;
        Ok(())
    }

    /// The machine stays at its event, while another one takes the steps.
    fn try_clean_up(
        &mut self,
        work: &mut CleanUp,
        resets: bool,
        context: &mut Context,
    ) -> Result<(), Fault> {
        let cleaner: Machine<'c> = self.machine.cleaner(work);
        let waiting = mem::replace(&mut self.machine, cleaner);
        // A caller's monitor may panic, and the handles are with the machine that waits.
        let outcome = panic::catch_unwind(AssertUnwindSafe(|| {
            self.finish_sparingly(context)?;
            if resets { self.catch_up(context) } else { Ok(()) }
        }));
        mem::replace(&mut self.machine, waiting).give_back(work, self.held.take());
        outcome.unwrap_or_else(|payload| panic::resume_unwind(payload))
    }

    /// Does the resets that were put off, and runs no instruction.
    pub(super) fn catch_up(&mut self, context: &mut Context) -> Result<(), Fault> {
        self.catch_up_before(Event::Done);
        self.finish_sparingly(context)
    }

    /// Gives the first event that is left unanswered.
    fn run_classical_code(&mut self, context: &mut Context) -> Result<Event, Fault> {
        loop {
            let event = self.machine.run()?;
            match event {
                Event::Tick => {}
                Event::Request(Native::Message) => self.serve(Native::Message, context)?,
                _ => return Ok(event),
            }
            if context.count_event(event) {
                self.machine.fuel.watchdog.check()?;
            }
        }
    }

    /// Like [`finish`](Self::finish), but a reset that lacks memory becomes a measurement that
    /// needs none. It would otherwise stay owed, and fail every later run.
    fn finish_sparingly(&mut self, context: &mut Context) -> Result<(), Fault> {
        loop {
            let Err(fault) = self.finish(context) else { return Ok(()) };
            let (codes::MEMORY_LIMIT, Some(&Task::Reset { qubit, .. })) =
                (fault.code(), self.tasks.last())
            else {
                return Err(fault);
            };
            self.state.pure.ready_for_reset(qubit);
            let odds = self.state.probability(&[(Pauli::Z, qubit)])?;
            self.choose_at_random(odds, context)?;
        }
    }
}
