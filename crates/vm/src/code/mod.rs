//! A program in the form that the machine runs: one list of instructions with jumps.

mod bounds;
mod flow;
mod footprint;
mod guard;
mod guarding;
mod inst;
mod load;
mod loader;
mod peephole;
mod select;
mod taping;
mod unwinding;

use std::cell::OnceCell;
use std::ops::Range;

use obelus_ir::{FunctionId, Gate, Native, Op, Program, SiteId, SpecKind, TypeId};
use obelus_noise::Noise;

use crate::Options;
use crate::cell::Cell;
use crate::symbol::Symbol;
pub use guard::{Depth, Guard, LoopOutline};
pub(crate) use inst::{
    COPIED_WORDS, Call, Inst, Offset, Orderings, SLOT_BYTES, ValueCall, offset_of,
};
pub use inst::{General, Slot, Source, Target};

/// The place of [`Inst::Ended`].
pub(crate) const ENDED: usize = 0;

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
    /// Stop at the start and the end of each `control` statement.
    pub statements: bool,
    /// Stop at the start of each loop that may have to run in the circuit. It needs `guards`.
    pub loops: bool,
    /// Stop at the start of these callables. It needs `guards`.
    pub externals: Externals,
    /// Take the circuits of a fault-tolerant machine, which uncomputes by measurement. It needs
    /// `synthesize`.
    pub logical: bool,
    /// Expect a `Loss` even where the program asks for none.
    pub loss: bool,
    /// Follow the numbers that depend on parameters, on a [`Tape`](crate::tape::Tape).
    pub taped: bool,
}

/// The callables that are left to a target machine.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Externals {
    #[default]
    None,
    /// Those that have no code.
    Intrinsic,
    /// Also those whose code is only for a simulator.
    Simulatable,
}

impl Mode {
    pub fn for_runs(options: &Options) -> Self {
        let synthesize = options.synthesize || options.noise.is_some();
        let loss = options.noise.as_ref().is_some_and(Noise::can_lose_qubits);
        Self { trusted: options.verify, synthesize, loss, ..Self::default() }
    }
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
pub struct Tables {
    pub(crate) insts: Vec<Inst>,
    /// By instruction.
    pub(crate) sites: Vec<SiteId>,
    /// By [`FunctionId`], and so in the order of their entries.
    pub(crate) functions: Vec<Routine>,
    pub(crate) calls: Vec<Call>,
    /// By the low half of a callable's word, and then by whether it is controlled and adjoint.
    /// What is missing leads to [`ENDED`].
    pub(crate) links: Vec<[[Link; 2]; 2]>,
    pub(crate) generals: Vec<General>,
    pub(crate) constants: Vec<Cell>,
    /// Whether the program could lose qubits, counted calls and kept a ledger. Each shapes every
    /// function.
    facts: (bool, bool, bool),
}

pub(crate) struct Routine {
    pub entry: Target,
    pub end: Target,
    pub frame_size: u32,
    /// The slots that may hold an object, which a return must empty.
    pub owners: Box<[Offset]>,
}

/// What a call needs of a function: its entry, and the size of its frame.
pub(crate) type Link = (Target, u32);

impl Routine {
    pub fn insts(&self) -> Range<Target> {
        self.entry..self.end
    }

    pub fn link(&self) -> Link {
        (self.entry, self.frame_size)
    }
}

impl<'p> Code<'p> {
    pub fn program(&self) -> &'p Program {
        self.program
    }

    /// The one that [`Event::Guard`](crate::Event::Guard) names.
    pub fn guard(&self, index: u32) -> &Guard<'p> {
        &self.guards[index as usize]
    }

    /// The instruction after a guard.
    pub fn guarded(&self, guard: &Guard) -> &General {
        &self.tables.generals[guard.general as usize]
    }

    /// For [`extend`](Self::extend).
    pub fn into_tables(self) -> Tables {
        self.tables
    }

    /// Whether any function calls one of these intrinsics.
    fn calls_any(&self, natives: &[Native]) -> bool {
        let is_one =
            |it: &General| matches!(it.op, Op::Native(native) if natives.contains(&native));
        self.tables.generals.iter().any(is_one)
    }

    /// Whether any function applies such a gate.
    pub fn has_gate(&self, is_such: impl Fn(Gate, SpecKind) -> bool) -> bool {
        let mut generals = self.tables.generals.iter();
        generals.any(|it| matches!(it.op, Op::Gate(gate, kind) if is_such(gate, kind)))
    }

    /// Whether the program counts its own calls or qubits, and so must run each exactly once.
    pub fn counts_itself(&self) -> bool {
        self.program.keeps_ledger
            || self.calls_any(&[Native::StartCountingCalls, Native::StartCountingQubits])
    }

    pub fn sets_noise(&self) -> bool {
        self.calls_any(&[Native::ConfigurePauliNoise, Native::ConfigureQubitLoss])
    }

    /// Whether a run from `entry` may come to show amplitudes.
    pub fn shows_amplitudes(&self, entry: FunctionId) -> bool {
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

    /// Whether values of this type never have an object. In a recording, a number may have one
    /// that marks it as a symbol.
    pub(crate) fn is_word(&self, ty: TypeId) -> bool {
        self.program.types.is_word(ty) && !(self.mode.guards && Symbol::needs_mark(ty))
    }

    pub(crate) fn routine_at(&self, pc: usize) -> &Routine {
        let functions = &self.tables.functions;
        &functions[functions.partition_point(|it| it.entry as usize <= pc) - 1]
    }
}
