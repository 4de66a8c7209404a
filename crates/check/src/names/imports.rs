//! `open`, `import` and `export`.

use obelus_ast::{self as ast, ItemKind, Name, Path};
use obelus_diagnostics::Diagnostic;
use rustc_hash::FxHashSet;

use super::{DeclarationId, ImportId, Names, ScopeId, Wanted, dotted, join, last, library};
use crate::lints;

pub(super) struct Import {
    path: Path,
    kind: Kind,
    scope: ScopeId,
    target: Target,
    /// It brought a namespace into scope, so it need not name an item too.
    names_namespace: bool,
    pub is_used: bool,
}

#[derive(Clone)]
enum Kind {
    /// `open A;` or `import A.*;`
    Open,
    /// `open A as B;`
    Alias(Name),
    /// `import A.B;`, of an item or a namespace.
    Named(ast::Ident),
    Export(ast::Ident),
}

#[derive(Clone, Copy)]
enum Target {
    Unresolved,
    /// Also while it is being resolved, so that a cycle finds nothing.
    Nothing,
    Item(DeclarationId),
}

impl Import {
    pub fn all_in(item: ast::Item, scope: ScopeId) -> Vec<Import> {
        let import = |path, kind| {
            let target = Target::Unresolved;
            Import { path, kind, scope, target, names_namespace: false, is_used: false }
        };
        let listed = |list: Vec<ast::Imported>, named: fn(ast::Ident) -> Kind| {
            let each = list.into_iter().map(|ast::Imported { path, alias, wildcard }| {
                let name = alias.unwrap_or_else(|| last(&path).clone());
                import(path, if wildcard { Kind::Open } else { named(name) })
            });
            each.collect()
        };
        match item.kind {
            ItemKind::Open { namespace, alias } => {
                let kind = alias.map_or(Kind::Open, |alias| Kind::Alias(alias.to_string().into()));
                vec![import(namespace, kind)]
            }
            ItemKind::Import(list) => listed(list, Kind::Named),
            ItemKind::Export(list) => listed(list, Kind::Export),
            _ => Vec::new(),
        }
    }
}

impl Names<'_> {
    pub(super) fn add_import(&mut self, import: Import) {
        let id = ImportId(self.imports.len());
        let scope = &mut self.scopes[import.scope.0];
        match &import.kind {
            Kind::Named(name) => scope.imports.entry(name.name.clone()).or_default().push(id),
            Kind::Export(name) if scope.is_block() => {
                let error = Diagnostic::error("E0208", "`export` cannot stand in a block");
                return self.report(error.label(name.span, "move this out of the callable"));
            }
            Kind::Export(name) => {
                let table = self.namespaces.table(scope.package(), &scope.namespace);
                table.exports.entry(name.name.clone()).or_insert(id);
            }
            Kind::Open | Kind::Alias(_) => {}
        }
        self.imports.push(import);
    }

    /// `order` has each package after those whose exports it may import.
    pub(super) fn settle_file_imports(&mut self, order: &[usize]) {
        let mut by_package = vec![Vec::new(); order.len()];
        for (index, import) in self.imports.iter().enumerate() {
            by_package[self[import.scope].package()].push(ImportId(index));
        }
        for &package in order {
            self.settle_imports(std::mem::take(&mut by_package[package]));
        }
    }

    /// Resolves some imports. Their order in the source does not matter.
    pub(super) fn settle_imports(&mut self, ids: Vec<ImportId>) {
        let mut opened = FxHashSet::default();
        // An export may give a namespace the name that an earlier import asks for.
        let is_export = |id: &ImportId| matches!(self.imports[id.0].kind, Kind::Export(_));
        let rounds = if ids.iter().any(is_export) { 2 } else { 1 };
        for is_relative in [false, true].repeat(rounds) {
            for &id in &ids {
                if !self.imports[id.0].names_namespace
                    && let Some(namespace) = self.imported_namespace(id, is_relative)
                {
                    self.bring_namespace(id, namespace, &mut opened);
                }
            }
        }
        for &id in &ids {
            let Import { path, kind, scope, names_namespace, .. } = &self.imports[id.0];
            if matches!(kind, Kind::Open | Kind::Alias(_)) && !names_namespace {
                let (path, scope) = (path.clone(), *scope);
                self.report_unknown_namespace(scope, &path);
                self.scopes[scope.0].is_incomplete = true;
            }
        }
        for id in ids {
            self.check_named_import(id);
        }
    }

    fn imported_namespace(&mut self, id: ImportId, is_relative: bool) -> Option<Name> {
        let Import { path, scope, .. } = &self.imports[id.0];
        let (scope, package, path) = (*scope, self[*scope].package(), dotted(&path.segments));
        if !is_relative {
            return self.has_namespace(package, &path).then(|| path.into());
        }
        let routes = self.chain(scope).into_iter().flat_map(|scope| {
            let own = (join(&self[scope].namespace, &path), None);
            [self.through_aliases(scope, &path), self.through_opens(scope, &path), vec![own]]
        });
        let (namespace, via) =
            routes.flatten().find(|(name, _)| self.has_namespace(package, name))?;
        self.mark_used(via);
        Some(namespace.into())
    }

    pub(super) fn has_namespace(&self, package: usize, namespace: &str) -> bool {
        self.namespaces.links(package, namespace).is_some() || library::has_namespace(namespace)
    }

    fn bring_namespace(
        &mut self,
        id: ImportId,
        name: Name,
        opened: &mut FxHashSet<(ScopeId, Name)>,
    ) {
        let import = &mut self.imports[id.0];
        import.names_namespace = true;
        let scope = &mut self.scopes[import.scope.0];
        match &import.kind {
            Kind::Open if !opened.insert((import.scope, name.clone())) => {}
            Kind::Open => scope.opens.push((name, Some(id))),
            Kind::Alias(alias) | Kind::Named(ast::Ident { name: alias, .. }) => {
                scope.aliases.entry(alias.clone()).or_default().push((name, id));
            }
            Kind::Export(alias) => {
                let alias = join(&scope.namespace, &alias.name);
                if *alias != *name {
                    self.namespaces.add_alias(scope.package(), &alias, &name);
                }
            }
        }
    }

    /// The item that a named import or an export stands for.
    pub(super) fn imported_item(&mut self, id: ImportId) -> Option<DeclarationId> {
        if let Target::Unresolved = self.imports[id.0].target {
            self.imports[id.0].target = Target::Nothing;
            let (path, scope) = (self.imports[id.0].path.clone(), self.imports[id.0].scope);
            if let Ok(item) = ast::descend(|| self.lookup(scope, &path.segments, Wanted::Value)) {
                self.imports[id.0].target = Target::Item(item);
            }
        }
        match self.imports[id.0].target {
            Target::Item(item) => Some(item),
            Target::Unresolved | Target::Nothing => None,
        }
    }

    fn check_named_import(&mut self, id: ImportId) {
        let (Kind::Named(name) | Kind::Export(name)) = self.imports[id.0].kind.clone() else {
            return;
        };
        let scope = self.imports[id.0].scope;
        let Some(item) = self.imported_item(id) else {
            if !self.imports[id.0].names_namespace {
                self.resolve(scope, &self.imports[id.0].path.segments.clone(), Wanted::Value, &[]);
                self.scopes[scope.0].is_incomplete = true;
            }
            return;
        };
        let (package, namespace) = (self[scope].package(), self[scope].namespace.clone());
        let table = self.namespaces.table(package, &namespace);
        let (declared, exported) =
            (table.items.get(&name.name).copied(), table.exports.get(&name.name));
        let earlier = match self.imports[id.0].kind {
            Kind::Export(_) => exported.copied(),
            _ => self[scope].imports[&name.name].first().copied(),
        };
        let own = if self[scope].is_block() {
            self[scope].items.get(&name.name).copied()
        } else {
            declared
        };
        if let Some(own) = own.filter(|&own| own != item) {
            self.report_duplicate(&name, self[own].name.span);
        } else if let Some(earlier) = earlier
            && self.imported_item(earlier).is_some_and(|other| other != item)
        {
            self.report_duplicate(&name, self.imports[earlier.0].path.span);
        }
    }

    pub(super) fn mark_used(&mut self, import: Option<ImportId>) {
        if let Some(id) = import {
            self.imports[id.0].is_used = true;
        }
    }

    pub fn lint_unused_imports(&mut self) {
        // Code that could not be read may hold the use.
        if self.diagnostics.iter().any(Diagnostic::is_error) {
            return;
        }
        for Import { path, kind, scope, is_used, .. } in &self.imports {
            if !is_used && !matches!(kind, Kind::Export(_)) && self.scopes[scope.0].is_linted() {
                let warning = lints::UNUSED_IMPORT.warning(format!("`{path}` is never used"));
                self.diagnostics
                    .push(warning.label(path.span, "nothing here needs it").help("remove it"));
            }
        }
    }
}
