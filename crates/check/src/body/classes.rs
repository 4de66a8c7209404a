//! Which types have which operators.

use obelus_diagnostics::{Diagnostic, Span};
use obelus_grammar::respell;
use obelus_hir::Ty;

use super::Body;
use super::remedy::{Remedy, with_remedy};
use crate::items::Class;

impl Body<'_, '_> {
    /// Returns false if `ty` is already known to lack the class. `operator` is what asks for it.
    pub(super) fn require_class(
        &mut self,
        ty: &Ty,
        class: Class,
        operator: Option<&'static str>,
        span: Span,
    ) -> bool {
        let ty = self.head(ty);
        let holds = match (&ty, &class) {
            (Ty::Error, _) | (_, Class::Show) => true,
            (Ty::Infer(_), _) => {
                self.when_known(&ty, move |body, ty| {
                    _ = body.require_class(&ty, class, operator, span)
                });
                return true;
            }
            (_, Class::Exp(exponent)) => match self.exponent_of(&ty) {
                Some(expected) => return self.fit(exponent, &expected, span),
                None => false,
            },
            (Ty::Param(index), _) => self.generics.classes[*index as usize].contains(&class),
            (Ty::Array(element), Class::Eq) => {
                return self.require_class(element, class, operator, span);
            }
            (Ty::Tuple(items), Class::Eq) => {
                return self.table.resolve(&ty, None).is_err()
                    || items
                        .iter()
                        .all(|item| self.require_class(item, Class::Eq, operator, span));
            }
            (Ty::Int | Ty::BigInt, _) | (Ty::String | Ty::Array(_), Class::Add) => true,
            (Ty::Double, _) => class != Class::Integral,
            (Ty::Udt(..), _) => {
                self.items.is_complex(&ty)
                    && !matches!(class, Class::Integral | Class::Mod | Class::Ordered)
            }
            (Ty::Arrow(_) | Ty::OpenRange { .. }, _) => false,
            _ => class == Class::Eq,
        };
        if !holds {
            self.report_class(&ty, &class, operator, span);
        }
        holds
    }

    /// The type that `base ^ _` takes.
    pub(super) fn exponent_of(&self, base: &Ty) -> Option<Ty> {
        match base {
            Ty::Int | Ty::BigInt => Some(Ty::Int),
            Ty::Double | Ty::Error => Some(base.clone()),
            Ty::Param(index) => {
                self.generics.classes[*index as usize].iter().find_map(|class| match class {
                    Class::Exp(exponent) => Some(exponent.clone()),
                    _ => None,
                })
            }
            _ => self.items.is_complex(base).then(|| base.clone()),
        }
    }

    pub(super) fn report_class(
        &mut self,
        ty: &Ty,
        class: &Class,
        operator: Option<&str>,
        span: Span,
    ) {
        let name = self.type_name(ty);
        let class_name = match class {
            Class::Exp(exponent) => format!("Exp[{}]", self.type_name(exponent)),
            other => format!("{other:?}"),
        };
        let error = match operator {
            Some(operator) => {
                Diagnostic::error("E0304", format!("`{operator}` does not apply to `{name}`"))
                    .label(span, format!("this holds a `{name}`"))
            }
            None => {
                Diagnostic::error("E0320", format!("`{name}` is not in the class `{class_name}`"))
                    .label(span, format!("this needs a type that is `{class_name}`"))
            }
        };
        let advice = |help: &str| Some(Remedy::new(help, None));
        let remedy = match (ty, operator) {
            (Ty::Param(_), _) if *class == Class::Ordered => {
                advice("take the comparison as a parameter")
            }
            (Ty::Param(_), _) => {
                advice(&format!("constrain the parameter: `<{name} : {class_name}>`"))
            }
            (Ty::Udt(..), Some(_)) => advice("unwrap it with `!`, or use one of its fields"),
            (Ty::Bool, Some(old @ "&&&")) => Some(self.other_operator(span, old, "and")),
            (Ty::Bool, Some(old @ "|||")) => Some(self.other_operator(span, old, "or")),
            (Ty::Bool, Some(old @ ("^^^" | "^"))) => Some(self.other_operator(span, old, "!=")),
            (Ty::Bool, Some("~~~")) => advice("use `not`"),
            (Ty::Result, Some(_)) => advice("turn it into a number first: `r == One ? 1 | 0`"),
            (Ty::Arrow(arrow), Some(_)) if arrow.input.is_unit() => Some(self.call_it(span)),
            _ => None,
        };
        self.report(with_remedy(error, remedy));
    }

    /// For the operator `old`, which follows the operand at `left`.
    fn other_operator(&self, left: Span, old: &str, new: &str) -> Remedy {
        let after = self.text_around(left).1;
        let from_operator = after.trim_start_matches([' ', ')']);
        let start = left.end + (after.len() - from_operator.len()) as u32;
        let is_plain = from_operator.strip_prefix(old).is_some_and(|it| !it.starts_with('='));
        let span = Span { start, end: start + old.len() as u32, ..left };
        let fix =
            is_plain.then(|| respell::word(&self.items.names.sources[left.file].text, span, new));
        // It binds less tightly than the old one.
        Remedy::new(format!("use `{new}`"), fix.map(|it| it.safe_if(false)))
    }
}
