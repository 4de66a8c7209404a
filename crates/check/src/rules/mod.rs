//! The rules that are judged on finished types: what can be inverted, left, and controlled on.

mod blocks;
mod condition;
mod inversion;
mod replay;
mod reuse;
mod unit;

pub(crate) use condition::quantum_operand;
pub(crate) use inversion::is_invertible;
use obelus_diagnostics::Diagnostic;
use obelus_hir::{Implementation, VisitMut};
use rustc_hash::FxHashSet;
pub(crate) use unit::{Constructs, Member, Unit};

/// Also takes the conditions of `control` statements apart.
pub(crate) fn apply(unit: &mut Unit<'_>) -> Vec<Diagnostic> {
    let mut errors = Vec::new();
    for (_, callable, _) in unit.callables.iter_mut().filter(|_| unit.has.control) {
        let mut classifier = condition::Classifier { udts: unit.udts, errors: &mut errors };
        callable.blocks_mut().for_each(|block| classifier.block(block));
    }
    for (_, callable, inverted) in &unit.callables {
        for &(kind, asked_at) in inverted {
            if let Some(Implementation::Block { block, .. }) =
                callable.specialization(kind).map(|it| &it.implementation)
            {
                replay::check_adjoints(callable, kind, block, asked_at, unit.sources, &mut errors);
            }
        }
    }
    if unit.has.control || unit.has.conjugation || unit.has.loop_jump {
        unit.blocks().for_each(|block| blocks::check(unit, block, &mut errors));
    }
    // A statement can break two rules, as `return` does in a `within` block of an adjoint.
    let mut seen = FxHashSet::default();
    errors.retain(|error| seen.insert(error.span()));
    errors
}
