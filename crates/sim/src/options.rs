//! What a caller chooses about a simulation.

use std::sync::Arc;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Backend {
    /// Moves between the other three as the program goes.
    #[default]
    Auto,
    Dense,
    Sparse,
    Stabilizer,
}

/// The width of a dense state's numbers. The other backends always use `f64`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Precision {
    #[default]
    F64,
    F32,
}

/// Watches long work on a large state. It is called often, and from any thread.
pub trait Monitor: Send + Sync {
    /// `done` out of `total` steps of the current batch of work are finished.
    fn progress(&self, _done: u64, _total: u64) {}

    /// Whether to give up with [`Error::Interrupted`](crate::Error::Interrupted). The next call
    /// asks again, and goes on if the answer has changed.
    fn should_stop(&self) -> bool {
        false
    }
}

#[derive(Clone, Default)]
pub struct Options {
    pub backend: Backend,
    pub precision: Precision,
    /// `None` uses every core.
    pub threads: Option<usize>,
    /// In bytes. What the machine, the container and the address space allow also applies.
    pub max_memory: Option<u64>,
    pub monitor: Option<Arc<dyn Monitor>>,
}
