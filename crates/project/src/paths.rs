//! Names and compares paths.

use std::path::{Component, Path, PathBuf};
use std::{env, fs};

/// How a path is shown: without `.` and needless `..`, and with `/` on every system.
pub fn display_name(path: &Path) -> String {
    let mut shown = tidy(path);
    if shown.starts_with("..")
        && let Ok(here) = env::current_dir()
        && let Ok(below) = tidy(&here.join(&shown)).strip_prefix(&here)
    {
        shown = below.to_owned();
    }
    let name = openable(&shown).to_string_lossy();
    if cfg!(windows) { name.replace('\\', "/") } else { name.into_owned() }
}

/// Equal for any two paths to one file, even before it is saved.
pub fn identity(path: &Path) -> PathBuf {
    let through =
        |folder: &Path| Some(canonical(openable(folder))?.join(path.strip_prefix(folder).ok()?));
    let unsaved = || path.ancestors().skip(1).find_map(through);
    canonical(path).or_else(unsaved).unwrap_or_else(|| path.to_owned())
}

fn canonical(path: &Path) -> Option<PathBuf> {
    fs::canonicalize(path).ok().map(without_verbatim_prefix)
}

/// Windows gives `\\?\C:\…`, which equals no path that a user wrote, and which few tools read.
fn without_verbatim_prefix(path: PathBuf) -> PathBuf {
    let rest = path.to_str().and_then(|text| text.strip_prefix(r"\\?\"));
    rest.filter(|rest| rest.get(1..2) == Some(":")).map(PathBuf::from).unwrap_or(path)
}

pub fn is_stdin(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// From the root and without `..`, but with its links.
pub(crate) fn absolute(path: &Path) -> PathBuf {
    tidy(&std::path::absolute(openable(path)).unwrap_or_else(|_| path.to_owned()))
}

pub(crate) fn folder_of(file: &Path) -> &Path {
    openable(file.parent().unwrap_or(file))
}

/// The folders that hold `path`, innermost first. They are relative if `path` is.
pub(crate) fn folders_above(path: &Path) -> Vec<PathBuf> {
    let mut folder = path.to_owned();
    let step_up = |_| {
        folder = tidy(&folder.join(".."));
        openable(&folder).to_owned()
    };
    absolute(path).ancestors().skip(1).map(step_up).collect()
}

pub(crate) fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|found| found.eq_ignore_ascii_case(extension))
}

/// Follows a path from a manifest, which may have been written on Windows: with backslashes, and
/// in another case than the files' own.
pub(crate) fn resolve(folder: &Path, written: &str) -> PathBuf {
    let mut path = folder.to_owned();
    for part in Path::new(&written.replace('\\', "/")).components() {
        // Along a chain of dependencies, each `..` that stayed would make all later paths longer.
        // After a link it must stay. A last `/` or `.` would hide that the path is one.
        let is_folder =
            || path.components().as_path().symlink_metadata().is_ok_and(|it| it.is_dir());
        if part == Component::ParentDir && path.file_name().is_some() && is_folder() {
            path = folder_of(&path).to_owned();
            continue;
        }
        let name = part.as_os_str();
        let in_other_case = || {
            let mut entries = fs::read_dir(&path).ok()?.flatten();
            entries.find(|entry| entry.file_name().eq_ignore_ascii_case(name))
        };
        let exact = path.join(name);
        path = if exact.exists() { exact } else { in_other_case().map_or(exact, |e| e.path()) };
    }
    path
}

/// The namespace of the items that stand outside any `namespace` block in `file`.
pub(crate) fn implicit_namespace(file: &Path, root: &Path) -> String {
    let (file, root) = (tidy(file), tidy(root));
    let below = file.strip_prefix(root).ok().filter(|below| !below.starts_with(".."));
    let below = below.or(file.file_name().map(Path::new)).unwrap_or(&file).with_extension("");
    let dotted = below.to_string_lossy().replace(std::path::is_separator, ".");
    let identifier = |part: &str| {
        let name = part.replace(|c: char| !c.is_alphanumeric(), "_");
        if name.starts_with(|c: char| !c.is_numeric()) { name } else { format!("_{name}") }
    };
    dotted.split('.').map(identifier).collect::<Vec<_>>().join(".")
}

/// The leading part that the namespaces of a project's files owe to the folders that they share.
pub(crate) fn common_namespace(files: &[PathBuf], root: &Path) -> Option<String> {
    let root = tidy(root);
    let below = |file: &PathBuf| Some(tidy(file).strip_prefix(&root).ok()?.parent()?.to_owned());
    let common = files.iter().filter_map(below).reduce(|common, folder| {
        common.ancestors().find(|it| folder.starts_with(it)).unwrap_or(&common).to_owned()
    })?;
    let of_a_file = implicit_namespace(&root.join(common).join("_.qs"), &root);
    of_a_file.strip_suffix("._").map(String::from)
}

pub(crate) fn tidy(path: &Path) -> PathBuf {
    let mut tidied = PathBuf::new();
    for part in path.components() {
        match part {
            Component::CurDir => {}
            Component::ParentDir if tidied.file_name().is_some() => {
                tidied.pop();
            }
            _ => tidied.push(part),
        }
    }
    tidied
}

/// The way from `folder` to `path`. Both are absolute, and `folder` is tidy.
pub(crate) fn relative(folder: &Path, path: &Path) -> PathBuf {
    let from_ancestor = |(steps, ancestor): (usize, &Path)| {
        let below = path.strip_prefix(ancestor).ok()?;
        Some(std::iter::repeat_n(Path::new(".."), steps).chain([below]).collect())
    };
    folder.ancestors().enumerate().find_map(from_ancestor).unwrap_or_else(|| path.to_owned())
}

fn openable(path: &Path) -> &Path {
    if path.as_os_str().is_empty() { Path::new(".") } else { path }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_drive_loses_the_verbatim_prefix() {
        let plain = |path: &str| without_verbatim_prefix(path.into());
        assert_eq!(plain(r"\\?\C:\src\Main.qs"), Path::new(r"C:\src\Main.qs"));
        assert_eq!(plain(r"\\?\UNC\host\Main.qs"), Path::new(r"\\?\UNC\host\Main.qs"));
    }

    #[test]
    fn a_namespace_follows_the_path_and_is_always_a_name() {
        let namespace = |file| implicit_namespace(Path::new(file), Path::new("./p/src"));
        assert_eq!(namespace("p/src/Sub/File.qs"), "Sub.File");
        assert_eq!(namespace("p/extra/Shared.qs"), "Shared");
        assert_eq!(namespace("p/src/2nd try-out.qs"), "_2nd_try_out");
    }
}
