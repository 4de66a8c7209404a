//! Checks that each stub fits its intrinsic, and gives the intrinsic its code.

use std::collections::HashMap;
use std::sync::Arc;

use obelus_diagnostics::{Diagnostic, Span};
use obelus_hir::substitution::Interface;
use obelus_hir::{
    Callable, CallableId, Expr, ExprKind, FunctorSet, Implementation, Origin, Program, SpecKind,
    Ty, VisitMut,
};
use obelus_project::Sources;

use super::outline::full_names;

/// `program` has no errors.
pub(crate) fn misfits(program: &Program, sources: &Sources) -> Vec<Diagnostic> {
    let (mut errors, mut first_stubs) = (Vec::new(), HashMap::new());
    for (intrinsic, stub) in pairs(program, sources) {
        let is_second = *first_stubs.entry(intrinsic).or_insert(stub) != stub;
        let (intrinsic, stub) = (&program[intrinsic], &program[stub]);
        let problem = match is_second {
            true => Some("is its second stub".into()),
            false => misfit(program, intrinsic, stub),
        };
        errors.extend(problem.map(|why: String| {
            let name = format!("{}.{}", intrinsic.namespace, intrinsic.name);
            Diagnostic::error("E0031", format!("this stub does not fit `{name}`"))
                .label(stub.span, format!("this {why}"))
                .label(intrinsic.span, "the intrinsic is declared here")
        }));
    }
    errors
}

/// `program` has no [`misfits`].
pub(crate) fn link(program: &mut Program, sources: &Sources) {
    let mut redirect = Redirect(HashMap::new());
    for (intrinsic, stub) in pairs(program, sources) {
        let kinds = left_to_stub(&program[intrinsic]);
        if kinds.len() < program[intrinsic].specializations().count() {
            obelus_specialize::delegate(program, intrinsic, &kinds, stub);
            continue;
        }
        // A call would show twice in each stack, drawing and estimate.
        let (own, code) = (&program[intrinsic], program[stub].clone());
        let attributes = [&own.attributes[..], &code.attributes].concat();
        let (namespace, span, item_span) = (own.namespace.clone(), own.span, own.item_span);
        let replaced = Callable { namespace, span, item_span, attributes, ..code };
        program.callables.insert(intrinsic, replaced.into());
        redirect.0.insert(stub, intrinsic);
    }
    if redirect.0.is_empty() {
        return;
    }
    let is_in_stubs = |span: Span| {
        let file = sources.files.get(span.file.0 as usize);
        file.is_some_and(|file| Some(file.package) == sources.stub_package())
    };
    for callable in program.callables.values_mut().filter(|it| is_in_stubs(it.body.span)) {
        Arc::make_mut(callable).blocks_mut().for_each(|block| redirect.block(block));
    }
}

/// Each intrinsic with its stub.
fn pairs(program: &Program, sources: &Sources) -> Vec<(CallableId, CallableId)> {
    let Some(stub_package) = sources.stub_package() else { return Vec::new() };
    let declared = program.callable_ids().filter(|&id| program[id].origin == Origin::Declared);
    let package =
        |id: CallableId| Some(sources.files.get(program[id].span.file.0 as usize)?.package);
    let (stubs, others): (Vec<_>, Vec<_>) =
        declared.filter_map(|id| Some((id, package(id)?))).partition(|it| it.1 == stub_package);
    let full_name = |id: CallableId| format!("{}.{}", program[id].namespace, program[id].name);
    let stubs = HashMap::<_, _>::from_iter(stubs.into_iter().map(|(id, _)| (full_name(id), id)));
    let mut pairs = Vec::new();
    for (id, package) in others.into_iter().filter(|it| is_intrinsic(&program[it.0])) {
        let names = full_names(sources, package, &program[id].namespace, &program[id].name);
        pairs.extend(names.iter().filter_map(|name| Some((id, *stubs.get(name)?))));
    }
    pairs
}

fn is_intrinsic(callable: &Callable) -> bool {
    matches!(callable.body.implementation, Implementation::Intrinsic)
}

/// An intrinsic keeps the specializations that are blocks, come from blocks, or say `self`.
fn left_to_stub(intrinsic: &Callable) -> Vec<SpecKind> {
    let how = |kind| intrinsic.specialization(kind).map(|it| &it.implementation);
    let is_left = |&kind: &SpecKind| match how(kind) {
        Some(Implementation::Intrinsic) => true,
        Some(
            &(Implementation::Invert(source)
            | Implementation::Replay(source)
            | Implementation::Distribute(source)),
        ) => !matches!(how(source), Some(Implementation::Block { .. })),
        _ => false,
    };
    SpecKind::ALL.into_iter().filter(is_left).collect()
}

/// What to say of the stub.
fn misfit(program: &Program, intrinsic: &Callable, stub: &Callable) -> Option<String> {
    if is_intrinsic(stub) {
        return Some("is intrinsic too".into());
    }
    let needed = left_to_stub(intrinsic).into_iter().map(SpecKind::functors);
    let needed = needed.fold(FunctorSet::EMPTY, FunctorSet::union);
    let functors = intrinsic.characteristics().intersection(needed);
    stub.interface().misfit(Interface { functors, ..intrinsic.interface() }, program, Ty::eq)
}

/// Stubs call each other by their own ids, but a count is kept for the intrinsic.
struct Redirect(HashMap<CallableId, CallableId>);

impl VisitMut for Redirect {
    fn expr(&mut self, expr: &mut Expr) {
        if let ExprKind::Callable(id, _) = &mut expr.kind {
            *id = self.0.get(id).copied().unwrap_or(*id);
        }
        self.walk_expr(expr);
    }
}
