use std::num::NonZero;
use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, ValueEnum};
use obelus_diagnostics::render::printable;
use obelus_driver::{CompileOptions, RunOptions};
use obelus_project::{check_output, identity, save};
use obelus_testing::{
    self as testing, Coverage, Problem, Suite, Tally, TestOptions, TestResult, Verdict,
};

use crate::console::{self, BOLD, Console, GREEN, Palette, RED, YELLOW};
use crate::coverage;
use crate::inputs::{parse_count, parse_seconds};
use crate::noise::NoiseArg;
use crate::progress::Progress;
use crate::ranks::{RankArgs, Ranks};
use crate::status::{Error, Outcome, Status};
use crate::targets::{TargetArgs, TogetherHints, judge_stubs};

const EXAMPLES: &str = "\
Examples:
  obelus test                          Every @Test and golden file below the current folder
  obelus test --filter Teleport        Only those with `Teleport` in their name or path
  obelus test --exhaustive --verify    Leave nothing to chance or to trust
  obelus test --coverage lcov.info     Find the lines and branches that no test runs
  obelus test bell.qs --bless          Write bell.out from what bell.qs prints";

/// Run @Test callables and golden files
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Test {
    #[command(flatten)]
    targets: TargetArgs,
    /// Run only the tests whose name or path contains this
    #[arg(long, value_name = "TEXT")]
    filter: Option<String>,
    /// Write golden files from what the programs do now
    #[arg(long)]
    bless: bool,
    /// Follow every measurement branch of each @Test
    #[arg(long)]
    exhaustive: bool,
    /// Test the hand-written specializations that are called, and borrowed qubits
    #[arg(long)]
    verify: bool,
    #[command(flatten)]
    noise: NoiseArg,
    /// The seed of each @Test; golden files always use 1 [default: random]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// The time limit of each test
    #[arg(long, value_name = "SECONDS", value_parser = parse_seconds, default_value = "60")]
    timeout: Duration,
    /// Fail a test that has more branches to follow than this
    #[arg(long, value_name = "N")]
    max_branches: Option<u64>,
    /// How many tests run at once, up to 255 [default: one for each core]
    #[arg(long, short, value_name = "N", conflicts_with = "distributed", value_parser = parse_count::<NonZero<u8>>)]
    jobs: Option<NonZero<u8>>,
    /// How to print the results
    #[arg(long, value_enum, default_value = "human")]
    format: Format,
    /// Also write a JUnit XML report
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
    /// Write the coverage of lines, functions and branches as LCOV, and print a summary
    #[arg(long, value_name = "FILE")]
    coverage: Option<PathBuf>,
    #[command(flatten)]
    pub ranks: RankArgs,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Format {
    Human,
    Json,
}

impl Test {
    pub fn run(self, console: Console, ranks: &Ranks) -> Outcome {
        let seed = ranks.seed(self.seed);
        ranks.refuse_streams(self.targets.inputs().chain(self.noise.file()))?;
        let (mut targets, mut unreadable) = (Vec::new(), Vec::new());
        let compiling = self.targets.options()?;
        let found = self.targets.targets(&compiling);
        match judge_stubs(&compiling.stubs, &found) {
            report if report.has_errors() => return Err(report.into()),
            warnings => console.report(&[warnings]),
        }
        for target in found.iter().cloned() {
            match target {
                Ok(target) => targets.push(target),
                Err(report) if report.has_errors() => unreadable.push(report),
                Err(_) => {}
            }
        }
        console.report(&unreadable);
        let suite = Suite::find(&targets, self.options(seed, &compiling, ranks)?);
        if ranks.writes_files() {
            self.check_reports(&suite)?;
        }
        let (mut results, coverage) = self.run_suite(&suite, console.stdout)?;
        let mut hints = TogetherHints::new(&found, &compiling);
        for result in &mut results {
            if let Verdict::Failed(problem) = &mut result.verdict {
                problem.report.iter_mut().for_each(|report| hints.add_to(report));
            }
        }
        let tally = Tally::of(&results);

        if results.is_empty() && unreadable.is_empty() {
            self.explain_absence(console);
        }
        let summary = coverage.as_ref().map(coverage::summary);
        match self.format {
            Format::Human => {
                let summary = summary.map(|table| table + "\n").unwrap_or_default();
                let failures = failures(&results, console.stdout);
                console::print(&format!("{failures}{summary}{tally}\n"))?;
            }
            Format::Json => {
                console::print(&format!("{}\n", testing::json(&results, seed)))?;
                console::eprint(&summary.unwrap_or_default());
            }
        }
        if ranks.writes_files() {
            self.write_reports(&results, coverage.as_ref(), console)?;
        }
        Ok(match tally {
            _ if !unreadable.is_empty() => Status::BadInput,
            Tally { failed: 0, .. } if !results.is_empty() => Status::Success,
            _ => Status::Rejected,
        })
    }

    fn check_reports(&self, suite: &Suite) -> Result<(), Error> {
        if let (Some(junit), Some(coverage)) = (&self.junit, &self.coverage)
            && identity(junit) == identity(coverage)
        {
            let message = "`--junit` and `--coverage` cannot write the same file";
            return Err(Error::conflict(message));
        }
        for path in self.junit.iter().chain(&self.coverage) {
            check_output(path, false, suite.paths().chain(self.noise.file()))?;
        }
        Ok(())
    }

    fn write_reports(
        &self,
        results: &[TestResult],
        coverage: Option<&Coverage>,
        console: Console,
    ) -> Result<(), Error> {
        if let Some(path) = &self.junit {
            save(path, testing::junit(results).as_bytes())?;
        }
        if let (Some(path), Some(coverage)) = (&self.coverage, coverage) {
            coverage::warnings(coverage).iter().for_each(|warning| console.warning(warning));
            save(path, &coverage.lcov()?)?;
        }
        Ok(())
    }

    fn options(
        &self,
        seed: u64,
        compiling: &CompileOptions,
        ranks: &Ranks,
    ) -> Result<TestOptions, Error> {
        let Test { bless, exhaustive, verify, max_branches, .. } = *self;
        let mut run = RunOptions::default();
        (run.seed, run.timeout, run.cluster) = (seed, Some(self.timeout), ranks.0.clone());
        (run.verify, run.max_branches, run.noise) = (verify, max_branches, self.noise.read()?);
        Ok(TestOptions {
            filter: self.filter.clone(),
            bless,
            exhaustive,
            edition: compiling.edition,
            stubs: compiling.stubs.clone(),
            jobs: self.jobs.map(|jobs| jobs.get().into()),
            noise: self.noise.setting(),
            run,
        })
    }

    fn run_suite(
        &self,
        suite: &Suite,
        palette: Palette,
    ) -> Result<(Vec<TestResult>, Option<Coverage>), Error> {
        let (progress, total) = (Progress::start("testing"), suite.len());
        let (mut results, mut printed) = (Vec::new(), Ok(()));
        let deliver = |result| {
            if self.format == Format::Human && printed.is_ok() {
                printed = progress.suspend(|| console::print(&status_line(&result, palette)));
            }
            results.push(result);
            progress.set(results.len(), total);
        };
        let coverage = if self.coverage.is_some() {
            Some(suite.run_with_coverage(deliver))
        } else {
            suite.run(deliver);
            None
        };
        printed.map(|()| (results, coverage))
    }

    fn explain_absence(&self, console: Console) {
        match &self.filter {
            Some(filter) => console.error(&format!("no test has `{filter}` in its name or path")),
            None => {
                console.error("there are no tests");
                console
                    .help("mark a callable with `@Test()`, or write golden files with `--bless`");
            }
        }
    }
}

fn status_line(result: &TestResult, palette: Palette) -> String {
    let (style, word, remark) = match &result.verdict {
        Verdict::Passed => (GREEN, "ok  ", String::new()),
        Verdict::Blessed(file) => (GREEN, "ok  ", format!(" (wrote {file})")),
        Verdict::Skipped(reason) if reason.is_empty() => (YELLOW, "skip", String::new()),
        Verdict::Skipped(reason) => (YELLOW, "skip", format!(" ({reason})")),
        Verdict::Failed(_) => (RED.bold(), "FAIL", String::new()),
    };
    format!("{} {}\n", palette.paint(style, word), printable(&(result.title() + &remark)))
}

fn failures(results: &[TestResult], palette: Palette) -> String {
    let mut text = String::new();
    for result in results {
        let Verdict::Failed(problem) = &result.verdict else { continue };
        let diff = problem.diff.as_deref().map(|diff| palette.diff(diff));
        let details = Problem { diff, ..*problem.clone() }.render(palette.has_color);
        let heading = palette.paint(BOLD, &format!("---- {}", printable(&result.title())));
        text += &format!("\n{heading}\n{details}reproduce: {}\n", problem.reproduce);
    }
    if results.is_empty() { text } else { text + "\n" }
}
