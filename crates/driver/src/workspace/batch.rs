//! Uses a workspace once, as the commands do.

use std::collections::HashSet;

use obelus_project::{Report, Sources, Target};

use super::Workspace;
use super::focus::{Focus, Part};
use crate::{CompileOptions, Program, stubs};

/// Checks the program in order to run it.
pub fn compile(sources: &Sources, options: &CompileOptions) -> Result<Program, Report> {
    Workspace::of(sources.clone(), options.clone()).program()
}

/// The program with each stub in the place of its intrinsic, for what writes Q# from the texts.
pub fn with_stubs_inlined(sources: &Sources, options: &CompileOptions) -> Result<Sources, Report> {
    if sources.stub_package().is_some() {
        compile(sources, options)?;
    }
    stubs::inlined(sources)
}

/// Finds every error and warning. It needs no entry point.
pub fn check(sources: &Sources, options: &CompileOptions) -> Report {
    check_then(sources.clone(), options, drop)
}

fn check_then(sources: Sources, options: &CompileOptions, finish: fn(Workspace)) -> Report {
    let mut workspace = Workspace::of(sources, options.clone());
    workspace.readings.discards_bodies = !options.portable;
    let report = workspace.linted_report();
    finish(workspace);
    report
}

/// One report for each target, in order. A file that several projects compile is reported once.
/// `finish` is given each workspace when it has served.
pub fn check_each(
    targets: &[Result<Target, Report>],
    options: &CompileOptions,
    finish: fn(Workspace),
) -> Vec<Report> {
    check_focused(targets, &Focus::default(), options, finish)
}

/// As [`check_each`], with only the lints that lie in `focus`.
pub fn check_focused(
    targets: &[Result<Target, Report>],
    focus: &Focus,
    options: &CompileOptions,
    finish: fn(Workspace),
) -> Vec<Report> {
    without_repeats(obelus_parallel::map(targets, |target| match load(target, focus, options) {
        Ok((sources, part)) => check_part(sources, &part, options, finish),
        Err(report) => report,
    }))
}

pub(crate) fn load(
    target: &Result<Target, Report>,
    focus: &Focus,
    options: &CompileOptions,
) -> Result<(Sources, Part), Report> {
    let linted = |mut report: Report| {
        options.lints.apply(&mut report.diagnostics);
        report
    };
    let target = target.as_ref().map_err(|report| linted(report.clone()))?;
    let sources = options.stubs.load(target).map_err(linted)?;
    let part = focus.part_of(target, &sources);
    Ok((sources, part))
}

pub(crate) fn check_part(
    sources: Sources,
    part: &Part,
    options: &CompileOptions,
    finish: fn(Workspace),
) -> Report {
    let mut report = check_then(sources, options, finish);
    part.narrow(&mut report);
    report
}

pub(crate) fn without_repeats(mut reports: Vec<Report>) -> Vec<Report> {
    if reports.len() > 1 {
        let mut seen = HashSet::new();
        for Report { sources, diagnostics, .. } in &mut reports {
            diagnostics.retain(|diagnostic| {
                let place = diagnostic.span().map(|at| (sources[at.file].name.clone(), at.range()));
                seen.insert((place, diagnostic.message.clone()))
            });
        }
    }
    reports
}
