//! Callable values, and the arguments that they take.

use obelus_ir::{Type, TypeId, Types};
use smallvec::SmallVec;

use crate::cell::Cell;
use crate::{Fault, codes};

pub(crate) type Args = SmallVec<[Cell; 4]>;

/// A callable with the functors applied to it.
#[derive(Clone, Copy)]
pub(crate) struct Callee {
    pub callable: obelus_ir::CallableId,
    pub adjoint: bool,
    /// How often `Controlled` was applied.
    pub layers: u32,
}

impl Callee {
    pub const ADJOINT: u64 = 1 << 32;
    pub const LAYER: u64 = 1 << 33;

    pub fn word(callable: obelus_ir::CallableId) -> u64 {
        u64::from(callable.0) + 1
    }

    /// `None` for the placeholder that fills a new array of callables.
    #[inline(always)]
    pub fn of(word: u64) -> Option<Self> {
        Some(Self {
            callable: obelus_ir::CallableId((word as u32).checked_sub(1)?),
            adjoint: word & Self::ADJOINT != 0,
            layers: (word / Self::LAYER) as u32,
        })
    }
}

pub(crate) fn spread(types: &Types, ty: TypeId, input: Cell, args: &mut Args) {
    match &types[ty] {
        _ if ty == TypeId::UNIT => {}
        Type::Tuple(_) => args.extend(input.cells().iter().cloned()),
        _ => args.push(input),
    }
}

pub(crate) fn placeholder() -> Fault {
    Fault::new(codes::PLACEHOLDER, "this callable is a default value, and cannot be called")
        .help("`new` and `Default` make placeholders; replace each one before using it")
}
