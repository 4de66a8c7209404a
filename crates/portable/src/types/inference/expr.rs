//! Blocks, patterns, and the expressions that are no calls.

use obelus_diagnostics::Span;
use obelus_hir::{
    BinaryOp, Block, Expr, ExprKind, FunctorSet, Functors, Pat, PatKind, QubitInit, StmtKind,
    StringPart, Ty, UnaryOp,
};

use super::state::Inference;
use crate::types::returns::leaves;

pub(super) fn value_span(block: &Block) -> Span {
    block.value.as_ref().map_or(block.span, |value| value.span)
}

impl Inference<'_> {
    pub(super) fn block(&mut self, block: &Block) -> Ty {
        for stmt in &block.stmts {
            match &stmt.kind {
                StmtKind::Let { pat, value, .. } => {
                    let expected = self.pattern(pat);
                    self.expect(&expected, value);
                }
                StmtKind::Qubits { init, .. } => self.qubit_init(init),
                StmtKind::Expr(expr) => _ = self.infer(expr),
            }
        }
        match &block.value {
            Some(value) => self.infer(value),
            None if leaves(self.written, block) => self.unifier.fresh(),
            None => Ty::unit(),
        }
    }

    fn qubit_init(&mut self, init: &QubitInit) {
        match init {
            QubitInit::Single => {}
            QubitInit::Array(size) => self.plain(size),
            QubitInit::Tuple(items) => items.iter().for_each(|item| self.qubit_init(item)),
        }
    }

    pub(super) fn pattern(&mut self, pat: &Pat) -> Ty {
        if let PatKind::Tuple(items) = &pat.kind {
            return Ty::Tuple(items.iter().map(|item| self.pattern(item)).collect());
        }
        let is_annotated = self.written.annotated.contains(&pat.span);
        let ty = if is_annotated { pat.ty.clone() } else { self.unifier.fresh() };
        if let PatKind::Bind(id, _) = pat.kind {
            self.locals.insert(id, ty.clone());
        }
        ty
    }

    fn expect(&mut self, expected: &Ty, expr: &Expr) {
        let found = self.infer(expr);
        self.fit(expected, &found, expr.span);
    }

    /// An operand that must have the type which it has here.
    fn plain(&mut self, expr: &Expr) {
        self.expect(&expr.ty, expr);
    }

    pub(super) fn infer(&mut self, expr: &Expr) -> Ty {
        obelus_hir::descend(|| self.infer_kind(expr)).unwrap_or_else(|| expr.ty.clone())
    }

    /// `None` where the type is the same as here.
    fn infer_kind(&mut self, expr: &Expr) -> Option<Ty> {
        use ExprKind::*;
        let (span, hir) = (expr.span, &self.reading.hir);
        match &expr.kind {
            Literal(_) | Default | Row(_) | Error => {}
            Local(id) => return self.locals.get(id).cloned(),
            Callable(id, _) => return self.instance(*id, span),
            Closure(id) => return Some(self.closure(&hir[*id])),
            Call(callee, argument) => return Some(self.call(callee, argument, span)),
            Functor(functor, operation) => return self.functor(*functor, operation),
            Hole => return Some(self.unifier.fresh()),
            Block(block) => return Some(self.block(block)),
            Interpolated(parts) => {
                for part in parts {
                    if let StringPart::Hole(hole) = part {
                        self.infer(hole);
                    }
                }
            }
            // Our checker has put `record!` in the tuple that its place expects.
            Tuple(items) if items.len() == 1 && items[0].span == span => {
                return Some(self.infer(&items[0]));
            }
            Tuple(items) => {
                return Some(Ty::Tuple(items.iter().map(|it| self.infer(it)).collect()));
            }
            Array(items) => {
                let element = self.unifier.fresh();
                items.iter().for_each(|item| self.expect(&element, item));
                return Some(Ty::array(element));
            }
            ArrayRepeat { value, size } => {
                let element = self.infer(value);
                self.plain(size);
                return Some(Ty::array(element));
            }
            Convert(_) => unreachable!("a program that is read as modern converts nothing"),
            Wrap(value) => self.expect(&self.part(&expr.ty, &[])?, value),
            Field(record, path) => {
                self.plain(record);
                let part = self.part(&record.ty, path)?;
                let is_tuple =
                    self.written.unwraps.contains(&span) && self.has_single_field(&record.ty);
                return Some(if is_tuple { Ty::Tuple([part].into()) } else { part });
            }
            UpdateField { record, path, value } => {
                self.plain(record);
                self.expect(&self.part(&record.ty, path)?, value);
            }
            Index(array, index) => return Some(self.index(array, index).1),
            UpdateIndex { array, index, value } => {
                let (whole, selected) = self.index(array, index);
                self.expect(&selected, value);
                return Some(whole);
            }
            Range { start, step, end } => {
                [start, step, end].into_iter().flatten().for_each(|part| self.plain(part));
            }
            RangeField(operand, _) | Unary(UnaryOp::Not, operand) => self.plain(operand),
            Unary(_, operand) => {
                let ty = self.infer(operand);
                return Some(self.operand(ty, operand));
            }
            Binary(op, left, right) => return self.binary(*op, left, right),
            Assign(target, value) => {
                self.irreversible.push((span, "an assignment", self.context));
                self.alike(target, value);
            }
            If { arms, otherwise } => return Some(self.branches(arms, otherwise.as_ref())),
            For { pat, iterable, body, .. } => {
                let item = match iterable.ty {
                    Ty::Array(_) => self.elements(iterable).1,
                    _ => {
                        self.plain(iterable);
                        Ty::Int
                    }
                };
                let variable = self.pattern(pat);
                self.fit(&item, &variable, pat.span);
                self.block(body);
            }
            While { condition, body } => {
                self.irreversible.push((keyword(span, "while"), "a `while` loop", self.context));
                self.plain(condition);
                self.block(body);
            }
            Repeat { body, until, fixup, .. } => {
                self.irreversible.push((keyword(span, "repeat"), "a `repeat` loop", self.context));
                self.block(body);
                self.plain(until);
                fixup.iter().for_each(|block| _ = self.block(block));
            }
            Conjugate { within, apply } => {
                let outer = std::mem::replace(&mut self.context, Functors::Known(FunctorSet::ADJ));
                self.block(within);
                self.context = outer;
                return Some(self.block(apply));
            }
            Scratch(..) => unreachable!("only generated code has it"),
            Control(control) => control.arms.iter().for_each(|arm| _ = self.block(&arm.block)),
            Return(_) | Fail(_) | Break | Continue => return Some(self.jump(expr)),
        }
        None
    }

    fn binary(&mut self, op: BinaryOp, left: &Expr, right: &Expr) -> Option<Ty> {
        use BinaryOp::*;
        if let And | Or | Power | ShiftLeft | ShiftRight = op {
            self.plain(left);
            self.plain(right);
            return None;
        }
        let ty = self.alike(left, right);
        if let Equal | NotEqual = op {
            return None;
        }
        let ty = self.operand(ty, left);
        (!matches!(op, Less | LessOrEqual | Greater | GreaterOrEqual)).then_some(ty)
    }

    /// Arithmetic decides no type, but takes no tuple.
    fn operand(&mut self, ty: Ty, operand: &Expr) -> Ty {
        if let Ty::Tuple(_) = self.unifier.head(&ty) {
            self.fit(&operand.ty, &ty, operand.span);
            return operand.ty.clone();
        }
        ty
    }

    fn jump(&mut self, jump: &Expr) -> Ty {
        match &jump.kind {
            ExprKind::Fail(message) => self.plain(message),
            other => {
                self.irreversible.push((jump.span, "a jump", self.context));
                if let ExprKind::Return(value) = other {
                    self.expect(&self.output.clone(), value);
                }
            }
        }
        self.unifier.fresh()
    }

    fn alike(&mut self, first: &Expr, second: &Expr) -> Ty {
        let ty = self.infer(first);
        self.expect(&ty, second);
        ty
    }

    /// An `elif` is an `if` inside an `else`, so each block is held against the one after it.
    fn branches(&mut self, arms: &[(Expr, Block)], otherwise: Option<&Block>) -> Ty {
        let mut values = Vec::new();
        for (condition, block) in arms {
            self.plain(condition);
            values.push((self.block(block), value_span(block)));
        }
        let Some(otherwise) = otherwise else { return Ty::unit() };
        let mut rest = (self.block(otherwise), value_span(otherwise));
        for value in values.into_iter().rev() {
            self.fit(&value.0, &rest.0, rest.1);
            rest = value;
        }
        rest.0
    }

    /// The type of the array, and that of its elements.
    fn elements(&mut self, array: &Expr) -> (Ty, Ty) {
        let element = self.unifier.fresh();
        let whole = Ty::array(element.clone());
        self.expect(&whole, array);
        (whole, element)
    }

    /// The type of the array, and that of what the index selects.
    fn index(&mut self, array: &Expr, index: &Expr) -> (Ty, Ty) {
        let ((whole, element), found) = (self.elements(array), self.infer(index));
        match self.unifier.head(&found) {
            Ty::Infer(_) => self.unknowns.push((index.span, found)),
            _ => self.fit(&index.ty, &found, index.span),
        }
        (whole.clone(), if index.ty == Ty::Int { element } else { whole })
    }

    /// The declared type of the part of a user-defined type at `path`.
    fn part(&self, record: &Ty, path: &[usize]) -> Option<Ty> {
        let Ty::Udt(id, arguments) = record else { return None };
        let part =
            path.iter().try_fold(&self.reading.hir.udts.get(id)?.wrapped, |ty, &at| match ty {
                Ty::Tuple(items) => items.get(at),
                _ => None,
            });
        part.map(|ty| ty.substitute(arguments))
    }

    pub(super) fn has_single_field(&self, ty: &Ty) -> bool {
        let Ty::Udt(id, _) = ty else { return false };
        self.reading
            .hir
            .udts
            .get(id)
            .is_some_and(|it| self.written.single_fields.contains(&it.span))
    }
}

fn keyword(span: Span, word: &str) -> Span {
    Span { end: span.start + word.len() as u32, ..span }
}
