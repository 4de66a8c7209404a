//! Which declaration a name means.
//!
//! Each body has its own [`Names`]. It reads the layer that the whole program shares, and writes
//! only to a layer of its own, so that bodies can be checked in any order and on any thread.

mod candidates;
mod config;
mod declare;
mod deprecated;
mod eras;
pub(crate) mod findings;
mod import_edits;
mod imports;
mod layer;
mod library;
mod lookup;
mod namespaces;
mod paths;
mod releases;
mod spell;
mod suggest;
mod unknown;
mod vintage;

use std::borrow::Cow;
use std::ops::Index;

pub use config::CAPABILITIES;
pub(crate) use deprecated::reshaped_call;
pub(crate) use layer::{Declaration, DeclarationId, ImportId, Layer, Scope, ScopeId, Wanted};
pub use library::library_sources;
pub(crate) use library::{PerItem, library_declaration, library_item};
pub(crate) use namespaces::Namespaces;
use obelus_ast::Name;
use obelus_diagnostics::{Diagnostic, SourceMap, Span};
use obelus_hir::{ItemId, MemberId};
use rustc_hash::FxHashMap;
pub(crate) use spell::Spelling;
pub use suggest::BUILT_IN_VALUES;
pub(crate) use suggest::from_another_language;
pub(crate) use unknown::MOST_SUGGESTIONS;
pub(crate) use vintage::Vintage;

use self::findings::{Findings, Target, Use};
use self::layer::Import;
use self::paths::join;
use crate::doubts::Doubts;

pub const BUILT_IN_TYPES: [&str; 10] =
    ["Int", "BigInt", "Double", "Bool", "String", "Result", "Pauli", "Qubit", "Range", "Unit"];

pub(crate) struct Names<'a> {
    pub sources: &'a SourceMap,
    shared: &'a Layer,
    pub own: Layer,
    /// Only a namespace block writes to these.
    pub namespaces: Cow<'a, Namespaces>,
    pub findings: Findings,
    pub records_uses: bool,
    pub surroundings: Surroundings,
    pub doubts: Doubts,
    /// The id that was given out last. Without one, each declaration is an item.
    latest_member: Option<MemberId>,
    /// What each unqualified name was found to mean.
    resolved: FxHashMap<(ScopeId, Name, Wanted), DeclarationId>,
}

/// What the namespaces in an input of a session see last of all.
#[derive(Clone, Copy, Default)]
pub(crate) enum Surroundings {
    #[default]
    None,
    /// The scope of the earlier inputs, until the next block is declared: that of this one.
    Awaited(ScopeId),
    Known(ScopeId),
}

impl<'a> Names<'a> {
    /// What is declared from here on is a member of `owner`.
    pub fn new(
        sources: &'a SourceMap,
        shared: &'a Layer,
        namespaces: Cow<'a, Namespaces>,
        owner: Option<ItemId>,
    ) -> Self {
        let (own, findings, surroundings, doubts, resolved) = Default::default();
        let (records_uses, latest_member) = (false, owner.map(ItemId::itself));
        Names {
            sources,
            shared,
            own,
            namespaces,
            findings,
            records_uses,
            surroundings,
            doubts,
            latest_member,
            resolved,
        }
    }

    pub fn next_member(&mut self) -> MemberId {
        match &mut self.latest_member {
            Some(latest) => {
                latest.index += 1;
                *latest
            }
            None => ItemId(self.own.declarations.len() as u32).itself(),
        }
    }

    pub fn report(&mut self, diagnostic: Diagnostic) {
        self.findings.diagnostics.push(diagnostic);
    }

    pub fn record(&mut self, span: Span, target: Target) {
        // A header of the library is read by whichever body needs it first.
        if self.records_uses && !self.sources[span.file].is_library {
            self.findings.uses.push(Use { span, target });
        }
    }

    pub fn record_declaration(&mut self, span: Span, id: DeclarationId) {
        let declared = &self[id];
        self.record(span, Target::member(id, declared.kind(), declared.name.span));
    }

    pub fn scope_of(&self, declaration: DeclarationId) -> &Scope {
        &self[self[declaration].scope]
    }

    pub fn may_hide_built_in_type(&self) -> bool {
        self.shared.hides_built_in_type || self.own.hides_built_in_type
    }

    fn full_name(&self, declaration: DeclarationId) -> String {
        join(&self.scope_of(declaration).namespace, &self[declaration].name.name)
    }

    /// `scope` and those round it, innermost first.
    fn chain(&self, scope: ScopeId) -> impl Iterator<Item = ScopeId> {
        std::iter::successors(Some(scope), |&scope| self[scope].parent)
    }

    fn add_scope(&mut self, scope: Scope) -> ScopeId {
        self.own.scopes.push(scope);
        ScopeId::User(self.shared.scopes.len() + self.own.scopes.len() - 1)
    }

    pub fn own_scope(&mut self, id: ScopeId) -> &mut Scope {
        let ScopeId::User(index) = id else { unreachable!("the library's scopes never change") };
        &mut self.own.scopes[index - self.shared.scopes.len()]
    }

    fn next_import(&self) -> usize {
        self.shared.imports.len() + self.own.imports.len()
    }

    fn own_import(&mut self, id: ImportId) -> &mut Import {
        &mut self.own.imports[id.0 - self.shared.imports.len()]
    }
}

impl Index<DeclarationId> for Names<'_> {
    type Output = Declaration;

    fn index(&self, id: DeclarationId) -> &Declaration {
        match id.item.library_index() {
            Some(index) if id.index == 0 => &library_declaration(index).0,
            _ => self.own.declarations.get(&id).unwrap_or_else(|| &self.shared.declarations[&id]),
        }
    }
}

impl Index<ScopeId> for Names<'_> {
    type Output = Scope;

    fn index(&self, id: ScopeId) -> &Scope {
        match id {
            ScopeId::Library(file) => library::library_scope(file),
            ScopeId::User(index) => layered(&self.shared.scopes, &self.own.scopes, index),
        }
    }
}

impl Index<ImportId> for Names<'_> {
    type Output = Import;

    fn index(&self, id: ImportId) -> &Import {
        layered(&self.shared.imports, &self.own.imports, id.0)
    }
}

fn layered<'a, T>(shared: &'a [T], own: &'a [T], index: usize) -> &'a T {
    shared.get(index).unwrap_or_else(|| &own[index - shared.len()])
}
