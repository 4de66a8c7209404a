//! Finds and runs `@Test` callables and golden files.

mod directives;
mod golden;
mod junit;
mod plan;
mod rejection;
mod reproduce;
mod result;
mod unit;

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

pub use junit::junit;
use plan::{Case, Kind, Plan};
pub use result::{Problem, Tally, TestResult, Verdict, json};

use crate::{Edition, Program, Report, RunOptions, Target, parallel};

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
        let plans = self.plans.iter().enumerate();
        let jobs: Vec<_> = plans
            .flat_map(|(index, plan)| plan.cases.iter().map(move |case| (index, case)))
            .collect();
        let run = |cache: &mut Cache, &(index, case): &(usize, &Case)| {
            let started = Instant::now();
            let verdict = self.judge(index, case, cache).unwrap_or_else(|problem| {
                let reproduce =
                    reproduce::command(&self.plans[index].target, case, &problem, &self.options);
                Verdict::Failed(Box::new(Problem { reproduce, ..*problem }))
            });
            let (file, name) = (case.file.clone(), case.name.clone());
            TestResult { file, name, verdict, duration: started.elapsed() }
        };
        parallel::stream(&jobs, self.options.jobs, run, deliver);
    }

    fn judge(&self, index: usize, case: &Case, cache: &mut Cache) -> Judgement {
        let plan = &self.plans[index];
        match &case.kind {
            Kind::Broken(problem) => Err(problem.clone()),
            Kind::Rejection(expected) => rejection::judge(&plan.sources, &plan.options, expected),
            Kind::Unit(test) => unit::judge(cache.program(index, plan)?, test, &self.options),
            Kind::Golden(golden) => {
                golden::judge(cache.program(index, plan)?, golden, &self.options)
            }
        }
    }
}

type Judgement = Result<Verdict, Box<Problem>>;

/// The program that a thread compiled last, since a compiled program cannot cross threads.
#[derive(Default)]
struct Cache(Option<(usize, Result<Program, Report>)>);

impl Cache {
    fn program(&mut self, index: usize, plan: &Plan) -> Result<&mut Program, Report> {
        self.0.take_if(|(cached, _)| *cached != index);
        let (_, compiled) =
            self.0.get_or_insert_with(|| (index, plan.sources.compile(&plan.options)));
        compiled.as_mut().map_err(|report| report.clone())
    }
}

fn seconds(duration: Duration) -> f64 {
    duration.as_millis() as f64 / 1000.0
}
