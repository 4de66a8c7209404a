//! Where fetched repositories are kept.
//!
//! `OWNER/REPO/COMMIT/` is a [`Checkout`], which never changes. `OWNER/REPO/refs/REF` holds the
//! commit that a ref last meant. Each arrives by a rename, so that readers need no lock.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

use super::revision::is_hash;
use super::{Checkout, Revision};

pub(crate) struct Cache {
    pub(super) folder: PathBuf,
}

/// Where obelus keeps what it can get again. `None` if the environment names no place for that.
pub fn cache_folder() -> Option<PathBuf> {
    let variable = |name| env::var_os(name).filter(|it| !it.is_empty()).map(PathBuf::from);
    let of_system = || match env::consts::OS {
        "windows" => variable("LOCALAPPDATA"),
        "macos" => Some(env::home_dir()?.join("Library/Caches")),
        _ => Some(env::home_dir()?.join(".cache")),
    };
    let shared = || variable("XDG_CACHE_HOME").filter(|it| it.is_absolute()).or_else(of_system);
    variable("OBELUS_CACHE").or_else(|| Some(shared()?.join("obelus")))
}

impl Cache {
    pub fn of_user() -> Option<Cache> {
        Some(Cache { folder: cache_folder()?.join("github") })
    }

    pub fn checkout(&self, revision: &Revision) -> Option<Checkout> {
        Checkout::open(self.root(revision, &self.commit(revision)?), revision)
    }

    pub(super) fn commit(&self, revision: &Revision) -> Option<String> {
        let text = fs::read_to_string(self.folder.join(revision.record())).ok()?;
        Some(text.trim_end().to_owned()).filter(|commit| is_hash(commit))
    }

    pub(super) fn root(&self, revision: &Revision, commit: &str) -> PathBuf {
        self.folder.join(revision.folder()).join(commit)
    }

    pub(super) fn record(&self, revision: &Revision, commit: &str) -> io::Result<()> {
        let path = self.folder.join(revision.record());
        create_folder_of(&path)?;
        fs::write(path, format!("{commit}\n"))
    }

    /// Takes these revisions, each with its commit, from `staging`. After an error, this cache is
    /// as it was.
    pub(super) fn adopt(&self, staging: &Cache, fetched: &[(Revision, String)]) -> io::Result<()> {
        let is_known = |(revision, commit): &&(Revision, String)| {
            self.commit(revision).as_ref() == Some(commit) && self.checkout(revision).is_some()
        };
        let new: Vec<_> = fetched.iter().filter(|it| !is_known(it)).collect();
        if new.is_empty() {
            return Ok(());
        }
        let records: Vec<_> = new.iter().map(|it| self.folder.join(it.0.record())).collect();
        let folders = records.iter().flat_map(|record| record.ancestors().skip(1));
        let mut absent: Vec<_> = folders.filter(|folder| !folder.exists()).collect();
        let adopted = records.iter().try_for_each(|record| create_folder_of(record));
        adopted.and_then(|()| self.move_in(staging, &new)).inspect_err(|_| {
            // Innermost first. One that another fetch has filled meanwhile stays.
            absent.sort();
            absent.iter().rev().for_each(|folder| _ = fs::remove_dir(folder));
        })
    }

    /// All that needs room or permission is done before the first rename.
    fn move_in(&self, staging: &Cache, new: &[&(Revision, String)]) -> io::Result<()> {
        let (mut checkouts, mut records, mut drafts) = (Vec::new(), Vec::new(), Vec::new());
        let draft_beside = |path: &Path| {
            tempfile::Builder::new().prefix(".draft-").tempdir_in(path.parent().unwrap_or(path))
        };
        for (revision, commit) in new {
            let (root, record) = (self.root(revision, commit), self.folder.join(revision.record()));
            if Checkout::open(root.clone(), revision).is_none() {
                let draft = draft_beside(&root)?;
                copy_folder(&staging.root(revision, commit), &draft.path().join("new"))?;
                checkouts.push((draft.path().join("new"), root, revision));
                drafts.push(draft);
            }
            let draft = draft_beside(&record)?;
            fs::copy(staging.folder.join(revision.record()), draft.path().join("new"))?;
            records.push((draft.path().join("new"), record));
            drafts.push(draft);
        }
        for (draft, root, revision) in checkouts {
            // Another fetch may have brought the same commit.
            if let Err(error) = fs::rename(draft, &root)
                && Checkout::open(root, revision).is_none()
            {
                return Err(error);
            }
        }
        // Backwards, so that a project does not show before those that it needs.
        records.into_iter().rev().try_for_each(|(draft, record)| fs::rename(draft, record))?;
        // A cache inside a repository is then passed over by Git, and by our own walks.
        let _ = fs::File::create_new(self.folder.join(".gitignore"))
            .and_then(|mut file| io::Write::write_all(&mut file, b"*\n"));
        Ok(())
    }
}

pub(super) fn create_folder_of(file: &Path) -> io::Result<()> {
    file.parent().map_or(Ok(()), fs::create_dir_all)
}

fn copy_folder(from: &Path, to: &Path) -> io::Result<()> {
    fs::create_dir(to)?;
    for entry in fs::read_dir(from)? {
        let entry = entry?;
        match entry.file_type()?.is_dir() {
            true => copy_folder(&entry.path(), &to.join(entry.file_name()))?,
            false => _ = fs::copy(entry.path(), to.join(entry.file_name()))?,
        }
    }
    Ok(())
}
