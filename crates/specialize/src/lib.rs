//! Generates the adjoint and controlled bodies of Q# operations, from HIR to HIR.
//!
//! - The checker has already decided that each body can be generated, so nothing here fails.
//! - The checked tree stays as it was.
//! - Code is rewritten before it runs: no gate is recorded in order to be reversed. A replay notes
//!   only the calls that its own body makes.
//! - A generated node has the span of the node that it came from.
//!
//! This crate is internal to obelus, and promises no stable API.

#![forbid(unsafe_code)]

mod caching;
mod conjugate;
mod delegate;
mod directives;
mod distribute;
mod forwarder;
mod invert;
mod locals;
mod print;
mod replay;
mod variables;

pub use delegate::delegate;
pub use forwarder::add_forwarder;
use obelus_hir::{
    Block, Callable, CallableId, ExprKind, Implementation, Program, SpecKind, Specialized, VisitMut,
};
pub use print::{print_file, print_part, print_replays};

use crate::directives::{generated, has_directives};
use crate::locals::Locals;

/// Gives every specialization a block, and expands `within` and the calls under `control`.
pub fn specialize(program: &Program) -> Specialized {
    specialize_some(program, program.callable_ids())
}

/// The same for a few callables, which may call any of the program's.
pub fn specialize_some(program: &Program, ids: impl Iterator<Item = CallableId>) -> Specialized {
    let changes = |id: &CallableId| {
        has_directives(&program[*id]) || program[*id].blocks().any(needs_expansion)
    };
    ids.filter(changes).map(|id| (id, expanded(program, &program[id]))).collect()
}

fn needs_expansion(block: &Block) -> bool {
    block.contains(|it| matches!(it.kind, ExprKind::Conjugate { .. } | ExprKind::Control(_)))
}

fn expanded(program: &Program, checked: &Callable) -> Callable {
    let mut callable = generated(program, checked);
    let mut locals = Locals::of(&callable);
    for block in callable.blocks_mut() {
        // Controls come first: they skip `within` blocks, which the second pass dissolves.
        distribute::ControlStatements.block(block);
        conjugate::Conjugations { program, locals: &mut locals }.block(block);
    }
    let kinds = SpecKind::ALL.into_iter().filter(|&kind| checked.specialization(kind).is_some());
    for (kind, specialization) in kinds.zip(callable.specializations_mut()) {
        if let Implementation::Block { block, .. } = &mut specialization.implementation
            && checked.is_replayed(kind)
        {
            replay::replay(program, &mut locals, block, specialization.span);
        }
    }
    callable.next_local = locals.next;
    callable
}
