//! Takes a recording back to the start of a loop.

use obelus_export::{Recorder, Saved, Sink};
use obelus_vm::Machine;

use crate::case::Case;
use crate::recording::Recording;

/// A recording at the guard of a loop.
pub(super) struct Snapshot<'c> {
    pub machine: Machine<'c>,
    pub recorder: Saved,
    case: Case,
    open_calls: usize,
    pub loops: usize,
}

impl<'c, S: Sink> Recording<'c, Recorder<S>> {
    pub(super) fn snapshot(&mut self) -> Snapshot<'c> {
        Snapshot {
            machine: self.machine.clone(),
            recorder: self.recorder.save(),
            case: self.case.clone(),
            open_calls: self.open_calls,
            loops: self.computing.loops.len(),
        }
    }

    pub(super) fn restore(&mut self, snapshot: &Snapshot<'c>) {
        self.machine = snapshot.machine.clone();
        self.recorder.restore(&snapshot.recorder);
        self.case = snapshot.case.clone();
        self.open_calls = snapshot.open_calls;
        self.computing.loops.truncate(snapshot.loops);
    }
}
