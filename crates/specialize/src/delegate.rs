//! Makes specializations of one callable call those of another.

use std::sync::Arc;

use obelus_hir::{
    Block, CallableId, Expr, ExprKind, Functor, Functors, Implementation, Pat, PatKind, Program,
    SpecKind, Ty,
};

use crate::locals::Locals;

/// `callee` has the signature of `caller`, and each of its specializations in `kinds`.
pub fn delegate(program: &mut Program, caller: CallableId, kinds: &[SpecKind], callee: CallableId) {
    let mut changed = program[caller].clone();
    let (mut locals, params) = (Locals::of(&changed), changed.params.clone());
    let (output, functors) =
        (changed.output.clone(), Functors::from(program[callee].characteristics()));
    let arrow =
        |input: &Ty| Ty::arrow(program[callee].kind, input.clone(), output.clone(), functors);
    let types = changed.own_type_arguments();
    let present =
        SpecKind::ALL.into_iter().filter(|&it| program[caller].specialization(it).is_some());
    for (kind, specialization) in present.zip(changed.specializations_mut()) {
        if !kinds.contains(&kind) {
            continue;
        }
        let (span, mut argument) = (specialization.span, value_of(&params));
        let mut target =
            Expr::new(ExprKind::Callable(callee, types.clone()), arrow(&params.ty), span);
        if kind.functors().adjoint {
            target = Expr::new(
                ExprKind::Functor(Functor::Adjoint, target.into()),
                arrow(&params.ty),
                span,
            );
        }
        let controls = kind
            .functors()
            .controlled
            .then(|| locals.fresh("controls", Ty::array(Ty::Qubit), span));
        if let Some(controls) = &controls {
            let input = Ty::Tuple([controls.ty.clone(), params.ty.clone()].into());
            target = Expr::new(
                ExprKind::Functor(Functor::Controlled, target.into()),
                arrow(&input),
                span,
            );
            argument = Expr::new(ExprKind::Tuple(vec![controls.read(span), argument]), input, span);
        }
        let call = Expr::new(ExprKind::Call(target.into(), argument.into()), output.clone(), span);
        specialization.implementation = Implementation::Block { controls, block: Block::of(call) };
    }
    changed.next_local = locals.next;
    program.callables.insert(caller, Arc::new(changed));
}

fn value_of(pat: &Pat) -> Expr {
    let kind = match &pat.kind {
        PatKind::Bind(id, _) => ExprKind::Local(*id),
        PatKind::Tuple(items) => ExprKind::Tuple(items.iter().map(value_of).collect()),
        PatKind::Discard => ExprKind::Default,
    };
    Expr::new(kind, pat.ty.clone(), pat.span)
}
