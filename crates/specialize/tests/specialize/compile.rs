//! The one place where these tests call the checker and `specialize`.

use obelus_diagnostics::SourceMap;
use obelus_hir::Callable;

pub struct Compiled {
    pub sources: SourceMap,
    /// The callables of the source, as later passes see them.
    pub callables: Vec<Callable>,
    /// The names of those that `specialize` made anew.
    pub changed: Vec<String>,
    /// The whole checked tree, before and after `specialize`.
    pub checked: [String; 2],
}

pub fn compile(text: &str) -> Compiled {
    let (program, sources) = obelus_check::sample_program(text);
    let before = obelus_hir::print(&program);
    let specialized = obelus_specialize::specialize(&program);
    let latest = program.callable_ids().map(|id| specialized.get(&id).unwrap_or(&program[id]));
    let is_own = |callable: &&Callable| !callable.from_library;
    Compiled {
        sources,
        callables: latest.filter(is_own).cloned().collect(),
        changed: specialized.values().filter(is_own).map(|it| it.name.to_string()).collect(),
        checked: [before, obelus_hir::print(&program)],
    }
}
