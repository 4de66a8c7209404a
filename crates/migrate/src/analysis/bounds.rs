//! Finds the classic shifts and powers that might wrap, so that the others can stay as they are.

use obelus_hir::{
    BinaryOp, Callable, Edition, Expr, ExprKind, Literal, LocalId, PatKind, Program, Stmt,
    StmtKind, Ty, UnaryOp, Visit, descend,
};
use rustc_hash::FxHashMap;

use super::facts::Facts;

/// The least and the greatest value.
type Interval = (i64, i64);

pub(super) fn find_wild_operands(program: &Program, callable: &Callable, facts: &mut Facts) {
    if callable.edition == Edition::Classic {
        let mut search = Search { program, facts, known: FxHashMap::default() };
        callable.blocks().for_each(|block| search.block(block));
    }
}

struct Search<'a> {
    program: &'a Program,
    facts: &'a mut Facts,
    known: FxHashMap<LocalId, Interval>,
}

impl Search<'_> {
    fn interval(&self, expr: &Expr) -> Option<Interval> {
        descend(|| match &expr.kind {
            ExprKind::Literal(Literal::Int(value)) => Some((*value, *value)),
            ExprKind::Local(id) => self.known.get(id).copied(),
            ExprKind::Unary(UnaryOp::Negate, operand) => {
                let (least, most) = self.interval(operand)?;
                Some((most.checked_neg()?, least.checked_neg()?))
            }
            ExprKind::Binary(op, left, right) => self.binary(*op, left, right),
            _ => None,
        })
    }

    fn binary(&self, op: BinaryOp, left: &Expr, right: &Expr) -> Option<Interval> {
        let (c, d) = self.interval(right)?;
        if op == BinaryOp::BitAnd && c >= 0 {
            return Some((0, d));
        }
        let (a, b) = self.interval(left)?;
        let corners = |of: fn(i64, i64) -> Option<i64>| {
            let values = [of(a, c)?, of(a, d)?, of(b, c)?, of(b, d)?];
            Some((values.into_iter().min()?, values.into_iter().max()?))
        };
        match op {
            BinaryOp::Add => corners(i64::checked_add),
            BinaryOp::Subtract => corners(i64::checked_sub),
            BinaryOp::Multiply => corners(i64::checked_mul),
            BinaryOp::Power => {
                let largest = a.checked_abs()?.max(b.checked_abs()?).max(1);
                let most = largest.checked_pow(d.try_into().ok()?)?;
                Some((if a < 0 { -most } else { 0 }, most))
            }
            _ => None,
        }
    }
}

impl Visit for Search<'_> {
    fn stmt(&mut self, stmt: &Stmt) {
        if let StmtKind::Let { mutable: false, pat, value } = &stmt.kind
            && let PatKind::Bind(id, _) = pat.kind
            && let Some(interval) = self.interval(value)
        {
            self.known.insert(id, interval);
        }
        self.walk_stmt(stmt);
    }

    fn expr(&mut self, expr: &Expr) {
        match &expr.kind {
            ExprKind::For { pat, iterable, .. } => {
                if let PatKind::Bind(id, _) = pat.kind
                    && let ExprKind::Range { start: Some(start), end: Some(end), .. } =
                        &iterable.kind
                    && let (Some(start), Some(end)) = (self.interval(start), self.interval(end))
                {
                    self.known.insert(id, (start.0.min(end.0), start.1.max(end.1)));
                }
            }
            ExprKind::Binary(BinaryOp::ShiftLeft | BinaryOp::ShiftRight, value, count)
                if value.ty == Ty::Int
                    && !self.interval(count).is_some_and(|it| it.0 >= 0 && it.1 < 64) =>
            {
                self.facts.wild_counts.insert(count.span);
            }
            ExprKind::Binary(BinaryOp::Power, base, exponent)
                if base.ty == Ty::Int && self.interval(expr).is_none() =>
            {
                self.facts.wild_exponents.insert(exponent.span);
            }
            ExprKind::Closure(id) => {
                self.program[*id].blocks().for_each(|block| descend(|| self.block(block)));
            }
            _ => {}
        }
        self.walk_expr(expr);
    }
}
