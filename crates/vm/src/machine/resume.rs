//! Lets one run go on with the qubits that another has left, even if that one failed.

use std::collections::VecDeque;

use obelus_gates::Qubit;
use obelus_ir::FunctionId;

use super::control::statement::Step;
use super::counters::Counters;
use super::handles::Handles;
use super::{Event, Machine};
use crate::code::Code;
use crate::watchdog::Watchdog;

/// What outlives a run.
#[derive(Default)]
pub struct Remains {
    handles: Handles,
    counters: Counters,
    /// What is left to undo of a run that failed.
    steps: VecDeque<Step>,
}

impl Remains {
    pub fn qubit_count(&self) -> usize {
        self.handles.live_count()
    }

    /// Forgets every qubit, without an event. Their handles stay out of use.
    pub fn drop_qubits(&mut self) {
        self.handles.narrow(0);
        self.steps.clear();
    }
}

/// The start of a run, to which a failure goes back.
pub struct Savepoint {
    serial: u64,
    counters: Counters,
}

impl<'c> Machine<'c> {
    /// A machine at the start of `entry`, which still needs its arguments.
    pub fn resume(
        code: &'c Code<'c>,
        entry: FunctionId,
        Remains { handles, counters, steps }: Remains,
        watchdog: &'c Watchdog,
    ) -> Self {
        Self { handles, counters, steps, ..Self::at_start_of(code, entry, Vec::new(), watchdog) }
    }

    /// Call once it is done or [abandoned](Self::abandon).
    pub fn into_remains(self) -> Remains {
        Remains { handles: self.handles, counters: self.counters, steps: self.steps }
    }

    pub fn savepoint(&self) -> Savepoint {
        Savepoint { serial: self.handles.serial(), counters: self.counters.clone() }
    }

    /// Makes it stop with [`Event::Done`] before its first instruction.
    pub fn pause(&mut self) {
        self.steps.push_back(Step::Pause);
    }

    /// Gives up the run, and frees its handles. The next run begins with the events that undo its
    /// `control` statements, and then releases those of the host's qubits that have no handle.
    ///
    /// `unanswered` is the latest event, if that is a gate which was not applied.
    pub fn abandon(
        &mut self,
        start: Savepoint,
        unanswered: Option<Event>,
        host_qubits: impl Iterator<Item = Qubit>,
    ) {
        self.unwind_controls(unanswered);
        self.handles.unlock_from(0);
        self.handles.release_since(start.serial);
        self.counters = start.counters;
        let orphans = host_qubits.filter(|&qubit| !self.handles.is_allocated(qubit));
        self.steps.push_back(Step::Discard(orphans.collect()));
    }
}
