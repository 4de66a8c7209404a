//! The finished code that the rules and the lints judge together.

use obelus_diagnostics::{SourceMap, Span};
use obelus_hir::{Block, Callable, CallableId, SpecKind, Ty, Udts};
use rustc_hash::FxHashMap;

/// A callable, with the specializations that get inverted and the place that asks for each.
pub(crate) type Member = (CallableId, Callable, Vec<(SpecKind, Span)>);

/// Which of the rarer constructs a unit has, so that their rules need not walk the others.
#[derive(Clone, Copy, Default)]
pub(crate) struct Constructs {
    pub allocation: bool,
    pub conjugation: bool,
    pub control: bool,
    pub loop_jump: bool,
}

/// A declared callable and the closures written in it, which share their variables.
pub(crate) struct Unit<'a> {
    pub callables: Vec<Member>,
    pub has: Constructs,
    pub udts: &'a Udts<'a>,
    pub sources: &'a SourceMap,
    positions: FxHashMap<CallableId, usize>,
}

impl<'a> Unit<'a> {
    pub fn new(
        callables: Vec<Member>,
        has: Constructs,
        udts: &'a Udts<'a>,
        sources: &'a SourceMap,
    ) -> Self {
        let positions =
            callables.iter().enumerate().map(|(position, (id, ..))| (*id, position)).collect();
        Self { callables, has, udts, sources, positions }
    }

    pub fn closure(&self, id: CallableId) -> &Callable {
        &self.callables[self.positions[&id]].1
    }

    pub fn blocks(&self) -> impl Iterator<Item = &Block> {
        self.callables.iter().flat_map(|(_, callable, _)| callable.blocks())
    }

    /// Whether a value of this type may hold a qubit, even inside a closure.
    pub fn may_hold_qubits(&self, ty: &Ty) -> bool {
        match ty {
            Ty::Qubit | Ty::Arrow(_) | Ty::Param(_) => true,
            Ty::Array(element) => self.may_hold_qubits(element),
            Ty::Tuple(items) => items.iter().any(|item| self.may_hold_qubits(item)),
            Ty::Udt(id, arguments) => {
                self.may_hold_qubits(&self.udts[*id].wrapped.substitute(arguments))
            }
            _ => false,
        }
    }
}
