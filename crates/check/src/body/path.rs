//! `a.b.c`: a variable and its fields, or a callable and its namespace.

use obelus_ast::{self as ast, ExprKind as Ast, Ident};
use obelus_diagnostics::spelling::{counted, nearest};
use obelus_diagnostics::{Diagnostic, Span};
use obelus_hir::{CallableId, Edition, Expr, ExprKind, Ty, TypeParam};

use super::Body;
use crate::items::Class;
use crate::names::{DeclarationId, Wanted};

impl Body<'_, '_> {
    pub(super) fn path(&mut self, expr: &ast::Expr, type_arguments: Option<&[ast::Ty]>) -> Expr {
        let (mut root, mut fields) = (expr, Vec::new());
        while let Ast::Field(record, name) = &root.kind {
            fields.push((name, root.span));
            root = record;
        }
        fields.reverse();
        let record = match &root.kind {
            Ast::Name(first) => {
                let names = || std::iter::once(first).chain(fields.iter().map(|field| field.0));
                let path = || names().cloned().collect::<Vec<Ident>>();
                // Classic Q# has no `.` for fields, so there a variable hides no namespace.
                let may_be_item =
                    !fields.is_empty() && self.items.names[self.scope].edition == Edition::Classic;
                match self.locals.find(&first.name) {
                    Some(id)
                        if !may_be_item
                            || self
                                .items
                                .names
                                .find(self.scope, &path(), Wanted::Value)
                                .is_none() =>
                    {
                        self.mark_read(id, first.span);
                        self.locals[id].read(first.span)
                    }
                    _ => return self.item(&path(), type_arguments, expr.span),
                }
            }
            _ => self.infer(root),
        };
        if type_arguments.is_some() {
            let error = Diagnostic::error("E0316", "only a declared callable takes type arguments");
            self.report(error.label(expr.span, "this is a value, whose type is already fixed"));
        }
        fields.into_iter().fold(record, |record, (name, span)| self.field(record, name, span))
    }

    pub(super) fn item(
        &mut self,
        path: &[Ident],
        type_arguments: Option<&[ast::Ty]>,
        span: Span,
    ) -> Expr {
        let Some(declaration) = self.resolve_value(path) else { return self.faulty(span) };
        let name = &path[path.len() - 1];
        let declaration = self.items.names.chosen_form(self.scope, name, declaration);
        self.items.names.record_declaration(name.span, declaration);
        let is_variable = |name: &str| self.locals.find(name).is_some();
        self.items.names.lint_deprecated(self.scope, path, declaration, is_variable);
        let Some(signature) = self.items.signature(declaration) else { return self.faulty(span) };

        let (params, count) = (&signature.generics.params, signature.generics.params.len());
        let arguments: Vec<Ty> = match type_arguments {
            Some(written) if written.len() == count => params
                .iter()
                .zip(written)
                .map(|(it, ty)| self.type_argument(it, Some(ty), span))
                .collect(),
            Some(written) if !written.is_empty() => {
                let message = format!(
                    "expected {}, found {}",
                    counted(count, "type argument"),
                    written.len()
                );
                let error = Diagnostic::error("E0316", message).label(span, "given here");
                self.report(error.help("give them all, with `_` for those to infer, or none"));
                let faulty = |it: &TypeParam| match it.is_characteristics() {
                    true => self.type_argument(it, None, span),
                    false => Ty::Error,
                };
                params.iter().map(faulty).collect()
            }
            _ => params.iter().map(|it| self.type_argument(it, None, span)).collect(),
        };
        for (argument, classes) in arguments.iter().zip(&signature.generics.classes) {
            for class in classes {
                let class = match class {
                    Class::Exp(exponent) => Class::Exp(exponent.substitute(&arguments)),
                    other => other.clone(),
                };
                self.require_class(argument, class, None, span);
            }
        }
        let ty = signature.ty().substitute(&arguments);
        Expr::new(ExprKind::Callable(CallableId(declaration), arguments), ty, span)
    }

    fn resolve_value(&mut self, path: &[Ident]) -> Option<DeclarationId> {
        let names = &mut self.items.names;
        if let Some(found) = names.find(self.scope, path, Wanted::Value) {
            return Some(found);
        }
        // A statement that could not be parsed may have declared it.
        let mentions = |&span: &Span| {
            let mut words =
                names.sources.text(span).split(|c: char| !c.is_alphanumeric() && c != '_');
            words.any(|word| word == &*path[0].name)
        };
        if self.unreadable.iter().rev().take(100).any(mentions) {
            return None;
        }
        let locals = if names.may_suggest() { self.locals.names() } else { Vec::new() };
        // In `pont.X`, the slip is in the first name.
        let is_variable = nearest(&path[0].name, locals.iter().map(|name| &**name)).is_some();
        let path = if is_variable { &path[..1] } else { path };
        // The parser has asked for the name that `Std.Math.` lacks.
        if !path.iter().any(Ident::is_missing) {
            names.resolve(self.scope, path, Wanted::Value, locals);
        }
        None
    }
}
