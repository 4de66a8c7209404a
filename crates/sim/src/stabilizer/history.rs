//! The steps that a tableau has taken, from which its global phase can be found when it is needed.

use std::mem;
use std::sync::Arc;

use super::affine::Affine;
use super::clifford::Step;
use crate::error::Result;
use crate::host::Host;

/// Forks share the full pages.
const PAGE_STEPS: usize = if cfg!(test) { 8 } else { 1024 };
/// Bounds the history at 48 MiB. Tests reach the bound sooner.
const MAX_PAGES: usize = if cfg!(test) { 6 } else { 4096 };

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

    /// Replays and forgets the steps, and returns the state that they lead to. An interrupt keeps
    /// the pages that have not been replayed.
    pub fn catch_up(&mut self, qubits: usize, host: &Host) -> Result<Arc<Affine>> {
        let state = Arc::make_mut(&mut self.start);
        state.grow(qubits);
        let (mut done, total) = (0, self.pages.len() as u64);
        let outcome = self.pages.iter().try_for_each(|page| {
            page.iter().for_each(|&step| state.apply(step));
            done += 1;
            host.checkpoint(done, total)
        });
        self.pages.drain(..done as usize);
        outcome?;
        self.latest.drain(..).for_each(|step| state.apply(step));
        Ok(self.start.clone())
    }
}
