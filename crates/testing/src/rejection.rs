//! Tests that a program is refused for the right reason.

use obelus_diagnostics::{Diagnostic, Label};
use obelus_driver::{CompileOptions, check};
use obelus_project::{Report, Sources, Text};

use crate::directives::{ExpectedError, Marker};
use crate::result::Judgement;
use crate::{Problem, Verdict};

/// Each expected error comes with the index of its file.
pub(crate) fn judge(
    sources: &Sources,
    options: &CompileOptions,
    expected: &[(usize, ExpectedError)],
) -> Judgement {
    let report = errors(sources, options);
    for (file, ExpectedError { marker, .. }) in expected {
        if !report.diagnostics.iter().any(|error| matches(&report, error, *file, marker)) {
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
    for (file, ExpectedError { marker, fix }) in expected {
        let missing =
            || Problem::new(format!("the error on line {} has no `//~ fixed:`", marker.line));
        let mut lines: Vec<_> = mended.files[*file].text().lines().collect();
        lines[marker.line - 1] = fix.as_ref().ok_or_else(missing)?;
        let content = lines.join("\n");
        mended.files[*file].set_text(Text { content, ..Text::default() });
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

fn matches(report: &Report, error: &Diagnostic, file: usize, marker: &Marker) -> bool {
    let starts_there = |&Label { span, .. }: &Label| {
        span.file.0 as usize == file
            && report.sources[span.file].position(span.start).line == marker.line
    };
    (error.code == marker.text || error.message.contains(&marker.text))
        && error.labels.iter().any(starts_there)
}

fn problem(summary: String, report: Report) -> Box<Problem> {
    Box::new(Problem { summary, report: Some(report), ..Problem::default() })
}
