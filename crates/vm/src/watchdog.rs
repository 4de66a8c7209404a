//! Stops a run that is interrupted, too slow, or too large.

use std::cell::Cell;
use std::time::{Duration, Instant};

use obelus_sim::Simulator;

use crate::{Fault, Options, codes};

const MEMORY_PERIOD: Duration = Duration::from_millis(20);
/// What the process may grow by whatever the limit, for the allocator's and the threads' sake.
const MEMORY_SLACK: u64 = 64 << 20;

#[derive(Clone)]
pub(crate) struct Watchdog<'o> {
    options: &'o Options,
    started: Instant,
    memory_checked: Cell<Instant>,
    /// The size of the process when it was first looked at, which a short run never does.
    first_size: Cell<Option<u64>>,
}

impl<'o> Watchdog<'o> {
    pub fn new(options: &'o Options, started: Instant) -> Self {
        Self { options, started, memory_checked: Instant::now().into(), first_size: None.into() }
    }

    pub fn check(&self, simulator: &Simulator) -> Result<(), Fault> {
        let now = Instant::now();
        if let Some(timeout) = self.options.timeout.filter(|&it| now - self.started > it) {
            let message = format!("the run passed its time limit of {} s", timeout.as_secs_f64());
            return Err(Fault::new(codes::TIMEOUT, message).help("`--timeout` sets the limit"));
        }
        if self.options.simulator.monitor.as_ref().is_some_and(|monitor| monitor.should_stop()) {
            return Err(Fault::new(codes::INTERRUPTED, "the run was interrupted"));
        }
        if now - self.memory_checked.get() < MEMORY_PERIOD {
            return Ok(());
        }
        self.memory_checked.set(now);
        let Some(size) = resident_bytes() else { return Ok(()) };
        let first = self.first_size.get().unwrap_or(size);
        self.first_size.set(Some(first));
        let limit = simulator.memory_limit();
        if size.saturating_sub(first + MEMORY_SLACK) > limit {
            let message = format!("the program needs more than {} MiB of memory", limit >> 20);
            return Err(Fault::new(codes::MEMORY_LIMIT, message));
        }
        Ok(())
    }
}

/// `None` where the system does not tell.
fn resident_bytes() -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmRSS:"))?;
    Some(line.split_whitespace().next()?.parse::<u64>().ok()? << 10)
}
