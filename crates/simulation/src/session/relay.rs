//! Lets a simulator that outlives its runs heed the monitor of each in turn.

use std::sync::{Arc, PoisonError, RwLock};

use obelus_sim::{Backend, Monitor};

#[derive(Default)]
pub(super) struct Relay(RwLock<Option<Arc<dyn Monitor>>>);

impl Relay {
    pub fn set(&self, monitor: Option<Arc<dyn Monitor>>) {
        *self.0.write().unwrap_or_else(PoisonError::into_inner) = monitor;
    }

    fn ask<T>(&self, question: impl FnOnce(&dyn Monitor) -> T) -> Option<T> {
        self.0.read().unwrap_or_else(PoisonError::into_inner).as_deref().map(question)
    }
}

impl Monitor for Relay {
    fn progress(&self, done: u64, total: u64) {
        self.ask(|monitor| monitor.progress(done, total));
    }

    fn should_stop(&self) -> bool {
        self.ask(|monitor| monitor.should_stop()) == Some(true)
    }

    fn converted(&self, from: Backend, to: Backend) {
        self.ask(|monitor| monitor.converted(from, to));
    }
}

/// Wants every run stopped.
pub(super) struct Stopped;

impl Monitor for Stopped {
    fn should_stop(&self) -> bool {
        true
    }
}
