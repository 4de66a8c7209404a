//! Deferred constraints: rules that wait until inference has found the type that they are about.

use obelus_diagnostics::Span;
use obelus_hir::{Expr, Ty};

use super::Body;

impl Body<'_, '_> {
    /// Runs `rule` once the outermost part of `subject` is known, which may be now.
    pub(super) fn when_known(
        &mut self,
        subject: &Ty,
        rule: impl FnOnce(&mut Body<'_, '_>, Ty) + 'static,
    ) {
        match self.head(subject) {
            Ty::Infer(variable) => {
                self.deferred.rules.entry(variable).or_default().push(Box::new(rule))
            }
            known => rule(self, known),
        }
    }

    /// The type of the expression at `span`, which `rule` finds from that of `subject`.
    pub(super) fn derive(
        &mut self,
        subject: &Ty,
        span: Span,
        rule: impl FnOnce(&mut Body<'_, '_>, Ty) -> Ty + 'static,
    ) -> Ty {
        let rule = |body: &mut Body<'_, '_>, known: Ty| {
            body.has_errors |= known == Ty::Error;
            if known == Ty::Error { known } else { rule(body, known) }
        };
        match self.head(subject) {
            Ty::Infer(_) => {
                let result = self.table.fresh(span);
                let expected = result.clone();
                self.when_known(subject, move |body, known| {
                    let found = rule(body, known);
                    body.fit(&found, &expected, span);
                });
                result
            }
            known => rule(self, known),
        }
    }

    pub(super) fn default_to(&mut self, ty: &Ty, default: Ty, span: Span) {
        if let Ty::Infer(_) = self.table.head(ty) {
            self.deferred.defaults.push((ty.clone(), default, span));
        }
    }

    /// An operand that never yields has no type of its own, and `Unit` would not suit an operator.
    pub(super) fn default_operand(&mut self, operand: &Expr) {
        if self.never_yields(operand) {
            self.deferred.defaults.insert(0, (operand.ty.clone(), Ty::Int, operand.span));
        }
    }

    pub(super) fn apply_defaults(&mut self) {
        while !self.deferred.defaults.is_empty() {
            for (ty, default, span) in std::mem::take(&mut self.deferred.defaults) {
                if let Ty::Infer(_) = self.table.head(&ty) {
                    self.fit(&default, &ty, span);
                }
            }
        }
    }

    /// Runs the rules whose types have just been found.
    pub(super) fn wake(&mut self) {
        if std::mem::replace(&mut self.deferred.is_waking, true) {
            return;
        }
        while let Some(variable) = self.table.newly_bound.pop() {
            let Some(mut rules) = self.deferred.rules.remove(&variable) else { continue };
            match self.head(&Ty::Infer(variable)) {
                Ty::Infer(other) => {
                    self.deferred.rules.entry(other).or_default().append(&mut rules)
                }
                known => rules.into_iter().for_each(|rule| rule(self, known.clone())),
            }
        }
        self.deferred.is_waking = false;
    }
}
