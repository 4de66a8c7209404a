//! Which declaration a name means.

mod config;
mod declare;
mod imports;
mod library;
mod lookup;
mod namespaces;
mod unknown;

use std::ops::Index;
use std::rc::Rc;

pub(crate) use lookup::Wanted;
use obelus_ast::{self as ast, Edition, Ident, ItemKind, Name};
use obelus_diagnostics::{Diagnostic, SourceMap};
use rustc_hash::FxHashMap;
pub(crate) use unknown::nearest;

use self::imports::Import;
use self::library::Library;
use self::namespaces::Namespaces;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct DeclarationId(usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct ScopeId(usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct ImportId(usize);

/// A type or a callable.
#[derive(Clone)]
pub(crate) struct Declaration {
    pub name: Ident,
    pub item: Rc<ast::Item>,
    pub scope: ScopeId,
}

impl Declaration {
    pub fn is_type(&self) -> bool {
        matches!(self.item.kind, ItemKind::Newtype { .. } | ItemKind::Struct { .. })
    }

    /// Whether a syntax error left only its name.
    pub fn is_broken(&self) -> bool {
        matches!(self.item.kind, ItemKind::Error(_))
    }

    pub fn attribute(&self, name: &str) -> Option<&ast::Attribute> {
        self.item.attributes.iter().find(|attribute| &*last(&attribute.name).name == name)
    }
}

#[derive(Clone, Copy)]
enum Home {
    Package(usize),
    Library(&'static obelus_stdlib::File),
}

/// One `namespace` block, or a block of statements that has items or imports of its own.
pub(crate) struct Scope {
    pub namespace: Name,
    pub edition: Edition,
    home: Home,
    parent: Option<ScopeId>,
    /// Those of a block. A namespace's are shared between files, in [`Namespaces`].
    items: FxHashMap<Name, DeclarationId>,
    imports: FxHashMap<Name, Vec<ImportId>>,
    opens: Vec<(Name, Option<ImportId>)>,
    /// The namespaces that each alias stands for.
    aliases: FxHashMap<Name, Vec<(Name, ImportId)>>,
    /// An `open` or an item could not be read, so an unknown name here proves nothing.
    is_incomplete: bool,
}

impl Scope {
    pub fn is_library(&self) -> bool {
        matches!(self.home, Home::Library(_))
    }

    pub fn is_linted(&self) -> bool {
        matches!(self.home, Home::Package(0))
    }

    pub fn is_block(&self) -> bool {
        self.parent.is_some()
    }

    fn package(&self) -> usize {
        match self.home {
            Home::Package(package) => package,
            Home::Library(_) => 0,
        }
    }
}

pub(crate) struct Names<'a> {
    pub sources: &'a mut SourceMap,
    pub diagnostics: Vec<Diagnostic>,
    declarations: Vec<Declaration>,
    scopes: Vec<Scope>,
    imports: Vec<Import>,
    namespaces: Namespaces,
    library: Library,
    /// What each unqualified name was found to mean.
    resolved: FxHashMap<(ScopeId, Name, Wanted), DeclarationId>,
    /// By package, for modern files, whose every namespace would search it again.
    from_prelude: FxHashMap<(usize, Name, Wanted), DeclarationId>,
    suggestions_made: usize,
}

impl Names<'_> {
    /// Frees a checked body while it is still in the cache, for the typed tree to reuse.
    pub fn forget_body(&mut self, declaration: DeclarationId) {
        if let Some(item) = Rc::get_mut(&mut self.declarations[declaration.0].item)
            && let ast::ItemKind::Callable(callable) = &mut item.kind
            && let ast::CallableBody::Block(block) = &mut callable.body
        {
            block.stmts = Vec::new();
        }
    }

    /// Those made so far.
    pub fn declarations(&self) -> impl Iterator<Item = DeclarationId> + use<> {
        (0..self.declarations.len()).map(DeclarationId)
    }

    pub fn report(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.push(diagnostic);
    }

    pub fn scope_of(&self, declaration: DeclarationId) -> &Scope {
        &self[self[declaration].scope]
    }

    fn full_name(&self, declaration: DeclarationId) -> String {
        join(&self.scope_of(declaration).namespace, &self[declaration].name.name)
    }

    /// `scope` and those round it, innermost first.
    fn chain(&self, scope: ScopeId) -> Vec<ScopeId> {
        std::iter::successors(Some(scope), |&scope| self[scope].parent).collect()
    }

    fn add_scope(&mut self, namespace: Name, edition: Edition, home: Home) -> ScopeId {
        self.scopes.push(Scope {
            namespace,
            edition,
            home,
            parent: None,
            items: FxHashMap::default(),
            imports: FxHashMap::default(),
            opens: Vec::new(),
            aliases: FxHashMap::default(),
            is_incomplete: false,
        });
        ScopeId(self.scopes.len() - 1)
    }

    fn add_declaration(&mut self, name: Ident, item: ast::Item, scope: ScopeId) -> DeclarationId {
        self.declarations.push(Declaration { name, item: Rc::new(item), scope });
        DeclarationId(self.declarations.len() - 1)
    }
}

impl Index<DeclarationId> for Names<'_> {
    type Output = Declaration;

    fn index(&self, id: DeclarationId) -> &Declaration {
        &self.declarations[id.0]
    }
}

impl Index<ScopeId> for Names<'_> {
    type Output = Scope;

    fn index(&self, id: ScopeId) -> &Scope {
        &self.scopes[id.0]
    }
}

pub(crate) fn last(path: &ast::Path) -> &Ident {
    &path.segments[path.segments.len() - 1]
}

fn dotted(segments: &[Ident]) -> String {
    segments.iter().map(|segment| &*segment.name).collect::<Vec<_>>().join(".")
}

/// Either part may be empty.
fn join(parent: &str, child: &str) -> String {
    let dot = if parent.is_empty() || child.is_empty() { "" } else { "." };
    [parent, dot, child].concat()
}
