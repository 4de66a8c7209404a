//! The paths of MSBuild, in which only `*`, `**` and `?` are wildcards.

use std::path::{Path, PathBuf};

use globset::{GlobBuilder, GlobMatcher};

use super::properties::{Scope, Unknown, unescape};
use crate::Report;
use crate::paths::{absolute, has_extension, relative, resolve};
use crate::walk;

pub(super) struct Pattern {
    /// The plain path that it starts with.
    base: PathBuf,
    wildcards: Option<GlobMatcher>,
}

impl Pattern {
    /// The entries of an attribute such as `Include="a.qs;..\$(Common)\*.qs"`.
    pub fn list(written: &str, scope: Scope<'_>, folder: &Path) -> Result<Vec<Pattern>, Unknown> {
        // MSBuild would start such a path at the root of the disk, which nobody means.
        if written.split(';').any(|entry| scope.starts_undefined(entry)) {
            return Err(Unknown);
        }
        let list = scope.expand(written)?.replace('\\', "/");
        let entries = list.split(';').map(str::trim).filter(|entry| !entry.is_empty());
        entries.map(|entry| Pattern::new(entry, folder)).collect()
    }

    fn new(entry: &str, folder: &Path) -> Result<Pattern, Unknown> {
        let first = entry.find(['*', '?']);
        let end = first.map_or(entry.len(), |at| entry[..at].rfind('/').map_or(0, |at| at + 1));
        let mut base = resolve(folder, &unescape(&entry[..end]));
        if base.is_absolute() && folder.is_relative() {
            base = std::env::current_dir().map_or(base.clone(), |here| relative(&here, &base));
        }
        let literal = |piece: &str| {
            let text = piece.trim_end_matches(['*', '?']);
            globset::escape(&unescape(text)) + &piece[text.len()..]
        };
        let glob: String = entry[end..].split_inclusive(['*', '?']).map(literal).collect();
        let matcher = |_| {
            let glob =
                GlobBuilder::new(&glob).literal_separator(true).case_insensitive(true).build();
            glob.map(|glob| glob.compile_matcher()).map_err(|_| Unknown)
        };
        Ok(Pattern { base, wildcards: first.map(matcher).transpose()? })
    }

    pub fn absolute_base(&self) -> PathBuf {
        absolute(&self.base)
    }

    pub fn matches(&self, path: &Path) -> bool {
        let (path, base) = (absolute(path), self.absolute_base());
        match &self.wildcards {
            Some(wildcards) => path.strip_prefix(base).is_ok_and(|rest| wildcards.is_match(rest)),
            None => path == base,
        }
    }

    /// The plain path, or the files that match and can be read.
    pub fn files(&self) -> Vec<PathBuf> {
        self.found().unwrap_or_default()
    }

    pub fn sources(&self) -> Result<Vec<PathBuf>, Report> {
        let mut found = self.found()?;
        found.retain(|path| self.wildcards.is_none() || has_extension(path, "qs"));
        Ok(found)
    }

    fn found(&self) -> Result<Vec<PathBuf>, Report> {
        if self.wildcards.is_none() {
            return Ok(vec![self.base.clone()]);
        }
        let mut found = walk::build_files(&self.base.join("."))?;
        found.retain(|path| self.matches(path));
        Ok(found)
    }
}
