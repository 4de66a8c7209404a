//! Generic types: their parameters, the arguments that they are written with, and their sizes.

use obelus_ast::{self as ast, spell};
use obelus_diagnostics::spelling::counted;
use obelus_diagnostics::{Diagnostic, Fix, Span};
use obelus_grammar::FOREIGN_SYNTAX;
use obelus_hir::{Ty, TypeParam, UdtId};

use super::types::misplaced;
use super::{Items, TypeScope};
use crate::infer::{MAX_TYPE_SIZE, too_large};
use crate::names::{ScopeId, Wanted};

impl Items<'_> {
    pub(super) fn params_of_type(
        &mut self,
        written: &[ast::TypeParam],
        scope: ScopeId,
    ) -> Vec<TypeParam> {
        for param in written.iter().filter(|it| it.is_characteristics()) {
            let message = "a type cannot have a parameter for characteristics";
            let error = misplaced(param.name.span, message, "only a callable can");
            self.report(error.help("take the whole operation type as a parameter, such as `'Op`"));
        }
        let mut unbounded = written.to_vec();
        for ast::TypeParam { name, classes } in &mut unbounded {
            let Some(last) = classes.last() else { continue };
            let span = classes[0].name.span.to(last.name.span);
            let fix =
                Fix::guess("remove the constraint").remove(Span { start: name.span.end, ..span });
            let error =
                misplaced(span, "the parameter of a type cannot have a constraint", "remove it");
            let help = format!("constrain `{}` in the callables that need it", name.name);
            self.report(error.help(help).maybe_fix(last.arguments.is_empty().then_some(fix)));
            classes.clear();
        }
        self.generics(&unbounded, scope).params
    }

    /// The type at `span`, which is a name and its arguments, if it has any.
    pub fn instance(
        &mut self,
        path: &ast::Path,
        written: &[ast::Ty],
        span: Span,
        at: &mut TypeScope<'_>,
    ) -> Ty {
        if let [element] = written
            && self.is_foreign_array(path, at.scope)
        {
            self.report(self.foreign_array(path, element, span));
            return Ty::array(self.ty(element, at));
        }
        let named = self.named_type(path, at);
        self.with_arguments(named, path, written, span, at)
    }

    /// `named` is what `path` names.
    pub fn with_arguments(
        &mut self,
        named: Ty,
        path: &ast::Path,
        written: &[ast::Ty],
        span: Span,
        at: &mut TypeScope<'_>,
    ) -> Ty {
        let arguments = written.iter().map(|ty| ast::descend(|| self.ty(ty, at))).collect();
        match named {
            Ty::Udt(id, params) if params.len() == written.len() => {
                let ty = Ty::Udt(id, arguments);
                match written.is_empty() || self.size(&ty) <= MAX_TYPE_SIZE {
                    true => ty,
                    false => self.reject(too_large(span)),
                }
            }
            Ty::Udt(id, params) if !params.is_empty() => {
                self.reject(self.wrong_count(id, path, written.len(), span, at))
            }
            _ if written.is_empty() || named == Ty::Error => named,
            _ => {
                let list = self.list_after(path, span);
                let error = Diagnostic::error("E0316", format!("`{path}` takes no type arguments"));
                self.report(
                    error.label(list, "remove these").fix(Fix::guess("remove them").remove(list)),
                );
                named
            }
        }
    }

    /// From the end of `path` to the last `>` in `span`.
    fn list_after(&self, path: &ast::Path, span: Span) -> Span {
        let rest = Span { start: path.span.end, ..span };
        let length = self.names.sources.text(rest).rfind('>').map_or(0, |at| at + 1);
        Span { end: rest.start + length as u32, ..rest }
    }

    fn wrong_count(
        &self,
        id: UdtId,
        path: &ast::Path,
        given: usize,
        span: Span,
        at: &TypeScope<'_>,
    ) -> Diagnostic {
        let params = Vec::from_iter(self[id].type_params.iter().map(|it| &*it.name));
        let wanted = counted(params.len(), "type argument");
        let example = format!("`{path}<{}>`", params.join(", "));
        let error =
            Diagnostic::error("E0316", format!("`{path}` takes {wanted}, but is given {given}"))
                .label(span, format!("expected {example}"))
                .label(self[id].span, "declared here");
        let is_declared = |name: &&str| at.params.iter().any(|it| *it.name.name == **name);
        let (help, list) = match at.table {
            Some(_) => {
                ("give them all, with `_` for those to infer", Some(vec!["_"; params.len()]))
            }
            None => {
                ("give a type for each parameter", params.iter().all(is_declared).then_some(params))
            }
        };
        let fix = list.filter(|_| given == 0).map(|list| {
            let list = format!("<{}>", list.join(", "));
            Fix::guess(format!("write `{path}{list}`")).insert_after(path.span, list)
        });
        error.help(help).maybe_fix(fix)
    }

    fn is_foreign_array(&mut self, path: &ast::Path, scope: ScopeId) -> bool {
        matches!(&path.segments[..], [name] if matches!(&*name.name, "Array" | "List" | "Vec"))
            && self.names.find(scope, &path.segments, Wanted::Type).is_none()
    }

    fn foreign_array(&self, path: &ast::Path, element: &ast::Ty, span: Span) -> Diagnostic {
        let (list, array) = (self.list_after(path, span), spell::ty(element) + "[]");
        Diagnostic::error(FOREIGN_SYNTAX, format!("there is no type `{path}`"))
            .label(path.span, "an array type is written like `Int[]`")
            .fix(Fix::safe(format!("write `{array}`")).replace(path.span.to(list), array))
    }

    /// With every user-defined type in it spelled out. Each instance counts as a part, and so does
    /// an argument that its type leaves out, since either could double at every level.
    pub fn size(&self, ty: &Ty) -> usize {
        let mut parts = 0_usize;
        self.for_each_part(ty, 1, &mut |part, times| {
            let own = match part {
                Ty::Udt(id, arguments) => self.defined_type(id.0).map_or(1, |it| {
                    // Its arguments take the places of its parameters.
                    it.size - it.occurrences.iter().sum::<usize>() + arguments.len().min(1)
                }),
                _ => 1,
            };
            parts = parts.saturating_add(own.saturating_mul(times));
        });
        parts
    }

    /// How often each of `count` parameters stands in `ty` when that is spelled out.
    pub(super) fn occurrences(&self, ty: &Ty, count: usize) -> Vec<usize> {
        let mut found = vec![0_usize; count];
        if count > 0 {
            self.for_each_part(ty, 1, &mut |part, times| {
                if let Ty::Param(index) = part {
                    found[*index as usize] = found[*index as usize].saturating_add(times);
                }
            });
        }
        found
    }

    /// Calls `each` with the written parts of `ty`, and how many times each is spelled out.
    fn for_each_part(&self, ty: &Ty, times: usize, each: &mut impl FnMut(&Ty, usize)) {
        each(ty, times);
        let mut part = |ty, times| ast::descend(|| self.for_each_part(ty, times, each));
        match ty {
            Ty::Array(element) => part(element, times),
            Ty::Tuple(items) => items.iter().for_each(|item| part(item, times)),
            Ty::Arrow(arrow) => {
                [&arrow.input, &arrow.output].into_iter().for_each(|it| part(it, times))
            }
            Ty::Udt(id, arguments) if !arguments.is_empty() => {
                let counts = self.defined_type(id.0).into_iter().flat_map(|it| &it.occurrences);
                for (argument, &count) in arguments.iter().zip(counts) {
                    part(argument, times.saturating_mul(count.max(1)));
                }
            }
            _ => {}
        }
    }
}
