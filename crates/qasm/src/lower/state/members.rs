//! The gates and subroutines that have been defined, and the functors that each needs.

use std::sync::Arc;

use obelus_diagnostics::Span;
use obelus_hir::{
    Callable, CallableId, CallableKind, FunctorSet, Implementation, Local, Name, SpecKind,
    Specialization, Ty,
};
use rustc_hash::FxHashSet;

use super::body::Effects;
use crate::emit::{self, Callee};
use crate::types::Type;

pub struct Routine {
    pub callee: Callee,
    /// Each with whether it is a mutable array. Those of a gate are its angles, and then its qubits.
    pub params: Vec<(Type, bool)>,
    pub output: Type,
    pub is_gate: bool,
    pub effects: Effects,
    /// The function from the angles of a gate on one qubit to its turn.
    pub turn: Option<Callee>,
}

/// The callables so far. Each calls only itself and earlier ones.
#[derive(Default)]
pub struct Members {
    callables: Vec<Callable>,
    /// A caller, a callee, and the functors that it puts on that.
    calls: FxHashSet<(u32, u32, FunctorSet)>,
}

impl Members {
    pub fn add(&mut self, callable: Callable) {
        self.callables.push(callable);
    }

    /// That of the next one to be added. The program itself has 0.
    pub fn next_index(&self) -> u32 {
        self.callables.len() as u32 + 1
    }

    pub fn note_call(&mut self, caller: u32, callee: u32, functors: FunctorSet) {
        self.calls.insert((caller, callee, functors));
    }

    /// Those that member 0 reaches, given its functors. Each has only the functors that some call
    /// needs, since each doubles the code.
    pub fn reached(self, functors: FunctorSet) -> impl Iterator<Item = (u32, Arc<Callable>)> {
        // A member that came to nothing may have left its calls.
        let mut needs = vec![None; self.callables.len() + 2];
        needs[0] = Some(functors);
        let mut calls = Vec::from_iter(self.calls);
        calls.sort_unstable_by_key(|&(caller, callee, _)| (caller.wrapping_sub(1), callee));
        for (caller, callee, applied) in calls.into_iter().rev() {
            if let Some(outer) = needs[caller as usize] {
                let need: &mut FunctorSet = needs[callee as usize].get_or_insert_default();
                *need = need.union(outer).union(applied);
            }
        }
        (1..).zip(self.callables).filter_map(move |(index, mut callable)| {
            let functors = callable.functors.intersection(needs[index as usize]?);
            set_functors(&mut callable, functors);
            Some((index, callable.into()))
        })
    }
}

pub fn set_functors(callable: &mut Callable, functors: FunctorSet) {
    let (span, is_intrinsic) =
        (callable.span, matches!(callable.body.implementation, Implementation::Intrinsic));
    let generated = |is_needed: bool, how| {
        let implementation = if is_intrinsic { Implementation::Intrinsic } else { how };
        is_needed.then_some(Specialization { implementation, is_written: false, span })
    };
    callable.functors = functors;
    callable.adjoint = generated(functors.adjoint, Implementation::Invert(SpecKind::Body));
    callable.controlled =
        generated(functors.controlled, Implementation::Distribute(SpecKind::Body));
    callable.controlled_adjoint =
        generated(functors == FunctorSet::BOTH, Implementation::Distribute(SpecKind::Adjoint));
}

/// What a callable shows to its callers.
pub struct Header {
    pub name: Name,
    pub span: Span,
    pub kind: CallableKind,
    pub params: Vec<Local>,
    pub output: Ty,
    pub functors: FunctorSet,
}

impl Header {
    pub fn callee(&self, id: CallableId) -> Callee {
        let input = emit::pattern(&self.params, self.span).ty;
        Callee::new(id, self.kind, (input, self.output.clone()), self.functors)
    }
}
