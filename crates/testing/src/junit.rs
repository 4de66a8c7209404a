//! The JUnit XML report that CI services display.

use obelus_diagnostics::render::xml_text;

use crate::result::{Tally, TestResult, Verdict, seconds};

/// One `testsuite` for each file.
pub fn junit(results: &[TestResult]) -> String {
    let mut xml = String::from("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    xml += &format!("<testsuites name=\"obelus\" {}>\n", totals(results));
    for suite in results.chunk_by(|one, next| one.file == next.file) {
        xml += &format!("  <testsuite name=\"{}\" {}>\n", xml_text(&suite[0].file), totals(suite));
        xml.extend(suite.iter().map(test_case));
        xml += "  </testsuite>\n";
    }
    xml + "</testsuites>\n"
}

fn totals(results: &[TestResult]) -> String {
    let Tally { failed, skipped, .. } = Tally::of(results);
    let (tests, time) = (results.len(), seconds(results.iter().map(|it| it.duration).sum()));
    format!(r#"tests="{tests}" failures="{failed}" errors="0" skipped="{skipped}" time="{time}""#)
}

fn test_case(result: &TestResult) -> String {
    let (name, file, time) =
        (xml_text(&result.name), xml_text(&result.file), seconds(result.duration));
    let class = xml_text(&class_name(result));
    let start =
        format!(r#"    <testcase name="{name}" classname="{class}" file="{file}" time="{time}""#);
    let content = match &result.verdict {
        Verdict::Passed | Verdict::Blessed(_) => return format!("{start}/>\n"),
        Verdict::Skipped(reason) => format!(r#"<skipped message="{}"/>"#, xml_text(reason)),
        Verdict::Failed(problem) => {
            let details = format!("{}reproduce: {}", problem.render(false), problem.reproduce);
            let details = details.lines().map(xml_text).collect::<Vec<_>>().join("\n");
            format!(r#"<failure message="{}">{details}</failure>"#, xml_text(&problem.summary))
        }
    };
    format!("{start}>\n      {content}\n    </testcase>\n")
}

/// CI servers split it at its dots into a package and a class. A test that has no namespace gets
/// the folders and the stem of its file.
fn class_name(result: &TestResult) -> String {
    if let Some((namespace, _)) = result.name.rsplit_once('.') {
        return namespace.to_owned();
    }
    let stem = result.file.rsplit_once('.').map_or(&*result.file, |(stem, _)| stem);
    let parts = stem.split('/').filter(|part| !matches!(*part, "" | ".."));
    parts.map(|part| part.replace('.', "_")).collect::<Vec<_>>().join(".")
}
