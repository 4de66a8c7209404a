//! The copies of generic types, and the names that stand for them.

use obelus_ast::{self as ast, ItemKind, TyKind, descend};
use obelus_diagnostics::Span;
use obelus_grammar::Kind;
use obelus_hir::{CallableId, Ty, UdtId};

use super::{Frame, Part, Writer};

impl Writer<'_, '_> {
    /// What follows the name of a `newtype` or a `struct`, in its copy for `arguments`.
    pub(super) fn type_declaration(
        &mut self,
        item: &ast::Item,
        id: Option<CallableId>,
        arguments: Vec<Ty>,
    ) -> Vec<Part> {
        let udt = id.and_then(|id| self.context.input.program.udts.get(&UdtId(id.0)));
        let frame = Frame {
            type_params: udt.map_or(&[], |it| &it.type_params),
            type_arguments: arguments,
            locals: self.frame.locals.clone(),
            ..Frame::default()
        };
        let outer = std::mem::replace(&mut self.frame, frame);
        let mut parts = Vec::new();
        if let (Some(name), Some(last)) = (item.name(), item.type_params().last()) {
            let list =
                Span { start: name.span.end, ..self.closer_after(last.name.span, item.span) };
            parts.push((list, if udt.is_some() { String::new() } else { self.unchecked(list) }));
        }
        match &item.kind {
            ItemKind::Newtype { definition, .. } => {
                udt.iter().for_each(|udt| self.find_instances(definition, &udt.wrapped));
                parts.push((definition.span, self.definition(definition)));
            }
            ItemKind::Struct { fields, .. } => {
                for ((_, written), field) in fields.iter().zip(udt.iter().flat_map(|it| &it.fields))
                {
                    self.find_instances(written, &field.ty);
                }
                parts.extend(fields.iter().map(|(_, ty)| (ty.span, self.ty(ty))));
            }
            _ => {}
        }
        self.frame = outer;
        parts
    }

    /// Notes what the generic types in `written` are, since a `_` does not say.
    pub(super) fn find_instances(&mut self, written: &ast::Ty, checked: &Ty) {
        descend(|| match (&written.kind, checked) {
            (TyKind::Generic(..), _) => {
                _ = self.frame.instances.insert(written.span, checked.clone())
            }
            (TyKind::Named(_, inner), _) => self.find_instances(inner, checked),
            (TyKind::Tuple(items), _)
                if let [ast::Ty { kind: TyKind::Named(_, only), .. }] = &items[..] =>
            {
                self.find_instances(only, checked);
            }
            (TyKind::Tuple(items), Ty::Tuple(types)) => {
                items.iter().zip(&**types).for_each(|(item, ty)| self.find_instances(item, ty));
            }
            (TyKind::Array(inner), Ty::Array(element)) => self.find_instances(inner, element),
            (TyKind::Arrow { input, output, .. }, Ty::Arrow(arrow)) => {
                self.find_instances(input, &arrow.input);
                self.find_instances(output, &arrow.output);
            }
            _ => {}
        });
    }

    /// The name of the copy that the generic type at `span` is.
    pub(super) fn instance(&mut self, span: Span) -> String {
        match self.frame.instances.get(&span).map(|ty| ty.substitute(&self.frame.type_arguments)) {
            Some(ty) => self.type_name(&ty),
            None => self.unchecked(span),
        }
    }

    /// The type in `new name<arguments> { }`.
    pub(super) fn type_of_literal(
        &mut self,
        literal: &ast::Expr,
        name: &ast::Path,
        arguments: &[ast::Ty],
    ) -> Part {
        let span = arguments
            .last()
            .map_or(name.span, |last| name.span.to(self.closer_after(last.span, literal.span)));
        match self.type_of(literal) {
            Some(ty) if matches!(&ty, Ty::Udt(_, it) if !it.is_empty()) => {
                (span, self.type_name(&ty))
            }
            _ if arguments.is_empty() => (span, self.type_path(name)),
            _ => (span, self.unchecked(span)),
        }
    }

    /// The `>` that ends a list in `whole`, given its last item.
    fn closer_after(&self, last: Span, whole: Span) -> Span {
        let rest = self.source.tokens(Span { start: last.end, ..whole });
        rest.iter().find(|token| token.kind == Kind::Greater).map_or(last, |token| token.span)
    }

    fn unchecked(&mut self, span: Span) -> String {
        self.refuse(span, "a generic type in an item that `@Config` leaves out", "remove the item")
    }
}
