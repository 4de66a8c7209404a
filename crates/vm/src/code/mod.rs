//! A program in the form that the machine runs: one list of instructions with jumps.

mod flow;
mod footprint;
mod guards;
mod inst;
mod loader;
mod select;
mod unwinding;

use std::cell::OnceCell;

use obelus_ir::{Constant, FunctionId, Native, Op, Program, SiteId, TypeId};

use crate::Options;
use crate::cell::Cell;
pub(crate) use guards::{Depth, Guard};
pub(crate) use inst::*;

/// What a machine should do beyond plain running.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Mode {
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
    /// By [`FunctionId`], and so in the order of their entries.
    pub(crate) functions: Vec<Routine>,
    pub(crate) calls: Vec<Call>,
    pub(crate) generals: Vec<General>,
    pub(crate) guards: Vec<Guard<'p>>,
    pub(crate) constants: Vec<Cell>,
    /// By function, whether it may come to show amplitudes.
    viewers: OnceCell<Vec<bool>>,
}

pub(crate) struct Routine {
    pub entry: Target,
    pub frame_size: u32,
    /// The slots that may hold an object, which a return must empty.
    pub owners: Box<[Slot]>,
}

impl Routine {
    /// What a call needs of it.
    pub fn link(&self) -> (Target, u32) {
        (self.entry, self.frame_size)
    }
}

impl<'p> Code<'p> {
    /// For any number of runs that agree with `options` on `verify` and `synthesize`.
    pub fn for_runs(program: &'p Program, options: &Options) -> Self {
        Self::load(
            program,
            Mode { trusted: options.verify, synthesize: options.synthesize, ..Mode::default() },
        )
    }

    pub(crate) fn load(program: &'p Program, mode: Mode) -> Self {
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
            viewers: OnceCell::new(),
        };
        for index in 0..program.functions.len() {
            loader::Loader::load(&mut code, FunctionId(index as u32));
        }
        for call in &mut code.calls {
            if let CallTarget::Known(function, link) = &mut call.callee {
                *link = code.functions[function.0 as usize].link();
            }
        }
        code
    }

    pub(crate) fn shows_amplitudes(&self, entry: FunctionId) -> bool {
        use Native::{DumpMachine, DumpRegister, DumpRegisterOrExplain, RegisterAmplitudes};
        let shows = |op: &Op| {
            matches!(
                op,
                Op::Native(DumpMachine | DumpRegister | DumpRegisterOrExplain | RegisterAmplitudes)
            )
        };
        let find = || match self.generals.iter().any(|general| shows(&general.op)) {
            true => self.program.functions_reaching(shows),
            false => Vec::new(),
        };
        self.viewers.get_or_init(find).get(entry.0 as usize) == Some(&true)
    }

    /// Whether values of this type never have an object. In a recording, an `Int` may have one
    /// that marks it as a symbol.
    pub(crate) fn is_word(&self, ty: TypeId) -> bool {
        self.program.types.is_word(ty) && !(self.mode.guards && ty == TypeId::INT)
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
