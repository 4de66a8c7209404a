//! The stops that a recording needs, where a value may not be known until the circuit runs.
//!
//! A guard stands before each instruction that looks into a value. If that value depends on a
//! measurement, the recording runs the code once for each case, up to the guard's join. A join
//! lies past every jump that can be taken on the way to it.

use std::cell::OnceCell;

use obelus_ir::{BinaryOp, Instr, Native, Op, Operand, Reg, RegSet, SpecKind};

use super::footprint::Extent;
use super::loader::{Escape, Exit, Loader, Loop};
use super::{Depth, Externals, Guard, Inst, LoopOutline, Target};
use crate::symbol::Symbol;

impl<'p> Loader<'_, 'p> {
    /// Of the regions of `instr`, as seen from inside them.
    fn escape_within(&mut self, instr: &Instr) -> Escape {
        if instr.regions.is_empty() {
            return Escape::None;
        }
        if let Some(&known) = self.escapes.get(&std::ptr::from_ref(instr)) {
            return known;
        }
        let inner = instr.regions.iter().flatten();
        let furthest = obelus_ir::descend(|| inner.map(|it| self.escape(it)).max());
        *self.escapes.entry(instr).or_insert(furthest.unwrap_or(Escape::None))
    }

    fn escape(&mut self, instr: &Instr) -> Escape {
        match (&instr.op, self.escape_within(instr)) {
            (Op::Continue, _) => Escape::Continue,
            (Op::Break, _) => Escape::Break,
            (Op::Return, _) | (_, Escape::Return) => Escape::Return,
            (Op::If { .. }, within) => within,
            _ => Escape::None,
        }
    }

    /// Loads the function with one exit, at which the cases of a recording can meet.
    pub fn guarded_body(&mut self) {
        let callable = &self.code.program[self.function.callable];
        let is_external = self.is_external();
        let is_traced = self.code.mode.calls
            && callable.is_operation
            && !callable.name.starts_with('<')
            && !is_external;
        let exit = Exit { label: self.label(), value: self.new_owner() };
        self.exit = Some(exit);
        if is_external {
            self.guard_external(exit);
        }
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

    fn is_external(&self) -> bool {
        let Some(external) = self.code.program[self.function.callable].external else {
            return false;
        };
        let kind = self.function.kind;
        let is_body =
            kind == SpecKind::Body || kind == SpecKind::Adjoint && external.is_self_adjoint;
        match self.code.mode.externals {
            Externals::None => false,
            Externals::Intrinsic => is_body && !external.is_simulatable,
            Externals::Simulatable => is_body,
        }
    }

    /// It guards a call of the function itself, which the recording makes in place of the body.
    fn guard_external(&mut self, exit: Exit) {
        let args = Vec::from_iter(self.function.params.iter().copied().map(Operand::Copy));
        let inspected = (0..args.len()).map(|index| (index, Depth::Whole)).collect();
        let (dests, regions) = Default::default();
        let call = Instr { op: Op::Call(self.id), dests, args, regions, site: self.site };
        let output = self.code.program[self.function.callable].output;
        let general = self.general(&call);
        self.code.tables.generals[general as usize].dests = [(exit.value, output)].into();
        self.emit_guard(Guard {
            general,
            inspected,
            join: exit.label,
            jumps: false,
            leaves_if: None,
            always_stops: true,
            outline: None,
            function: self.function,
            extent: Extent::Rest(exit.value, output),
            footprint: OnceCell::new(),
        });
    }

    fn emit_guard(&mut self, guard: Guard<'p>) {
        self.code.guards.push(guard);
        self.emit(Inst::Guard(self.code.guards.len() as u32 - 1));
    }

    /// Of the loop that has just been loaded.
    fn outline(&mut self, instr: &Instr, exit: Exit) -> LoopOutline {
        if self.liveness.is_empty() {
            let loops = obelus_ir::loop_liveness(self.function).into_iter();
            self.liveness.extend(loops.map(|(it, live)| (std::ptr::from_ref(it), live)));
        }
        let live = &self.liveness[&std::ptr::from_ref(instr)];
        let inner = instr.with_nested().skip(1);
        let mut written: Vec<Reg> = inner.flat_map(|it| &it.dests).copied().collect();
        written.sort_unstable();
        written.dedup();
        let among = |live: &RegSet| {
            let regs = written.iter().filter(|&&reg| live.contains(reg));
            regs.map(|&reg| (reg.0, self.function[reg].ty)).collect()
        };
        let [body, back, end] = self.latest_loop;
        let exit = (exit.label, exit.value, self.code.program[self.function.callable].output);
        LoopOutline {
            body,
            back,
            end,
            exit,
            carried: among(&live.at_start),
            results: among(&live.after),
        }
    }

    /// Loads a block with a guard before each instruction that needs one.
    pub fn guarded_block(&mut self, block: &'p [Instr], exit: Exit) {
        // Drops only save copies, and the cases of a branch do not put back what they clear.
        for instr in block.iter().filter(|instr| instr.op != Op::Drop) {
            self.site = instr.site;
            let (index, join) = (self.code.guards.len(), self.guard(instr, exit));
            match instr.op {
                Op::If { .. } => self.unfused_if(instr),
                Op::Unary(_) | Op::Binary(..) | Op::Length | Op::Native(_) => {
                    self.instr(instr);
                    instr.dests.iter().for_each(|&dest| self.unmark(dest));
                }
                _ => self.instr(instr),
            }
            if join.is_some()
                && self.code.mode.loops
                && matches!(instr.op, Op::Loop | Op::For { .. })
            {
                self.code.guards[index].outline = Some(self.outline(instr, exit).into());
            }
            join.inspect(|&join| self.place_join(join));
        }
    }

    /// For a number that is written as a bare word, which leaves the mark of an earlier symbol.
    pub fn unmark(&mut self, reg: Reg) {
        if self.exit.is_some() && Symbol::needs_mark(self.function[reg].ty) {
            self.emit(Inst::Drop(reg.0));
        }
    }

    /// Emits the guard of `instr`, if it needs one, and returns a join to place after it.
    fn guard(&mut self, instr: &'p Instr, exit: Exit) -> Option<Target> {
        let inspected = inspected(instr, |index| self.is_scalar(instr.args[index]));
        let always_stops = self.code.mode.loops
            && matches!(instr.op, Op::Loop | Op::For { .. })
            && self.escape_within(instr) >= Escape::Break;
        if inspected.is_empty() && !always_stops {
            return None;
        }
        let (own, escape) = (self.label(), self.escape(instr));
        let innermost = self.loops.last().copied().filter(|_| escape != Escape::None);
        let output = self.code.program[self.function.callable].output;
        let (join, extent) =
            match (innermost.map_or(escape, |it| self.escape_within(it.whole)), innermost) {
                (Escape::Return, _) => (exit.label, Extent::Rest(exit.value, output)),
                (furthest, Some(Loop { end, next, whole, state: (first, count) })) => {
                    let join = if furthest == Escape::Break { end } else { next };
                    (join, Extent::Instr(whole, first..first + count))
                }
                (_, None) => (own, Extent::Instr(instr, 0..0)),
            };
        let leaves = |region: &Vec<Instr>| {
            region.last().is_some_and(|it| matches!(it.op, Op::Break | Op::Return))
        };
        let is_loop_test = innermost.is_some_and(|it| it.whole.op == Op::Loop)
            && matches!(instr.op, Op::If { .. });
        let leaves_if =
            instr.regions.iter().position(leaves).filter(|_| is_loop_test).map(|arm| arm == 0);
        let (general, jumps) = (self.general(instr), escape != Escape::None);
        self.emit_guard(Guard {
            general,
            inspected,
            join,
            jumps,
            leaves_if,
            always_stops,
            outline: None,
            function: self.function,
            extent,
            footprint: OnceCell::new(),
        });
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

fn inspected(instr: &Instr, is_scalar: impl Fn(usize) -> bool) -> Box<[(usize, Depth)]> {
    use Depth::{Controls, Surface, Whole};
    let depth = |index: usize| match (&instr.op, index) {
        (Op::Copy | Op::Tuple | Op::Array | Op::Closure(_) | Op::Call(_) | Op::Return, _)
        | (Op::Native(Native::Detector | Native::Observable), _)
        | (Op::Native(Native::IsVaried | Native::WatchTrials), _)
        | (Op::SetField(_) | Op::Push | Op::Native(Native::AddEstimate), 1)
        | (Op::Repeat, 0) => None,
        (Op::Update(_), 2) => (!is_scalar(1)).then_some(Surface),
        (Op::CallValue(_), 1..) => (!is_scalar(index)).then_some(Controls),
        (Op::Binary(BinaryOp::Add, _) | Op::Unpack | Op::Field(_) | Op::SetField(_), _)
        | (Op::Length | Op::Push | Op::For { .. } | Op::Functor(_) | Op::CallValue(_), _)
        | (Op::Index(_) | Op::Update(_) | Op::Extract, 0) => Some(Surface),
        _ => Some(Whole),
    };
    let variables = (0..instr.args.len()).filter(|&index| instr.args[index].reg().is_some());
    variables.filter_map(|index| Some((index, depth(index)?))).collect()
}
