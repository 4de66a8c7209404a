//! Resolves the names and infers the types of a Q# program.
//!
//! - Checking never stops early. A faulty expression gets [`obelus_hir::Ty::Error`], which fits
//!   anywhere, so one mistake yields one diagnostic.
//! - No inference variable escapes: later passes see only finished types.
//! - It decides whether each specialization can be generated, so that generating cannot fail.
//! - A library item is parsed and checked only when something names it.

mod body;
mod infer;
mod input;
mod items;
mod lints;
mod names;
mod repeats;
mod rules;

pub use infer::MAX_TYPE_SIZE;
pub use input::*;
pub use lints::{IGNORED_SETTING, LINTS, Lint};
use obelus_diagnostics::{Diagnostic, SourceMap};
pub use rules::MAX_WITHIN_DEPTH;

use crate::items::Items;
use crate::names::Names;

/// Parses and checks `input`. The library files that it reaches are added to `sources`.
pub fn check(sources: &mut SourceMap, input: &Input) -> Checked {
    let mut items = Items::new(Names::declare(sources, input), input.discards_bodies);
    if input.whole_library {
        items.names.load_library();
    }
    for declaration in items.names.declarations() {
        items.require(declaration);
    }
    let entry = input.entry.map(|(file, edition)| body::check_entry(&mut items, file, edition));
    while let Some((declaration, id)) = items.next_unchecked() {
        body::check_callable(&mut items, declaration, id);
        items.names.forget_body(declaration);
    }
    items.names.lint_unused_imports();

    let (program, mut diagnostics) = items.finish();
    diagnostics.sort_by_key(Diagnostic::span);
    diagnostics.dedup();
    Checked { diagnostics: repeats::fold(diagnostics, &program), program, entry }
}
