//! The order in which a name is sought.
//!
//! Scopes go from the inside out, and in each one items and named imports beat opens. Then come
//! the prelude, the library of the other era, the files of OpenQASM, and last of all what only
//! earlier releases had.

use obelus_ast::{Edition, Ident, Name};
use obelus_stdlib::PRELUDE;

use super::eras::{CLASSIC_PRELUDE, Era, meanings, was_in_canon};
use super::layer::Home;
use super::library::{lookup_from_library, public_item};
use super::paths::{dotted, join};
use super::releases::removed_item;
use super::{DeclarationId, ImportId, Names, ScopeId, Surroundings, Wanted};

pub(super) enum Unfound {
    Unknown,
    Ambiguous(DeclarationId, DeclarationId),
    /// It exists, in a package that keeps it to itself.
    Hidden(DeclarationId),
}

/// A namespace to search, and the import that leads there.
pub(super) type Route = (Name, Option<ImportId>);

struct Search<'a> {
    name: &'a str,
    wanted: Wanted,
    package: usize,
    edition: Edition,
    hidden: Option<DeclarationId>,
}

impl Names<'_> {
    /// Reports a name that means nothing, and may then suggest one of `locals`.
    pub fn resolve(
        &mut self,
        scope: ScopeId,
        path: &[Ident],
        wanted: Wanted,
        locals: Vec<Name>,
    ) -> Option<DeclarationId> {
        let unfound = match self.lookup(scope, path, wanted) {
            Ok(found) => return Some(found),
            Err(unfound) => unfound,
        };
        self.report_miss(scope, path, wanted, unfound, locals);
        None
    }

    pub fn find(
        &mut self,
        scope: ScopeId,
        path: &[Ident],
        wanted: Wanted,
    ) -> Option<DeclarationId> {
        self.lookup(scope, path, wanted).ok()
    }

    /// What a name would mean if it were written in `scope`. No import counts as used for it.
    pub fn probe(&mut self, scope: ScopeId, qualifier: &str, name: &str) -> Option<DeclarationId> {
        self.try_probe(scope, qualifier, name).ok().flatten()
    }

    /// Whether `name` certainly means nothing in `scope`.
    pub fn is_unknown(&mut self, scope: ScopeId, name: &str) -> bool {
        matches!(self.surroundings, Surroundings::None)
            && matches!(self.try_probe(scope, "", name), Ok(None))
            && self.chain(scope).all(|it| !self[it].is_incomplete)
    }

    pub(super) fn try_probe(
        &mut self,
        scope: ScopeId,
        qualifier: &str,
        name: &str,
    ) -> Result<Option<DeclarationId>, Unfound> {
        let (package, edition) = (self[scope].package(), self[scope].edition);
        let mut search = Search { name, wanted: Wanted::Value, package, edition, hidden: None };
        let used = self.findings.used_imports.len();
        let found = self.search(scope, qualifier, &mut search);
        self.findings.used_imports.truncate(used);
        found
    }

    pub(super) fn lookup(
        &mut self,
        scope: ScopeId,
        path: &[Ident],
        wanted: Wanted,
    ) -> Result<DeclarationId, Unfound> {
        let Some((name, qualifier)) = path.split_last() else { return Err(Unfound::Unknown) };
        let key = (scope, name.name.clone(), wanted);
        if let Some(&known) = self.resolved.get(&key).filter(|_| qualifier.is_empty()) {
            return Ok(known);
        }
        let (package, edition) = (self[scope].package(), self[scope].edition);
        let mut search = Search { name: &name.name, wanted, package, edition, hidden: None };
        let mut found = self.search(scope, &dotted(qualifier), &mut search)?;
        if found.is_none()
            && let Surroundings::Awaited(outer) | Surroundings::Known(outer) = self.surroundings
            && self[scope].is_linted()
        {
            found = self.search(outer, &dotted(qualifier), &mut search)?;
        }
        let found = found.ok_or(search.hidden.map_or(Unfound::Unknown, Unfound::Hidden))?;
        if qualifier.is_empty() {
            self.resolved.insert(key, found);
        }
        Ok(found)
    }

    fn search(
        &mut self,
        start: ScopeId,
        qualifier: &str,
        search: &mut Search<'_>,
    ) -> Result<Option<DeclarationId>, Unfound> {
        if let Home::Library(file) = self[start].home {
            let nested = self.chain(start).find_map(|it| self[it].items.get(search.name)).copied();
            let nested = nested.filter(|_| qualifier.is_empty());
            let found = nested.or_else(|| lookup_from_library(file, qualifier, search.name));
            return Ok(found.filter(|&found| self.is_wanted(found, search)));
        }
        for era in [Era::Own, Era::Other] {
            let mut next = Some(start);
            while let Some(scope) = next {
                next = self[scope].parent;
                if qualifier.is_empty()
                    && let Some(found) = self.own_item(scope, search)
                {
                    return Ok(Some(found));
                }
                for routes in self.routes(scope, qualifier) {
                    if let Some(found) = self.choose(routes, era, search)? {
                        if era == Era::Other && was_in_canon(&self.scope_of(found).namespace) {
                            self.mark_canon_used(scope);
                        }
                        return Ok(Some(found));
                    }
                }
            }
            if qualifier.is_empty()
                && let Some(found) = self.in_prelude(era, search)
            {
                return Ok(Some(found));
            }
        }
        let open = self.shared.always_open.iter().chain(&self.own.always_open);
        let open = open.filter(|(package, _)| qualifier.is_empty() && *package == search.package);
        let open = open.map(|(_, namespace)| (namespace.clone(), None)).collect();
        let found = self.choose(open, Era::Own, search)?;
        Ok(found.or_else(|| self.removed(start, qualifier, search)))
    }

    fn removed(
        &mut self,
        start: ScopeId,
        qualifier: &str,
        search: &Search<'_>,
    ) -> Option<DeclarationId> {
        let release = self.oldest_release(start)?;
        let routes = self.chain(start).flat_map(|scope| self.routes(scope, qualifier)).flatten();
        let (found, via) = routes.into_iter().find_map(|(namespace, via)| {
            let found = removed_item(&namespace, search.name, release)?;
            self.is_wanted(found, search).then_some((found, via))
        })?;
        self.mark_used(via);
        Some(found)
    }

    fn in_prelude(&mut self, era: Era, search: &mut Search<'_>) -> Option<DeclarationId> {
        if search.edition == Edition::Classic || era == Era::Other {
            return CLASSIC_PRELUDE
                .iter()
                .find_map(|namespace| self.member(namespace, era, search));
        }
        PRELUDE.iter().find_map(|namespace| self.member(namespace, era, search))
    }

    /// What the scope itself declares or imports by name.
    fn own_item(&mut self, scope: ScopeId, search: &mut Search<'_>) -> Option<DeclarationId> {
        let declared = self[scope].items.get(search.name).copied();
        if let Some(found) = declared.filter(|&found| self.is_wanted(found, search)) {
            return Some(found);
        }
        let imports = self[scope].imports.get(search.name).cloned().unwrap_or_default();
        imports.into_iter().find_map(|import| {
            let found =
                self.imported_item(import).filter(|&found| self.is_wanted(found, search))?;
            self.mark_used(Some(import));
            Some(found)
        })
    }

    /// In its day, such a file needed that `open` for the names that have since moved out.
    fn mark_canon_used(&mut self, scope: ScopeId) {
        let open = |name: &str| self[scope].opens.iter().find(|open| &*open.0 == name);
        let canon = open("Microsoft.Quantum.Primitive").and(open("Microsoft.Quantum.Canon"));
        self.mark_used(canon.and_then(|(_, via)| *via));
    }

    /// Groups of namespaces in which `qualifier` may lead, the strongest group first.
    pub(super) fn routes(&self, scope: ScopeId, qualifier: &str) -> [Vec<Route>; 4] {
        let (aliases, opens) =
            (self.through_aliases(scope, qualifier), self.through_opens(scope, qualifier));
        let own = || vec![(below(&self[scope].namespace, qualifier), None)];
        match (self[scope].is_block(), qualifier) {
            (true, _) => [aliases, opens, vec![], vec![]],
            (false, "") => [own(), opens, vec![], vec![]],
            (false, _) => [aliases, vec![(qualifier.into(), None)], own(), opens],
        }
    }

    pub(super) fn through_opens(&self, scope: ScopeId, path: &str) -> Vec<Route> {
        self[scope].opens.iter().map(|(namespace, via)| (below(namespace, path), *via)).collect()
    }

    pub(super) fn through_aliases(&self, scope: ScopeId, path: &str) -> Vec<Route> {
        let mut routes = Vec::new();
        let splits = path.match_indices('.').map(|(dot, _)| (&path[..dot], &path[dot + 1..]));
        for (alias, rest) in splits.take(64).chain([(path, "")]) {
            let targets = self[scope].aliases.get(alias).into_iter().flatten();
            routes.extend(targets.map(|(namespace, via)| (below(namespace, rest), Some(*via))));
        }
        routes
    }

    fn choose(
        &mut self,
        routes: Vec<Route>,
        era: Era,
        search: &mut Search<'_>,
    ) -> Result<Option<DeclarationId>, Unfound> {
        let mut candidates = Vec::new();
        for (namespace, via) in routes {
            if let Some(found) = self.member(&namespace, era, search) {
                let is_library = self.scope_of(found).is_library();
                let is_foreign =
                    namespace.starts_with("Std.") && search.edition == Edition::Classic;
                let is_deprecated = self[found].attribute("Deprecated").is_some();
                candidates.push((
                    (is_library, is_deprecated, is_library && is_foreign),
                    found,
                    via,
                ));
            }
        }
        candidates.sort_by_key(|&(rank, ..)| rank);
        let Some(&(best_rank, best, via)) = candidates.first() else { return Ok(None) };
        self.mark_used(via);
        match candidates.iter().find(|&&(rank, other, _)| rank == best_rank && other != best) {
            Some(&(_, rival, _)) if era == Era::Own => Err(Unfound::Ambiguous(best, rival)),
            _ => Ok(Some(best)),
        }
    }

    /// A user's declaration hides the library's.
    fn member(
        &mut self,
        namespace: &str,
        era: Era,
        search: &mut Search<'_>,
    ) -> Option<DeclarationId> {
        if let Some(found) = self.user_member(namespace, search) {
            return Some(found);
        }
        meanings(namespace, search.edition, era).find_map(|meant| {
            let other = (meant != namespace).then(|| self.user_member(&meant, search));
            other.flatten().or_else(|| {
                public_item(&meant, search.name).filter(|&found| self.is_wanted(found, search))
            })
        })
    }

    fn user_member(&mut self, namespace: &str, search: &mut Search<'_>) -> Option<DeclarationId> {
        for at in 0..self.namespaces.links(search.package, namespace)?.len() {
            let link = self.namespaces.links(search.package, namespace)?[at];
            let table = &self.namespaces.tables[link.table];
            let (is_own, export) =
                (table.package == search.package, table.exports.get(search.name));
            let found = match (table.items.get(search.name).copied(), export.copied()) {
                (Some(item), None)
                    if !is_own && self.namespaces.stub_package != Some(search.package) =>
                {
                    let needs_export =
                        link.is_aliased && self.scope_of(item).edition == Edition::Modern;
                    if needs_export || self[item].item.internal {
                        search.hidden = Some(item);
                        continue;
                    }
                    Some(item)
                }
                (item, export) => item.or_else(|| self.imported_item(export?)),
            };
            if let Some(found) = found.filter(|&found| self.is_wanted(found, search)) {
                return Some(found);
            }
        }
        None
    }

    fn is_wanted(&self, found: DeclarationId, search: &Search<'_>) -> bool {
        search.wanted == Wanted::Value || self[found].is_type() || self[found].is_broken()
    }
}

fn below(namespace: &Name, path: &str) -> Name {
    if path.is_empty() { namespace.clone() } else { join(namespace, path).into() }
}
