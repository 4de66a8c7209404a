//! A change of the amplitudes in place, which can be stopped between tasks and resumed.

use std::ops::Range;
use std::sync::Arc;

use super::cells::Cells;
use super::executor::{Checkpoint, Executor, Tasks};
use super::lanes::Real;
use crate::error::Result;

type Worker<R> = dyn Fn(Cells<R>, &Tasks<'_>) + Send + Sync;

/// It knows indices and no addresses, so a fork can finish it on a copy of the amplitudes.
#[derive(Clone)]
pub struct Job<R> {
    worker: Arc<Worker<R>>,
    left: Range<u64>,
    /// The index bits of the state that it leaves.
    pub bits: u32,
}

impl<R: Real> Job<R> {
    /// No task of the `count` may touch an amplitude that another changes.
    pub fn new(
        bits: u32,
        count: u64,
        worker: impl Fn(Cells<R>, &Tasks<'_>) + Send + Sync + 'static,
    ) -> Self {
        Self { worker: Arc::new(worker), left: 0..count, bits }
    }

    /// Has one task for each of `parts` equal parts of `0..count`.
    pub fn in_parts(
        bits: u32,
        count: u64,
        parts: u64,
        work: impl Fn(Cells<R>, Range<u64>) + Send + Sync + 'static,
    ) -> Self {
        let size = count / parts;
        Self::new(bits, parts, move |cells, tasks| {
            while let Some(part) = tasks.take() {
                work(cells, part * size..(part + 1) * size);
            }
        })
    }

    pub fn task_count(&self) -> u64 {
        self.left.end
    }

    /// Does the tasks that are left, on `cells` that no fork shares.
    pub fn resume(
        &mut self,
        executor: &Executor,
        cells: Cells<R>,
        checkpoint: &Checkpoint<'_>,
    ) -> Result<()> {
        executor.share(self.bits, &mut self.left, checkpoint, &|tasks| (self.worker)(cells, tasks))
    }
}
