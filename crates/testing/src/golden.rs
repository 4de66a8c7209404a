//! Tests that compare a run of the entry point with what is written down.

use std::collections::HashMap;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

use obelus_diagnostics::FileId;
use obelus_driver::{Executable, Program, RunOptions, probability};
use obelus_project::{
    MAX_FILE_BYTES, Report, Text, diff, display_name, save, with_plain_line_ends,
};
use serde_json::{Map, Value};

use crate::directives::{ExpectedFailure, Marker};
use crate::result::Judgement;
use crate::{GOLDEN_SEED, Problem, TestOptions, Verdict};

pub(crate) struct Golden {
    pub file: FileId,
    pub expectation: Expectation,
    pub skip: Option<Marker>,
}

pub(crate) enum Expectation {
    Output(PathBuf),
    /// With the tolerance.
    Distribution(PathBuf, f64),
    Failure(ExpectedFailure),
}

impl Expectation {
    pub fn name(&self) -> &'static str {
        match self {
            Self::Output(_) => "output",
            Self::Distribution(..) => "distribution",
            Self::Failure(_) => "failure",
        }
    }
}

pub(crate) fn judge(program: &Program, golden: &Golden, options: &TestOptions) -> Judgement {
    if let Some(skip) = &golden.skip {
        return Ok(Verdict::Skipped(skip.text.clone()));
    }
    let entry = program.entry_point_in(golden.file)?;
    if !entry.parameters.is_empty() {
        return Err(Problem::new("the entry point has parameters; call it in a `//~ entry` line"));
    }
    let executable = program.executable(&entry, &[])?;
    let mut run = options.run.clone();
    run.seed = GOLDEN_SEED;
    match &golden.expectation {
        Expectation::Output(path) => output(&executable, &run, GoldenFile::read(path, options)?),
        Expectation::Distribution(path, tolerance) => {
            distribution(&executable, &run, GoldenFile::read(path, options)?, *tolerance)
        }
        Expectation::Failure(expected) => failure(&executable, &run, expected),
    }
}

fn output(executable: &Executable, run: &RunOptions, golden: GoldenFile<'_>) -> Judgement {
    let mut printed = String::new();
    let is_too_long = |printed: &String| printed.len() as u64 > MAX_FILE_BYTES;
    let outcome = executable.run(run, |message| {
        printed.extend([message, "\n"]);
        if is_too_long(&printed) { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    });
    if let (Ok(Some(value)), false) = (&outcome, executable.returns_unit()) {
        printed += &format!("{value}\n");
    }
    if is_too_long(&printed) {
        return Err(Problem::new(format!(
            "it prints more than the limit of {} MiB",
            MAX_FILE_BYTES >> 20
        )));
    }
    outcome?;
    let printed = with_plain_line_ends(printed);
    if golden.old.as_ref().is_some_and(|old| old.content.lines().eq(printed.lines())) {
        return Ok(Verdict::Passed);
    }
    golden.differs("the output differs".into(), &printed)
}

fn distribution(
    executable: &Executable,
    run: &RunOptions,
    golden: GoldenFile<'_>,
    tolerance: f64,
) -> Judgement {
    let found = executable.exact(run)?;
    if found.unexplored > tolerance {
        let left = probability(found.unexplored);
        return Err(Problem::new(format!("a probability of {left} was left unexplored")));
    }
    let outcomes: Vec<_> =
        found.outcomes.iter().map(|(it, odds)| (it.to_string(), *odds)).collect();
    let old = golden.old.as_ref().map_or("", |old| &old.content);
    let summary = match serde_json::from_str(old) {
        Ok(expected) => match first_difference(&outcomes, expected, tolerance) {
            Some(difference) => difference,
            None => return Ok(Verdict::Passed),
        },
        Err(error) => format!("the golden file does not map values to probabilities: {error}"),
    };
    // The last digits differ between machines, and would only make noise in a repository.
    let rounded = |odds: f64| if tolerance < 1e-11 { odds } else { (odds * 1e12).round() / 1e12 };
    let entries = outcomes.into_iter().map(|(value, odds)| (value, rounded(odds).into()));
    golden.differs(summary, &format!("{:#}\n", Value::Object(Map::from_iter(entries))))
}

fn first_difference(
    found: &[(String, f64)],
    mut expected: HashMap<String, f64>,
    tolerance: f64,
) -> Option<String> {
    let paired = found
        .iter()
        .map(|(value, got)| (value.clone(), *got, expected.remove(value).unwrap_or(0.0)));
    let mut paired: Vec<_> = paired.collect();
    paired.extend(expected.into_iter().map(|(value, wanted)| (value, 0.0, wanted)));
    paired.retain(|(_, got, wanted)| (got - wanted).abs() > tolerance);
    let (value, got, wanted) = paired.into_iter().min_by(|a, b| a.0.cmp(&b.0))?;
    Some(format!("`{value}` has probability {}, not {}", probability(got), probability(wanted)))
}

fn failure(executable: &Executable, run: &RunOptions, expected: &ExpectedFailure) -> Judgement {
    let Err(failure) = executable.run(run, |_| ControlFlow::Continue(())) else {
        return Err(Problem::new("it was expected to fail, and did not"));
    };
    match expected.mismatch(&failure) {
        Some(summary) => {
            Err(Box::new(Problem { failure: Some(failure), ..*Problem::new(summary) }))
        }
        None => Ok(Verdict::Passed),
    }
}

struct GoldenFile<'a> {
    path: &'a Path,
    old: Option<Text>,
    bless: bool,
    /// Of the ranks of a cluster, only the first writes it.
    is_own: bool,
}

impl GoldenFile<'_> {
    fn read<'a>(path: &'a Path, options: &TestOptions) -> Result<GoldenFile<'a>, Report> {
        let old = path.exists().then(|| Text::read(path)).transpose();
        let old = old.map_err(|error| Report::unreadable(path, &error))?;
        let is_own = options.run.cluster.as_ref().is_none_or(|cluster| cluster.rank() == 0);
        Ok(GoldenFile { path, old, bless: options.bless, is_own })
    }

    /// The verdict on a run that ended well, and gave `new`.
    fn differs(self, summary: String, new: &str) -> Judgement {
        let (name, old) = (display_name(self.path), self.old.unwrap_or_default());
        if self.bless {
            if self.is_own {
                save(self.path, &old.style.encode(new))?;
            }
            return Ok(Verdict::Blessed(name));
        }
        let diff = Some(diff::unified(&old.content, new, &name, "this-run"));
        Err(Box::new(Problem { diff, ..*Problem::new(summary + "; `--bless` accepts this run") }))
    }
}
