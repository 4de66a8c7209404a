//! Texts that stand in for files on the disk, as an editor's unsaved ones do.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use crate::paths::{has_extension, identity};
use crate::sources::SourceText;

#[derive(Clone, Default)]
pub struct Overlay {
    /// By the identity of the path.
    files: BTreeMap<PathBuf, SourceText>,
}

impl Overlay {
    pub fn insert(&mut self, file: SourceText) {
        self.files.insert(identity(&file.path), file);
    }

    pub fn remove(&mut self, path: &Path) -> Option<SourceText> {
        self.files.remove(&identity(path))
    }

    pub(crate) fn get(&self, path: &Path) -> Option<&SourceText> {
        if self.files.is_empty() { None } else { self.files.get(&identity(path)) }
    }

    /// The Q# files below `folder` that are only here, with paths that start as `folder` does.
    pub(crate) fn unsaved_below(&self, folder: &Path) -> Vec<PathBuf> {
        let unsaved = self.files.keys().filter(|path| has_extension(path, "qs") && !path.exists());
        unsaved
            .filter_map(|path| Some(folder.join(path.strip_prefix(identity(folder)).ok()?)))
            .collect()
    }
}
