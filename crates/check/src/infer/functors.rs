//! Gives each functor variable the least set that its uses demand.

use obelus_hir::{Functor, FunctorSet, Functors};

/// `have` must hold every functor of `want`.
#[derive(Clone, Copy)]
pub(crate) struct Subset {
    pub have: Functors,
    pub want: Functors,
}

impl Subset {
    pub fn is_trivial(self) -> bool {
        match (self.have, self.want) {
            (Functors::Known(have), Functors::Known(want)) => want.without(have).is_empty(),
            (have, want) => {
                have == want
                    || have == Functors::Known(FunctorSet::BOTH)
                    || want == Functors::Known(FunctorSet::EMPTY)
            }
        }
    }
}

/// A subset that cannot hold. The indices are into the list that was solved.
pub(crate) struct Violation {
    pub missing: FunctorSet,
    pub broken: usize,
    /// The subset that first asked for the functor, which may be the broken one.
    pub origin: usize,
}

pub(crate) fn solve(variables: u32, subsets: &[Subset]) -> (Vec<FunctorSet>, Vec<Violation>) {
    let mut solution = vec![FunctorSet::EMPTY; variables as usize];
    let mut wanting = vec![Vec::new(); variables as usize];
    let mut pending = Vec::new();
    for (index, subset) in subsets.iter().enumerate().rev() {
        match subset.want {
            Functors::Infer(variable) => wanting[variable as usize].push(index),
            Functors::Known(set) => {
                let each =
                    [Functor::Controlled, Functor::Adjoint].map(|one| set.intersection(one.into()));
                pending.extend(
                    each.into_iter().filter(|one| !one.is_empty()).map(|one| (one, index, index)),
                );
            }
        }
    }
    let mut violations = Vec::new();
    while let Some((functor, index, origin)) = pending.pop() {
        match subsets[index].have {
            Functors::Known(have) if functor.without(have).is_empty() => {}
            Functors::Known(_) => {
                violations.push(Violation { missing: functor, broken: index, origin })
            }
            Functors::Infer(variable) => {
                let set = &mut solution[variable as usize];
                if !functor.without(*set).is_empty() {
                    *set = set.union(functor);
                    pending.extend(
                        wanting[variable as usize].iter().map(|&next| (functor, next, origin)),
                    );
                }
            }
        }
    }
    (solution, violations)
}
