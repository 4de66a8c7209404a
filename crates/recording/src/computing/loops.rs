//! Decides whether a loop is unrolled or left to the circuit.
//!
//! A loop that can be left early is first run as usual. If measurements come to decide whether it
//! goes on, the recording goes back to its start.

use obelus_export::{Recorder, Sink};
use obelus_ir::Op;
use obelus_vm::FailureKind;
use obelus_vm::code::{Guard, LoopOutline};

use super::state::{Manner, OpenLoop};
use crate::branches::Cases;
use crate::recording::{Recording, Stop};

/// The branches with which a `for` loop is still unrolled. Each nests the rest of the loop.
const FOR_BRANCHES: usize = 64;

impl<'c, S: Sink> Recording<'c, Recorder<S>> {
    /// For a loop whose own arguments are known.
    pub(super) fn enter_loop(
        &mut self,
        guard: &'c Guard<'c>,
        outline: &'c LoopOutline,
    ) -> Result<(), Stop> {
        let start = self.snapshot();
        let branches = if self.code.guarded(guard).op == Op::Loop { 0 } else { FOR_BRANCHES };
        match self.unroll(outline, branches) {
            Err(Stop::Varies(index)) if index == start.loops => self.restore(&start),
            outcome => return outcome,
        }
        self.leave_to_circuit(guard, outline, |this| this.unroll(outline, usize::MAX))
    }

    /// `unroll` is tried for a loop that the circuit cannot run, or not with all its variables.
    pub(super) fn leave_to_circuit(
        &mut self,
        guard: &'c Guard<'c>,
        outline: &'c LoopOutline,
        unroll: impl FnOnce(&mut Self) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        let mut start = self.snapshot();
        let is_endless = self.computing.endless.iter().any(|&it| std::ptr::eq(it, outline));
        let refusal = match self.repeat(guard, outline, &mut start, is_endless) {
            Ok(Some(exits)) => return self.go_on_after(guard, outline, &start, exits),
            Ok(None) => None,
            Err(stop) if is_inexpressible(&stop) && !is_endless => Some(stop),
            Err(stop) => return Err(stop),
        };
        self.restore(&start);
        let stop = match unroll(self) {
            Err(stop) if is_inexpressible(&stop) => stop,
            outcome => return outcome,
        };
        self.computing.endless.push(outline);
        if let Some(refusal) = refusal {
            return Err(refusal);
        }
        let exits = self.repeat(guard, outline, &mut start, true)?.ok_or(stop)?;
        self.go_on_after(guard, outline, &start, exits)
    }

    fn unroll(&mut self, outline: &'c LoopOutline, branches: usize) -> Result<(), Stop> {
        let (index, depth) = (self.computing.loops.len(), self.machine.position().1);
        self.computing.loops.push(OpenLoop { outline, depth, manner: Manner::Unrolled(branches) });
        let outer_join = self.machine.await_join(outline.end);
        let outcome = obelus_ir::descend(|| self.advance());
        self.machine.restore_join(outer_join);
        self.computing.loops.truncate(index);
        // An outer branch may wait for the same join.
        outcome.map(|()| self.machine.step_back())
    }

    /// Records both cases, up to the guard's join or else to the end of the iteration.
    pub(super) fn split(&mut self, guard: &Guard, cases: &Cases) -> Result<(), Stop> {
        let (pc, depth) = self.machine.position();
        let loops = self.computing.loops.iter_mut().enumerate().rev();
        for (index, open) in loops.take_while(|(_, open)| open.depth == depth) {
            let LoopOutline { body, back, end, .. } = *open.outline;
            let may_leave = guard.join > back && (body..end).contains(&pc);
            match &mut open.manner {
                Manner::Unrolled(0) if may_leave => return Err(Stop::Varies(index)),
                Manner::Unrolled(branches) => *branches -= usize::from(may_leave),
                Manner::InCircuit(_) if may_leave => {
                    return Err(Stop::Ended(self.fork(guard, index, cases)?.into()));
                }
                Manner::InCircuit(_) => break,
            }
        }
        self.branch(guard, cases)
    }
}

fn is_inexpressible(stop: &Stop) -> bool {
    matches!(stop, Stop::Refused(failure) if failure.kind == FailureKind::Inexpressible)
}
