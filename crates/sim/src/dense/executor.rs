//! Shares work between threads.

use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};

use rayon::{ThreadPool, ThreadPoolBuilder};

use super::tuning::Tuning;
use crate::error::{Error, Result};
use crate::host::Host;

#[derive(Clone)]
pub struct Executor {
    pub host: Arc<Host>,
    pub tuning: Tuning,
}

/// Numbered tasks, each of which goes to one thread.
pub struct Tasks<'a> {
    next: AtomicU64,
    count: u64,
    checkpoint: &'a (dyn Fn(u64) -> Result<()> + Sync),
    failure: OnceLock<Error>,
}

impl Tasks<'_> {
    pub fn take(&self) -> Option<u64> {
        let task = self.next.fetch_add(1, Relaxed);
        if task >= self.count {
            return None;
        }
        let outcome = (self.checkpoint)(task);
        outcome.map_err(|error| self.failure.set(error)).ok().map(|()| task)
    }
}

impl Executor {
    pub fn is_small(&self, bits: u32) -> bool {
        bits < self.tuning.planned_bits.into()
    }

    /// Runs `worker` on each thread that a state of `bits` deserves, until `count` tasks are done.
    pub fn share(
        &self,
        bits: u32,
        count: u64,
        checkpoint: &(dyn Fn(u64) -> Result<()> + Sync),
        worker: &(dyn Fn(&Tasks<'_>) + Sync),
    ) -> Result<()> {
        let tasks = Tasks { next: AtomicU64::new(0), count, checkpoint, failure: OnceLock::new() };
        let is_large = bits >= self.tuning.threaded_bits.into();
        let threads = if is_large { self.host.threads().min(count as usize) } else { 1 };
        match (threads > 1).then(helpers).flatten() {
            Some(pool) => pool.in_place_scope(|scope| {
                (1..threads).for_each(|_| scope.spawn(|_| worker(&tasks)));
                worker(&tasks);
            }),
            None => worker(&tasks),
        }
        tasks.failure.into_inner().map_or(Ok(()), Err)
    }

    /// Cuts `0..count` into parts, for a pass over a state of `bits`. The parts, and the order of
    /// their results, do not depend on the threads, so neither does a sum of the results.
    pub fn map_parts<T: Send + Sync>(
        &self,
        bits: u32,
        count: u64,
        work: impl Fn(Range<u64>) -> T + Sync,
        mut collect: impl FnMut(T),
    ) -> Result<()> {
        let parts = count.min(1 << bits.saturating_sub(self.tuning.part_bits.into()));
        if parts <= 1 {
            collect(work(0..count));
            return Ok(());
        }
        let size = count / parts;
        let results: Vec<OnceLock<T>> = (0..parts).map(|_| OnceLock::new()).collect();
        self.share(bits, parts, &|done| self.host.checkpoint(done, parts), &|tasks| {
            while let Some(part) = tasks.take() {
                results[part as usize].get_or_init(|| work(part * size..(part + 1) * size));
            }
        })?;
        results.into_iter().filter_map(OnceLock::into_inner).for_each(collect);
        Ok(())
    }

    /// `count` is a power of two, as it is for [`map_parts`](Self::map_parts).
    pub fn for_parts(&self, bits: u32, count: u64, work: impl Fn(Range<u64>) + Sync) -> Result<()> {
        self.map_parts(bits, count, work, |()| {})
    }
}

/// The threads that work beside the caller's, unless the system refuses to start them.
fn helpers() -> Option<&'static ThreadPool> {
    static POOL: OnceLock<Option<ThreadPool>> = OnceLock::new();
    let start = || {
        let cores = std::thread::available_parallelism().map_or(1, usize::from);
        ThreadPoolBuilder::new().num_threads((cores - 1).max(1)).build().ok()
    };
    POOL.get_or_init(start).as_ref()
}
