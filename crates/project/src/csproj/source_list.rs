//! The source files of a project so far, which later items may remove again.

use std::collections::BTreeMap;
use std::path::PathBuf;

use super::pattern::Pattern;
use crate::paths::absolute;

#[derive(Default)]
pub(super) struct SourceList {
    /// By absolute path, so that a pattern looks only below its base. Each has its place in the list.
    files: BTreeMap<PathBuf, Vec<(usize, PathBuf)>>,
    added: usize,
}

impl SourceList {
    pub fn add(&mut self, path: PathBuf) {
        self.files.entry(absolute(&path)).or_default().push((self.added, path));
        self.added += 1;
    }

    pub fn remove(&mut self, pattern: &Pattern) {
        let base = pattern.absolute_base();
        let from_base = self.files.range(base.clone()..).map(|(path, _)| path);
        let below = from_base.take_while(|path| path.starts_with(&base));
        for path in Vec::from_iter(below.filter(|path| pattern.matches(path)).cloned()) {
            self.files.remove(&path);
        }
    }

    /// In the order in which they were added.
    pub fn into_paths(self) -> Vec<PathBuf> {
        let mut files = Vec::from_iter(self.files.into_values().flatten());
        files.sort_unstable_by_key(|&(place, _)| place);
        files.into_iter().map(|(_, path)| path).collect()
    }
}
