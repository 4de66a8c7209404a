//! Binds patterns, and checks the reads, assignments and captures of variables.

use std::collections::BTreeSet;

use obelus_ast::{self as ast, Ident};
use obelus_diagnostics::{Diagnostic, Fix, Span};
use obelus_hir::{Local, LocalId, Pat, PatKind, Ty};

use super::Body;
use super::locals::Binding;
use crate::infer::too_large;
use crate::input::DefinitionKind;
use crate::names::findings::Target;

impl Body<'_, '_> {
    /// What `check` binds or declares is visible only during it.
    pub(super) fn scoped<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> T {
        let (depth, scope) = (self.locals.hidden.len(), self.scope);
        let result = check(self);
        self.locals.visible.extend(self.locals.hidden.drain(depth..).rev());
        self.scope = scope;
        result
    }

    /// Also gives the outer variables that `check` read.
    pub(super) fn capturing<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> (T, Vec<LocalId>) {
        self.locals.lambdas.push((self.locals.next_id(), BTreeSet::new()));
        let result = self.scoped(check);
        let captures = self.locals.lambdas.pop().unwrap_or_default().1;
        if let Some((first, outer)) = self.locals.lambdas.last_mut() {
            outer.extend(captures.range(..*first));
        }
        (result, captures.into_iter().collect())
    }

    fn record_variable(&mut self, id: LocalId, span: Span) {
        self.items
            .names
            .record(span, Target::Inner(DefinitionKind::Variable, self.locals[id].span));
    }

    pub(super) fn mark_read(&mut self, id: LocalId, span: Span) {
        self.record_variable(id, span);
        let variable = &mut self.locals.variables[id.0 as usize];
        variable.is_read = true;
        let is_mutable = variable.binding == Binding::Mutable;
        if let Some((first, captures)) = self.locals.lambdas.last_mut()
            && id < *first
            && captures.insert(id)
            && is_mutable
        {
            let Local { name, span: declared, .. } = &self.locals[id];
            self.report(
                Diagnostic::error("E0314", format!("a lambda cannot capture the mutable `{name}`"))
                    .label(span, "captured here")
                    .label(*declared, "declared mutable here")
                    .help(format!("copy it first: `let current = {name};`")),
            );
        }
    }

    pub(super) fn mark_assigned(&mut self, id: LocalId, span: Span) {
        let is_captured = self.locals.is_captured(id);
        let variable = &mut self.locals.variables[id.0 as usize];
        variable.is_assigned = true;
        let Local { name, span: declared, .. } = &variable.local;
        let help = match variable.binding {
            Binding::Mutable if is_captured => return self.mark_read(id, span),
            Binding::Mutable => return self.record_variable(id, span),
            Binding::Let => "declare it with `mutable` in place of `let`".to_owned(),
            Binding::Qubits | Binding::Given => format!("change a copy: `mutable copy = {name};`"),
        };
        let error = Diagnostic::error("E0312", format!("`{name}` is not mutable"))
            .label(span, "assigned here")
            .label(*declared, "declared here")
            .maybe_fix(
                variable.keyword.map(|it| Fix::safe("write `mutable`").replace(it, "mutable")),
            );
        self.report(error.help(help));
        self.record_variable(id, span);
    }

    /// The type that a pattern's annotations ask for, if it has any.
    pub(super) fn annotated_type(&mut self, pat: &ast::Pat) -> Option<Ty> {
        match &pat.kind {
            ast::PatKind::Bind(_, ty) | ast::PatKind::Discard(ty) => {
                ty.as_ref().map(|ty| self.written_type(ty))
            }
            ast::PatKind::Tuple(items) => {
                let types: Vec<_> = items.iter().map(|item| self.annotated_type(item)).collect();
                types.iter().any(Option::is_some).then(|| {
                    let filled = types.into_iter().zip(items);
                    Ty::Tuple(
                        filled
                            .map(|(ty, item)| ty.unwrap_or_else(|| self.table.fresh(item.span)))
                            .collect(),
                    )
                })
            }
            ast::PatKind::Error => None,
        }
    }

    /// Binds a pattern to a value of type `ty`, which must fit its annotations.
    pub(super) fn bind_annotated(&mut self, pat: &ast::Pat, ty: Ty, binding: Binding) -> Pat {
        let annotated = self.annotated_type(pat);
        if let Some(annotated) = &annotated {
            self.fit(&ty, annotated, pat.span);
        }
        self.bind(pat, annotated.unwrap_or(ty), binding)
    }

    /// Binds a pattern whose annotations `ty` already reflects.
    pub(super) fn bind(&mut self, pat: &ast::Pat, ty: Ty, binding: Binding) -> Pat {
        let ty = self.table.resolve(&ty, None).unwrap_or_else(|_| self.reject(too_large(pat.span)));
        self.bind_part(pat, ty, binding, self.locals.next_id())
    }

    fn bind_part(&mut self, pat: &ast::Pat, ty: Ty, binding: Binding, first: LocalId) -> Pat {
        let kind = match &pat.kind {
            ast::PatKind::Bind(name, written) => {
                if let Some(ast::TyKind::Arrow { output, .. }) = written.as_ref().map(|it| &it.kind)
                {
                    self.locals.written_outputs.push((self.locals.next_id(), output.span));
                }
                if let Some(twin) = self.locals.find(&name.name).filter(|&twin| twin >= first) {
                    self.items.names.report_duplicate(name, self.locals[twin].span);
                    self.has_errors = true;
                }
                PatKind::Bind(self.declare(name, ty.clone(), binding).id, name.name.clone())
            }
            ast::PatKind::Tuple(items) => {
                let types = self.split_tuple(&ty, items.len(), pat.span).unwrap_or_else(|| {
                    let found = self.type_name(&ty);
                    let mut error = Diagnostic::error(
                        "E0301",
                        format!("expected a tuple of {} items, found `{found}`", items.len()),
                    );
                    error.help = matches!(self.head(&ty), Ty::Udt(..))
                        .then(|| "unwrap the value with `!`".to_owned());
                    vec![
                        self.reject(error.label(pat.span, "this pattern does not fit"));
                        items.len()
                    ]
                });
                PatKind::Tuple(
                    items
                        .iter()
                        .zip(types)
                        .map(|(item, ty)| self.bind_part(item, ty, binding, first))
                        .collect(),
                )
            }
            ast::PatKind::Discard(_) => PatKind::Discard,
            ast::PatKind::Error => {
                self.unreadable.push(pat.span);
                PatKind::Discard
            }
        };
        Pat { kind, ty, span: pat.span }
    }

    pub(super) fn declare(&mut self, name: &Ident, ty: Ty, binding: Binding) -> Local {
        let local = self.locals.add(name.name.clone(), ty, name.span, binding);
        self.locals.show(name.name.clone(), Some(local.id));
        self.record_variable(local.id, name.span);
        local
    }

    /// The types of the items of `ty`, if it can be a tuple of that `length`.
    pub(super) fn split_tuple(&mut self, ty: &Ty, length: usize, span: Span) -> Option<Vec<Ty>> {
        match self.head(ty) {
            Ty::Tuple(items) if items.len() == length => Some(items.to_vec()),
            Ty::Error => Some(vec![Ty::Error; length]),
            Ty::Infer(_) => {
                let items: Vec<Ty> = (0..length).map(|_| self.table.fresh(span)).collect();
                self.fit(ty, &Ty::Tuple(items.as_slice().into()), span);
                Some(items)
            }
            _ => None,
        }
    }
}
