//! The `<entry>` operation through which an entry point with parameters is called.
//!
//! So that entry point is a call like any other: it has a row in an estimate, a box in a drawing,
//! and a frame below it in a stack.

use obelus_hir::{
    Block, Callable, CallableId, CallableKind, Expr, ExprKind, FunctorSet, Functors,
    Implementation, MemberId, Origin, Program, Ty,
};

use crate::locals::Locals;

/// Adds an operation that passes its input on to `callee`.
pub fn add_forwarder(program: &mut Program, callee: CallableId) -> CallableId {
    let mut caller = program[callee].clone();
    let (span, input, output) = (caller.span, caller.params.ty.clone(), caller.output.clone());
    let mut locals = Locals::of(&caller);
    let argument = locals.fresh("argument", input.clone(), span);
    let arrow = Ty::arrow(caller.kind, input, output.clone(), Functors::Known(caller.functors));
    let target = Expr::new(ExprKind::Callable(callee, Vec::new()), arrow, span);
    let call = Expr::new(ExprKind::Call(target.into(), argument.read(span).into()), output, span);
    caller.body.implementation = Implementation::Block { controls: None, block: Block::of(call) };
    let caller = Callable {
        name: "<entry>".into(),
        origin: Origin::Entry,
        attributes: Vec::new(),
        kind: CallableKind::Operation,
        params: argument.pat(),
        functors: FunctorSet::EMPTY,
        adjoint: None,
        controlled: None,
        controlled_adjoint: None,
        next_local: locals.next,
        ..caller
    };
    let id = CallableId(MemberId { index: u32::MAX, ..callee.0 });
    program.callables.insert(id, caller.into());
    id
}
