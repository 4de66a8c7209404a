//! Refuses a qubit that is evidently given twice.

use obelus_diagnostics::Span;
use obelus_hir::LocalId;

use super::state::{Place, PlaceKind};
use crate::emit;
use crate::problems::{Lowered, Problem, REPEATED_QUBIT};

/// The qubits that one round of a gate takes. The machine finds those that only a run can tell.
pub(super) fn require_distinct<'p>(qubits: impl Iterator<Item = &'p Place>) -> Lowered<()> {
    refuse_repeats(qubits.filter_map(|it| Some((it.identity()?, it.span))).collect())
}

/// For registers that are taken whole, of which the slices must not overlap either.
pub(super) fn require_disjoint<'p>(registers: impl Iterator<Item = &'p Place>) -> Lowered<()> {
    /// A line of text must not cost more than so many steps.
    const MOST_QUBITS: usize = 4096;
    let (mut known, mut pending) = (Vec::new(), Vec::from_iter(registers));
    while let Some(place) = pending.pop().filter(|_| known.len() < MOST_QUBITS) {
        known.extend(place.identity().map(|it| (it, place.span)));
        match &*place.kind {
            PlaceKind::List(parts) => pending.extend(parts),
            PlaceKind::Concat(parts, _) => pending.extend(parts),
            PlaceKind::Part(whole, range) => {
                if let (Some((variable, None)), Some(all)) =
                    (whole.identity(), emit::positions(range))
                {
                    known
                        .extend(all.take(MOST_QUBITS).map(|at| ((variable, Some(at)), place.span)));
                }
            }
            _ => {}
        }
    }
    refuse_repeats(known)
}

fn refuse_repeats(mut known: Vec<((LocalId, Option<i64>), Span)>) -> Lowered<()> {
    known.sort_unstable();
    for pair in known.windows(2) {
        let [((variable, item), first), ((other, other_item), second)] = [pair[0], pair[1]];
        if variable == other && (item.is_none() || item == other_item) {
            let (first, second) = (first.min(second), first.max(second));
            return Err(Problem::new(
                REPEATED_QUBIT,
                "a qubit is given twice",
                second,
                "again here",
            )
            .label(first, "first here"));
        }
    }
    Ok(())
}
