//! Works out the report, the analysis and the program of a workspace's present texts.

use std::sync::{Arc, OnceLock};

use obelus_check::Checked;
use obelus_diagnostics::{Diagnostic, FileId};
use obelus_hir::Edition;
use obelus_parallel::with_large_stack;
use obelus_project::{Report, Sources};

use super::{Analysis, Workspace, flips};
use crate::{Program, openqasm, stubs};

impl Workspace {
    /// Checks whatever has changed since the last call.
    pub fn analysis(&mut self) -> Analysis<'_> {
        let report = self.report.take().unwrap_or_else(|| self.linted_report());
        let (sources, report) = (&self.sources, self.report.insert(report));
        Analysis { checked: self.readings.chosen().0, sources, report }
    }

    pub(super) fn linted_report(&mut self) -> Report {
        if self.options.portable {
            // QDK compiles every circuit that it can read.
            self.add_circuits(self.sources.qsc_files());
        }
        let (mut found, refusals) = self.diagnostics();
        if self.sources.stub_package().is_some() && !found.iter().any(Diagnostic::is_error) {
            let checked = self.readings.chosen().0;
            found.extend(with_large_stack(|| stubs::misfits(&checked.program().0, &self.sources)));
        }
        let Sources { files, warnings, absent_packages, lints, .. } = &self.sources;
        let is_linted = |diagnostic: &Diagnostic| {
            let file = diagnostic.span().and_then(|span| files.get(span.file.0 as usize));
            file.is_none_or(|file| {
                file.package == 0 && !file.is_excluded && file.source.origin().is_none()
            })
        };
        let mut report = Report::new(self.readings.chosen().0.sources().clone(), Vec::new());
        warnings.iter().for_each(|warning| report.absorb(warning));
        found.retain(|it| it.is_error() || is_linted(it));
        let is_excluded = |id: FileId| files.get(id.0 as usize).is_some_and(|it| it.is_excluded);
        for diagnostic in &mut found {
            diagnostic.fixes.retain(|fix| !fix.edits.iter().any(|it| is_excluded(it.span.file)));
        }
        report.diagnostics.append(&mut found);
        refusals.iter().for_each(|refusal| report.absorb(refusal));
        if let Some(place) = self.readings.circuits.place().filter(|_| self.options.portable) {
            report.diagnostics.push(openqasm::only_for_qsharp("`--portable`", place));
        } else if self.options.portable {
            let checked = self.readings.chosen().0;
            with_large_stack(|| obelus_portable::check(&self.sources, checked, &mut report));
        }
        if report.has_errors() {
            absent_packages.iter().for_each(|warning| report.absorb(warning));
        }
        lints.overridden_by(&self.options.lints).apply(&mut report.diagnostics);
        flips::keep_early_forms(self.readings.chosen().0, &mut report.diagnostics);
        if self.options.edition.is_none() {
            flips::mark_unsafe(&self.sources, &self.editions(), &mut report.diagnostics);
        }
        report.trace();
        report
    }

    /// By file, as the latest diagnostics were found.
    pub(super) fn editions(&self) -> Vec<Edition> {
        let files = self.readings.chosen().1.sources.iter().take(self.sources.files.len());
        files.map(|source| source.edition).collect()
    }

    /// The program as it is now, or its errors. Lints play no part.
    #[doc(hidden)]
    pub fn program(&mut self) -> Result<Program, Report> {
        let (mut errors, refusals) = self.diagnostics();
        errors.retain(Diagnostic::is_error);
        let (checked, input) = self.readings.chosen();
        let (hir, errors) = match errors.is_empty() && refusals.is_empty() {
            true => with_large_stack(|| {
                let (mut hir, mut errors) = checked.program();
                self.readings.circuits.link(&mut hir);
                errors.extend(stubs::misfits(&hir, &self.sources));
                if errors.is_empty() {
                    stubs::link(&mut hir, &self.sources);
                }
                (hir, errors)
            }),
            false => (Default::default(), errors),
        };
        if !errors.is_empty() || !refusals.is_empty() {
            // What a project file says in vain is often the cause.
            let mut report = Report::new(checked.sources().clone(), errors);
            let Sources { warnings, absent_packages, .. } = &self.sources;
            refusals.iter().chain(warnings).chain(absent_packages).for_each(|it| report.absorb(it));
            self.sources.lints.apply(&mut report.diagnostics);
            return Err(report);
        }
        let circuits = self.sources.files.iter().filter(|it| it.source.origin().is_some());
        let circuits = circuits.map(|file| &file.path);
        Ok(Program {
            sources: Arc::new(checked.sources().clone()),
            hir,
            entry_expression: checked.entry(),
            input: input.clone(),
            roles: self.sources.files.iter().map(|file| file.role).collect(),
            specialized: OnceLock::new(),
            points: None,
            simulator: None,
            openqasm: self.readings.circuits.place(),
            other_files: circuits.chain(&self.readings.circuits.paths).cloned().collect(),
            notation: self.readings.circuits.notation(),
        })
    }

    /// With the declarations that a session adds to, and the edition of what it adds.
    pub(crate) fn into_program(mut self) -> Result<(Program, Checked, Edition), Report> {
        let program = self.program()?;
        let of_files = program.input.sources.first().map(|first| first.edition);
        let edition = of_files.or(self.options.edition).unwrap_or(Edition::Modern);
        Ok((program, self.readings.take_chosen(), edition))
    }
}
