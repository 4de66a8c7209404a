//! Gives the values that outlive an input of a session all the functors that they can have.
//!
//! Inference gives an operation only the functors that its uses demand, but the uses in later
//! inputs are not known yet.

use obelus_diagnostics::Span;
use obelus_hir::{Block, FunctorSet, Functors, Origin, Ty};

use super::Body;
use super::constraints::{Reason, Subject};
use crate::infer::{Subset, solve};
use crate::rules::is_invertible;

impl Body<'_, '_> {
    /// Demands of the operations that `types` give each functor that breaks no constraint.
    pub(super) fn offer_functors(&mut self, types: &[Ty], span: Span) {
        self.apply_defaults();
        self.functor_params.is_session = true;
        let (mut given, mut taken) = (Vec::new(), Vec::new());
        for ty in types {
            let ty = self.table.resolve(ty, None).unwrap_or(Ty::Error);
            variables_of(&ty, true, &mut given);
            variables_of(&ty, false, &mut taken);
        }
        if given.is_empty() {
            return;
        }
        let mut subsets = self.subsets();
        // No more may be asked of the operations that a later input passes in.
        let (least, _) = solve(self.table.functor_variables, &subsets);
        let as_it_is = |variable: u32| Subset {
            have: least[variable as usize].into(),
            want: Functors::Infer(variable),
        };
        subsets.extend(taken.into_iter().map(as_it_is).chain(self.limits_of_lambdas()));
        let violations = |subsets: &[Subset]| solve(self.table.functor_variables, subsets).1.len();
        let (before, first) = (violations(&subsets), subsets.len());
        for have in given.into_iter().map(Functors::Infer) {
            for functor in [FunctorSet::ADJ, FunctorSet::CTL] {
                subsets.push(Subset { have, want: Functors::Known(functor) });
                if violations(&subsets) > before {
                    subsets.pop();
                }
            }
        }
        // A violation that was there hides a further one behind it.
        for subset in subsets.drain(first..).filter(|_| before == 0) {
            self.constrain(subset, Subject { span, declaration: None }, Reason::Lambda);
        }
    }

    /// What the form of each lambda rules out, whatever it calls.
    fn limits_of_lambdas(&mut self) -> Vec<Subset> {
        let lambdas = self.closures.iter().filter(|closure| closure.origin == Origin::Lambda);
        let lambdas: Vec<_> = lambdas.map(|it| (it.ty.clone(), it.body.clone())).collect();
        let limit = |(ty, body)| {
            let Ty::Arrow(arrow) = ty else { return None };
            let have = match self.head(&arrow.output).is_unit() {
                true if is_invertible(&Block::of(self.with_all_functors(body))) => return None,
                true => FunctorSet::CTL,
                false => FunctorSet::EMPTY,
            };
            Some(Subset { have: Functors::Known(have), want: arrow.functors })
        };
        lambdas.into_iter().filter_map(limit).collect()
    }
}

/// The functor variables of the operations that a value of this type gives, or with `is_given`
/// false, of those that it takes.
fn variables_of(ty: &Ty, is_given: bool, found: &mut Vec<u32>) {
    match ty {
        Ty::Array(element) => variables_of(element, is_given, found),
        Ty::Tuple(items) => items.iter().for_each(|item| variables_of(item, is_given, found)),
        Ty::Udt(_, arguments) => arguments.iter().for_each(|it| variables_of(it, is_given, found)),
        Ty::Arrow(arrow) => {
            if let (Some(variable), true) = (arrow.functors.variable(), is_given) {
                found.push(variable);
            }
            variables_of(&arrow.input, !is_given, found);
            variables_of(&arrow.output, is_given, found);
        }
        _ => {}
    }
}
