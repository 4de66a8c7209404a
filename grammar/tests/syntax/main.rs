//! Tests of the parser through its public functions.

mod edits;
mod fixes;
mod fragments;
mod mistakes;
mod mutations;
mod samples;
mod trees;
mod unfinished;

use obelus_ast::{Edition, File};
use obelus_diagnostics::{Diagnostic, FileId};

fn parse(text: &str, edition: Edition) -> (File, Vec<Diagnostic>) {
    obelus_grammar::parse_file(FileId(0), text, edition)
}

fn errors(text: &str) -> Vec<Diagnostic> {
    parse(text, Edition::Modern).1.into_iter().filter(Diagnostic::is_error).collect()
}
