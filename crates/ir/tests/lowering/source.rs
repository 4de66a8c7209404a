//! From Q# text to what the tests need.

use obelus_hir::{self as hir, CallableId};

/// The checked program, and its `Main`.
pub fn compile(source: &str) -> (hir::Program, hir::Specialized, CallableId) {
    let (hir, _) = obelus_check::sample_program(source);
    let main = hir.callable_ids().find(|&id| &*hir[id].name == "Main").expect("it has a `Main`");
    let specialized = obelus_specialize::specialize(&hir);
    (hir, specialized, main)
}
