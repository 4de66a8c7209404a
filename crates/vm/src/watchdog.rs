//! Stops a run that is interrupted, too slow, or too large.

use std::cell::Cell;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use obelus_sim::{Backend, Monitor, Simulator, resident_bytes};

use crate::{Failure, Fault, Options, codes};

const LONGEST_MEMORY_PERIOD: Duration = Duration::from_millis(20);
/// More than a program can fill in a second.
const FILLING_RATE: f64 = 16e9;
/// What the process may grow by whatever the limit, for the allocator's and the threads' sake.
const MEMORY_SLACK: u64 = 32 << 20;

/// What the limits of a run are counted from.
#[derive(Clone, Copy)]
pub struct Start {
    time: Instant,
    /// The size of the process. Without a stated limit, a short run never asks for it.
    size: Option<u64>,
}

impl Start {
    pub fn now(options: &Options) -> Self {
        Self {
            time: Instant::now(),
            size: options.simulator.max_memory.and_then(|_| resident_bytes()),
        }
    }
}

/// Adds the time limit to the caller's monitor, so that a simulator heeds both.
struct Deadline {
    started: Instant,
    timeout: Duration,
    outer: Option<Arc<dyn Monitor>>,
}

impl Monitor for Deadline {
    fn progress(&self, done: u64, total: u64) {
        self.outer.iter().for_each(|outer| outer.progress(done, total));
    }

    fn should_stop(&self) -> bool {
        self.started.elapsed() > self.timeout
            || self.outer.as_ref().is_some_and(|it| it.should_stop())
    }

    fn converted(&self, from: Backend, to: Backend) {
        self.outer.iter().for_each(|outer| outer.converted(from, to));
    }
}

pub struct Watchdog {
    pub start: Start,
    /// With no qubits. It has the limits, and its clones share what it learns about the machine.
    pub simulator: Simulator,
    timeout: Option<Duration>,
    pub monitor: Option<Arc<dyn Monitor>>,
    has_printed: Option<Arc<AtomicBool>>,
    first_size: Cell<Option<u64>>,
    next_look: Cell<Instant>,
}

impl Watchdog {
    pub fn new(options: &Options, start: Start) -> Self {
        let (timeout, outer) = (options.timeout, options.simulator.monitor.clone());
        let monitor = match timeout {
            Some(timeout) => Some(Arc::new(Deadline { started: start.time, timeout, outer }) as _),
            None => outer,
        };
        let simulator = Simulator::new(obelus_sim::Options {
            monitor: monitor.clone(),
            ..options.simulator.clone()
        });
        let wait = if start.size.is_some() { Duration::ZERO } else { LONGEST_MEMORY_PERIOD };
        let (first_size, next_look) = (start.size.into(), (start.time + wait).into());
        let has_printed = options.has_printed.clone();
        Self { start, simulator, timeout, monitor, has_printed, first_size, next_look }
    }

    /// Sets [`Options::has_printed`].
    pub fn note_print(&self) {
        // Threads that only read it do not take its cache line from one another.
        if let Some(flag) = self.has_printed.as_ref().filter(|it| !it.load(Ordering::Relaxed)) {
            flag.store(true, Ordering::Relaxed);
        }
    }

    pub fn check(&self) -> Result<(), Fault> {
        if self.monitor.as_ref().is_some_and(|monitor| monitor.should_stop()) {
            return Err(Fault::new(codes::INTERRUPTED, "the run was interrupted"));
        }
        if Instant::now() < self.next_look.get() { Ok(()) } else { self.admit(0) }
    }

    /// Call before filling this many bytes in one go.
    pub fn admit(&self, bytes: usize) -> Result<(), Fault> {
        let size = resident_bytes().unwrap_or(0);
        let first = self.first_size.get().unwrap_or(size);
        self.first_size.set(Some(first));
        let (used, limit) =
            (size.saturating_sub(first) + bytes as u64, self.simulator.memory_limit());
        let Some(room) = limit.saturating_add(MEMORY_SLACK).checked_sub(used) else {
            let message = format!("the program needs more than {} MiB of memory", limit >> 20);
            return Err(Fault::new(codes::MEMORY_LIMIT, message));
        };
        let period = Duration::from_secs_f64(room as f64 / FILLING_RATE).min(LONGEST_MEMORY_PERIOD);
        self.next_look.set(Instant::now() + period);
        Ok(())
    }

    /// Names the time limit, if that is what interrupted a run.
    pub fn explain(&self, mut failure: Box<Failure>) -> Box<Failure> {
        let is_late = self.timeout.is_some_and(|timeout| self.start.time.elapsed() > timeout);
        if is_late && failure.code == codes::INTERRUPTED {
            let Failure { code, message, help, .. } = *self.out_of_time().at(Vec::new());
            (failure.code, failure.message) = (code, message);
            failure.help = failure.help.take().or(help);
        }
        failure
    }

    pub fn out_of_time(&self) -> Fault {
        let limit = self.timeout.unwrap_or_default().as_secs_f64();
        Fault::new(codes::TIMEOUT, format!("the run passed its time limit of {limit} s"))
            .help("`--timeout` sets the limit")
    }
}
