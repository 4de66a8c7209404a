//! What a name stands for, and which type an expression has.

use std::ops::Index;

use obelus_diagnostics::{FileId, Span};
use obelus_hir::{Expr, Origin, Pat, Ty, TypeNames, Udt, UdtId, Visit};

use super::Item;
use super::program::{Checked, moved};
use crate::input::DefinitionKind;
use crate::items::Headers;
use crate::names::findings::{Target, Use};
use crate::unit::CheckedItem;

/// What a name stands for.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Definition {
    pub kind: DefinitionKind,
    pub name: String,
    /// The name in the declaration. A namespace has none, since many files may add to it.
    pub span: Option<Span>,
}

/// A name in a file, with all that is known of what it stands for.
pub struct NameUse {
    pub span: Span,
    pub kind: DefinitionKind,
    /// The name in the declaration, unless it is a namespace.
    pub declared: Option<Span>,
    /// The callable or the type, or the type that has the field.
    pub item: Option<Item>,
}

impl Checked {
    /// The names that touch `within`, in source order.
    pub fn uses_in(&self, within: Span) -> Vec<NameUse> {
        let of_bodies = self.bodies_touching(within).map(|(body, by)| (Some(body), by));
        let mut found = Vec::new();
        for (body, distance) in of_bodies.chain([(None, 0)]) {
            for used in &body.map_or(&self.findings, |body| &body.findings).uses {
                let span = moved(used.span, distance);
                if !touches(span, within) {
                    continue;
                }
                let (kind, declared) = self.target(used, distance);
                let item = match (&used.target, kind) {
                    (Target::Item(id), _) => Some(self.item(id.itself(), None)),
                    (Target::Field(id, _), _) => Some(self.item(id.0, None)),
                    (
                        _,
                        DefinitionKind::Callable | DefinitionKind::Type | DefinitionKind::Field,
                    ) => {
                        body.zip(declared).and_then(|(it, at)| self.nested_item((it, distance), at))
                    }
                    _ => None,
                };
                found.push(NameUse { span, kind, declared, item });
            }
        }
        found.sort_by_key(|used| used.span);
        found.dedup_by_key(|used| used.span);
        found
    }

    /// Every name in the program's files that stands for something, in source order. A
    /// declaration is a use of itself.
    pub fn uses(&self) -> Vec<(Span, Definition)> {
        let of_bodies = self.checked_bodies().map(|(item, by)| (&item.findings.uses, by));
        let lists = of_bodies.chain([(&self.findings.uses, 0)]);
        let each =
            lists.flat_map(|(uses, by)| uses.iter().map(move |used| self.resolved(used, by)));
        let mut uses: Vec<_> = each.collect();
        uses.sort_by_key(|(span, _)| *span);
        uses.dedup();
        uses
    }

    /// The name that `offset` is in or at the end of.
    pub fn use_at(&self, file: FileId, offset: u32) -> Option<(Span, Definition)> {
        let of_body = self.body_at(file, offset).map(|(item, by)| (&item.findings.uses, by));
        let lists = of_body.into_iter().chain([(&self.findings.uses, 0)]);
        let each = lists.flat_map(|(uses, by)| uses.iter().map(move |used| (used, by)));
        let around = each.filter(|&(used, by)| holds(moved(used.span, by), file, offset));
        let (used, by) = around.min_by_key(|(used, _)| used.span.range().len())?;
        Some(self.resolved(used, by))
    }

    /// The smallest expression or pattern round `offset` whose type is known, with that type.
    pub fn type_at(&self, file: FileId, offset: u32) -> Option<(Span, String)> {
        let (item, distance) = self.body_at(file, offset)?;
        let offset = offset.wrapping_add_signed(-distance);
        let written =
            item.callables.iter().filter(|it| !matches!(it.1.origin, Origin::Constructor(_)));
        let found = written.filter_map(|(_, callable)| {
            let mut search = Smallest { file, offset, found: None };
            search.pat(&callable.params);
            callable.blocks().for_each(|block| search.block(block));
            Some((search.found?, &callable.type_params))
        });
        let ((span, ty), params) = found.min_by_key(|((span, _), _)| span.range().len())?;
        let udts = &Visible { item, headers: &self.declared.headers };
        Some((moved(span, distance), TypeNames { udts, params }.of(&ty)))
    }

    fn body_at(&self, file: FileId, offset: u32) -> Option<(&CheckedItem, i32)> {
        self.bodies_touching(Span { file, start: offset, end: offset }).next()
    }

    pub(super) fn bodies_touching(&self, span: Span) -> impl Iterator<Item = (&CheckedItem, i32)> {
        let ids = self.ids().filter(move |&id| touches(self.span(id), span));
        ids.filter_map(|id| self.checked_body(id))
    }

    fn resolved(&self, used: &Use, distance: i32) -> (Span, Definition) {
        let (kind, span) = self.target(used, distance);
        let name = match &used.target {
            Target::Namespace(name) => name,
            _ => span.map_or("", |span| self.sources().text(span)),
        };
        (moved(used.span, distance), Definition { kind, name: name.to_owned(), span })
    }

    fn target(&self, used: &Use, distance: i32) -> (DefinitionKind, Option<Span>) {
        let (kind, span) = match used.target {
            Target::Namespace(_) => return (DefinitionKind::Namespace, None),
            Target::Item(id) => {
                let declaration = self.declared.declaration(id.itself());
                (declaration.kind(), declaration.name.span)
            }
            Target::Field(id, position) => {
                let defined = self.declared.headers.defined_type(id.0).expect("it has a field");
                (DefinitionKind::Field, defined.udt.fields[position].span)
            }
            Target::Inner(kind, span) => (kind, moved(span, distance)),
        };
        (kind, Some(span))
    }
}

fn holds(span: Span, file: FileId, offset: u32) -> bool {
    span.file == file && (span.start..=span.end).contains(&offset)
}

fn touches(one: Span, other: Span) -> bool {
    one.file == other.file && one.start <= other.end && other.start <= one.end
}

struct Smallest {
    file: FileId,
    offset: u32,
    found: Option<(Span, Ty)>,
}

impl Smallest {
    /// Of two nodes with one span, the outer is what was written, and the inner was generated.
    fn offer(&mut self, span: Span, ty: &Ty) {
        let is_smaller =
            self.found.as_ref().is_none_or(|it| span.range().len() < it.0.range().len());
        if holds(span, self.file, self.offset) && *ty != Ty::Error && is_smaller {
            self.found = Some((span, ty.clone()));
        }
    }
}

impl Visit for Smallest {
    fn expr(&mut self, expr: &Expr) {
        self.offer(expr.span, &expr.ty);
        self.walk_expr(expr);
    }

    fn pat(&mut self, pat: &Pat) {
        self.offer(pat.span, &pat.ty);
        self.walk_pat(pat);
    }
}

/// The types that one item may name.
pub(super) struct Visible<'a> {
    pub item: &'a CheckedItem,
    pub headers: &'a Headers,
}

impl Index<UdtId> for Visible<'_> {
    type Output = Udt;

    fn index(&self, id: UdtId) -> &Udt {
        let own = self.item.udts.iter().find(|(own, _)| *own == id).map(|(_, udt)| udt);
        let shared = || self.headers.defined_type(id.0).map(|defined| &defined.udt);
        own.or_else(shared).expect("a type has an id once it is defined")
    }
}
