//! The state of loading one function: its slots, its labels and its operands.

use obelus_ir::{Function, FunctionId, Instr, LoopLiveness, Operand, SiteId, TypeId};
use rustc_hash::FxHashMap;

use super::peephole::join_sequences;
use super::{COPIED_WORDS, Code, General, Inst, Routine, Slot, Source, Target, offset_of};

pub(super) struct Loader<'c, 'p> {
    pub code: &'c mut Code<'p>,
    pub id: FunctionId,
    pub function: &'p Function,
    /// The site of the instructions that are being added.
    pub site: SiteId,
    pub loops: Vec<Loop<'p>>,
    /// In code with guards, where every return goes.
    pub exit: Option<Exit>,
    pub unwinding: Unwinding,
    /// What has been found for the instructions with regions.
    pub escapes: FxHashMap<*const Instr, Escape>,
    /// By loop, once one has needed it.
    pub liveness: FxHashMap<*const Instr, LoopLiveness>,
    /// The labels of the latest loop that has been loaded: its body, its last join and its end.
    pub latest_loop: [Target; 3],
    labels: Vec<Target>,
    /// Labels that stand for others, which may in turn stand for a later one.
    aliases: Vec<(Target, Target)>,
    frame_size: u32,
    owners: Vec<Slot>,
    /// Two slots for operands that are needed by one instruction and are in no register.
    scratch: Slot,
}

#[derive(Clone, Copy)]
pub(super) struct Loop<'p> {
    /// Where `break` goes.
    pub end: Target,
    /// Where `continue` goes.
    pub next: Target,
    pub whole: &'p Instr,
    /// The first of the slots that keep its place, and their number.
    pub state: (Slot, u32),
}

#[derive(Clone, Copy)]
pub(super) struct Exit {
    pub label: Target,
    pub value: Slot,
}

/// How far the furthest jump out of some code goes.
#[derive(Clone, Copy, PartialEq, PartialOrd, Eq, Ord)]
pub(super) enum Escape {
    None,
    Continue,
    Break,
    Return,
}

#[derive(Default)]
pub(super) struct Unwinding {
    /// The innermost holding that the next jump releases, and how many it does.
    pub next: Option<(u32, u32)>,
    /// By holding and final target, the label of the release.
    pub labels: FxHashMap<(u32, Target), Target>,
    /// The releases that are still to be emitted: a label, a holding, and where to go on.
    pub steps: Vec<(Target, u32, Target)>,
    /// Where such jumps return from, in code that has no exit of its own.
    pub exit: Option<Exit>,
}

impl<'c, 'p> Loader<'c, 'p> {
    pub fn load(code: &'c mut Code<'p>, id: FunctionId) {
        let (program, mode) = (code.program, code.mode);
        let function = &program[id];
        let scratch = function.registers.len() as Slot;
        let is_owner = |slot: &Slot| !code.is_word(function.registers[*slot as usize].ty);
        let owners = (0..scratch).filter(is_owner).collect();
        let (entry, first_call, first_guard) =
            (code.tables.insts.len(), code.tables.calls.len(), code.guards.len());
        let mut loader = Self {
            code,
            id,
            function,
            site: function.site,
            loops: Vec::new(),
            exit: None,
            unwinding: Unwinding::default(),
            escapes: FxHashMap::default(),
            liveness: FxHashMap::default(),
            latest_loop: [0; 3],
            labels: Vec::new(),
            aliases: Vec::new(),
            frame_size: (scratch + 2).max(COPIED_WORDS as u32),
            owners,
            scratch,
        };
        if mode.trusted && function.is_trusted {
            loader.emit(Inst::Trusted(id));
        }
        if mode.guards {
            loader.guarded_body()
        } else {
            loader.block(&function.body, None)
        }
        loader.emit(Inst::Unreachable);
        loader.emit_unwinding();
        let returns_word = loader.code.is_word(program[function.callable].output);
        loader.link(entry, returns_word);
        let Self { code, frame_size, owners, labels, .. } = loader;
        let insts = &mut code.tables.insts[entry..];
        join_sequences(insts, &code.tables.generals);
        insts.iter_mut().for_each(|inst| inst.for_each_slot(|slot| *slot = offset_of(*slot)));
        let owners = owners.into_iter().map(offset_of).collect();
        for guard in &mut code.guards[first_guard..] {
            let outline = guard.outline.iter_mut();
            let targets =
                outline.flat_map(|it| [&mut it.body, &mut it.back, &mut it.end, &mut it.exit.0]);
            targets.chain([&mut guard.join]).for_each(|it| *it = labels[*it as usize]);
        }
        code.tables.calls[first_call..].iter_mut().for_each(|call| call.caller_size = frame_size);
        let (entry, end) = (entry as Target, code.tables.insts.len() as Target);
        code.tables.functions.push(Routine { entry, end, frame_size, owners });
    }

    /// Replaces labels by positions, and shortens the way through jumps and returns.
    fn link(&mut self, entry: usize, returns_word: bool) {
        while let Some((label, other)) = self.aliases.pop() {
            self.labels[label as usize] = self.labels[other as usize];
        }
        let insts = &mut self.code.tables.insts;
        // Backwards, so that the jump that a jump leads to is finished already.
        for pc in (entry..insts.len()).rev() {
            let mut inst = insts[pc];
            if let Some(target) = inst.target_mut() {
                *target = self.labels[*target as usize];
                if *target as usize > pc
                    && let Some(&Inst::Jump(further)) = insts.get(*target as usize)
                {
                    *target = further;
                }
            }
            insts[pc] = match inst {
                Inst::Return(slot, _) if returns_word && self.owners.is_empty() => {
                    Inst::ReturnWord(slot)
                }
                Inst::Jump(target) => match insts.get(target as usize) {
                    Some(&end @ (Inst::Return(..) | Inst::ReturnWord(_))) => end,
                    _ => inst,
                },
                _ => inst,
            };
        }
    }

    pub fn emit(&mut self, inst: Inst) {
        self.code.tables.insts.push(inst);
        self.code.tables.sites.push(self.site);
    }

    pub fn label(&mut self) -> Target {
        self.labels.push(0);
        self.labels.len() as Target - 1
    }

    pub fn place(&mut self, label: Target) {
        self.labels[label as usize] = self.code.tables.insts.len() as Target;
    }

    /// Places `label` wherever `other` will be.
    pub fn alias(&mut self, label: Target, other: Target) {
        self.aliases.push((label, other));
    }

    pub fn new_words(&mut self, count: u32) -> Slot {
        self.frame_size += count;
        self.frame_size - count
    }

    pub fn new_owner(&mut self) -> Slot {
        self.owners.push(self.frame_size);
        self.new_words(1)
    }

    pub fn type_of(&self, operand: Operand) -> TypeId {
        self.code.program.type_of(self.function, operand)
    }

    pub fn is_word(&self, operand: Operand) -> bool {
        self.code.is_word(self.type_of(operand))
    }

    /// Whether it is a word, unless it is a symbol.
    pub fn is_scalar(&self, operand: Operand) -> bool {
        self.code.program.types.is_word(self.type_of(operand))
    }

    /// Whether it is a `Result` that must be tested for `Loss` before it is compared.
    pub fn may_be_lost(&self, operand: Operand) -> bool {
        (self.code.program.can_lose_qubits || self.code.mode.loss)
            && self.type_of(operand) == TypeId::RESULT
    }

    /// The word of a scalar constant that fits in an instruction.
    pub fn small(&self, operand: Operand) -> Option<i32> {
        let Operand::Constant(id) = operand else { return None };
        self.code.tables.constants[id.0 as usize].int().try_into().ok()
    }

    pub fn copy(&mut self, dest: Slot, value: Operand) {
        let inst = match value {
            _ if value.reg().is_some_and(|reg| reg.0 == dest) => return,
            Operand::Constant(id) if self.is_word(value) => {
                Inst::Word(dest, self.code.tables.constants[id.0 as usize].word)
            }
            Operand::Constant(id) => Inst::Constant(dest, id.0),
            Operand::Copy(reg) | Operand::Move(reg) if self.is_word(value) => {
                Inst::CopyWord(dest, reg.0)
            }
            Operand::Copy(reg) => Inst::Copy(dest, reg.0),
            Operand::Move(reg) => Inst::Move(dest, reg.0),
        };
        self.emit(inst);
    }

    /// A slot from which to read the `nth` of at most two operands that may be scalar constants.
    pub fn slot(&mut self, operand: Operand, nth: u32) -> Slot {
        match operand.reg() {
            Some(reg) => reg.0,
            None => self.in_scratch(operand, nth),
        }
    }

    /// Likewise, for an instruction that empties the slot.
    pub fn given(&mut self, operand: Operand, nth: u32) -> Slot {
        match operand {
            Operand::Move(reg) => reg.0,
            Operand::Copy(reg) if self.is_word(operand) => reg.0,
            _ => self.in_scratch(operand, nth),
        }
    }

    fn in_scratch(&mut self, operand: Operand, nth: u32) -> Slot {
        self.copy(self.scratch + nth, operand);
        self.scratch + nth
    }

    /// Lets go of the objects that `instr` read for the last time without taking them.
    pub fn drop_last_reads(&mut self, instr: &Instr) {
        for &arg in &instr.args {
            if let Operand::Move(reg) = arg
                && !self.is_scalar(arg)
                && !instr.dests.contains(&reg)
            {
                self.emit(Inst::Drop(reg.0));
            }
        }
    }

    pub fn source(&self, operand: Operand) -> Source {
        match operand {
            Operand::Constant(id) => {
                Source::Constant(self.code.tables.constants[id.0 as usize].clone())
            }
            Operand::Copy(reg) | Operand::Move(reg) if self.is_word(operand) => Source::Word(reg.0),
            Operand::Copy(reg) => Source::Copy(reg.0),
            Operand::Move(reg) => Source::Move(reg.0),
        }
    }

    pub fn general(&mut self, instr: &Instr) -> u32 {
        let general = General {
            op: instr.op.clone(),
            args: instr.args.iter().map(|&arg| self.source(arg)).collect(),
            arg_types: instr.args.iter().map(|&arg| self.type_of(arg)).collect(),
            dests: instr.dests.iter().map(|&dest| (dest.0, self.function[dest].ty)).collect(),
        };
        self.code.tables.generals.push(general);
        self.code.tables.generals.len() as u32 - 1
    }
}
