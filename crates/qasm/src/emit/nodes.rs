//! Literals, and the expressions and statements that are never folded.

use obelus_diagnostics::Span;
use obelus_hir::{Block, Expr, ExprKind, Literal, Local, Pat, PatKind, Stmt, StmtKind, Ty};

fn literal(literal: Literal, ty: Ty, span: Span) -> Expr {
    Expr::new(ExprKind::Literal(literal), ty, span)
}

pub fn int(value: i64, span: Span) -> Expr {
    literal(Literal::Int(value), Ty::Int, span)
}

pub fn big(value: num_bigint::BigInt, span: Span) -> Expr {
    literal(Literal::BigInt(value), Ty::BigInt, span)
}

pub fn double(value: f64, span: Span) -> Expr {
    literal(Literal::Double(value), Ty::Double, span)
}

pub fn boolean(value: bool, span: Span) -> Expr {
    literal(Literal::Bool(value), Ty::Bool, span)
}

pub fn bit(value: bool, span: Span) -> Expr {
    literal(Literal::Result(value), Ty::Result, span)
}

pub fn bits(values: impl IntoIterator<Item = bool>, span: Span) -> Expr {
    array(values.into_iter().map(|value| bit(value, span)).collect(), Ty::Result, span)
}

pub fn as_literal(expr: &Expr) -> Option<&Literal> {
    if let ExprKind::Literal(literal) = &expr.kind { Some(literal) } else { None }
}

pub fn as_int(expr: &Expr) -> Option<i64> {
    if let &Literal::Int(value) = as_literal(expr)? { Some(value) } else { None }
}

pub fn as_double(expr: &Expr) -> Option<f64> {
    if let &Literal::Double(value) = as_literal(expr)? { Some(value) } else { None }
}

pub fn as_bits(expr: &Expr) -> Option<Vec<bool>> {
    let ExprKind::Array(items) = &expr.kind else { return None };
    let bit = |item| if let &Literal::Result(bit) = as_literal(item)? { Some(bit) } else { None };
    items.iter().map(bit).collect()
}

pub fn is_constant(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Array(items) | ExprKind::Tuple(items) => {
            items.iter().all(|item| as_literal(item).is_some())
        }
        _ => as_literal(expr).is_some(),
    }
}

pub fn array(items: Vec<Expr>, item: Ty, span: Span) -> Expr {
    Expr::new(ExprKind::Array(items), Ty::array(item), span)
}

pub fn repeated(value: Expr, count: usize) -> Expr {
    let (ty, span) = (Ty::array(value.ty.clone()), value.span);
    let size = int(count as i64, span).into();
    Expr::new(ExprKind::ArrayRepeat { value: value.into(), size }, ty, span)
}

/// Q# has no tuple of one.
pub fn tuple(mut items: Vec<Expr>, span: Span) -> Expr {
    if items.len() == 1 {
        return items.remove(0);
    }
    let ty = Ty::Tuple(items.iter().map(|item| item.ty.clone()).collect());
    Expr::new(ExprKind::Tuple(items), ty, span)
}

pub fn tuple_type(mut items: Vec<Ty>) -> Ty {
    if items.len() == 1 { items.remove(0) } else { Ty::Tuple(items.into()) }
}

pub fn pattern(locals: &[Local], span: Span) -> Pat {
    if let [only] = locals {
        return only.pat();
    }
    let ty = Ty::Tuple(locals.iter().map(|local| local.ty.clone()).collect());
    Pat { kind: PatKind::Tuple(locals.iter().map(Local::pat).collect()), ty, span }
}

pub fn range(start: Expr, step: Expr, end: Expr) -> Expr {
    let span = start.span;
    let [start, step, end] = [start, step, end].map(|part| Some(part.into()));
    Expr::new(ExprKind::Range { start, step, end }, Ty::Range, span)
}

pub fn updated(array: Expr, index: Expr, value: Expr) -> Expr {
    let (ty, span) = (array.ty.clone(), array.span);
    let [array, index, value] = [array, index, value].map(Box::new);
    Expr::new(ExprKind::UpdateIndex { array, index, value }, ty, span)
}

pub fn fail(message: &str, ty: Ty, span: Span) -> Expr {
    let message = literal(Literal::String(message.into()), Ty::String, span);
    Expr::new(ExprKind::Fail(message.into()), ty, span)
}

/// `value`, once `setup` has run.
pub fn after(setup: Vec<Stmt>, value: Expr) -> Expr {
    if setup.is_empty() {
        return value;
    }
    let (ty, span) = (value.ty.clone(), value.span);
    Expr::new(ExprKind::Block(Block { stmts: setup, value: Some(value.into()), span }), ty, span)
}

pub fn block(stmts: Vec<Stmt>, span: Span) -> Block {
    Block { stmts, value: None, span }
}

pub fn statement(kind: ExprKind, span: Span) -> Stmt {
    Stmt::of(Expr::new(kind, Ty::unit(), span))
}

pub fn variable(local: &Local, value: Expr) -> Stmt {
    Stmt { kind: StmtKind::Let { mutable: true, pat: local.pat(), value }, span: local.span }
}

pub fn assign(local: &Local, value: Expr, span: Span) -> Stmt {
    statement(ExprKind::Assign(local.read(span).into(), value.into()), span)
}

pub fn for_each(item: &Local, iterable: Expr, body: Vec<Stmt>, span: Span) -> Stmt {
    let (pat, iterable, body) = (item.pat().into(), iterable.into(), block(body, span));
    statement(ExprKind::For { pat, iterable, body, backwards: false }, span)
}

pub fn when(condition: Expr, then: Vec<Stmt>) -> Stmt {
    let span = condition.span;
    statement(ExprKind::If { arms: vec![(condition, block(then, span))], otherwise: None }, span)
}
