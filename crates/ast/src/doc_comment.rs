//! Reads the `///` comment above a declaration.

/// The Markdown of a doc comment, line by line.
pub struct DocComment<'a> {
    pub lines: Vec<&'a str>,
}

impl<'a> DocComment<'a> {
    /// The comment that ends where `before` does.
    pub fn at_end_of(before: &'a str) -> DocComment<'a> {
        let mut lines: Vec<_> = before.trim_end().lines().rev().map_while(content).collect();
        lines.reverse();
        DocComment { lines }
    }

    /// The text under `# Summary`, or else the text before any heading.
    pub fn summary(&self) -> String {
        self.section("# Summary").unwrap_or_else(|| paragraph(&self.lines))
    }

    pub fn parameter(&self, name: &str) -> String {
        self.section(&format!("## {name}")).unwrap_or_default()
    }

    fn section(&self, heading: &str) -> Option<String> {
        let start = self.lines.iter().position(|line| line.trim() == heading)?;
        Some(paragraph(&self.lines[start + 1..]))
    }
}

/// What a line says, if it is part of a doc comment.
pub fn content(line: &str) -> Option<&str> {
    let text = line.trim_start().strip_prefix("///")?;
    Some(text.strip_prefix(' ').unwrap_or(text))
}

/// The Markdown of the doc comment at the end of `before`. Plain comments may follow it.
pub fn above(before: &str) -> String {
    let is_plain = |it: &&str| it.trim_start().starts_with("//") && line(it).is_none();
    let lines = before.trim_end().lines().rev().skip_while(is_plain).map_while(line);
    let mut lines: Vec<_> = lines.collect();
    lines.reverse();
    lines.join("\n").trim_end().trim_start_matches('\n').to_owned()
}

/// As [`content`], but a row of slashes is a ruler.
pub fn line(line: &str) -> Option<&str> {
    content(line).filter(|_| !line.trim_start().starts_with("////"))
}

fn paragraph(lines: &[&str]) -> String {
    let lines = lines.iter().map(|line| line.trim()).skip_while(|line| line.is_empty());
    lines
        .take_while(|line| !line.is_empty() && !line.starts_with('#'))
        .collect::<Vec<_>>()
        .join(" ")
}
