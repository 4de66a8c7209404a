//! Finds and runs `@Test` callables and golden files.

mod directives;
mod golden;
mod junit;
mod plan;
mod rejection;
mod result;
mod unit;

use std::time::{Duration, Instant};

pub use junit::junit;
use plan::{Case, Kind, Plan};
pub use result::{Problem, Tally, TestResult, Verdict, json};

use crate::{Edition, Program, Report, RunOptions, Target, edition, parallel};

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

    /// Runs the tests in parallel, and delivers their results in order.
    pub fn run(&self, deliver: impl FnMut(TestResult)) {
        let plans = self.plans.iter().enumerate();
        let jobs: Vec<_> = plans
            .flat_map(|(index, plan)| plan.cases.iter().map(move |case| (index, case)))
            .collect();
        let run = |cache: &mut Cache, &(index, case): &(usize, &Case)| {
            let started = Instant::now();
            let verdict = self.judge(index, case, cache).unwrap_or_else(|problem| {
                let reproduce = self.command_for(&self.plans[index], case);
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

    fn command_for(&self, plan: &Plan, case: &Case) -> String {
        let mut words = vec!["obelus".to_owned(), "test".into()];
        words.extend(plan.target.paths().iter().map(|path| crate::display_name(path)));
        if plan.target.paths().len() > 1 {
            words.push("--together".into());
        }
        if let Kind::Unit(_) = case.kind {
            words.extend(["--filter".into(), case.name.clone()]);
            words.extend(["--seed".into(), self.options.run.seed.to_string()]);
            words.extend(self.options.exhaustive.then(|| "--exhaustive".into()));
        }
        words.extend(self.options.run.verify.then(|| "--verify".into()));
        if let Some(edition) = self.options.edition {
            words.extend(["--edition".into(), edition::name(edition).into()]);
        }
        shlex::try_join(words.iter().map(String::as_str)).unwrap_or_default()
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
