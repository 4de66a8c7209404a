//! The actions of the grammar. They bound the depth of a tree, so that later passes may recurse.

use obelus_diagnostics::{FileId, Span};
use obelus_hir::BinaryOp;

use super::ast::*;
use super::errors::{Error, describe};
use crate::limits;
use crate::problems::{Problem, SYNTAX};

pub struct Builder<'t, 'b> {
    pub file: FileId,
    pub text: &'t str,
    pub errors: Vec<Problem>,
    /// Takes each statement of the file, until there is a syntax error.
    pub sink: &'b mut dyn FnMut(Stmt<'t>),
}

#[derive(Clone, Copy)]
pub enum Infix {
    Operator(BinaryOp),
    Concat,
    In,
}

impl Infix {
    /// The higher binds more tightly. All go from the left.
    fn precedence(self) -> u8 {
        use BinaryOp::*;
        match self {
            Self::Concat => 0,
            Self::Operator(Or) => 1,
            Self::Operator(And) => 2,
            Self::Operator(BitOr) => 3,
            Self::Operator(BitXor) => 4,
            Self::Operator(BitAnd) => 5,
            Self::Operator(Equal | NotEqual) => 6,
            Self::In => 7,
            Self::Operator(Less | LessOrEqual | Greater | GreaterOrEqual) => 8,
            Self::Operator(ShiftLeft | ShiftRight) => 9,
            Self::Operator(Add | Subtract) => 10,
            Self::Operator(Multiply | Divide | Modulo | Power) => 11,
        }
    }
}

impl<'t> Builder<'t, '_> {
    pub fn span(&self, start: u32, end: u32) -> Span {
        Span { file: self.file, start, end: end.max(start) }
    }

    pub fn deliver(&mut self, stmt: Stmt<'t>) -> Result<(), Error<'t>> {
        if self.errors.is_empty() {
            (self.sink)(stmt);
        }
        Ok(())
    }

    pub fn recover(&mut self, error: Error<'t>) -> Result<StmtKind<'t>, Error<'t>> {
        if self.errors.len() + 1 >= limits::ERRORS {
            return Err(error);
        }
        self.errors.push(describe(error, self.file, self.text));
        Ok(StmtKind::Error)
    }

    /// An `else if` joins the `if` before it, so that a long chain is no deep tree.
    pub fn conditional(
        &self,
        condition: Expr<'t>,
        then: Stmt<'t>,
        otherwise: Option<Stmt<'t>>,
    ) -> StmtKind<'t> {
        let (mut arms, last) = match otherwise {
            Some(Stmt { kind: StmtKind::If(arms, last), .. }) => (arms, last),
            other => (Vec::new(), other.map(Box::new)),
        };
        arms.push((condition, then));
        StmtKind::If(arms, last)
    }

    /// Groups a row of operators by their precedence.
    pub fn chain(
        &self,
        first: Expr<'t>,
        links: Vec<(Infix, Expr<'t>)>,
    ) -> Result<Expr<'t>, Error<'t>> {
        let (mut waiting, mut last): (Vec<(Expr, Infix)>, _) = (Vec::new(), first);
        for (infix, operand) in links {
            while let Some((left, earlier)) =
                waiting.pop_if(|it| it.1.precedence() >= infix.precedence())
            {
                last = self.joined(left, earlier, last)?;
            }
            waiting.push((std::mem::replace(&mut last, operand), infix));
        }
        waiting.into_iter().try_rfold(last, |right, (left, infix)| self.joined(left, infix, right))
    }

    fn joined(&self, left: Expr<'t>, infix: Infix, right: Expr<'t>) -> Result<Expr<'t>, Error<'t>> {
        let (start, end) = (left.span.start, right.span.end);
        let kind = match infix {
            Infix::Operator(op) => ExprKind::Binary(op, [left, right].into()),
            Infix::Concat => ExprKind::Concat([left, right].into()),
            Infix::In => match right.kind {
                ExprKind::List(set) => ExprKind::In(left.into(), set),
                _ => {
                    return Err(Problem::new(
                        SYNTAX,
                        "expected a set after `in`",
                        right.span,
                        "here",
                    )
                    .into());
                }
            },
        };
        self.expr(start, kind, end)
    }

    pub fn stmt(&self, start: u32, kind: StmtKind<'t>, end: u32) -> Result<Stmt<'t>, Error<'t>> {
        let span = self.span(start, end);
        let deepest = |body: &[Stmt]| body.iter().map(|it| it.depth).max();
        let inner = match &kind {
            StmtKind::If(arms, _) if arms.len() > limits::DEPTH as usize => {
                return Err(Problem::limit(limits::DEPTH, "arms of an `if`", span).into());
            }
            StmtKind::If(arms, last) => {
                arms.iter().map(|it| &it.1).chain(last.as_deref()).map(|it| it.depth).max()
            }
            StmtKind::Block(_, body) => deepest(body),
            StmtKind::Gate(gate) => gate.body.as_deref().and_then(deepest),
            StmtKind::Def(def) => def.body.as_deref().and_then(deepest),
            StmtKind::For(it) => Some(it.body.depth),
            StmtKind::While(_, body) => Some(body.depth),
            StmtKind::Switch(_, cases) => cases.iter().map(|it| it.1.depth).max(),
            _ => None,
        };
        match inner.map_or(0, |depth| depth + 1) {
            depth @ ..=limits::NESTING => Ok(Stmt { kind, span, depth }),
            _ => Err(Problem::limit(limits::NESTING, "nested statements", span).into()),
        }
    }

    pub fn ty(&self, start: u32, kind: TypeKind<'t>, end: u32) -> Result<Type<'t>, Error<'t>> {
        let inner = match &kind {
            TypeKind::Bool | TypeKind::Duration => 0,
            TypeKind::Sized(_, size) => size.as_ref().map_or(0, |it| it.depth),
            TypeKind::Complex(part) => part.as_ref().map_or(0, |it| it.depth),
            TypeKind::Array(item, sizes) => item.depth.max(deepest(sizes)),
            TypeKind::Rank(item, rank) => item.depth.max(rank.depth),
        };
        let span = self.span(start, end);
        Ok(Type { kind, span, depth: above(inner, span)? })
    }

    pub fn expr(&self, start: u32, kind: ExprKind<'t>, end: u32) -> Result<Expr<'t>, Error<'t>> {
        let of_index = |index: &Index| match index {
            Index::One(it) => it.depth,
            Index::Set(items) => deepest(items),
            Index::Range(parts, _) => deepest(parts.iter().flatten()),
        };
        let inner = match &kind {
            ExprKind::Unary(_, it) | ExprKind::Measure(it) => it.depth,
            ExprKind::Binary(_, both) | ExprKind::Concat(both) => deepest(&**both),
            ExprKind::In(first, rest) | ExprKind::Apply(first, rest) => {
                first.depth.max(deepest(rest))
            }
            ExprKind::Cast(ty, value) => ty.depth.max(value.depth),
            ExprKind::Call(_, items) | ExprKind::List(items) => deepest(items),
            ExprKind::Index(whole, indices) => {
                indices.iter().map(of_index).fold(whole.depth, u32::max)
            }
            _ => 0,
        };
        let span = self.span(start, end);
        Ok(Expr { kind, span, depth: above(inner, span)? })
    }
}

fn deepest<'a, 't: 'a>(exprs: impl IntoIterator<Item = &'a Expr<'t>>) -> u32 {
    exprs.into_iter().map(|it| it.depth).max().unwrap_or(0)
}

fn above(depth: u32, span: Span) -> Result<u32, Problem> {
    match depth {
        ..limits::DEPTH => Ok(depth + 1),
        _ => Err(Problem::limit(limits::DEPTH, "levels of an expression", span)),
    }
}
