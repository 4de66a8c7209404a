//! Runs the tests of several programs in parallel.

use std::cell::OnceCell;
use std::path::{Path, PathBuf};
use std::time::Instant;

use obelus_driver::{Loaded, Program, compile};
use obelus_parallel::{self as parallel, Queue};
use obelus_project::{Report, Sources, Target};

use crate::case::{Case, Kind};
use crate::coverage::{Collector, Coverage};
use crate::plan::Plan;
use crate::result::{Judgement, title};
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

    /// The test with this full name, among texts that need not be those on the disk.
    pub fn one(target: &Target, sources: Sources, name: &str, options: TestOptions) -> Suite {
        let plan = Plan::of_some(target, Ok(sources), &options, |case| case.name == name);
        Suite { plans: vec![plan], options }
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
        self.run_all(None, deliver);
    }

    /// Likewise, with the same results, and counts what they run.
    pub fn run_with_coverage(&self, deliver: impl FnMut(TestResult)) -> Coverage {
        let collector = Collector::new(&self.plans);
        self.run_all(Some(&collector), deliver);
        let untested = Vec::from_iter(self.plans.iter().filter(|plan| plan.cases.is_empty()));
        parallel::map(&untested, |plan| {
            if let Ok(mut program) = compile(&plan.sources, &plan.options) {
                let meter = collector.attach(plan, &mut program);
                collector.add(plan, &program, meter);
            }
        });
        collector.finish()
    }

    fn run_all(&self, collector: Option<&Collector>, deliver: impl FnMut(TestResult)) {
        let jobs: Vec<Job> = self
            .plans
            .iter()
            .flat_map(|plan| plan.cases.iter().map(move |case| (plan, case)))
            .collect();
        let worker = |queue: &mut Queue<Job, TestResult>| {
            while let Some(&(plan, _)) = queue.job() {
                self.run_plan(plan, collector, queue);
            }
        };
        // Ranks must run the same test at the same time.
        let threads = if self.options.run.cluster.is_some() { Some(1) } else { self.options.jobs };
        parallel::stream(&jobs, threads, worker, deliver);
    }

    /// Takes jobs for as long as they are of this plan. Loaded code cannot cross threads, so each
    /// thread compiles the program, and all of its unit tests, once.
    fn run_plan(
        &self,
        plan: &Plan,
        collector: Option<&Collector>,
        queue: &mut Queue<Job, TestResult>,
    ) {
        let (mut program, mut options, mut meter) = (OnceCell::new(), self.options.clone(), None);
        if let Some(collector) = collector {
            let mut compiled = compile(&plan.sources, &plan.options);
            meter = compiled.as_mut().ok().map(|program| collector.attach(plan, program));
            options.run.hits = meter.as_ref().map(|meter| meter.hits.clone());
            program = compiled.into();
        }
        let (lowered, loaded) = (OnceCell::new(), OnceCell::new());
        let together = |program: &Program| {
            let lowered = lowered.get_or_init(|| unit::lower_together(program, &plan.cases));
            loaded.get_or_init(|| lowered.as_ref().map(|it| it.load(&options.run))).as_ref()
        };
        while let Some((_, case)) = queue.job().filter(|job| std::ptr::eq(job.0, plan)) {
            let started = Instant::now();
            let is_timeout = |it: &Judgement| it.as_ref().is_err_and(|it| it.is_timeout());
            let mut judgement = judge(plan, case, &program, together, &options);
            // Counting takes time, which must not be what fails a test.
            if let Some(collector) = collector.filter(|_| is_timeout(&judgement)) {
                judgement = judge(plan, case, &OnceCell::new(), |_| None, &self.options);
                if !is_timeout(&judgement) {
                    collector.note_cut_short(title(&case.file, &case.name));
                }
            }
            let verdict = judgement.unwrap_or_else(|problem| {
                let reproduce = reproduce::command(plan, case, &problem, &self.options);
                Verdict::Failed(Box::new(Problem { reproduce, ..*problem }))
            });
            let (file, name) = (case.file.clone(), case.name.clone());
            queue.finish(TestResult { file, name, verdict, duration: started.elapsed() });
        }
        if let (Some(collector), Some(Ok(program)), Some(meter)) = (collector, program.get(), meter)
        {
            collector.add(plan, program, meter);
        }
    }
}

/// `together` gives the code of all the plan's unit tests, if they share any.
fn judge<'l>(
    plan: &Plan,
    case: &Case,
    program: &OnceCell<Result<Program, Report>>,
    together: impl FnOnce(&Program) -> Option<&'l Loaded<'l>>,
    options: &TestOptions,
) -> Judgement {
    let program = || {
        let compiled = program.get_or_init(|| compile(&plan.sources, &plan.options));
        compiled.as_ref().map_err(Report::clone)
    };
    let own = plan.noise.get(&case.file).map(|noise| {
        let mut options = options.clone();
        options.run.noise = Some(noise.clone());
        options
    });
    match (&case.kind, &own) {
        (Kind::Broken(problem), _) => Err(problem.clone()),
        (Kind::Rejection(expected), _) => rejection::judge(&plan.sources, &plan.options, expected),
        // Noise bears on how code is loaded.
        (Kind::Unit(test), Some(own)) => unit::judge(program()?, None, test, own),
        (Kind::Unit(test), None) => unit::judge(program()?, together(program()?), test, options),
        (Kind::Golden(golden), _) => {
            golden::judge(program()?, golden, own.as_ref().unwrap_or(options))
        }
    }
}

type Job<'a> = (&'a Plan, &'a Case);
