//! The stored amplitudes: their sharing between forks, their growth and their shrinking.
//!
//! Of a spread array these are one rank's [share](super::share), and so are their bits and indices.

use std::ops::Range;
use std::sync::Arc;

use num_complex::Complex64;

use super::cells::{Block, Cells};
use super::direct::{Apply, Halve, Weigh};
use super::executor::{Checkpoint, Executor};
use super::job::Job;
use super::lanes::{Lanes, Real};
use super::linear::{Coset, Parity, combine, low_bits};
use super::matrix::multiply_all;
use super::memory::Memory;
use super::op::{Mix, Op};
use super::parity_map::Fold;
use crate::cost::power_of_two;
use crate::error::{Error, Result};

/// From this many folds on, picking out the survivors beats halving again and again.
pub const MANY_FOLDS: usize = 5;

/// Small states start with this much room, so that joining a qubit seldom allocates.
const LEAST_BYTES: usize = 256;

#[derive(Clone)]
pub struct Amplitudes<R> {
    pub executor: Executor,
    /// Past the last amplitude, the rest of its block is zero and later blocks hold anything.
    memory: Arc<Memory>,
    cells: Cells<R>,
    bits: u32,
    is_spread: bool,
    /// The true amplitudes are the stored ones times this.
    pub factor: Complex64,
    /// A change that counts as made, though some or all of its tasks are still to do.
    job: Option<Job<R>>,
    /// Those that are put off, or that an error left undone. They come after the job.
    folds: Vec<Fold>,
}

impl<R: Real> Amplitudes<R> {
    /// This rank's part of an array of `bits`.
    pub fn zeroed(executor: Executor, bits: u32) -> Result<Self> {
        Self::require_room(&executor, bits)?;
        let own_bits = executor.host.share_bits(bits as usize) as u32;
        Self::blank(executor, own_bits, own_bits < bits)
    }

    pub(super) fn blank(executor: Executor, bits: u32, is_spread: bool) -> Result<Self> {
        executor.host.require_memory(bits as usize, Self::bytes_for(bits))?;
        match Memory::zeroed(((2 * size_of::<R>()) << bits).max(LEAST_BYTES)) {
            Some(memory) => Ok(Self { is_spread, ..Self::in_memory(executor, memory, bits) }),
            None => Err(Self::denial(&executor, bits)),
        }
    }

    /// The state of no qubits.
    pub fn one(executor: Executor) -> Self {
        let memory = Memory::zeroed(LEAST_BYTES).expect("a few bytes are always free");
        let mut state = Self::in_memory(executor, memory, 0);
        state.set(0, Complex64::ONE);
        state
    }

    fn in_memory(executor: Executor, memory: Memory, bits: u32) -> Self {
        let cells = Cells::new(&memory, executor.tuning.width.lane_bits::<R>());
        let (memory, factor) = (Arc::new(memory), Complex64::ONE);
        let (is_spread, job, folds) = Default::default();
        Self { executor, memory, cells, bits, is_spread, factor, job, folds }
    }

    pub fn bytes_for(bits: u32) -> f64 {
        (2 * size_of::<R>()) as f64 * power_of_two(bits as usize)
    }

    /// For this rank's part of an array of `bits`.
    pub fn share_bytes(executor: &Executor, bits: u32) -> f64 {
        Self::bytes_for(executor.host.share_bits(bits as usize) as u32)
    }

    pub fn require_room(executor: &Executor, bits: u32) -> Result<()> {
        executor.host.require_memory(bits as usize, Self::share_bytes(executor, bits))
    }

    pub fn refusal(executor: &Executor, bits: u32) -> Error {
        executor.host.refusal(bits as usize, Self::share_bytes(executor, bits))
    }

    fn denial(executor: &Executor, bits: u32) -> Error {
        executor.host.denial(bits as usize, Self::bytes_for(bits))
    }

    #[inline]
    pub fn is_spread(&self) -> bool {
        self.is_spread
    }

    pub fn bits(&self) -> u32 {
        self.bits
    }

    pub fn lane_bits(&self) -> u32 {
        self.executor.tuning.width.lane_bits::<R>()
    }

    fn blocks(&self) -> u64 {
        1 << self.bits.saturating_sub(self.lane_bits())
    }

    fn used_bytes(&self) -> usize {
        (2 * size_of::<R>()) << self.bits.max(self.lane_bits())
    }

    pub fn is_shared(&self) -> bool {
        Arc::strong_count(&self.memory) > 1
    }

    /// Whether no change is unfinished. Only then may the amplitudes be read, or changed further.
    pub fn is_current(&self) -> bool {
        self.job.is_none() && self.folds.is_empty()
    }

    #[cold]
    pub fn catch_up(&mut self) -> Result<()> {
        self.finish_job()?;
        let folds = std::mem::take(&mut self.folds);
        self.fold(&folds)
    }

    /// The job counts as done even if this fails.
    pub fn run(&mut self, job: Job<R>, checkpoint: &Checkpoint<'_>) -> Result<()> {
        debug_assert!(self.is_current());
        self.job = Some(job);
        self.resume_job(checkpoint)
    }

    /// Changes the amplitudes by `work` on the parts of `0..count`: now if that is quick, and else
    /// when they are next needed. So the change is never half made when this fails.
    pub fn change(
        &mut self,
        count: u64,
        work: impl Fn(Cells<R>, Range<u64>) + Send + Sync + 'static,
    ) -> Result<()> {
        debug_assert!(self.is_current());
        match self.executor.parts(self.bits, count) {
            1 => work(self.own(self.bits)?, 0..count),
            parts => self.job = Some(Job::in_parts(self.bits, count, parts, work)),
        }
        // Ranks with and without work to do must be left alike.
        if self.is_spread { self.finish_job() } else { Ok(()) }
    }

    #[inline]
    fn finish_job(&mut self) -> Result<()> {
        let Some(job) = &self.job else { return Ok(()) };
        let (host, total) = (self.executor.host.clone(), job.task_count());
        self.resume_job(&|done| host.checkpoint(done, total))
    }

    fn resume_job(&mut self, checkpoint: &Checkpoint<'_>) -> Result<()> {
        let cells = self.own(self.bits)?;
        if let Some(job) = &mut self.job {
            job.resume(&self.executor, cells, checkpoint)?;
            self.bits = job.bits;
        }
        self.job = None;
        Ok(())
    }

    /// For reading only, since a fork may share them.
    pub fn cells(&self) -> Cells<R> {
        debug_assert!(self.is_current());
        self.cells
    }

    #[inline(always)]
    pub fn as_blocks<V: Lanes<Real = R>>(&self) -> &[Block<V>] {
        // SAFETY: These blocks are there, and writers hold the only reference to the memory.
        unsafe { self.cells().as_blocks(self.blocks()) }
    }

    /// Whole blocks, as they lie in memory that no fork shares.
    pub fn as_bytes_mut(&mut self) -> Result<&mut [u8]> {
        debug_assert!(self.is_current());
        self.own(self.bits)?;
        // SAFETY: These bytes are there, nothing else refers to them, and any bits make a number.
        Ok(unsafe { std::slice::from_raw_parts_mut(self.memory.start(), self.used_bytes()) })
    }

    /// Grows to `bits` with zeros, in memory that no fork shares. A failure changes nothing.
    pub fn own(&mut self, bits: u32) -> Result<Cells<R>> {
        let (used, needed) = (self.used_bytes(), (2 * size_of::<R>()) << bits);
        let (executor, old) = (&self.executor, self.cells);
        match Arc::get_mut(&mut self.memory) {
            Some(memory) if needed > memory.bytes() => {
                memory.grow(used, needed).ok_or_else(|| Self::denial(executor, bits))?;
                self.cells = Cells::new(&self.memory, self.lane_bits());
            }
            Some(_) if needed > used => {
                let kept = (used / (2 * size_of::<R>())) as u64;
                executor.for_parts(bits, 1 << bits >> self.lane_bits(), |blocks| {
                    let [start, end] = [blocks.start, blocks.end].map(|at| at << self.lane_bits());
                    let count = 2 * end.saturating_sub(start.max(kept)) as usize;
                    // SAFETY: The memory is this state's alone, and the parts are disjoint.
                    unsafe { old.block_address(start.max(kept)).write_bytes(0, count) };
                })?;
            }
            Some(_) => {}
            None => {
                let copy = Self::blank(executor.clone(), bits, self.is_spread)?;
                executor.for_parts(self.bits, self.blocks(), |blocks| {
                    let [start, end] = [blocks.start, blocks.end].map(|at| at << self.lane_bits());
                    let (from, to) = (old.block_address(start), copy.cells.block_address(start));
                    // SAFETY: The copy is new and no smaller, and the parts are disjoint.
                    unsafe { to.copy_from_nonoverlapping(from, 2 * (end - start) as usize) };
                })?;
                (self.memory, self.cells) = (copy.memory, copy.cells);
            }
        }
        self.bits = bits;
        Ok(self.cells)
    }

    pub fn get(&self, index: u64) -> Complex64 {
        assert!(index >> self.bits == 0);
        // SAFETY: The index is in range, and writers hold the only reference to the memory.
        self.factor * unsafe { self.cells.get(index) }
    }

    /// Sets a stored amplitude of a state that was never cloned.
    pub fn set(&mut self, index: u64, value: Complex64) {
        assert!(index >> self.bits == 0 && !self.is_shared());
        // SAFETY: The index is in range, and nothing else refers to the memory.
        unsafe { self.cells.set(index, value) }
    }

    /// Applies one op to a state of `bits`, on one thread.
    pub fn apply(&mut self, op: &Op, bits: u32) -> Result<()> {
        assert!(op.fits(bits));
        debug_assert!(self.is_current());
        let (cells, width) = (self.own(bits)?, self.executor.tuning.width);
        match op.matrix() {
            Some(matrix) => multiply_all(width, cells, bits, matrix),
            None => R::dispatch(width, Apply { cells, blocks: self.blocks(), op }),
        }
        Ok(())
    }

    /// The squared norms of the stored state's parts in which a product of Paulis is +1 and -1.
    /// It is given for the whole array, and its flips are local.
    pub fn weigh(&self, sign: u64, mut pauli: Mix) -> Result<[f64; 2]> {
        let (share, purpose) = (self.share(), (sign, pauli.flips, pauli.cross.to_bits()));
        let Parity { mask: sign, odd: is_negated } =
            share.parity(Parity { mask: sign, odd: false });
        pauli.flips = share.flips(pauli.flips);
        pauli.cross = if is_negated { -pauli.cross } else { pauli.cross };
        assert!(pauli.flips >> self.bits == 0);
        let (width, cells) = (self.executor.tuning.width, self.cells());
        let mut weights = [0.0; 2];
        let weigh = |blocks| R::dispatch(width, Weigh { cells, blocks, sign, pauli });
        self.executor.map_parts(self.bits, self.blocks(), weigh, |[plus, minus]| {
            weights = [weights[0] + plus / 4.0, weights[1] + minus / 4.0];
        })?;
        self.total(purpose, weights)
    }

    /// Leaves the fold to the next look.
    pub fn fold_later(&mut self, mut fold: Fold) {
        debug_assert!(self.is_current());
        fold.kept.mask &= low_bits(self.whole_bits());
        self.folds.push(fold);
    }

    /// Keeps the amplitudes that survive each fold in turn. All count as done even if this fails.
    /// They are given for the whole array, and have local partners if it stays spread.
    #[inline(always)]
    pub fn fold(&mut self, folds: &[Fold]) -> Result<()> {
        debug_assert!(self.is_current());
        let mut left = folds;
        self.take_folds(&mut left).inspect_err(|_| self.folds = left.to_vec())
    }

    #[inline(always)]
    fn take_folds(&mut self, left: &mut &[Fold]) -> Result<()> {
        if left.len() >= MANY_FOLDS || self.is_spread && !self.stays_spread(left.len() as u32) {
            return self.pick_survivors(left);
        }
        while let [fold, ref later @ ..] = **left {
            self.halve(if self.is_spread { self.share().fold(fold) } else { fold })?;
            *left = later;
            self.finish_job()?;
        }
        Ok(())
    }

    /// It may leave a job. A failure changes nothing.
    #[inline(always)]
    fn halve(&mut self, fold: Fold) -> Result<()> {
        let (source, bits) = (self.cells, self.bits - 1);
        // Another rank may keep the other half, and all must come to the same factor.
        let drops_the_top = fold.kept.mask == 1 << bits && !fold.kept.odd && !self.is_spread;
        // Each measurement leaves smaller stored numbers, so they must be scaled up at times.
        if drops_the_top && bits >= self.lane_bits() && self.factor.norm_sqr() < 16.0 {
            self.bits = bits;
            return Ok(());
        }
        let blank = || Self::blank(self.executor.clone(), bits, self.is_spread);
        let copy = self.is_shared().then(blank).transpose()?;
        let target = copy.as_ref().map_or(source, |copy| copy.cells);
        let (width, scale) = (self.executor.tuning.width, self.factor.norm_sqr().sqrt());
        let count = 1 << bits.saturating_sub(self.lane_bits());
        let parts = self.executor.parts(bits, count);
        let work = move |source, target, blocks| {
            R::dispatch(width, Halve { source, target, blocks, fold, scale });
        };
        if let Some(copy) = copy {
            self.executor.for_parts(bits, count, |blocks| work(source, target, blocks))?;
            (self.memory, self.cells, self.bits) = (copy.memory, copy.cells, bits);
        } else if parts > 1 {
            let in_place = move |cells, blocks| work(cells, cells, blocks);
            self.job = Some(Job::in_parts(bits, count, parts, in_place));
        } else {
            work(source, target, 0..count);
            self.bits = bits;
        }
        self.factor /= scale;
        for lane in 1 << bits..1 << self.lane_bits() {
            // SAFETY: The first block is always there, and by now is this state's alone.
            unsafe { target.set(lane, Complex64::ZERO) };
        }
        Ok(())
    }

    fn pick_survivors(&mut self, folds: &[Fold]) -> Result<()> {
        if self.is_spread && !self.stays_spread(folds.len() as u32) {
            return self.gather_from(&survivors_of(folds.iter().copied(), self.whole_bits()));
        }
        let share = self.share();
        let sources = survivors_of(folds.iter().map(|&fold| share.fold(fold)), self.bits);
        let survivors = Self::blank(self.executor.clone(), sources.len().ilog2(), self.is_spread)?;
        self.executor.for_parts(survivors.bits, sources.len(), |part| {
            for (index, source) in part.clone().zip(sources.walk(part)) {
                // SAFETY: The survivors' memory is new, and the parts are disjoint.
                unsafe { survivors.cells.set(index, self.get(source)) };
            }
        })?;
        *self = survivors;
        Ok(())
    }
}

/// Where each amplitude that the folds leave lies among `bits`.
fn survivors_of(folds: impl Iterator<Item = Fold>, bits: u32) -> Coset {
    let mut directions: Vec<u64> = (0..bits).map(|bit| 1 << bit).collect();
    let mut origin = 0;
    for fold in folds {
        let jump = combine(&directions, fold.partner);
        directions.pop();
        origin ^= if fold.kept.odd { jump } else { 0 };
        for (bit, direction) in directions.iter_mut().enumerate() {
            *direction ^= if fold.kept.mask >> bit & 1 == 1 { jump } else { 0 };
        }
    }
    Coset::new(origin, directions)
}
