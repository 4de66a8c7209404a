//! The input of every renderer.

use crate::{Diagnostic, SourceMap};

/// The diagnostics of one program, and the files that their spans point into.
#[derive(Clone, Copy, Debug)]
pub struct Report<'a> {
    pub sources: &'a SourceMap,
    pub diagnostics: &'a [Diagnostic],
}

pub fn each<'a>(reports: &[Report<'a>]) -> impl Iterator<Item = (&'a SourceMap, &'a Diagnostic)> {
    reports.iter().flat_map(|report| report.diagnostics.iter().map(|one| (report.sources, one)))
}

/// The message, the primary label and the help, for formats that have one field for all three.
pub fn full_message(diagnostic: &Diagnostic) -> String {
    let label = diagnostic.labels.first().map(|label| label.message.clone());
    let help = diagnostic.help.as_ref().map(|help| format!("help: {help}"));
    let lines = [Some(diagnostic.message.clone()), label, help].into_iter().flatten();
    lines.filter(|line| !line.is_empty()).collect::<Vec<_>>().join("\n")
}
