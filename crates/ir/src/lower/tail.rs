//! The expression that gives a block its value.

use obelus_diagnostics::Span;
use obelus_hir::{Block, Expr, ExprKind, Stmt, StmtKind};

/// The value of a block, with the span of the statement that gives it.
#[derive(Clone, Copy)]
pub(super) struct Tail<'e> {
    pub value: &'e Expr,
    pub span: Span,
}

impl Tail<'_> {
    pub fn of(block: &Block) -> Option<Tail<'_>> {
        block.value.as_deref().map(|value| Tail { value, span: value.span })
    }
}

/// The statements and the value of a callable's body, where a final `return` gives the value.
pub(super) fn without_final_return(block: &Block) -> (&[Stmt], Option<Tail<'_>>) {
    let (stmts, last, span) = match (&block.value, &block.stmts[..]) {
        (Some(value), stmts) => (stmts, &**value, value.span),
        (None, [stmts @ .., Stmt { kind: StmtKind::Expr(last), span }]) => (stmts, last, *span),
        (None, stmts) => return (stmts, None),
    };
    match &last.kind {
        ExprKind::Return(value) => (stmts, Some(Tail { value, span })),
        _ => (&block.stmts, Tail::of(block)),
    }
}
