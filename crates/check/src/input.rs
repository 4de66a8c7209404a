//! What the checker is given, and what it gives back.

use obelus_ast::Edition;
use obelus_diagnostics::{Diagnostic, FileId};
use obelus_hir::{CallableId, Program};

#[derive(Clone, Debug, Default)]
pub struct Input {
    pub sources: Vec<Source>,
    /// The first is the root, which alone is linted. With none, there is only a root.
    pub packages: Vec<Package>,
    /// A file that holds one expression to run.
    pub entry: Option<(FileId, Edition)>,
    /// Checks every item of the library, and not only those that the sources reach.
    pub whole_library: bool,
    /// Whether only the diagnostics are wanted. Each body is then dropped once it is checked.
    pub discards_bodies: bool,
}

#[derive(Clone, Debug)]
pub struct Source {
    pub file: FileId,
    pub edition: Edition,
    /// Where the file's items go if it declares no namespace.
    pub namespace: String,
    /// An index into [`Input::packages`].
    pub package: usize,
}

#[derive(Clone, Debug, Default)]
pub struct Package {
    pub dependencies: Vec<Dependency>,
    /// The namespace of the folder that holds all of its files. Names may leave it out.
    pub common_namespace: Option<String>,
}

#[derive(Clone, Debug)]
pub struct Dependency {
    pub package: usize,
    /// With one, the package's namespaces stand below that name, and its `Main` is that name.
    /// Without, they and those of its own dependencies join the dependent's.
    pub alias: Option<String>,
}

#[derive(Clone, Debug)]
pub struct Checked {
    /// Fit for later passes only if no diagnostic is an error.
    pub program: Program,
    /// In source order.
    pub diagnostics: Vec<Diagnostic>,
    /// The operation that evaluates [`Input::entry`].
    pub entry: Option<CallableId>,
}

impl Input {
    /// Every package, after those that it depends on.
    pub fn dependencies_first(&self) -> Vec<usize> {
        let mut is_seen = vec![false; self.packages.len().max(1)];
        let (mut order, mut pending) = (Vec::new(), vec![(0, false)]);
        while let Some((package, is_ready)) = pending.pop() {
            if is_ready {
                order.push(package);
            } else if !std::mem::replace(&mut is_seen[package], true) {
                pending.push((package, true));
                let dependencies =
                    self.packages.get(package).map_or(&[][..], |it| &it.dependencies);
                pending.extend(dependencies.iter().rev().map(|it| (it.package, false)));
            }
        }
        order
    }
}
