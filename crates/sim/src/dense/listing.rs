//! Goes through the amplitudes one by one. Every rank sees all of them, in the same order.

use bytemuck::{Pod, Zeroable};
use num_complex::Complex64;

use super::Dense;
use super::lanes::Real;
use super::linear::{Coset, Parity, values_of};
use crate::Qubit;
use crate::error::Result;
use crate::state::Visitor;

/// So many amplitudes of all the ranks are gathered at a time.
const MOST_IN_FLIGHT: usize = if cfg!(test) { 1 << 7 } else { 1 << 15 };

/// An amplitude on its way to the other ranks.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Listed {
    pub basis: u64,
    pub value: Complex64,
}

impl<R: Real> Dense<R> {
    /// The sum of the squared magnitudes that are too small to be counted or visited.
    pub fn noise_weight(&mut self) -> Result<f64> {
        let mut weight = 0.0;
        if let Some(indices) = self.live_indices()? {
            for part in self.amplitudes.executor.host.paced(indices.len()) {
                let values = indices.walk(part?).map(|index| self.amplitudes.get(index));
                let noise = values.filter(|value| value.norm_sqr() <= R::AMPLITUDE_NOISE);
                weight += noise.map(|value| value.norm_sqr()).sum::<f64>();
            }
        }
        Ok(self.amplitudes.total("noise", [weight, 0.0])?[0])
    }

    /// Counts the amplitudes whose squared magnitude is above `noise`, up to `limit`.
    pub fn count_above(&mut self, noise: f64, limit: usize) -> Result<Option<usize>> {
        let mut count = 0;
        if let Some(indices) = self.live_indices()? {
            for part in self.amplitudes.executor.host.paced(indices.len()) {
                let values = indices.walk(part?).map(|index| self.amplitudes.get(index));
                let room = (limit - count).saturating_add(1);
                count += values.filter(|value| value.norm_sqr() > noise).take(room).count();
                if count > limit {
                    break;
                }
            }
        }
        let count = self.amplitudes.total(("count", limit), [count as f64, 0.0])?[0] as usize;
        Ok((count <= limit).then_some(count))
    }

    pub fn visit_above(
        &mut self,
        noise: f64,
        qubits: &[Qubit],
        visit: &mut Visitor<'_>,
    ) -> Result<()> {
        let live = self.live_indices()?;
        // A share that the outcomes rule out must still take as many turns as the others.
        let noise = if live.is_some() { noise } else { f64::INFINITY };
        let indices = live.unwrap_or_else(|| {
            let even = self.local_survival().map(|it| Parity { odd: false, ..it });
            Coset::solving(even, self.amplitudes.bits()).expect("0 is even")
        });
        let (bases, inverted) = values_of(&self.local_ones(qubits), &indices);
        let state = &self.amplitudes;
        for part in state.executor.host.paced(indices.len()) {
            let part = part?;
            let terms = indices.walk(part.clone()).zip(bases.walk(part.clone()));
            let terms = terms.map(|(index, basis)| (basis ^ inverted, state.get(index)));
            let terms = terms.filter(|(_, value)| value.norm_sqr() > noise);
            if !state.is_spread() {
                terms.for_each(|(basis, value)| visit(&[basis], value));
                continue;
            }
            let mut terms = terms.map(|(basis, value)| Listed { basis, value });
            let from_each = (MOST_IN_FLIGHT >> state.share().rank_bits).max(1);
            while let all = state.collect(&part, terms.by_ref().take(from_each).collect())?
                && !all.is_empty()
            {
                all.into_iter().for_each(|it| visit(&[it.basis], it.value));
            }
        }
        Ok(())
    }

    /// The condition on this rank's indices under which each qubit is 1.
    pub(super) fn local_ones(&self, qubits: &[Qubit]) -> Vec<Parity> {
        let share = self.amplitudes.share();
        qubits.iter().map(|&qubit| share.parity(self.map.condition(qubit, true))).collect()
    }

    /// This rank's indices that agree with every outcome, with the amplitudes up to date.
    fn live_indices(&mut self) -> Result<Option<Coset>> {
        self.flush()?;
        Ok(Coset::solving(self.local_survival(), self.amplitudes.bits()))
    }
}
