//! Shows how two texts differ.

use std::time::Duration;

use obelus_diagnostics::render::printable;
use similar::TextDiff;

/// A unified diff, as `patch` takes it.
pub fn unified(old: &str, new: &str, old_name: &str, new_name: &str) -> String {
    // The shortest diff of two large and unlike texts takes quadratic time to find.
    let diff = TextDiff::configure().timeout(Duration::from_secs(1)).diff_lines(old, new);
    diff.unified_diff().header(&quoted(old_name), &quoted(new_name)).to_string()
}

/// A name with an odd character is written as Git writes it, which `patch` reads too.
fn quoted(name: &str) -> String {
    if printable(name) == name && !name.contains([' ', '"', '\\']) {
        return name.to_owned();
    }
    let spell = |c: char| match c.to_string() {
        _ if matches!(c, '"' | '\\') => format!("\\{c}"),
        text if printable(&text) == text => text,
        text => text.bytes().map(|byte| format!("\\{byte:03o}")).collect(),
    };
    format!("\"{}\"", name.chars().map(spell).collect::<String>())
}
