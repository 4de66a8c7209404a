//! The files that a project keeps from `check`, `test`, `fmt` and `doc`.

use std::path::{Path, PathBuf};

use globset::{GlobBuilder, GlobMatcher};

use crate::paths::{absolute, identity};

#[derive(Clone, Default)]
pub(crate) struct Exclusions {
    /// Each with the absolute folder that it starts from.
    patterns: Vec<(PathBuf, GlobMatcher)>,
}

impl Exclusions {
    /// `pattern` starts from `folder`. The error says what is wrong with it.
    pub fn add(&mut self, folder: &Path, pattern: &str) -> Result<(), String> {
        if pattern.starts_with('!') {
            return Err("a pattern cannot be negated".into());
        }
        let mut folder = absolute(folder);
        let parts = pattern.split(['/', '\\']).filter(|part| !matches!(*part, "" | "."));
        let mut parts = parts.peekable();
        while parts.next_if_eq(&"..").is_some() {
            folder.pop();
        }
        let parts: Vec<_> = parts.collect();
        if parts.contains(&"..") {
            return Err("`..` can stand only at the start".into());
        } else if parts.is_empty() {
            return Err("this names no file or folder".into());
        }
        let glob = GlobBuilder::new(&parts.join("/")).literal_separator(true).build();
        let glob = glob.map_err(|error| error.kind().to_string())?;
        self.patterns.push((folder, glob.compile_matcher()));
        Ok(())
    }

    pub fn extend(&mut self, more: Exclusions) {
        self.patterns.extend(more.patterns);
    }

    /// Whether a pattern matches the file or what it links to, or a folder that holds either.
    pub fn contains(&self, file: &Path) -> bool {
        if self.patterns.is_empty() {
            return false;
        }
        let (written, real) = (absolute(file), identity(file));
        self.patterns.iter().any(|(folder, pattern)| {
            let matches = |it: &Path| !it.as_os_str().is_empty() && pattern.is_match(it);
            let holds = |file: &Path, folder: &Path| {
                file.strip_prefix(folder).is_ok_and(|below| below.ancestors().any(matches))
            };
            holds(&written, folder) || real != written && holds(&real, &identity(folder))
        })
    }
}
