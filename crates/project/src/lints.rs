//! Which lints are hidden, and which count as errors.

use obelus_check::LINTS;
use obelus_diagnostics::spelling::{alternatives, near};
use obelus_diagnostics::{Diagnostic, Severity};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    Allow,
    Warn,
    Deny,
}

/// A level for each lint. Every lint warns until it is set.
#[derive(Clone, Debug, Default)]
pub struct LintLevels {
    /// By code. The last one for a code holds.
    settings: Vec<(&'static str, Level)>,
}

/// The names that [`LintLevels::set`] takes, sorted.
pub fn lint_names() -> Vec<&'static str> {
    let mut names: Vec<_> = LINTS.iter().map(|lint| lint.name).collect();
    names.sort_unstable();
    names.dedup();
    names
}

impl LintLevels {
    /// `lint` is a name, such as `unused-variable`, or a code. The error says what is wrong with it.
    pub fn set(&mut self, lint: &str, level: Level) -> Result<(), String> {
        let before = self.settings.len();
        let named = LINTS.iter().filter(|it| it.name == lint || it.code.eq_ignore_ascii_case(lint));
        self.settings.extend(named.map(|lint| (lint.code, level)));
        if self.settings.len() > before {
            return Ok(());
        }
        Err(match near(lint, lint_names()).first() {
            Some(meant) => format!("`{lint}` is not a lint; did you mean `{meant}`?"),
            None => format!("`{lint}` is not a lint; try {}", alternatives(&lint_names())),
        })
    }

    /// These levels, except where `overrides` sets one.
    #[doc(hidden)]
    pub fn overridden_by(&self, overrides: &LintLevels) -> LintLevels {
        LintLevels { settings: [&self.settings[..], &overrides.settings].concat() }
    }

    #[doc(hidden)]
    pub fn apply(&self, diagnostics: &mut Vec<Diagnostic>) {
        diagnostics.retain_mut(|diagnostic| {
            let level = self.level_of(diagnostic.code);
            if level == Level::Deny {
                diagnostic.severity = Severity::Error;
            }
            level != Level::Allow
        });
    }

    fn level_of(&self, code: &str) -> Level {
        let latest = self.settings.iter().rfind(|(set, _)| code.starts_with(set));
        latest.map_or(Level::Warn, |&(_, level)| level)
    }
}
