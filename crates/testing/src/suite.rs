//! Runs the tests of several programs in parallel.

use std::cell::OnceCell;
use std::path::{Path, PathBuf};
use std::time::Instant;

use obelus_driver::compile;
use obelus_parallel::{self as parallel, Queue};
use obelus_project::{Report, Target};

use crate::case::{Case, Kind, UnitTest};
use crate::plan::Plan;
use crate::{Problem, TestOptions, TestResult, Verdict, golden, rejection, reproduce, unit};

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

    /// Takes jobs for as long as they are of this plan. Loaded code cannot cross threads, so each
    /// thread compiles the program, and all of its unit tests, once.
    fn run_plan(&self, plan: &Plan, queue: &mut Queue<Job, TestResult>) {
        let (program, lowered, loaded) = (OnceCell::new(), OnceCell::new(), OnceCell::new());
        let program = || {
            let compiled = program.get_or_init(|| compile(&plan.sources, &plan.options));
            compiled.as_ref().map_err(Report::clone)
        };
        let run_unit = |test: &UnitTest, own: Option<&TestOptions>| {
            let program = program()?;
            // Noise bears on how code is loaded.
            if let Some(options) = own {
                return unit::judge(program, None, test, options);
            }
            let lowered = lowered.get_or_init(|| unit::lower_together(program, &plan.cases));
            let loaded =
                loaded.get_or_init(|| lowered.as_ref().map(|it| it.load(&self.options.run)));
            unit::judge(program, loaded.as_ref(), test, &self.options)
        };
        while let Some((_, case)) = queue.job().filter(|job| std::ptr::eq(job.0, plan)) {
            let started = Instant::now();
            let own = plan.noise.get(&case.file).map(|noise| {
                let mut options = self.options.clone();
                options.run.noise = Some(noise.clone());
                options
            });
            let judgement = match &case.kind {
                Kind::Broken(problem) => Err(problem.clone()),
                Kind::Rejection(expected) => {
                    rejection::judge(&plan.sources, &plan.options, expected)
                }
                Kind::Unit(test) => run_unit(test, own.as_ref()),
                Kind::Golden(golden) => program().map_err(Into::into).and_then(|it| {
                    golden::judge(it, golden, own.as_ref().unwrap_or(&self.options))
                }),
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
