//! Diagnostics for a terminal.

use ariadne::{Color, Fmt};

use super::escape::printable;
use super::excerpt::excerpts;
use super::report::{Report, each};
use crate::{Diagnostic, Severity, SourceMap};

/// Each diagnostic with the source lines that it is about.
pub fn human(reports: &[Report], color: bool) -> String {
    let rendered = each(reports).map(|(sources, diagnostic)| one(sources, diagnostic, color));
    rendered.collect::<Vec<_>>().join("\n")
}

/// The grey in which ariadne draws its margin.
const MARGIN: Color = Color::Fixed(246);

fn one(sources: &SourceMap, diagnostic: &Diagnostic, color: bool) -> String {
    let paint = |text: &str, tint: Color| text.fg(color.then_some(tint)).to_string();
    let tint = match diagnostic.severity {
        Severity::Error => Color::Red,
        Severity::Warning => Color::Yellow,
    };
    let title = paint(&format!("{}[{}]", diagnostic.severity.name(), diagnostic.code), tint);
    let excerpts = excerpts(sources, &diagnostic.labels);
    let digits = excerpts.iter().map(|excerpt| excerpt.line.to_string().len()).max().unwrap_or(0);
    let margin = |corner: &str| " ".repeat(digits + 2) + &paint(corner, MARGIN);
    // Later lines get a margin, so that none can pass for a diagnostic or a command to a CI runner.
    let flow = |text: &str, indent: &str| {
        let lines: Vec<_> = text.lines().map(printable).collect();
        lines.join(&format!("\n{} {indent}", margin("│")))
    };

    let mut text = format!("{title}: {}\n", flow(&diagnostic.message, ""));
    for (index, excerpt) in excerpts.iter().enumerate() {
        let previous = excerpts[..index].last();
        match previous.filter(|previous| previous.file == excerpt.file) {
            Some(previous) if previous.line + 1 < excerpt.line => text += &(margin("┆") + "\n"),
            Some(_) => {}
            None => {
                let file = &sources[excerpt.file];
                let mut spans = diagnostic.labels.iter().map(|label| label.span);
                let first = spans.find(|span| span.file == excerpt.file);
                let at = file.position(first.map_or(0, |span| span.start));
                let corner = margin(if previous.is_none() { "╭─" } else { "├─" });
                text += &format!("{corner} {}:{}:{}\n", printable(&file.name), at.line, at.column);
            }
        }
        let mut gutter = paint(&format!(" {:digits$} │", excerpt.line), MARGIN);
        for row in excerpt.draw(color.then_some(tint)) {
            text += &(std::mem::replace(&mut gutter, margin("│")) + &row + "\n");
        }
    }
    if let Some(help) = &diagnostic.help {
        let label = paint("help", Color::Cyan);
        text += &format!("{} {label}: {}\n", margin("="), flow(help, "      "));
    }
    text
}
