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
    pub(crate) tables: Tables,
    pub(crate) guards: Vec<Guard<'p>>,
    /// By function, whether it may come to show amplitudes.
    viewers: OnceCell<Vec<bool>>,
}

/// The part of the code that borrows nothing, and so can be kept while its program grows.
#[derive(Default)]
pub(crate) struct Tables {
    pub insts: Vec<Inst>,
    /// By instruction.
    pub sites: Vec<SiteId>,
    /// By [`FunctionId`], and so in the order of their entries.
    pub functions: Vec<Routine>,
    pub calls: Vec<Call>,
    pub generals: Vec<General>,
    pub constants: Vec<Cell>,
    /// Whether the program could lose qubits and counted calls, which shapes every function.
    facts: (bool, bool),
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
        Self::load(program, options.mode())
    }

    pub(crate) fn load(program: &'p Program, mode: Mode) -> Self {
        Self::extend(Tables::default(), program, mode)
    }

    /// Loads what `program` has gained since it gave `tables` in this mode, which has no guards.
    pub(crate) fn extend(mut tables: Tables, program: &'p Program, mode: Mode) -> Self {
        let facts = (program.can_lose_qubits, program.counts_calls);
        if tables.facts != facts {
            tables = Tables { facts, ..Tables::default() };
        }
        let (first_function, first_call) = (tables.functions.len(), tables.calls.len());
        tables.constants.extend(program.constants[tables.constants.len()..].iter().map(constant));
        let mut code = Self { program, mode, tables, guards: Vec::new(), viewers: OnceCell::new() };
        for index in first_function..program.functions.len() {
            loader::Loader::load(&mut code, FunctionId(index as u32));
        }
        for call in &mut code.tables.calls[first_call..] {
            if let CallTarget::Known(function, link) = &mut call.callee {
                *link = code.tables.functions[function.0 as usize].link();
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
        let find = || match self.tables.generals.iter().any(|general| shows(&general.op)) {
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
        let functions = &self.tables.functions;
        &functions[functions.partition_point(|it| it.entry as usize <= pc) - 1]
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
