//! Makes a user's Markdown fit into a page. Its HTML and its links to scripts become plain text, and
//! nothing that it opens reaches past its end.

use std::ops::Range;

use obelus_diagnostics::render::printable;
use pulldown_cmark::{Event, LinkType, Options, Parser, Tag, TagEnd};

/// Each escape may lay bare more markup. A text that needs more rounds is shown as it was written.
const MAX_ROUNDS: usize = 8;

type Edit = (Range<usize>, String);

/// Its headings come to lie below `level`.
pub fn contained(markdown: &str, level: usize) -> String {
    let written = printable_lines(markdown);
    let demote = |text: String| edited(&text, demotions(&text, level));
    let safe = disarmed(written.clone()).map(demote).and_then(disarmed).and_then(closed);
    safe.unwrap_or_else(|| fenced("text", &written))
}

/// Keeps its lines, and nothing else that a terminal would obey.
pub fn printable_lines(text: &str) -> String {
    let lines = text.split('\n').map(|line| printable(&line.replace('\t', "    ")).into_owned());
    lines.collect::<Vec<_>>().join("\n")
}

/// A block of code that `text` cannot end.
pub fn fenced(language: &str, text: &str) -> String {
    let fence = "`".repeat(longest_run(text).max(2) + 1);
    let lines = text.lines().map(|line| printable_lines(line) + "\n");
    format!("{fence}{language}\n{}{fence}", String::from_iter(lines))
}

/// One line in which nothing is markup.
pub(super) fn literal(text: &str) -> String {
    let spell = |c: char| match c {
        '<' => "&lt;".into(),
        '\\' | '`' | '*' | '_' | '[' | ']' | '&' | '~' | '$' | '|' | '#' => format!("\\{c}"),
        _ => c.to_string(),
    };
    printable(text).chars().map(spell).collect()
}

/// The plain text of each heading.
pub(super) fn headings(markdown: &str) -> Vec<String> {
    let (mut found, mut open) = (Vec::new(), None);
    for event in parser(markdown) {
        match event {
            Event::Start(Tag::Heading { .. }) => open = Some(String::new()),
            Event::End(TagEnd::Heading(_)) => found.extend(open.take()),
            Event::Text(text) | Event::Code(text) => open.iter_mut().for_each(|it| *it += &text),
            _ => {}
        }
    }
    found
}

fn parser(text: &str) -> Parser<'_> {
    Parser::new_ext(text, Options::ENABLE_TABLES)
}

fn longest_run(text: &str) -> usize {
    text.split(|c| c != '`').map(str::len).max().unwrap_or_default()
}

fn disarmed(mut text: String) -> Option<String> {
    for _ in 0..MAX_ROUNDS {
        let escapes = escapes(&text);
        if escapes.is_empty() {
            return Some(text);
        }
        text = edited(&text, escapes);
    }
    None
}

fn escapes(text: &str) -> Vec<Edit> {
    let first = |mark: char, within: Range<usize>| {
        let at = within.start + text[within].find(mark)?;
        Some((at..at + 1, if mark == '<' { "&lt;".into() } else { format!("\\{mark}") }))
    };
    let parser = parser(text);
    let definitions = parser.reference_definitions().iter().map(|(_, it)| it);
    let unsafe_definitions = definitions.filter(|it| !is_harmless(&it.dest));
    let mut edits: Vec<Edit> =
        unsafe_definitions.filter_map(|it| first('[', it.span.clone())).collect();
    for (event, range) in parser.into_offset_iter() {
        edits.extend(match event {
            // The rest of a block of HTML may turn out to be code, so only its lines' starts change.
            Event::Html(line) if line.trim_start().starts_with('<') => first('<', range),
            Event::InlineHtml(_) => first('<', range),
            Event::Start(
                Tag::Link { link_type, dest_url, .. } | Tag::Image { link_type, dest_url, .. },
            ) if !is_harmless(&dest_url) => match (link_type, dest_url.strip_prefix("xref:")) {
                // Comments in Microsoft's style refer to items in these two ways.
                (LinkType::Autolink, Some(name)) if !name.contains('`') => {
                    Some((range, format!("`{name}`")))
                }
                (LinkType::Inline, Some(_)) if text[range.clone()].starts_with('[') => {
                    let label = text[range.start + 1..range.end].rsplit_once("](");
                    label.map(|(label, _)| (range, label.to_owned()))
                }
                (LinkType::Autolink | LinkType::Email, _) => first('<', range),
                (LinkType::Inline, _) => first('[', range),
                _ => None,
            },
            _ => None,
        });
    }
    edits
}

fn is_harmless(destination: &str) -> bool {
    let before_path = destination.split(['/', '?', '#']).next().unwrap_or_default();
    before_path.split_once(':').is_none_or(|(scheme, _)| {
        ["http", "https", "mailto"].iter().any(|it| scheme.eq_ignore_ascii_case(it))
    })
}

fn demotions(text: &str, below: usize) -> Vec<Edit> {
    let demotion = |(event, range): (Event, Range<usize>)| {
        let Event::Start(Tag::Heading { level, .. }) = event else { return None };
        let written = text[range.clone()].trim_end();
        let words = match written.rsplit_once('\n') {
            Some((underlined, _)) => underlined.replace('\n', " "),
            None => written.trim_start().trim_start_matches('#').to_owned(),
        };
        let marks = "#".repeat((level as usize + below).min(6));
        Some((range.start..range.start + written.len(), format!("{marks} {}", words.trim())))
    };
    parser(text).into_offset_iter().filter_map(demotion).collect()
}

/// Ends a block of code that was left open.
fn closed(text: String) -> Option<String> {
    let last_block =
        |text: &str| match parser(&format!("{text}\n\n# end")).into_offset_iter().last() {
            Some((Event::End(TagEnd::CodeBlock), range)) => Some(range.start),
            _ => None,
        };
    let Some(start) = last_block(&text) else { return Some(text) };
    let fence = text[start..].trim_start().chars().take_while(|c| matches!(c, '`' | '~'));
    Some(format!("{text}\n{}", String::from_iter(fence))).filter(|it| last_block(it).is_none())
}

fn edited(text: &str, mut edits: Vec<Edit>) -> String {
    edits.sort_by_key(|(range, _)| range.start);
    let (mut result, mut end) = (String::new(), 0);
    for (range, replacement) in edits {
        if range.start >= end {
            result += &text[end..range.start];
            result += &replacement;
            end = range.end;
        }
    }
    result + &text[end..]
}

#[cfg(test)]
mod tests {
    use rand::rngs::StdRng;
    use rand::seq::IndexedRandom;
    use rand::{Rng, SeedableRng};

    use super::*;

    #[test]
    fn no_comment_gives_markup_that_runs_or_hides_the_rest_of_its_page() {
        let parts = [
            "\n",
            "\n",
            "\n\n",
            " ",
            "    ",
            "\t",
            "a",
            "é",
            "`",
            "```",
            "~~~",
            "\\",
            "# ",
            "> ",
            "- ",
            "===",
            "|",
            "|-|-|",
            "<b>",
            "<script>",
            "<div",
            ">",
            "<!--",
            "-->",
            "<?",
            "[a]",
            "[",
            "]",
            "!",
            "(javascript:a)",
            ": javascript:a",
            "<data:a>",
            "<xref:a>",
            "](xref:a)",
            "&#106;",
            ": /a",
        ];
        let mut random = StdRng::seed_from_u64(1);
        for _ in 0..5000 {
            let mut comment = || -> String {
                let length = random.random_range(1..14);
                (0..length).map(|_| *parts.choose(&mut random).unwrap()).collect()
            };
            let comments = [comment(), comment()];
            let [first, second] = comments.clone().map(|it| contained(&it, 2));
            let page = format!("{first}\n\n## Next\n\n{second}\n\n## Next\n");
            let mut outer_headings = 0;
            for event in parser(&page) {
                match event {
                    Event::Html(_) | Event::InlineHtml(_) => panic!("{comments:?} gives {page:?}"),
                    Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) => {
                        let runs =
                            ["javascript:", "data:"].iter().any(|it| dest_url.starts_with(it));
                        assert!(!runs, "{comments:?} gives {page:?}");
                    }
                    Event::Start(Tag::Heading { level, .. }) if level as usize <= 2 => {
                        outer_headings += 1;
                    }
                    _ => {}
                }
            }
            assert_eq!(outer_headings, 2, "{comments:?} gives {page:?}");
        }
    }
}
