//! One rank's part of a spread array: the amplitudes whose lowest index bits spell the rank.
//!
//! Those bits are global, and the others local. With the global bits lowest, an array grows and is
//! halved at its top just as a whole one is. A mask may have global bits, since they only decide a
//! sign or a condition for the whole share. Flips may not: they need an [exchange](super::exchange).

use std::hash::Hash;

use num_complex::Complex64;

use super::amplitudes::Amplitudes;
use super::lanes::Real;
use super::linear::{Coset, Parity, dot, low_bits};
use super::op::Op;
use super::parity_map::Fold;
use crate::error::Result;

/// The default is a whole array.
#[derive(Clone, Copy, Default)]
pub struct Share {
    pub rank_bits: u32,
    pub rank: u64,
}

impl Share {
    /// The place of an index in the share, if it has one.
    pub fn place(self, index: u64) -> Option<u64> {
        (index & low_bits(self.rank_bits) == self.rank).then_some(index >> self.rank_bits)
    }

    pub fn is_local(self, flips: u64) -> bool {
        flips & low_bits(self.rank_bits) == 0
    }

    /// The same condition on the places of the share.
    pub fn parity(self, Parity { mask, odd }: Parity) -> Parity {
        Parity { mask: mask >> self.rank_bits, odd: odd != dot(mask, self.rank) }
    }

    /// The same change of those places.
    pub fn flips(self, flips: u64) -> u64 {
        assert!(self.is_local(flips));
        flips >> self.rank_bits
    }

    /// Even a condition that is constant here stays. So every rank makes the same plan, and its
    /// shears leave the same factor.
    pub fn op(self, op: &Op) -> Op {
        let mut op = op.clone();
        op.restate(|parity| self.parity(parity), |flips| self.flips(flips));
        op
    }

    pub fn fold(self, Fold { kept, partner }: Fold) -> Fold {
        Fold { kept: self.parity(kept), partner: self.flips(partner) }
    }
}

impl<R: Real> Amplitudes<R> {
    #[inline]
    pub fn share(&self) -> Share {
        if !self.is_spread() {
            return Share::default();
        }
        let spread = self.executor.host.spread();
        Share { rank_bits: spread.rank_bits, rank: spread.cluster.rank() as u64 }
    }

    /// The index bits of the array that all the ranks hold together.
    #[inline]
    pub fn whole_bits(&self) -> u32 {
        self.bits() + self.share().rank_bits
    }

    /// Whether a spread array stays so once it has lost so many bits.
    pub fn stays_spread(&self, lost_bits: u32) -> bool {
        self.is_spread() && self.whole_bits() >= self.executor.host.spread().least_bits + lost_bits
    }

    /// Adds up what each share has found. `purpose` tells one sum from another.
    #[inline]
    pub fn total(&self, purpose: impl Hash, own: [f64; 2]) -> Result<[f64; 2]> {
        if !self.is_spread() {
            return Ok(own);
        }
        self.executor.host.spread().cluster.note_share(Self::bytes_for(self.bits()) as u64);
        let Complex64 { re, im } = self.factor;
        self.executor.host.sum_over_ranks((purpose, self.bits(), re.to_bits(), im.to_bits()), own)
    }

    /// Waits for all the ranks, before data moves between them.
    pub fn meet(&self, purpose: impl Hash) -> Result<()> {
        self.total(purpose, [0.0; 2]).map(drop)
    }

    /// The items that each share has found, in the order of the ranks.
    pub fn collect<T: bytemuck::Pod>(&self, purpose: impl Hash, own: Vec<T>) -> Result<Vec<T>> {
        if !self.is_spread() {
            return Ok(own);
        }
        self.meet(purpose)?;
        Ok(self.executor.host.spread().cluster.gather(own))
    }

    /// Keeps only this rank's share of a whole array, which first grows to at least `bits`.
    pub fn spread(&mut self, bits: u32) -> Result<()> {
        let mut own = Self::zeroed(self.executor.clone(), bits.max(self.bits()))?;
        let Share { rank_bits, rank } = own.share();
        for index in (rank..1 << self.bits()).step_by(1 << rank_bits) {
            own.set(index >> rank_bits, self.get(index));
        }
        *self = own;
        Ok(())
    }

    /// Gives every rank the whole of a spread array.
    pub fn gather(&mut self) -> Result<()> {
        self.gather_from(&Coset::new(0, (0..self.whole_bits()).map(|bit| 1 << bit)))
    }

    /// Gives every rank a whole array of the amplitudes at `sources`.
    pub(super) fn gather_from(&mut self, sources: &Coset) -> Result<()> {
        let mut whole = Self::blank(self.executor.clone(), sources.len().ilog2(), false)?;
        let share = self.share();
        for (index, source) in (0..).zip(sources.points()) {
            share.place(source).into_iter().for_each(|place| whole.set(index, self.get(place)));
        }
        self.meet(("gather", sources.at(0), sources.carries()))?;
        self.executor.host.spread().cluster.overlay(whole.as_bytes_mut()?);
        *self = whole;
        Ok(())
    }
}
