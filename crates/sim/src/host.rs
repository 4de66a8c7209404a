//! What the machine and the caller allow a simulation: memory, threads and time.

use std::fs;
use std::ops::Range;
use std::path::Path;
use std::sync::OnceLock;
#[cfg(test)]
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use crate::error::{Error, Result};
use crate::{Options, Precision};

/// States below this size are taken to fit, so that small programs never ask the system.
const ALWAYS_AVAILABLE: u64 = 16 << 20;

/// Shared by a simulator and all its forks.
pub(crate) struct Host {
    pub options: Options,
    memory_limit: OnceLock<u64>,
    threads: OnceLock<usize>,
    /// A memory limit that a test changes between calls. With one, small states count as large.
    #[cfg(test)]
    pub ration: Option<AtomicU64>,
}

impl Host {
    pub fn new(options: Options) -> Self {
        Self {
            options,
            memory_limit: OnceLock::new(),
            threads: OnceLock::new(),
            #[cfg(test)]
            ration: None,
        }
    }

    pub fn threads(&self) -> usize {
        let cores = || std::thread::available_parallelism().map_or(1, usize::from);
        *self.threads.get_or_init(|| self.options.threads.unwrap_or_else(cores).max(1))
    }

    /// In a dense state.
    pub fn amplitude_bytes(&self) -> f64 {
        if self.options.precision == Precision::F32 { 8.0 } else { 16.0 }
    }

    /// The bytes that states may take, as found when first asked.
    pub fn memory_limit(&self) -> u64 {
        *self.memory_limit.get_or_init(|| {
            let system = [machine_room(), container_room(), mapping_room()];
            // The rest of the process needs some room too.
            let system = system.into_iter().flatten().map(|room| room - room / 16);
            system.chain(self.options.max_memory).min().unwrap_or(isize::MAX as u64)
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
}

/// The number after `key` in a file of `key number` lines.
fn field(path: impl AsRef<Path>, key: &str) -> Option<u64> {
    number_after(&fs::read_to_string(path).ok()?, key)
}

fn number_after(text: &str, key: &str) -> Option<u64> {
    text.lines().find_map(|line| line.strip_prefix(key)?.split_whitespace().next()?.parse().ok())
}

fn machine_room() -> Option<u64> {
    field("/proc/meminfo", "MemAvailable:").map(|kib| kib << 10).or_else(physical_memory)
}

/// The least room in this process's control group and those above it, of either version.
fn container_room() -> Option<u64> {
    let groups = fs::read_to_string("/proc/self/cgroup").ok()?;
    let rooms = groups.lines().filter_map(|line| {
        let (controllers, group) = line.split_once(':')?.1.split_once(':')?;
        let (root, limit, used) = match controllers {
            "" => ("/sys/fs/cgroup", "memory.max", "anon "),
            "memory" => ("/sys/fs/cgroup/memory", "memory.limit_in_bytes", "total_rss "),
            _ => return None,
        };
        let room = |group: &Path| {
            let folder = Path::new(root).join(group);
            let used = field(folder.join("memory.stat"), used).unwrap_or(0);
            Some(field(folder.join(limit), "")?.saturating_sub(used))
        };
        Path::new(group.trim_start_matches('/')).ancestors().filter_map(room).min()
    });
    rooms.min()
}

/// The bytes that may still be mapped, where the system sets a limit and tells it.
fn mapping_room() -> Option<u64> {
    let limits = fs::read_to_string("/proc/self/limits").ok()?;
    let room = |(limit, used)| {
        let limit = number_after(&limits, limit)?;
        Some(limit.saturating_sub(field("/proc/self/status", used)? << 10))
    };
    [("Max address space", "VmSize:"), ("Max data size", "VmData:")]
        .into_iter()
        .filter_map(room)
        .min()
}

#[cfg(unix)]
fn physical_memory() -> Option<u64> {
    // SAFETY: `sysconf` only reads a setting, and answers -1 to a name that it does not know.
    let setting = |name| u64::try_from(unsafe { libc::sysconf(name) }).ok();
    setting(libc::_SC_PHYS_PAGES)?.checked_mul(setting(libc::_SC_PAGESIZE)?)
}

#[cfg(not(unix))]
fn physical_memory() -> Option<u64> {
    None
}
