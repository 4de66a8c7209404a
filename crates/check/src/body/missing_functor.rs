//! The error about an operation that lacks a functor, and its remedies.

use obelus_diagnostics::{Diagnostic, Fix, Span};
use obelus_hir::{Characteristics, FunctorSet, Functors, LocalId, Ty};

use super::Body;
use super::constraints::{Constraint, Declared, Reason, Subject};
use super::instances::INVARIANT;
use super::remedy::{Remedy, with_remedy};
use crate::names::{DeclarationId, Wanted};

impl Body<'_, '_> {
    pub(super) fn missing_functor(
        &mut self,
        wanted: Characteristics,
        broken: &Constraint,
        origin: &Constraint,
    ) -> Diagnostic {
        let (Subject { span, declaration }, missing) = (broken.subject, wanted.possible());
        let name = self.mention(span, "this operation");
        if let Reason::Expected { ty, in_input: true } = &broken.reason {
            return Diagnostic::error(
                "E0401",
                format!("{name} accepts only operations that are `{missing}`"),
            )
            .label(span, format!("as `{}` it may be given others", self.type_name(ty)));
        }
        if let Reason::Invariant(_) = broken.reason {
            let name = self.mention(span, "this value");
            return differing_functors(&name, missing, span, self.requirement(origin));
        }
        let forms = match (missing.adjoint, missing.controlled) {
            (true, true) => "`Adjoint` or `Controlled`",
            (true, false) => "`Adjoint`",
            _ => "`Controlled`",
        };
        let mut error = Diagnostic::error("E0401", format!("{name} does not support {forms}"));
        let (place, why) = self.requirement(origin);
        if let Some((param, callee)) = self.functor_params.source_of(broken.subset.want) {
            let callee = self.mention(callee, "the callee");
            let label = format!("this is not `{missing}`, so neither is the `{param}` of {callee}");
            error = error.label(span, label).label(place, why);
        } else if place.start <= span.start
            && span.end <= place.end
            && !matches!(broken.reason, Reason::Lambda)
        {
            error = error.label(span, why);
        } else {
            error = error.label(span, format!("this is not `{missing}`")).label(place, why);
        }
        let present = broken.subset.have.settled();
        let needed = present.certain().union(missing);
        match declaration {
            Some(Declared::Variable(id)) => self.variable_advice(error, id, &name, present, wanted),
            Some(Declared::Operation(id)) if self.has_functor_param(id) => {
                error.help(format!("give its characteristics as `_`, or with `{missing}`"))
            }
            Some(Declared::Operation(id)) => error
                .label(self.items.names[id].name.span, format!("declared without `{missing}`"))
                .help(format!("declare {name} with `is {needed}`"))
                .maybe_fix(self.with_characteristics(id, needed)),
            Some(Declared::InLibrary) => {
                with_remedy(error, Some(self.library_advice(broken.subject, needed)))
            }
            None => error,
        }
    }

    fn requirement(&mut self, constraint: &Constraint) -> (Span, String) {
        match &constraint.reason {
            Reason::Applied(span) => (*span, "the functor is applied here".to_owned()),
            Reason::Expected { ty, .. } | Reason::Invariant(ty) => {
                (constraint.subject.span, format!("expected `{}`", self.type_name(ty)))
            }
            Reason::Generated(kind, span) => (
                *span,
                format!("the `{}` specialization is generated from this code", kind.keywords()),
            ),
            Reason::Within(span) => (*span, "a `within` block is undone by its adjoint".to_owned()),
            Reason::Control(span) => {
                (*span, "`control` puts controls on each call in its block".to_owned())
            }
            Reason::Lambda => (constraint.subject.span, "needed here".to_owned()),
        }
    }

    /// The fix that gives a declared operation these characteristics.
    fn with_characteristics(&mut self, id: DeclarationId, functors: FunctorSet) -> Option<Fix> {
        let may_have_them = self.items.signature(id)?.output.is_unit();
        let declaration = &self.items.names[id];
        let obelus_ast::ItemKind::Callable(callable) = &declaration.item.kind else { return None };
        // Only the span of the whole has followed edits.
        let start =
            declaration.span.start + (callable.output.span.end - declaration.item.span.start);
        let rest = self.text(Span { start, ..declaration.span });
        let clause = rest[..rest.find(['{', '/'])?].trim_end();
        let span = Span { start, end: start + clause.len() as u32, ..declaration.span };
        let fix = Fix::safe(format!("declare `{}` with `is {functors}`", callable.name.name));
        (may_have_them
            && self.items.names.scope_of(id).is_linted()
            && clause.is_empty() == callable.functors.is_empty())
        .then(|| fix.replace(span, format!(" is {functors}")))
    }

    fn has_functor_param(&mut self, id: DeclarationId) -> bool {
        self.items.signature(id).is_some_and(|it| it.characteristics.parameters().next().is_some())
    }

    /// Says how the type of a variable, which is `present`, can come to have what is `wanted`.
    fn variable_advice(
        &self,
        error: Diagnostic,
        id: LocalId,
        name: &str,
        present: Characteristics,
        wanted: Characteristics,
    ) -> Diagnostic {
        let (params, missing) = (&self.generics.params, wanted.possible());
        // A specialization may know more of a `#C` than the type says.
        let present = match self.head(&self.locals[id].ty) {
            Ty::Arrow(it) if matches!(it.functors, Functors::Generic(_)) => it.functors.settled(),
            _ => present,
        };
        let wider = present.union(wanted);
        // A type can name one parameter, and only as a whole.
        let needed = match Vec::from_iter(wider.parameters())[..] {
            [(index, _)] => wider.union(Characteristics::parameter(index)),
            _ => present.union(missing),
        };
        let label = match present.parameters().next() {
            Some((index, _)) => format!("`{}` may lack `{missing}`", params[index as usize].name),
            None => format!("its type lacks `{missing}`"),
        };
        let (present, needed) = (present.spell(params), needed.spell(params));
        error
            .label(self.locals[id].span, label)
            .help(format!("give {name} a type that ends in `is {needed}`"))
            .maybe_fix(self.with_wider_type(id, &present, &needed))
    }

    /// The fix that changes the characteristics in the written type of a variable.
    fn with_wider_type(&self, id: LocalId, present: &str, needed: &str) -> Option<Fix> {
        let (_, output) = self.locals.written_outputs.iter().find(|it| it.0 == id)?;
        let after = self.text_around(*output).1;
        let clause = if present.is_empty() { String::new() } else { format!(" is {present}") };
        let is_all = after.strip_prefix(&clause)?.trim_start().starts_with([',', ')', '=']);
        let span = Span { start: output.end, end: output.end + clause.len() as u32, ..*output };
        let fix = Fix::safe(format!("give `{}` a type with `is {needed}`", self.locals[id].name));
        let returns_unit =
            matches!(self.head(&self.locals[id].ty), Ty::Arrow(it) if it.output.is_unit());
        (is_all && returns_unit).then(|| fix.replace(span, format!(" is {needed}")))
    }

    fn library_advice(&mut self, subject: Subject, needed: FunctorSet) -> Remedy {
        let name = self.quote(subject.span).unwrap_or_default().to_owned();
        let is_generic = self.generics.params.iter().any(|it| it.is_characteristics());
        let stem = name.trim_end_matches('A').trim_end_matches('C');
        let suffix = [(needed.controlled, "C"), (needed.adjoint, "A")]
            .map(|(is, letter)| if is { letter } else { "" });
        let variant = obelus_ast::Ident {
            name: format!("{stem}{}", suffix.concat()).into(),
            span: subject.span,
        };
        match self.items.names.find(self.scope, std::slice::from_ref(&variant), Wanted::Value) {
            Some(_) if *variant.name != name && is_generic => Remedy::new(
                format!(
                    "`{}` needs an argument that is always `{needed}`; no form of it takes a `#C`, so for one that may not be, write its code out here",
                    variant.name
                ),
                None,
            ),
            Some(found) if *variant.name != name => {
                let fix = self
                    .rewrite(subject.span, &variant.name)
                    .map(|it| it.safe_if(found.item.library_index().is_some()));
                Remedy::new(format!("use `{}`", variant.name), fix)
            }
            _ => Remedy::new(
                "measuring, resetting and drawing random numbers cannot be undone or controlled: move it out, or write the specialization by hand",
                None,
            ),
        }
    }
}

/// The argument of the type at `span` needs a functor for one use, and must lack it for another.
fn differing_functors(
    name: &str,
    missing: FunctorSet,
    span: Span,
    (place, why): (Span, String),
) -> Diagnostic {
    let message = format!("a type argument of {name} would have to be `{missing}` and not");
    let error = Diagnostic::error("E0401", message).help(INVARIANT);
    match place == span {
        true => error.label(span, why),
        false => error.label(span, format!("here it is not `{missing}`")).label(place, why),
    }
}
