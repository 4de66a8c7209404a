//! Turns a program and its dependencies into one modern project.

mod layout;
mod output;

use std::path::{Path, PathBuf};

use obelus_check::{DefinitionKind, check_library};
use obelus_diagnostics::SourceMap;
use obelus_hir::Edition;
use obelus_migrate::{File, Input, Meaning};
use obelus_parallel::with_large_stack;
use obelus_project::{Report, Sources, Target, read_input};

use crate::{CompileOptions, Workspace};

/// What has been written.
pub struct Migration {
    pub paths: Vec<PathBuf>,
    /// Where the result differs from the original.
    pub differences: Report,
}

/// Writes a new project into `folder`, which must be empty or absent. After an error it is as it was.
pub fn migrate(
    target: &Target,
    edition: Option<Edition>,
    folder: &Path,
) -> Result<Migration, Report> {
    let sources = target.load()?;
    output::check_folder(&sources, folder)?;
    let (result, map) = rewrite(&sources, edition)?;
    let mut files =
        vec![(PathBuf::from("qsharp.json"), layout::manifest(&sources, &result.files)?)];
    for (at, (path, text)) in result.files.into_iter().enumerate() {
        let path = Path::new("src").join(path);
        let original = sources.files.get(at).filter(|file| file.package == 0);
        for (file, extension) in
            original.iter().flat_map(|file| [(file, "out"), (file, "exact.json")])
        {
            let golden = file.path.with_extension(extension);
            if golden.is_file() {
                files.push((path.with_extension(extension), read_input(&golden)?.1.content));
            }
        }
        files.push((path, text));
    }
    files.sort();
    Ok(Migration {
        paths: output::write(folder, &files)?,
        differences: Report::new(map, result.warnings),
    })
}

fn rewrite(
    sources: &Sources,
    edition: Option<Edition>,
) -> Result<(obelus_migrate::Migration, SourceMap), Report> {
    let mut workspace =
        Workspace::of(sources.clone(), CompileOptions { edition, ..CompileOptions::default() });
    let mut program = workspace.program()?;
    program.require_qsharp("`obelus migrate`")?;
    let meanings = workspace.analysis().uses().into_iter().filter_map(|(span, it)| match it.kind {
        DefinitionKind::Namespace => Some((span, Meaning::Namespace(it.name))),
        DefinitionKind::Type | DefinitionKind::Callable => Some((span, Meaning::Item(it.span?))),
        _ => None,
    });
    let meanings = meanings.collect();
    let files =
        program.input.sources.iter().zip(layout::paths(sources)).map(|(source, path)| File {
            id: source.file,
            edition: source.edition,
            path,
            namespace: source.namespace.clone(),
            is_dependency: source.package != 0,
            alias: layout::alias(sources, source.package),
        });
    let files = files.collect();
    let mut unmarked_tests = program.tests(sources.is_classic_project());
    unmarked_tests.retain(|&id| program.hir[id].attribute("Test").is_none());
    let result = with_large_stack(|| {
        let library = check_library().0;
        program.hir.callables.extend(library.callables);
        program.hir.udts.extend(library.udts);
        let (sources, program) = (&program.sources, &program.hir);
        obelus_migrate::migrate(&Input { sources, program, files, meanings, unmarked_tests })
    });
    let map = SourceMap::clone(&program.sources);
    match result {
        Ok(migration) => Ok((migration, map)),
        Err(errors) => Err(Report::new(map, errors)),
    }
}
