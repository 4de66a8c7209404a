//! Lists what could be written in a scope.

use std::borrow::Cow;

use obelus_ast::{Edition, Name};
use obelus_diagnostics::{FileId, Span};
use obelus_stdlib::{EXTENSIONS, PRELUDE};
use rustc_hash::FxHashSet;

use super::eras::{CLASSIC_PRELUDE, Era, meanings};
use super::{Names, ScopeId};

impl Names<'_> {
    /// The names of the items that `qualifier` leads to, sorted. Some may be hidden or ambiguous.
    pub fn members(&self, scope: ScopeId, qualifier: &str) -> Vec<&str> {
        let (package, edition) = (self[scope].package(), self[scope].edition);
        let mut written = self.reached_by(scope, qualifier);
        let mut found: Vec<&str> = Vec::new();
        if qualifier.is_empty() {
            let prelude = if edition == Edition::Classic { &CLASSIC_PRELUDE[..] } else { &PRELUDE };
            written.extend(prelude.iter().map(|&it| it.into()));
            for outer in self.chain(scope).map(|it| &self[it]) {
                found.extend(outer.items.keys().chain(outer.imports.keys()).map(|it| &**it));
            }
        }
        // The other era's library is a last resort, for a namespace that this one lacks.
        let meant = written.iter().flat_map(|namespace| {
            let is_own =
                meanings(namespace, edition, Era::Own).any(|it| obelus_stdlib::has_namespace(&it));
            let era = if is_own { Era::Own } else { Era::Other };
            meanings(namespace, edition, era)
                .chain([Cow::Borrowed(&**namespace)].into_iter().filter(move |_| !is_own))
        });
        let meant: FxHashSet<Cow<'_, str>> = meant.collect();
        let named = meant.iter().map(|it| &**it).chain(written.iter().map(|it| &**it));
        for link in named.filter_map(|it| self.namespaces.links(package, it)).flatten() {
            let table = &self.namespaces.tables[link.table];
            found.extend(table.items.keys().chain(table.exports.keys()).map(|it| &**it));
        }
        let library = obelus_stdlib::public_names().filter(|it| meant.contains(it.0));
        found.extend(library.map(|(_, name, _)| name));
        sorted(found)
    }

    /// The next parts of the namespaces below `qualifier`, sorted.
    pub fn child_namespaces(&self, scope: ScopeId, qualifier: &str) -> Vec<&str> {
        let (mut parents, mut found) = (Vec::new(), Vec::new());
        if qualifier.is_empty() {
            parents.push(String::new());
        } else {
            parents.extend(self.reached_by(scope, qualifier).iter().map(|it| format!("{it}.")));
        }
        let aliases = self.chain(scope).flat_map(|it| self[it].aliases.keys()).map(|it| &**it);
        let mut all: Vec<&str> = self.every_name(scope).map(|it| it.0).chain(aliases).collect();
        all.dedup();
        // These hold only what generated code needs.
        let is_offered = |it: &&str| {
            !it.starts_with("Obelus.") && !it.starts_with("QIR.") || !qualifier.is_empty()
        };
        for namespace in all.into_iter().filter(is_offered) {
            let below = parents.iter().filter_map(|parent| namespace.strip_prefix(&**parent));
            found.extend(
                below.filter_map(|rest| rest.split('.').next()).filter(|it| !it.is_empty()),
            );
        }
        sorted(found)
    }

    /// The user's namespaces, and the library's of the scope's era, each with each name in it.
    pub fn importable(&self, scope: ScopeId) -> impl Iterator<Item = (&str, &str)> {
        let (package, edition) = (self[scope].package(), self[scope].edition);
        let user = self.namespaces.visible(package).flat_map(|(namespace, table)| {
            table.items.keys().chain(table.exports.keys()).map(|name| (&**namespace, &**name))
        });
        let is_current = move |namespace: &str| match edition {
            Edition::Modern => namespace.starts_with("Std.") && !namespace.contains(".OpenQASM."),
            Edition::Classic => {
                let topic = namespace.strip_prefix("Microsoft.Quantum.");
                topic.is_some_and(|it| it != "Primitive" && !it.starts_with("Extensions."))
                    || EXTENSIONS.contains(&namespace)
            }
        };
        let library = obelus_stdlib::public_names().filter(move |it| is_current(it.0));
        user.chain(library.map(|(namespace, name, _)| (namespace, name)))
    }

    /// Where the blocks of a namespace start. Each is empty.
    pub fn blocks_of(&self, namespace: &str) -> Vec<Span> {
        let links = self.namespaces.links(0, namespace).unwrap_or_default();
        let tables: Vec<_> = links.iter().map(|link| &self.namespaces.tables[link.table]).collect();
        let own = self.shared.scopes.iter().filter(|scope| {
            tables.iter().any(|it| it.package == scope.package() && it.name == scope.namespace)
        });
        let own = own.filter_map(|scope| scope.span).map(|span| Span { end: span.start, ..span });
        let library = obelus_stdlib::files().iter().enumerate();
        let library = library.filter(|(_, file)| file.namespace == namespace);
        own.chain(library.map(|(at, _)| Span { file: FileId::of_library(at), start: 0, end: 0 }))
            .collect()
    }

    fn reached_by(&self, scope: ScopeId, qualifier: &str) -> Vec<Name> {
        let routes = self.chain(scope).flat_map(|it| self.routes(it, qualifier)).flatten();
        routes.map(|(namespace, _)| namespace).collect()
    }
}

fn sorted(mut names: Vec<&str>) -> Vec<&str> {
    names.sort_unstable();
    names.dedup();
    names
}
