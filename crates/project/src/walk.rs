//! Lists the files below a folder.

use std::path::{Path, PathBuf};

use ignore::{DirEntry, WalkBuilder};

use crate::Report;
use crate::paths::{folders_above, has_extension};

/// Every file that `.gitignore` does not hide. It stays out of linked folders, which may lead
/// anywhere.
pub(crate) fn unignored_files(folder: &Path) -> Result<Vec<PathBuf>, Report> {
    // Outside a repository, a `.gitignore` further up has nothing to do with this folder.
    let in_repository = folders_above(&folder.join("_")).iter().any(|f| f.join(".git").exists());
    let mut walk = WalkBuilder::new(folder);
    collect(folder, walk.git_global(false).require_git(in_repository).parents(in_repository))
}

/// Every file, as a build sees them: ignored and linked ones too, but no hidden ones.
pub(crate) fn build_files(folder: &Path) -> Result<Vec<PathBuf>, Report> {
    if !folder.is_dir() {
        return Ok(Vec::new());
    }
    collect(folder, &mut as_a_build(folder))
}

/// The folders that [`build_files`] looks into.
pub(crate) fn build_folders(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    let mut walk = as_a_build(folder);
    let walk = walk.filter_entry(|it| it.file_type().is_some_and(|it| it.is_dir())).build();
    walk.flatten().map(DirEntry::into_path)
}

fn as_a_build(folder: &Path) -> WalkBuilder {
    let mut walk = WalkBuilder::new(folder);
    walk.standard_filters(false).hidden(true).follow_links(true);
    walk
}

/// The `.qs` files among those.
pub(crate) fn sources(folder: &Path) -> Result<Vec<PathBuf>, Report> {
    let mut files = build_files(folder)?;
    files.retain(|file| has_extension(file, "qs"));
    Ok(files)
}

fn collect(folder: &Path, walk: &mut WalkBuilder) -> Result<Vec<PathBuf>, Report> {
    let mut files = Vec::new();
    for entry in walk.sort_by_file_name(Ord::cmp).build() {
        match entry {
            // A pipe or a device would block whoever reads it.
            Ok(entry) if entry.path().is_file() || !entry.path().exists() => {
                files.push(entry.into_path());
            }
            Ok(_) => {}
            Err(error) => refuse_unless_harmless(folder, error)?,
        }
    }
    Ok(files)
}

/// A loop of links or a dangling link hides no source, but a folder that cannot be opened may.
fn refuse_unless_harmless(path: &Path, error: ignore::Error) -> Result<(), Report> {
    match error {
        ignore::Error::WithDepth { err, .. } => refuse_unless_harmless(path, *err),
        ignore::Error::WithPath { path, err } => refuse_unless_harmless(&path, *err),
        ignore::Error::Io(error) if has_extension(path, "qs") || !path.is_symlink() => {
            let cause = std::fs::read_dir(path).err();
            Err(Report::unreadable(path, &cause.unwrap_or(error)))
        }
        _ => Ok(()),
    }
}
