//! Applies fixes to the texts of programs, round after round, until none is left.
//!
//! - A round is kept only if each program that holds a changed file is no worse for it. If one is,
//!   the round is halved until the fixes at fault are found.
//! - Only a program's own files change, never those of a dependency, those that it excludes, or those
//!   that expect errors.
//! - Nothing is written until the end, and then each file once.

mod draft;
mod neighbours;
mod subject;
mod verdict;

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

pub use draft::{Applied, FixedFile};
use obelus_diagnostics::{Edit, FileId, Patch};
use obelus_project::{Report, Sources, Target, Text, identity};

use self::draft::Draft;
use self::neighbours::{declared_by_folder, loose_folder};
use self::subject::Subject;
use self::verdict::{Candidate, Verdict};
use super::batch::{check_part, load, without_repeats};
use super::focus::{Focus, Part};
use super::stage::Stage;
use crate::CompileOptions;

/// For one program. A fix may uncover another, but a long chain is more likely a circle.
const MOST_ROUNDS: usize = 200;

/// Which fixes to apply.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fixes {
    Safe,
    All,
}

/// Programs whose texts have been fixed in memory.
pub struct Fixing<'a> {
    options: &'a CompileOptions,
    fixes: Fixes,
    programs: Vec<Result<Program, Report>>,
    /// Each file once, however many programs hold it.
    drafts: Vec<Draft>,
}

struct Program {
    subject: Subject,
    /// On its present texts.
    verdict: Verdict,
    rounds: usize,
}

/// What some fixes would lead to.
struct Trial {
    texts: BTreeMap<FileId, Text>,
    verdicts: Vec<(usize, Verdict)>,
}

impl<'a> Fixing<'a> {
    pub fn run(
        targets: &[Result<Target, Report>],
        focus: &Focus,
        options: &'a CompileOptions,
        fixes: Fixes,
    ) -> Fixing<'a> {
        let loaded = obelus_parallel::map(targets, |target| load(target, focus, options));
        Fixing::of(loaded, options, fixes)
    }

    /// The text of one file after its safe fixes, if it has any.
    pub fn text_of(file: FileId, sources: &Sources, options: &CompileOptions) -> Option<String> {
        let loaded = Ok((sources.clone(), Part::only(file, sources)));
        let fixing = Fixing::of(vec![loaded], options, Fixes::Safe);
        let draft = fixing.program(0).subject.drafts[file.0 as usize];
        fixing.drafts[draft.0 as usize].changed().map(|text| text.content.clone())
    }

    fn of(
        loaded: Vec<Result<(Sources, Part), Report>>,
        options: &'a CompileOptions,
        fixes: Fixes,
    ) -> Fixing<'a> {
        let (mut drafts, mut ids) = (Vec::new(), HashMap::new());
        let declared = declared_by_folder(loaded.iter().flatten().map(|(sources, _)| sources));
        let programs = loaded.into_iter().enumerate().map(|(index, loaded)| {
            let (sources, part) = loaded?;
            let draft_of = |file: &obelus_project::SourceText| {
                let id = *ids.entry(identity(&file.path)).or_insert_with(|| {
                    drafts.push(Draft::of(file));
                    FileId(drafts.len() as u32 - 1)
                });
                drafts[id.0 as usize].programs.insert(index);
                id
            };
            let nearby = loose_folder(&sources)
                .and_then(|it| declared.get(&it))
                .cloned()
                .unwrap_or_default();
            let drafts = sources.files.iter().map(draft_of).collect();
            let subject = Subject { sources, part, drafts, nearby };
            Ok(Program { subject, verdict: Verdict::default(), rounds: 0 })
        });
        let mut fixing = Fixing { options, fixes, programs: programs.collect(), drafts };
        let all: Vec<usize> =
            (0..fixing.programs.len()).filter(|&index| fixing.programs[index].is_ok()).collect();
        let verdicts = fixing.judge(&all, &BTreeMap::new());
        fixing.keep(Trial { texts: BTreeMap::new(), verdicts });
        // A change to a shared file may give an earlier program more to do.
        while all.iter().filter(|&&index| fixing.fix_program(index)).count() > 0 {}
        fixing
    }

    /// Writes each changed file but standard input. One that cannot be written goes back to its
    /// old text, and gives a report.
    pub fn save(&mut self) -> Vec<Result<FixedFile, Report>> {
        self.drafts.iter_mut().filter_map(Draft::save).collect()
    }

    /// What is left, as [`check_focused`](super::check_focused) would now find it.
    pub fn reports(&self) -> Vec<Report> {
        without_repeats(obelus_parallel::map(&self.programs, |program| match program {
            Ok(Program { subject, .. }) => check_part(
                self.sources(subject, &BTreeMap::new()),
                &subject.part,
                self.options,
                drop,
            ),
            Err(report) => report.clone(),
        }))
    }

    fn program(&self, index: usize) -> &Program {
        self.programs[index].as_ref().expect("only a program that was read is fixed")
    }

    fn program_mut(&mut self, index: usize) -> &mut Program {
        self.programs[index].as_mut().expect("only a program that was read is fixed")
    }

    /// Says whether anything has changed.
    fn fix_program(&mut self, index: usize) -> bool {
        let (mut refused, mut has_changed) = (HashSet::new(), false);
        while self.program(index).rounds < MOST_ROUNDS {
            let round = self.next_round(index, &refused);
            if round.is_empty() {
                break;
            }
            let (mut accepted, mut trial) = (Vec::new(), None);
            let mut pending = vec![&round[..]];
            while let Some(batch) = pending.pop() {
                match (self.attempt(index, &[&accepted, batch].concat()), batch) {
                    (Some(better), _) => {
                        accepted.extend_from_slice(batch);
                        trial = Some(better);
                    }
                    (None, [only]) => _ = refused.insert(only.edits.clone()),
                    (None, _) => {
                        let (first, second) = batch.split_at(batch.len() / 2);
                        pending.extend([second, first]);
                    }
                }
            }
            if let Some(trial) = trial {
                self.keep(trial);
                for Candidate { edits, applied, .. } in accepted {
                    self.drafts[edits[0].span.file.0 as usize].applied.push(applied);
                }
                self.program_mut(index).rounds += 1;
                // Their places have moved.
                refused.clear();
                has_changed = true;
            }
        }
        has_changed
    }

    /// The fixes of the earliest stage that has any, without those that overlap an earlier one.
    fn next_round(&self, index: usize, refused: &HashSet<Vec<Edit>>) -> Vec<Candidate> {
        let choices = self.program(index).verdict.choices.iter();
        let first_choices = choices.filter_map(|alternatives| {
            let fix = alternatives.iter().find(|it| !refused.contains(&it.edits))?;
            let is_allowed = fix.applied.is_safe || self.fixes == Fixes::All;
            (is_allowed && self.is_agreed(fix)).then_some(fix)
        });
        let rank = |fix: &Candidate| (fix.stage, !fix.applied.is_safe);
        let (earliest, mut patch) = (first_choices.clone().map(rank).min(), Patch::default());
        let round = first_choices.filter(|it| Some(rank(it)) == earliest && patch.add(&it.edits));
        round.cloned().collect()
    }

    /// Whether each program that compiles the file as its own asks for the fix of this lint. What
    /// one of them does not use, another may.
    fn is_agreed(&self, fix: &Candidate) -> bool {
        let file = fix.edits[0].span.file;
        let mut holders = self.drafts[file.0 as usize].programs.iter().map(|&it| self.program(it));
        let owns = |Program { subject, .. }: &Program| {
            let mut files = subject.drafts.iter().zip(&subject.sources.files);
            files.any(|(&draft, it)| draft == file && it.package == 0)
        };
        fix.stage < Stage::Lints
            || holders.all(|it| it.verdict.offered.contains(&fix.edits) || !owns(it))
    }

    /// `None` if a program would be the worse for these fixes of the program at `index`.
    fn attempt(&self, index: usize, fixes: &[Candidate]) -> Option<Trial> {
        let mut patch = Patch::default();
        fixes.iter().for_each(|fix| _ = patch.add(&fix.edits));
        let (mut texts, mut affected) = (BTreeMap::new(), BTreeSet::new());
        let edits = patch.into_edits();
        for edits in edits.chunk_by(|a, b| a.span.file == b.span.file) {
            let draft = &self.drafts[edits[0].span.file.0 as usize];
            texts.insert(edits[0].span.file, draft.after(edits)?);
            affected.extend(&draft.programs);
        }
        let verdicts = self.judge(&Vec::from_iter(affected), &texts);
        let (stage, is_safe) = (fixes[0].stage, fixes[0].applied.is_safe);
        let is_no_worse = |(at, after): &(usize, Verdict)| {
            let program = self.program(*at);
            let before = &program.verdict;
            match stage {
                // Mending an error may uncover any number of others. But an operation that measures
                // cannot have the functor that its caller asks for.
                Stage::Syntax | Stage::Errors if *at == index => {
                    let adds_functor = is_safe && fixes.iter().any(|it| it.applied.code == "E0401");
                    before.is_mended_in(after, fixes, &edits)
                        && !(adds_functor && after.dead_ends > before.dead_ends)
                }
                Stage::Syntax | Stage::Errors if before.errors > 0 => true,
                _ => {
                    after.errors <= before.errors
                        && (!is_safe || self.keeps_meaning(program, after))
                }
            }
        };
        verdicts.iter().all(is_no_worse).then_some(Trial { texts, verdicts })
    }

    fn keeps_meaning(&self, program: &Program, after: &Verdict) -> bool {
        let before = &program.verdict.editions;
        let mut flipped =
            (0..program.subject.drafts.len()).filter(|&file| before[file] != after.editions[file]);
        flipped.all(|file| {
            let sources = self.sources(&program.subject, &BTreeMap::new());
            super::flips::means_the_same(&sources, before, FileId(file as u32))
        })
    }

    fn judge(&self, programs: &[usize], texts: &BTreeMap<FileId, Text>) -> Vec<(usize, Verdict)> {
        obelus_parallel::map(programs, |&index| {
            let subject = &self.program(index).subject;
            (index, Verdict::of(self.sources(subject, texts), subject, self.options))
        })
    }

    /// With `texts` in the place of their drafts.
    fn sources(&self, program: &Subject, texts: &BTreeMap<FileId, Text>) -> Sources {
        let mut sources = program.sources.clone();
        for (file, id) in sources.files.iter_mut().zip(&program.drafts) {
            if let Some(text) = texts.get(id).or(self.drafts[id.0 as usize].changed()) {
                file.set_text(text.clone());
            }
        }
        sources
    }

    fn keep(&mut self, Trial { texts, verdicts }: Trial) {
        texts.into_iter().for_each(|(id, text)| self.drafts[id.0 as usize].set(text));
        verdicts.into_iter().for_each(|(at, verdict)| self.program_mut(at).verdict = verdict);
    }
}
