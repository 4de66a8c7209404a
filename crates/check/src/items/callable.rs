//! Reads the header of a callable or a constructor.

use std::collections::BTreeSet;

use obelus_ast::{self as ast, CallableKind, ItemKind, PatKind};
use obelus_diagnostics::{Diagnostic, Fix, Span};
use obelus_hir::{Characteristics, FunctorSet, Ty, TypeParam};
use rustc_hash::FxHashMap;

use super::signature::{CLASSES, Class, Generics, Signature};
use super::types::misplaced;
use super::{Items, TypeScope};
use crate::input::DefinitionKind;
use crate::names::findings::Target;
use crate::names::{DeclarationId, ScopeId};

impl Items<'_> {
    pub(super) fn read_signature(&mut self, declaration: DeclarationId) -> Option<Signature> {
        let found = self.names[declaration].clone();
        let ItemKind::Callable(callable) = &found.item.kind else {
            let id = self.udt(declaration, found.name.span)?;
            let params = self[id].type_params.clone();
            return Some(Signature {
                kind: CallableKind::Function,
                generics: Generics { classes: vec![Vec::new(); params.len()], params },
                input: self[id].wrapped.clone(),
                output: self.declared_type(id),
                functors: FunctorSet::EMPTY,
                characteristics: Characteristics::default(),
            });
        };
        let generics = self.generics(&callable.type_params, found.scope);
        let at = &mut TypeScope::of_declaration(found.scope, &callable.type_params);
        let first = self.names.findings.diagnostics.len();
        let (input, output) =
            (self.parameter_type(&callable.params, at), self.ty(&callable.output, at));
        let characteristics = self.declared_characteristics(callable, at);
        let end = callable.parameter.as_ref().map_or(callable.output.span, |it| it.span);
        let header = callable.name.span.to(end);
        self.offer_type_parameters(first, (&callable.name, &callable.type_params), header, true);
        let functors = callable.supported_functors();
        Some(Signature { kind: callable.kind, generics, input, output, functors, characteristics })
    }

    /// Gives one fix for all the undeclared type parameters, whose errors start at number `first`.
    pub(super) fn offer_type_parameters(
        &mut self,
        first: usize,
        (name, declared): (&ast::Ident, &[ast::TypeParam]),
        header: Span,
        is_safe: bool,
    ) {
        let (sources, errors) = (self.names.sources, &mut self.names.findings.diagnostics[first..]);
        let in_header = |span: &Span| header.range().contains(&(span.start as usize));
        let name_of = |error: &Diagnostic| {
            let span = error.span().filter(|it| error.code == "E0210" && it.file == header.file);
            span.filter(in_header).map(|span| sources.text(span))
        };
        let mut names = Vec::from_iter(BTreeSet::from_iter(errors.iter().filter_map(name_of)));
        names.sort_by_key(|name| name.starts_with('#'));
        let names = names.join(", ");
        let Some(error) = errors.iter_mut().find(|it| name_of(it).is_some()) else { return };
        let fix = Fix::safe(format!("declare `{names}`"));
        error.fixes.push(match declared.last() {
            None => fix.insert_after(name.span, format!("<{names}>")).safe_if(is_safe),
            // It may be a slip for one that is declared.
            Some(last) if last.classes.is_empty() => {
                fix.insert_after(last.name.span, format!(", {names}")).safe_if(false)
            }
            Some(last) => fix.insert_before(last.name.span, format!("{names}, ")).safe_if(false),
        });
    }

    fn parameter_type(&mut self, pat: &ast::Pat, at: &mut TypeScope<'_>) -> Ty {
        match &pat.kind {
            PatKind::Bind(_, Some(ty)) | PatKind::Discard(Some(ty)) => self.ty(ty, at),
            PatKind::Bind(_, None) | PatKind::Discard(None) => {
                let error = misplaced(pat.span, "a parameter needs a type", "has none");
                let name = self.names.sources.text(pat.span);
                self.reject(error.help(format!("write it after a colon, as in `{name} : Int`")))
            }
            PatKind::Tuple(items) => {
                Ty::Tuple(items.iter().map(|item| self.parameter_type(item, at)).collect())
            }
            PatKind::Error => Ty::Error,
        }
    }

    pub(super) fn generics(&mut self, written: &[ast::TypeParam], scope: ScopeId) -> Generics {
        let mut generics = Generics::default();
        let mut seen = FxHashMap::default();
        for ast::TypeParam { name, classes } in written {
            if let Some(first) = seen.insert(&name.name, name.span) {
                self.names.report_duplicate(name, first);
            }
            self.names.record(name.span, Target::Inner(DefinitionKind::TypeParameter, name.span));
            let classes = classes.iter().map(|class| class.name.name.clone()).collect();
            generics.params.push(TypeParam { name: name.name.clone(), classes });
        }
        let at = &mut TypeScope::of_declaration(scope, written);
        for param in written {
            generics
                .classes
                .push(param.classes.iter().filter_map(|class| self.class(class, at)).collect());
        }
        generics
    }

    fn class(&mut self, class: &ast::Class, at: &mut TypeScope<'_>) -> Option<Class> {
        Some(match (&*class.name.name, &class.arguments[..]) {
            ("Eq", []) => Class::Eq,
            ("Add", []) => Class::Add,
            ("Sub", []) => Class::Sub,
            ("Mul", []) => Class::Mul,
            ("Div", []) => Class::Div,
            ("Mod", []) => Class::Mod,
            ("Signed", []) => Class::Signed,
            ("Integral", []) => Class::Integral,
            ("Show", []) => Class::Show,
            ("Exp", [exponent]) => Class::Exp(self.ty(exponent, at)),
            (name, _) => {
                self.report(
                    Diagnostic::error("E0320", format!("`{name}` is not a class in this form"))
                        .label(class.name.span, "unknown constraint")
                        .help(format!("the classes are {} and Exp[T]", CLASSES[..9].join(", "))),
                );
                return None;
            }
        })
    }
}
