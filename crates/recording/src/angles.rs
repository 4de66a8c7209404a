//! Tightens the count of T gates whose angles depend on the same few results.
//!
//! In a semiclassical Fourier transform, each of the first rotations is a T gate for some outcomes,
//! but no run has more than one. The largest case of each gate in turn would count them all.

use crate::case::Case;

/// The results whose outcomes are gone through together.
const MOST_BITS: usize = 12;

type Outcomes = Vec<(usize, bool)>;

#[derive(Default)]
pub(crate) struct Angles {
    bits: Vec<usize>,
    /// By outcome of `bits`, the T gates of the latest gates that depend on them. It may be empty.
    totals: Vec<u64>,
    /// While the cases of a gate are being counted, those with T gates: their outcomes, and how many.
    cases: Option<Vec<(Outcomes, u64)>>,
}

impl Angles {
    /// For a gate that lies in no branch.
    pub fn begin_gate(&mut self) {
        self.cases = Some(Vec::new());
    }

    pub fn note(&mut self, case: &Case, t: u64) {
        if let Some(cases) = self.cases.as_mut().filter(|_| t > 0) {
            cases.push((case.outcomes().collect(), t));
        }
    }

    /// By how many T gates the gate's largest case exceeds what it adds to the largest run.
    pub fn end_gate(&mut self) -> u64 {
        let cases = self.cases.take().unwrap_or_default();
        let mut own: Vec<usize> = cases.iter().flat_map(|it| &it.0).map(|it| it.0).collect();
        own.sort_unstable();
        own.dedup();
        if own.is_empty() || own.len() > MOST_BITS {
            return 0;
        }
        let new = own.iter().filter(|bit| !self.bits.contains(bit)).count();
        if self.totals.is_empty() || new == own.len() || self.bits.len() + new > MOST_BITS {
            (self.bits, self.totals) = (Vec::new(), vec![0]);
        }
        for bit in own {
            if !self.bits.contains(&bit) {
                self.bits.push(bit);
                self.totals.extend_from_within(..);
            }
        }
        let mut added = vec![0; self.totals.len()];
        for (outcomes, t) in &cases {
            let place = |bit| self.bits.iter().position(|&it| it == bit).unwrap_or_default();
            let mask: usize = outcomes.iter().map(|&(bit, _)| 1 << place(bit)).sum();
            let value: usize =
                outcomes.iter().map(|&(bit, it)| usize::from(it) << place(bit)).sum();
            let matching = added.iter_mut().enumerate().filter(|(index, _)| index & mask == value);
            matching.for_each(|(_, most)| *most = (*t).max(*most));
        }
        let largest = |counts: &[u64]| counts.iter().copied().max().unwrap_or(0);
        let before = largest(&self.totals);
        self.totals.iter_mut().zip(&added).for_each(|(total, &t)| *total = total.saturating_add(t));
        largest(&added) - (largest(&self.totals) - before)
    }
}
