//! Which calls are replaced by the code of their callees.

use obelus_diagnostics::Span;
use obelus_hir::{Block, Expr, ExprKind, Implementation, Stmt, StmtKind, Visit};

use super::builder::{Builder, Scope};
use super::context::{Calls, Lowered, is_trusted};
use crate::{CallableId, Operand, SpecKind};

/// The most expressions in an inlined callable.
const CALLEE_SIZE: usize = 40;
/// The most expressions that inlining adds to a function. Each makes its calls dearer.
const ADDED_SIZE: usize = 400;

impl Builder<'_, '_> {
    pub fn should_inline(&mut self, callable: CallableId, kind: SpecKind) -> bool {
        let declared = self.context.declaration(callable);
        if self.context.memo.calls == Calls::Keep
            || self.enclosing.contains(&callable)
            || is_trusted(declared, kind)
        {
            return false;
        }
        let key = (self.context.memo.sources[callable.0 as usize].0, kind);
        let size = *self.context.memo.inline_sizes.entry(key).or_insert_with(|| {
            match &declared.specialization(kind)?.implementation {
                Implementation::Block { block, .. } => inlinable_size(block),
                _ => None,
            }
        });
        let total = size.map(|size| self.inlined_size + size).filter(|&total| total <= ADDED_SIZE);
        self.inlined_size = total.unwrap_or(self.inlined_size);
        total.is_some()
    }

    pub fn inline(
        &mut self,
        callable: CallableId,
        kind: SpecKind,
        args: Vec<Operand>,
        span: Span,
    ) -> Lowered<Operand> {
        let site = self.site(span);
        let inner = Scope::new(self.context, callable, Some(site));
        let outer = std::mem::replace(&mut self.scope, inner);
        self.enclosing.push(callable);
        let value = self.specialization(kind, args, self.context.declaration(callable).span);
        self.enclosing.pop();
        self.scope = outer;
        self.expect_type(value?, self.context.program[callable].output, span)
    }
}

/// The statements and the value of a callable's body, where a final `return` gives the value.
pub(super) fn without_final_return(block: &Block) -> (&[Stmt], Option<&Expr>) {
    let (stmts, last) = match (&block.value, &block.stmts[..]) {
        (Some(value), stmts) => (stmts, &**value),
        (None, [stmts @ .., Stmt { kind: StmtKind::Expr(last), .. }]) => (stmts, last),
        (None, stmts) => return (stmts, None),
    };
    match &last.kind {
        ExprKind::Return(value) => (stmts, Some(value)),
        _ => (&block.stmts, block.value.as_deref()),
    }
}

fn inlinable_size(block: &Block) -> Option<usize> {
    struct Size(usize);

    impl Visit for Size {
        fn expr(&mut self, expr: &Expr) {
            // An early `return` would need a jump out of the middle of the caller.
            self.0 += if matches!(expr.kind, ExprKind::Return(_)) { CALLEE_SIZE } else { 1 };
            if self.0 <= CALLEE_SIZE {
                self.walk_expr(expr);
            }
        }
    }

    let (stmts, value) = without_final_return(block);
    let mut size = Size(1);
    stmts.iter().for_each(|stmt| size.stmt(stmt));
    value.into_iter().for_each(|value| size.expr(value));
    (size.0 <= CALLEE_SIZE).then_some(size.0)
}
