//! The texts of one program, and what has been worked out from them.

mod analysis;
mod batch;
mod checking;
mod circuits;
mod editions;
mod fixing;
mod flips;
mod focus;
mod qsc;
mod readings;
mod stage;
mod together;
mod trees;

use std::collections::HashMap;
use std::io;
use std::path::{Path, PathBuf};

pub use analysis::{Analysis, FileEdit};
pub use batch::{check, check_each, check_focused, compile, with_stubs_inlined};
pub use fixing::{Applied, FixedFile, Fixes, Fixing};
pub use focus::Focus;
use obelus_diagnostics::{FileId, SourceMap, Span};
use obelus_hir::Edition;
use obelus_parallel::with_large_stack;
use obelus_project::{CircuitFile, Overlay, Report, SourceText, Sources, Target, Text, identity};
pub use together::{suggest_company, together};

use self::readings::Readings;
use crate::CompileOptions;
use crate::openqasm::{self, is_openqasm};

/// The files of one program and of its dependencies, from the disk or from an editor.
///
/// Each text is parsed once. After an edit inside the body of one callable, only that callable is
/// parsed and checked again.
pub struct Workspace {
    /// `None` if the texts were handed over.
    target: Option<Target>,
    overlay: Overlay,
    sources: Sources,
    /// By the identity of the path. It is filled when first needed. A file has an id for each
    /// project that compiles it.
    ids: HashMap<PathBuf, Vec<FileId>>,
    options: CompileOptions,
    readings: Readings,
    /// Those that were no sources when a name was first unknown.
    qsc_files: Option<Vec<CircuitFile>>,
    /// Until the next change.
    report: Option<Report>,
}

impl Workspace {
    /// One with no files yet.
    pub fn new() -> Workspace {
        let mut workspace = Workspace::of(Sources::loose(Vec::new()), CompileOptions::default());
        workspace.target = Some(Target::Files(Vec::new()));
        workspace
    }

    /// Reads a `.qs` file, with its project if it has one, or the project in a folder.
    pub fn open(path: impl AsRef<Path>) -> Result<Workspace, Report> {
        let target = Target::one(&[path.as_ref().to_owned()])?;
        let mut workspace = Workspace::of(target.load()?, CompileOptions::default());
        workspace.target = Some(target);
        Ok(workspace)
    }

    #[doc(hidden)]
    pub fn of(sources: Sources, options: CompileOptions) -> Workspace {
        let (overlay, ids, readings, qsc_files) = Default::default();
        Workspace {
            target: None,
            overlay,
            sources,
            ids,
            options,
            readings,
            qsc_files,
            report: None,
        }
    }

    /// Takes other files, or other options. A text that it has parsed is not parsed again.
    #[doc(hidden)]
    pub fn replace(&mut self, sources: Sources, options: CompileOptions) {
        (self.sources, self.options, self.qsc_files) = (sources, options, None);
        self.ids.clear();
        self.start_afresh();
    }

    #[doc(hidden)]
    pub fn inputs(&self) -> &Sources {
        &self.sources
    }

    /// Reads every file as this edition. `None` follows the manifest, or else each file's evidence.
    pub fn set_edition(&mut self, edition: Option<Edition>) {
        self.options.edition = edition;
        self.start_afresh();
    }

    /// Uses `text` in place of the file at `path`, which is neither changed nor needs to exist.
    ///
    /// A new file joins a workspace without a project. A project takes one that lies among its
    /// sources, and refuses any other.
    pub fn set_text(&mut self, path: impl AsRef<Path>, text: &str) -> Result<FileId, Report> {
        let path = path.as_ref();
        let text = Text::from_string(text).map_err(|error| Report::unreadable(path, &error))?;
        let Some(first) = self.file_id(path) else { return self.add_file(path, text) };
        let file = &mut self.sources.files[first.0 as usize];
        let (is_changed, was_openqasm) = (file.text() != text.content, is_openqasm(file));
        file.set_text(text);
        let set = file.clone();
        for &id in &self.ids[&identity(path)] {
            let file = &mut self.sources.files[id.0 as usize];
            (file.source, file.style) = (set.source.clone(), set.style.clone());
            if is_changed {
                self.report = None;
                let is_whole = was_openqasm || is_openqasm(file);
                with_large_stack(|| match is_whole {
                    true => self.readings.clear(),
                    false => self.readings.edit(id, &set.source),
                });
            }
        }
        self.overlay.insert(set);
        Ok(first)
    }

    fn add_file(&mut self, path: &Path, text: Text) -> Result<FileId, Report> {
        let file = SourceText::loose(path, text);
        self.overlay.insert(file.clone());
        if let Some(Target::Files(files)) = &mut self.target {
            let id = FileId(files.len() as u32);
            files.push(path.to_owned());
            self.sources.files.push(file);
            self.ids.insert(identity(path), vec![id]);
            self.start_afresh();
            return Ok(id);
        }
        let stranger =
            || Report::unreadable(path, &io::Error::other("it is no file of the project"));
        let added = self.reload().and_then(|()| self.file_id(path).ok_or_else(stranger));
        added.inspect_err(|_| _ = self.overlay.remove(path))
    }

    /// Goes back to the disk for the file at `path`. One that is not there leaves the program.
    /// After an error, everything stays as it was.
    pub fn forget_text(&mut self, path: impl AsRef<Path>) -> Result<(), Report> {
        let (path, target) = (path.as_ref(), self.target.clone());
        let text = self.overlay.remove(path);
        if let Some(Target::Files(files)) = &mut self.target {
            files.retain(|file| identity(file) != identity(path) || file.exists());
        }
        self.reload().inspect_err(|_| {
            self.target = target;
            text.into_iter().for_each(|text| self.overlay.insert(text));
        })
    }

    /// Reads the manifests again, and the files whose text was not set. The ids of files may
    /// change. After an error, everything stays as it was.
    pub fn reload(&mut self) -> Result<(), Report> {
        if let Some(target) = &self.target {
            self.replace(target.load_under(&self.overlay)?, self.options.clone());
        }
        Ok(())
    }

    /// The id that spans in the file at `path` have, if it is part of the program.
    pub fn file_id(&mut self, path: impl AsRef<Path>) -> Option<FileId> {
        if self.ids.is_empty() {
            for (id, file) in (0..).map(FileId).zip(&self.sources.files) {
                if file.source.origin().is_none() {
                    self.ids.entry(identity(&file.path)).or_default().push(id);
                }
            }
        }
        self.ids.get(&identity(path.as_ref())).map(|ids| ids[0])
    }

    fn start_afresh(&mut self) {
        self.report = None;
        with_large_stack(|| self.readings.clear());
    }

    /// How often all declarations have been read, which an edit inside a body should not cause.
    #[doc(hidden)]
    pub fn times_declared(&self) -> usize {
        self.readings.times_declared
    }

    /// The syntax tree of each of the program's own files, as text. Only syntax errors stop it.
    #[doc(hidden)]
    pub fn print_ast(&mut self) -> Result<String, Report> {
        if let Some(at) = self.sources.files.iter().position(is_openqasm) {
            let mut sources = SourceMap::default();
            let file = sources.add_file(self.sources.files[at].source.clone());
            let error = openqasm::only_for_qsharp("`--emit ast`", Span { file, start: 0, end: 0 });
            return Err(Report::new(sources, vec![error]));
        }
        with_large_stack(|| self.readings.trees.print(&self.sources, self.options.edition))
    }
}

impl Default for Workspace {
    fn default() -> Workspace {
        Workspace::new()
    }
}

/// Dropping a tree recurses as deeply as any pass does.
impl Drop for Workspace {
    fn drop(&mut self) {
        with_large_stack(|| drop(std::mem::take(&mut self.readings)));
    }
}
