//! Measurement. On a large state an outcome is only noted, so that the forks of a run of
//! measurements share the amplitudes and one summary of them, and nothing is copied.

use std::sync::Arc;

use num_complex::Complex64;
use smallvec::SmallVec;

use super::Dense;
use super::amplitudes::MANY_FOLDS;
use super::lanes::Real;
use super::linear::Parity;
use super::marginal::Marginal;
use super::op::{Conditions, Product};
use crate::error::Result;
use crate::{Pauli, Qubit};

impl<R: Real> Dense<R> {
    /// The stored state's squared norm where the observable is +1 and -1, or any multiple of the
    /// two if the answer needs no amplitudes.
    pub(super) fn weights(&mut self, observable: &[(Pauli, Qubit)]) -> Result<[f64; 2]> {
        if let [(Pauli::Z, qubit)] = *observable {
            return self.qubit_weights(qubit);
        }
        self.settle()?;
        self.weigh_directly(observable)
    }

    fn weigh_directly(&mut self, observable: &[(Pauli, Qubit)]) -> Result<[f64; 2]> {
        observable.iter().for_each(|&(_, qubit)| self.finish_fusion_of(qubit));
        let mut product = self.product(observable);
        let norm = self.amplitudes.factor.norm_sqr().recip();
        if !self.map.is_stored(product.flips) {
            return Ok([norm / 2.0; 2]);
        }
        if product.flips == 0 && product.sign == 0 {
            return Ok(if product.coefficient.re > 0.0 { [norm, 0.0] } else { [0.0, norm] });
        }
        self.flush()?;
        if self.amplitudes.is_spread() {
            // The flush may have renumbered the amplitudes, and this may again.
            self.make_local(&[self.product(observable).flips])?;
            product = self.product(observable);
        }
        self.weigh_stored(&product)
    }

    /// On the amplitudes as they stand, whatever is still queued.
    pub(super) fn weigh_stored(&self, product: &Product) -> Result<[f64; 2]> {
        self.amplitudes.weigh(product.sign, product.mix(0.0, Complex64::ONE))
    }

    fn qubit_weights(&mut self, qubit: Qubit) -> Result<[f64; 2]> {
        if let Some((last, weights)) = self.observed.last
            && last == qubit
        {
            return Ok(weights);
        }
        if self.measured_once.take() == Some(qubit)
            && let Some(weights) = self.weigh_in_cone(qubit)?
        {
            self.observed.last = Some((qubit, weights));
            return Ok(weights);
        }
        let weights = if self.summarize(qubit)?
            && let Some(marginal) = &self.observed.marginal
        {
            let one = self.map.condition(qubit, true);
            let own = self.amplitudes.share().parity(one);
            let [even, odd] = marginal.weigh(self.local_survival(), own.mask);
            self.amplitudes.total(one, if own.odd { [even, odd] } else { [odd, even] })?
        } else {
            self.weigh_directly(&[(Pauli::Z, qubit)])?
        };
        // A constant qubit is weighed without running the queue, which may change the scale.
        self.observed.last = self.is_current().then_some((qubit, weights));
        Ok(weights)
    }

    /// Tries to have a marginal that covers the qubit and all the outcomes so far.
    fn summarize(&mut self, qubit: Qubit) -> Result<bool> {
        let mask = |state: &Self, qubit| state.map.condition(qubit, true).mask;
        if mask(self, qubit) == 0 {
            return Ok(false);
        }
        let covers = |state: &Self| {
            let outcomes = state.observed.outcomes.iter().map(|&(qubit, _)| qubit);
            let rank_bits = state.amplitudes.share().rank_bits;
            let mut needed = outcomes.chain([qubit]).map(|qubit| mask(state, qubit) >> rank_bits);
            state.observed.marginal.as_ref().is_some_and(|known| needed.all(|m| known.covers(m)))
        };
        if covers(self) {
            return Ok(true);
        }
        // Another pass is better than a copy of a large part of the state.
        if self.amplitudes.is_shared() && (1..MANY_FOLDS).contains(&self.observed.outcomes.len()) {
            self.observed.marginal = Some(Arc::new(self.marginal_from(qubit)?));
            if covers(self) {
                return Ok(true);
            }
        }
        self.settle()?;
        let bits = self.map.stored_bits();
        let is_small =
            self.amplitudes.executor.is_small(bits) || bits < self.amplitudes.lane_bits();
        if is_small || mask(self, qubit) == 0 {
            return Ok(false);
        }
        self.flush()?;
        self.observed.marginal = Some(Arc::new(self.marginal_from(qubit)?));
        Ok(true)
    }

    /// The masks of the qubits in the likely order of their measurement: upwards from `first`, and
    /// then downwards.
    pub(super) fn expected_masks(&self, first: Qubit) -> impl Iterator<Item = u64> {
        let qubits = (first..self.map.numbers()).chain((0..first).rev());
        qubits.map(|qubit| self.map.condition(qubit, true).mask)
    }

    fn marginal_from(&self, qubit: Qubit) -> Result<Marginal> {
        let measured = self.observed.outcomes.iter().map(|it| self.map.condition(it.0, true).mask);
        let (masks, share) = (measured.chain(self.expected_masks(qubit)), self.amplitudes.share());
        Marginal::new(&self.amplitudes, masks.map(|mask| mask >> share.rank_bits))
    }

    /// The conditions that an index meets if it agrees with the outcomes so far.
    pub(super) fn survival(&self) -> impl Iterator<Item = Parity> {
        self.observed.outcomes.iter().map(|&(qubit, outcome)| self.map.condition(qubit, outcome))
    }

    /// The same for this rank's indices.
    pub(super) fn local_survival(&self) -> impl Iterator<Item = Parity> {
        let share = self.amplitudes.share();
        self.survival().map(move |parity| share.parity(parity))
    }

    pub(super) fn project(&mut self, observable: &[(Pauli, Qubit)], outcome: bool) -> Result<()> {
        self.settle()?;
        let weights = self.weigh_directly(observable)?;
        if weights[usize::from(!outcome)] == 0.0 {
            return Ok(());
        }
        let weight = weights[usize::from(outcome)] * self.amplitudes.factor.norm_sqr();
        let half = 0.5 / weight.sqrt();
        let cross = if outcome { -half } else { half };
        self.combine(observable, half, cross.into(), Conditions::new())?;
        (self.queue.has_projection, self.measured_once) = (!self.queue.is_empty(), None);
        Ok(())
    }

    pub(super) fn take_out(&mut self, qubit: Qubit, outcome: bool) -> Result<()> {
        if self.map.condition(qubit, true).mask == 0 {
            self.observed.last = None;
            self.map.forget(qubit);
            return Ok(());
        }
        let weight = self.qubit_weights(qubit)?[usize::from(outcome)];
        let factor = &mut self.amplitudes.factor;
        *factor /= (factor.norm_sqr() * weight).sqrt();
        // Weighing leaves ops in the queue only if they lie outside the qubit's cone.
        if self.queue.is_empty() {
            self.observed.outcomes.push((qubit, outcome));
        } else {
            self.fold_ahead_of_queue(qubit, self.map.condition(qubit, outcome));
        }
        self.observed.last = None;
        Ok(())
    }

    /// Drops the amplitudes that the outcomes have ruled out. Call it before any change.
    /// It fails only if there were outcomes, and then leaves the rest to the next flush.
    #[inline]
    pub(super) fn settle(&mut self) -> Result<()> {
        (self.observed.marginal, self.observed.last) = (None, None);
        match self.observed.has_outcomes() {
            true if self.amplitudes.is_spread() => self.fold_spread_outcomes(),
            true => self.fold_outcomes(),
            false => Ok(()),
        }
    }

    #[inline(never)]
    pub(super) fn fold_outcomes(&mut self) -> Result<()> {
        let mut folds = SmallVec::<[_; 4]>::new();
        for (qubit, outcome) in self.observed.outcomes.drain(..) {
            let kept = self.map.condition(qubit, outcome);
            if kept.mask != 0 {
                folds.push(self.map.fold(kept, self.map.stored_bits()));
            }
            self.map.forget(qubit);
        }
        self.amplitudes.fold(&folds)
    }

    /// About how many index bits the state has, once the outcomes so far have taken theirs.
    pub fn index_bits(&self) -> u32 {
        self.map.stored_bits().saturating_sub(self.observed.outcomes.len() as u32)
    }
}
