//! An order of the qubits in which those that meet are near one another, by Cuthill and McKee.

use crate::Qubit;

/// The place of each qubit that is in one of the `pairs`.
pub(super) fn places(pairs: impl Iterator<Item = [Qubit; 2]>) -> Vec<Option<u32>> {
    let mut partners: Vec<Vec<Qubit>> = Vec::new();
    for [a, b] in pairs {
        partners.resize(partners.len().max(a.max(b) + 1), Vec::new());
        partners[a].push(b);
        partners[b].push(a);
    }
    for list in &mut partners {
        list.sort_unstable();
        list.dedup();
    }
    let degrees: Vec<usize> = partners.iter().map(Vec::len).collect();
    partners.iter_mut().for_each(|list| list.sort_by_key(|&partner| degrees[partner]));

    let (mut places, mut next) = (vec![None; partners.len()], 0..);
    let mut is_seen = vec![false; partners.len()];
    for start in 0..partners.len() {
        if places[start].is_none() && degrees[start] > 0 {
            // The far end of a search is a good start, as the levels from there are narrow.
            let mut order = vec![start];
            for _ in 0..3 {
                order = breadth_first(&partners, order[order.len() - 1], &mut is_seen);
            }
            order.into_iter().for_each(|qubit| places[qubit] = next.next());
        }
    }
    places
}

/// `is_seen` is all `false`, before and after.
fn breadth_first(partners: &[Vec<Qubit>], start: Qubit, is_seen: &mut [bool]) -> Vec<Qubit> {
    let (mut order, mut done) = (vec![start], 0);
    is_seen[start] = true;
    while let Some(&qubit) = order.get(done) {
        let is_new = |&partner: &Qubit| !std::mem::replace(&mut is_seen[partner], true);
        order.extend(partners[qubit].iter().copied().filter(is_new));
        done += 1;
    }
    order.iter().for_each(|&qubit| is_seen[qubit] = false);
    order
}
