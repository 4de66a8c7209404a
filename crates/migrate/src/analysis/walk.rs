//! Goes through the code that a migration writes.

use obelus_hir::{Callable, CallableId, Expr, ExprKind, Origin, Program, descend};

/// The callables that have a declaration with a body.
pub(super) fn written(program: &Program) -> impl Iterator<Item = (CallableId, &Callable)> {
    let all = program.callable_ids().map(|id| (id, &program[id]));
    // The body that a family of the library shares is read in each of its members.
    let is_shared = |it: &Callable| it.from_library && it.has_functor_params();
    all.filter(move |(_, it)| {
        matches!(it.origin, Origin::Declared | Origin::Nested) && !is_shared(it)
    })
}

/// Calls `each` with every expression of `callable` and of its closures, the outer first.
pub(super) fn for_each_expr(program: &Program, callable: &Callable, each: &mut dyn FnMut(&Expr)) {
    for block in callable.blocks() {
        block.contains(|expr| {
            each(expr);
            if let ExprKind::Closure(id) = expr.kind {
                descend(|| for_each_expr(program, &program[id], each));
            }
            false
        });
    }
}
