//! Operators, which give for literals what the machine would. One that would fail is left to it.

use obelus_hir::{BinaryOp, Block, Expr, ExprKind, Literal, Ty, UnaryOp};

use super::nodes::{array, as_bits, as_int, as_literal, boolean, double, int, is_constant};

pub fn unary(op: UnaryOp, operand: Expr) -> Expr {
    let (ty, span) = (operand.ty.clone(), operand.span);
    match (op, as_literal(&operand)) {
        (UnaryOp::Negate, Some(Literal::Int(value))) => int(value.wrapping_neg(), span),
        (UnaryOp::Negate, Some(Literal::Double(value))) => double(-value, span),
        (UnaryOp::BitNot, Some(Literal::Int(value))) => int(!value, span),
        (UnaryOp::Not, Some(Literal::Bool(value))) => boolean(!value, span),
        _ => Expr::new(ExprKind::Unary(op, operand.into()), ty, span),
    }
}

pub fn binary(op: BinaryOp, mut left: Expr, mut right: Expr) -> Expr {
    use BinaryOp::*;
    if let Some(folded) = folded(op, &left, &right) {
        return folded;
    }
    if is_constant(&left)
        && is_constant(&right)
        && let (Add, ExprKind::Array(first), ExprKind::Array(second)) =
            (op, &mut left.kind, &mut right.kind)
    {
        first.append(second);
        return left;
    }
    let ty = if is_comparison(op) { Ty::Bool } else { left.ty.clone() };
    let span = left.span;
    Expr::new(ExprKind::Binary(op, left.into(), right.into()), ty, span)
}

pub fn is_comparison(op: BinaryOp) -> bool {
    use BinaryOp::*;
    matches!(op, Equal | NotEqual | Less | LessOrEqual | Greater | GreaterOrEqual)
}

fn folded(op: BinaryOp, left: &Expr, right: &Expr) -> Option<Expr> {
    use BinaryOp::*;
    let span = left.span;
    if matches!(op, Equal | NotEqual) && matches!(left.ty, Ty::Array(_)) {
        return Some(boolean((as_bits(left)? == as_bits(right)?) == (op == Equal), span));
    }
    Some(match (op, as_literal(left)?, as_literal(right)?) {
        (Equal | NotEqual, a, b) => boolean((a == b) == (op == Equal), span),
        (And, &Literal::Bool(a), &Literal::Bool(b)) => boolean(a && b, span),
        (Or, &Literal::Bool(a), &Literal::Bool(b)) => boolean(a || b, span),
        (_, &Literal::Int(a), &Literal::Int(b)) => match ordered(op, a, b) {
            Some(holds) => boolean(holds, span),
            None => int(integer(op, a, b)?, span),
        },
        (_, &Literal::Double(a), &Literal::Double(b)) => match ordered(op, a, b) {
            Some(holds) => boolean(holds, span),
            None => double(real(op, a, b)?, span),
        },
        _ => return None,
    })
}

fn ordered<T: PartialOrd>(op: BinaryOp, a: T, b: T) -> Option<bool> {
    Some(match op {
        BinaryOp::Less => a < b,
        BinaryOp::LessOrEqual => a <= b,
        BinaryOp::Greater => a > b,
        BinaryOp::GreaterOrEqual => a >= b,
        _ => return None,
    })
}

fn integer(op: BinaryOp, a: i64, b: i64) -> Option<i64> {
    use BinaryOp::*;
    Some(match (op, b) {
        (Add, _) => a.wrapping_add(b),
        (Subtract, _) => a.wrapping_sub(b),
        (Multiply, _) => a.wrapping_mul(b),
        (Divide | Modulo, 0) => return None,
        (Divide, _) => a.wrapping_div(b),
        (Modulo, _) => a.wrapping_rem(b),
        (Power, _) => a.checked_pow(b.try_into().ok()?)?,
        (BitAnd, _) => a & b,
        (BitOr, _) => a | b,
        (BitXor, _) => a ^ b,
        (ShiftLeft, 0..64) => a << b,
        (ShiftRight, 0..64) => a >> b,
        _ => return None,
    })
}

fn real(op: BinaryOp, a: f64, b: f64) -> Option<f64> {
    Some(match op {
        BinaryOp::Add => a + b,
        BinaryOp::Subtract => a - b,
        BinaryOp::Multiply => a * b,
        BinaryOp::Divide => a / b,
        BinaryOp::Modulo if b != 0.0 => a % b,
        BinaryOp::Power => pxfm::f_pow(a, b),
        _ => return None,
    })
}

/// `condition ? then | otherwise`
pub fn choose(condition: Expr, then: Expr, otherwise: Expr) -> Expr {
    if let Some(&Literal::Bool(holds)) = as_literal(&condition) {
        return if holds { then } else { otherwise };
    }
    let (ty, span) = (then.ty.clone(), condition.span);
    let (arms, otherwise) = (vec![(condition, Block::of(then))], Some(Block::of(otherwise)));
    Expr::new(ExprKind::If { arms, otherwise }, ty, span)
}

/// At an integer or a range.
pub fn index(whole: Expr, index: Expr) -> Expr {
    let Ty::Array(item) = &whole.ty else { unreachable!("only arrays are indexed") };
    let (item, span) = (Ty::clone(item), index.span);
    if let (ExprKind::Array(items), true) = (&whole.kind, is_constant(&whole)) {
        let at = |at: i64| items.get(usize::try_from(at).ok()?).cloned();
        if let Some(found) = as_int(&index).and_then(at) {
            return found;
        }
        if let Some(found) = positions(&index).and_then(|it| it.map(at).collect()) {
            return array(found, item, span);
        }
    }
    let ty = if index.ty == Ty::Int { item } else { whole.ty.clone() };
    Expr::new(ExprKind::Index(whole.into(), index.into()), ty, span)
}

/// Those of a constant range.
pub fn positions(range: &Expr) -> Option<impl Iterator<Item = i64>> {
    let ExprKind::Range { start, step, end } = &range.kind else { return None };
    let [start, step, end] = [start, step, end].map(|part| as_int(part.as_deref()?));
    let (step, end) = (step?, end?);
    let all = std::iter::successors(Some(start?), move |at| at.checked_add(step));
    Some(all.take_while(move |&at| if step > 0 { at <= end } else { at >= end }))
}

/// An item of a tuple that is constant, or is a variable.
pub fn field(tuple: &Expr, at: usize) -> Expr {
    match (&tuple.kind, &tuple.ty) {
        (ExprKind::Tuple(items), _) => items[at].clone(),
        (_, Ty::Tuple(types)) => Expr::new(
            ExprKind::Field(tuple.clone().into(), vec![at]),
            types[at].clone(),
            tuple.span,
        ),
        _ => unreachable!("only tuples have fields"),
    }
}
