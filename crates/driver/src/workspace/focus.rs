//! The part of a program that a command was asked about.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use obelus_diagnostics::FileId;
use obelus_project::{Report, Sources, Target, identity};

use super::stage::is_compile_error;

/// The files and folders that were named. The default stands for whole programs.
#[derive(Default)]
pub struct Focus {
    identities: HashSet<PathBuf>,
}

/// What a [`Focus`] holds of one program.
pub(crate) struct Part {
    /// By file. `None` for all of them.
    files: Option<Vec<bool>>,
    has_manifest: bool,
}

impl Focus {
    /// No path means the current folder.
    pub fn on(paths: &[PathBuf]) -> Focus {
        let here = paths.is_empty().then(|| identity(Path::new(".")));
        Focus { identities: paths.iter().map(|path| identity(path)).chain(here).collect() }
    }

    pub(crate) fn part_of(&self, target: &Target, sources: &Sources) -> Part {
        let folder_holds = |path: &Path| path.ancestors().skip(1).any(|it| self.names(it));
        let holds = |path: &PathBuf| self.names(path) || folder_holds(path);
        match target {
            Target::Project(manifest)
                if !self.identities.is_empty() && !holds(&identity(manifest)) =>
            {
                let files: Vec<_> = sources.files.iter().map(|it| identity(&it.path)).collect();
                let has_manifest = files.iter().any(|file| folder_holds(file));
                Part { files: Some(files.iter().map(holds).collect()), has_manifest }
            }
            _ => Part { files: None, has_manifest: true },
        }
    }

    fn names(&self, identity: &Path) -> bool {
        self.identities.contains(identity)
    }
}

impl Part {
    /// That file of `sources` alone.
    pub fn only(file: FileId, sources: &Sources) -> Part {
        let files = (0..sources.files.len()).map(|index| index == file.0 as usize);
        Part { files: Some(files.collect()), has_manifest: false }
    }

    pub fn has(&self, file: FileId) -> bool {
        let holds = |files: &Vec<bool>| *files.get(file.0 as usize).unwrap_or(&self.has_manifest);
        self.files.as_ref().is_none_or(holds)
    }

    /// Drops the lints that lie outside, whatever their level.
    pub fn narrow(&self, report: &mut Report) {
        let is_broken = report.diagnostics.iter().any(is_compile_error);
        // What a project file says in vain is often the cause of an error.
        let may_explain = |file: FileId| {
            is_broken && self.files.as_ref().is_some_and(|it| file.0 as usize >= it.len())
        };
        report.diagnostics.retain(|it| {
            !it.code.starts_with('W')
                || it.span().is_none_or(|span| self.has(span.file) || may_explain(span.file))
        });
    }
}
