//! What is known of the age of a classic file.

use std::sync::Arc;

use obelus_ast::Edition;
use obelus_grammar::{Age, Tree};
use rustc_hash::FxHashSet;

use crate::input::Input;

/// This release changed the language.
const FIRST_OF_LATER_LANGUAGE: u16 = 3;

#[derive(Clone, Copy, Default)]
pub(crate) struct Vintage {
    /// The `N` of the release 0.N that its project names.
    pub(super) release: Option<u16>,
    /// Whether it is written in the language before 0.3.
    pub is_early: bool,
    /// Whether the name of a library type means the form that it had in earlier releases.
    pub(super) has_earlier_types: bool,
}

impl Vintage {
    /// A file that shows no age has that of its project, or else of the files beside it.
    pub(super) fn of_files(input: &Input, trees: &[Arc<Tree>]) -> Vec<Vintage> {
        let ages = Vec::from_iter(trees.iter().map(|tree| tree.guess().age));
        let files = || input.sources.iter().zip(&ages);
        let early = files().filter(|(_, age)| **age == Some(Age::Early));
        let early: FxHashSet<usize> = early.map(|(source, _)| source.package).collect();
        let vintages = files().map(|(source, age)| {
            if source.edition == Edition::Modern {
                return Vintage::default();
            }
            let release = input.packages.get(source.package).and_then(|it| it.release);
            let is_stated = release.map(|release| release < FIRST_OF_LATER_LANGUAGE);
            let is_early = is_stated.unwrap_or(early.contains(&source.package));
            Vintage {
                release,
                is_early: is_early && *age != Some(Age::Later),
                has_earlier_types: release.is_some() != input.turns_types,
            }
        });
        vintages.collect()
    }

    /// Whether a user-defined type converts to its base type. That changes no valid program, so a
    /// project of that age keeps it when a later form is added to a file.
    pub fn converts(self) -> bool {
        self.is_early || self.release.is_some_and(|release| release < FIRST_OF_LATER_LANGUAGE)
    }
}
