//! Enters the user's items in their namespaces and blocks.

use std::sync::Arc;

use obelus_ast::{self as ast, Edition, Ident, ItemKind, Name};
use obelus_diagnostics::{Diagnostic, Span};
use obelus_grammar::Tree;
use obelus_stdlib::PRELUDE;

use super::import_edits::ImportSite;
use super::layer::Home;
use super::vintage::Vintage;
use super::{
    BUILT_IN_TYPES, Declaration, DeclarationId, ImportId, Names, Scope, ScopeId, Surroundings,
    config,
};
use crate::input::Input;

impl Names<'_> {
    pub fn declare_files(&mut self, input: &Input, trees: &[Arc<Tree>]) {
        self.own.guests.clone_from(&input.guests);
        let vintages = Vintage::of_files(input, trees);
        for ((source, tree), vintage) in input.sources.iter().zip(trees).zip(vintages) {
            for block in &tree.file().namespaces {
                let dialect = (source.edition, vintage);
                self.declare_namespace(block, &source.namespace, dialect, source.package);
            }
            if input.always_open.contains(&source.file) {
                self.own.always_open.push((source.package, source.namespace.as_str().into()));
            }
        }
        self.namespaces.to_mut().link(&input.packages);
        self.settle_file_imports(&input.dependencies_first());
    }

    /// Adds to the root's namespaces, in place of what has the same names. Gives what is declared.
    pub fn redeclare(&mut self, blocks: &[ast::Namespace], edition: Edition) -> Vec<DeclarationId> {
        let first_import = self.next_import();
        let dialect = (edition, Vintage::default());
        let declared = blocks.iter().flat_map(|it| self.declare_namespace(it, "", dialect, 0));
        let declared = declared.collect();
        self.settle_imports((first_import..self.next_import()).map(ImportId).collect());
        declared
    }

    fn declare_namespace(
        &mut self,
        block: &ast::Namespace,
        implicit_name: &str,
        (edition, vintage): (Edition, Vintage),
        package: usize,
    ) -> Vec<DeclarationId> {
        let name: Name =
            block.name.as_ref().map_or(implicit_name.into(), |it| it.to_string().into());
        self.namespaces.to_mut().table(package, &name);
        let import_site = ImportSite::of(block, &self.sources[block.span.file].text);
        let scope = Scope::new(name, edition, Home::Package(package));
        let scope = self.add_scope(Scope { vintage, import_site, span: Some(block.span), ..scope });
        block.items.iter().filter_map(|item| self.declare_item(scope, item)).collect()
    }

    /// The scope of a block that holds `items`, and those of them that declare something.
    pub fn declare_block(
        &mut self,
        parent: ScopeId,
        items: &[Arc<ast::Item>],
    ) -> (ScopeId, Vec<DeclarationId>) {
        let outer = &self[parent];
        let inner = Scope::new(outer.namespace.clone(), outer.edition, outer.home);
        let scope = self.add_scope(Scope { parent: Some(parent), vintage: outer.vintage, ..inner });
        if let Surroundings::Awaited(_) = self.surroundings {
            self.surroundings = Surroundings::Known(scope);
        }
        let first_import = self.next_import();
        let declared = items.iter().filter_map(|item| self.declare_item(scope, item)).collect();
        self.settle_imports((first_import..self.next_import()).map(ImportId).collect());
        (scope, declared)
    }

    /// A scope in which `name` stands for `declaration`.
    pub fn declare_alias(&mut self, parent: ScopeId, name: Name, id: DeclarationId) -> ScopeId {
        let (scope, _) = self.declare_block(parent, &[]);
        self.own_scope(scope).items.insert(name, id);
        scope
    }

    /// The scope of code that stands outside all files. It sees the root's namespaces, and last of
    /// all those of `extra`.
    pub fn declare_outside(&mut self, edition: Edition, extra: &[&str]) -> ScopeId {
        let files = self.shared.scopes.iter().filter(|it| it.is_linted() && !it.is_block());
        let opened = files.flat_map(|scope| &scope.opens).map(|(name, _)| name.clone()).collect();
        let own = self.namespaces.declared_in(0).cloned().collect();
        let extra = extra.iter().map(|&name| Name::from(name)).collect();
        // Innermost last: what the user declares, then what the files open, then the gates.
        let levels: [Vec<Name>; 5] = [extra, PRELUDE.map(Name::from).into(), opened, own, vec![]];
        let add = |parent, mut namespaces: Vec<Name>| {
            namespaces.sort();
            namespaces.dedup();
            let opens = namespaces.into_iter().map(|name| (name, None)).collect();
            let scope = Scope::new("".into(), edition, Home::Package(0));
            Some(self.add_scope(Scope { opens, parent, ..scope }))
        };
        levels.into_iter().fold(None, add).expect("there are several levels")
    }

    fn declare_item(&mut self, scope: ScopeId, item: &Arc<ast::Item>) -> Option<DeclarationId> {
        if self[scope].is_linted() {
            self.findings.diagnostics.extend(config::unknown_capabilities(item));
        }
        if !config::suits_simulators(item) {
            self.own.configured_files.insert(item.span.file);
            return None;
        }
        let Some(name) = item.name() else {
            self.own_scope(scope).is_incomplete |= matches!(item.kind, ItemKind::Error(_));
            self.add_imports(item, scope);
            return None;
        };
        let id = self.next_member();
        let declaration =
            Declaration { name: name.clone(), span: item.span, item: item.clone(), scope };
        self.own.declarations.insert(id, declaration);
        self.own.hides_built_in_type |= BUILT_IN_TYPES.contains(&&*name.name);
        self.record_declaration(name.span, id);

        let (package, namespace) = (self[scope].package(), self[scope].namespace.clone());
        let table = match self[scope].is_block() {
            true => &mut self.own_scope(scope).items,
            false => &mut self.namespaces.to_mut().table(package, &namespace).items,
        };
        let first = table.entry(name.name.clone()).or_insert(id);
        // A session may declare again what an earlier input did.
        if id.index > 0 && first.item != id.item {
            *first = id;
        }
        let first = *first;
        let is_entry_point = || &*name.name == "Main" || item.attribute("EntryPoint").is_some();
        if first != id && !(self.own.guests.contains(&item.span.file) && is_entry_point()) {
            self.report_duplicate(name, self[first].name.span);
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
