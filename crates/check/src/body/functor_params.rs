//! Parameters such as `#C`: what one is at each use, and what a specialization knows of its own.

use obelus_diagnostics::Span;
use obelus_hir::{Characteristics, FunctorSet, Functors, Name, SpecKind};

#[derive(Default)]
pub(super) struct FunctorParams {
    /// The variable of each `#C` that is inferred, with that name and the name of its callable.
    pub inferred: Vec<(u32, Name, Span)>,
    /// The blocks that run only where the parameter at this position has these functors.
    assumptions: Vec<(Span, u32, FunctorSet)>,
    /// The variables that are given an operation with every functor, which makes no constraint.
    pub given_all: Vec<u32>,
    /// A session has its own rule for what outlives an input.
    pub is_session: bool,
}

impl FunctorParams {
    /// Notes the `block` of the specialization `kind`, in a callable that is `declared`.
    pub fn assume(&mut self, block: Span, declared: Characteristics, kind: SpecKind) {
        let brought = declared.parameters();
        let known = brought.map(|(index, set)| (block, index, set.intersection(kind.functors())));
        self.assumptions.extend(known);
    }

    /// What `functors` are at `place`.
    pub fn at(&self, place: Span, functors: Functors) -> Functors {
        let Functors::Generic(generic) = functors else { return functors };
        let holds = |it: &&(Span, _, _)| it.0.range().contains(&(place.start as usize));
        let known = self.assumptions.iter().filter(holds);
        known.fold(generic, |it, &(_, index, set)| it.assuming(index, set)).into()
    }

    /// The `#C` that `functors` stand for, and the place that names its callable.
    pub fn source_of(&self, functors: Functors) -> Option<(Name, Span)> {
        let found = self.inferred.iter().find(|it| Some(it.0) == functors.variable())?;
        Some((found.1.clone(), found.2))
    }
}
