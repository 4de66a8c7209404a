//! Read-only files for the editor to show: sources of the library, and the results of commands.
//!
//! Every editor can open a file, and few can open a URI that only the server knows.

use std::ffi::OsStr;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU32, Ordering};
use std::sync::{Mutex, OnceLock};
use std::{fs, io};

use obelus_diagnostics::SourceFile;
use obelus_project::{cache_folder, display_name, identity, io_reason};
use tempfile::{NamedTempFile, TempDir};

use crate::protocol::{Answer, Refusal};

/// In the cache.
const FOLDER: &str = "editor";
/// In that, or in the scratch folder.
const LIBRARY: &str = "library";
const SCRATCH_PREFIX: &str = "obelus-session-";

#[derive(Default)]
pub struct Copies {
    /// It is made when first needed, and goes with the server.
    scratch: Mutex<Option<TempDir>>,
    results: AtomicU32,
}

impl Copies {
    /// It outlives the server, since editors reopen their files. Its path depends on its text.
    pub fn of_library(&self, file: &SourceFile) -> Answer<PathBuf> {
        let digest = BuildHasherDefault::<DefaultHasher>::default().hash_one(&file.text);
        let name = format!("{LIBRARY}/{:08x}/{}", digest as u32, file.name);
        let kept = cache_folder().map(|cache| write(cache.join(FOLDER).join(&name), &file.text));
        kept.and_then(Result::ok).map_or_else(|| self.in_scratch(&name, &file.text), Ok)
    }

    /// Each has a new path, since not every editor reads an open file again.
    pub fn of_result(&self, name: &str, text: &str) -> Answer<PathBuf> {
        let number = self.results.fetch_add(1, Ordering::Relaxed) + 1;
        self.in_scratch(&format!("{number}/{name}"), text)
    }

    fn in_scratch(&self, name: &str, text: &str) -> Answer<PathBuf> {
        let mut scratch = self.scratch.lock().unwrap_or_else(|poisoned| poisoned.into_inner());
        let folder = match scratch.take() {
            Some(folder) => folder,
            None => new_scratch().map_err(|error| unwritable(&std::env::temp_dir(), &error))?,
        };
        write(scratch.insert(folder).path().join(name), text)
    }

    /// Removes the results. A job that is still running may hold the copies for longer.
    pub fn clear(&self) {
        self.scratch.lock().into_iter().for_each(|mut scratch| *scratch = None);
    }

    /// Whether the file of this identity is such a copy, made by any server.
    pub fn holds(identity: &Path) -> bool {
        is_cached_in(FOLDER, identity) || identity.iter().any(is_scratch)
    }

    pub fn is_of_library(identity: &Path) -> bool {
        let mut in_scratch = identity.iter().skip_while(|it| !is_scratch(it)).skip(1);
        is_cached_in(&format!("{FOLDER}/{LIBRARY}"), identity)
            || in_scratch.next().is_some_and(|it| it == LIBRARY)
    }

    /// Whether it is a copy, or part of a fetched dependency.
    pub fn is_read_only(identity: &Path) -> bool {
        Copies::holds(identity) || is_cached_in("github", identity)
    }
}

fn is_scratch(folder: &OsStr) -> bool {
    folder.to_string_lossy().starts_with(SCRATCH_PREFIX)
}

fn is_cached_in(folder: &str, file: &Path) -> bool {
    static CACHE: OnceLock<Option<PathBuf>> = OnceLock::new();
    let cache = CACHE.get_or_init(|| cache_folder().map(|it| identity(&it)));
    cache.as_ref().is_some_and(|cache| file.starts_with(cache.join(folder)))
}

fn new_scratch() -> io::Result<TempDir> {
    let in_cache = |cache: PathBuf| {
        let folder = identity(&cache).join(FOLDER);
        fs::create_dir_all(&folder)
            .and_then(|()| TempDir::with_prefix_in(SCRATCH_PREFIX, folder))
            .ok()
    };
    cache_folder().and_then(in_cache).map_or_else(|| TempDir::with_prefix(SCRATCH_PREFIX), Ok)
}

/// Another server may be writing or showing the same file, so it arrives by a rename.
fn write(path: PathBuf, text: &str) -> Answer<PathBuf> {
    let path = identity(&path);
    let replace = || {
        let folder = path.parent().unwrap_or(&path);
        fs::create_dir_all(folder)?;
        let draft = NamedTempFile::new_in(folder)?;
        fs::write(&draft, text)?;
        // On Windows, the rename would make it writable again.
        draft.persist(&path)?;
        let mut permissions = fs::metadata(&path)?.permissions();
        permissions.set_readonly(true);
        fs::set_permissions(&path, permissions)
    };
    if !fs::read(&path).is_ok_and(|old| old == text.as_bytes()) {
        replace().map_err(|error| unwritable(&path, &error))?;
    }
    Ok(path)
}

fn unwritable(path: &Path, error: &io::Error) -> Refusal {
    Refusal::failed(format!("cannot write `{}`: {}", display_name(path), io_reason(error)))
}
