//! What one check of a program says about it, and which fixes it offers.

use std::collections::{HashMap, HashSet};

use obelus_check::LINTS;
use obelus_diagnostics::{Diagnostic, Edit, FileId, Fix, Span};
use obelus_hir::Edition;
use obelus_project::{Report, Sources};

use super::draft::Applied;
use super::subject::Subject;
use crate::workspace::stage::{Stage, is_compile_error};
use crate::{CompileOptions, Workspace};

#[derive(Default)]
pub(super) struct Verdict {
    pub errors: usize,
    /// The errors that have no fix.
    pub dead_ends: usize,
    /// For each message of an error, the sorted places where it starts.
    places: HashMap<String, Vec<(FileId, u32)>>,
    /// By file.
    pub editions: Vec<Edition>,
    /// For each diagnostic that is shown, the fixes that may be made, the likeliest first.
    pub choices: Vec<Vec<Candidate>>,
    /// The edits of every fix, even of a lint that is hidden.
    pub offered: HashSet<Vec<Edit>>,
}

#[derive(Clone)]
pub(super) struct Candidate {
    pub stage: Stage,
    /// Never empty.
    pub edits: Vec<Edit>,
    pub applied: Applied,
    /// The message and the place of its diagnostic.
    pub problem: (String, Span),
}

impl Verdict {
    /// `sources` are those of `program`, with their present texts.
    pub fn of(sources: Sources, program: &Subject, options: &CompileOptions) -> Verdict {
        let mut workspace = Workspace::of(sources, options.clone());
        workspace.readings.discards_bodies = !options.portable;
        let (Report { sources: map, diagnostics: shown, .. }, all) =
            (workspace.linted_report(), workspace.diagnostics().0);
        let in_draft =
            |span: Span| Some(Span { file: *program.drafts.get(span.file.0 as usize)?, ..span });
        let in_drafts = |fix: &Fix| {
            let moved = |edit: &Edit| Some(Edit::new(in_draft(edit.span)?, &edit.text));
            fix.edits.iter().map(moved).collect::<Option<Vec<Edit>>>().filter(|it| !it.is_empty())
        };
        // Mending such a golden file would fail its test.
        let expects_errors =
            Vec::from_iter(program.sources.files.iter().map(|it| it.text().contains("//~ error")));
        let may_change = |edit: &Edit| {
            let file = program.sources.files.get(edit.span.file.0 as usize);
            file.is_some_and(|it| it.package == 0 && !it.is_excluded)
                && !expects_errors[edit.span.file.0 as usize]
                && program.part.has(edit.span.file)
        };
        let faulty = all.iter().filter(|it| is_compile_error(it)).filter_map(Diagnostic::span);
        let faulty: HashSet<FileId> = faulty.map(|span| span.file).collect();
        // What seems unused may be what the faulty code means.
        let seems_unused = |it: &Diagnostic| {
            LINTS.iter().any(|lint| lint.code == it.code && lint.name.starts_with("unused-"))
                && it.span().is_some_and(|span| faulty.contains(&span.file))
        };
        let choices = shown.iter().map(|diagnostic| {
            let candidate = |fix: &Fix| {
                let edits = in_drafts(fix).filter(|_| fix.edits.iter().all(may_change))?;
                let (code, message, is_safe) = (diagnostic.code, fix.message.clone(), fix.is_safe);
                let name = || map.text(diagnostic.labels[0].span);
                let is_neighbours = code == "E0201"
                    && diagnostic.span().is_some()
                    && program.nearby.contains(name());
                let applied = Applied {
                    code,
                    message,
                    is_safe: is_safe && !is_neighbours && !seems_unused(diagnostic),
                };
                let problem = (diagnostic.message.clone(), in_draft(diagnostic.span()?)?);
                Some(Candidate { stage: Stage::of(diagnostic), edits, applied, problem })
            };
            diagnostic.fixes.iter().map_while(candidate).collect()
        });
        let mut places: HashMap<String, Vec<_>> = HashMap::new();
        for error in all.iter().filter(|it| is_compile_error(it)) {
            let start = error.span().and_then(in_draft).map(|span| (span.file, span.start));
            places.entry(error.message.clone()).or_default().extend(start);
        }
        places.values_mut().for_each(|starts| starts.sort_unstable());
        Verdict {
            places,
            errors: all.iter().filter(|it| is_compile_error(it)).count(),
            dead_ends: all.iter().filter(|it| is_compile_error(it) && it.fixes.is_empty()).count(),
            editions: workspace.editions(),
            choices: choices.collect(),
            offered: all
                .iter()
                .chain(&shown)
                .flat_map(|it| &it.fixes)
                .filter_map(in_drafts)
                .collect(),
        }
    }

    /// Whether the errors of `fixes` are gone in `after`, which is the verdict after `edits`.
    pub fn is_mended_in(&self, after: &Verdict, fixes: &[Candidate], edits: &[Edit]) -> bool {
        let mut growth = vec![0_u32];
        for edit in edits {
            let change = (edit.text.len() as u32).wrapping_sub(edit.span.end - edit.span.start);
            growth.push(growth[growth.len() - 1].wrapping_add(change));
        }
        // With all that was written at its two ends.
        let moved = |Span { file, start, end }: Span| {
            let count =
                |offset| edits.partition_point(|it| (it.span.file, it.span.start) < (file, offset));
            let shift = |offset: u32, made: usize| {
                offset.wrapping_add(growth[made]).wrapping_sub(growth[count(0)])
            };
            let is_cut = |it: &Edit| it.span.file == file && it.span.end > start;
            let cut = edits[..count(start)].last().filter(|it| is_cut(it));
            let start = cut.map_or(start, |it| it.span.start);
            let last = edits[..count(end + 1)].last().filter(|it| it.span.file == file);
            let reach = last.map_or(end, |it| it.span.end.max(end));
            Span { file, start: shift(start, count(start)), end: shift(reach, count(end + 1)) }
        };
        let mut problems = fixes.iter().map(|fix| &fix.problem);
        problems
            .all(|(message, span)| after.count(message, moved(*span)) < self.count(message, *span))
    }

    /// How many errors with this message start in `span`, or at its end.
    fn count(&self, message: &str, Span { file, start, end }: Span) -> usize {
        let starts = self.places.get(message).map_or(&[][..], Vec::as_slice);
        starts
            .partition_point(|&it| it <= (file, end))
            .saturating_sub(starts.partition_point(|&it| it < (file, start)))
    }
}
