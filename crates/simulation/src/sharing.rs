//! Spreads the branches of many shots over threads, once they prove to be a lot of work.
//!
//! A machine cannot leave its thread, so a branch is handed over as its outcomes, and is replayed.

use std::collections::BTreeMap;
use std::sync::Mutex;
use std::time::{Duration, Instant};

use obelus_ir::{FunctionId, Program};
use obelus_vm::watchdog::Start;
use obelus_vm::{Code, Failure, Options, Value, codes};
use rayon::{Scope, ThreadPoolBuilder};

use crate::Runner;
use crate::explore::Explorer;
use crate::host::Draws;

pub(crate) type Counts = BTreeMap<Value, u64>;

/// Room for converting a deeply nested value.
const STACK_BYTES: usize = 16 << 20;

impl Runner<'_> {
    pub(crate) fn sample_on_threads(&self, shots: u64) -> Result<Counts, Box<Failure>> {
        let threads = self.options.simulator.threads;
        let (root, mut context) = (self.root(0), self.context(Draws::Split));
        let mut explorer = Explorer::new(&root, Vec::new(), shots);
        let mut pace = Pace::start();
        explorer.explore_while(&mut context, |it| threads == Some(1) || !pace.should_share(it))?;
        let branches: Vec<_> = std::iter::from_fn(|| explorer.hand_over()).collect();
        if branches.is_empty() {
            return Ok(explorer.values);
        }
        let (program, options, start) = (self.code.program(), &self.options, self.watchdog.start);
        let job = Job {
            program,
            entry: self.entry,
            options,
            start,
            counts: Mutex::new(Ok(explorer.values)),
        };
        let pool =
            ThreadPoolBuilder::new().num_threads(threads.unwrap_or(0)).stack_size(STACK_BYTES);
        let outcome = pool.build().ok().map(|pool| {
            pool.scope(|scope| branches.into_iter().for_each(|it| job.spawn(scope, it)));
            job.counts.into_inner().expect("no branch panics")
        });
        match outcome {
            Some(Ok(counts)) => Ok(counts),
            Some(Err(stop)) if codes::is_stop(stop.code) => Err(stop),
            // Which failure comes first must not depend on the threads.
            _ => {
                let mut explorer = Explorer::new(&root, Vec::new(), shots);
                explorer.explore(&mut self.context(Draws::Split))?;
                Ok(explorer.values)
            }
        }
    }
}

struct Job<'a> {
    program: &'a Program,
    options: &'a Options,
    entry: FunctionId,
    start: Start,
    counts: Mutex<Result<Counts, Box<Failure>>>,
}

impl Job<'_> {
    fn spawn<'s>(&'s self, scope: &Scope<'s>, (path, shots): (Vec<bool>, u64)) {
        scope.spawn(move |scope| {
            if self.has_failed() {
                return;
            }
            let mut pace = Pace::start();
            let code = Code::for_runs(self.program, self.options);
            let runner = Runner::started_at(self.start, &code, self.entry, self.options.clone());
            let root = runner.root(0);
            let mut explorer = Explorer::new(&root, path, shots);
            let outcome = explorer.explore_while(&mut runner.context(Draws::Split), |explorer| {
                if !pace.should_share(explorer) {
                    return true;
                }
                explorer.hand_over().into_iter().for_each(|branch| self.spawn(scope, branch));
                !self.has_failed()
            });
            let mut counts = self.counts.lock().expect("no branch panics");
            match (&mut *counts, outcome) {
                (Ok(all), Ok(())) => explorer
                    .values
                    .into_iter()
                    .for_each(|(value, count)| *all.entry(value).or_default() += count),
                (Ok(_), Err(failure)) => *counts = Err(failure),
                (Err(_), _) => {}
            }
        });
    }

    fn has_failed(&self) -> bool {
        self.counts.lock().is_ok_and(|counts| counts.is_err())
    }
}

/// Hands a branch over seldom enough that replaying it is a small part of the work.
struct Pace {
    since: Instant,
    /// Known once the first branch has been run from the start.
    period: Option<Duration>,
}

impl Pace {
    const SHORTEST: Duration = Duration::from_millis(20);

    fn start() -> Self {
        Self { since: Instant::now(), period: None }
    }

    fn should_share(&mut self, explorer: &Explorer<u64>) -> bool {
        let elapsed = self.since.elapsed();
        let is_due = elapsed > *self.period.get_or_insert(Self::SHORTEST.max(8 * elapsed));
        if is_due {
            self.since = Instant::now();
        }
        is_due && !explorer.has_large_states
    }
}
