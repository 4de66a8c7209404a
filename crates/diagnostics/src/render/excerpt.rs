//! One source line with its labels, drawn by ariadne.
//!
//! ariadne sees only that line, cut to a readable length, so the cost of a diagnostic does not grow
//! with its file.

use std::ops::Range;

use ariadne::{Color, Config, ReportKind, Source};

use super::escape::{is_command, printable};
use crate::{FileId, Label, SourceMap};

/// How many bytes of a line are shown on each side of the start of a label.
const REACH: usize = 160;

pub struct Excerpt<'a> {
    pub file: FileId,
    pub line: usize,
    source: &'a str,
    shown: Range<usize>,
    /// Each with its index in the diagnostic.
    labels: Vec<(usize, &'a Label)>,
}

/// The lines that `labels` start on: file by file, from that of the first label, and top to bottom.
pub fn excerpts<'a>(sources: &'a SourceMap, labels: &'a [Label]) -> Vec<Excerpt<'a>> {
    let mut sorted: Vec<_> = labels.iter().enumerate().collect();
    sorted.sort_by_key(|(_, label)| (label.span.file != labels[0].span.file, label.span));
    let mut excerpts: Vec<Excerpt> = Vec::new();
    for (index, label) in sorted {
        let file = label.span.file;
        let source = &*sources[file].text;
        // The end of a file is shown as the end of its last line.
        let last = source.strip_suffix('\n').unwrap_or(source).len();
        let start = source.floor_char_boundary(last.min(label.span.start as usize));
        match excerpts.last_mut() {
            Some(open) if open.file == file && start <= open.shown.end => {
                open.labels.push((index, label));
            }
            _ => excerpts.push(Excerpt {
                file,
                line: sources[file].position(start as u32).line,
                source,
                shown: line_around(source, start),
                labels: vec![(index, label)],
            }),
        }
    }
    excerpts
}

fn line_around(source: &str, at: usize) -> Range<usize> {
    let from = source.floor_char_boundary(at.saturating_sub(REACH));
    let to = source.floor_char_boundary(at + REACH);
    let start = source[from..at].rfind('\n').map_or(from, |end| from + end + 1);
    start..source[at..to].find('\n').map_or(to, |end| at + end)
}

impl Excerpt<'_> {
    /// The rows of the line and its arrows, without a margin. The primary label has the colour `tint`.
    pub fn draw(&self, tint: Option<Color>) -> Vec<String> {
        let cut = |neighbour: Option<char>| neighbour.filter(|&c| c != '\n').map(|_| '…');
        let before = cut(self.source[..self.shown.start].chars().next_back());
        let after = cut(self.source[self.shown.end..].chars().next());
        let shown = &self.source[self.shown.clone()];
        let visible = shown.chars().map(|c| if is_command(c) && c != '\t' { '�' } else { c });
        let line: String = before.into_iter().chain(visible).chain(after).collect();
        let column = |offset: u32| {
            let end = shown.floor_char_boundary((offset as usize).saturating_sub(self.shown.start));
            before.iter().count() + shown[..end].chars().count()
        };

        let config = Config::new().with_color(tint.is_some());
        let mut report = ariadne::Report::build(ReportKind::Error, 0..0).with_config(config);
        for &(index, label) in &self.labels {
            let start = column(label.span.start);
            let message = if label.message.is_empty() { "here" } else { &label.message };
            let mut arrow = ariadne::Label::new(start..column(label.span.end).max(start + 1))
                .with_message(printable(message));
            if let Some(tint) = tint {
                arrow = arrow.with_color(if index == 0 { tint } else { Color::Blue });
            }
            report.add_label(arrow);
        }
        // ariadne trims a line, so a label at its end needs something to stand under.
        let source = Source::from(format!("{line} {END}"));
        let mut bytes = Vec::new();
        report.finish().write(source, &mut bytes).expect("a vector takes any bytes");

        // The first rows are ariadne's title, the name of the file and a blank.
        let drawing = String::from_utf8_lossy(&bytes);
        let rows = drawing.lines().skip(3).filter_map(|row| row.split_once('│'));
        rows.map(|(_, row)| row.replace(END, "").trim_end().to_owned()).collect()
    }
}

/// No source line or label holds this, since it is a command.
const END: char = '\u{2066}';
