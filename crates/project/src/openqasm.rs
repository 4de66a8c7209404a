//! Where the files of OpenQASM are. Exports are such files too, so none is read unless it is wanted.

use std::path::{Path, PathBuf};

use crate::manifest::source_root;
use crate::paths::{has_extension, implicit_namespace};
use crate::{Sources, walk};

/// One that lies among the sources of a project, whose programs may name it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct OpenQasmFile {
    pub path: PathBuf,
    pub namespace: String,
    pub package: usize,
}

pub fn is_openqasm(path: &Path) -> bool {
    has_extension(path, "qasm")
}

/// What diagnostics call the declaration in Q# that stands for a file.
pub fn header_name(file: &str) -> String {
    format!("<header of {file}>")
}

pub fn file_of_header(name: &str) -> Option<&str> {
    name.strip_prefix("<header of ")?.strip_suffix('>')
}

/// Whether a walk of its folder takes it. The golden file of `a.qs` is not that of `a.qasm`.
pub(crate) fn is_golden_openqasm(path: &Path) -> bool {
    let has = |extension| path.with_extension(extension).is_file();
    is_openqasm(path) && (has("out") || has("exact.json")) && !has("qs")
}

impl Sources {
    /// Lists them anew, without those that a manifest has named.
    pub fn openqasm_files(&self) -> Vec<OpenQasmFile> {
        let mut found = Vec::new();
        for (package, manifest) in self.manifests.iter().enumerate() {
            let root = source_root(manifest);
            let is_new = |path: &PathBuf| self.files.iter().all(|file| file.path != *path);
            let files = walk::build_files(&root).unwrap_or_default().into_iter();
            found.extend(files.filter(|path| is_openqasm(path) && is_new(path)).map(|path| {
                OpenQasmFile { namespace: implicit_namespace(&path, &root), path, package }
            }));
        }
        found
    }
}
