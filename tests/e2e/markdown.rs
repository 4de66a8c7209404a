//! Reads the fenced blocks of a Markdown page.

use std::fs;
use std::path::{Path, PathBuf};

pub struct Block {
    /// The page and the line, for the message of a failed test.
    pub place: String,
    /// The language, then the words after it: `qsharp,failing,file=a.qs`.
    tags: Vec<String>,
    pub text: String,
}

impl Block {
    pub fn language(&self) -> &str {
        &self.tags[0]
    }

    pub fn has(&self, tag: &str) -> bool {
        self.tags.iter().any(|it| it == tag)
    }

    pub fn file(&self) -> Option<&str> {
        self.tags.iter().find_map(|tag| tag.strip_prefix("file="))
    }

    /// Such as `E0301`.
    pub fn code(&self) -> Option<&str> {
        self.tags.iter().map(String::as_str).find(|tag| tag.starts_with(['E', 'R', 'W']))
    }

    /// What follows `//~ WORD ` on a line of its own.
    pub fn directive(&self, word: &str) -> Option<&str> {
        let directives = self.text.lines().filter_map(|line| line.strip_prefix("//~ "));
        directives.filter_map(|it| it.strip_prefix(word)?.strip_prefix(' ')).next()
    }
}

pub fn blocks(page: &Path) -> Vec<Block> {
    let text = fs::read_to_string(page).unwrap();
    let (mut lines, mut blocks) = ((1..).zip(text.lines()), Vec::new());
    while let Some((number, line)) = lines.next() {
        let Some(info) = line.strip_prefix("```") else { continue };
        let inside = lines.by_ref().map(|(_, line)| line).take_while(|&line| line != "```");
        blocks.push(Block {
            place: format!("{}:{number}", page.display()),
            tags: info.split(',').map(String::from).collect(),
            text: inside.flat_map(|line| [line, "\n"]).collect(),
        });
    }
    blocks
}

/// The pages in a folder, sorted.
pub fn pages(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let mut pages: Vec<_> = entries.filter(|it| it.extension() == Some("md".as_ref())).collect();
    pages.sort();
    pages
}
