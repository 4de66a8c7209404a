//! The stops that a recording needs, where a value may not be known until the circuit runs.
//!
//! A guard stands before each instruction that looks into a value. If that value depends on a
//! measurement, the recording runs the code once for each case, up to the guard's join. A join
//! lies past every jump that can be taken on the way to it.

use obelus_ir::{BinaryOp, FunctionId, Instr, Op, TypeId};

use super::loader::{Exit, Loader};
use super::{Inst, Slot, Target};

pub(crate) struct Guard {
    /// The guarded instruction, as an index into the general instructions.
    pub general: u32,
    /// The arguments that it looks into.
    pub inspected: Box<[(usize, Depth)]>,
    pub join: Target,
    pub merged: Merged,
    /// Whether there can be a jump on the way to the join.
    pub jumps: bool,
    /// For an `if` in a `while` or `repeat` loop, the value for which it leaves the loop.
    pub leaves_if: Option<bool>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Depth {
    Surface,
    Whole,
    /// The tuples and arrays of controls that a `Controlled` value unwraps.
    Controls,
}

/// The slots whose values may differ between the cases at the join.
pub(crate) enum Merged {
    Listed(Box<[(Slot, TypeId)]>),
    Registers(FunctionId),
}

/// How far the furthest jump out of some code goes.
#[derive(Clone, Copy, PartialEq, PartialOrd, Eq, Ord)]
pub(super) enum Escape {
    None,
    Continue,
    Break,
    Return,
}

impl Escape {
    /// Of the regions of `instr`, as seen from inside them.
    pub fn within(instr: &Instr) -> Self {
        obelus_ir::descend(|| {
            instr.regions.iter().flatten().map(Self::of).max().unwrap_or(Self::None)
        })
    }

    fn of(instr: &Instr) -> Self {
        match instr.op {
            Op::Continue => Self::Continue,
            Op::Break => Self::Break,
            Op::Return => Self::Return,
            Op::If { .. } => Self::within(instr),
            _ if Self::within(instr) == Self::Return => Self::Return,
            _ => Self::None,
        }
    }
}

impl Loader<'_, '_> {
    /// Loads the function with one exit, at which the cases of a recording can meet.
    pub fn guarded_body(&mut self) {
        let callable = &self.code.program[self.function.callable];
        let is_traced =
            self.code.mode.calls && callable.is_operation && !callable.name.starts_with('<');
        let exit = Exit { label: self.label(), value: self.new_owner() };
        self.exit = Some(exit);
        if is_traced {
            self.emit(Inst::Enter(self.id));
        }
        self.block(&self.function.body, None);
        self.place_join(exit.label);
        if is_traced {
            self.emit(Inst::Leave);
        }
        self.emit(Inst::Return(exit.value, self.id));
    }

    /// Loads a block with a guard before each instruction that needs one.
    pub fn guarded_block(&mut self, block: &[Instr], exit: Exit) {
        for instr in block {
            self.site = instr.site;
            let join = self.guard(instr, exit);
            match instr.op {
                Op::If { .. } => self.unfused_if(instr),
                Op::Return => {
                    self.copy(exit.value, instr.args[0]);
                    self.emit(Inst::Jump(exit.label));
                }
                _ => self.instr(instr),
            }
            join.inspect(|&join| self.place_join(join));
        }
    }

    /// Emits the guard of `instr`, if it needs one, and returns a join to place after it.
    fn guard(&mut self, instr: &Instr, exit: Exit) -> Option<Target> {
        let inspected = inspected(instr, |index| self.is_word(instr.args[index]));
        if inspected.is_empty() {
            return None;
        }
        let (own, escape) = (self.label(), Escape::of(instr));
        let innermost = self.loops.last().copied().filter(|_| escape != Escape::None);
        let listed = |regs: &[obelus_ir::Reg]| {
            Merged::Listed(regs.iter().map(|&reg| (reg.0, self.function[reg].ty)).collect())
        };
        let output = self.code.program[self.function.callable].output;
        let (join, merged) = match (innermost.map_or(escape, |it| it.escape), innermost, &instr.op)
        {
            (Escape::Return, ..) => (exit.label, Merged::Listed([(exit.value, output)].into())),
            (Escape::Break, Some(within), _) => (within.end, Merged::Registers(self.id)),
            (_, Some(within), _) => (within.next, Merged::Registers(self.id)),
            (.., Op::For { .. }) => (own, Merged::Registers(self.id)),
            (.., Op::If { merged }) => (own, listed(merged)),
            _ => (own, listed(&instr.dests)),
        };
        let leaves = |region: &Vec<Instr>| {
            region.last().is_some_and(|it| matches!(it.op, Op::Break | Op::Return))
        };
        let is_loop_test =
            innermost.is_some_and(|it| it.is_endless) && matches!(instr.op, Op::If { .. });
        let leaves_if =
            instr.regions.iter().position(leaves).filter(|_| is_loop_test).map(|arm| arm == 0);
        let (general, jumps) = (self.general(instr), escape != Escape::None);
        self.code.guards.push(Guard { general, inspected, join, merged, jumps, leaves_if });
        self.emit(Inst::Guard(self.code.guards.len() as u32 - 1));
        Some(own)
    }

    /// Places a label at which the cases of a recording can meet.
    pub fn place_join(&mut self, label: Target) {
        self.place(label);
        if self.exit.is_some() {
            self.emit(Inst::Join);
        }
    }
}

fn inspected(instr: &Instr, is_word: impl Fn(usize) -> bool) -> Box<[(usize, Depth)]> {
    use Depth::{Controls, Surface, Whole};
    let depth = |index: usize| match (&instr.op, index) {
        (Op::Copy | Op::Tuple | Op::Array | Op::Closure(_) | Op::Call(_) | Op::Return, _)
        | (Op::SetField(_) | Op::Push, 1)
        | (Op::Repeat, 0) => None,
        (Op::Update(_), 2) => (!is_word(1)).then_some(Surface),
        (Op::CallValue(_), 1..) => (!is_word(index)).then_some(Controls),
        (Op::Binary(BinaryOp::Add, _) | Op::Unpack | Op::Field(_) | Op::SetField(_), _)
        | (Op::Length | Op::Push | Op::For { .. } | Op::Functor(_) | Op::CallValue(_), _)
        | (Op::Index(_) | Op::Update(_) | Op::Extract, 0) => Some(Surface),
        _ => Some(Whole),
    };
    let variables = (0..instr.args.len()).filter(|&index| instr.args[index].reg().is_some());
    variables.filter_map(|index| Some((index, depth(index)?))).collect()
}
