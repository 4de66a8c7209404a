//! Reads the files of a program and of the projects that it depends on.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::rc::Rc;

use obelus_check::{Dependency, Package};
use obelus_diagnostics::Diagnostic;
use obelus_hir::Edition;
use obelus_parallel::with_large_stack;

use crate::circuits::translated;
use crate::csproj::is_named_in;
use crate::exclusions::Exclusions;
use crate::github::{Cache, Checkout, unfetched};
use crate::manifest::{Assembly, Manifest, Reference, source_root};
use crate::paths::{
    common_namespace, display_name, folder_of, identity, implicit_namespace, is_stdin,
};
use crate::qsharp_json::is_excluded_source;
use crate::target::no_sources;
use crate::{Overlay, Report, Role, SourceText, Sources, Target, Text, read_input};

impl Sources {
    /// Reads the one program that `paths` make up. Where that has several entry points, one in a
    /// file among `paths` is preferred.
    pub fn read_all(paths: &[PathBuf]) -> Result<Sources, Report> {
        let mut sources = Target::joined(paths).map_or_else(|| Target::one(paths), Ok)?.load()?;
        if sources.files.len() > 1 {
            let named: HashSet<_> = paths.iter().map(|path| identity(path)).collect();
            for file in sources.files.iter_mut().filter(|it| it.role == Role::Member) {
                if named.contains(&identity(&file.path)) {
                    file.role = Role::Named;
                }
            }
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
        self.load_with(overlay, true)
    }

    /// Without its dependencies, which need not be there.
    pub fn load_alone(&self) -> Result<Sources, Report> {
        self.load_with(&Overlay::default(), false)
    }

    fn load_with(&self, overlay: &Overlay, follows_references: bool) -> Result<Sources, Report> {
        match self {
            Target::Files(files) => {
                let read = |file: &PathBuf| {
                    let is_excluded = files.len() > 1 && is_excluded_source(file);
                    let text = read(file, folder_of(file), overlay)?;
                    translated(SourceText { is_excluded, ..text }, files.len() == 1)
                };
                Ok(Sources::loose(files.iter().map(read).collect::<Result<_, _>>()?))
            }
            Target::Project(_) | Target::Joined(_) => {
                let (manifest, guests) = (&self.paths()[0], &self.paths()[1..]);
                let mut loader = Loader {
                    sources: Sources { packages: Vec::new(), ..Sources::loose(Vec::new()) },
                    overlay,
                    root: manifest,
                    // A fault in a project around this one is that project's to report.
                    exclusions: Exclusions::around(folder_of(manifest)).unwrap_or_default(),
                    follows_references,
                    packages: HashMap::new(),
                    chain: Vec::new(),
                    built: HashSet::new(),
                };
                with_large_stack(|| loader.load(manifest, None))?;
                loader.add_guests(guests)?;
                if loader.sources.files.is_empty() {
                    // Nothing else could name them.
                    let circuits = loader.sources.qsc_files();
                    loader.sources.files.extend(circuits.iter().flat_map(|it| it.read_qsc()));
                }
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
    /// The program's own manifest.
    root: &'o Path,
    /// Those of the program, and of the projects around it.
    exclusions: Exclusions,
    follows_references: bool,
    /// By the identity of the manifest.
    packages: HashMap<PathBuf, usize>,
    /// The projects that are being loaded, outermost first.
    chain: Vec<(usize, String)>,
    /// The packages that were reached through their assemblies.
    built: HashSet<usize>,
}

impl Loader<'_> {
    fn load(&mut self, path: &Path, checkout: Option<Rc<Checkout>>) -> Result<usize, Report> {
        let is_fetched = checkout.is_some();
        let mut manifest = Manifest::read_in(path, checkout)?;
        manifest.sources.extend(self.overlay.unsaved_below(&source_root(path)));
        let package = self.sources.packages.len();
        self.sources.packages.push(Package::default());
        self.sources.manifests.push(path.to_owned());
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
            let file = SourceText {
                package,
                edition,
                is_excluded: is_fetched
                    || self.exclusions.contains(file)
                    || manifest.exclusions.contains(file),
                ..read(file, &root, self.overlay)?
            };
            self.sources.files.push(translated(file, false)?);
        }

        self.chain.push((package, display_name(path)));
        let mut dependencies = Vec::new();
        let follows_references = self.follows_references;
        for reference in manifest.dependencies.iter().filter(|_| follows_references) {
            let Some(dependency) = self.follow(reference)? else { continue };
            dependencies.push(Dependency { package: dependency, alias: reference.alias.clone() });
        }
        for assembly in manifest.assemblies.iter().filter(|_| follows_references) {
            let built = self.follow_assembly(assembly, package)?;
            dependencies.extend(built.map(|package| Dependency { package, alias: None }));
        }
        self.chain.pop();
        let is_modern = manifest.edition == Edition::Modern;
        let common_namespace = common_namespace(&manifest.sources, &root).filter(|_| is_modern);
        self.sources.packages[package] =
            Package { dependencies, common_namespace, release: manifest.release, is_stubs: false };
        Ok(package)
    }

    /// They follow the project's own files. One that is read already stays where it is.
    fn add_guests(&mut self, guests: &[PathBuf]) -> Result<(), Report> {
        let root = source_root(self.root);
        for path in guests {
            let files = &mut self.sources.files;
            if !files.iter().any(|file| identity(&file.path) == identity(path)) {
                let file = SourceText { role: Role::Guest, ..read(path, &root, self.overlay)? };
                files.insert(files.partition_point(|it| it.package == 0), translated(file, false)?);
            }
        }
        Ok(())
    }

    /// Projects may use each other's assemblies, so a cycle is no fault here.
    fn follow_assembly(
        &mut self,
        assembly: &Assembly,
        user: usize,
    ) -> Result<Option<usize>, Report> {
        let project = assembly.project(&self.sources.manifests[user]).and_then(|path| {
            let manifest = Manifest::read(&path).map_err(|it| Some(it.passed_over()))?;
            Ok((path, manifest))
        });
        let (path, manifest) = match project {
            Ok(project) => project,
            Err(warning) => {
                self.sources.absent_packages.extend(warning);
                return Ok(None);
            }
        };
        let own = self.sources.files.iter().filter(|file| file.package == user);
        if !is_named_in(&manifest, &Vec::from_iter(own.map(SourceText::text))) {
            return Ok(None);
        }
        if let Some(&package) = self.packages.get(&identity(&path)) {
            return Ok((package != user).then_some(package));
        }
        self.built.insert(self.sources.packages.len());
        obelus_ast::descend(|| self.load(&path, None)).map(Some)
    }

    /// `None` for a doubtful reference that closes a cycle, since its condition cannot hold.
    fn follow(&mut self, reference: &Reference) -> Result<Option<usize>, Report> {
        let Reference { file, written_at, .. } = reference;
        let (manifest, checkout) = reference.locate(|revision| {
            let checkout = Cache::of_user().and_then(|cache| cache.checkout(revision));
            checkout.ok_or_else(|| unfetched(reference, revision, self.root))
        })?;
        let Some(&package) = self.packages.get(&identity(&manifest)) else {
            return obelus_ast::descend(|| self.load(&manifest, checkout)).map(Some);
        };
        let Some(start) = self.chain.iter().position(|(open, _)| *open == package) else {
            return Ok(Some(package));
        };
        if self.chain[start + 1..].iter().any(|(open, _)| self.built.contains(open)) {
            return Ok(Some(package));
        } else if reference.is_doubtful {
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
