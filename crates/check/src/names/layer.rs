//! The declarations, scopes and imports of a program, or those that one body adds to them.

use std::sync::{Arc, Mutex};

use obelus_ast::{self as ast, Edition, Ident, ItemKind, Name, Path};
use obelus_diagnostics::{FileId, Span};
use obelus_hir::MemberId;
use rustc_hash::{FxHashMap, FxHashSet};

use super::import_edits::ImportSite;
use super::vintage::Vintage;
use crate::input::DefinitionKind;

pub(crate) type DeclarationId = MemberId;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum ScopeId {
    /// A file of the library.
    Library(usize),
    User(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct ImportId(pub usize);

/// What a name is sought as.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Wanted {
    /// A callable, or a type as its constructor.
    Value,
    Type,
}

/// The scopes and imports of a layer are numbered on from those of the layer below.
#[derive(Clone, Default)]
pub(crate) struct Layer {
    pub declarations: FxHashMap<DeclarationId, Declaration>,
    pub scopes: Vec<Scope>,
    pub imports: Vec<Import>,
    /// Whether something is declared or imported under a name such as `Int`.
    pub hides_built_in_type: bool,
    /// The files in which `@Config` has left out an item, whose names are thus never sought.
    pub configured_files: FxHashSet<FileId>,
    /// By package, the namespaces of [`Input::always_open`](crate::Input::always_open).
    pub(super) always_open: Vec<(usize, Name)>,
    /// See [`Input::guests`](crate::Input::guests).
    pub(super) guests: Vec<FileId>,
}

impl Layer {
    pub fn append(&mut self, mut upper: Layer) {
        self.declarations.extend(upper.declarations);
        self.scopes.append(&mut upper.scopes);
        self.imports.append(&mut upper.imports);
        self.hides_built_in_type |= upper.hides_built_in_type;
    }

    /// Moves what `inner` declares and imports to `outer`, in place of what has the same names.
    /// Gives those names.
    pub fn merge_scope(&mut self, inner: ScopeId, outer: ScopeId) -> Vec<Name> {
        let (ScopeId::User(inner), ScopeId::User(outer)) = (inner, outer) else {
            return Vec::new();
        };
        let Ok([inner, outer]) = self.scopes.get_disjoint_mut([inner, outer]) else {
            return Vec::new();
        };
        let names: Vec<Name> = inner.items.keys().chain(inner.imports.keys()).cloned().collect();
        for name in &names {
            outer.items.remove(name);
            outer.imports.remove(name);
        }
        outer.items.extend(inner.items.drain());
        outer.imports.extend(inner.imports.drain());
        outer.aliases.extend(inner.aliases.drain());
        inner.opens.retain(|(name, _)| outer.opens.iter().all(|(open, _)| open != name));
        outer.opens.append(&mut inner.opens);
        names
    }
}

/// A type or a callable.
#[derive(Clone)]
pub(crate) struct Declaration {
    pub name: Ident,
    /// The whole of it. This span and the name's follow edits; those inside `item` do not.
    pub span: Span,
    pub item: Arc<ast::Item>,
    pub scope: ScopeId,
}

impl Declaration {
    pub fn is_type(&self) -> bool {
        matches!(self.item.kind, ItemKind::Newtype { .. } | ItemKind::Struct { .. })
    }

    pub fn kind(&self) -> DefinitionKind {
        if self.is_type() { DefinitionKind::Type } else { DefinitionKind::Callable }
    }

    /// Whether a syntax error left only its name.
    pub fn is_broken(&self) -> bool {
        matches!(self.item.kind, ItemKind::Error(_))
    }

    pub fn attribute(&self, name: &str) -> Option<&ast::Attribute> {
        self.item.attribute(name)
    }
}

#[derive(Clone, Copy)]
pub(super) enum Home {
    Package(usize),
    Library(&'static obelus_stdlib::File),
}

/// One `namespace` block, or a block of statements that has items or imports of its own.
#[derive(Clone)]
pub(crate) struct Scope {
    pub namespace: Name,
    pub edition: Edition,
    pub vintage: Vintage,
    /// Where it stands, if in a file. Of a namespace block, only the start follows edits.
    pub span: Option<Span>,
    pub(super) home: Home,
    pub(super) parent: Option<ScopeId>,
    /// Those of a block. A namespace's are shared between files.
    pub items: FxHashMap<Name, DeclarationId>,
    pub(super) imports: FxHashMap<Name, Vec<ImportId>>,
    pub(super) opens: Vec<(Name, Option<ImportId>)>,
    /// The namespaces that each alias stands for.
    pub(super) aliases: FxHashMap<Name, Vec<(Name, ImportId)>>,
    /// An `open` or an item could not be read, so an unknown name here proves nothing.
    pub(super) is_incomplete: bool,
    /// Only a namespace block has one.
    pub import_site: Option<ImportSite>,
    /// Whether a fix could open each namespace here. Every body that asks would find the same.
    pub(super) openable: Arc<Mutex<FxHashMap<Name, bool>>>,
}

impl Scope {
    pub(super) fn new(namespace: Name, edition: Edition, home: Home) -> Scope {
        let (items, imports, opens, aliases, openable) = Default::default();
        let (parent, is_incomplete, import_site) = (None, false, None);
        Scope {
            namespace,
            edition,
            vintage: Vintage::default(),
            span: None,
            home,
            parent,
            items,
            imports,
            opens,
            aliases,
            is_incomplete,
            import_site,
            openable,
        }
    }

    pub fn is_library(&self) -> bool {
        matches!(self.home, Home::Library(_))
    }

    pub fn is_linted(&self) -> bool {
        matches!(self.home, Home::Package(0))
    }

    pub fn is_block(&self) -> bool {
        self.parent.is_some()
    }

    pub(super) fn package(&self) -> usize {
        match self.home {
            Home::Package(package) => package,
            Home::Library(_) => 0,
        }
    }
}

/// One path of an `open`, an `import` or an `export`.
#[derive(Clone)]
pub(crate) struct Import {
    /// Its own span follows edits; those of its segments do not.
    pub path: Path,
    /// The text to remove if it is unused.
    pub extent: Span,
    pub(super) kind: ImportKind,
    pub(super) scope: ScopeId,
    pub(super) target: ImportTarget,
    /// It brought a namespace into scope, so it need not name an item too.
    pub(super) names_namespace: bool,
}

#[derive(Clone)]
pub(super) enum ImportKind {
    /// `open A;` or `import A.*;`
    Open,
    /// `open A as B;`
    Alias(Name),
    /// `import A.B;`, of an item or a namespace.
    Named(Ident),
    Export(Ident),
}

#[derive(Clone, Copy)]
pub(super) enum ImportTarget {
    Unresolved,
    /// Also while it is being resolved, so that a cycle finds nothing.
    Nothing,
    Item(DeclarationId),
}
