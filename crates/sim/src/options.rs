//! What a caller chooses about a simulation.

use std::num::NonZero;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use obelus_cluster::Cluster;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Backend {
    /// Moves between the others as the program goes, and never approximates.
    #[default]
    Auto,
    /// An array of all amplitudes.
    Dense,
    /// A table of those that are not zero.
    Sparse,
    /// A tableau, for Clifford gates alone.
    Stabilizer,
    /// A matrix product state, for little entanglement along a chain.
    Mps,
    /// A Clifford circuit around a small array, for few other gates.
    Frame,
}

/// Lets [`Backend::Mps`] cut its bonds, and keeps count of what that drops. Clones share the count.
#[derive(Clone, Debug)]
pub struct Truncation {
    max_bond: NonZero<usize>,
    /// The bits of a number that is not negative, which are ordered as the numbers are.
    discarded: Arc<AtomicU64>,
}

impl Truncation {
    /// No bond keeps more than `max_bond` Schmidt values.
    pub fn new(max_bond: NonZero<usize>) -> Self {
        Self { max_bond, discarded: Arc::default() }
    }

    /// The share of the state's weight that was dropped, in the branch that has lost most.
    pub fn discarded(&self) -> f64 {
        f64::from_bits(self.discarded.load(Relaxed))
    }

    /// For a run that starts again in another way.
    pub fn forget(&self) {
        self.discarded.store(0, Relaxed);
    }

    pub(crate) fn max_bond(&self) -> usize {
        self.max_bond.get()
    }

    pub(crate) fn report(&self, discarded: f64) {
        self.discarded.fetch_max(discarded.to_bits(), Relaxed);
    }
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

    /// A state has moved to another form. Tests count these, to show that they reach them all.
    #[doc(hidden)]
    fn converted(&self, _from: Backend, _to: Backend) {}
}

#[derive(Clone, Default)]
pub struct Options {
    pub backend: Backend,
    pub precision: Precision,
    /// `None` uses every core.
    pub threads: Option<usize>,
    /// In bytes. What the machine, the container and the address space allow also applies.
    pub max_memory: Option<u64>,
    /// Only [`Backend::Mps`] makes use of it.
    pub truncation: Option<Truncation>,
    pub monitor: Option<Arc<dyn Monitor>>,
    /// Spreads large arrays. The threads and the memory are then each rank's, and an interrupt is final.
    pub cluster: Option<Arc<Cluster>>,
}
