//! Which files are manifests, and where their sources lie.

use std::fs;
use std::path::{Path, PathBuf};

use crate::paths::{folder_of, has_extension};

pub(crate) const MODERN_NAME: &str = "qsharp.json";

pub(crate) fn is_manifest(path: &Path) -> bool {
    is_classic(path) || path.file_name().is_some_and(|name| name == MODERN_NAME)
}

/// Whether it is a folder, a Q# file or a manifest.
pub fn names_a_program(path: &Path) -> bool {
    path.is_dir() || has_extension(path, "qs") || is_manifest(path)
}

pub(crate) fn is_classic(manifest: &Path) -> bool {
    has_extension(manifest, "csproj")
}

/// The folder whose `.qs` files a project takes without listing them.
pub(crate) fn source_root(manifest: &Path) -> PathBuf {
    let folder = folder_of(manifest);
    if is_classic(manifest) { folder.to_owned() } else { folder.join("src") }
}

pub fn has_manifest(folder: &Path) -> bool {
    !manifests_in(folder).is_empty()
}

/// The `qsharp.json` of a folder, or else its `.csproj` files.
pub(crate) fn manifests_in(folder: &Path) -> Vec<PathBuf> {
    let modern = folder.join(MODERN_NAME);
    if modern.is_file() {
        return vec![modern];
    }
    let names = fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.file_name());
    let classic = names.filter(|name| is_classic(Path::new(name))).map(|name| folder.join(name));
    let mut classic: Vec<_> = classic.filter(|path| path.is_file()).collect();
    classic.sort();
    classic
}
