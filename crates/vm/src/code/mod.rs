//! A program in the form that the machine runs: one list of instructions with jumps.

mod flow;
mod guards;
mod inst;
mod loader;
mod select;

use obelus_ir::{Constant, Native, Op, Program, SiteId};

use crate::cell::Cell;
pub(crate) use guards::{Depth, Guard, Merged};
pub(crate) use inst::*;

/// What a machine should do beyond plain running.
#[derive(Clone, Copy, Debug, Default)]
pub struct Mode {
    /// Stop at the start of each hand-written specialization.
    pub trusted: bool,
    /// Compute the conditions of `control` statements with gates.
    pub synthesize: bool,
    /// Stop where an instruction meets a value that a recording cannot know.
    pub guards: bool,
    /// Stop at the start and the end of each named operation. It needs `guards`.
    pub calls: bool,
}

pub struct Code<'p> {
    pub(crate) program: &'p Program,
    pub(crate) mode: Mode,
    pub(crate) insts: Vec<Inst>,
    /// By instruction.
    pub(crate) sites: Vec<SiteId>,
    /// By [`obelus_ir::FunctionId`], and so in the order of their entries.
    pub(crate) functions: Vec<Routine>,
    pub(crate) calls: Vec<Call>,
    pub(crate) generals: Vec<General>,
    pub(crate) guards: Vec<Guard>,
    pub(crate) constants: Vec<Cell>,
}

pub(crate) struct Routine {
    pub entry: Target,
    pub frame_size: u32,
    /// The slots that may hold an object, which a return must empty.
    pub owners: Box<[Slot]>,
}

impl<'p> Code<'p> {
    pub fn load(program: &'p Program, mode: Mode) -> Self {
        let mut code = Self {
            program,
            mode,
            insts: Vec::new(),
            sites: Vec::new(),
            functions: Vec::new(),
            calls: Vec::new(),
            generals: Vec::new(),
            guards: Vec::new(),
            constants: program.constants.iter().map(constant).collect(),
        };
        for index in 0..program.functions.len() {
            loader::Loader::load(&mut code, obelus_ir::FunctionId(index as u32));
        }
        code
    }

    pub(crate) fn shows_amplitudes(&self) -> bool {
        use Native::{DumpMachine, DumpRegister, RegisterAmplitudes};
        let shows =
            |op: &Op| matches!(op, Op::Native(DumpMachine | DumpRegister | RegisterAmplitudes));
        self.generals.iter().any(|general| shows(&general.op))
    }

    pub(crate) fn routine_at(&self, pc: usize) -> &Routine {
        &self.functions[self.functions.partition_point(|it| it.entry as usize <= pc) - 1]
    }
}

fn constant(constant: &Constant) -> Cell {
    match constant {
        Constant::Unit | Constant::Placeholder(_) => Cell::default(),
        Constant::Int(number) => (*number).into(),
        Constant::BigInt(number) => number.clone().into(),
        Constant::Double(bits) => (*bits).into(),
        Constant::Bool(bit) | Constant::Result(bit) => (*bit).into(),
        Constant::Pauli(pauli) => (*pauli as u64).into(),
        Constant::String(text) => text.to_string().into(),
    }
}
