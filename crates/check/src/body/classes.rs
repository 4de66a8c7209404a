//! Which types have which operators.

use obelus_diagnostics::{Diagnostic, Span};
use obelus_hir::Ty;

use super::Body;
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
            (Ty::Udt(_), _) => {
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
        let mut error = match operator {
            Some(operator) => {
                Diagnostic::error("E0304", format!("`{operator}` does not apply to `{name}`"))
                    .label(span, format!("this holds a `{name}`"))
            }
            None => {
                Diagnostic::error("E0320", format!("`{name}` is not in the class `{class_name}`"))
                    .label(span, format!("this needs a type that is `{class_name}`"))
            }
        };
        error.help = match (ty, operator) {
            (Ty::Param(_), _) if *class == Class::Ordered => {
                Some("take the comparison as a parameter".to_owned())
            }
            (Ty::Param(_), _) => {
                Some(format!("constrain the parameter: `<{name} : {class_name}>`"))
            }
            (Ty::Udt(_), Some(_)) => {
                Some("unwrap it with `!`, or use one of its fields".to_owned())
            }
            (Ty::Bool, Some("&&&")) => Some("use `and`".to_owned()),
            (Ty::Bool, Some("|||")) => Some("use `or`".to_owned()),
            (Ty::Bool, Some("^^^" | "^")) => Some("use `!=`".to_owned()),
            (Ty::Bool, Some("~~~")) => Some("use `not`".to_owned()),
            (Ty::Result, Some(_)) => {
                Some("turn it into a number first: `r == One ? 1 | 0`".to_owned())
            }
            _ => None,
        };
        self.report(error);
    }
}
