//! Carries out the directives of a callable, such as `invert` and `distribute`.

use obelus_hir::{Callable, Implementation, Program, SpecKind, Specialization, Ty};

use crate::distribute::distribute;
use crate::invert::invert;
use crate::locals::Locals;

pub(crate) fn has_directives(callable: &Callable) -> bool {
    callable.specializations().any(|it| {
        !matches!(it.implementation, Implementation::Block { .. } | Implementation::Intrinsic)
    })
}

/// A copy in which each directive is replaced with the code that it stands for. A replay is left
/// as the code that it undoes.
pub(crate) fn generated(program: &Program, checked: &Callable) -> Callable {
    let mut callable = checked.clone();
    let mut locals = Locals::of(&callable);
    for kind in SpecKind::ALL {
        let Some(specialization) = callable.specialization(kind) else { continue };
        let copy = |source| match callable.specialization(source) {
            Some(Specialization { implementation, .. }) => implementation.clone(),
            None => unreachable!("the checker names only specializations that exist"),
        };
        let generated = match specialization.implementation {
            Implementation::Block { .. } | Implementation::Intrinsic => continue,
            Implementation::Same(source) | Implementation::Replay(source) => copy(source),
            Implementation::Invert(source) => {
                let mut generated = copy(source);
                if let Implementation::Block { block, .. } = &mut generated {
                    invert(program, block);
                }
                generated
            }
            Implementation::Distribute(source) => {
                let mut generated = copy(source);
                if let Implementation::Block { controls, block } = &mut generated {
                    let qubits = locals.fresh("controls", Ty::array(Ty::Qubit), callable.span);
                    distribute(&qubits, block);
                    *controls = Some(qubits);
                }
                generated
            }
        };
        let slot = match kind {
            SpecKind::Body => Some(&mut callable.body),
            SpecKind::Adjoint => callable.adjoint.as_mut(),
            SpecKind::Controlled => callable.controlled.as_mut(),
            SpecKind::ControlledAdjoint => callable.controlled_adjoint.as_mut(),
        };
        if let Some(slot) = slot {
            slot.implementation = generated;
        }
    }
    callable.next_local = locals.next;
    callable
}
