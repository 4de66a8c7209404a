//! Starts a project.

use std::path::{Path, PathBuf};
use std::{fs, io};

use obelus_project::{Report, save};

const TEMPLATE: [(&str, &str); 3] = [
    ("qsharp.json", include_str!("../template/qsharp.json")),
    ("src/Main.qs", include_str!("../template/src/Main.qs")),
    ("src/Tests.qs", include_str!("../template/src/Tests.qs")),
];

/// Writes a manifest, a program and a test into `folder`, and returns their paths.
/// It writes nothing if one of them is there already.
pub fn create_project(folder: &Path) -> Result<Vec<PathBuf>, Report> {
    let paths = TEMPLATE.map(|(name, _)| folder.join(name));
    if let Some(taken) = paths.iter().find(|path| path.symlink_metadata().is_ok()) {
        return Err(Report::unwritable(taken, &io::Error::other("it already exists")));
    }
    fs::create_dir_all(folder.join("src")).map_err(|error| Report::unwritable(folder, &error))?;
    for (path, (_, content)) in paths.iter().zip(TEMPLATE) {
        save(path, content.as_bytes())?;
    }
    Ok(paths.into())
}
