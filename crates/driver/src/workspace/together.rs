//! Compiles as one program what would otherwise be several, and says where that would help.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use obelus_diagnostics::Diagnostic;
use obelus_project::{Report, SourceText, Target, Text, display_name, identity};

use super::batch::check;
use super::stage::is_compile_error;
use crate::CompileOptions;

/// Of the projects and of the files beside it that are tried for one file.
const MOST_CANDIDATES: usize = 50;

/// All the files, whatever manifests there are. If they do not compile so, a project with the loose
/// files among `paths`.
pub fn together(paths: &[PathBuf], options: &CompileOptions) -> Result<Target, Report> {
    let flat = Target::together(paths);
    let Some(joined) = Target::joined_below(paths) else { return flat };
    let compiles = |target: &Target| {
        let report = options.stubs.load(target).map(|sources| check(&sources, options));
        report.is_ok_and(|it| !it.diagnostics.iter().any(is_compile_error))
    };
    Ok(flat.ok().filter(compiles).unwrap_or(joined))
}

/// Adds to an unknown name of a loose `file` the paths with which it is known: one of `projects`,
/// the project above it, or files beside it. `flag` is what the command needs before them.
pub fn suggest_company(
    report: &mut Report,
    file: &Path,
    projects: &[&Target],
    flag: &str,
    options: &CompileOptions,
) {
    let unknown = unknown_names(report, file);
    if unknown.is_empty() || !file.is_file() {
        return;
    }
    let (around, file) = (Target::around(file), file.to_owned());
    let projects = around.iter().chain(projects.iter().copied()).take(MOST_CANDIDATES);
    let joined =
        projects.map(|it| Target::Joined([it.paths(), std::slice::from_ref(&file)].concat()));
    let beside = std::iter::once_with(|| {
        Target::Files([declarers(&file, &unknown), vec![file.clone()]].concat())
    });
    for target in joined.chain(beside).filter(|it| it.paths().len() > 1) {
        let Ok(sources) = options.stubs.load(&target) else { continue };
        if !sources.files.iter().any(|other| other.path != file && mentions(other, &unknown)) {
            continue;
        }
        let still = HashSet::<_>::from_iter(
            unknown_names(&check(&sources, options), &file).into_iter().map(|it| it.1),
        );
        let Some(&(index, _)) = unknown.iter().find(|it| !still.contains(&it.1)) else { continue };
        let paths = Vec::from_iter(target.paths().iter().map(|path| display_name(path))).join(" ");
        let error = &mut report.diagnostics[index];
        let hint = format!(
            "another file declares it: pass `{flag}{paths}` to compile them as one program"
        );
        error.help = Some(error.help.take().map_or(hint.clone(), |help| format!("{hint}\n{help}")));
        return;
    }
}

/// Each with the index of its error.
fn unknown_names(report: &Report, file: &Path) -> Vec<(usize, String)> {
    let name = |error: &Diagnostic| {
        let span = error.span().filter(|_| matches!(error.code, "E0201" | "E0202" | "E0203"))?;
        (report.sources[span.file].name == display_name(file))
            .then(|| report.sources.text(span).to_owned())
    };
    report.diagnostics.iter().enumerate().filter_map(|(at, it)| Some((at, name(it)?))).collect()
}

/// A cheap test before a check.
fn mentions(file: &SourceText, unknown: &[(usize, String)]) -> bool {
    let mut names = unknown.iter().filter_map(|(_, path)| path.rsplit('.').next());
    names.any(|name| file.text().contains(name) || file.namespace.contains(name))
}

fn declares(text: &str, unknown: &[(usize, String)]) -> bool {
    const KEYWORDS: [&str; 5] = ["function", "operation", "newtype", "struct", "namespace"];
    unknown.iter().any(|(_, path)| {
        [path, path.rsplit('.').next().unwrap_or_default()].into_iter().any(|name| {
            let mut places = text.match_indices(name).map(|(at, _)| text[..at].trim_end());
            places.any(|before| KEYWORDS.iter().any(|it| before.ends_with(it)))
        })
    })
}

/// The loose files beside `file` that seem to declare an unknown name.
fn declarers(file: &Path, unknown: &[(usize, String)]) -> Vec<PathBuf> {
    let entries = fs::read_dir(file.with_file_name(".")).into_iter().flatten().flatten();
    let mut files = Vec::from_iter(entries.map(|entry| file.with_file_name(entry.file_name())));
    files.retain(|it| it.extension().is_some_and(|it| it == "qs") && it.is_file());
    files.sort();
    files.truncate(MOST_CANDIDATES);
    files.retain(|other| {
        let is_named = |(_, path): &(usize, String)| other.file_stem() == Some(path.as_ref());
        identity(other) != identity(file)
            && (unknown.iter().any(is_named)
                || Text::read(other).is_ok_and(|it| declares(&it.content, unknown)))
    });
    files
}
