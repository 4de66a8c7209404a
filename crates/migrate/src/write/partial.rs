//! Partial applications.

use obelus_ast::{self as ast, ExprKind, Functor};
use obelus_hir::Ty;

use super::Writer;
use super::call::is_single_tuple;

impl Writer<'_, '_> {
    pub(super) fn partial_application(
        &mut self,
        call: &ast::Expr,
        callee: &ast::Expr,
        argument: &ast::Expr,
    ) -> String {
        let (span, facts) = (callee.span, self.facts);
        if let Some(name) = self.single_field_constructor(callee) {
            let text = self.expr(argument);
            let is_wrapped = is_single_tuple(argument.without_parentheses());
            let text = if is_wrapped { text } else { format!("({text},)") };
            return self.splice(call.span, vec![(span, name), (argument.span, text)]);
        }
        // The QDK evaluates the callee anew at each call.
        let may_change = facts.effectful.contains(&callee.without_parentheses().span)
            || self.source.tokens(span).iter().any(|it| facts.mutable_reads.contains(&it.span));
        let needs_type = self.declared_input(callee).is_some_and(|it| hides_hole(&it, argument));
        let ty = self.type_of(callee).filter(|_| needs_type);
        let callee = self.expr(callee);
        let name = (may_change || ty.is_some()).then(|| self.scoped(|this| this.fresh("callee")));
        let parts = vec![
            (span, name.clone().unwrap_or(callee.clone())),
            (argument.span, self.expr(argument)),
        ];
        let text = self.splice(call.span, parts);
        let Some(name) = name else { return text };
        let ty = ty.map(|ty| format!(" : {}", self.type_name(&ty))).unwrap_or_default();
        format!("({{ let {name}{ty} = {callee}; {text} }})")
    }

    /// With its own type parameters, if `callee` is the name of a callable or a functor of one.
    fn declared_input(&self, callee: &ast::Expr) -> Option<Ty> {
        let callee = callee.without_parentheses();
        let ExprKind::Functor(functor, operation) = &callee.kind else {
            return Some(self.context.input.program[self.callee(callee)?.0].params.ty.clone());
        };
        let input = ast::descend(|| self.declared_input(operation))?;
        Some(match functor {
            Functor::Adjoint => input,
            Functor::Controlled => Ty::Tuple([Ty::array(Ty::Qubit), input].into()),
        })
    }
}

/// The QDK overlooks a `_` in a tuple that stands for a type parameter.
fn hides_hole(declared: &Ty, argument: &ast::Expr) -> bool {
    match (declared, &argument.without_parentheses().kind) {
        (Ty::Param(_), ExprKind::Tuple(_)) => argument.has_hole(),
        (Ty::Tuple(types), ExprKind::Tuple(items)) => {
            types.iter().zip(items).any(|(ty, item)| hides_hole(ty, item))
        }
        _ => false,
    }
}
