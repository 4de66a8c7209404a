//! Decides which files belong together.

use std::collections::{HashMap, HashSet};
use std::fs;
use std::path::{Path, PathBuf};

use obelus_diagnostics::Diagnostic;
use obelus_diagnostics::spelling::alternatives;

use crate::Report;
use crate::circuits::{is_golden_circuit, is_openqasm};
use crate::exclusions::Exclusions;
use crate::manifest::{
    MODERN_NAME, Manifest, ManifestFile, is_classic, is_manifest, manifests_in, source_root,
};
use crate::paths::{folder_of, folders_above, has_extension, identity, is_stdin};
use crate::qsharp_json::{is_excluded_source, read_exclusions};
use crate::target::{Target, no_sources, or_current_folder};
use crate::walk;

impl Target {
    /// The one program that `paths` make up: a project, a file, or several files together.
    /// No path means the current folder.
    pub fn one(paths: &[PathBuf]) -> Result<Target, Report> {
        let mut finder = Finder::default();
        for path in or_current_folder(paths) {
            match &manifests_in(&path)[..] {
                // A project is itself, whatever other projects its folder holds.
                [manifest] => finder.add_project(manifest.clone()),
                _ => finder.add(&path)?,
            }
        }
        let loose = |target: &Target| match target {
            Target::Files(files) => Some(files.clone()),
            Target::Project(_) | Target::Joined(_) => None,
        };
        match &finder.targets[..] {
            [] => Err(no_sources(paths)),
            [only] => Ok(only.clone()),
            several => match several.iter().map(loose).collect::<Option<Vec<_>>>() {
                Some(files) if !files.iter().flatten().all(|it| is_openqasm(it)) => {
                    Ok(Target::Files(files.concat()))
                }
                _ => Err(several_programs(several)),
            },
        }
    }

    /// Every project and every loose file at or below `paths`, each as a program of its own.
    /// A path that cannot be read gives an error in its place, and does not hide the others.
    pub fn each(paths: &[PathBuf]) -> Vec<Result<Target, Report>> {
        let mut found = Target::each_with_warnings(paths);
        found.retain(|target| target.as_ref().err().is_none_or(Report::has_errors));
        found
    }

    /// Ends with a report of the warnings about each `qsharp.json` that has no sources.
    pub fn each_with_warnings(paths: &[PathBuf]) -> Vec<Result<Target, Report>> {
        let mut finder = Finder { takes_circuits: true, ..Finder::default() };
        let (mut found, mut is_any_skipped) = (Vec::new(), false);
        for path in or_current_folder(paths) {
            if is_only_csharp(&path) {
                is_any_skipped = true;
                continue;
            }
            let outcome = finder.add(&path);
            found.extend(finder.targets.drain(..).map(Ok).chain(outcome.err().map(Err)));
        }
        if found.is_empty() && !is_any_skipped {
            found.push(Err(no_sources(paths)));
        }
        found.extend(finder.warnings.into_iter().map(Err));
        found
    }

    /// The program that an editor's file belongs to, even before it is saved.
    pub fn of_file(file: &Path) -> Target {
        let takes =
            |manifest: &PathBuf| identity(file).starts_with(identity(&source_root(manifest)));
        let manifest = match Finder::default().owner(file) {
            Owner::Project(manifest) => Some(manifest),
            _ if file.exists() || !has_extension(file, "qs") => None,
            _ => folders_above(file).iter().flat_map(|it| manifests_in(it)).find(takes),
        };
        manifest.map_or_else(|| Target::Files(vec![file.to_owned()]), Target::Project)
    }

    /// Every `.qs` file at or below `paths` as one program, whatever manifests there are.
    pub fn together(paths: &[PathBuf]) -> Result<Target, Report> {
        Finder { keeps_excluded_sources: true, ..Finder::default() }.files(paths).map(Target::Files)
    }
}

/// Every `.qs` file at or below `paths` that is not excluded, each once.
pub fn source_files(paths: &[PathBuf]) -> Result<Vec<PathBuf>, Report> {
    Finder::default().files(paths)
}

/// The manifests of the projects at, below or around `paths`, even of those with no source yet.
pub(crate) fn projects(paths: &[PathBuf]) -> Result<Vec<PathBuf>, Report> {
    let (mut finder, mut manifests) = (Finder::default(), Vec::new());
    for path in or_current_folder(paths) {
        finder.add(&path)?;
        if path.is_dir() {
            manifests
                .extend(finder.walk(&path)?.into_iter().filter(|it| it.ends_with(MODERN_NAME)));
        }
    }
    if manifests.is_empty() && finder.targets.is_empty() {
        return Err(no_sources(paths));
    }
    let found = finder.targets.into_iter().filter_map(|target| match target {
        Target::Project(manifest) => Some(manifest),
        Target::Files(_) | Target::Joined(_) => None,
    });
    Ok(found.chain(manifests).collect())
}

/// A commit hook names each project file that has changed, those of plain C# too.
fn is_only_csharp(path: &Path) -> bool {
    let has_no_sources = || {
        Target::Project(path.to_owned()).load().is_err_and(|it| it.diagnostics[0].code == "E0002")
    };
    let is_quantum = |file: ManifestFile| {
        ["Microsoft.Quantum.Sdk", "Microsoft.Quantum.Development.Kit"]
            .iter()
            .any(|it| file.text.contains(it))
    };
    is_classic(path) && !ManifestFile::read(path).is_ok_and(is_quantum) && has_no_sources()
}

enum Kind {
    Stdin,
    Folder,
    Manifest,
    File,
}

fn kind_of(path: &Path) -> Result<Kind, Report> {
    if is_stdin(path) {
        return Ok(Kind::Stdin);
    }
    let metadata = fs::metadata(path).map_err(|error| Report::unreadable(path, &error))?;
    Ok(match path {
        _ if metadata.is_dir() => Kind::Folder,
        _ if is_manifest(path) => Kind::Manifest,
        _ => Kind::File,
    })
}

pub(crate) enum Owner {
    Project(PathBuf),
    /// The file is below a `.csproj` that does not compile it, as what is in `obj/` is.
    LeftOut,
    Nobody,
}

#[derive(Default)]
pub(crate) struct Finder {
    targets: Vec<Target>,
    /// The identities of the manifests and loose files that are targets already.
    seen: HashSet<PathBuf>,
    manifests_by_folder: HashMap<PathBuf, Vec<PathBuf>>,
    /// The identities of its sources, or `None` for a faulty manifest.
    members_by_manifest: HashMap<PathBuf, Option<HashSet<PathBuf>>>,
    /// About the manifests that hold only settings, and so are no targets.
    warnings: Vec<Report>,
    /// Whether a walk also gives the excluded files that their project compiles.
    keeps_excluded_sources: bool,
    /// Whether it gives the circuits that have a golden file.
    takes_circuits: bool,
}

impl Finder {
    fn files(&mut self, paths: &[PathBuf]) -> Result<Vec<PathBuf>, Report> {
        let mut files = Vec::new();
        for path in or_current_folder(paths) {
            match kind_of(&path)? {
                Kind::Stdin | Kind::File => files.push(path),
                Kind::Manifest => {
                    let exclusions = Exclusions::around(folder_of(&path))?;
                    let sources = Manifest::read(&path)?.sources.into_iter();
                    files.extend(sources.filter(|file| self.keeps(file, &exclusions)));
                }
                Kind::Folder => files.extend(self.walk(&path)?.into_iter().filter(|file| {
                    has_extension(file, "qs") && !matches!(self.owner(file), Owner::LeftOut)
                })),
            }
        }
        let mut seen = HashSet::new();
        files.retain(|file| seen.insert(identity(file)));
        if files.is_empty() { Err(no_sources(paths)) } else { Ok(files) }
    }

    fn add(&mut self, path: &Path) -> Result<(), Report> {
        match kind_of(path)? {
            Kind::Stdin => self.add_loose(path.to_owned()),
            Kind::Manifest => self.add_project(path.to_owned()),
            Kind::File => match self.owner(path) {
                Owner::Project(manifest) => self.add_project(manifest),
                Owner::LeftOut | Owner::Nobody => self.add_loose(path.to_owned()),
            },
            Kind::Folder => self.add_folder(path)?,
        }
        Ok(())
    }

    /// The files below `folder`, without those that Git or a project excludes.
    fn walk(&self, folder: &Path) -> Result<Vec<PathBuf>, Report> {
        let mut files = walk::unignored_files(folder)?;
        let mut exclusions = Exclusions::around(folder)?;
        let mut manifests: Vec<_> = files.iter().filter(|it| it.ends_with(MODERN_NAME)).collect();
        // Outermost first, since an excluded manifest has no say.
        manifests.sort_by_key(|manifest| manifest.components().count());
        for manifest in manifests {
            if !exclusions.contains(manifest) {
                exclusions.extend(read_exclusions(manifest)?);
            }
        }
        files.retain(|file| self.keeps(file, &exclusions));
        Ok(files)
    }

    fn keeps(&self, file: &Path, exclusions: &Exclusions) -> bool {
        !exclusions.contains(file) || self.keeps_excluded_sources && is_excluded_source(file)
    }

    fn add_folder(&mut self, folder: &Path) -> Result<(), Report> {
        let files = self.walk(folder)?;
        // A manifest may list files that are not below it.
        let mut listed = HashSet::new();
        for manifest in files.iter().filter(|file| is_manifest(file)) {
            listed.extend(self.members(manifest).into_iter().flatten().cloned());
        }
        for file in files {
            if is_manifest(&file) {
                if self.is_superseded(&file) {
                    continue;
                }
                // A `.csproj` without Q# is a C# project.
                if self.members(&file).is_none_or(|members| !members.is_empty()) {
                    self.add_project(file);
                } else if !is_classic(&file) {
                    self.warnings.extend(warnings_about(&file));
                }
            } else if has_extension(&file, "qs") && !listed.contains(&identity(&file)) {
                match self.owner(&file) {
                    Owner::Project(manifest) => self.add_project(manifest),
                    Owner::Nobody => self.add_loose(file),
                    Owner::LeftOut => {}
                }
            } else if self.takes_circuits && is_golden_circuit(&file) {
                self.add_loose(file);
            }
        }
        Ok(())
    }

    /// Whether it is a `.csproj` that has only sources of a `qsharp.json` beside it.
    fn is_superseded(&mut self, manifest: &Path) -> bool {
        let modern = manifest.with_file_name(MODERN_NAME);
        is_classic(manifest)
            && modern.is_file()
            && self.members(&modern).cloned().is_some_and(|theirs| {
                self.members(manifest).is_some_and(|ours| ours.is_subset(&theirs))
            })
    }

    fn add_project(&mut self, manifest: PathBuf) {
        if self.seen.insert(identity(&manifest)) {
            self.targets.push(Target::Project(manifest));
        }
    }

    fn add_loose(&mut self, file: PathBuf) {
        if self.seen.insert(identity(&file)) {
            self.targets.push(Target::Files(vec![file]));
        }
    }

    /// The nearest project above `file` that compiles it.
    pub fn owner(&mut self, file: &Path) -> Owner {
        let this_file = identity(file);
        let mut owner = Owner::Nobody;
        for folder in folders_above(file) {
            let manifests = self.manifests_by_folder.entry(folder);
            for manifest in manifests.or_insert_with_key(|folder| manifests_in(folder)).clone() {
                let is_member = match self.members(&manifest) {
                    Some(members) => members.contains(&this_file),
                    // Loading it will report the fault.
                    None => this_file.starts_with(identity(&source_root(&manifest))),
                };
                if is_member {
                    return Owner::Project(manifest);
                } else if is_classic(&manifest) {
                    owner = Owner::LeftOut;
                }
            }
        }
        owner
    }

    fn members(&mut self, manifest: &Path) -> Option<&HashSet<PathBuf>> {
        let read =
            || Some(Manifest::read(manifest).ok()?.sources.iter().map(|it| identity(it)).collect());
        self.members_by_manifest.entry(manifest.to_owned()).or_insert_with(read).as_ref()
    }
}

fn warnings_about(manifest: &Path) -> Option<Report> {
    let Manifest { warnings, lints, .. } = Manifest::read(manifest).ok()?;
    let mut report = Report::default();
    warnings.iter().for_each(|warning| report.absorb(warning));
    lints.apply(&mut report.diagnostics);
    (!report.diagnostics.is_empty()).then_some(report)
}

fn several_programs(targets: &[Target]) -> Report {
    let examples: Vec<_> = targets.iter().take(3).map(Target::name).collect();
    let message = format!("these paths hold {} programs, and one is needed", targets.len());
    let help = format!("name the one you mean, such as {}", alternatives(&examples));
    Diagnostic::error("E0003", message).help(help).into()
}
