//! The steps that a tableau has taken, from which its global phase can be found when it is needed.

use std::mem;
use std::sync::Arc;

use super::affine::Affine;
use super::clifford::Step;
use crate::error::Result;
use crate::host::Host;

/// Forks share the full pages.
const PAGE_STEPS: usize = 1024;
/// Bounds the history at 48 MiB.
const MAX_PAGES: usize = 4096;

#[derive(Clone, Default)]
pub(super) struct History {
    /// The state before the first step.
    start: Arc<Affine>,
    pages: Vec<Arc<Vec<Step>>>,
    latest: Vec<Step>,
}

impl History {
    #[inline]
    pub fn record(&mut self, step: Step) {
        self.latest.push(step);
        if self.latest.len() == PAGE_STEPS {
            let page = mem::replace(&mut self.latest, Vec::with_capacity(PAGE_STEPS));
            self.pages.push(Arc::new(page));
        }
    }

    pub fn is_full(&self) -> bool {
        self.pages.len() >= MAX_PAGES
    }

    /// Replays and forgets the steps, and returns the state that they lead to.
    pub fn catch_up(&mut self, qubits: usize, host: &Host) -> Result<Arc<Affine>> {
        let state = Arc::make_mut(&mut self.start);
        state.grow(qubits);
        let pages = mem::take(&mut self.pages);
        for (done, page) in (1..).zip(&pages) {
            page.iter().for_each(|&step| state.apply(step));
            host.checkpoint(done, pages.len() as u64)?;
        }
        self.latest.drain(..).for_each(|step| state.apply(step));
        Ok(self.start.clone())
    }
}
