//! The files that a project keeps from `check`, `test` and `fmt`.

use std::path::{Path, PathBuf};

use globset::{GlobBuilder, GlobMatcher};

use crate::paths::absolute;

#[derive(Clone, Default)]
pub(crate) struct Exclusions {
    folder: PathBuf,
    patterns: Vec<GlobMatcher>,
}

impl Exclusions {
    /// Patterns start from `folder`.
    pub fn below(folder: &Path) -> Exclusions {
        Exclusions { folder: absolute(folder), patterns: Vec::new() }
    }

    pub fn add(&mut self, pattern: &str) -> Result<(), globset::Error> {
        let pattern = pattern.trim_start_matches("./").trim_matches('/');
        let glob = GlobBuilder::new(pattern).literal_separator(true).build()?;
        self.patterns.push(glob.compile_matcher());
        Ok(())
    }

    /// Whether a pattern matches the file, or a folder that holds it.
    pub fn contains(&self, file: &Path) -> bool {
        let matches = |path: &Path| self.patterns.iter().any(|pattern| pattern.is_match(path));
        !self.patterns.is_empty()
            && absolute(file).strip_prefix(&self.folder).is_ok_and(|it| it.ancestors().any(matches))
    }
}
