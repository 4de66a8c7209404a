//! What follows the name of a callable: its signature, and its body or its specializations.

use obelus_ast::{self as ast, CallableBody, Directive, SpecBody, SpecKind};
use obelus_diagnostics::Span;
use obelus_grammar::Kind;
use obelus_hir::{CallableId, CallableKind, FunctorSet};

use super::characteristics::without_functor_params;
use super::{Frame, Part, Writer};
use crate::analysis::{Instance, functors_of, is_unitary_copy};
use crate::identifiers::legal;

impl Writer<'_, '_> {
    pub(super) fn callable(
        &mut self,
        callable: &ast::Callable,
        span: Span,
        id: Option<CallableId>,
        instance: Instance,
    ) -> Vec<Part> {
        let checked = id.map(|id| &self.context.input.program[id]);
        let functors = checked.map_or(callable.functors, |it| functors_of(it, &instance.arguments));
        let is_operation = callable.kind == CallableKind::Operation;
        let frame = Frame {
            type_params: checked.map_or(&[], |it| &it.type_params),
            type_arguments: instance.arguments,
            // A nested item sees no variable, but those that are around it still hide names.
            locals: self.frame.locals.iter().map(|(name, _)| (name.clone(), None)).collect(),
            is_plain: is_operation && functors.is_empty(),
            is_unitary: checked.is_some_and(|it| is_unitary_copy(it, functors)),
            ..Frame::default()
        };
        let outer = std::mem::replace(&mut self.frame, frame);
        let mut parts = self.type_params(callable, id);
        parts.push((callable.params.span, self.pat(&callable.params, false)));
        checked.iter().for_each(|it| self.find_instances(&callable.output, &it.output));
        parts.push((callable.output.span, self.ty(&callable.output)));
        let after_output = Span { start: callable.output.span.end, ..span };
        let clause = callable.parameter.as_ref().and_then(|_| self.clause(after_output, functors));
        match &callable.body {
            CallableBody::Block(block) => {
                parts.extend(clause);
                parts.push((block.span, self.body(block, checked)));
            }
            CallableBody::Specializations(list) => match self.single_body(callable, list, functors)
            {
                Some(body) if functors.is_empty() => parts.push((after_output, format!(" {body}"))),
                Some(body) => parts.push((after_output, format!(" is {functors} {body}"))),
                None => {
                    parts.extend(clause);
                    for each in list {
                        match has_specialization(callable, each, functors) {
                            true => self.scoped(|this| this.specialization(each, &mut parts)),
                            false => parts.push(self.left_out(each)),
                        }
                    }
                }
            },
        }
        self.frame = outer;
        parts
    }

    fn type_params(&mut self, callable: &ast::Callable, id: Option<CallableId>) -> Vec<Part> {
        let (name, given) = (callable.name.span, &self.frame.type_arguments);
        let list = Span { start: name.end, end: callable.params.span.start, ..name };
        let has_no_type = callable.type_params.iter().all(|it| it.is_characteristics());
        if !callable.type_params.is_empty() && has_no_type
            || !given.is_empty() && !given.iter().any(|it| it.is_generic())
        {
            return vec![(list, String::new())];
        }
        let is_shown = |at: usize| id.is_some_and(|id| self.context.generics.is_shown(id, at));
        let shown = callable.type_params.iter().enumerate().filter(|(at, _)| is_shown(*at));
        let lacking =
            shown.filter(|(_, param)| param.classes.iter().all(|it| &*it.name.name != "Show"));
        let constrain = |(_, param): (usize, &ast::TypeParam)| match param.classes.first() {
            Some(first) => (first.name.span, format!("Show + {}", first.name.name)),
            None => (param.name.span, format!("{} : Show", param.name.name)),
        };
        let commas = self.source.tokens(list).iter().filter(|it| it.kind == Kind::Comma);
        let commas = Vec::from_iter(commas.map(|it| it.span));
        let mut parts = without_functor_params(&callable.type_params, &commas);
        parts.extend(lacking.map(constrain));
        parts.sort_by_key(|part| part.0);
        parts
    }

    /// The body, if an `is` clause can say all the rest.
    fn single_body(
        &mut self,
        callable: &ast::Callable,
        list: &[ast::Specialization],
        functors: FunctorSet,
    ) -> Option<String> {
        let (bodies, others): (Vec<_>, Vec<_>) = list
            .iter()
            .filter(|it| has_specialization(callable, it, functors))
            .partition(|it| it.kind == SpecKind::Body);
        let is_generated = |other: &&ast::Specialization| {
            matches!(
                other.body,
                SpecBody::Directive(Directive::Auto | Directive::Invert | Directive::Distribute)
            )
        };
        match &bodies.first()?.body {
            SpecBody::Block { block, .. } => {
                others.iter().all(is_generated).then(|| self.block(block))
            }
            SpecBody::Directive(_) if functors.is_empty() => None,
            SpecBody::Directive(_) => {
                let name = &callable.name;
                self.note(
                    name.span,
                    "modern Q# has no intrinsic with functors, so this fails when it is called",
                );
                Some(format!("{{\nfail \"{} has no body in Q#\";\n}}", name.name))
            }
        }
    }

    fn specialization(&mut self, specialization: &ast::Specialization, parts: &mut Vec<Part>) {
        let (keywords, span) = (specialization.kind.keywords(), specialization.span);
        match &specialization.body {
            SpecBody::Directive(_) => {
                let directive =
                    self.source.tokens(span).last().map_or("", |it| it.text(self.source.text));
                let has_end =
                    self.source.token_after(span).is_some_and(|it| it.kind == Kind::Semicolon);
                parts.push((
                    span,
                    format!("{keywords} {directive}{}", if has_end { "" } else { ";" }),
                ));
            }
            SpecBody::Block { controls, block } => {
                let params = controls
                    .as_ref()
                    .map_or("...".to_owned(), |it| format!("({}, ...)", legal(&it.name)));
                self.frame.locals.extend(controls.iter().map(|it| (it.name.clone(), None)));
                parts.extend([
                    (span, format!("{keywords} {params}")),
                    (block.span, self.block(block)),
                ]);
            }
        }
    }
}

/// Whether the copy of `callable` with these functors has the specialization.
fn has_specialization(
    callable: &ast::Callable,
    specialization: &ast::Specialization,
    functors: FunctorSet,
) -> bool {
    callable.parameter.is_none() || specialization.kind.functors().without(functors).is_empty()
}
