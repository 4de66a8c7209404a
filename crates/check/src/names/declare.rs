//! Enters the user's items in their namespaces and blocks.

use obelus_ast::{self as ast, Edition, Ident, ItemKind, Name};
use obelus_diagnostics::{Diagnostic, SourceMap, Span};

use super::imports::Import;
use super::{DeclarationId, Home, ImportId, Names, ScopeId, config};
use crate::{Input, Source};

impl<'a> Names<'a> {
    pub fn declare(sources: &'a mut SourceMap, input: &Input) -> Self {
        let mut names = Names {
            sources,
            diagnostics: Vec::new(),
            declarations: Vec::new(),
            scopes: Vec::new(),
            imports: Vec::new(),
            namespaces: Default::default(),
            library: Default::default(),
            resolved: Default::default(),
            from_prelude: Default::default(),
            suggestions_made: 0,
        };
        for source in &input.sources {
            names.declare_file(source);
        }
        names.namespaces.link(&input.packages);
        names.settle_file_imports(&input.dependencies_first());
        names
    }

    fn declare_file(&mut self, source: &Source) {
        let text = &self.sources[source.file].text;
        let (file, mut diagnostics) = obelus_grammar::parse_file(source.file, text, source.edition);
        diagnostics.retain(|diagnostic| diagnostic.is_error() || source.package == 0);
        self.diagnostics.append(&mut diagnostics);

        for block in file.namespaces {
            let namespace: Name = match &block.name {
                Some(path) => path.to_string().into(),
                None => Name::from(&*source.namespace),
            };
            self.namespaces.table(source.package, &namespace);
            let scope = self.add_scope(namespace, source.edition, Home::Package(source.package));
            for item in block.items.into_iter().map(std::sync::Arc::unwrap_or_clone) {
                self.declare_item(scope, item);
            }
        }
    }

    /// The scope of a block that holds `items`, and those of them that declare something.
    pub fn declare_block(
        &mut self,
        parent: ScopeId,
        items: Vec<ast::Item>,
    ) -> (ScopeId, Vec<DeclarationId>) {
        let outer = &self[parent];
        let scope = self.add_scope(outer.namespace.clone(), outer.edition, outer.home);
        self.scopes[scope.0].parent = Some(parent);
        let first_import = self.imports.len();
        let declared =
            items.into_iter().filter_map(|item| self.declare_item(scope, item)).collect();
        self.settle_imports((first_import..self.imports.len()).map(ImportId).collect());
        (scope, declared)
    }

    /// The scope of an expression that stands outside all files. It sees the root's namespaces.
    pub fn declare_entry(&mut self, edition: Edition) -> ScopeId {
        let inside = self.scopes.iter().filter(|scope| scope.is_linted() && !scope.is_block());
        let mut opened: Vec<Name> = Vec::new();
        for scope in inside {
            opened.extend(scope.opens.iter().map(|(namespace, _)| namespace.clone()));
        }
        let own = self.namespaces.declared_in(0).cloned().collect();
        let mut parent = None;
        // Innermost last: what the user declares, then what the files open, then the gates.
        for mut namespaces in [super::library::PRELUDE.map(Name::from).to_vec(), opened, own] {
            namespaces.sort();
            namespaces.dedup();
            let scope = self.add_scope("".into(), edition, Home::Package(0));
            self.scopes[scope.0].opens = namespaces.into_iter().map(|name| (name, None)).collect();
            self.scopes[scope.0].parent = parent.replace(scope);
        }
        ScopeId(self.scopes.len() - 1)
    }

    fn declare_item(&mut self, scope: ScopeId, item: ast::Item) -> Option<DeclarationId> {
        if self[scope].is_linted() {
            self.diagnostics.extend(config::unknown_capabilities(&item));
        }
        if !config::suits_simulators(&item) {
            return None;
        }
        let Some(name) = declared_name(&item).cloned() else {
            self.scopes[scope.0].is_incomplete |= matches!(item.kind, ItemKind::Error(_));
            for import in Import::all_in(item, scope) {
                self.add_import(import);
            }
            return None;
        };
        let id = self.add_declaration(name.clone(), item, scope);
        let home = &mut self.scopes[scope.0];
        let table = match home.parent {
            Some(_) => &mut home.items,
            None => &mut self.namespaces.table(home.package(), &home.namespace).items,
        };
        let first = *table.entry(name.name.clone()).or_insert(id);
        if first != id {
            self.report_duplicate(&name, self[first].name.span);
        }
        Some(id)
    }

    pub fn report_duplicate(&mut self, name: &Ident, first: Span) {
        self.report(
            Diagnostic::error("E0205", format!("`{}` is declared twice", name.name))
                .label(name.span, "declared again here")
                .label(first, "first declared here")
                .help("rename or remove one of them"),
        );
    }
}

pub(super) fn declared_name(item: &ast::Item) -> Option<&Ident> {
    match &item.kind {
        ItemKind::Newtype { name, .. } | ItemKind::Struct { name, .. } => Some(name),
        ItemKind::Callable(callable) => Some(&callable.name),
        ItemKind::Error(name) => name.as_ref(),
        ItemKind::Open { .. } | ItemKind::Import(_) | ItemKind::Export(_) => None,
    }
}
