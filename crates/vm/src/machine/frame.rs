//! The places that the dispatch loop keeps in registers, and reads without checks.

use crate::cell::Cell;
use crate::code::{Inst, Offset};

/// The next instruction. A pointer makes each dispatch a third shorter than an index does.
pub(super) struct Cursor<'code> {
    insts: &'code [Inst],
    next: *const Inst,
}

impl<'code> Cursor<'code> {
    pub fn new(insts: &'code [Inst], pc: usize) -> Self {
        Self { insts, next: insts.as_ptr().wrapping_add(pc) }
    }

    #[inline(always)]
    pub fn pc(&self) -> usize {
        (self.next.addr() - self.insts.as_ptr().addr()) / size_of::<Inst>()
    }

    #[inline(always)]
    pub fn jump(&mut self, pc: usize) {
        self.next = self.insts.as_ptr().wrapping_add(pc);
    }

    #[inline(always)]
    pub fn skip(&mut self, count: usize) {
        self.next = self.next.wrapping_add(count);
    }

    #[inline(always)]
    pub fn peek(&self) -> &'code Inst {
        debug_assert!(self.pc() < self.insts.len(), "unchecked fetch");
        // SAFETY: `Code::is_in_bounds` has found each target and skip within its function, and that
        // none runs off its end. After the last return comes `Inst::Ended`, which goes nowhere.
        // The checks here and in `slot` would be paid by every instruction.
        unsafe { &*self.next }
    }

    #[inline(always)]
    pub fn fetch(&mut self) -> &'code Inst {
        let inst = self.peek();
        self.skip(1);
        inst
    }
}

/// The part of the stack that starts at `base`, which a call or a return has found to be there.
#[inline(always)]
pub(super) fn frame_at(stack: &mut [Cell], base: usize) -> &mut [Cell] {
    debug_assert!(base <= stack.len(), "unchecked base");
    // SAFETY: The stack holds the whole frames of all the calls in progress.
    unsafe { stack.get_unchecked_mut(base..) }
}

#[inline(always)]
pub(super) fn slot(frame: &mut [Cell], offset: Offset) -> &mut Cell {
    debug_assert!(offset as usize / size_of::<Cell>() < frame.len(), "unchecked slot");
    // SAFETY: `Code::is_in_bounds` has found each offset to be that of a slot in its function's
    // frame, and each frame to have the `COPIED_WORDS` that a call writes. The stack holds the
    // whole frames of the calls in progress.
    unsafe { &mut *frame.as_mut_ptr().byte_add(offset as usize) }
}

/// The three slots in which a loop over a range keeps its place.
#[inline(always)]
pub(super) fn range_state(frame: &mut [Cell], offset: Offset) -> &mut [Cell; 3] {
    debug_assert!(offset as usize / size_of::<Cell>() + 2 < frame.len(), "unchecked slot");
    // SAFETY: As in `slot`. `Code::is_in_bounds` has found the last of the three in the frame too.
    unsafe { &mut *frame.as_mut_ptr().byte_add(offset as usize).cast() }
}
