//! Shares work between threads.

use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex, OnceLock};

use rayon::{ThreadPool, ThreadPoolBuilder};

use super::tuning::Tuning;
use crate::error::{Error, Result};
use crate::host::Host;

#[derive(Clone)]
pub struct Executor {
    pub host: Arc<Host>,
    pub tuning: Tuning,
}

/// Hears how many tasks are done, and may refuse to go on.
pub type Checkpoint<'a> = dyn Fn(u64) -> Result<()> + Sync + 'a;

/// Numbered tasks, which are handed out in order. Whoever takes one finishes it, so those that
/// are done when the work stops are the first ones.
pub struct Tasks<'a> {
    next: AtomicU64,
    end: u64,
    checkpoint: &'a Checkpoint<'a>,
    failure: OnceLock<Error>,
}

impl Tasks<'_> {
    pub fn take(&self) -> Option<u64> {
        let next = self.next.load(Relaxed);
        if next >= self.end || self.failure.get().is_some() {
            return None;
        }
        (self.checkpoint)(next).map_err(|error| self.failure.set(error)).ok()?;
        Some(self.next.fetch_add(1, Relaxed)).filter(|&task| task < self.end)
    }
}

impl Executor {
    pub fn new<R>(host: Arc<Host>) -> Self {
        #[cfg(test)]
        if host.ration.is_some() {
            return Self::tuned(host, Tuning::miniature::<R>());
        }
        Self::tuned(host, Tuning::new::<R>())
    }

    #[inline]
    pub fn tuned(host: Arc<Host>, mut tuning: Tuning) -> Self {
        // An array that may be spread cannot take each gate at once.
        if let Some(spreading) = &host.spreading {
            tuning.planned_bits = tuning.planned_bits.min(spreading.least_bits as u8);
        }
        Self { host, tuning }
    }

    pub fn is_small(&self, bits: u32) -> bool {
        bits < self.tuning.planned_bits.into()
    }

    /// Runs `worker` on each thread that a state of `bits` deserves, and takes the tasks that get
    /// done out of `left`.
    pub fn share(
        &self,
        bits: u32,
        left: &mut Range<u64>,
        checkpoint: &Checkpoint<'_>,
        worker: &(dyn Fn(&Tasks<'_>) + Sync),
    ) -> Result<()> {
        let (next, end) = (AtomicU64::new(left.start), left.end);
        let tasks = Tasks { next, end, checkpoint, failure: OnceLock::new() };
        let is_large = bits >= self.tuning.threaded_bits.into();
        let threads =
            if is_large { self.host.threads().min((end - left.start) as usize) } else { 1 };
        match (threads > 1).then(helpers).flatten() {
            Some(pool) => pool.in_place_scope(|scope| {
                (1..threads).for_each(|_| scope.spawn(|_| worker(&tasks)));
                worker(&tasks);
            }),
            None => worker(&tasks),
        }
        left.start = tasks.next.into_inner().min(end);
        tasks.failure.into_inner().map_or(Ok(()), Err)
    }

    /// Into how many equal parts to cut `count`, a power of two, for a pass over a state of `bits`.
    pub fn parts(&self, bits: u32, count: u64) -> u64 {
        count.min(1 << bits.saturating_sub(self.tuning.part_bits.into()))
    }

    /// Cuts `0..count` into parts, for a pass over a state of `bits`. The parts, and the order of
    /// their results, do not depend on the threads, so neither does a sum of the results.
    ///
    /// It may stop half way, so `work` must be harmless to repeat. A single part never stops.
    pub fn map_parts<T: Send + Sync>(
        &self,
        bits: u32,
        count: u64,
        work: impl Fn(Range<u64>) -> T + Sync,
        mut collect: impl FnMut(T),
    ) -> Result<()> {
        let parts = self.parts(bits, count);
        if parts <= 1 {
            collect(work(0..count));
            return Ok(());
        }
        let size = count / parts;
        let results: Vec<OnceLock<T>> = (0..parts).map(|_| OnceLock::new()).collect();
        self.share(bits, &mut (0..parts), &|done| self.host.checkpoint(done, parts), &|tasks| {
            while let Some(part) = tasks.take() {
                results[part as usize].get_or_init(|| work(part * size..(part + 1) * size));
            }
        })?;
        results.into_iter().filter_map(OnceLock::into_inner).for_each(collect);
        Ok(())
    }

    /// [`map_parts`](Self::map_parts), for work with no result.
    pub fn for_parts(&self, bits: u32, count: u64, work: impl Fn(Range<u64>) + Sync) -> Result<()> {
        self.map_parts(bits, count, work, |()| {})
    }
}

/// Gives each item to `work` on some thread, and the results in order.
pub fn map_in_parallel<I: Send, T: Send + Sync>(
    host: &Arc<Host>,
    items: Vec<I>,
    work: impl Fn(I) -> T + Sync,
) -> Result<Vec<T>> {
    let (executor, total) = (Executor::new::<f64>(host.clone()), items.len() as u64);
    let places: Vec<_> =
        items.into_iter().map(|it| (Mutex::new(Some(it)), OnceLock::new())).collect();
    executor.share(u32::MAX, &mut (0..total), &|done| host.checkpoint(done, total), &|tasks| {
        while let Some((item, result)) = tasks.take().map(|task| &places[task as usize]) {
            let item = item.lock().ok().and_then(|mut item| item.take());
            result.get_or_init(|| work(item.expect("a task is taken once")));
        }
    })?;
    Ok(places.into_iter().filter_map(|(_, result)| result.into_inner()).collect())
}

/// The threads that work beside the caller's, unless the system refuses to start them.
fn helpers() -> Option<&'static ThreadPool> {
    // A forked process has none of its parent's threads, and would wait for them for ever.
    static POOL: Mutex<Option<(u32, Option<&ThreadPool>)>> = Mutex::new(None);
    let start = || {
        let pool =
            ThreadPoolBuilder::new().num_threads((crate::room::cores() - 1).max(1)).build().ok();
        pool.map(|pool| &*Box::leak(Box::new(pool)))
    };
    let (mut pool, process) = (POOL.lock().ok()?, std::process::id());
    pool.take_if(|(owner, _)| *owner != process);
    pool.get_or_insert_with(|| (process, start())).1
}
