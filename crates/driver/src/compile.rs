//! Takes sources through the checker.

use std::collections::HashSet;

use obelus_check::{Checked, Input, Source};
use obelus_diagnostics::render::printable;
use obelus_diagnostics::{Diagnostic, SourceMap};
use obelus_hir::Edition;

use crate::edition::Editions;
use crate::{LintLevels, Program, Report, Sources, with_large_stack};

#[derive(Clone, Debug, Default)]
pub struct CompileOptions {
    /// `None` follows the manifest, or else the evidence in each file.
    pub edition: Option<Edition>,
    /// An expression to run in place of the entry point.
    pub entry: Option<String>,
    /// Overrides the manifest's levels.
    pub lints: LintLevels,
}

impl Sources {
    /// Finds every error and warning. It needs no entry point.
    pub fn check(&self, options: &CompileOptions) -> Report {
        with_large_stack(|| {
            let Attempt { sources, checked, .. } = self.best_attempt(options, true);
            let mut report = Report { sources, diagnostics: Vec::new() };
            self.warnings.iter().for_each(|warning| report.absorb(warning));
            let found = checked.diagnostics.into_iter();
            report.diagnostics.extend(found.filter(|it| it.is_error() || self.is_linted(it)));
            if report.has_errors() {
                self.absent_packages.iter().for_each(|warning| report.absorb(warning));
            }
            self.lints.overridden_by(&options.lints).apply(&mut report.diagnostics);
            report
        })
    }

    /// Checks the program in order to run it. Lints play no part.
    pub fn compile(&self, options: &CompileOptions) -> Result<Program, Report> {
        with_large_stack(|| {
            let Attempt { sources, input, checked } = self.best_attempt(options, false);
            let Checked { program, mut diagnostics, entry, .. } = checked;
            diagnostics.retain(Diagnostic::is_error);
            if !diagnostics.is_empty() {
                // What a project file says in vain is often the cause.
                let mut report = Report { sources, diagnostics };
                self.warnings.iter().for_each(|warning| report.absorb(warning));
                self.lints.apply(&mut report.diagnostics);
                return Err(report);
            }
            Ok(Program::new(sources, program, entry, input, self.named.clone()))
        })
    }

    /// The syntax tree of each of the program's own files, as text. Only syntax errors stop it.
    pub fn print_ast(&self, options: &CompileOptions) -> Result<String, Report> {
        let editions = Editions::choose(&self.files, options.edition);
        let (mut text, mut report) = (String::new(), Report::default());
        let own_files = self.files.iter().take_while(|file| file.package == 0);
        with_large_stack(|| {
            for (index, file) in own_files.enumerate() {
                let id = report.sources.add(&file.name, &file.text);
                let (tree, found) =
                    obelus_grammar::parse_file(id, &file.text, editions.of_file(index));
                report.diagnostics.extend(found.into_iter().filter(Diagnostic::is_error));
                text += &format!("// {}\n{}", printable(&file.name), obelus_ast::print(&tree));
            }
        });
        if report.has_errors() { Err(report) } else { Ok(text) }
    }

    fn best_attempt(&self, options: &CompileOptions, discards_bodies: bool) -> Attempt {
        let editions = Editions::choose(&self.files, options.edition);
        let attempt =
            |editions: &Editions| self.attempt(editions, options.entry.as_deref(), discards_bodies);
        let mut first = attempt(&editions);
        if first.errors().next().is_none() {
            return first;
        }
        let other = match editions.second_choice().map(|second| attempt(&second)) {
            Some(second) if second.errors().next().is_none() => return second,
            second if !editions.has_strong_guess() => second,
            _ => editions.opposite().map(|opposite| attempt(&opposite)),
        };
        if let Some(other) = other {
            first.blame_guess(&other, &editions);
        }
        first
    }

    /// The files get the first ids, in their order.
    fn attempt(&self, editions: &Editions, entry: Option<&str>, discards_bodies: bool) -> Attempt {
        let mut sources = SourceMap::default();
        let files = self.files.iter().enumerate().map(|(index, file)| Source {
            file: sources.add(&file.name, &file.text),
            edition: editions.of_file(index),
            namespace: file.namespace.clone(),
            package: file.package,
        });
        let files = files.collect();
        let entry = entry.map(|text| (sources.add("<entry>", text), editions.of_file(0)));
        let input = Input {
            sources: files,
            packages: self.packages.clone(),
            entry,
            whole_library: false,
            discards_bodies,
        };
        let checked = obelus_check::check(&mut sources, &input);
        Attempt { sources, input, checked }
    }

    fn is_linted(&self, diagnostic: &Diagnostic) -> bool {
        let file = diagnostic.span().and_then(|span| self.files.get(span.file.0 as usize));
        file.is_none_or(|file| file.package == 0 && !file.is_excluded)
    }
}

/// The result of checking under one choice of editions.
struct Attempt {
    sources: SourceMap,
    input: Input,
    checked: Checked,
}

impl Attempt {
    fn errors(&self) -> impl Iterator<Item = &Diagnostic> {
        self.checked.diagnostics.iter().filter(|diagnostic| diagnostic.is_error())
    }

    /// Marks the errors that the other edition would be rid of, unless it has errors of its own.
    fn blame_guess(&mut self, other: &Attempt, editions: &Editions) {
        let key = |error: &Diagnostic| (error.code, error.span());
        let ours: HashSet<_> = self.errors().map(key).collect();
        let theirs: HashSet<_> = other.errors().map(key).collect();
        if theirs.is_subset(&ours) {
            let diagnostics = self.checked.diagnostics.iter_mut();
            for error in diagnostics.filter(|it| it.is_error() && !theirs.contains(&key(it))) {
                editions.blame_guess(error);
            }
        }
    }
}
