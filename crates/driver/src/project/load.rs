//! Reads the files of a program and of the projects that it depends on.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

use obelus_check::{Dependency, Package};
use obelus_diagnostics::{Diagnostic, FileId};
use obelus_hir::Edition;

use super::discover::{is_stdin, no_sources};
use super::manifest::{Manifest, Reference, is_manifest, manifests_in, source_root};
use super::paths::{common_namespace, display_name, folder_of, identity, implicit_namespace};
use crate::text::with_plain_line_ends;
use crate::{LintLevels, Report, Target, Text, with_large_stack};

/// The text of one program, not yet compiled.
#[derive(Clone, Debug)]
pub struct Sources {
    pub(crate) files: Vec<SourceText>,
    /// The first is the program itself, and the others are its dependencies.
    pub(crate) packages: Vec<Package>,
    pub(crate) lints: LintLevels,
    /// About the program's own manifest.
    pub(crate) warnings: Vec<Report>,
    /// Warnings about NuGet packages, which matter only if the program does not compile.
    pub(crate) absent_packages: Vec<Report>,
    /// The files that were asked for by name.
    pub(crate) named: Vec<FileId>,
    /// The files that its `.csproj`s import.
    imports: Vec<PathBuf>,
}

#[derive(Clone, Debug)]
pub(crate) struct SourceText {
    pub name: String,
    /// Empty if the text is from no file.
    pub path: PathBuf,
    pub text: String,
    pub namespace: String,
    pub package: usize,
    /// That of its manifest.
    pub edition: Option<Edition>,
    /// Whether its manifest keeps it from lints and tests.
    pub is_excluded: bool,
}

impl Sources {
    /// A program of one file. Diagnostics call it `name`, such as `main.qs`.
    pub fn from_text(name: &str, text: &str) -> Sources {
        Sources::loose(vec![SourceText {
            name: name.to_owned(),
            path: PathBuf::new(),
            text: with_plain_line_ends(text.trim_start_matches('\u{FEFF}').to_owned()),
            namespace: implicit_namespace(Path::new(name), Path::new("")),
            package: 0,
            edition: None,
            is_excluded: false,
        }])
    }

    /// Reads a `.qs` file, with its project if it has one, or the project in a folder.
    pub fn read(path: impl AsRef<Path>) -> Result<Sources, Report> {
        Sources::read_all(&[path.as_ref().to_owned()])
    }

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

    /// The files that were read.
    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        self.files.iter().map(|file| &file.path).chain(&self.imports).map(PathBuf::as_path)
    }

    fn loose(files: Vec<SourceText>) -> Sources {
        let packages = vec![Package::default()];
        let (lints, warnings, absent_packages, named, imports) = Default::default();
        Sources { files, packages, lints, warnings, absent_packages, named, imports }
    }
}

impl Target {
    pub fn load(&self) -> Result<Sources, Report> {
        match self {
            Target::Files(files) => {
                let read = |file: &PathBuf| SourceText::read(file, folder_of(file));
                Ok(Sources::loose(files.iter().map(read).collect::<Result<_, _>>()?))
            }
            Target::Project(manifest) => {
                let sources = Sources { packages: Vec::new(), ..Sources::loose(Vec::new()) };
                let mut loader = Loader { sources, packages: HashMap::new(), chain: Vec::new() };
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

impl SourceText {
    fn read(path: &Path, root: &Path) -> Result<SourceText, Report> {
        let (name, Text { content: text, .. }) = read_input(path)?;
        let namespace = if is_stdin(path) { "Main".into() } else { implicit_namespace(path, root) };
        Ok(SourceText {
            name,
            path: path.to_owned(),
            text,
            namespace,
            package: 0,
            edition: None,
            is_excluded: false,
        })
    }
}

/// The text of a file or of standard input, after the name that diagnostics give it.
pub(crate) fn read_input(path: &Path) -> Result<(String, Text), Report> {
    let (name, text) = match is_stdin(path) {
        true => ("<stdin>".into(), Text::read_stdin()),
        false => (display_name(path), Text::read(path)),
    };
    Ok((name, text.map_err(|error| Report::unreadable(path, &error))?))
}

struct Loader {
    sources: Sources,
    /// By the identity of the manifest.
    packages: HashMap<PathBuf, usize>,
    /// The projects that are being loaded, outermost first.
    chain: Vec<(usize, String)>,
}

impl Loader {
    fn load(&mut self, path: &Path) -> Result<usize, Report> {
        let manifest = Manifest::read(path)?;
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
                ..SourceText::read(file, &root)?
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
