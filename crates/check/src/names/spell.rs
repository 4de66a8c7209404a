//! How a fix can name an item: as it is, with a new import, or by its full name.

use obelus_ast::Edition;
use obelus_diagnostics::{Edit, Fix};

use super::paths::join;
use super::{DeclarationId, Names, ScopeId};

pub(crate) struct Spelling {
    pub text: String,
    pub import: Option<Edit>,
}

impl Spelling {
    pub fn plain(text: impl Into<String>) -> Spelling {
        Spelling { text: text.into(), import: None }
    }

    /// `fix`, which has written the name, with the import that that needs.
    pub fn complete(self, mut fix: Fix) -> Fix {
        fix.edits.extend(self.import);
        fix
    }
}

impl Names<'_> {
    /// The library's item `name`, in the namespace `topic` of the file's own era if that has it.
    pub fn spell_from_library(
        &mut self,
        scope: ScopeId,
        (topic, name): (&str, &str),
        is_hidden: bool,
    ) -> Option<Spelling> {
        let homes = self.homes_of(scope, &format!("Microsoft.Quantum.{topic}"));
        let item = homes.iter().find_map(|home| self.probe(scope, home, name))?;
        self.spell(scope, item, &homes, name, is_hidden)
    }

    /// The names that a namespace has in either era, that of the file's own first.
    pub(super) fn homes_of(&self, scope: ScopeId, namespace: &str) -> Vec<String> {
        let mut homes = vec![namespace.to_owned()];
        homes.extend(namespace.strip_prefix("Microsoft.Quantum.").map(|it| format!("Std.{it}")));
        if self[scope].edition == Edition::Modern {
            homes.reverse();
        }
        homes
    }

    /// `item` is called `name` in one of `homes`. `is_hidden` says that a variable has that name.
    pub fn spell(
        &mut self,
        scope: ScopeId,
        item: DeclarationId,
        homes: &[String],
        name: &str,
        is_hidden: bool,
    ) -> Option<Spelling> {
        let present = self.try_probe(scope, "", name);
        if !is_hidden && matches!(present, Ok(Some(found)) if found == item) {
            return Some(Spelling::plain(name));
        }
        let home = homes.iter().find(|home| self.probe(scope, home, name) == Some(item))?;
        let gives_way = match present {
            Ok(None) => true,
            Ok(Some(other)) => self.gives_way(scope, other, item),
            Err(_) => false,
        };
        if gives_way
            && !is_hidden
            && (self[scope].edition == Edition::Modern || self.may_open(scope, home))
            && let Some(import) = self.import_edit(scope, &self.import_statement(scope, home, name))
        {
            return Some(Spelling { text: name.to_owned(), import: Some(import) });
        }
        Some(Spelling::plain(join(home, name)))
    }

    /// The name or the full name of one of the user's items, or of a type.
    pub fn path_to(&mut self, scope: ScopeId, item: DeclarationId) -> Option<String> {
        let name = self[item].name.name.clone();
        let homes = self
            .homes_of(scope, &self.scope_of(item).namespace.replace("Std.", "Microsoft.Quantum."));
        let mut qualifiers = [""].into_iter().chain(homes.iter().map(String::as_str));
        Some(join(qualifiers.find(|it| self.probe(scope, it, &name) == Some(item))?, &name))
    }

    pub(super) fn import_statement(&self, scope: ScopeId, namespace: &str, name: &str) -> String {
        match self[scope].edition {
            Edition::Classic => format!("open {namespace};"),
            Edition::Modern => format!("import {};", join(namespace, name)),
        }
    }

    pub fn import_edit(&self, scope: ScopeId, statement: &str) -> Option<Edit> {
        let site = self.chain(scope).find_map(|it| self[it].import_site.as_ref())?;
        Some(site.add(statement))
    }

    /// The namespace block that `scope` is in.
    pub(super) fn outermost(&self, scope: ScopeId) -> ScopeId {
        self.chain(scope).last().unwrap_or(scope)
    }

    /// Whether `old` is a deprecated name for `new`, which an import of `new` would then beat.
    fn gives_way(&mut self, scope: ScopeId, old: DeclarationId, new: DeclarationId) -> bool {
        let name = self[old].name.name.clone();
        let is_opened_above = self.chain(scope).all(|it| {
            !self[it].imports.contains_key(&name)
                && (!self[it].is_block() || self[it].opens.is_empty())
        });
        is_opened_above && self.is_old_alias_of(old, new)
    }

    /// Whether every name would keep its meaning if `namespace` were opened too.
    pub(super) fn may_open(&mut self, scope: ScopeId, namespace: &str) -> bool {
        let scope = self.outermost(scope);
        if let Some(known) =
            self[scope].openable.lock().ok().and_then(|it| it.get(namespace).copied())
        {
            return known;
        }
        let tables = self.namespaces.links(self[scope].package(), namespace).unwrap_or_default();
        let own = tables.iter().flat_map(|link| self.namespaces.tables[link.table].items.keys());
        let library = obelus_stdlib::public_names().filter(|it| it.0 == namespace);
        let names: Vec<_> = own.cloned().chain(library.map(|it| it.1.into())).collect();
        let is_harmless = names.iter().all(|name| {
            match (self.probe(scope, "", name), self.probe(scope, namespace, name)) {
                (Some(present), Some(added)) if present != added => {
                    // The user's items beat the library's, and current ones the deprecated.
                    let rank = |it| (self.scope_of(it).is_library(), self.successor(it).is_some());
                    rank(present) < rank(added) || self.is_old_alias_of(present, added)
                }
                _ => true,
            }
        });
        if let Ok(mut known) = self[scope].openable.lock() {
            known.insert(namespace.into(), is_harmless);
        }
        is_harmless
    }
}
