//! What became of a test.

use std::fmt;
use std::time::Duration;

use obelus_diagnostics::render::{self, printable};
use obelus_driver::RunFailure;
use obelus_project::Report;
use serde_json::{Value, json};

pub(crate) type Judgement = Result<Verdict, Box<Problem>>;

#[derive(Clone, Debug)]
pub struct TestResult {
    pub file: String,
    /// The callable's full name, or the kind of golden test.
    pub name: String,
    pub verdict: Verdict,
    pub duration: Duration,
}

impl TestResult {
    /// Such as `src/Tests.qs: Tests.Adds`.
    pub fn title(&self) -> String {
        title(&self.file, &self.name)
    }
}

pub(crate) fn title(file: &str, name: &str) -> String {
    format!("{file}: {name}")
}

#[derive(Clone, Debug)]
pub enum Verdict {
    Passed,
    /// This golden file was written.
    Blessed(String),
    /// With the reason.
    Skipped(String),
    Failed(Box<Problem>),
}

/// Why a test failed.
#[derive(Clone, Debug, Default)]
pub struct Problem {
    /// One line.
    pub summary: String,
    /// What the compiler said.
    pub report: Option<Report>,
    pub failure: Option<RunFailure>,
    /// From the golden file to what the program gave.
    pub diff: Option<String>,
    /// What the test printed last.
    pub messages: Vec<String>,
    /// A command that fails in the same way.
    pub reproduce: String,
}

impl Problem {
    pub(crate) fn new(summary: impl Into<String>) -> Box<Problem> {
        Box::new(Problem { summary: summary.into(), ..Problem::default() })
    }

    pub(crate) fn is_timeout(&self) -> bool {
        self.failure.as_ref().is_some_and(RunFailure::is_timeout)
    }

    /// Everything but the command that reproduces it.
    pub fn render(&self, color: bool) -> String {
        let report = self.report.as_ref().map(|it| render::human(&[it.borrowed()], color));
        let failure = self.failure.as_ref().map(|failure| failure.render(color));
        let is_said_below = self.failure.as_ref().is_some_and(|it| it.message() == self.summary);
        let summary = (!is_said_below).then(|| format!("{}\n", printable(&self.summary)));
        let mut text: String =
            [summary, report, failure, self.diff.clone()].into_iter().flatten().collect();
        if !self.messages.is_empty() {
            text += "messages:\n";
            let lines = self.messages.iter().flat_map(|message| message.lines());
            // The bar keeps a CI service from taking a message for one of its commands.
            text.extend(lines.map(|line| format!("  | {}\n", printable(line))));
        }
        text
    }
}

impl From<Report> for Box<Problem> {
    fn from(report: Report) -> Self {
        let summary =
            if report.is_input_error() { "a file is at fault" } else { "it does not compile" };
        Box::new(Problem { report: Some(report), ..*Problem::new(summary) })
    }
}

impl From<RunFailure> for Box<Problem> {
    fn from(failure: RunFailure) -> Self {
        let summary = failure.message().to_owned();
        Box::new(Problem { summary, failure: Some(failure), ..Problem::default() })
    }
}

/// Shown as `3 passed, 1 failed`. A blessed test counts as passed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Tally {
    pub passed: usize,
    pub failed: usize,
    pub skipped: usize,
}

impl Tally {
    pub fn of(results: &[TestResult]) -> Tally {
        let mut tally = Tally::default();
        for result in results {
            match result.verdict {
                Verdict::Passed | Verdict::Blessed(_) => tally.passed += 1,
                Verdict::Failed(_) => tally.failed += 1,
                Verdict::Skipped(_) => tally.skipped += 1,
            }
        }
        tally
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} passed, {} failed", self.passed, self.failed)?;
        if self.skipped > 0 { write!(f, ", {} skipped", self.skipped) } else { Ok(()) }
    }
}

/// The document of `obelus test --format json`.
pub fn json(results: &[TestResult], seed: u64) -> Value {
    let Tally { passed, failed, skipped } = Tally::of(results);
    let tests: Value = results.iter().map(json_test).collect();
    json!({"tests": tests, "passed": passed, "failed": failed, "skipped": skipped, "seed": seed})
}

fn json_test(result: &TestResult) -> Value {
    let (status, message) = match &result.verdict {
        Verdict::Passed => ("passed", None),
        Verdict::Blessed(file) => ("passed", Some(format!("wrote {file}"))),
        Verdict::Skipped(reason) => ("skipped", Some(reason.clone())),
        Verdict::Failed(problem) => ("failed", Some(problem.summary.clone())),
    };
    let mut test = json!({
        "file": result.file,
        "name": result.name,
        "status": status,
        "message": message,
        "seconds": seconds(result.duration),
    });
    if let Verdict::Failed(problem) = &result.verdict {
        test["details"] = problem.render(false).into();
        test["failure"] = problem.failure.as_ref().map(RunFailure::json).into();
        test["messages"] = problem.messages.clone().into();
        test["reproduce"] = problem.reproduce.clone().into();
    }
    test
}

pub(crate) fn seconds(duration: Duration) -> f64 {
    duration.as_millis() as f64 / 1000.0
}
