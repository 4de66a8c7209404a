//! Reads the files of a program and of the projects that it depends on.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

use obelus_check::{Dependency, Package};
use obelus_diagnostics::{Diagnostic, FileId};
use obelus_hir::Edition;
use obelus_parallel::with_large_stack;

use crate::manifest::{Manifest, Reference, is_manifest, manifests_in, source_root};
use crate::paths::{
    common_namespace, display_name, folder_of, identity, implicit_namespace, is_stdin,
};
use crate::target::no_sources;
use crate::{Overlay, Report, SourceText, Sources, Target, Text, read_input};

impl Sources {
    /// Reads the one program that `paths` make up. Where that has several entry points, one in a
    /// file among `paths` is preferred.
    pub fn read_all(paths: &[PathBuf]) -> Result<Sources, Report> {
        let mut sources = Target::one(paths)?.load()?;
        if sources.files.len() > 1 {
            let named: HashSet<_> = paths.iter().map(|path| identity(path)).collect();
            let ids =
                (0..).zip(&sources.files).filter(|(_, it)| named.contains(&identity(&it.path)));
            sources.named = ids.map(|(index, _)| FileId(index)).collect();
        }
        Ok(sources)
    }
}

impl Target {
    pub fn load(&self) -> Result<Sources, Report> {
        self.load_under(&Overlay::default())
    }

    /// Takes from the disk only what `overlay` lacks.
    pub fn load_under(&self, overlay: &Overlay) -> Result<Sources, Report> {
        match self {
            Target::Files(files) => {
                let read = |file: &PathBuf| read(file, folder_of(file), overlay);
                Ok(Sources::loose(files.iter().map(read).collect::<Result<_, _>>()?))
            }
            Target::Project(manifest) => {
                let sources = Sources { packages: Vec::new(), ..Sources::loose(Vec::new()) };
                let mut loader =
                    Loader { sources, overlay, packages: HashMap::new(), chain: Vec::new() };
                with_large_stack(|| loader.load(manifest))?;
                if loader.sources.files.is_empty() {
                    let mut report = no_sources(&[source_root(manifest)]);
                    loader.sources.warnings.iter().for_each(|warning| report.absorb(warning));
                    return Err(report);
                }
                Ok(loader.sources)
            }
        }
    }
}

fn read(path: &Path, root: &Path, overlay: &Overlay) -> Result<SourceText, Report> {
    let (name, text) = match overlay.get(path) {
        Some(file) => {
            (display_name(path), Text { content: file.text().into(), style: file.style.clone() })
        }
        None => read_input(path)?,
    };
    let namespace = if is_stdin(path) { "Main".into() } else { implicit_namespace(path, root) };
    Ok(SourceText::new(&name, path.to_owned(), namespace, text))
}

struct Loader<'o> {
    sources: Sources,
    overlay: &'o Overlay,
    /// By the identity of the manifest.
    packages: HashMap<PathBuf, usize>,
    /// The projects that are being loaded, outermost first.
    chain: Vec<(usize, String)>,
}

impl Loader<'_> {
    fn load(&mut self, path: &Path) -> Result<usize, Report> {
        let mut manifest = Manifest::read(path)?;
        manifest.sources.extend(self.overlay.unsaved_below(&source_root(path)));
        let package = self.sources.packages.len();
        self.sources.packages.push(Package::default());
        self.packages.insert(identity(path), package);
        if package == 0 {
            self.sources.lints = manifest.lints.clone();
            self.sources.warnings = manifest.warnings.clone();
        }
        self.sources.absent_packages.extend_from_slice(&manifest.absent_packages);
        self.sources.imports.extend_from_slice(&manifest.imports);

        let (root, mut seen) = (source_root(path), HashSet::new());
        for file in manifest.sources.iter().filter(|file| seen.insert(identity(file))) {
            let edition = Some(manifest.edition);
            self.sources.files.push(SourceText {
                package,
                edition,
                is_excluded: manifest.exclusions.contains(file),
                ..read(file, &root, self.overlay)?
            });
        }

        self.chain.push((package, display_name(path)));
        let mut dependencies = Vec::new();
        for reference in &manifest.dependencies {
            let Some(dependency) = self.follow(reference)? else { continue };
            dependencies.push(Dependency { package: dependency, alias: reference.alias.clone() });
        }
        self.chain.pop();
        let is_modern = manifest.edition == Edition::Modern;
        let common_namespace = common_namespace(&manifest.sources, &root).filter(|_| is_modern);
        self.sources.packages[package] = Package { dependencies, common_namespace };
        Ok(package)
    }

    /// `None` for a doubtful reference that closes a cycle, since its condition cannot hold.
    fn follow(&mut self, reference: &Reference) -> Result<Option<usize>, Report> {
        let Reference { path, file, written_at, .. } = reference;
        let named = (is_manifest(path) && path.is_file()).then(|| path.clone());
        let Some(manifest) = named.or_else(|| manifests_in(path).into_iter().next()) else {
            return Err(file.missing("project", path, written_at.clone()));
        };
        let Some(&package) = self.packages.get(&identity(&manifest)) else {
            return obelus_ast::descend(|| self.load(&manifest)).map(Some);
        };
        let Some(start) = self.chain.iter().position(|(open, _)| *open == package) else {
            return Ok(Some(package));
        };
        if reference.is_doubtful {
            return Ok(None);
        }
        let cycle = self.chain[start..].iter().chain([&self.chain[start]]);
        let cycle: Vec<_> = cycle.map(|(_, name)| name.as_str()).collect();
        let error = Diagnostic::error(
            "E0013",
            format!("a project depends on itself: {}", cycle.join(" → ")),
        )
        .help("move what they share into a project that depends on neither");
        Err(file.report(error, written_at.clone(), "this closes the cycle"))
    }
}
