//! Shorthands for the code that a replay adds.

use obelus_diagnostics::Span;
use obelus_hir::{BinaryOp, Block, Expr, ExprKind, Literal, Local, Pat, Stmt, StmtKind, Ty};

/// Gives each node this span.
#[derive(Clone, Copy)]
pub(super) struct Build(pub Span);

impl Build {
    pub fn expr(self, kind: ExprKind, ty: Ty) -> Expr {
        Expr::new(kind, ty, self.0)
    }

    pub fn int(self, value: usize) -> Expr {
        self.expr(ExprKind::Literal(Literal::Int(value as i64)), Ty::Int)
    }

    pub fn bool(self, value: bool) -> Expr {
        self.expr(ExprKind::Literal(Literal::Bool(value)), Ty::Bool)
    }

    pub fn array(self, ty: &Ty, items: Vec<Expr>) -> Expr {
        self.expr(ExprKind::Array(items), ty.clone())
    }

    pub fn tuple(self, items: Vec<Expr>) -> Expr {
        Expr::tuple(items, self.0)
    }

    pub fn read(self, local: &Local) -> Expr {
        local.read(self.0)
    }

    pub fn item(self, array: Expr, index: Expr, ty: &Ty) -> Expr {
        self.expr(ExprKind::Index(array.into(), index.into()), ty.clone())
    }

    /// `left op right`, of the type of `left`.
    pub fn arithmetic(self, left: &Local, op: BinaryOp, right: Expr) -> Expr {
        self.expr(ExprKind::Binary(op, self.read(left).into(), right.into()), left.ty.clone())
    }

    pub fn test(self, left: Expr, op: BinaryOp, right: Expr) -> Expr {
        self.expr(ExprKind::Binary(op, left.into(), right.into()), Ty::Bool)
    }

    pub fn stmt(self, expr: Expr) -> Stmt {
        Stmt { kind: StmtKind::Expr(expr), span: self.0 }
    }

    pub fn action(self, kind: ExprKind) -> Stmt {
        self.stmt(self.expr(kind, Ty::unit()))
    }

    pub fn bind(self, pat: Pat, value: Expr) -> Stmt {
        Stmt { kind: StmtKind::Let { mutable: false, pat, value }, span: self.0 }
    }

    pub fn variable(self, local: &Local, value: Expr) -> Stmt {
        Stmt { kind: StmtKind::Let { mutable: true, pat: local.pat(), value }, span: self.0 }
    }

    pub fn assign(self, local: &Local, value: Expr) -> Stmt {
        self.action(ExprKind::Assign(self.read(local).into(), value.into()))
    }

    /// `local op= value;`
    pub fn update(self, local: &Local, op: BinaryOp, value: Expr) -> Stmt {
        self.assign(local, self.arithmetic(local, op, value))
    }

    pub fn push(self, array: &Local, item: Expr) -> Stmt {
        self.update(array, BinaryOp::Add, self.array(&array.ty, vec![item]))
    }

    pub fn body(self, stmts: Vec<Stmt>) -> Block {
        Block { stmts, value: None, span: self.0 }
    }

    pub fn block(self, stmts: Vec<Stmt>) -> Expr {
        self.expr(ExprKind::Block(self.body(stmts)), Ty::unit())
    }

    pub fn branch(self, condition: Expr, then: Vec<Stmt>, otherwise: Vec<Stmt>) -> Stmt {
        let otherwise = (!otherwise.is_empty()).then(|| self.body(otherwise));
        self.action(ExprKind::If { arms: vec![(condition, self.body(then))], otherwise })
    }
}
