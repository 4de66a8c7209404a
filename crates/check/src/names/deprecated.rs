//! The warning about a deprecated item, and the fix that puts its successor in its place.

use obelus_ast::{self as ast, CallableBody, ExprKind, Ident, ItemKind, Literal, Name, StmtKind};
use obelus_diagnostics::Fix;
use obelus_grammar::respell::keeping_comments;

use super::paths::{dotted, join};
use super::{DeclarationId, Names, ScopeId, Spelling, library_item};
use crate::lints;

/// The library's items whose successors take other arguments, or give something else. In the call
/// that takes their place, `$N` is an argument, `#N` is one as an operand, and `{Topic.Name}` is an
/// item. The last column says whether the two are alike.
const RESHAPED: [(&str, &str, bool); 11] = [
    (
        "AssertOperationsEqualInPlace",
        "{Diagnostics.AssertOperationsEqualInPlace}($2, $0, $1)",
        true,
    ),
    (
        "AssertOperationsEqualInPlaceCompBasis",
        "{Diagnostics.AssertOperationsEqualInPlaceCompBasis}($2, $0, $1)",
        true,
    ),
    (
        "AssertOperationsEqualReferenced",
        "{Diagnostics.AssertOperationsEqualReferenced}($2, $0, $1)",
        true,
    ),
    (
        "InPlaceXorBE",
        "{Arithmetic.ApplyXorInPlace}($0, {Arithmetic.BigEndianAsLittleEndian}($1))",
        true,
    ),
    ("QuantumROM", "", false),
    ("QuantumROMQubitCount", "({Preparation.PurifiedMixedStateRequirements}($0, $1))!", true),
    ("RandomInt", "{Random.DrawRandomInt}(0, #0 - 1)", true),
    ("RandomIntPow2", "{Random.DrawRandomInt}(0, (1 <<< #0) - 1)", true),
    // The old one draws from a grid.
    ("RandomReal", "{Random.DrawRandomDouble}(0.0, 1.0)", false),
    ("StatePreparationComplexCoefficients", "{Preparation.PrepareArbitraryStateCP}($0, _)", true),
    ("StatePreparationPositiveCoefficients", "{Preparation.PrepareArbitraryStateD}($0, _)", true),
];

/// For a deprecated item of the library: the call that stands for a call of it, which is empty if
/// there is none, and whether the two are alike.
pub(crate) fn reshaped_call(name: &str) -> Option<(&'static str, bool)> {
    RESHAPED.iter().find(|it| it.0 == name).map(|&(_, call, is_alike)| (call, is_alike))
}

impl Names<'_> {
    /// `is_variable` says which names would mean a variable where `path` stands.
    pub fn lint_deprecated(
        &mut self,
        scope: ScopeId,
        path: &[Ident],
        old: DeclarationId,
        is_variable: impl Fn(&str) -> bool,
    ) {
        if self[old].attribute("Deprecated").is_none() || !self[scope].is_linted() {
            return;
        }
        let warning = lints::DEPRECATED
            .warning(format!("`{}` is deprecated", self.full_name(old)))
            .label(path[path.len() - 1].span, "used here")
            .maybe_help(self.successor(old).map(|it| format!("use `{it}`")))
            .maybe_fix(self.renaming(scope, path, old, &is_variable));
        self.report(warning);
    }

    /// As its attribute names it.
    pub(super) fn successor(&self, old: DeclarationId) -> Option<Name> {
        match &self[old].attribute("Deprecated")?.argument.kind {
            ExprKind::Paren(argument) => match &argument.kind {
                ExprKind::Literal(Literal::String(name)) if !name.trim().is_empty() => {
                    Some(name.clone())
                }
                _ => None,
            },
            _ => None,
        }
    }

    fn renaming(
        &mut self,
        scope: ScopeId,
        path: &[Ident],
        old: DeclarationId,
        is_variable: &dyn Fn(&str) -> bool,
    ) -> Option<Fix> {
        let is_library = self.scope_of(old).is_library();
        let successor = self.successor(old)?;
        let (namespace, name) = successor.trim().rsplit_once('.').unwrap_or(("", successor.trim()));
        // In a modern file, a classic name means the modern item, which may be another.
        let new = self.probe(if is_library { scope } else { self[old].scope }, namespace, name)?;
        let ((used, qualifier), around) = (path.split_last()?, self[new].span);
        let is_inside =
            around.file == used.span.file && around.range().contains(&(used.span.start as usize));
        if new == old || is_inside || (is_library && reshaped_call(&self[old].name.name).is_some())
        {
            return None;
        }
        let (qualifier, mut span) = (dotted(qualifier), path[0].span.to(used.span));
        let spelling = if !qualifier.is_empty() && self.probe(scope, &qualifier, name) == Some(new)
        {
            span = used.span;
            Spelling::plain(name)
        } else {
            let mut homes = self.homes_of(scope, namespace);
            homes.push(self.scope_of(new).namespace.to_string());
            match self.spell(scope, new, &homes, name, is_variable(name))? {
                // Whoever writes full names wants no import.
                Spelling { import: Some(_), .. } if !qualifier.is_empty() => {
                    let home = homes.iter().find(|it| self.probe(scope, it, name) == Some(new))?;
                    Spelling::plain(join(home, name))
                }
                spelling => spelling,
            }
        };
        let mut fix =
            Fix::safe(format!("write `{}`", spelling.text)).safe_if(self.is_old_alias_of(old, new));
        match self.sources.text(span) == spelling.text {
            true => fix.message = format!("import `{successor}`"),
            false => fix = fix.replace(span, &spelling.text),
        }
        keeping_comments(&self.sources[span.file].text, spelling.complete(fix))
    }

    /// Whether `old` is a deprecated callable that does nothing but what `new` does.
    pub(super) fn is_old_alias_of(&mut self, old: DeclarationId, new: DeclarationId) -> bool {
        let (item, scope) = (self[old].item.clone(), self[old].scope);
        let (Some(successor), ItemKind::Callable(callable)) = (self.successor(old), &item.kind)
        else {
            return false;
        };
        if self[scope].is_library() {
            let named = successor.rsplit_once('.').and_then(|(of, name)| library_item(of, name));
            return named == Some(new) && reshaped_call(&callable.name.name).is_none();
        }
        matches!(&self[new].item.kind, ItemKind::Callable(it) if it.kind == callable.kind)
            && forwardee(callable).is_some_and(|path| {
                let (namespace, name) = path.rsplit_once('.').unwrap_or(("", &path));
                self.probe(scope, namespace, name) == Some(new)
            })
    }
}

/// The path that `callable` passes its parameters to, if that is all that it does.
fn forwardee(callable: &ast::Callable) -> Option<String> {
    let CallableBody::Block(ast::Block { stmts, .. }) = &callable.body else { return None };
    let [ast::Stmt { kind: StmtKind::Expr(only) | StmtKind::Semi(only), .. }] = &stmts[..] else {
        return None;
    };
    let call = if let ExprKind::Return(value) = &only.kind { value } else { only };
    let ExprKind::Call(callee, argument) = &call.kind else { return None };
    let (mut callee, mut path) = (&**callee, String::new());
    while let ExprKind::Field(outer, name) = &callee.kind {
        (callee, path) = (outer, join(&name.name, &path));
    }
    let ExprKind::Name(first) = &callee.kind else { return None };
    argument.passes_on(&callable.params).then(|| join(&first.name, &path))
}

#[cfg(test)]
mod tests {
    use obelus_hir::{CallableId, ItemId, Origin};

    use super::*;
    use crate::names::library_declaration;

    #[test]
    fn a_library_item_is_renamed_only_to_one_of_the_same_type() {
        let (program, _) = crate::check_library();
        let (mut renamed, mut reshaped) = (0, Vec::new());
        for (index, item) in obelus_stdlib::items().iter().enumerate() {
            let Some(attribute) = library_declaration(index).0.attribute("Deprecated") else {
                continue;
            };
            let text = &obelus_stdlib::files()[item.file].text[attribute.argument.span.range()];
            let Some((namespace, name)) = text.trim_matches(['(', '"', ')']).rsplit_once('.')
            else {
                continue;
            };
            let new = library_item(namespace, name).unwrap_or_else(|| panic!("there is no {text}"));
            let [old, new] = [ItemId::of_library(index).itself(), new]
                .map(|it| &program.callables[&CallableId(it)]);
            let is_alike = (&old.params.ty, &old.output, old.kind)
                == (&new.params.ty, &new.output, new.kind)
                && old.functors.without(new.functors).is_empty();
            match is_alike {
                true => renamed += 1,
                false if old.origin == Origin::Declared => reshaped.push(item.name),
                false => {}
            }
        }
        reshaped.sort_unstable();
        assert_eq!(reshaped, RESHAPED.map(|it| it.0));
        assert!(renamed > 100, "{renamed}");
    }
}
