//! `open`, `import` and `export`.

use obelus_ast::{self as ast, ItemKind, Name, Path};
use obelus_diagnostics::{Diagnostic, Fix, Span};
use obelus_grammar::respell::keeping_comments;
use rustc_hash::FxHashSet;

use super::findings::Target;
use super::layer::{Import, ImportKind as Kind, ImportTarget};
use super::paths::{dotted, join};
use super::{BUILT_IN_TYPES, DeclarationId, ImportId, Names, ScopeId, Wanted};
use super::{eras, import_edits};
use crate::lints;

impl Names<'_> {
    pub(super) fn add_imports(&mut self, item: &ast::Item, scope: ScopeId) {
        let text = &self.sources[item.span.file].text;
        let whole = || import_edits::whole_item(text, item.span);
        let (list, named): (_, fn(ast::Ident) -> Kind) = match &item.kind {
            ItemKind::Open { namespace, alias } => {
                let kind =
                    alias.as_ref().map_or(Kind::Open, |it| Kind::Alias(it.to_string().into()));
                return self.add_import(namespace, whole(), kind, scope);
            }
            ItemKind::Import(list) => (list, Kind::Named),
            ItemKind::Export(list) => (list, Kind::Export),
            _ => return,
        };
        for (index, ast::Imported { path, alias, wildcard }) in list.iter().enumerate() {
            let name = || alias.as_ref().unwrap_or(path.last()).clone();
            let extent = match list.len() {
                1 => whole(),
                _ => import_edits::list_entry(text, item.span, list, index),
            };
            let kind = if *wildcard { Kind::Open } else { named(name()) };
            self.add_import(path, extent, kind, scope);
        }
    }

    fn add_import(&mut self, path: &Path, extent: Span, kind: Kind, scope: ScopeId) {
        let id = ImportId(self.next_import());
        match &kind {
            Kind::Named(name) => {
                self.own_scope(scope).imports.entry(name.name.clone()).or_default().push(id);
            }
            Kind::Export(name) if self[scope].is_block() => {
                let error = Diagnostic::error("E0208", "`export` cannot stand in a block");
                return self.report(error.label(name.span, "move this out of the callable"));
            }
            Kind::Export(name) => {
                let (package, namespace) = (self[scope].package(), self[scope].namespace.clone());
                let table = self.namespaces.to_mut().table(package, &namespace);
                let first = table.exports.entry(name.name.clone()).or_insert(id);
                // A session may export again what an earlier input did.
                if first.0 < self.shared.imports.len() {
                    *first = id;
                }
            }
            Kind::Open | Kind::Alias(_) => {}
        }
        if let Kind::Named(name) | Kind::Export(name) = &kind {
            self.own.hides_built_in_type |= BUILT_IN_TYPES.contains(&&*name.name);
        }
        let (path, target) = (path.clone(), ImportTarget::Unresolved);
        self.own.imports.push(Import { path, extent, kind, scope, target, names_namespace: false });
    }

    /// `order` has each package after those whose exports it may import.
    pub(super) fn settle_file_imports(&mut self, order: &[usize]) {
        let mut by_package = vec![Vec::new(); order.len()];
        for id in (0..self.next_import()).map(ImportId) {
            by_package[self[self[id].scope].package()].push(id);
        }
        for &package in order {
            self.settle_imports(std::mem::take(&mut by_package[package]));
        }
    }

    /// Resolves some imports. Their order in the source does not matter.
    pub(super) fn settle_imports(&mut self, ids: Vec<ImportId>) {
        let mut opened = FxHashSet::default();
        // An export may give a namespace the name that an earlier import asks for.
        let is_export = |&id: &ImportId| matches!(self[id].kind, Kind::Export(_));
        let rounds = if ids.iter().any(is_export) { 2 } else { 1 };
        for is_relative in [false, true].repeat(rounds) {
            for &id in &ids {
                if !self[id].names_namespace
                    && let Some(namespace) = self.imported_namespace(id, is_relative)
                {
                    self.bring_namespace(id, namespace, &mut opened);
                }
            }
        }
        for &id in &ids {
            let Import { path, kind, scope, names_namespace, .. } = &self[id];
            if matches!(kind, Kind::Open | Kind::Alias(_)) && !names_namespace {
                let (path, scope) = (path.clone(), *scope);
                self.report_unknown_namespace(scope, &path);
                self.own_scope(scope).is_incomplete = true;
            }
        }
        for id in ids {
            self.check_named_import(id);
        }
    }

    fn imported_namespace(&mut self, id: ImportId, is_relative: bool) -> Option<Name> {
        let Import { path, scope, .. } = &self[id];
        let (scope, package, path) = (*scope, self[*scope].package(), dotted(&path.segments));
        if !is_relative {
            return self.has_namespace(package, &path).then(|| path.into());
        }
        let routes = self.chain(scope).flat_map(|scope| {
            let own = (join(&self[scope].namespace, &path).into(), None);
            [self.through_aliases(scope, &path), self.through_opens(scope, &path), vec![own]]
        });
        let (namespace, via) =
            routes.flatten().find(|(name, _)| self.has_namespace(package, name))?;
        self.mark_used(via);
        Some(namespace)
    }

    pub(super) fn has_namespace(&self, package: usize, namespace: &str) -> bool {
        self.namespaces.links(package, namespace).is_some() || eras::has_namespace(namespace)
    }

    fn bring_namespace(
        &mut self,
        id: ImportId,
        name: Name,
        opened: &mut FxHashSet<(ScopeId, Name)>,
    ) {
        let import = self.own_import(id);
        import.names_namespace = true;
        let (scope, span, kind) = (import.scope, import.path.span, import.kind.clone());
        self.record(span, Target::Namespace(name.clone()));
        match kind {
            Kind::Open if !opened.insert((scope, name.clone())) => {}
            Kind::Open => self.own_scope(scope).opens.push((name, Some(id))),
            Kind::Alias(alias) | Kind::Named(ast::Ident { name: alias, .. }) => {
                self.own_scope(scope).aliases.entry(alias).or_default().push((name, id));
            }
            Kind::Export(alias) => {
                let (package, alias) =
                    (self[scope].package(), join(&self[scope].namespace, &alias.name));
                if *alias != *name {
                    self.namespaces.to_mut().add_alias(package, &alias, &name);
                }
            }
        }
    }

    /// The item that a named import or an export stands for.
    pub(super) fn imported_item(&mut self, id: ImportId) -> Option<DeclarationId> {
        if let ImportTarget::Unresolved = self[id].target {
            self.own_import(id).target = ImportTarget::Nothing;
            let (path, scope) = (self[id].path.clone(), self[id].scope);
            if let Ok(item) = ast::descend(|| self.lookup(scope, &path.segments, Wanted::Value)) {
                self.own_import(id).target = ImportTarget::Item(item);
            }
        }
        match self[id].target {
            ImportTarget::Item(item) => Some(item),
            ImportTarget::Unresolved | ImportTarget::Nothing => None,
        }
    }

    fn check_named_import(&mut self, id: ImportId) {
        let (Kind::Named(name) | Kind::Export(name)) = self[id].kind.clone() else { return };
        let scope = self[id].scope;
        let Some(item) = self.imported_item(id) else {
            if !self[id].names_namespace {
                self.resolve(scope, &self[id].path.segments.clone(), Wanted::Value, Vec::new());
                self.own_scope(scope).is_incomplete = true;
            }
            return;
        };
        self.record_declaration(self[id].path.last().span, item);
        // The name after `as`.
        if name.span != self[id].path.last().span {
            self.record_declaration(name.span, item);
        }
        let table = self.namespaces.get(self[scope].package(), &self[scope].namespace);
        let earlier = match self[id].kind {
            Kind::Export(_) => table.and_then(|table| table.exports.get(&name.name)),
            _ => self[scope].imports[&name.name].first(),
        };
        let own = match self[scope].is_block() {
            true => self[scope].items.get(&name.name),
            false => table.and_then(|table| table.items.get(&name.name)),
        };
        if let Some(&own) = own.filter(|&&own| own != item) {
            self.report_duplicate(&name, self[own].name.span);
        } else if let Some(&earlier) = earlier
            && self.imported_item(earlier).is_some_and(|other| other != item)
        {
            self.report_duplicate(&name, self[earlier].path.span);
        }
    }

    pub(super) fn mark_used(&mut self, import: Option<ImportId>) {
        self.findings.used_imports.extend(import);
    }

    /// The warning for an import that nothing has used, unless it needs no use.
    pub fn unused_import(&self, id: ImportId) -> Option<Diagnostic> {
        let Import { path, extent, kind, scope, .. } = &self[id];
        (!matches!(kind, Kind::Export(_)) && self[*scope].is_linted()).then(|| {
            let warning = lints::UNUSED_IMPORT.warning(format!("`{path}` is never used"));
            // An item that `@Config` keeps for other targets may need it.
            let is_safe = [self.shared, &self.own]
                .iter()
                .all(|it| !it.configured_files.contains(&extent.file));
            let text = &self.sources[extent.file].text;
            let mut fix = Fix::safe(format!("remove the import of `{path}`")).safe_if(is_safe);
            fix.edits.push(import_edits::removal(text, *extent));
            let fix = keeping_comments(text, fix).map(|mut fix| {
                fix.edits.splice(..0, import_edits::undocumented(text, *extent));
                fix
            });
            warning.label(path.span, "nothing here needs it").help("remove it").maybe_fix(fix)
        })
    }

    /// Whether any block of this body declares or imports `name`.
    pub fn is_declared_in_block(&self, name: &str) -> bool {
        self.own
            .scopes
            .iter()
            .any(|it| it.items.contains_key(name) || it.imports.contains_key(name))
    }

    /// The warnings about the imports of this layer. Only its own body can use those.
    pub fn unused_own_imports(&mut self) -> Vec<Diagnostic> {
        let used = &mut self.findings.used_imports;
        used.sort_unstable();
        used.dedup();
        let first = self.shared.imports.len();
        let own = used.split_off(used.partition_point(|id| id.0 < first));
        let ids = (first..self.next_import()).map(ImportId);
        ids.filter(|id| own.binary_search(id).is_err())
            .filter_map(|id| self.unused_import(id))
            .collect()
    }
}
