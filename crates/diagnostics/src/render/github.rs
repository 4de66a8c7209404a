//! Diagnostics as the commands of a GitHub Actions workflow.

use super::escape::printable;
use super::report::{Report, each, full_message};

/// One GitHub Actions workflow command for each diagnostic, which annotates the pull request.
pub fn github(reports: &[Report]) -> String {
    let mut document = String::new();
    for (sources, diagnostic) in each(reports) {
        document += &format!("::{} title={}", diagnostic.severity.name(), diagnostic.code);
        if let Some(span) = diagnostic.span() {
            let file = &sources[span.file];
            let (start, end) = (file.position(span.start), file.position(span.end));
            let name = property(&file.name);
            document += &format!(",file={name},line={},endLine={}", start.line, end.line);
            // GitHub rejects columns on an annotation of several lines.
            if start.line == end.line {
                document += &format!(",col={},endColumn={}", start.column, end.column);
            }
        }
        document += &format!("::{}\n", data(&full_message(diagnostic)));
    }
    document
}

/// Without a line break, nothing in the text can start another command.
fn data(text: &str) -> String {
    printable(&text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A")).into_owned()
}

fn property(text: &str) -> String {
    data(text).replace(':', "%3A").replace(',', "%2C")
}
