//! Which calls are replaced by the code of their callees.

use obelus_diagnostics::Span;
use obelus_hir::{self as hir, Block, Expr, ExprKind, Implementation, Visit};

use super::builder::{Builder, Scope};
use super::context::{Lowered, is_trusted};
use super::mode::Calls;
use super::tail::without_final_return;
use crate::{CallableId, Op, Operand, SpecKind, TypeId};

/// The most expressions in an inlined callable.
const CALLEE_SIZE: usize = 48;
/// The most expressions that inlining adds to a function. Each makes its calls dearer.
const ADDED_SIZE: usize = 400;
/// The most captures of a closure that is called directly, since each call then names them all.
const DIRECT_CAPTURES: usize = 16;

impl Builder<'_, '_> {
    pub fn should_inline(&mut self, callable: CallableId, kind: SpecKind) -> bool {
        let declared = self.context.declaration(callable);
        let key = (self.context.memo.sources[callable.0 as usize].0, kind);
        // A recursion that branches takes in its own code once, which saves most of its calls.
        let is_unrolled = || self.enclosing == [callable] && self_calls(declared, key) > 1;
        if self.context.memo.calls == Calls::Keep
            || self.enclosing.contains(&callable) && !is_unrolled()
            || is_trusted(declared, kind)
        {
            return false;
        }
        let size = *self.context.memo.inline_sizes.entry(key).or_insert_with(|| {
            match &declared.specialization(kind)?.implementation {
                Implementation::Block { block, .. } => inlinable_size(block),
                Implementation::Intrinsic => Some(1),
                _ => None,
            }
        });
        let total = size.map(|size| self.inlined_size + size).filter(|&total| total <= ADDED_SIZE);
        self.inlined_size = total.unwrap_or(self.inlined_size);
        total.is_some()
    }

    /// Makes a callable value. Where it is called in this function, the call can be direct.
    pub fn closure(
        &mut self,
        callable: CallableId,
        mut captures: Vec<Operand>,
        ty: TypeId,
        span: Span,
    ) -> Operand {
        if self.context.memo.calls == Calls::Inline
            && captures.len() <= DIRECT_CAPTURES
            && !self.context.program.is_told_apart(callable)
        {
            // A parameter of inlined code may stand for a variable that is assigned later.
            captures.iter_mut().for_each(|value| *value = self.snapshot(*value, span));
            self.closures.insert(self.next_register(), (callable, captures.clone()));
        }
        self.compute(Op::Closure(callable), captures, ty, span)
    }

    /// A closure whose calls have all become direct need not be made.
    pub fn remove_unread_closures(&self, body: &mut crate::Block) {
        /// Goes backwards, since a closure is read only after it is made.
        fn remove(block: &mut crate::Block, is_unread: &mut [bool]) {
            block.reverse();
            block.retain_mut(|instr| {
                if matches!(instr.op, Op::Closure(_)) && is_unread[instr.dests[0].0 as usize] {
                    return false;
                }
                for region in instr.regions.iter_mut().rev() {
                    crate::descend(|| remove(region, is_unread));
                }
                let read = instr.args.iter().filter_map(|arg| arg.reg());
                read.for_each(|reg| is_unread[reg.0 as usize] = false);
                true
            });
            block.reverse();
        }
        if !self.closures.is_empty() {
            let mut is_unread = vec![false; self.registers.len()];
            self.closures.keys().for_each(|reg| is_unread[reg.0 as usize] = true);
            remove(body, &mut is_unread);
        }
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

/// How often a specialization that is small enough to inline names its own callable.
fn self_calls(declared: &hir::Callable, (id, kind): (hir::CallableId, SpecKind)) -> usize {
    struct Mentions(hir::CallableId, usize);

    impl Visit for Mentions {
        fn expr(&mut self, expr: &Expr) {
            self.1 += usize::from(matches!(expr.kind, ExprKind::Callable(id, _) if id == self.0));
            self.walk_expr(expr);
        }
    }

    let mut mentions = Mentions(id, 0);
    if let Some(Implementation::Block { block, .. }) =
        declared.specialization(kind).map(|it| &it.implementation)
        && inlinable_size(block).is_some()
    {
        mentions.block(block);
    }
    mentions.1
}

fn inlinable_size(block: &Block) -> Option<usize> {
    struct Size(usize);

    impl Visit for Size {
        fn expr(&mut self, expr: &Expr) {
            // An early `return` would need a jump out of the middle of the caller.
            let is_barred = matches!(expr.kind, ExprKind::Return(_) | ExprKind::Row(_));
            self.0 += if is_barred { CALLEE_SIZE } else { 1 };
            if self.0 <= CALLEE_SIZE {
                self.walk_expr(expr);
            }
        }
    }

    let (stmts, value) = without_final_return(block);
    let mut size = Size(1);
    stmts.iter().for_each(|stmt| size.stmt(stmt));
    value.into_iter().for_each(|tail| size.expr(tail.value));
    (size.0 <= CALLEE_SIZE).then_some(size.0)
}
