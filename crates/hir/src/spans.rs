//! Reaches every span of a tree, so that it can follow its text to another place.

use obelus_diagnostics::Span;

use crate::{
    Block, Callable, Condition, ConditionKind, Expr, ExprKind, Implementation, Pat, Stmt, Udt,
    VisitMut,
};

impl Udt {
    pub fn for_each_span(&mut self, mut each: impl FnMut(&mut Span)) {
        each(&mut self.span);
        self.fields.iter_mut().for_each(|field| each(&mut field.span));
    }
}

impl Callable {
    pub fn for_each_span(&mut self, mut each: impl FnMut(&mut Span)) {
        each(&mut self.span);
        each(&mut self.item_span);
        self.attributes.iter_mut().for_each(|attribute| each(&mut attribute.span));
        self.captures.iter_mut().for_each(|capture| each(&mut capture.span));
        let mut spans = Spans(each);
        spans.pat(&mut self.params);
        for specialization in self.specializations_mut() {
            spans.0(&mut specialization.span);
            if let Implementation::Block { controls, block } = &mut specialization.implementation {
                controls.iter_mut().for_each(|controls| spans.0(&mut controls.span));
                spans.block(block);
            }
        }
    }
}

struct Spans<F>(F);

impl<F: FnMut(&mut Span)> Spans<F> {
    /// The operands are expressions, which the visitor reaches by itself.
    fn condition(&mut self, condition: &mut Condition) {
        self.0(&mut condition.span);
        crate::descend(|| match &mut condition.kind {
            ConditionKind::Operand(..) => {}
            ConditionKind::Unary(_, operand) => self.condition(operand),
            ConditionKind::Binary(_, left, right) => {
                self.condition(left);
                self.condition(right);
            }
        });
    }
}

impl<F: FnMut(&mut Span)> VisitMut for Spans<F> {
    fn expr(&mut self, expr: &mut Expr) {
        self.0(&mut expr.span);
        if let ExprKind::Control(control) = &mut expr.kind {
            for arm in &mut control.arms {
                self.0(&mut arm.controls.span);
                arm.condition.iter_mut().for_each(|condition| self.condition(condition));
            }
        }
        self.walk_expr(expr);
    }

    fn block(&mut self, block: &mut Block) {
        self.0(&mut block.span);
        self.walk_block(block);
    }

    fn stmt(&mut self, stmt: &mut Stmt) {
        self.0(&mut stmt.span);
        self.walk_stmt(stmt);
    }

    fn pat(&mut self, pat: &mut Pat) {
        self.0(&mut pat.span);
        self.walk_pat(pat);
    }
}
