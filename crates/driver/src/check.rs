//! Checks many programs at once.

use std::collections::HashSet;

use crate::{CompileOptions, Report, Target, parallel};

/// One report for each target, in order. A file that several projects compile is reported once.
pub fn check_each(targets: &[Result<Target, Report>], options: &CompileOptions) -> Vec<Report> {
    let mut reports = parallel::map(targets, |target| {
        let sources = target.clone().and_then(|target| target.load());
        sources.map_or_else(|report| report, |sources| sources.check(options))
    });
    if reports.len() > 1 {
        let mut seen = HashSet::new();
        for Report { sources, diagnostics } in &mut reports {
            diagnostics.retain(|diagnostic| {
                let place = diagnostic.span().map(|at| (sources[at.file].name.clone(), at.range()));
                seen.insert((place, diagnostic.message.clone()))
            });
        }
    }
    reports
}
