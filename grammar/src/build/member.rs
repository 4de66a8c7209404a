//! What the grammar accepts in every pair of braces, before it is known whether it belongs there.

use obelus_ast::{Expr, Item, Namespace, Specialization, Stmt, StmtKind};
use obelus_diagnostics::Span;

/// Anything that can stand between braces or at the top of a file.
pub enum Member {
    Stmt(Stmt),
    /// The span of the keyword; the namespace, and then any that were wrongly nested in it.
    Namespace(Span, Vec<Namespace>),
    Specialization(Box<WrittenSpec>),
    Semicolon(Span),
}

pub struct WrittenSpec {
    pub spec: Specialization,
    /// A block without the `...`, as in 2018.
    pub is_early: bool,
    pub lacks_semicolon: bool,
}

impl Member {
    pub fn item(item: Item) -> Self {
        Self::Stmt(Stmt { span: item.span, kind: StmtKind::Item(Box::new(item)) })
    }

    pub fn unterminated(expr: Expr) -> Self {
        Self::Stmt(Stmt { span: expr.span, kind: StmtKind::Expr(expr) })
    }
}
