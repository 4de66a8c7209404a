//! Copy-and-update, arranged so that `a[i][j] = x` and `a[i] += [x]` copy nothing.

use obelus_diagnostics::Span;
use obelus_hir::{Expr, ExprKind, Literal, Ty};

use super::builder::Builder;
use super::context::Lowered;
use super::expr::{assigns, single_item};
use crate::{BinaryOp, Constant, Op, Operand};

#[derive(Clone, Copy)]
enum Key<'e> {
    Index(&'e Expr),
    Path(&'e [usize]),
}

/// `container w/ key <- value`
#[derive(Clone, Copy)]
struct Update<'e> {
    container: &'e Expr,
    key: Key<'e>,
    value: &'e Expr,
    span: Span,
}

#[derive(Clone, Copy)]
enum Step {
    Index(Operand),
    Field(usize),
}

/// What becomes of the innermost part.
enum Change {
    Replace(Operand),
    Append(Op, Operand, Span),
}

impl<'e> Update<'e> {
    fn of(expr: &'e Expr) -> Option<Self> {
        let (container, key, value) = match &expr.kind {
            ExprKind::UpdateIndex { array, index, value } => (array, Key::Index(index), value),
            ExprKind::UpdateField { record, path, value } => (record, Key::Path(path), value),
            _ => return None,
        };
        Some(Self { container, key, value, span: expr.span })
    }

    /// Whether `expr` reads the one part that this replaces.
    fn replaces(&self, expr: &Expr) -> bool {
        let is_same_place = match (self.key, &expr.kind) {
            (Key::Index(key), ExprKind::Index(array, index)) => {
                key.ty == Ty::Int && is_same(key, index) && is_same(self.container, array)
            }
            (Key::Path(key), ExprKind::Field(record, path)) => {
                key == path && is_same(self.container, record)
            }
            _ => false,
        };
        is_same_place && !assigns(self.value)
    }
}

/// Whether the two are written alike, and have no effects.
fn is_same(a: &Expr, b: &Expr) -> bool {
    use ExprKind::{Binary, Field, Index, Local};
    match (&a.kind, &b.kind) {
        (Local(a), Local(b)) => a == b,
        (ExprKind::Literal(Literal::Int(a)), ExprKind::Literal(Literal::Int(b))) => a == b,
        (Field(a, path), Field(b, other)) => path == other && is_same(a, b),
        (Index(a, i), Index(b, j)) => is_same(a, b) && is_same(i, j),
        (Binary(op, a, i), Binary(other, b, j)) => op == other && is_same(a, b) && is_same(i, j),
        _ => false,
    }
}

impl Builder<'_, '_> {
    pub fn update(&mut self, expr: &Expr) -> Lowered<Operand> {
        let mut last = Update::of(expr).expect("only updates come here");
        let mut chain = vec![last];
        while let Some(inner) = Update::of(last.value).filter(|it| last.replaces(it.container)) {
            chain.push(inner);
            last = inner;
        }
        let (append, value) = match &last.value.kind {
            ExprKind::Binary(BinaryOp::Add, left, right)
                if matches!(left.ty, Ty::Array(_) | Ty::String) && last.replaces(left) =>
            {
                match single_item(right) {
                    Some(item) => (Some(Op::Push), item),
                    None => (Some(Op::Binary(BinaryOp::Add, self.bounds())), &**right),
                }
            }
            _ => (None, last.value),
        };

        let indices = chain.iter().filter_map(|update| match update.key {
            Key::Index(index) => Some(index),
            Key::Path(_) => None,
        });
        let values =
            self.operands([chain[0].container].into_iter().chain(indices).chain([value]))?;
        let (root, value) = (values[0], values[values.len() - 1]);
        let mut indices = values[1..].iter().map(|&index| Step::Index(index));
        let mut steps = Vec::new();
        for Update { key, span, .. } in chain {
            match key {
                Key::Index(_) => steps.extend(indices.next().map(|step| (step, span))),
                Key::Path(path) => steps.extend(path.iter().map(|&it| (Step::Field(it), span))),
            }
        }
        let change = match append {
            Some(op) => Change::Append(op, value, last.value.span),
            None => Change::Replace(value),
        };
        Ok(self.change(root, &steps, change))
    }

    fn change(&mut self, whole: Operand, steps: &[(Step, Span)], change: Change) -> Operand {
        let ty = self.type_of(whole);
        let Some((&(step, span), deeper)) = steps.split_first() else {
            return match change {
                Change::Replace(value) => value,
                Change::Append(op, value, span) => self.compute(op, vec![whole, value], ty, span),
            };
        };
        let (whole, part) = match change {
            Change::Replace(value) if deeper.is_empty() => (whole, value),
            _ => {
                let (key, part_type) = match step {
                    Step::Index(index) => (index, self.element_type(whole)),
                    Step::Field(index) => {
                        (self.constant(Constant::Int(index as i64)), self.item_types(whole)[index])
                    }
                };
                let (rest, part) = (self.register(ty), self.register(part_type));
                self.emit(Op::Extract, vec![rest, part], vec![whole, key], span);
                (Operand::Copy(rest), self.change(Operand::Copy(part), deeper, change))
            }
        };
        match step {
            Step::Index(index) => {
                self.compute(Op::Update(self.bounds()), vec![whole, index, part], ty, span)
            }
            Step::Field(index) => self.compute(Op::SetField(index), vec![whole, part], ty, span),
        }
    }
}
