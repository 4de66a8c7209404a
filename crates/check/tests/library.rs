//! A program checks only the library items that it reaches, so this test checks them all.

use obelus_check::{check_library, library_sources};
use obelus_diagnostics::render;

#[test]
fn the_whole_library_has_no_errors() {
    let (program, errors) = check_library();
    let report = render::Report { sources: &library_sources(), diagnostics: &errors };
    assert!(errors.is_empty(), "{}", render::short(&[report]));
    assert!(program.callables.len() > 500);
}
