//! The argument that a use of a callable gives to a `'T` or a `#C`.

use obelus_ast::{self as ast, TyKind};
use obelus_diagnostics::{Diagnostic, Span};
use obelus_hir::{Functors, Ty, TypeParam};

use super::Body;
use crate::items::TypeScope;

impl Body<'_, '_> {
    /// The argument for `param` of the callable that is named at `span`.
    pub(super) fn type_argument(
        &mut self,
        param: &TypeParam,
        written: Option<&ast::Ty>,
        span: Span,
    ) -> Ty {
        let functors = match (param.is_characteristics(), written) {
            (false, None) => return self.table.fresh(span),
            (false, Some(written @ ast::Ty { kind: TyKind::Characteristics(..), .. })) => {
                return self.reject(wrong_argument(param, written.span));
            }
            (false, Some(written)) => return self.written_type(written),
            (true, Some(ast::Ty { kind: TyKind::Characteristics(set, parameter), .. })) => {
                let at = TypeScope::of_declaration(self.scope, self.type_params);
                self.items.characteristics(*set, parameter.as_deref(), &at).map(Functors::from)
            }
            (true, None | Some(ast::Ty { kind: TyKind::Infer | TyKind::Error, .. })) => None,
            (true, Some(written)) => {
                self.report(wrong_argument(param, written.span));
                None
            }
        };
        Ty::functor_argument(functors.unwrap_or_else(|| {
            let variable = self.table.functor_variables;
            self.functor_params.inferred.push((variable, param.name.clone(), span));
            self.table.fresh_functors()
        }))
    }
}

fn wrong_argument(param: &TypeParam, span: Span) -> Diagnostic {
    let (wanted, found, help) = match param.is_characteristics() {
        true => (
            "characteristics",
            "this is a type",
            "write `Adj`, `Ctl`, `Adj + Ctl`, `Adj * Ctl` for none, or `_` to infer them",
        ),
        false => ("a type", "these are characteristics", "write a type, or `_` to infer it"),
    };
    Diagnostic::error("E0316", format!("`{}` stands for {wanted}", param.name))
        .label(span, found)
        .help(help)
}
