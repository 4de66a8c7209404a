//! Finds what QDK 1.33 would refuse in a program that obelus accepts.
//!
//! - QDK reads every file as modern Q#, so the program is checked again under that reading. The
//!   rules then look at its tokens, its trees and its names.
//! - Each rule comes from a probe in `tests/differential/probes`, which QDK has judged.
//! - A rule passes over code that has an error already.
//!
//! This crate is internal to obelus, and promises no stable API.

#![forbid(unsafe_code)]

mod circuits;
mod declarations;
mod identifiers;
mod layout;
mod manifest;
mod names;
mod problems;
mod reading;
mod syntax;
mod types;
mod walk;

use obelus_check::Checked;
use obelus_diagnostics::Diagnostic;
use obelus_project::{Report, SourceText, Sources};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::layout::Layout;
use crate::reading::Reading;

/// Adds the errors to `report`, in place of the warnings that say the same. `checked` is the
/// program under its own editions, with its bodies, and `report` is what that gave.
pub fn check(sources: &Sources, checked: &Checked, report: &mut Report) {
    let mut found = Vec::new();
    let layout = Layout::of(sources, &mut report.sources, &mut found);
    circuits::check(sources, &mut report.sources, &mut found);
    let reading = Reading::modern(sources, layout, checked.sources().clone());
    reading.new_errors(checked, &report.diagnostics, &mut found);
    syntax::check(&reading, &mut found);
    names::check(&reading, &mut found);
    declarations::check(&reading, &mut found);
    types::check(&reading, &mut found);
    let is_own = |file: &SourceText| file.package == 0 && !file.is_excluded;
    for error in &mut found {
        let file = error.span().and_then(|span| sources.files.get(span.file.0 as usize));
        error.fixes.retain(|_| file.is_some_and(is_own));
    }
    merge(found, &mut report.diagnostics);
}

/// One place gets one error, and the errors of the program itself come first.
fn merge(mut found: Vec<Diagnostic>, diagnostics: &mut Vec<Diagnostic>) {
    let is_lint = |diagnostic: &Diagnostic| diagnostic.code.starts_with('W');
    let errors = diagnostics.iter().filter(|it| !is_lint(it));
    let mut places: FxHashSet<_> = errors.map(Diagnostic::span).collect();
    found.retain(|error| places.insert(error.span()));
    // The fix of `new T[n]` is the checker's, and so only the warning has it.
    let old = diagnostics.iter().filter(|it| it.code == obelus_grammar::DEPRECATED_SYNTAX);
    let fixes: FxHashMap<_, _> = old.map(|it| (it.span(), &it.fixes)).collect();
    for error in found.iter_mut().filter(|it| it.fixes.is_empty()) {
        error.fixes = fixes.get(&error.span()).map_or(Vec::new(), |it| it.to_vec());
    }
    diagnostics.retain(|it| !is_lint(it) || found.is_empty() || !places.contains(&it.span()));
    diagnostics.append(&mut found);
    diagnostics.sort_by_key(Diagnostic::span);
}
