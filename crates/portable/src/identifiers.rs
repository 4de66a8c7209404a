//! What QDK takes for a name.

use obelus_diagnostics::FileId;
use obelus_grammar::{CONTEXTUAL_KEYWORDS, tokenize};

/// Whether QDK takes `word` for an identifier.
pub fn is_name(word: &str) -> bool {
    let tokens = tokenize(FileId(0), &format!("open {word};")).unwrap_or_default();
    tokens.len() == 3 && word.chars().all(continues_name) && !CONTEXTUAL_KEYWORDS.contains(&word)
}

pub fn continues_name(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}
