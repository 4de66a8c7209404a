//! Reads a `.csproj`, the manifest of classic Q#. Conditions and imports are not evaluated.

use std::path::{Path, PathBuf};

use globset::{GlobBuilder, GlobMatcher};
use obelus_hir::Edition;
use roxmltree::{Document, Node};

use super::manifest::{Manifest, ManifestFile, Reference, is_classic};
use super::paths::{folder_of, resolve, tidy};
use super::walk;
use crate::{LintLevels, Report};

pub(super) fn parse(file: ManifestFile) -> Result<Manifest, Report> {
    // Editors leave blank lines before the XML declaration, where the standard forbids them.
    let without_declaration = file.text.replacen("<?xml ", "<?xm_ ", 1);
    let document = Document::parse(&without_declaration).map_err(|error| {
        let at = file.character_at(error.pos().row as usize, error.pos().col as usize);
        let reason = error.to_string();
        let reason = reason.rsplit_once(" at ").map_or(&*reason, |(reason, _)| reason);
        file.invalid("this project file is not valid XML", at, reason)
    })?;
    let items = |tag: &'static str| {
        document.descendants().filter(move |node| node.tag_name().name().eq_ignore_ascii_case(tag))
    };
    let folder = folder_of(&file.path);

    let mut sources = walk::sources(folder)?;
    sources.retain(|source| !["bin", "obj"].iter().any(|out| source.starts_with(folder.join(out))));
    for item in items("QSharpCompile") {
        let mut included = Vec::new();
        for pattern in paths(item, "Include") {
            included.extend(expand(&file, item, &pattern)?);
        }
        remove(&file, item, "Exclude", &mut included)?;
        sources.append(&mut included);
        remove(&file, item, "Remove", &mut sources)?;
    }

    let references = |item| {
        let reference = move |written: String| Reference {
            alias: None,
            path: resolve(folder, &written),
            written_at: start_tag(item),
        };
        paths(item, "Include").into_iter().map(reference)
    };
    let mut dependencies: Vec<_> = items("ProjectReference").flat_map(references).collect();
    dependencies.retain(|reference| is_classic(&reference.path));
    let packages = items("PackageReference").flat_map(|item| paths(item, "Include")).collect();
    let lints = LintLevels::default();
    Ok(Manifest { file, edition: Edition::Classic, sources, dependencies, packages, lints })
}

/// The entries of an attribute such as `Include="a.qs;..\b.qs"`.
fn paths(item: Node<'_, '_>, attribute: &str) -> Vec<String> {
    let list = item.attribute(attribute).unwrap_or_default().replace('\\', "/").replace("%20", " ");
    let list = list.replace("$(MSBuildThisFileDirectory)", "./");
    let list = list.replace("$(MSBuildProjectDirectory)", ".");
    list.split(';').map(str::trim).filter(|entry| !entry.is_empty()).map(String::from).collect()
}

fn expand(file: &ManifestFile, item: Node<'_, '_>, pattern: &str) -> Result<Vec<PathBuf>, Report> {
    let (base, wildcards) = split_at_wildcard(file, item, pattern)?;
    let Some(wildcards) = wildcards else {
        let is_there = base.is_file();
        return if is_there {
            Ok(vec![base])
        } else {
            Err(file.missing("file", &base, start_tag(item)))
        };
    };
    let mut found = walk::sources(&base)?;
    found.retain(|source| matches(&base, &wildcards, source));
    Ok(found)
}

fn remove(
    file: &ManifestFile,
    item: Node<'_, '_>,
    attribute: &str,
    sources: &mut Vec<PathBuf>,
) -> Result<(), Report> {
    for pattern in paths(item, attribute) {
        match split_at_wildcard(file, item, &pattern)? {
            (base, Some(wildcards)) => sources.retain(|source| !matches(&base, &wildcards, source)),
            (path, None) => sources.retain(|source| tidy(source) != tidy(&path)),
        }
    }
    Ok(())
}

/// The plain path that a pattern starts with, and a matcher for the rest, if there is any.
fn split_at_wildcard(
    file: &ManifestFile,
    item: Node<'_, '_>,
    pattern: &str,
) -> Result<(PathBuf, Option<GlobMatcher>), Report> {
    let folder = folder_of(&file.path);
    let Some(first) = pattern.find(['*', '?']) else { return Ok((resolve(folder, pattern), None)) };
    let (base, rest) = pattern.split_at(pattern[..first].rfind('/').map_or(0, |slash| slash + 1));
    let glob = GlobBuilder::new(rest).literal_separator(true).case_insensitive(true).build();
    let glob = glob.map_err(|error| {
        file.invalid("this file pattern is not valid", start_tag(item), &error.kind().to_string())
    })?;
    Ok((resolve(folder, base), Some(glob.compile_matcher())))
}

fn matches(base: &Path, wildcards: &GlobMatcher, source: &Path) -> bool {
    tidy(source).strip_prefix(tidy(base)).is_ok_and(|rest| wildcards.is_match(rest))
}

fn start_tag(item: Node<'_, '_>) -> std::ops::Range<usize> {
    let whole = item.range();
    whole.start..item.first_child().map_or(whole.end, |child| child.range().start)
}
