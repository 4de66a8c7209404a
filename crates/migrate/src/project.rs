//! Writes the program's files, and then the library's items until none is missing.

use std::collections::{BTreeMap, BTreeSet};

use obelus_ast::{self as ast, Edition};
use obelus_diagnostics::{Diagnostic, FileId, Span};
use obelus_grammar::{parse_file, parse_item};
use obelus_hir::ItemId;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::analysis::{Entries, Facts, Generics};
use crate::catalog::Catalog;
use crate::identifiers::unused;
use crate::imports::Imports;
use crate::input::Input;
use crate::library::{self, Library, is_standard};
use crate::source::Source;
use crate::write::{Context, Draft, Findings, Home, Writer};

const NOTICE: &str = "\
// Written by `obelus migrate` from obelus's library, which is under the MIT licence.
// It holds what this project needs and the standard library lacks.
";

pub struct Migration {
    /// Each path below `src`, with its text. The first are those of the input, in its order.
    pub files: Vec<(String, String)>,
    pub warnings: Vec<Diagnostic>,
}

/// The program must have no errors. It needs a large stack.
pub fn migrate(input: &Input) -> Result<Migration, Vec<Diagnostic>> {
    let Input { program, sources, files, .. } = input;
    let trees = Vec::from_iter(
        files.iter().map(|it| parse_file(it.id, &sources[it.id].text, it.edition).0),
    );
    let (generics, library) =
        (Generics::of(program).map_err(|it| vec![it])?, Library::new(program));
    let is_own = |file: FileId| files.iter().any(|it| it.id == file && !it.is_dependency);
    let context = Context {
        input,
        facts: Facts::of(program),
        entries: Entries::of(program, |callable| is_own(callable.span.file)),
        catalog: Catalog::new(input, &trees, &generics, &library),
        generics,
        library,
    };
    let (mut findings, mut paths, mut drafts) = (Findings::default(), Paths::default(), Vec::new());
    // The QDK leaves out of its implicit namespaces the folders that all files share.
    let has_top_file = files.iter().any(|file| !file.path.contains('/'));
    for (file, tree) in files.iter().zip(&trees) {
        let path = paths.take(&file.path);
        let implicit =
            has_top_file.then(|| path.trim_end_matches(".qs").replace('/', ".").replace('-', "_"));
        let mut source = Source::new(file.id, &sources[file.id].text, file.edition)?;
        let mut writer = Writer::new(&context, &mut source, &mut findings, Home::Program(file));
        drafts.push((path, writer.file(file, tree, implicit.as_deref())));
    }
    if let Some(starter) = context.entries.starter {
        let mut source = Source::new(FileId(0), "", Edition::Modern)?;
        let draft =
            Writer::new(&context, &mut source, &mut findings, Home::Nowhere).starter(starter);
        drafts.push((paths.take(&format!("{}/Start.qs", context.catalog.root)), draft));
    }
    for (namespace, draft) in bring_library(&context, &mut findings)? {
        drafts.push((paths.take(&format!("{}.qs", namespace.replace('.', "/"))), draft));
    }

    let Findings { mut diagnostics, brought } = findings;
    diagnostics.sort_by_key(|it| (it.span(), it.message.clone()));
    diagnostics.dedup();
    if diagnostics.iter().any(Diagnostic::is_error) {
        diagnostics.retain(Diagnostic::is_error);
        return Err(diagnostics);
    }
    let exists = |item: ItemId| {
        item.library_index().is_none() || is_standard(item) || brought.contains(&item)
    };
    let finish = |(path, draft): (String, Draft)| {
        let text = draft.finish(|imports| imports.lines(&context.catalog, exists));
        // The caller checks the result, and shows any syntax error there.
        (path, obelus_fmt::format(FileId(0), &text).unwrap_or(text))
    };
    Ok(Migration { files: drafts.into_iter().map(finish).collect(), warnings: diagnostics })
}

/// A draft for each namespace.
fn bring_library(
    context: &Context,
    findings: &mut Findings,
) -> Result<Vec<(String, Draft)>, Vec<Diagnostic>> {
    let mut namespaces: BTreeMap<String, (Imports, BTreeMap<ItemId, String>)> = BTreeMap::new();
    let (mut sources, mut done) = (FxHashMap::default(), BTreeSet::new());
    while let Some(&item) = findings.brought.difference(&done).next() {
        done.insert(item);
        let entry = library::entry(context.library.source_of(item));
        let (file, id) = (&obelus_stdlib::files()[entry.file], FileId::of_library(entry.file));
        let source = match sources.entry(entry.file) {
            std::collections::hash_map::Entry::Occupied(known) => known.into_mut(),
            std::collections::hash_map::Entry::Vacant(new) => {
                new.insert(Source::new(id, file.text, Edition::Modern)?)
            }
        };
        let span = Span { file: id, start: entry.start, end: entry.end };
        let tree: ast::Item = parse_item(span, file.text, Edition::Modern).0;
        let namespace = &context.catalog.place_of(item).namespace;
        let (imports, texts) = namespaces
            .entry(namespace.clone())
            .or_insert_with(|| (Imports::new(namespace.clone()), BTreeMap::new()));
        let mut writer = Writer::new(context, source, findings, Home::Library(file));
        texts.insert(item, writer.library_item(span, &tree, imports));
    }
    let draft = |(namespace, (imports, texts)): (String, (Imports, BTreeMap<ItemId, String>))| {
        let items = Vec::from_iter(texts.into_values()).join("\n\n");
        let draft = Draft::around(
            format!("{NOTICE}namespace {namespace} {{\n"),
            imports,
            format!("\n{items}\n}}\n"),
        );
        (namespace, draft)
    };
    Ok(namespaces.into_iter().map(draft).collect())
}

/// The paths that are taken, in lower case, since some file systems see no difference.
#[derive(Default)]
struct Paths(FxHashSet<String>);

impl Paths {
    fn take(&mut self, wanted: &str) -> String {
        let stem = wanted
            .rsplit_once('.')
            .filter(|(_, it)| it.eq_ignore_ascii_case("qs"))
            .map_or(wanted, |it| it.0);
        let stem = unused(stem, |it| self.0.contains(&it.to_lowercase()));
        self.0.insert(stem.to_lowercase());
        stem + ".qs"
    }
}
