//! Shows how two texts differ.

use std::time::Duration;

use similar::TextDiff;

/// A unified diff, as `patch` takes it.
pub(crate) fn unified(old: &str, new: &str, old_name: &str, new_name: &str) -> String {
    // The shortest diff of two large and unlike texts takes quadratic time to find.
    let diff = TextDiff::configure().timeout(Duration::from_secs(1)).diff_lines(old, new);
    diff.unified_diff().header(old_name, new_name).to_string()
}
