//! Fixes that would change the edition or the age that a file is taken for.
//!
//! Old syntax and imports are the signs that the guess goes by, so mending them can turn it.

use std::collections::BTreeMap;

use obelus_ast::BinaryOp;
use obelus_check::{Checked, DEPRECATED, UNUSED_MUTABLE, UNUSED_VARIABLE};
use obelus_diagnostics::{Diagnostic, FileId, Patch, edited};
use obelus_grammar::{DEPRECATED_SYNTAX, Kind, Tree, guess_edition, tokenize};
use obelus_hir::Edition;
use obelus_project::Sources;

use super::Workspace;
use super::stage::{Stage, is_compile_error};
use crate::CompileOptions;

/// Leaves safe only so many fixes of lints that, all made, each file still means what it does.
pub(super) fn mark_unsafe(sources: &Sources, editions: &[Edition], diagnostics: &mut [Diagnostic]) {
    let mut by_file: BTreeMap<FileId, Vec<&mut Diagnostic>> = BTreeMap::new();
    for lint in diagnostics.iter_mut().filter(|it| !is_compile_error(it)) {
        let is_guessed = |file: &FileId| {
            let mut files = sources.files.iter().zip(editions);
            files.nth(file.0 as usize).is_some_and(|(it, &edition)| it.edition != Some(edition))
        };
        if let Some(file) = lint.span().map(|span| span.file).filter(is_guessed)
            && lint.fixes.first().is_some_and(|fix| fix.is_safe)
        {
            by_file.entry(file).or_default().push(lint);
        }
    }
    // Variables are no sign of an edition.
    let is_about_variable = |lint: &&mut Diagnostic| {
        [UNUSED_VARIABLE, UNUSED_MUTABLE].iter().any(|it| it.code == lint.code)
    };
    by_file.retain(|_, lints| !lints.iter().all(is_about_variable));
    for (file, mut lints) in by_file {
        let (text, edition) = (sources.files[file.0 as usize].text(), editions[file.0 as usize]);
        let overrules = sources.files[file.0 as usize].edition.is_some();
        lints.sort_by_key(|lint| Stage::of(lint));
        let keeps = |lints: &[&mut Diagnostic]| {
            let mut patch = Patch::default();
            lints.iter().for_each(|lint| _ = patch.add(&lint.fixes[0].edits));
            let guess = guess_edition(&edited(text, &patch.into_edits()));
            if overrules {
                return guess == guess_edition(text);
            }
            // A weak guess that has been overruled will be again.
            guess.edition == edition
                || (!guess.is_strong && guess.edition == guess_edition(text).edition)
        };
        if keeps(&lints) || !overrules && means_the_same(sources, editions, file) {
            continue;
        }
        let mut good = 0;
        while good < lints.len() && !keeps(&lints) {
            let mut bad = lints.len();
            while good + 1 < bad {
                let middle = good.midpoint(bad);
                *(if keeps(&lints[..middle]) { &mut good } else { &mut bad }) = middle;
            }
            hold_back(lints.remove(good), edition);
        }
    }
}

/// A file that needs the rules of Q# before 0.3 would lose them with its first later form.
pub(super) fn keep_early_forms(checked: &Checked, diagnostics: &mut [Diagnostic]) {
    let early = checked.files_with_early_rules();
    let is_about_age = |lint: &&mut Diagnostic| {
        [DEPRECATED.code, DEPRECATED_SYNTAX].contains(&lint.code)
            && lint.span().is_some_and(|span| early.contains(&span.file))
            && lint.fixes.iter().any(|fix| fix.is_safe)
    };
    for lint in diagnostics.iter_mut().filter(is_about_age) {
        let note = "this file needs the rules of Q# before 0.3, so `--fix` leaves its old forms; \
                    `obelus migrate` rewrites it whole";
        leave_unfixed(lint, note);
    }
}

fn hold_back(lint: &mut Diagnostic, edition: Edition) {
    let name = edition.name();
    let note = format!(
        "only this shows that the file is {name} Q#, so `--fix` leaves it unless `--edition {name}` \
         or a project file says so"
    );
    leave_unfixed(lint, &note);
}

fn leave_unfixed(lint: &mut Diagnostic, note: &str) {
    lint.fixes.iter_mut().for_each(|fix| fix.is_safe = false);
    lint.add_help(note);
}

/// Whether each run that succeeds would go the same way if `file` had the other edition.
pub(super) fn means_the_same(sources: &Sources, editions: &[Edition], file: FileId) -> bool {
    let (text, edition) = (sources.files[file.0 as usize].text(), editions[file.0 as usize]);
    let tokens = tokenize(file, text);
    if !tokens.is_ok_and(|all| all.iter().all(|token| runs_alike(token.kind, edition))) {
        return false;
    }
    let [classic, modern] = [Edition::Classic, Edition::Modern].map(|tried| {
        let mut sources = sources.clone();
        sources.files.iter_mut().zip(editions).for_each(|(it, &known)| it.edition = Some(known));
        sources.files[file.0 as usize].edition = Some(tried);
        let mut workspace = Workspace::of(sources, CompileOptions::default());
        let analysis = workspace.analysis();
        let errors = analysis.diagnostics().iter().filter(|it| is_compile_error(it)).count();
        let print = || obelus_ast::print(Tree::parse(file, text, tried).file());
        (errors, analysis.uses(), obelus_parallel::with_large_stack(print))
    });
    classic == modern
}

/// Whether whatever this token is part of runs in the other edition as it does in `edition`.
fn runs_alike(token: Kind, edition: Edition) -> bool {
    use BinaryOp::{Power, ShiftLeft, ShiftRight};
    match token {
        Kind::Use | Kind::Repeat | Kind::Caret | Kind::ShiftLeft | Kind::ShiftRight => false,
        Kind::Compound(Power | ShiftLeft | ShiftRight) => false,
        // Modern Q# gives a meaning to indices and ranges on which classic Q# fails.
        Kind::OpenBracket | Kind::DotDot | Kind::With | Kind::WithEquals => {
            edition == Edition::Classic
        }
        _ => true,
    }
}
