//! Spreads the branches of many shots over threads, once they prove to be a lot of work.
//!
//! A machine cannot leave its thread, so a branch is passed on as its outcomes, and is replayed.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard};
use std::thread::{self, Scope};
use std::time::{Duration, Instant};

use obelus_ir::{FunctionId, Program};
use obelus_vm::watchdog::Start;
use obelus_vm::{Code, Failure, Options, codes};

use crate::Runner;
use crate::explore::{Explorer, Share};
use crate::host::{Context, Draws};
use crate::tally::Collect;

impl Runner<'_> {
    /// Rounds with different numbers are independent.
    pub(crate) fn sample_on_threads<C: Collect<u64> + Send>(
        &self,
        shots: u64,
        round: u64,
    ) -> Result<C, Box<Failure>> {
        let job = Job {
            program: self.code.program(),
            entry: self.entry,
            options: &self.options,
            start: self.watchdog.start,
            round,
            has_many_shots: shots > 1,
            busy: AtomicUsize::new(1),
            is_shared: AtomicBool::new(false),
            counts: Mutex::new(Some(Ok(C::default()))),
        };
        thread::scope(|scope| job.explore(scope, self, Share::whole(shots)));
        let is_shared = job.is_shared.load(Relaxed);
        let mut context = job.context(self);
        match job.counts.into_inner().expect("no branch panics") {
            Some(Ok(counts)) => Ok(counts),
            Some(Err(failure)) if !is_shared || codes::is_stop(failure.code) => Err(failure),
            // Which failure comes first must not depend on the threads.
            _ => {
                let root = self.root(round);
                let mut explorer = Explorer::new(&root, Share::whole(shots));
                explorer.explore(&mut context)?;
                Ok(explorer.values)
            }
        }
    }
}

struct Job<'a, C> {
    program: &'a Program,
    options: &'a Options,
    entry: FunctionId,
    start: Start,
    round: u64,
    has_many_shots: bool,
    /// The threads that have a branch.
    busy: AtomicUsize,
    is_shared: AtomicBool,
    /// `None` if the system has refused a thread.
    counts: Mutex<Option<Result<C, Box<Failure>>>>,
}

impl<C: Collect<u64> + Send> Job<'_, C> {
    fn context<'r>(&self, runner: &'r Runner) -> Context<'r> {
        Context { has_many_shots: self.has_many_shots, ..runner.context(Draws::Split) }
    }

    fn explore<'s>(&'s self, scope: &'s Scope<'s, '_>, runner: &Runner, branch: Share<u64>) {
        let (mut pace, root) = (Pace::start(), runner.root(self.round));
        let mut explorer = Explorer::<_, C>::new(&root, branch);
        let outcome = explorer.explore_while(&mut self.context(runner), |explorer| {
            // Ranks must take the branches in the same order, whatever their clocks say.
            if runner.cluster().is_some() || !pace.should_share(explorer) {
                return true;
            }
            while self.take_thread() {
                let Some(branch) = explorer.share() else {
                    self.busy.fetch_sub(1, Relaxed);
                    break;
                };
                self.spawn(scope, branch);
            }
            matches!(*self.counts(), Some(Ok(_)))
        });
        self.busy.fetch_sub(1, Relaxed);
        let mut counts = self.counts();
        match (&mut *counts, outcome) {
            (Some(Ok(all)), Ok(())) => all.merge(explorer.values),
            (Some(Ok(_)), Err(failure)) => *counts = Some(Err(failure)),
            _ => {}
        }
    }

    /// Only a thread that would be idle pays for a replay.
    fn take_thread(&self) -> bool {
        let threads = self.options.simulator.threads.unwrap_or_else(obelus_parallel::cores);
        self.busy
            .fetch_update(Relaxed, Relaxed, |busy| (busy < threads).then_some(busy + 1))
            .is_ok()
    }

    fn spawn<'s>(&'s self, scope: &'s Scope<'s, '_>, branch: Share<u64>) {
        self.is_shared.store(true, Relaxed);
        let work = move || {
            let code = Code::for_runs(self.program, self.options);
            let runner = Runner::started_at(self.start, &code, self.entry, self.options.clone());
            self.explore(scope, &runner, branch);
        };
        if obelus_parallel::spawn(scope, obelus_parallel::cores(), work).is_none() {
            *self.counts() = None;
        }
    }

    fn counts(&self) -> MutexGuard<'_, Option<Result<C, Box<Failure>>>> {
        self.counts.lock().expect("no branch panics")
    }
}

/// Shares no branch until the work has clearly outlasted a replay.
struct Pace {
    started: Instant,
    /// Known once the first branch has been run from the start.
    due: Option<Duration>,
}

impl Pace {
    const SHORTEST_WAIT: Duration = Duration::from_millis(8);
    const PERIOD: Duration = Duration::from_millis(1);

    fn start() -> Self {
        Self { started: Instant::now(), due: None }
    }

    fn should_share<C>(&mut self, explorer: &Explorer<u64, C>) -> bool {
        let elapsed = self.started.elapsed();
        let is_due = elapsed > *self.due.get_or_insert(Self::SHORTEST_WAIT.max(2 * elapsed));
        if is_due {
            self.due = Some(elapsed + Self::PERIOD);
        }
        is_due && !explorer.has_large_states
    }
}
