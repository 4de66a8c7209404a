//! Looks beyond the open programs, at all that the editor's folders hold.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use obelus_driver::Workspace;
use obelus_project::{Report, SourceText, Sources, Target, Text, identity, source_files};

use crate::editor::{Copies, Editor};

const NO_SOURCES: &str = "E0002";

/// The programs that may use a name.
#[derive(Default)]
pub struct Holders {
    pub workspaces: Vec<Workspace>,
    /// Why there may be more.
    pub unread: Vec<Report>,
}

/// The projects that compile `file`, as their own or in a dependency, among the `open` ones and
/// those of the folders. One that cannot be read matters only if `name` is in its texts.
pub fn holders(
    editor: &Editor,
    open: &[Target],
    file: &Path,
    name: &str,
    is_cancelled: impl Fn() -> bool,
) -> Holders {
    let (file, overlay) = (identity(file), editor.overlay());
    let in_folders =
        if editor.folders.is_empty() { Vec::new() } else { Target::each(&editor.folders) };
    let mentions =
        |it: &Sources| it.files.iter().any(|it| it.package == 0 && it.text().contains(name));
    let (mut found, mut seen) = (Holders::default(), HashSet::new());
    for target in open.iter().cloned().map(Ok).chain(in_folders).take_while(|_| !is_cancelled()) {
        match target {
            Ok(ref target @ Target::Project(ref manifest)) if seen.insert(identity(manifest)) => {
                match target.load_under(&overlay) {
                    Ok(sources) if sources.files.iter().any(|it| identity(&it.path) == file) => {
                        found
                            .workspaces
                            .push(Workspace::of(sources, editor.settings.compile_options()));
                    }
                    Err(report) if target.load_alone().map_or(true, |it| mentions(&it)) => {
                        found.unread.push(report)
                    }
                    _ => {}
                }
            }
            Ok(_) => {}
            Err(report) => found.unread.push(report),
        }
    }
    found.unread.retain(|report| report.diagnostics.iter().any(|it| it.code != NO_SOURCES));
    found
}

/// Every file of the folders and of the `open` programs, once. Each is read when it is reached.
pub fn files<'a>(
    editor: &'a Editor,
    open: &[Target],
) -> impl Iterator<Item = SourceText> + use<'a> {
    let of_programs =
        open.iter().filter_map(|target| editor.load(target).ok()).flat_map(|it| it.files);
    let known: Vec<SourceText> =
        of_programs.chain(editor.documents.values().map(|it| it.source())).collect();
    let below = |folder: &PathBuf| source_files(std::slice::from_ref(folder)).unwrap_or_default();
    let others = editor.folders.iter().flat_map(below);
    let others = others.filter_map(|path| Some(SourceText::loose(&path, Text::read(&path).ok()?)));
    let mut seen = HashSet::new();
    known.into_iter().chain(others).filter(move |file| {
        let identity = identity(&file.path);
        !Copies::holds(&identity) && seen.insert(identity)
    })
}
