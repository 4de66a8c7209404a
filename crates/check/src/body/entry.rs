//! Wraps an entry expression in an operation.

use obelus_ast as ast;
use obelus_diagnostics::{Diagnostic, Span};
use obelus_hir::{
    Callable, CallableId, CallableKind, Expr, ExprKind, Origin, Pat, QubitInit, Stmt, StmtKind, Ty,
};

use super::Body;
use crate::infer::{MAX_TYPE_SIZE, too_large};
use crate::input::{Entry, FreshQubits};
use crate::items::{Generics, Items};
use crate::names::ScopeId;

pub(crate) fn check_entry(items: &mut Items<'_>, id: CallableId, scope: ScopeId, entry: &Entry) {
    let text = &items.names.sources[entry.file].text;
    let (expr, diagnostics) = obelus_grammar::parse_expr(entry.file, text, entry.edition);
    items.names.findings.diagnostics.extend(diagnostics);
    let generics = Generics::default();
    Body::new(items, scope, &generics).entry(id, Vec::new(), &expr, entry.qubits);
}

impl Body<'_, '_> {
    pub(super) fn entry(
        &mut self,
        id: CallableId,
        params: Vec<Pat>,
        expr: &ast::Expr,
        qubits: Option<FreshQubits>,
    ) {
        self.output = self.table.fresh(expr.span);
        let mut value = self.check(expr, &self.output.clone());
        if let Some(qubits) = qubits {
            value = self.applied_to_qubits(value, qubits);
        }
        let params = Pat::tuple(params, expr.span);
        let callable = self.plain_callable("<entry>".into(), Origin::Entry, params, value);
        let callable = Callable { kind: CallableKind::Operation, ..callable };
        let callable = self.finish(id, callable, Vec::new());
        self.items.callables.push((id, callable));
    }

    /// `callee` itself, if it is no callable.
    fn applied_to_qubits(&mut self, callee: Expr, qubits: FreshQubits) -> Expr {
        self.apply_defaults();
        // A type that is still unknown has an error of its own.
        let (Ty::Arrow(arrow), None) = (self.head(&callee.ty), self.table.first_unknown()) else {
            return callee;
        };
        if callee.contains(|it| matches!(it.kind, ExprKind::Return(_))) {
            let error = Diagnostic::error("E0024", "an operation that is returned gets no qubits");
            self.report(error.label(callee.span, "this has a `return`").help("leave it out"));
            return callee;
        }
        let (span, mut allocations) = (callee.span, Vec::new());
        match self.fresh_argument(&arrow.input, qubits, span, &mut allocations) {
            Ok(argument) => {
                let call = ExprKind::Call(callee.into(), argument.into());
                Expr::after(allocations, Expr::new(call, arrow.output.clone(), span))
            }
            Err(error) => {
                error
                    .into_iter()
                    .for_each(|error| self.report(error.label(span, "this operation")));
                callee
            }
        }
    }

    /// There is no error for a type that is unknown, since that has one of its own.
    fn fresh_argument(
        &mut self,
        ty: &Ty,
        qubits: FreshQubits,
        span: Span,
        allocations: &mut Vec<Stmt>,
    ) -> Result<Expr, Option<Diagnostic>> {
        let refuse =
            |message: &str, help| Err(Some(Diagnostic::error("E0024", message).help(help)));
        let init = match (self.head(ty), qubits.width) {
            (Ty::Qubit, _) => QubitInit::Single,
            (Ty::Array(element), Some(width)) if self.head(&element) == Ty::Qubit => {
                let width = ExprKind::Literal(ast::Literal::Int(width.into()));
                QubitInit::Array(Expr::new(width, Ty::Int, span).into())
            }
            (Ty::Array(element), None) if self.head(&element) == Ty::Qubit => {
                return refuse("the size of a register is not known", "give it with `--width N`");
            }
            (Ty::Tuple(items), _) => {
                let items =
                    items.iter().map(|it| self.fresh_argument(it, qubits, span, allocations));
                return Ok(Expr::tuple(items.collect::<Result<_, _>>()?, span));
            }
            (Ty::Udt(id, arguments), _) => {
                let whole = self.table.resolve(ty, None).map(|it| self.items.size(&it));
                if !whole.is_ok_and(|size| size <= MAX_TYPE_SIZE) {
                    self.report(too_large(span));
                    return Err(None);
                }
                let wrapped = self.wrapped(id, &arguments);
                let wrapped =
                    ast::descend(|| self.fresh_argument(&wrapped, qubits, span, allocations));
                return Ok(Expr::new(
                    ExprKind::Wrap(wrapped?.into()),
                    Ty::Udt(id, arguments),
                    span,
                ));
            }
            (Ty::Infer(_) | Ty::Error, _) => return Err(None),
            (other, _) => {
                let name = self.type_name(&other);
                return refuse(
                    &format!("there is no value for a parameter of type `{name}`"),
                    "give it yourself and leave `_` for the qubits, as in `--entry \"Rx(0.5, _)\"`",
                );
            }
        };
        let local = self.locals.temporary("qubits", ty.clone(), span);
        let kind = StmtKind::Qubits { borrow: false, pat: local.pat(), init };
        allocations.push(Stmt { kind, span });
        Ok(local.read(span))
    }
}
