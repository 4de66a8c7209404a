//! Checks on loaded code what the dispatch loop does not check as it runs.
//!
//! It trusts neither the IR nor the loader. Code that passes may still be mistyped, which ends in
//! a wrong value or a panic, but never in an access outside the frame or the function.

use obelus_ir::FunctionId;

use super::{Call, CallTarget, Code, General, Inst, Routine, Slot, Source, Target};

struct Bounds<'a> {
    code: &'a Code<'a>,
    id: FunctionId,
    routine: &'a Routine,
}

impl Code<'_> {
    pub(super) fn is_in_bounds(&self, id: FunctionId) -> bool {
        let routine = &self.tables.functions[id.0 as usize];
        let bounds = Bounds { code: self, id, routine };
        let insts = &self.tables.insts[routine.entry as usize..routine.end as usize];
        let never_falls_through = matches!(
            insts.last(),
            Some(Inst::Unreachable | Inst::Jump(_) | Inst::Return(..) | Inst::ReturnWord(_))
        );
        never_falls_through
            && routine.owners.iter().all(|&slot| bounds.slots([slot]))
            && insts.iter().all(|&inst| bounds.inst(inst))
    }
}

impl Bounds<'_> {
    fn slots<const N: usize>(&self, slots: [Slot; N]) -> bool {
        slots.into_iter().all(|slot| slot < self.routine.frame_size)
    }

    fn target(&self, target: Target) -> bool {
        self.routine.insts().contains(&target)
    }

    fn source(&self, source: &Source) -> bool {
        match *source {
            Source::Word(slot) | Source::Copy(slot) | Source::Move(slot) => self.slots([slot]),
            Source::Constant(_) => true,
        }
    }

    fn general(&self, index: u32) -> bool {
        self.code.tables.generals.get(index as usize).is_some_and(
            |General { args, dests, .. }| {
                args.iter().all(|arg| self.source(arg)) && dests.iter().all(|it| self.slots([it.0]))
            },
        )
    }

    fn call(&self, call: &Call) -> bool {
        let is_callee = match &call.callee {
            CallTarget::Known(id, link) => {
                self.code.tables.functions.get(id.0 as usize).is_some_and(|it| it.link() == *link)
            }
            CallTarget::Value { callee, .. } => self.source(callee),
        };
        is_callee
            && call.caller_size == self.routine.frame_size
            && self.slots([call.dest])
            && call.args.iter().all(|arg| self.source(arg))
    }

    /// It has no catch-all arm, so that a new instruction cannot go unchecked.
    fn inst(&self, inst: Inst) -> bool {
        use Inst::*;
        let tables = &self.code.tables;
        match inst {
            Word(a, _) | Drop(a) | ReturnWord(a) => self.slots([a]),
            Constant(a, index) => self.slots([a]) && (index as usize) < tables.constants.len(),
            CopyWord(a, b)
            | Copy(a, b)
            | Move(a, b)
            | AddConst(a, b, _)
            | MultiplyBy(a, b, _)
            | DivideBy(a, b, _)
            | ModuloBy(a, b, _)
            | AndConst(a, b, _)
            | XorConst(a, b, _)
            | ShiftLeftBy(a, b, _)
            | ShiftRightBy(a, b, _)
            | IntAsDouble(a, b)
            | Length(a, b)
            | PushWord(a, b)
            | Push(a, b)
            | PushRecorded(a, b)
            | Field(a, b, _) => self.slots([a, b]),
            Add(a, b, c)
            | Subtract(a, b, c)
            | Multiply(a, b, c)
            | Divide(a, b, c)
            | Modulo(a, b, c)
            | And(a, b, c)
            | Or(a, b, c)
            | Xor(a, b, c)
            | ShiftLeft(_, a, b, c)
            | ShiftRight(_, a, b, c)
            | Compare(_, a, b, c)
            | AddDouble(a, b, c)
            | SubtractDouble(a, b, c)
            | MultiplyDouble(a, b, c)
            | DivideDouble(a, b, c)
            | CompareDouble(_, a, b, c)
            | GetWord(_, a, b, c)
            | Get(_, a, b, c)
            | GetRecorded(_, a, b, c)
            | SetWord(a, b, c)
            | Set(a, b, c)
            | SetRecorded(a, b, c)
            | Pair(a, b, c) => self.slots([a, b, c]),
            Jump(to) | Repeat(to) => self.target(to),
            JumpIfEqual(a, b, to)
            | JumpIfUnequal(a, b, to)
            | JumpIfLess(a, b, to)
            | JumpIfAtLeast(a, b, to)
            | NextInArray(_, a, b, to) => self.slots([a, b]) && self.target(to),
            JumpIfEqualConst(a, _, to)
            | JumpIfUnequalConst(a, _, to)
            | JumpIfLessConst(a, _, to)
            | JumpIfAtLeastConst(a, _, to) => self.slots([a]) && self.target(to),
            StartRange(state, _) => self.slots([state.saturating_add(2)]),
            NextInRange(item, state, to) => {
                self.slots([item, state.saturating_add(2)]) && self.target(to)
            }
            Call(index) => tables.calls.get(index as usize).is_some_and(|call| self.call(call)),
            // A return empties the owners of the function that it names.
            Return(a, id) => self.slots([a]) && id == self.id,
            Trusted(id) | Enter(id) => id == self.id,
            General(index) | Gate(index) => self.general(index),
            Guard(index) => {
                let guard = self.code.guards.get(index as usize);
                guard.is_some_and(|guard| self.general(guard.general) && self.target(guard.join))
            }
            Join | Leave | Unreachable | Ended => true,
        }
    }
}
