//! Branches, loops, conjugations and jumps, and which of them always leave.

use obelus_ast::{self as ast, Edition, ExprKind as Ast};
use obelus_diagnostics::{Diagnostic, Span};
use obelus_grammar::respell::shifted;
use obelus_hir::{Block, Expr, ExprKind, FunctorSet, Functors, Stmt, Ty};

use super::Body;
use super::constraints::{Context, Reason};
use super::locals::Binding;
use super::remedy::{Remedy, with_remedy};

impl Body<'_, '_> {
    /// Checks code that may not run. Also says whether it always leaves.
    pub(super) fn branch<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> (T, bool) {
        let before = self.diverged;
        let result = check(self);
        (result, std::mem::replace(&mut self.diverged, before).is_some())
    }

    /// Whether `operand`, which has just been checked, always leaves, so that it has no type of
    /// its own.
    pub(super) fn never_yields(&self, operand: &Expr) -> bool {
        use ExprKind::*;
        matches!(operand.kind, Return(_) | Fail(_) | Break | Continue | Block(_) | If { .. })
            && self.diverged.is_some()
            && matches!(self.head(&operand.ty), Ty::Infer(_))
    }

    /// The expression at `span`, of which only an operand that never yields is evaluated.
    pub(super) fn unreached(&mut self, operand: Expr, span: Span) -> Expr {
        let ty = self.table.fresh(span);
        self.default_to(&ty, Ty::unit(), span);
        let block = Block { stmts: vec![Stmt::of(operand)], value: None, span };
        Expr::new(ExprKind::Block(block), ty, span)
    }

    pub(super) fn optional_block(&mut self, block: &ast::Block) -> Block {
        self.branch(|this| this.block(block, &Ty::unit())).0
    }

    pub(super) fn if_chain(
        &mut self,
        arms: &[(ast::Expr, ast::Block)],
        otherwise: Option<&ast::Block>,
        expected: &Ty,
    ) -> ExprKind {
        let (mut checked, mut all_leave) = (Vec::new(), true);
        for (condition, block) in arms {
            let (arm, leaves) =
                self.branch(|this| (this.check(condition, &Ty::Bool), this.block(block, expected)));
            checked.push(arm);
            all_leave &= leaves;
        }
        let otherwise =
            otherwise.map(|block| self.last_branch(all_leave, |this| this.block(block, expected)));
        ExprKind::If { arms: checked, otherwise }
    }

    pub(super) fn conditional(
        &mut self,
        condition: &ast::Expr,
        then: &ast::Expr,
        otherwise: &ast::Expr,
        expected: &Ty,
    ) -> ExprKind {
        let condition = self.check(condition, &Ty::Bool);
        let (then, leaves) = self.branch(|this| Block::of(this.check(then, expected)));
        let otherwise = self.last_branch(leaves, |this| Block::of(this.check(otherwise, expected)));
        ExprKind::If { arms: vec![(condition, then)], otherwise: Some(otherwise) }
    }

    fn last_branch(&mut self, others_leave: bool, check: impl FnOnce(&mut Self) -> Block) -> Block {
        if others_leave { check(self) } else { self.branch(check).0 }
    }

    pub(super) fn for_loop(
        &mut self,
        pat: &ast::Pat,
        iterable: &ast::Expr,
        body: &ast::Block,
    ) -> ExprKind {
        let (iterable, span) = (self.operand(iterable), iterable.span);
        if self.never_yields(&iterable) {
            let item = self.table.fresh(pat.span);
            self.default_to(&item, Ty::unit(), pat.span);
            self.fit(&Ty::array(item), &iterable.ty, span);
        }
        let item = self.derive(&iterable.ty, pat.span, move |body, ty| match ty {
            Ty::Range => Ty::Int,
            Ty::Array(element) => (*element).clone(),
            other => body.not_iterable(&other, span),
        });
        self.scoped(|this| {
            let pat = this.bind_annotated(pat, item, Binding::Given).into();
            ExprKind::For {
                pat,
                iterable: iterable.into(),
                body: this.optional_block(body),
                backwards: false,
            }
        })
    }

    fn not_iterable(&mut self, ty: &Ty, span: Span) -> Ty {
        let error = Diagnostic::error("E0307", "`for` needs an array or a range")
            .label(span, format!("this is `{}`", self.type_name(ty)));
        let remedy = match ty {
            Ty::Int => {
                let range = |count: &str| format!("0..{}", shifted(count, -1));
                let help =
                    format!("count with a range: `{}`", range(self.quote(span).unwrap_or("…")));
                Some(Remedy::new(help, self.rewrite(span, &range(self.text(span)))))
            }
            Ty::Udt(..) => Some(self.unwrap_it("unwrap it", span)),
            Ty::OpenRange { .. } => Some(Remedy::new("give the range both its ends", None)),
            _ => None,
        };
        self.reject(with_remedy(error, remedy))
    }

    pub(super) fn while_loop(&mut self, condition: &ast::Expr, body: &ast::Block) -> ExprKind {
        ExprKind::While {
            condition: self.check(condition, &Ty::Bool).into(),
            body: self.optional_block(body),
        }
    }

    pub(super) fn repeat_loop(
        &mut self,
        body: &ast::Block,
        until: &ast::Expr,
        fixup: Option<&ast::Block>,
    ) -> ExprKind {
        let shared_scope = self.items.names[self.scope].edition == Edition::Classic;
        self.scoped(|this| {
            let (before, jumps) = (this.diverged, this.jumps);
            let mut body = if shared_scope {
                this.open_block(body, &Ty::unit())
            } else {
                this.block(body, &Ty::unit())
            };
            body.stmts.extend(body.value.take().map(|value| Stmt::of(*value)));
            // The body runs at least once, so it leaves for good unless it can jump.
            if this.jumps != jumps {
                this.diverged = before;
            }
            let until = this.branch(|this| this.check(until, &Ty::Bool)).0.into();
            ExprKind::Repeat {
                body,
                until,
                fixup: fixup.map(|fixup| this.optional_block(fixup)),
                shared_scope,
            }
        })
    }

    pub(super) fn conjugation(
        &mut self,
        within: &ast::Block,
        apply: &ast::Block,
        expected: &Ty,
        span: Span,
    ) -> ExprKind {
        let keyword = Span { end: span.start + "within".len() as u32, ..span };
        self.require_operation(&self.context.clone(), keyword, "use `within`");
        // Whatever is done to the whole, `within` is only ever inverted.
        let demands = vec![(Functors::Known(FunctorSet::ADJ), Reason::Within(keyword))];
        let within = self.with_context(Context { function: None, demands }, |this| {
            this.block(within, &Ty::unit())
        });
        ExprKind::Conjugate { within, apply: self.block(apply, expected) }
    }

    /// `parallel` only advises a resource estimator.
    pub(super) fn parallel(
        &mut self,
        limit: Option<&ast::Expr>,
        body: &ast::Expr,
        expected: &Ty,
        span: Span,
    ) -> Expr {
        let limit = limit.map(|limit| Stmt::of(self.check(limit, &Ty::Int)));
        let whole = Expr::after(limit.into_iter().collect(), self.check(body, expected));
        Expr::new(ExprKind::Block(Block { span, ..Block::of(whole) }), expected.clone(), span)
    }

    pub(super) fn jump(&mut self, expr: &ast::Expr, expected: &Ty) -> ExprKind {
        let kind = match &expr.kind {
            Ast::Return(value) => ExprKind::Return(self.check(value, &self.output.clone()).into()),
            Ast::Fail(message) => ExprKind::Fail(self.check(message, &Ty::String).into()),
            Ast::Break => ExprKind::Break,
            _ => ExprKind::Continue,
        };
        self.jumps += usize::from(matches!(kind, ExprKind::Break | ExprKind::Continue));
        self.diverged = Some(expr.span);
        self.default_to(expected, Ty::unit(), expr.span);
        kind
    }
}
