//! Infers the types of a checked callable again, by QDK's rules.
//!
//! They differ from ours in three ways:
//! - The first operation decides the functors of an array, a branch or a type parameter.
//! - A lambda gains no functor from being called in code that is inverted or controlled.
//! - A struct of one field wraps a tuple of one item.

mod calls;
mod expr;
mod state;

use obelus_diagnostics::Diagnostic;
use obelus_hir::{Callable, FunctorSet, Functors, Implementation, SpecKind, Ty};

use self::state::{Demand, Inference};
use super::written::Written;
use crate::problems::{FUNCTORS, TYPE};
use crate::reading::Reading;

pub(super) fn check(
    reading: &Reading<'_>,
    written: &Written,
    callable: &Callable,
    found: &mut Vec<Diagnostic>,
) {
    let (unifier, locals, demands, irreversible, unknowns, waiting) = Default::default();
    let mut inference = Inference {
        reading,
        written,
        unifier,
        locals,
        output: callable.output.clone(),
        context: Functors::Known(FunctorSet::EMPTY),
        demands,
        irreversible,
        unknowns,
        waiting,
        found,
    };
    for kind in SpecKind::ALL {
        if let Some(Implementation::Block { block, .. }) =
            callable.specialization(kind).map(|it| &it.implementation)
        {
            inference.context = Functors::Known(generated_from(callable, kind));
            let value = inference.block(block);
            inference.fit(&callable.output, &value, expr::value_span(block));
        }
    }
    inference.finish();
}

/// The functors that generating the other specializations applies to the block of `kind`.
fn generated_from(callable: &Callable, kind: SpecKind) -> FunctorSet {
    let applied_for = |mut source: SpecKind| {
        let mut applied = FunctorSet::EMPTY;
        loop {
            (source, applied) = match callable.specialization(source)?.implementation {
                // A replay is reported once, as an extension.
                Implementation::Same(next) | Implementation::Replay(next) => (next, applied),
                Implementation::Invert(next) => (next, applied.union(FunctorSet::ADJ)),
                Implementation::Distribute(next) => (next, applied.union(FunctorSet::CTL)),
                _ => return (source == kind).then_some(applied),
            };
        }
    };
    SpecKind::ALL.into_iter().filter_map(applied_for).fold(FunctorSet::EMPTY, FunctorSet::union)
}

impl Inference<'_> {
    fn finish(mut self) {
        self.resume_calls();
        let inferred_from = self.demands.iter().filter(|demand| demand.is_inferred_from);
        self.unifier.settle(inferred_from.filter_map(|demand| match demand.wanted {
            Functors::Known(wanted) => Some((demand.present, wanted)),
            _ => None,
        }));
        let value = |functors| match self.unifier.resolve(functors) {
            Functors::Known(set) => set,
            Functors::Generic(_) => FunctorSet::BOTH,
            Functors::Infer(_) | Functors::InferWith(..) => FunctorSet::EMPTY,
        };
        for &Demand { span, present, wanted, .. } in &self.demands {
            let missing = value(wanted).without(value(present));
            if missing.is_empty() {
                continue;
            }
            let name = self.reading.quote(span).unwrap_or_else(|| "this operation".into());
            let remedy = match (present, wanted) {
                (Functors::Infer(_), _) => {
                    format!("bind it with a type that ends in `is {}`", value(wanted))
                }
                (_, Functors::Infer(_)) => {
                    "the lambda round it takes those functors from an operation beside it".into()
                }
                _ => "write the specializations by hand".into(),
            };
            self.found.push(FUNCTORS.at(span, format!("{name} is not `{missing}` in QDK"), remedy));
        }
        for &(span, what, _) in self.irreversible.iter().filter(|it| value(it.2).adjoint) {
            let message = format!("QDK generates no adjoint of code that holds {what}");
            self.found.push(FUNCTORS.at(span, message, "move it into a function"));
        }
        for (span, ty) in self.unknowns.iter().filter(|_| !self.unifier.saw_error) {
            if let Ty::Infer(_) = self.unifier.head(ty) {
                let remedy = "bind it, or its result, with a type";
                self.found.push(TYPE.at(*span, "QDK cannot infer the type of this", remedy));
            }
        }
    }
}
