//! The types of values from outside, which may show only a part of them.

use std::iter::zip;

use obelus_hir::{Arrow, Functors, Ty};

/// The part of a type that a value does not show, as the element of an empty array.
pub(super) const HOLE: Ty = Ty::Infer(0);

/// A type that both fit.
pub(super) fn common(a: &Ty, b: &Ty) -> Option<Ty> {
    Some(match (a, b) {
        _ if a == b => a.clone(),
        (Ty::Infer(_), known) | (known, Ty::Infer(_)) => known.clone(),
        (Ty::Array(a), Ty::Array(b)) => Ty::array(common(a, b)?),
        (Ty::Tuple(a), Ty::Tuple(b)) if a.len() == b.len() => {
            Ty::Tuple(zip(&**a, &**b).map(|(a, b)| common(a, b)).collect::<Option<_>>()?)
        }
        (Ty::Udt(a, ours), Ty::Udt(b, theirs)) if a == b => {
            Ty::Udt(*a, zip(&**ours, &**theirs).map(|(a, b)| common(a, b)).collect::<Option<_>>()?)
        }
        (Ty::Arrow(a), Ty::Arrow(b)) => {
            let (Functors::Known(ours), Functors::Known(theirs)) = (a.functors, b.functors) else {
                return None;
            };
            let functors = Functors::Known(ours.intersection(theirs));
            let [a, b] = [a, b].map(|arrow| Arrow { functors, ..Arrow::clone(arrow) });
            (a == b).then(|| Ty::Arrow(a.into()))?
        }
        _ => return None,
    })
}
