//! Reads a `.csproj`, the manifest of classic Q#, as `dotnet build` does.

mod assembly;
mod condition;
mod imports;
mod nesting;
mod pattern;
mod properties;
mod release;
mod source_list;

use std::path::{Path, PathBuf};
use std::rc::Rc;

use obelus_diagnostics::Diagnostic;
use obelus_hir::Edition;

pub(crate) use self::assembly::is_named_in;
use self::imports::{Evaluation, Item, ItemKind, unknown_path};
use self::pattern::Pattern;
use self::properties::{Properties, Scope};
use self::source_list::SourceList;
use super::manifest::{Assembly, Location, Manifest, ManifestFile, Reference, is_classic};
use super::paths::folder_of;
use super::walk;
use crate::Report;

/// The NuGet package of Q# code that the built-in library does not stand in for.
const ABSENT_PACKAGE: &str = "Microsoft.Quantum.Research";

pub(super) fn parse(file: Rc<ManifestFile>) -> Result<Manifest, Report> {
    let Evaluation { properties, items, warnings, imported, versions, .. } = Evaluation::of(&file)?;
    let manifest = Manifest {
        release: versions.release(Scope { properties: &properties, file: &file.path }),
        warnings,
        imports: imported.into_iter().collect(),
        ..Manifest::empty(Edition::Classic)
    };
    let sources = SourceList::default();
    let mut reader = Reader { project: &file.path, properties: &properties, manifest, sources };
    let (early, late): (Vec<_>, Vec<_>) = items.iter().partition(|item| item.is_early);
    early.into_iter().try_for_each(|item| reader.add(item))?;
    default_sources(folder_of(&file.path))?.into_iter().for_each(|path| reader.sources.add(path));
    late.into_iter().try_for_each(|item| reader.add(item))?;
    Ok(Manifest { sources: reader.sources.into_paths(), ..reader.manifest })
}

fn default_sources(folder: &Path) -> Result<Vec<PathBuf>, Report> {
    let mut sources = walk::sources(folder)?;
    sources.retain(|source| !["bin", "obj"].iter().any(|out| source.starts_with(folder.join(out))));
    Ok(sources)
}

struct Reader<'a> {
    project: &'a Path,
    properties: &'a Properties,
    manifest: Manifest,
    sources: SourceList,
}

impl Reader<'_> {
    fn add(&mut self, item: &Item) -> Result<(), Report> {
        let scope = Scope { properties: self.properties, file: &item.file.path };
        let folder = folder_of(self.project);
        let conditions = item.conditions.iter().map(|it| condition::evaluate(it, scope, folder));
        let holds = conditions.fold(item.is_reached, condition::both);
        if holds == Ok(false) {
            return Ok(());
        }
        if item.kind == ItemKind::Package {
            self.note_absent_packages(item, &scope.expand(&item.include).unwrap_or_default());
            return Ok(());
        }
        if item.kind == ItemKind::Assembly {
            self.add_assemblies(item, scope);
            return Ok(());
        }
        if holds.is_err() {
            let message = "only MSBuild can tell whether this item applies";
            let help = "obelus applies it; it knows properties, comparisons and `Exists`, but runs no target";
            self.manifest.warnings.push(item.file.ignored(message, item.at.clone(), Some(help)));
        }
        let [included, excluded, removed] =
            [&item.include, &item.exclude, &item.remove].map(|list| {
                Pattern::list(list, scope, folder).unwrap_or_else(|_| {
                    self.manifest.warnings.push(unknown_path(&item.file, item.at.clone()));
                    Vec::new()
                })
            });
        let is_in = |list: &[Pattern], path: &Path| list.iter().any(|it| it.matches(path));
        for pattern in included {
            let mut paths =
                if item.kind == ItemKind::Source { pattern.sources()? } else { pattern.files() };
            paths.retain(|path| !is_in(&excluded, path));
            paths.into_iter().try_for_each(|path| self.include(item, path, holds.is_err()))?;
        }
        match item.kind {
            ItemKind::Source => removed.iter().for_each(|pattern| self.sources.remove(pattern)),
            _ => self.manifest.dependencies.retain(
                |it| !matches!(&it.location, Location::Path(path) if is_in(&removed, path)),
            ),
        }
        Ok(())
    }

    fn add_assemblies(&mut self, item: &Item, scope: Scope<'_>) {
        let folder = folder_of(self.project);
        let listed = |list: &str| {
            let entries = list.split(';').filter(|it| !it.trim().is_empty());
            Vec::from_iter(entries.map(|it| Assembly::of(item, it, scope, folder)))
        };
        let (included, removed) = (listed(&item.include), listed(&item.remove));
        included.iter().for_each(|it| self.note_absent_packages(item, &it.name));
        self.manifest.assemblies.extend(included);
        self.manifest.assemblies.retain(|it| removed.iter().all(|other| other.name != it.name));
    }

    fn include(&mut self, item: &Item, path: PathBuf, is_doubtful: bool) -> Result<(), Report> {
        let (file, written_at) = (item.file.clone(), item.at.clone());
        let is_source = item.kind == ItemKind::Source;
        let missing =
            || file.missing(if is_source { "file" } else { "project" }, &path, item.at.clone());
        if !is_source && !is_classic(&path) {
            // It is a project in another language.
        } else if !path.is_file() && (is_doubtful || file.path != self.project) {
            self.manifest.warnings.push(missing().passed_over());
        } else if !is_source {
            self.manifest.dependencies.push(Reference {
                alias: None,
                location: Location::Path(path),
                file,
                written_at,
                is_doubtful,
            });
        } else if path.is_file() {
            self.sources.add(path);
        } else {
            return Err(missing());
        }
        Ok(())
    }

    fn note_absent_packages(&mut self, item: &Item, names: &str) {
        if names.split(';').any(|used| used.trim().starts_with(ABSENT_PACKAGE)) {
            let message = format!("the NuGet package `{ABSENT_PACKAGE}` is not part of obelus");
            let warning = Diagnostic::warning("W0001", message)
                .help("copy its `.qs` files into the project, or add a `ProjectReference` to them");
            let report = item.file.report(warning, item.at.clone(), "named here");
            self.manifest.absent_packages.push(report);
        }
    }
}
