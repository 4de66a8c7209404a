//! A `Reference` to a built assembly, which stands for the project that builds it.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use obelus_diagnostics::Diagnostic;

use super::imports::{Evaluation, Item};
use super::properties::{Scope, unescape};
use crate::manifest::{Assembly, Manifest, ManifestFile, is_classic};
use crate::paths::{folder_of, folders_above, has_extension, identity, resolve, tidy};
use crate::{Report, Text};

/// The first words of the names of .NET's own assemblies.
const FRAMEWORK: [&str; 4] = ["Microsoft", "System", "mscorlib", "netstandard"];

impl Assembly {
    /// `written` is one entry of the item's `Include`.
    pub(super) fn of(item: &Item, written: &str, scope: Scope<'_>, folder: &Path) -> Assembly {
        let written = if item.hint.is_empty() { written.trim() } else { &item.hint };
        let expanded = scope.expand(written).map(|it| unescape(&it));
        let last = written.rsplit(['/', '\\']).next().unwrap_or_default();
        let last = scope.expand(last).map_or(last.to_owned(), |it| unescape(&it));
        // A full name goes on with its version and its culture.
        let last = Path::new(last.split(',').next().unwrap_or_default().trim());
        let is_file = has_extension(last, "dll") || has_extension(last, "exe");
        let name = if is_file { last.with_extension("") } else { last.to_owned() };
        Assembly {
            name: name.to_string_lossy().into_owned(),
            path: expanded.ok().filter(|_| is_file).map(|it| resolve(folder, &it)),
            file: item.file.clone(),
            written_at: item.at.clone(),
        }
    }

    fn is_of_framework(&self) -> bool {
        self.name.split('.').next().is_some_and(|first| FRAMEWORK.contains(&first))
    }

    /// The project that builds it: the nearest above its path, or else the only one in a folder
    /// beside or inside that of `user`. Otherwise it gives a warning, if the assembly may hold Q#.
    pub fn project(&self, user: &Path) -> Result<PathBuf, Option<Report>> {
        let above = self.path.iter().flat_map(|path| folders_above(path));
        if let Some(project) = above.flat_map(|folder| self.builders_in(&folder)).next() {
            return Ok(project);
        } else if self.is_of_framework() && self.path.is_none() {
            return Err(None);
        }
        let folder = folder_of(user);
        let neighbours = [tidy(&folder.join("..")), folder.to_owned()].map(|it| entries(&it));
        let mut found =
            Vec::from_iter(neighbours.iter().flatten().flat_map(|it| self.builders_in(it)));
        found.retain(|project| identity(project) != identity(user));
        match &found[..] {
            [only] => Ok(only.clone()),
            [] if self.is_of_framework() => Err(None),
            [] => Err(Some(self.warning("no project nearby builds"))),
            _ => Err(Some(self.warning("several projects nearby build"))),
        }
    }

    fn builders_in(&self, folder: &Path) -> Vec<PathBuf> {
        let builds = |project: &PathBuf| {
            is_classic(project)
                && project.is_file()
                && assembly_name(project).is_some_and(|it| it.eq_ignore_ascii_case(&self.name))
        };
        entries(folder).into_iter().filter(builds).collect()
    }

    fn warning(&self, problem: &str) -> Report {
        let message = format!("{problem} the assembly `{}`, which obelus cannot read", self.name);
        let warning = Diagnostic::warning("W0001", message)
            .help("if it holds Q#, add a `ProjectReference` to its sources");
        self.file.report(warning, self.written_at.clone(), "named here")
    }
}

/// Whether `texts` name a namespace of `project`. An assembly may serve only a C# host, and its
/// project then need not compile.
pub(crate) fn is_named_in(project: &Manifest, texts: &[&str]) -> bool {
    let words = Vec::from_iter(texts.iter().flat_map(|text| words_of(text)));
    let mut named = HashSet::new();
    for pair in words.windows(2) {
        let is_namespace = matches!(pair[0], "namespace" | "open" | "import" | "export");
        named.extend(is_namespace.then_some(pair[1]));
        named.extend(pair[1].match_indices('.').map(|(dot, _)| &pair[1][..dot]));
    }
    project.sources.iter().any(|path| {
        let text = Text::read(path).map(|it| it.content).unwrap_or_default();
        let words = Vec::from_iter(words_of(&text));
        let declared = words.windows(2).filter(|pair| pair[0] == "namespace").map(|pair| pair[1]);
        let mut declared = declared.peekable();
        declared.peek().is_none() || declared.any(|name| named.contains(name))
    })
}

/// The names outside comments, with their dots.
fn words_of(text: &str) -> impl Iterator<Item = &str> {
    let is_in_name = |it: char| it.is_alphanumeric() || matches!(it, '_' | '.');
    let code = text.lines().map(|line| line.split("//").next().unwrap_or_default());
    code.flat_map(move |line| line.split(move |it| !is_in_name(it))).filter(|it| !it.is_empty())
}

fn assembly_name(project: &Path) -> Option<String> {
    let evaluated = ManifestFile::read(project).and_then(|file| Evaluation::of(&file.into()));
    let name = evaluated.ok().and_then(|Evaluation { properties, .. }| {
        Scope { properties: &properties, file: project }.expand("$(AssemblyName)").ok()
    });
    name.map(|it| unescape(&it)).or_else(|| Some(project.file_stem()?.to_str()?.to_owned()))
}

fn entries(folder: &Path) -> Vec<PathBuf> {
    let names = fs::read_dir(folder.join(".")).into_iter().flatten().flatten();
    let mut paths = Vec::from_iter(names.map(|entry| folder.join(entry.file_name())));
    paths.sort();
    paths
}
