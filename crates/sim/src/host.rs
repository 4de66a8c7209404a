//! What the machine and the caller allow a simulation: memory, threads, time and ranks.

use std::hash::Hash;
use std::ops::Range;
use std::sync::OnceLock;
#[cfg(test)]
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use obelus_cluster::{Shortfall, digest};

use crate::cost::power_of_two;
use crate::error::{Error, Result};
use crate::spreading::Spreading;
use crate::{Options, Precision, room};

/// States below this size are taken to fit, so that small programs never ask the system.
const ALWAYS_AVAILABLE: u64 = 16 << 20;

/// Shared by a simulator and all its forks.
pub(crate) struct Host {
    pub options: Options,
    pub spreading: Option<Spreading>,
    memory_limit: OnceLock<u64>,
    threads: OnceLock<usize>,
    /// A memory limit that a test changes between calls. With one, small states count as large.
    #[cfg(test)]
    pub ration: Option<AtomicU64>,
}

impl Host {
    pub fn new(options: Options) -> Self {
        let mut host = Self {
            options,
            spreading: None,
            memory_limit: OnceLock::new(),
            threads: OnceLock::new(),
            #[cfg(test)]
            ration: None,
        };
        let cluster = host.options.cluster.as_ref();
        host.spreading = cluster.and_then(|it| Spreading::new(it, host.memory_limit()));
        host
    }

    pub fn threads(&self) -> usize {
        let cores = || self.options.cluster.as_ref().map_or_else(room::cores, |it| it.threads());
        *self.threads.get_or_init(|| self.options.threads.unwrap_or_else(cores).max(1))
    }

    /// What one rank holds of a dense state of so many index bits.
    pub fn array_bytes(&self, bits: usize) -> f64 {
        let amplitude = if self.options.precision == Precision::F32 { 8.0 } else { 16.0 };
        amplitude * power_of_two(self.share_bits(bits))
    }

    /// The bytes that states may take, as found when first asked.
    pub fn memory_limit(&self) -> u64 {
        *self.memory_limit.get_or_init(|| {
            let system = self.options.cluster.as_ref().map_or_else(room::memory, |it| it.memory());
            system.min(self.options.max_memory.unwrap_or(u64::MAX))
        })
    }

    /// Call before growing a state of `qubits` qubits to `bytes` in all.
    pub fn require_memory(&self, qubits: usize, bytes: f64) -> Result<()> {
        #[cfg(test)]
        if let Some(limit) = self.ration.as_ref().map(|ration| ration.load(Relaxed))
            && bytes > limit as f64
        {
            return Err(Error::OutOfMemory { qubits, bytes, limit });
        }
        let unasked = self.options.max_memory.unwrap_or(u64::MAX).min(ALWAYS_AVAILABLE);
        if bytes <= unasked as f64 || bytes <= self.memory_limit() as f64 {
            return Ok(());
        }
        Err(self.refusal(qubits, bytes))
    }

    pub fn refusal(&self, qubits: usize, bytes: f64) -> Error {
        Error::OutOfMemory { qubits, bytes, limit: self.memory_limit() }
    }

    /// For memory that the system has refused within the limit. One rank cannot turn to another form
    /// by itself, so that ends a distributed run.
    pub fn denial(&self, qubits: usize, bytes: f64) -> Error {
        let Some(cluster) = &self.options.cluster else { return self.refusal(qubits, bytes) };
        cluster.report(Shortfall::Memory);
        Error::Interrupted
    }

    /// Call before work whose progress is not worth showing.
    pub fn check_interrupt(&self) -> Result<()> {
        let should_stop = self.options.monitor.as_ref().is_some_and(|watch| watch.should_stop());
        if should_stop { Err(Error::Interrupted) } else { Ok(()) }
    }

    /// Cuts `0..count` into short ranges for one thread, and looks for an interrupt between them.
    pub fn paced(&self, count: u64) -> impl Iterator<Item = Result<Range<u64>>> {
        let size = if cfg!(test) { 1 << 7 } else { 1 << 14 };
        (0..count.div_ceil(size)).map(move |number| {
            if number > 0 {
                self.check_interrupt()?;
            }
            Ok(number * size..count.min((number + 1) * size))
        })
    }

    /// Call between the steps of long work.
    pub fn checkpoint(&self, done: u64, total: u64) -> Result<()> {
        let Some(monitor) = &self.options.monitor else { return Ok(()) };
        monitor.progress(done, total);
        if monitor.should_stop() { Err(Error::Interrupted) } else { Ok(()) }
    }

    /// Whether an array that grows to so many index bits is spread.
    #[inline]
    pub fn spreads(&self, bits: usize) -> bool {
        self.spreading.as_ref().is_some_and(|it| bits >= it.from_bits as usize)
    }

    /// The index bits of one rank's part of such an array.
    #[inline]
    pub fn share_bits(&self, bits: usize) -> usize {
        match &self.spreading {
            Some(it) if bits >= it.from_bits as usize => bits - it.rank_bits as usize,
            _ => bits,
        }
    }

    /// For those that work on a spread array.
    pub fn spread(&self) -> &Spreading {
        self.spreading.as_ref().expect("only a cluster spreads an array")
    }

    /// Adds up two numbers over the ranks. This is also where they agree on an interrupt, and where
    /// it shows if they are not at the same `purpose`.
    pub fn sum_over_ranks(&self, purpose: impl Hash, own: [f64; 2]) -> Result<[f64; 2]> {
        let wants_to_stop = self.check_interrupt().is_err();
        let sum = self.spread().cluster.sum(digest(purpose), wants_to_stop, own);
        sum.map_err(|_| Error::Interrupted)
    }
}
