//! Diagnostics without their source lines.

use super::escape::printable;
use super::report::{Report, each};

/// One line for each diagnostic: `a.qs:4:5: error[E0301]: message`.
pub fn short(reports: &[Report]) -> String {
    let mut document = String::new();
    for (sources, diagnostic) in each(reports) {
        if let Some(span) = diagnostic.span() {
            let file = &sources[span.file];
            let at = file.position(span.start);
            document += &format!("{}:{}:{}: ", printable(&file.name), at.line, at.column);
        }
        let message = printable(&diagnostic.message);
        document += &format!("{}[{}]: {message}\n", diagnostic.severity.name(), diagnostic.code);
    }
    document
}
