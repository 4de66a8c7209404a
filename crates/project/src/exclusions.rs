//! The files that a project keeps from `check`, `test`, `fmt` and `doc`.

use std::collections::{BTreeMap, HashSet};
use std::path::{Path, PathBuf};

use globset::{GlobBuilder, GlobMatcher};

use crate::paths::{absolute, identity};

#[derive(Clone, Default)]
pub(crate) struct Exclusions {
    /// By the absolute folder that they start from.
    patterns: BTreeMap<PathBuf, Patterns>,
}

#[derive(Clone, Default)]
struct Patterns {
    /// Those without wildcards are looked up, since a project may list thousands.
    plain: HashSet<PathBuf>,
    globs: Vec<GlobMatcher>,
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
        let (pattern, patterns) = (parts.join("/"), self.patterns.entry(folder).or_default());
        if globset::escape(&pattern) == pattern {
            patterns.plain.insert(pattern.into());
            return Ok(());
        }
        let glob = GlobBuilder::new(&pattern).literal_separator(true).build();
        patterns.globs.push(glob.map_err(|error| error.kind().to_string())?.compile_matcher());
        Ok(())
    }

    pub fn extend(&mut self, more: Exclusions) {
        for (folder, Patterns { plain, globs }) in more.patterns {
            let patterns = self.patterns.entry(folder).or_default();
            patterns.plain.extend(plain);
            patterns.globs.extend(globs);
        }
    }

    /// Whether a pattern matches the file or what it links to, or a folder that holds either.
    pub fn contains(&self, file: &Path) -> bool {
        if self.patterns.is_empty() {
            return false;
        }
        let (written, real) = (absolute(file), identity(file));
        self.patterns.iter().any(|(folder, Patterns { plain, globs })| {
            let is_named =
                |it: &Path| plain.contains(it) || globs.iter().any(|glob| glob.is_match(it));
            let matches = |it: &Path| !it.as_os_str().is_empty() && is_named(it);
            let holds = |file: &Path, folder: &Path| {
                file.strip_prefix(folder).is_ok_and(|below| below.ancestors().any(matches))
            };
            holds(&written, folder) || real != written && holds(&real, &identity(folder))
        })
    }
}
