//! Both arms of a branch on measurements, one after the other.

use obelus_diagnostics::Span;

use super::{Branch, Recorder};
use crate::{Event, Sink, Term};

impl<S: Sink> Recorder<S> {
    pub fn begin_if(&mut self, condition: Term, span: Span) {
        self.unwind_to(0);
        self.branches.push(Branch { condition, span, first_change: self.wires.changes.len() });
    }

    pub fn begin_else(&mut self) {
        self.unwind_to(0);
        if self.announced == self.branches.len() {
            self.sink.push(Event::Else);
        }
        let branch = self.branches.last_mut().expect("an `if` is open");
        branch.condition = !&branch.condition;
        self.wires.undo_changes(branch.first_change);
    }

    /// Both arms must leave the same qubits allocated.
    pub fn end_if(&mut self) {
        self.unwind_to(0);
        if self.announced == self.branches.len() {
            self.sink.push(Event::EndIf);
            self.announced -= 1;
        }
        self.branches.pop();
        if self.branches.is_empty() {
            self.wires.changes.clear();
        }
    }

    #[cold]
    pub(super) fn announce_branches(&mut self) {
        for branch in &self.branches[self.announced..] {
            self.sink.push(Event::If(branch.condition.clone(), branch.span));
        }
        self.announced = self.branches.len();
    }
}
