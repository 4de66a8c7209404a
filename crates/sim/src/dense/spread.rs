//! Runs the queue on an array that is spread over ranks, with few exchanges.
//!
//! All that can run on the local directions goes first. Then the queue is read ahead, and the
//! directions that it needs soonest become local together. Those that it needs last become global.

use super::Dense;
use super::exchange::Exchange;
use super::lanes::Real;
use super::linear::{Subspace, low_bits};
use super::op::Op;
use super::queue::are_worth_a_sweep;
use super::schedule::{light_cone, remove, runnable, widen};
use crate::Qubit;
use crate::error::Result;

/// Before an array grows by this much, an exchange is too cheap to be worth avoiding.
const LEAP_BITS: u32 = 3;

impl<R: Real> Dense<R> {
    /// Whether the array is spread, or will be once it has so many index bits.
    #[inline]
    pub(super) fn is_spread_at(&self, bits: u32) -> bool {
        self.amplitudes.is_spread() || self.amplitudes.executor.host.spreads(bits as usize)
    }

    /// Runs the light cone of the `measured` qubit, or else every op, and leaves `bits`. The array
    /// grows as late as it can, as a whole one does.
    #[inline(never)]
    pub(super) fn run_spread(&mut self, bits: u32, measured: Option<Qubit>) -> Result<()> {
        if !self.amplitudes.is_spread() {
            let from_bits = self.amplitudes.executor.host.spread().from_bits;
            if self.amplitudes.bits() < from_bits {
                let early = self.early(from_bits - 1, measured);
                self.queue.run_some(&mut self.amplitudes, from_bits - 1, early)?;
            }
            self.amplitudes.spread(from_bits)?;
        }
        for stage in self.amplitudes.whole_bits()..bits {
            while let early = self.early(stage, measured)
                && are_worth_a_sweep(self.queue.ops(), &early)
            {
                self.grow_to(stage, measured)?;
                self.run_batch(&early)?;
            }
        }
        self.grow_to(bits, measured)?;
        while let wanted = self.wanted(measured)
            && !wanted.is_empty()
        {
            self.run_batch(&wanted)?;
        }
        Ok(())
    }

    fn wanted(&self, measured: Option<Qubit>) -> Vec<usize> {
        match measured {
            Some(qubit) => light_cone(self.queue.ops(), self.map.condition(qubit, true).mask),
            None => (0..self.queue.len()).collect(),
        }
    }

    /// The wanted ops that can run on an array of so many bits.
    fn early(&self, bits: u32, measured: Option<Qubit>) -> Vec<usize> {
        runnable(self.queue.ops(), &self.wanted(measured), |op| op.fits(bits))
    }

    fn grow_to(&mut self, bits: u32, measured: Option<Qubit>) -> Result<()> {
        if bits >= self.amplitudes.whole_bits() + LEAP_BITS {
            self.look_ahead(&[], &self.wanted(measured))?;
        }
        self.amplitudes.own(bits - self.amplitudes.share().rank_bits).map(drop)
    }

    /// Runs at least one of the ops that are `due`, with at most one exchange.
    fn run_batch(&mut self, due: &[usize]) -> Result<()> {
        let share = self.amplitudes.share();
        let is_local = |op: &Op| op.flips().iter().all(|&flips| share.is_local(flips));
        let mut local = runnable(self.queue.ops(), due, is_local);
        if local.len() < due.len() && !are_worth_a_sweep(self.queue.ops(), &local) {
            self.look_ahead(&[], due)?;
            local = runnable(self.queue.ops(), due, is_local);
        }
        self.queue.run_on_share(&mut self.amplitudes, local)
    }

    /// Makes some directions of an array that is current local. If they are too many for a share,
    /// every rank gets the whole array.
    #[inline]
    pub(super) fn make_local(&mut self, directions: &[u64]) -> Result<()> {
        let share = self.amplitudes.share();
        match directions.iter().all(|&it| share.is_local(it)) {
            true => Ok(()),
            false => self.look_ahead(directions, &[]),
        }
    }

    /// Makes `needed` local, then what the ops at `first` need, and then what the others do.
    fn look_ahead(&mut self, needed: &[u64], first: &[usize]) -> Result<()> {
        (self.observed.marginal, self.observed.last) = (None, None);
        let (state, stored) = (&self.amplitudes, self.map.stored_bits());
        let (rank_bits, grown) = (state.share().rank_bits, state.whole_bits());
        // Lanes stay, so that whole blocks move. The bits that are still to grow will be local.
        let fixed = (rank_bits..rank_bits + state.lane_bits()).chain(grown..stored);
        let (mut space, room) = (Subspace::empty(), stored - rank_bits);
        fixed.map(|bit| 1 << bit).chain(needed.iter().copied()).for_each(|it| _ = space.insert(it));
        if space.rank() > room {
            return self.amplitudes.gather();
        }
        let mut others = Vec::from_iter(0..self.queue.len());
        remove(&mut others, first);
        widen(self.queue.ops(), &[first, &others].concat(), &mut space, room, 1, true);
        // High bits leave first, since they move in the longest runs.
        space.fill(room, (rank_bits..grown).map(|bit| 1 << bit));

        let wanted = space.basis().filter(|direction| direction >> grown == 0);
        let exchange = Exchange::towards(wanted, rank_bits, state.bits());
        if !exchange.steps.is_empty() {
            exchange.run(&mut self.amplitudes)?;
        }
        for step in exchange.steps {
            self.map.renumber(step);
            self.queue.renumber(step);
        }
        Ok(())
    }

    /// Sees to it that each rank can halve its own share on the parity under `mask`.
    #[inline]
    pub(super) fn make_foldable(&mut self, mask: u64) -> Result<()> {
        let state = &self.amplitudes;
        let is_global =
            |mask: u64| (mask & low_bits(state.whole_bits())) >> state.share().rank_bits == 0;
        if state.stays_spread(1) && is_global(mask) {
            self.make_local(&[1 << mask.trailing_zeros()])?;
        }
        Ok(())
    }

    /// Drops what the outcomes have ruled out. Those on local bits go first, which leaves less to
    /// exchange for the others.
    pub(super) fn fold_spread_outcomes(&mut self) -> Result<()> {
        loop {
            let mut span = Subspace::empty();
            let masks = self.survival().map(|parity| parity.mask);
            let independent = Vec::from_iter(masks.filter(|&mask| span.insert(mask).is_some()));
            if independent.is_empty() || !self.amplitudes.stays_spread(span.rank()) {
                return self.fold_outcomes();
            }
            let (mut span, rank_bits) = (Subspace::empty(), self.amplitudes.share().rank_bits);
            let (local, mut later): (Vec<_>, _) = self.observed.outcomes.iter().partition(|it| {
                span.insert(self.map.condition(it.0, true).mask >> rank_bits).is_some()
            });
            if local.is_empty() {
                self.make_foldable(independent[0])?;
                continue;
            }
            self.observed.outcomes = local;
            let folded = self.fold_outcomes();
            self.observed.outcomes.append(&mut later);
            folded?;
        }
    }
}
