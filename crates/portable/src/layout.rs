//! Which files QDK would compile, and the namespaces that it takes from their paths.

use std::path::Path;

use obelus_diagnostics::{Diagnostic, FileId, SourceMap, Span};
use obelus_project::{SourceText, Sources, display_name, is_stdin};

use crate::identifiers::is_name;
use crate::manifest::{self, Manifest};
use crate::problems::PROJECT;

pub struct Layout {
    /// By file: its folders and its name, without the folders that all files share. It is `None`
    /// for a file that QDK does not read.
    paths: Vec<Option<Vec<String>>>,
    /// By package: whether its manifest asks for `v2-preview-syntax`.
    previews: Vec<bool>,
}

impl Layout {
    /// Also judges the manifests, whose texts join `texts`.
    pub fn of(sources: &Sources, texts: &mut SourceMap, found: &mut Vec<Diagnostic>) -> Layout {
        let mut paths: Vec<_> = sources.files.iter().map(|it| Some(vec![stem(it)])).collect();
        let stubs = paths
            .iter_mut()
            .zip(&sources.files)
            .filter(|it| Some(it.1.package) == sources.stub_package());
        stubs.for_each(|(path, _)| *path = None);
        let mut previews = vec![false; sources.packages.len().max(1)];
        for (package, path) in sources.manifests.iter().enumerate() {
            if !manifest::is_modern(path) {
                continue;
            }
            let folder = path.parent().unwrap_or(path);
            let root = display_name(&folder.join("src"));
            let mut compiled = Vec::new();
            for (index, file) in sources.files.iter().enumerate() {
                if file.package == package {
                    paths[index] = parts_below(&root, file);
                    compiled.extend(paths[index].is_some().then_some(index));
                }
            }
            drop_shared_folders(&mut paths, &compiled);
            let files = compiled.iter().map(|&index| sources.files[index].name()).collect();
            previews[package] = Manifest { sources, package, folder, files }.check(texts, found);
        }
        Layout { paths, previews }
    }

    pub fn is_compiled(&self, file: FileId) -> bool {
        self.path(file).is_some()
    }

    pub fn has_preview_syntax(&self, package: usize) -> bool {
        self.previews[package]
    }

    /// For a file without a `namespace` block, the first part of its path that is no name.
    pub fn check_file_name(&self, start: Span) -> Option<Diagnostic> {
        let parts = self.path(start.file)?;
        // QDK takes a folder with a dot in its name, though no code can refer to it.
        let is_dotted_folder = |at: usize| at + 1 < parts.len() && parts[at].contains('.');
        let is_faulty =
            |&at: &usize| !is_name(&parts[at].replace('-', "_")) && !is_dotted_folder(at);
        let part = &parts[(0..parts.len()).find(is_faulty)?];
        let message = format!("QDK cannot make a namespace of `{part}` in this file's path");
        Some(PROJECT.at(start, message, "rename that, or put the items in a `namespace` block"))
    }

    fn path(&self, file: FileId) -> Option<&Vec<String>> {
        self.paths.get(file.0 as usize)?.as_ref()
    }
}

/// A text that is no file has no name to get wrong.
fn stem(file: &SourceText) -> String {
    let stem = file.path.file_stem().filter(|_| !is_stdin(&file.path));
    stem.map_or("Main".into(), |stem| stem.to_string_lossy().into())
}

fn parts_below(root: &str, file: &SourceText) -> Option<Vec<String>> {
    let below = Path::new(file.name()).strip_prefix(root).ok()?.to_str()?;
    let below = below.strip_suffix(".qs").or(below.strip_suffix(".qsc"))?;
    Some(below.split('/').map(String::from).collect())
}

fn drop_shared_folders(paths: &mut [Option<Vec<String>>], files: &[usize]) {
    let folders = |index: usize| paths[index].as_deref().map_or(&[][..], |it| &it[..it.len() - 1]);
    let Some(&first) = files.first() else { return };
    let alike = |&index: &usize| {
        folders(first).iter().zip(folders(index)).take_while(|(a, b)| a == b).count()
    };
    let shared = files.iter().map(alike).min().unwrap_or(0);
    for &index in files {
        paths[index].iter_mut().for_each(|parts| _ = parts.drain(..shared));
    }
}
