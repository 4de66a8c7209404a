//! A struct of one field wraps that field. The QDK has it wrap a tuple of one item, so its
//! constructor and `!` take that form too.

use obelus_ast::{self as ast, ExprKind as Ast};
use obelus_hir::{Expr, ExprKind, Pat, PatKind, Stmt, StmtKind, Ty};

use super::Body;

impl Body<'_, '_> {
    /// Whether `callee` is the constructor of such a struct.
    pub(super) fn wraps_single_field(&self, callee: &Expr) -> bool {
        let (ExprKind::Callable(id, _), Ty::Arrow(arrow)) = (&callee.kind, &callee.ty) else {
            return false;
        };
        self.has_single_field(&arrow.output) && self.items.names[id.0].is_type()
    }

    /// The argument of such a constructor, out of its tuple if it is in one.
    pub(super) fn single_field_argument(
        &mut self,
        argument: &ast::Expr,
        field: &Ty,
    ) -> Option<Expr> {
        let is_opaque = matches!(
            argument.without_parentheses().kind,
            Ast::Name(_) | Ast::Field(..) | Ast::Index(..) | Ast::Call(..)
        );
        let mut given = is_opaque.then(|| self.infer(argument))?;
        if let Some(item) = self.only_item(&given.ty) {
            let (item, span) = (self.locals.temporary("item", item, given.span), given.span);
            let pat = Pat { kind: PatKind::Tuple(vec![item.pat()]), ty: given.ty.clone(), span };
            let binding = Stmt { kind: StmtKind::Let { mutable: false, pat, value: given }, span };
            given = Expr::after(vec![binding], item.read(span));
        }
        self.coerce(&given, field);
        Some(given)
    }

    /// `value`, in a tuple of one item if it is `record!` of such a struct.
    pub(super) fn as_single_item(&self, written: &ast::Expr, value: Expr) -> Expr {
        match (&written.without_parentheses().kind, &value.kind) {
            (Ast::Unwrap(_), ExprKind::Field(record, _)) if self.has_single_field(&record.ty) => {
                let span = value.span;
                Expr::tuple(vec![value], span)
            }
            _ => value,
        }
    }

    pub(super) fn only_item(&self, ty: &Ty) -> Option<Ty> {
        match self.head(ty) {
            Ty::Tuple(items) if items.len() == 1 => Some(items[0].clone()),
            _ => None,
        }
    }

    /// A field that is itself a tuple of one item leaves no room for a second reading, and nor does
    /// one whose type is still to be inferred.
    fn has_single_field(&self, ty: &Ty) -> bool {
        let Ty::Udt(id, arguments) = self.head(ty) else { return false };
        matches!(&self.items[id].fields[..], [only] if only.path.is_empty())
            && match self.wrapped(id, &arguments) {
                Ty::Infer(_) => false,
                field => self.only_item(&field).is_none(),
            }
    }
}
