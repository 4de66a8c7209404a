//! Reads the files of OpenQASM that are not among a program's sources, and gives them ids.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use obelus_diagnostics::{FileId, SourceFile};
use obelus_project::{Text, display_name, identity, io_reason};
use rustc_hash::FxHashMap;

#[derive(Default)]
pub(crate) struct Texts {
    /// In the order of their ids.
    pub added: Vec<Arc<SourceFile>>,
    /// Of those that were read.
    pub paths: Vec<PathBuf>,
    first: u32,
    /// Where the includes of each file are sought.
    folders: FxHashMap<FileId, PathBuf>,
    by_identity: FxHashMap<PathBuf, (FileId, Arc<SourceFile>)>,
}

impl Texts {
    /// The first file that is added gets the id `first`.
    pub fn starting_at(first: usize) -> Self {
        Self { first: first as u32, ..Self::default() }
    }

    /// For a file that has an id already.
    pub fn note(&mut self, id: FileId, path: &Path, source: &Arc<SourceFile>) {
        self.folders.insert(id, path.parent().unwrap_or(Path::new("")).to_owned());
        self.by_identity.insert(identity(path), (id, source.clone()));
    }

    pub fn add(&mut self, path: &Path, source: SourceFile) -> (FileId, Arc<SourceFile>) {
        let (id, source) = (FileId(self.first + self.added.len() as u32), Arc::new(source));
        self.added.push(source.clone());
        self.note(id, path, &source);
        (id, source)
    }

    pub fn read(&mut self, path: &Path) -> io::Result<(FileId, Arc<SourceFile>)> {
        // A pipe or a device would block whoever reads it.
        if !std::fs::metadata(path)?.is_file() {
            return Err(io::Error::other("it is not a plain file"));
        }
        self.paths.push(path.to_owned());
        Ok(self.add(path, SourceFile::new(display_name(path), Text::read(path)?.content)))
    }
}

impl obelus_qasm::Includes for Texts {
    fn open(&mut self, from: FileId, path: &str) -> Result<(FileId, Arc<SourceFile>), String> {
        let path = self.folders[&from].join(path);
        match self.by_identity.get(&identity(&path)) {
            Some(known) => Ok(known.clone()),
            None => self.read(&path).map_err(|error| io_reason(&error)),
        }
    }
}
