//! Files that give bodies to callables that are `body intrinsic`.
//!
//! They are a package of their own, which sees all of the program and which the program cannot see.
//! Each intrinsic then gets the code of its stub, or calls it.

mod inline;
mod link;
mod outline;
mod verdict;

use std::collections::{HashMap, HashSet};
use std::path::PathBuf;
use std::sync::Arc;

pub(crate) use inline::inlined;
pub(crate) use link::{link, misfits};
use obelus_check::{Dependency, Package};
use obelus_diagnostics::{Diagnostic, SourceMap, Span};
use obelus_project::{Report, SourceText, Sources, Target, Text, identity, read_input};

use self::outline::{Declaration, Outline, intrinsics};

/// The default has no file, and changes no program.
#[derive(Clone, Debug, Default)]
pub struct Stubs {
    files: Arc<[SourceText]>,
    /// By file.
    outlines: Arc<[Outline]>,
}

impl Stubs {
    /// Gives their syntax errors, if they have any.
    pub fn read(paths: &[PathBuf]) -> Result<Stubs, Report> {
        let (mut files, mut seen) = (Vec::new(), HashSet::new());
        for path in paths.iter().filter(|path| seen.insert(identity(path))) {
            files.push(SourceText::loose(path, read_input(path)?.1));
        }
        let outlines = (0..).zip(&files).map(|(at, file)| Outline::of(at, file)).collect();
        let stubs = Stubs { files: files.into(), outlines };
        let errors = Vec::from_iter(stubs.outlines.iter().flat_map(|it| it.errors.clone()));
        if errors.is_empty() { Ok(stubs) } else { Err(stubs.report(errors)) }
    }

    fn report(&self, diagnostics: Vec<Diagnostic>) -> Report {
        let mut texts = SourceMap::default();
        self.files.iter().for_each(|file| _ = texts.add_file(file.source.clone()));
        Report::new(texts, diagnostics)
    }

    /// Whether a walk has taken one of the files for a program.
    pub fn are_all_of(&self, target: &Target) -> bool {
        !self.files.is_empty() && target.paths().iter().all(|path| self.has(path))
    }

    fn has(&self, path: &std::path::Path) -> bool {
        self.files.iter().any(|file| identity(&file.path) == identity(path))
    }

    pub fn load(&self, target: &Target) -> Result<Sources, Report> {
        target.load().map(|sources| self.added_to(sources))
    }

    /// A program gets only the stubs of its own intrinsics, and what they use. The rest may be
    /// meant for another program, and name what only that one has.
    pub fn added_to(&self, mut sources: Sources) -> Sources {
        if self.files.is_empty() {
            return sources;
        }
        self.leave_out_of(&mut sources);
        let (used, package) = (self.used_by(&sources), sources.packages.len());
        if used.is_empty() {
            return sources;
        }
        // The last is searched first.
        let all = (0..package).rev().map(|package| Dependency { package, alias: None });
        let aliased = sources.packages[0].dependencies.iter().filter(|it| it.alias.is_some());
        let dependencies = all.chain(aliased.cloned()).collect();
        sources.packages.push(Package { dependencies, is_stubs: true, ..Package::default() });
        for (file, outline) in self.files.iter().zip(&*self.outlines) {
            if outline.declarations().any(|it| used.contains(&it.span)) {
                let file = SourceText { package, is_excluded: true, ..file.clone() };
                sources.files.push(blanked(file, outline.all_but(&used)));
            }
        }
        sources
    }

    /// A file of stubs may lie among the sources.
    fn leave_out_of(&self, sources: &mut Sources) {
        if !sources.files.iter().all(|file| self.has(&file.path)) {
            sources.files.retain(|file| !self.has(&file.path));
        }
    }

    fn declarations(&self) -> impl Iterator<Item = &Declaration> {
        self.outlines.iter().flat_map(Outline::declarations)
    }

    /// The declarations that are stubs for `sources`, and those whose names they lead to.
    fn used_by(&self, sources: &Sources) -> HashSet<Span> {
        let wanted = HashSet::<_>::from_iter(intrinsics(sources).into_iter().flat_map(|it| it.1));
        let mut pending =
            Vec::from_iter(self.declarations().filter(|it| wanted.contains(&it.full_name)));
        let mut used = HashSet::from_iter(pending.iter().map(|it| it.span));
        let mut by_name = HashMap::<_, Vec<_>>::new();
        self.declarations().for_each(|it| by_name.entry(it.name.as_str()).or_default().push(it));
        while let Some(user) = pending.pop() {
            let named = user.words().filter_map(|word| by_name.get(word)).flatten().copied();
            let named = named.filter(|it| user.may_use(it));
            pending.extend(named.filter(|it| used.insert(it.span)));
        }
        used
    }
}

/// With spaces in the place of `spans`, so that the rest stays where it is.
fn blanked(mut file: SourceText, spans: Vec<Span>) -> SourceText {
    let mut content = file.text().to_owned();
    for range in spans.into_iter().map(Span::range) {
        let blank = content[range.clone()].bytes().map(|it| if it == b'\n' { '\n' } else { ' ' });
        content.replace_range(range, &blank.collect::<String>());
    }
    file.set_text(Text { content, style: file.style.clone() });
    file
}
