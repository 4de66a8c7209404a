//! A program checks only the library items that it reaches, so this test checks them all.

use obelus_check::{Input, check};
use obelus_diagnostics::{SourceMap, render};

#[test]
fn the_whole_library_has_no_errors() {
    let mut sources = SourceMap::default();
    let checked = check(&mut sources, &Input { whole_library: true, ..Input::default() });
    let report = render::Report { sources: &sources, diagnostics: &checked.diagnostics };
    assert!(checked.diagnostics.is_empty(), "{}", render::short(&[report]));
    assert!(checked.program.callables.len() > 500);
}
