//! Which qubits have lately met, and so where in the chain they are best kept.
//!
//! Each link between two qubits may double every bond that it passes, so links should be short.

use std::sync::Arc;

use smallvec::SmallVec;

use crate::Qubit;

const MOST_PARTNERS: usize = 6;

/// The latest partners of each qubit. Forks share them.
#[derive(Clone, Default)]
pub(super) struct Links(Arc<Vec<SmallVec<[u32; MOST_PARTNERS]>>>);

impl Links {
    pub fn note(&mut self, a: Qubit, b: Qubit) {
        for (qubit, partner) in [(a, b as u32), (b, a as u32)] {
            if self.0.get(qubit).is_none_or(|partners| !partners.contains(&partner)) {
                let all = Arc::make_mut(&mut self.0);
                all.resize(all.len().max(qubit + 1), SmallVec::new());
                all[qubit].truncate(MOST_PARTNERS - 1);
                all[qubit].insert(0, partner);
            }
        }
    }

    /// Call when a number goes to another qubit.
    pub fn forget(&mut self, qubit: Qubit) {
        for partner in self.0.get(qubit).cloned().unwrap_or_default() {
            let all = Arc::make_mut(&mut self.0);
            all[partner as usize].retain(|other| *other as Qubit != qubit);
            all[qubit].clear();
        }
    }

    /// Which of two linked sites should move next to the other, as an index into `sites`, which are
    /// in order. `None` if the links are shorter with both where they are.
    pub fn traveller(&self, order: &[Qubit], [low, high]: [usize; 2]) -> Option<usize> {
        let mut site_of = vec![None; self.0.len()];
        for (site, &qubit) in order.iter().enumerate().filter(|(_, qubit)| **qubit < self.0.len()) {
            site_of[qubit] = Some(site);
        }
        let moved = |site: usize| {
            let is_between = (low + 1..high).contains(&site);
            [
                if site == low { high - 1 } else { site - usize::from(is_between) },
                if site == high { low + 1 } else { site + usize::from(is_between) },
                site,
            ]
        };
        let mut lengths = [0; 3];
        for (partners, site) in self.0.iter().zip(&site_of) {
            let ends = partners.iter().filter_map(|&partner| site.zip(site_of[partner as usize]));
            for (one, other) in ends.map(|(one, other)| (moved(one), moved(other))) {
                (0..3).for_each(|choice| lengths[choice] += one[choice].abs_diff(other[choice]));
            }
        }
        // Of two long rows that meet pair by pair, the first pair gains nothing, but the others do.
        let best = usize::from(lengths[1] <= lengths[0]);
        (lengths[best] <= lengths[2] + (high - low) / 2).then_some(best)
    }
}
