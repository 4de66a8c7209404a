//! Checks on loaded code what the dispatch loop does not check as it runs.
//!
//! It trusts neither the IR nor the loader. Code that passes may still be mistyped, which ends in
//! a wrong value or a panic, but never in an access outside the frame or the function.

use obelus_ir::FunctionId;

use super::{
    COPIED_WORDS, Code, General, Inst, Link, Offset, Routine, SLOT_BYTES, Slot, Source, Target,
};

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
            && routine.frame_size as usize >= COPIED_WORDS
            && routine.owners.iter().all(|&offset| bounds.offset(offset))
            && insts.iter().rev().enumerate().all(|(later, &inst)| bounds.inst(inst, later))
    }
}

impl Bounds<'_> {
    fn slot(&self, slot: Slot) -> bool {
        slot < self.routine.frame_size
    }

    fn offset(&self, offset: Offset) -> bool {
        offset.is_multiple_of(SLOT_BYTES) && self.slot(offset / SLOT_BYTES)
    }

    fn target(&self, target: Target) -> bool {
        self.routine.insts().contains(&target)
    }

    fn source(&self, source: &Source) -> bool {
        match *source {
            Source::Word(slot) | Source::Copy(slot) | Source::Move(slot) => self.slot(slot),
            Source::Constant(_) => true,
        }
    }

    fn general(&self, index: u32) -> bool {
        self.code.tables.generals.get(index as usize).is_some_and(
            |General { args, dests, .. }| {
                args.iter().all(|arg| self.source(arg)) && dests.iter().all(|it| self.slot(it.0))
            },
        )
    }

    /// `link` is that which the instruction gives for a known callee.
    fn call(&self, index: u32, link: Option<Link>) -> bool {
        let Some(call) = self.code.tables.calls.get(index as usize) else { return false };
        let callee = call.callee.and_then(|id| self.code.tables.functions.get(id.0 as usize));
        callee.map(Routine::link) == link
            && call.caller_size == self.routine.frame_size
            && self.offset(call.dest)
            && call.words.iter().all(|&word| self.offset(word))
            && call.args.iter().all(|arg| self.source(arg))
    }

    /// `later` instructions of the function follow it. There is no catch-all arm, so that a new
    /// instruction cannot go unchecked.
    fn inst(&self, mut inst: Inst, later: usize) -> bool {
        use Inst::*;
        let mut are_operands_sound = inst.target_mut().is_none_or(|&mut to| self.target(to));
        inst.for_each_slot(|&mut offset| are_operands_sound &= self.offset(offset));
        are_operands_sound
            && match inst {
                Constant(_, index) => (index as usize) < self.code.tables.constants.len(),
                StartRange(state, _) | NextInRange(_, state, _) => {
                    self.offset(state.saturating_add(2 * SLOT_BYTES))
                }
                Call(index, entry, size) | CallOnWords(index, entry, size) => {
                    self.call(index, Some((entry, size)))
                }
                CallValue(_, index, _) => self.call(index, None),
                // A return empties the owners of the function that it names.
                Return(_, id) | Trusted(id) | Enter(id) => id == self.id,
                General(index) | Gate(index) => self.general(index),
                Guard(index) => {
                    let guard = self.code.guards.get(index as usize);
                    guard.is_some_and(|it| self.general(it.general) && self.target(it.join))
                }
                // These skip one or two.
                Not(_) | ControlledNot(..) | Toffoli(..) => later > 1,
                WordThenJump(..) | MultiplyThenAdd(..) | MultiplyThenAddDouble(..) => later > 1,
                GetInRow(..) | TestBit(..) => later > 2,
                // These have only slots, targets and constants.
                Word(..) | CopyWord(..) | Copy(..) | Move(..) | Drop(_) => true,
                Add(..) | Subtract(..) | Multiply(..) | Divide(..) | Modulo(..) => true,
                And(..) | Or(..) | Xor(..) | ShiftLeft(..) | ShiftRight(..) | Compare(..) => true,
                AddConst(..) | MultiplyBy(..) | DivideBy(..) | ModuloBy(..) => true,
                AndConst(..) | XorConst(..) | ShiftLeftBy(..) | ShiftRightBy(..) => true,
                AddDouble(..) | SubtractDouble(..) | MultiplyDouble(..) | DivideDouble(..) => true,
                CompareDouble(..) | IntAsDouble(..) | Length(..) | GetWord(..) | Get(..) => true,
                SetWord(..) | SetConst(..) | Set(..) | PushWord(..) | Push(..) | Pair(..) => true,
                GetRecorded(..) | SetRecorded(..) | PushRecorded(..) => true,
                Field(..) | FieldWord(..) | Jump(_) | Repeat(_) | NextInArray(..) => true,
                JumpIfEqual(..) | JumpIfUnequal(..) | JumpIfLess(..) | JumpIfAtLeast(..) => true,
                JumpIfEqualConst(..) | JumpIfUnequalConst(..) | JumpIfLessConst(..) => true,
                JumpIfAtLeastConst(..) | NextWord(..) | ReturnWord(_) | ReturnConst(_) => true,
                Join | Leave | Unreachable | Ended => true,
            }
    }
}
