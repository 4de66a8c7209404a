//! Turns the diagnostics of any number of programs into one document.
//!
//! Every renderer escapes what came from the user (file names, source text and messages), so that
//! it stays text in that format. A document ends in a newline unless it is empty.

mod excerpt;
mod github;
mod human;
mod json;
mod sarif;
mod short;

use std::borrow::Cow;

pub use github::github;
pub use human::human;
pub use json::{json, json_location};
pub use sarif::{Rule, sarif, sarif_with_rules};
pub use short::short;

use crate::{Diagnostic, SourceMap};

/// The diagnostics of one program, and the files that their spans point into.
#[derive(Clone, Copy, Debug)]
pub struct Report<'a> {
    pub sources: &'a SourceMap,
    pub diagnostics: &'a [Diagnostic],
}

fn each<'a>(reports: &[Report<'a>]) -> impl Iterator<Item = (&'a SourceMap, &'a Diagnostic)> {
    reports.iter().flat_map(|report| report.diagnostics.iter().map(|one| (report.sources, one)))
}

/// The message, the primary label and the help, for formats that have one field for all three.
fn full_message(diagnostic: &Diagnostic) -> String {
    let label = diagnostic.labels.first().map(|label| label.message.clone());
    let help = diagnostic.help.as_ref().map(|help| format!("help: {help}"));
    let lines = [Some(diagnostic.message.clone()), label, help].into_iter().flatten();
    lines.filter(|line| !line.is_empty()).collect::<Vec<_>>().join("\n")
}

/// Whether a terminal would obey `c` instead of showing it.
fn is_command(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// `text` on one line, with whatever a terminal would obey spelled out.
pub fn printable(text: &str) -> Cow<'_, str> {
    if !text.contains(is_command) {
        return text.into();
    }
    let spell = |c: char| if is_command(c) { c.escape_default().to_string() } else { c.into() };
    text.chars().map(spell).collect::<String>().into()
}
