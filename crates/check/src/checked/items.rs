//! Declarations as an editor shows them.

use std::sync::Arc;

use obelus_ast::{self as ast, Name};
use obelus_diagnostics::Span;
use obelus_hir::{ItemId, Ty};

use super::program::{Checked, moved};
use crate::names::{DeclarationId, Layer, ScopeId};
use crate::unit::CheckedItem;

/// A callable or a type.
#[derive(Clone)]
pub struct Item {
    /// Its spans are those of an earlier text, unless they go through [`Item::place_of`].
    pub syntax: Arc<ast::Item>,
    pub namespace: Name,
    /// The name in the declaration.
    pub name: Span,
    /// The whole of it, from its first attribute.
    pub span: Span,
    id: DeclarationId,
}

impl Item {
    /// Where a part of its syntax is now.
    pub fn place_of(&self, span: Span) -> Span {
        moved(span, self.span.start.wrapping_sub(self.syntax.span.start) as i32)
    }
}

impl Checked {
    /// Those of the files' namespaces, in the order of their declarations.
    pub fn items(&self) -> impl Iterator<Item = Item> {
        let declared = self.ids().filter(|&id| self.declaration(id).is_some());
        declared.map(|id| self.item(id.itself(), None))
    }

    /// The spans of [`Checked::items`], which are far cheaper.
    pub fn item_spans(&self) -> impl Iterator<Item = Span> {
        self.ids().filter_map(|id| Some(self.declaration(id)?.span))
    }

    /// `body` is the layer that has it if it is declared in a block, with how far that has moved.
    pub(super) fn item(&self, id: DeclarationId, body: Option<(&Layer, i32)>) -> Item {
        let nested = body.and_then(|(layer, by)| Some((layer.declarations.get(&id)?, by)));
        let (declaration, by) = nested.unwrap_or_else(|| (self.declared.declaration(id), 0));
        let outermost = self.declared.declaration(id.item.itself());
        let namespace = match outermost.scope {
            ScopeId::User(index) => self.declared.layer.scopes[index].namespace.clone(),
            ScopeId::Library(file) => obelus_stdlib::files()[file].namespace.into(),
        };
        let (name, span) = (moved(declaration.name.span, by), moved(declaration.span, by));
        Item { syntax: declaration.item.clone(), namespace, name, span, id }
    }

    /// The innermost declaration in a block of `body` that holds `span`.
    pub(super) fn nested_item(&self, (body, by): (&CheckedItem, i32), span: Span) -> Option<Item> {
        let start = moved(span, -by).start as usize;
        let around = body.layer.declarations.iter().filter(|it| it.1.span.range().contains(&start));
        let (&id, _) = around.max_by_key(|(_, declaration)| declaration.span.start)?;
        Some(self.item(id, Some((&body.layer, by))))
    }

    /// The type of the argument of one of [`Checked::items`].
    pub fn input_of(&self, item: &Item) -> Option<&Ty> {
        self.declared.headers.signature(item.id).map(|signature| &signature.input)
    }

    /// Whether a value of this type is qubits and registers, and nothing else.
    pub fn is_quantum(&self, ty: &Ty) -> bool {
        ast::descend(|| match ty {
            Ty::Qubit => true,
            Ty::Array(element) => **element == Ty::Qubit,
            Ty::Tuple(items) => !items.is_empty() && items.iter().all(|it| self.is_quantum(it)),
            Ty::Udt(id, arguments) => {
                let defined = self.declared.headers.defined_type(id.0);
                defined.is_some_and(|it| self.is_quantum(&it.udt.wrapped.substitute(arguments)))
            }
            _ => false,
        })
    }

    /// Where the blocks of a namespace start, in the program's files and in the library.
    pub fn namespace_blocks(&self, name: &str) -> Vec<Span> {
        self.declared.names(ItemId(0)).blocks_of(name)
    }
}
