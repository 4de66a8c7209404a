//! Packs the gates of a long flat file into rows.

use std::sync::Arc;

use obelus_hir::{
    CallableId, Expr, ExprKind, Form, Functor, Literal, PackedArgument, PackedCall, Row, Stmt,
    StmtKind,
};

use super::Reader;
use crate::emit;

/// A shorter block keeps its statements, which coverage and `--emit hir` show one by one.
const LEAST_STATEMENTS: usize = 4096;
/// A row costs as much as a few calls, so it is begun only after as many as this.
const LEAST_CALLS: usize = 4;
/// They are searched in turn.
const MOST_FORMS: usize = 64;

impl Reader<'_> {
    pub(super) fn push_gate(&mut self, mut call: Expr, out: &mut Vec<Stmt>) {
        if out.len() < LEAST_STATEMENTS || !is_plain(&call) {
            return out.push(Stmt::of(call));
        }
        let is_call =
            |stmt: &Stmt| matches!(&stmt.kind, StmtKind::Expr(it) if it.is_operation_call());
        match last_row(out).map(|row| row.forms.len()) {
            Some(..MOST_FORMS) => {}
            None if !out[out.len() - LEAST_CALLS..].iter().all(is_call) => {
                return out.push(Stmt::of(call));
            }
            _ => out.push(emit::statement(ExprKind::Row(Box::default()), call.span)),
        }
        let row = last_row(out).expect("there is one by now");
        let (packed, span) = (Arc::make_mut(&mut row.calls), call.span);
        let first = packed.arguments.len();
        for_each_argument(&mut call, &mut |argument| {
            packed.arguments.extend(packed_argument(argument))
        });
        let (count, callee) = (packed.arguments.len() - first, callee_of(&call));
        let known = row
            .forms
            .iter()
            .position(|it| it.params.len() == count && callee_of(&it.call) == callee);
        let form = known.unwrap_or_else(|| {
            let mut params = Vec::new();
            for_each_argument(&mut call, &mut |argument| {
                let param = self.local("argument", argument.ty.clone(), span);
                *argument = param.read(span);
                params.push(param.id);
            });
            row.forms.push(Form { params, call });
            row.forms.len() - 1
        });
        packed.calls.push(PackedCall { form: form as u32, first: first as u32, span });
    }
}

fn last_row(stmts: &mut [Stmt]) -> Option<&mut Row> {
    match &mut stmts.last_mut()?.kind {
        StmtKind::Expr(Expr { kind: ExprKind::Row(row), .. }) => Some(row),
        _ => None,
    }
}

fn packed_argument(argument: &Expr) -> Option<PackedArgument> {
    match argument.kind {
        ExprKind::Local(id) => Some(PackedArgument::Local(id)),
        ExprKind::Literal(Literal::Double(value)) => Some(PackedArgument::Double(value)),
        _ => None,
    }
}

/// Whether only its controls are an array, so that their number alone gives its shape.
fn is_plain(call: &Expr) -> bool {
    let ExprKind::Call(callee, argument) = &call.kind else { return false };
    let are_words = |items: &[Expr]| items.iter().all(|it| packed_argument(it).is_some());
    let is_flat = |input: &Expr| match &input.kind {
        ExprKind::Tuple(items) => are_words(items),
        _ => packed_argument(input).is_some(),
    };
    match (&callee.kind, &argument.kind) {
        (ExprKind::Functor(Functor::Controlled, _), ExprKind::Tuple(pair)) => {
            matches!(&pair[0].kind, ExprKind::Array(controls) if are_words(controls))
                && is_flat(&pair[1])
        }
        _ => is_flat(argument),
    }
}

fn for_each_argument(expr: &mut Expr, each: &mut impl FnMut(&mut Expr)) {
    match &mut expr.kind {
        ExprKind::Call(_, argument) => for_each_argument(argument, each),
        ExprKind::Tuple(items) | ExprKind::Array(items) => {
            items.iter_mut().for_each(|it| for_each_argument(it, each))
        }
        _ => each(expr),
    }
}

/// With whether it is inverted. The number of arguments then tells that of the controls.
fn callee_of(expr: &Expr) -> Option<(CallableId, bool)> {
    match &expr.kind {
        ExprKind::Call(inner, _) | ExprKind::Functor(Functor::Controlled, inner) => {
            callee_of(inner)
        }
        ExprKind::Functor(Functor::Adjoint, inner) => {
            callee_of(inner).map(|(id, is_adjoint)| (id, !is_adjoint))
        }
        ExprKind::Callable(id, _) => Some((*id, false)),
        _ => None,
    }
}
