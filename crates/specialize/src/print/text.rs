//! Cuts and joins source text.

use obelus_diagnostics::{Edit, SourceMap, Span};

/// The text of `span` with the edits made. An edit that overlaps an earlier one is dropped.
pub(super) fn splice(sources: &SourceMap, span: Span, mut edits: Vec<Edit>) -> String {
    edits.sort_by_key(|edit| edit.span.start);
    let (mut text, mut start) = (String::new(), span.start);
    for edit in edits {
        if edit.span.start >= start {
            text += sources.text(Span { start, end: edit.span.start, ..span });
            text += &edit.text;
            start = edit.span.end;
        }
    }
    text + sources.text(Span { start, ..span })
}

fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

pub(super) fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c| !is_in_word(c))
}

/// In parentheses, unless it is a name.
pub(super) fn as_operand(text: String) -> String {
    if text.chars().all(|c| is_in_word(c) || c == '.') { text } else { format!("({text})") }
}

/// The length of the comment that `text` starts with on its first line, with the blanks before it.
pub(super) fn comment_length(text: &str) -> u32 {
    let is_comment = text.trim_start_matches([' ', '\t']).starts_with("//");
    if is_comment { text.find('\n').unwrap_or(text.len()) as u32 } else { 0 }
}

/// The length of the closing parentheses that `text` starts with, among blanks and comments.
pub(super) fn parentheses_length(text: &str) -> u32 {
    let (mut length, mut rest) = (0, text);
    loop {
        rest = rest.trim_start();
        match (rest.strip_prefix(')'), comment_length(rest)) {
            (Some(after), _) => (length, rest) = (text.len() - after.len(), after),
            (None, 0) => return length as u32,
            (None, comment) => rest = &rest[comment as usize..],
        }
    }
}

/// Takes the margin of the last line off each line.
pub(super) fn dedent(text: &str) -> String {
    let last = text.rsplit('\n').next().unwrap_or_default();
    let margin = &last[..last.len() - last.trim_start().len()];
    text.replace(&format!("\n{margin}"), "\n")
}
