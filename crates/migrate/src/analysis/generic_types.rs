//! Modern Q# has no generic types. Each gets a copy for each list of arguments, as a callable does,
//! and naming one counts as a use of its constructor.

use obelus_hir::{CallableId, ExprKind, Origin, Program, Ty};
use rustc_hash::FxHashSet;

use super::walk::for_each_expr;

/// The constructors of the generic types.
pub(super) fn constructors(program: &Program) -> impl Iterator<Item = CallableId> {
    let generic = program.udts.iter().filter(|(_, udt)| !udt.type_params.is_empty());
    generic.map(|(id, _)| CallableId(id.0))
}

/// The generic types that a callable or the definition of a type needs, with their arguments.
pub(super) fn named_by(program: &Program, id: CallableId) -> Vec<(CallableId, Vec<Ty>)> {
    let (mut found, mut seen) = (Vec::new(), FxHashSet::default());
    let mut note = |ty: &Ty| {
        ty.contains(&mut |part| {
            if let Ty::Udt(id, arguments) = part
                && !arguments.is_empty()
                && seen.insert(part.clone())
            {
                found.push((CallableId(id.0), arguments.to_vec()));
            }
            false
        });
    };
    let callable = &program[id];
    note(&callable.params.ty);
    if !matches!(callable.origin, Origin::Constructor(_)) {
        note(&callable.output);
        for_each_expr(program, callable, &mut |expr| {
            note(&expr.ty);
            if let ExprKind::Callable(_, arguments) = &expr.kind {
                arguments.iter().for_each(&mut note);
            }
        });
    }
    found
}

/// A type among `arguments` that is declared in a block, where a copy of `id` could not see it.
pub(super) fn hidden_argument(id: CallableId, arguments: &[Ty]) -> Option<CallableId> {
    let mut hidden = None;
    for argument in arguments {
        argument.for_each_udt(&mut |udt| {
            if udt.0.index > 0 && (id.0.index == 0 || udt.0.item != id.0.item) {
                hidden = Some(CallableId(udt.0));
            }
        });
    }
    hidden
}
