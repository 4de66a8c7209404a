//! The one place that calls the checker.

use obelus_check::{Input, Source, check};
use obelus_diagnostics::{SourceMap, render};
use obelus_hir::{self as hir, CallableId, Edition};
use obelus_ir::{Calls, Program};

/// The checked program, and its `Main`.
fn compile(source: &str) -> (hir::Program, hir::Specialized, CallableId) {
    let mut sources = SourceMap::default();
    let (file, namespace) = (sources.add("test.qs", source), "Test".into());
    let source = Source { file, edition: Edition::Modern, namespace, package: 0 };
    let mut checked = check(&mut sources, &Input { sources: vec![source], ..Input::default() });
    checked.diagnostics.retain(|it| it.is_error());
    let report = render::Report { sources: &sources, diagnostics: &checked.diagnostics };
    assert!(checked.diagnostics.is_empty(), "{}", render::short(&[report]));
    let hir = checked.program;
    let main = hir.callable_ids().find(|&id| &*hir[id].name == "Main").expect("it has a `Main`");
    let specialized = obelus_specialize::specialize(&hir);
    (hir, specialized, main)
}

pub fn lower(source: &str) -> Program {
    let (hir, specialized, main) = compile(source);
    obelus_ir::lower(&hir, &specialized, &[main], Calls::Keep).unwrap()
}
