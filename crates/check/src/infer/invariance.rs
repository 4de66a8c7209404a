//! Unifies the arguments of generic types, which must be the same, functors included.

use std::iter::zip;

use obelus_hir::{Functors, Ty};

use super::{Conflict, Table};

impl Table {
    /// It goes down once, where fitting each type to the other would double at every level.
    pub(super) fn equate(&mut self, found: &Ty, expected: &Ty) -> Result<(), Conflict> {
        self.step()?;
        match (self.head(found).clone(), self.head(expected).clone()) {
            (Ty::Infer(_), Ty::Infer(_)) => self.relate(found, expected, false),
            (Ty::Infer(variable), known) | (known, Ty::Infer(variable)) => {
                let occurs = |other| {
                    if other == variable { Err(Conflict::Infinite) } else { Ok(Ty::Infer(other)) }
                };
                let same = self.rebuild(&known, &mut |_, functors| functors, &occurs)?;
                self.bind(variable, same.unwrap_or(known));
                Ok(())
            }
            (Ty::Array(a), Ty::Array(b)) => self.equate(&a, &b),
            (Ty::Tuple(a), Ty::Tuple(b)) if a.len() == b.len() => self.equate_all(&a, &b),
            (Ty::Udt(a, ours), Ty::Udt(b, theirs)) if a == b => self.equate_all(&ours, &theirs),
            (Ty::Udt(..), Ty::Udt(..)) => Err(Conflict::Shape),
            (Ty::Arrow(a), Ty::Arrow(b)) if a.kind == b.kind => {
                self.equate(&a.input, &b.input)?;
                self.equate(&a.output, &b.output)?;
                match [a.functors, b.functors] {
                    [a, b] if a == b => {}
                    // A specialization may know what a `#C` has.
                    pair if !matches!(pair, [Functors::Known(_), Functors::Known(_)]) => {
                        self.new_equalities.push(pair);
                    }
                    _ => return Err(Conflict::Variance),
                }
                Ok(())
            }
            _ => self.relate(found, expected, false),
        }
    }

    fn equate_all(&mut self, found: &[Ty], expected: &[Ty]) -> Result<(), Conflict> {
        zip(found, expected).try_for_each(|(a, b)| self.equate(a, b))
    }
}
