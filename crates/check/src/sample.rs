//! A short way from text to a typed tree, for the tests of later passes.

use obelus_diagnostics::{Diagnostic, SourceMap, render};
use obelus_grammar::Tree;
use obelus_hir::{Edition, Program};

use crate::{Checked, Input, Source, library_sources};

/// The program of one modern file, whose bare items are in the namespace `Test`.
///
/// # Panics
/// If it has errors.
pub fn sample_program(text: &str) -> (Program, SourceMap) {
    let (mut sources, edition) = (library_sources(), Edition::Modern);
    let file = sources.add("test.qs", text);
    let source = Source { file, edition, namespace: "Test".into(), package: 0 };
    let input = Input { sources: vec![source], ..Input::default() };
    let tree = Tree::parse(file, text, edition).into();
    let mut checked = Checked::declare(sources.clone(), &input, &[tree]);
    assert!(checked.check_all(), "nothing has been edited");
    let diagnostics = &checked.diagnostics();
    let report = render::short(&[render::Report { sources: &sources, diagnostics }]);
    assert!(!diagnostics.iter().any(Diagnostic::is_error), "{text}\n{report}");
    (checked.program().0, sources)
}
