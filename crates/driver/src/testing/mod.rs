//! Finds and runs `@Test` callables and golden files.

mod directives;
mod golden;
mod junit;
mod plan;
mod rejection;
mod reproduce;
mod result;
mod unit;

use std::cell::OnceCell;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

pub use junit::junit;
use plan::{Case, Kind, Plan};
pub use result::{Problem, Tally, TestResult, Verdict, json};

use self::unit::UnitTest;
use crate::parallel::Queue;
use crate::{Edition, Report, RunOptions, Target, parallel};

/// Every golden run uses this seed, so that its output is the same each time.
pub const GOLDEN_SEED: u64 = 1;

#[derive(Clone, Default)]
pub struct TestOptions {
    /// Keeps only the tests whose [`TestResult::title`] contains this.
    pub filter: Option<String>,
    /// Writes golden files instead of comparing with them.
    pub bless: bool,
    /// Follows every measurement branch of each `@Test`.
    pub exhaustive: bool,
    pub edition: Option<Edition>,
    /// How many tests run at once. `None` is one for each core.
    pub jobs: Option<usize>,
    /// For each test on its own, the time limit too.
    pub run: RunOptions,
}

/// The tests of some programs, found but not yet run.
pub struct Suite {
    plans: Vec<Plan>,
    options: TestOptions,
}

impl Suite {
    pub fn find(targets: &[Target], options: TestOptions) -> Suite {
        Suite { plans: parallel::map(targets, |target| Plan::of(target, &options)), options }
    }

    pub fn len(&self) -> usize {
        self.plans.iter().map(|plan| plan.cases.len()).sum()
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The sources and the golden files that the tests read.
    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        let sources = self.plans.iter().flat_map(|plan| plan.sources.paths());
        sources.chain(self.plans.iter().flat_map(|plan| &plan.golden_files).map(PathBuf::as_path))
    }

    /// Runs the tests in parallel, and delivers their results in order.
    pub fn run(&self, deliver: impl FnMut(TestResult)) {
        let jobs: Vec<Job> = self
            .plans
            .iter()
            .flat_map(|plan| plan.cases.iter().map(move |case| (plan, case)))
            .collect();
        let worker = |queue: &mut Queue<Job, TestResult>| {
            while let Some(&(plan, _)) = queue.job() {
                self.run_plan(plan, queue);
            }
        };
        parallel::stream(&jobs, self.options.jobs, worker, deliver);
    }

    /// Takes jobs for as long as they are of this plan. A compiled program cannot cross threads,
    /// so each thread compiles it, and all of its unit tests, once.
    fn run_plan(&self, plan: &Plan, queue: &mut Queue<Job, TestResult>) {
        let (program, lowered, loaded) = (OnceCell::new(), OnceCell::new(), OnceCell::new());
        let program = || {
            let compiled = program.get_or_init(|| plan.sources.compile(&plan.options));
            compiled.as_ref().map_err(Report::clone)
        };
        let run_unit = |test: &UnitTest| {
            let program = program()?;
            let lowered = lowered.get_or_init(|| unit::lower_together(program, &plan.cases));
            let loaded =
                loaded.get_or_init(|| lowered.as_ref().map(|it| it.load(&self.options.run)));
            unit::judge(program, loaded.as_ref(), test, &self.options)
        };
        while let Some((_, case)) = queue.job().filter(|job| std::ptr::eq(job.0, plan)) {
            let started = Instant::now();
            let judgement = match &case.kind {
                Kind::Broken(problem) => Err(problem.clone()),
                Kind::Rejection(expected) => {
                    rejection::judge(&plan.sources, &plan.options, expected)
                }
                Kind::Unit(test) => run_unit(test),
                Kind::Golden(golden) => program()
                    .map_err(Into::into)
                    .and_then(|it| golden::judge(it, golden, &self.options)),
            };
            let verdict = judgement.unwrap_or_else(|problem| {
                let reproduce = reproduce::command(&plan.target, case, &problem, &self.options);
                Verdict::Failed(Box::new(Problem { reproduce, ..*problem }))
            });
            let (file, name) = (case.file.clone(), case.name.clone());
            queue.finish(TestResult { file, name, verdict, duration: started.elapsed() });
        }
    }
}

type Job<'a> = (&'a Plan, &'a Case);
type Judgement = Result<Verdict, Box<Problem>>;

fn seconds(duration: Duration) -> f64 {
    duration.as_millis() as f64 / 1000.0
}
