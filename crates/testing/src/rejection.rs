//! Tests that a program is refused for the right reason.

use std::collections::HashMap;

use obelus_diagnostics::{Diagnostic, Label};
use obelus_driver::{CompileOptions, check};
use obelus_project::{Report, Sources, Text};

use crate::directives::ExpectedError;
use crate::result::Judgement;
use crate::{Problem, Verdict};

/// Each expected error comes with the index of its file.
pub(crate) fn judge(
    sources: &Sources,
    options: &CompileOptions,
    expected: &[(usize, ExpectedError)],
) -> Judgement {
    let report = errors(sources, options);
    let by_line = by_line(&report);
    for (file, ExpectedError { marker, .. }) in expected {
        let mut there = by_line.get(&(*file, marker.line)).into_iter().flatten();
        if !there.any(|error| error.code == marker.text || error.message.contains(&marker.text)) {
            let with_text = if marker.text.is_empty() {
                String::new()
            } else {
                format!(" with `{}`", marker.text)
            };
            return Err(problem(
                format!("no error{with_text} points at line {}", marker.line),
                report,
            ));
        }
    }
    if expected.iter().all(|(_, error)| error.fix.is_none()) {
        return Ok(Verdict::Passed);
    }
    let mut mended = sources.clone();
    for of_one_file in expected.chunk_by(|a, b| a.0 == b.0) {
        let file = &mut mended.files[of_one_file[0].0];
        let mut lines: Vec<_> = file.text().lines().collect();
        for (_, ExpectedError { marker, fix }) in of_one_file {
            let missing =
                || Problem::new(format!("the error on line {} has no `//~ fixed:`", marker.line));
            lines[marker.line - 1] = fix.as_ref().ok_or_else(missing)?;
        }
        file.set_text(Text { content: lines.join("\n"), ..Text::default() });
    }
    match errors(&mended, options) {
        report if report.has_errors() => {
            Err(problem("the fixed program is refused too".into(), report))
        }
        _ => Ok(Verdict::Passed),
    }
}

fn errors(sources: &Sources, options: &CompileOptions) -> Report {
    let mut report = check(sources, options);
    report.diagnostics.retain(Diagnostic::is_error);
    report
}

/// The errors that have a label which starts in each file and line.
fn by_line(report: &Report) -> HashMap<(usize, usize), Vec<&Diagnostic>> {
    let mut errors = HashMap::<_, Vec<_>>::new();
    for error in &report.diagnostics {
        for &Label { span, .. } in &error.labels {
            let line = report.sources[span.file].position(span.start).line;
            errors.entry((span.file.0 as usize, line)).or_default().push(error);
        }
    }
    errors
}

fn problem(summary: String, report: Report) -> Box<Problem> {
    Box::new(Problem { summary, report: Some(report), ..Problem::default() })
}
