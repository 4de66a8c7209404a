//! The manual page of each diagnostic.

use obelus_check::LINTS;

/// Each code with its Markdown, sorted.
static EXPLANATIONS: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/explanations.rs"));

#[derive(Clone, Copy, Debug)]
pub struct Explanation {
    pub code: &'static str,
    /// A heading, some text, a failing example and a fixed one.
    pub markdown: &'static str,
}

impl Explanation {
    pub fn all() -> impl Iterator<Item = Explanation> {
        EXPLANATIONS.iter().map(|&(code, markdown)| Explanation { code, markdown })
    }

    /// `name` is a code in either case, or the name of a lint, which may have several codes.
    pub fn find(name: &str) -> Vec<Explanation> {
        let is_named =
            |it: &Explanation| it.code.eq_ignore_ascii_case(name) || it.lint() == Some(name);
        Explanation::all().filter(is_named).collect()
    }

    /// The name under which the diagnostic can be allowed or denied.
    pub fn lint(&self) -> Option<&'static str> {
        LINTS.iter().find(|lint| self.code.starts_with(lint.code)).map(|lint| lint.name)
    }

    /// The first paragraph, on one line, or else the title.
    pub fn summary(&self) -> String {
        let first = self.markdown.split("\n\n").nth(1).filter(|text| !text.starts_with("```"));
        first.unwrap_or(self.title()).replace('\n', " ")
    }

    pub fn title(&self) -> &'static str {
        let heading = self.markdown.lines().next().unwrap_or_default();
        heading.split_once(": ").map_or(heading, |(_, title)| title)
    }
}
