//! What can be named at one place in a file.

use obelus_ast::{Edition, Name};
use obelus_diagnostics::{Edit, FileId, Span};
use obelus_hir::{Expr, ExprKind, ItemId, Ty, TypeNames, Udt, UdtId, Visit};

use super::program::{Checked, moved};
use super::queries::Visible;
use super::{Binding, Item};
use crate::names::{DeclarationId, Layer, Names, ScopeId};
use crate::unit::CheckedItem;

/// The scopes round a cursor.
pub struct Place<'c> {
    checked: &'c Checked,
    names: Names<'c>,
    scope: ScopeId,
    body: Option<(&'c CheckedItem, i32)>,
    /// The innermost declaration.
    item: Option<Item>,
    cursor: Cursor<'c>,
}

#[derive(Clone, Copy)]
struct Cursor<'c> {
    text: &'c str,
    offset: u32,
    /// Before the blanks that precede it.
    anchor: u32,
}

impl Cursor<'_> {
    /// A construct that is still being typed ends with its last token, and so holds what follows.
    fn is_in(self, start: u32, end: u32) -> bool {
        let is_open = || {
            let text = self.text.get(start as usize..end as usize).unwrap_or_default();
            !text.ends_with('}') || text.matches('{').count() > text.matches('}').count()
        };
        start <= self.offset && (self.anchor < end || self.anchor == end && is_open())
    }
}

impl Checked {
    /// `None` if `offset` is no place in the text.
    pub fn place(&self, file: FileId, offset: u32) -> Option<Place<'_>> {
        let text = &self.sources()[file].text;
        let anchor = text.get(..offset as usize)?.trim_end().len() as u32;
        let cursor = Cursor { text, offset, anchor };
        let holds = |span: Span| span.file == file && cursor.is_in(span.start, span.end);
        let id = self.ids().filter(|&id| holds(self.span(id))).last();
        let body = id.and_then(|id| self.checked_body(id));

        let (shared, mut names) = (&self.declared.layer.scopes, self.declared.names(ItemId(0)));
        let of_file = shared.iter().enumerate().filter_map(|(at, it)| Some((at, it.span?)));
        let of_file = of_file.filter(|(_, span)| span.file == file);
        let nearest = of_file.max_by_key(|(_, span)| (span.start <= offset).then_some(span.start));
        let declared = id.and_then(|id| self.declaration(id)).map(|it| it.scope);
        let scope = declared.or(nearest.map(|(at, _)| ScopeId::User(at)));
        // A file without an item has no scope yet.
        let mut scope = scope.unwrap_or_else(|| names.declare_outside(Edition::Modern, &[]));
        let mut item = id.filter(|_| declared.is_some()).map(|id| self.item(id.itself(), None));
        if let Some((body, by)) = body {
            let blocks = body.layer.scopes.iter().enumerate();
            let blocks = blocks.filter_map(|(at, it)| Some((at, moved(it.span?, by))));
            if let Some((at, _)) = blocks.filter(|it| holds(it.1)).max_by_key(|it| it.1.start) {
                scope = ScopeId::User(shared.len() + at);
            }
            let nested =
                body.layer.declarations.keys().map(|&it| self.item(it, Some((&body.layer, by))));
            item = nested.filter(|it| holds(it.span)).max_by_key(|it| it.span.start).or(item);
            names.own = Layer::clone(&body.layer);
        }
        Some(Place { checked: self, names, scope, body, item, cursor })
    }
}

impl Place<'_> {
    pub fn edition(&self) -> Edition {
        self.names[self.scope].edition
    }

    /// The innermost declaration round it.
    pub fn enclosing(&self) -> Option<&Item> {
        self.item.as_ref()
    }

    /// The latest first, without those that are shadowed.
    pub fn variables(&self) -> Vec<Binding> {
        let mut all = self.body.map(|it| self.checked.bindings_of(it)).unwrap_or_default();
        let Cursor { text, offset, anchor } = self.cursor;
        // In `let sum = `, the statement is not over.
        let is_unfinished = |it: &Binding| {
            it.reach.start == anchor
                && !text[..anchor as usize].ends_with([';', '{'])
                && !text[anchor as usize..offset as usize].contains('\n')
        };
        // A nested callable captures nothing.
        let first = self.item.as_ref().map_or(0, |item| item.span.start);
        let mut seen = rustc_hash::FxHashSet::default();
        all.reverse();
        all.retain(|it| {
            it.span.start >= first
                && self.cursor.is_in(it.reach.start, it.reach.end)
                && !is_unfinished(it)
                && seen.insert(it.name.clone())
        });
        all
    }

    /// Each with its apostrophe, or its `#`.
    pub fn type_params(&self) -> Vec<Name> {
        let params = self.item.iter().flat_map(|item| item.syntax.type_params());
        params.map(|it| it.name.name.clone()).collect()
    }

    /// What `name` means after `qualifier`, which may be empty.
    pub fn resolve(&mut self, qualifier: &str, name: &str) -> Option<Item> {
        let id = self.names.probe(self.scope, qualifier, name)?;
        Some(self.item(id))
    }

    /// The names that may mean an item after `qualifier`, sorted. [`Place::resolve`] decides.
    pub fn item_names(&self, qualifier: &str) -> Vec<&str> {
        self.names.members(self.scope, qualifier)
    }

    /// The names that may continue a namespace after `qualifier`, sorted.
    pub fn namespaces(&self, qualifier: &str) -> Vec<&str> {
        self.names.child_namespaces(self.scope, qualifier)
    }

    /// The namespaces of this file's era that it could import from, each with each name in it.
    pub fn importable(&self) -> impl Iterator<Item = (&str, &str)> {
        self.names.importable(self.scope)
    }

    /// How to write `name` of `namespace` here, with the import that that needs.
    pub fn spell(
        &mut self,
        namespace: &str,
        name: &str,
        is_hidden: bool,
    ) -> Option<(String, Option<Edit>)> {
        let item = self.names.probe(self.scope, namespace, name)?;
        let spelling =
            self.names.spell(self.scope, item, &[namespace.to_owned()], name, is_hidden)?;
        Some((spelling.text, spelling.import))
    }

    /// That of the smallest operand that ends at `end`, if the checker got as far.
    pub fn type_ending_at(&self, end: u32) -> Option<Ty> {
        let (body, by) = self.body?;
        let mut search = Ending { end: end.wrapping_add_signed(-by), found: None };
        let blocks = body.callables.iter().flat_map(|(_, callable)| callable.blocks());
        blocks.for_each(|block| search.block(block));
        search.found.map(|(_, ty)| ty)
    }

    /// `id` is from a type that this place has given.
    pub fn udt(&self, id: UdtId) -> Option<&Udt> {
        let own = self.body.and_then(|(body, _)| body.udts.iter().find(|it| it.0 == id));
        let shared = || self.checked.declared.headers.defined_type(id.0).map(|it| &it.udt);
        own.map(|(_, udt)| udt).or_else(shared).map(AsRef::as_ref)
    }

    pub fn type_name(&self, ty: &Ty) -> String {
        self.spelled(|names| names.of(ty))
    }

    /// Such as ` is Adj`.
    pub fn clause(&self, functors: obelus_hir::Functors) -> String {
        self.spelled(|names| names.clause(functors))
    }

    fn spelled(&self, spell: impl FnOnce(TypeNames<'_>) -> String) -> String {
        let Some((item, _)) = self.body else { return String::new() };
        let span = self.item.as_ref().map(|it| it.syntax.span);
        let own = item.callables.iter().find(|(_, callable)| Some(callable.item_span) == span);
        let udts = &Visible { item, headers: &self.checked.declared.headers };
        spell(TypeNames { udts, params: own.map_or(&[], |(_, it)| &it.type_params) })
    }

    fn item(&self, id: DeclarationId) -> Item {
        self.checked.item(id, self.body.map(|(body, by)| (&body.layer, by)))
    }
}

struct Ending {
    end: u32,
    found: Option<(u32, Ty)>,
}

impl Visit for Ending {
    fn expr(&mut self, expr: &Expr) {
        let is_smaller = self.found.as_ref().is_none_or(|(start, _)| *start < expr.span.start);
        if expr.span.end == self.end && expr.span.start < self.end && is_smaller {
            self.found = Some((expr.span.start, expr.ty.clone()));
        }
        // The brackets of a call are no operand.
        if expr.span.end != self.end || !matches!(expr.kind, ExprKind::Call(..)) {
            self.walk_expr(expr);
        }
    }
}
