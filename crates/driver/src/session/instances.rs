//! Infers the type arguments of a value that enters a session, as its constructor would.

use std::iter::zip;

use obelus_hir::{CallableKind, Functors, Ty, TypeArguments, Udt, descend};

use super::partial_types::{HOLE, common};

/// Those of a `udt` that wraps a `found`. Of the `given` ones, those without parameters stay.
pub(super) fn arguments(udt: &Udt, given: &[Ty], found: &Ty) -> TypeArguments {
    let mut shown = vec![HOLE; given.len()];
    gather(&udt.wrapped, found, &mut shown);
    zip(given, shown)
        .map(|(given, shown)| if given.is_generic() { shown } else { given.clone() })
        .collect()
}

/// Where two parts disagree the first stays, and the other is reported when the value is conformed.
fn gather(declared: &Ty, found: &Ty, shown: &mut [Ty]) {
    let mut all = |declared: &[Ty], found: &[Ty]| {
        zip(declared, found)
            .for_each(|(declared, found)| descend(|| gather(declared, found, shown)));
    };
    match (declared, found) {
        (Ty::Array(a), Ty::Array(b)) => gather(a, b, shown),
        (Ty::Tuple(a), Ty::Tuple(b)) => all(a, b),
        (Ty::Udt(a, ours), Ty::Udt(b, theirs)) if a == b => all(ours, theirs),
        (Ty::Arrow(a), Ty::Arrow(b)) => {
            all(&[a.input.clone(), a.output.clone()], &[b.input.clone(), b.output.clone()]);
        }
        (Ty::Param(index), _) => {
            let so_far = &mut shown[*index as usize];
            if let Some(both) = common(so_far, &with_open_functors(found)) {
                *so_far = both;
            }
        }
        _ => {}
    }
}

/// A type argument is invariant, so it cannot keep all the functors that its value has.
fn with_open_functors(ty: &Ty) -> Ty {
    descend(|| match ty {
        Ty::Array(element) => Ty::array(with_open_functors(element)),
        Ty::Tuple(items) => Ty::Tuple(items.iter().map(with_open_functors).collect()),
        Ty::Arrow(it) if it.kind == CallableKind::Operation => {
            Ty::arrow(it.kind, it.input.clone(), it.output.clone(), Functors::Infer(0))
        }
        other => other.clone(),
    })
}
