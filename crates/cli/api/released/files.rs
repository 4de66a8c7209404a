//! Finds, formats and writes files.

use std::path::{Path, PathBuf};

use obelus_project as project;

use super::report::Report;

/// Where the files of one program are.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Target {
    /// The path of a `qsharp.json` or a `.csproj`.
    Project(PathBuf),
    /// Files without a manifest. `-` is standard input.
    Files(Vec<PathBuf>),
}

impl Target {
    /// The one program that `paths` make up: a project, a file, or several files together.
    pub fn one(paths: &[PathBuf]) -> Result<Target, Report> {
        Target::of(project::Target::one(paths))
    }

    /// Every project and every loose file at or below `paths`, each as a program of its own.
    pub fn each(paths: &[PathBuf]) -> Vec<Result<Target, Report>> {
        project::Target::each(paths).into_iter().map(Target::of).collect()
    }

    /// Every `.qs` file at or below `paths` as one program, whatever manifests there are.
    pub fn together(paths: &[PathBuf]) -> Result<Target, Report> {
        Target::of(project::Target::together(paths))
    }

    /// The manifest or the files, as diagnostics name them.
    pub fn name(&self) -> String {
        self.inner().name()
    }

    pub fn paths(&self) -> &[PathBuf] {
        match self {
            Target::Project(manifest) => std::slice::from_ref(manifest),
            Target::Files(files) => files,
        }
    }

    fn of(inner: Result<project::Target, project::Report>) -> Result<Target, Report> {
        Ok(match inner.map_err(Report::of)? {
            project::Target::Project(manifest) => Target::Project(manifest),
            project::Target::Files(files) => Target::Files(files),
            project::Target::Joined(_) => unreachable!("only `joined` gives one"),
        })
    }

    pub(crate) fn inner(&self) -> project::Target {
        match self.clone() {
            Target::Project(manifest) => project::Target::Project(manifest),
            Target::Files(files) => project::Target::Files(files),
        }
    }
}

/// A file with the text that the formatter gives it. Nothing has been written yet.
pub struct Formatted {
    pub name: String,
    pub text: String,
    inner: obelus_tools::Formatted,
}

impl Formatted {
    pub fn is_changed(&self) -> bool {
        self.inner().is_changed()
    }

    pub fn is_stdin(&self) -> bool {
        self.inner.is_stdin()
    }

    pub fn diff(&self) -> String {
        self.inner().diff()
    }

    /// The text in the encoding of the file, and with its byte order mark and line ends.
    pub fn bytes(&self) -> Vec<u8> {
        self.inner().bytes()
    }

    pub fn save(&self) -> Result<(), Report> {
        self.inner().save().map_err(Report::of)
    }

    /// The caller may have changed the fields.
    fn inner(&self) -> obelus_tools::Formatted {
        let mut inner = self.inner.clone();
        (inner.name, inner.text) = (self.name.clone(), self.text.clone());
        inner
    }
}

/// Formats every `.qs` file at or below `paths`. A file with a syntax error gives a report.
pub fn format_each(paths: &[PathBuf]) -> Result<Vec<Result<Formatted, Report>>, Report> {
    let wrap = |inner: obelus_tools::Formatted| Formatted {
        name: inner.name.clone(),
        text: inner.text.clone(),
        inner,
    };
    let files = obelus_tools::format_each(paths).map_err(Report::of)?;
    Ok(files.into_iter().map(|file| file.map(wrap).map_err(Report::of)).collect())
}

/// Replaces a file whole or not at all.
pub fn save(path: &Path, content: &[u8]) -> Result<(), Report> {
    project::save(path, content).map_err(Report::of)
}

/// Writes a manifest, a program and a test into `folder`, and returns their paths.
pub fn create_project(folder: &Path) -> Result<Vec<PathBuf>, Report> {
    obelus_tools::create_project(folder).map_err(Report::of)
}
