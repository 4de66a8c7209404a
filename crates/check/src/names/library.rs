//! Loads library items on first use, and maps each era's namespaces to the other's.

use std::borrow::Cow;

use obelus_ast::{self as ast, Edition, Ident};
use obelus_diagnostics::{Diagnostic, FileId, Span};
use rustc_hash::FxHashMap;

use super::declare::declared_name;
use super::{DeclarationId, Home, Names, ScopeId};

/// Open in every modern file, and in the library.
pub(super) const PRELUDE: [&str; 5] =
    ["Std.Core", "Std.Range", "Std.Intrinsic", "Std.Canon", "Std.Measurement"];
pub(super) const CLASSIC_PRELUDE: [&str; 1] = ["Microsoft.Quantum.Core"];

/// Namespaces that hold only other namespaces.
const PARENTS: [&str; 7] = [
    "QIR",
    "Std",
    "Std.OpenQASM",
    "Microsoft",
    "Microsoft.Quantum",
    "Microsoft.Quantum.Extensions",
    "Microsoft.Quantum.Unstable",
];

/// These were part of `Canon` while the gates were in `Primitive`, so a file that opens that
/// namespace may use them unopened.
const SPLIT_FROM_CANON: [&str; 11] = [
    "AmplitudeAmplification",
    "Arithmetic",
    "Arrays",
    "Characterization",
    "Diagnostics",
    "ErrorCorrection",
    "Math",
    "Measurement",
    "Oracles",
    "Preparation",
    "Simulation",
];

/// The library of the file's own edition is searched first, and the other one last.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Era {
    Own,
    Other,
}

#[derive(Default)]
pub(super) struct Library {
    files: FxHashMap<usize, (FileId, ScopeId)>,
    /// By file and offset.
    items: FxHashMap<(usize, u32), DeclarationId>,
}

/// The library namespaces that `namespace` stands for in a file of `edition`.
pub(super) fn meanings(
    namespace: &str,
    edition: Edition,
    era: Era,
) -> impl Iterator<Item = Cow<'_, str>> {
    let itself = [Some(Cow::Borrowed(namespace)), None];
    let modern = |topic: &str| {
        [Some(format!("Std.{topic}").into()), (topic == "Core").then_some("Std.Range".into())]
    };
    let meant = match (namespace.strip_prefix("Std."), namespace.strip_prefix("Microsoft.Quantum."))
    {
        (Some(_), _) if era == Era::Own => itself,
        (Some(topic), _) => [Some(format!("Microsoft.Quantum.{topic}").into()), None],
        (_, Some(topic)) => {
            // Modern arithmetic went by the name `Unstable.Arithmetic` alone.
            let is_classic = edition == Edition::Classic || topic == "Arithmetic";
            match topic.strip_prefix("Unstable.") {
                None if is_classic == (era == Era::Own) => itself,
                stable => modern(stable.unwrap_or(topic)),
            }
        }
        _ if namespace.starts_with("QIR.") => itself,
        _ => [None, None],
    };
    let is_early = era == Era::Other && namespace == "Microsoft.Quantum.Primitive";
    let split = SPLIT_FROM_CANON.iter().take_while(move |_| is_early);
    meant
        .into_iter()
        .flatten()
        .chain(split.map(|topic| format!("Microsoft.Quantum.{topic}").into()))
}

/// Whether the items of this library namespace, of either era, were once part of `Canon`.
pub(super) fn was_in_canon(namespace: &str) -> bool {
    namespace.rsplit('.').next().is_some_and(|topic| SPLIT_FROM_CANON.contains(&topic))
}

pub(super) fn has_namespace(namespace: &str) -> bool {
    let mut meant = [Era::Own, Era::Other]
        .into_iter()
        .flat_map(|era| meanings(namespace, Edition::Classic, era));
    PARENTS.contains(&namespace) || meant.any(|name| obelus_stdlib::has_namespace(&name))
}

impl Names<'_> {
    pub fn load_library(&mut self) {
        for (namespace, name) in obelus_stdlib::names() {
            self.library_item(namespace, name);
        }
    }

    /// By its exact name, even if it is internal.
    pub fn library_item(&mut self, namespace: &str, name: &str) -> Option<DeclarationId> {
        let entry = obelus_stdlib::find(namespace, name)?;
        if let Some(&id) = self.library.items.get(&(entry.file, entry.start)) {
            return Some(id);
        }
        let (file, scope) = self.library_file(entry.file);
        let span = Span { file, start: entry.start, end: entry.end };
        let text = obelus_stdlib::files()[entry.file].text;
        let (mut item, diagnostics) = obelus_grammar::parse_item(span, text, Edition::Modern);
        self.diagnostics.extend(diagnostics.into_iter().filter(Diagnostic::is_error));
        let name = declared_name(&item).cloned().unwrap_or_else(|| {
            item.kind = ast::ItemKind::Error(None);
            Ident { name: entry.name.into(), span }
        });
        let id = self.add_declaration(name, item, scope);
        self.library.items.insert((entry.file, entry.start), id);
        Some(id)
    }

    fn library_file(&mut self, index: usize) -> (FileId, ScopeId) {
        if let Some(&known) = self.library.files.get(&index) {
            return known;
        }
        let file = &obelus_stdlib::files()[index];
        let id = self.sources.add_library(file.path, file.text);
        let scope = self.add_scope(file.namespace.into(), Edition::Modern, Home::Library(file));
        self.library.files.insert(index, (id, scope));
        (id, scope)
    }

    /// The library names its items exactly, and never sees the user's.
    pub(super) fn lookup_from_library(
        &mut self,
        file: &obelus_stdlib::File,
        qualifier: &str,
        name: &str,
    ) -> Option<DeclarationId> {
        if !qualifier.is_empty() {
            return self.library_item(qualifier, name);
        }
        let mut namespaces = std::iter::once(&file.namespace).chain(file.opens).chain(&PRELUDE);
        namespaces.find_map(|namespace| self.library_item(namespace, name))
    }
}
