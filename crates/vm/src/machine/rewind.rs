//! Lets a recording look at the running function, and run part of it once for each case.

use super::Machine;
use super::qubits::Handles;
use crate::cell::{Callee, Cell};
use crate::code::{Code, Depth, Guard, Slot, Target};
use crate::symbol::Symbol;

/// A point in the running function. No code before its next return can change a caller's frame.
pub(crate) struct Mark {
    pc: usize,
    base: usize,
    depth: usize,
    frame: Vec<Cell>,
    width: usize,
    statements: usize,
    /// Kept only if a jump may release qubits that are older than the mark.
    handles: Option<Handles>,
}

impl Machine<'_> {
    pub fn slot(&self, slot: Slot) -> &Cell {
        &self.stack[self.base + slot as usize]
    }

    pub fn slot_mut(&mut self, slot: Slot) -> &mut Cell {
        &mut self.stack[self.base + slot as usize]
    }

    pub fn frame(&self) -> &[Cell] {
        &self.stack[self.base..]
    }

    pub fn answer_symbol(&mut self, symbol: Symbol) {
        self.has_symbols = true;
        self.answer_word(Cell::from(symbol).word);
    }

    /// Runs the instruction at which it has stopped once more.
    pub fn step_back(&mut self) {
        self.pc = self.current;
    }

    pub fn jump(&mut self, target: Target) {
        self.pc = target as usize;
    }

    /// Asks for [`Event::Join`](super::Event::Join) at a place in the running call. Returns the
    /// request that this one replaces.
    pub fn await_join(&mut self, join: Target) -> (usize, usize) {
        std::mem::replace(&mut self.awaited_join, (join as usize, self.callers.len()))
    }

    pub fn restore_join(&mut self, join: (usize, usize)) {
        self.awaited_join = join;
    }

    /// Marks the instruction at which it has stopped.
    pub fn mark(&self, jumps: bool) -> Mark {
        let size = self.code.routine_at(self.current).frame_size as usize;
        Mark {
            pc: self.current,
            base: self.base,
            depth: self.callers.len(),
            frame: self.frame()[..size].to_vec(),
            width: self.width(),
            statements: self.open_statements(),
            handles: jumps.then(|| self.handles.clone()),
        }
    }

    /// Whether no `control` statement has been left half done since the mark.
    pub fn can_rewind(&self, mark: &Mark) -> bool {
        self.open_statements() == mark.statements
    }

    pub fn rewind(&mut self, mark: &Mark) {
        if self.callers.len() > mark.depth {
            self.callers.truncate(mark.depth);
            self.stack.truncate(mark.base + mark.frame.len());
        }
        (self.pc, self.current, self.base) = (mark.pc, mark.pc, mark.base);
        self.stack[mark.base..][..mark.frame.len()].clone_from_slice(&mark.frame);
        match &mark.handles {
            Some(handles) => self.handles.clone_from(handles),
            None => self.handles.resize(mark.width),
        }
    }

    /// Releases the qubits past `width`, without an event.
    pub fn narrow(&mut self, width: usize) {
        self.handles.resize(width);
    }

    fn open_statements(&self) -> usize {
        self.statements.as_ref().map_or(0, |statements| statements.open_count())
    }
}

#[inline(always)]
pub(super) fn may_meet_symbol(code: &Code, guard: &Guard, frame: &[Cell]) -> bool {
    let args = &code.generals[guard.general as usize].args;
    guard.inspected.iter().any(|&(index, depth)| {
        let value = args[index].peek(frame);
        match depth {
            Depth::Surface => value.object.is_none() && Symbol::of(value.word).is_some(),
            Depth::Controls if args[0].peek(frame).word < Callee::LAYER => false,
            _ => Symbol::occurs_in(value),
        }
    })
}
