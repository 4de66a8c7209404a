//! The resets that a measured qubit needs before its scope ends.

use obelus_ast::{self as ast, ExprKind};
use obelus_diagnostics::Span;
use obelus_hir::Ty;

use super::Writer;
use super::ty::tuple;
use crate::analysis::Held;
use crate::identifiers::legal;

impl Writer<'_, '_> {
    /// Binds once more each variable of this `use` that will be hidden before its reset.
    pub(super) fn second_names(&mut self, pattern: Span) -> String {
        let hidden = self.facts.releases.hidden.get(&pattern).into_iter().flatten();
        let bind = |held: &Held| {
            let name = self.fresh(&format!("{}ToReset", held.name));
            self.frame.second_names.insert(held.span, name.clone());
            format!("\nlet {name} = {};", legal(&held.name))
        };
        hidden.map(bind).collect()
    }

    pub(super) fn resets<'h>(&mut self, held: impl IntoIterator<Item = &'h Held>) -> Vec<String> {
        let mut lines = Vec::new();
        let is_unitary = self.frame.is_unitary;
        for held in held.into_iter().filter(|_| !is_unitary) {
            let name = self.frame.second_names.get(&held.span).cloned();
            self.reset(
                &name.unwrap_or_else(|| legal(&held.name).into_owned()),
                &held.ty,
                &mut lines,
            );
        }
        lines
    }

    fn reset(&mut self, name: &str, ty: &Ty, lines: &mut Vec<String>) {
        let Ty::Tuple(items) = ty else {
            let reset =
                self.standard("Std.Intrinsic", if *ty == Ty::Qubit { "Reset" } else { "ResetAll" });
            return lines.push(format!("{reset}({name});"));
        };
        let names = Vec::from_iter(items.iter().map(|_| self.fresh("part")));
        lines.push(format!("let {} = {name};", tuple(names.clone())));
        names.iter().zip(&**items).for_each(|(name, ty)| self.reset(name, ty, lines));
    }

    pub(super) fn jump(&mut self, jump: &ast::Expr) -> Option<String> {
        let held = self.facts.releases.at_jumps.get(&jump.span)?;
        let (first, last) = match &jump.kind {
            ExprKind::Return(value) => match &held[..] {
                [only] if self.measures_only(value, only) => {
                    let measure = self.standard("Std.Measurement", "MResetZ");
                    return Some(format!("return {measure}({});", legal(&only.name)));
                }
                _ if self.facts.effectful.contains(&value.without_parentheses().span) => {
                    let (value, name) = (self.expr(value), self.fresh("result"));
                    (Some(format!("let {name} = {value};")), format!("return {name};"))
                }
                _ => (None, format!("return {};", self.expr(value))),
            },
            _ => (None, self.copy(jump.span) + ";"),
        };
        Some(Vec::from_iter(first.into_iter().chain(self.resets(held)).chain([last])).join("\n"))
    }

    /// Whether `value` is `M(held)`.
    fn measures_only(&self, value: &ast::Expr, held: &Held) -> bool {
        let ExprKind::Call(callee, argument) = &value.without_parentheses().kind else {
            return false;
        };
        self.is_library_item(callee, "Std.Intrinsic", "M")
            && matches!(&argument.without_parentheses().kind, ExprKind::Name(name) if name.name == held.name)
            && !self.frame.second_names.contains_key(&held.span)
    }
}
