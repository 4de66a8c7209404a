//! Walks over the tree in source order. A closure's body is a callable of its own, and is not
//! entered.

use obelus_diagnostics::Span;

use crate::{
    Block, Condition, ConditionKind, Expr, ExprKind, LocalId, Name, Pat, PatKind, QubitInit, Stmt,
    StmtKind, StringPart,
};

macro_rules! visitor {
    ($(#[$doc:meta])* $name:ident $(, $mutable:tt)?) => {
        $(#[$doc])*
        pub trait $name {
            fn expr(&mut self, expr: &$($mutable)? Expr) {
                self.walk_expr(expr);
            }

            fn block(&mut self, block: &$($mutable)? Block) {
                self.walk_block(block);
            }

            fn stmt(&mut self, stmt: &$($mutable)? Stmt) {
                self.walk_stmt(stmt);
            }

            fn pat(&mut self, pat: &$($mutable)? Pat) {
                self.walk_pat(pat);
            }

            fn walk_block(&mut self, block: &$($mutable)? Block) {
                for stmt in &$($mutable)? block.stmts {
                    self.stmt(stmt);
                }
                if let Some(value) = &$($mutable)? block.value {
                    self.expr(value);
                }
            }

            fn walk_stmt(&mut self, stmt: &$($mutable)? Stmt) {
                match &$($mutable)? stmt.kind {
                    StmtKind::Let { pat, value, .. } => {
                        self.expr(value);
                        self.pat(pat);
                    }
                    StmtKind::Qubits { pat, init, .. } => {
                        self.walk_qubit_init(init);
                        self.pat(pat);
                    }
                    StmtKind::Expr(expr) => self.expr(expr),
                }
            }

            fn walk_pat(&mut self, pat: &$($mutable)? Pat) {
                if let PatKind::Tuple(items) = &$($mutable)? pat.kind {
                    for item in items {
                        self.pat(item);
                    }
                }
            }

            fn walk_qubit_init(&mut self, init: &$($mutable)? QubitInit) {
                match init {
                    QubitInit::Single => {}
                    QubitInit::Array(size) => self.expr(size),
                    QubitInit::Tuple(items) => {
                        for item in items {
                            self.walk_qubit_init(item);
                        }
                    }
                }
            }

            fn walk_condition(&mut self, condition: &$($mutable)? Condition) {
                match &$($mutable)? condition.kind {
                    ConditionKind::Operand(_, operand) => self.expr(operand),
                    ConditionKind::Unary(_, operand) => crate::descend(|| self.walk_condition(operand)),
                    ConditionKind::Binary(_, left, right) => {
                        crate::descend(|| [left, right].map(|operand| self.walk_condition(operand)));
                    }
                }
            }

            fn walk_expr(&mut self, expr: &$($mutable)? Expr) {
                if !matches!(expr.kind, ExprKind::Literal(_) | ExprKind::Local(_) | ExprKind::Callable(..)) {
                    crate::descend(|| self.walk_operands(expr));
                }
            }

            fn walk_operands(&mut self, expr: &$($mutable)? Expr) {
                match &$($mutable)? expr.kind {
                    ExprKind::Literal(_)
                    | ExprKind::Local(_)
                    | ExprKind::Callable(..)
                    | ExprKind::Closure(_)
                    | ExprKind::Default
                    | ExprKind::Hole
                    | ExprKind::Break
                    | ExprKind::Continue
                    | ExprKind::Error => {}
                    ExprKind::Interpolated(parts) => {
                        for part in parts {
                            if let StringPart::Hole(hole) = part {
                                self.expr(hole);
                            }
                        }
                    }
                    ExprKind::Tuple(items) | ExprKind::Array(items) | ExprKind::Scratch(_, items) => {
                        for item in items {
                            self.expr(item);
                        }
                    }
                    ExprKind::Wrap(only)
                    | ExprKind::Convert(only)
                    | ExprKind::Field(only, _)
                    | ExprKind::RangeField(only, _)
                    | ExprKind::Functor(_, only)
                    | ExprKind::Unary(_, only)
                    | ExprKind::Return(only)
                    | ExprKind::Fail(only) => self.expr(only),
                    ExprKind::ArrayRepeat { value: first, size: second }
                    | ExprKind::UpdateField { record: first, value: second, .. }
                    | ExprKind::Index(first, second)
                    | ExprKind::Call(first, second)
                    | ExprKind::Binary(_, first, second)
                    | ExprKind::Assign(first, second) => {
                        self.expr(first);
                        self.expr(second);
                    }
                    ExprKind::UpdateIndex { array, index, value } => {
                        self.expr(array);
                        self.expr(index);
                        self.expr(value);
                    }
                    ExprKind::Range { start, step, end } => {
                        for part in [start, step, end].into_iter().flatten() {
                            self.expr(part);
                        }
                    }
                    ExprKind::Row(row) => {
                        for form in &$($mutable)? row.forms {
                            self.expr(&$($mutable)? form.call);
                        }
                    }
                    ExprKind::Block(block) => self.block(block),
                    ExprKind::If { arms, otherwise } => {
                        for (condition, block) in arms {
                            self.expr(condition);
                            self.block(block);
                        }
                        if let Some(block) = otherwise {
                            self.block(block);
                        }
                    }
                    ExprKind::For { pat, iterable, body, .. } => {
                        self.expr(iterable);
                        self.pat(pat);
                        self.block(body);
                    }
                    ExprKind::While { condition, body } => {
                        self.expr(condition);
                        self.block(body);
                    }
                    ExprKind::Repeat { body, until, fixup, .. } => {
                        self.block(body);
                        self.expr(until);
                        if let Some(block) = fixup {
                            self.block(block);
                        }
                    }
                    ExprKind::Conjugate { within, apply } => {
                        self.block(within);
                        self.block(apply);
                    }
                    ExprKind::Control(control) => {
                        for arm in &$($mutable)? control.arms {
                            if let Some(condition) = &$($mutable)? arm.condition {
                                self.walk_condition(condition);
                            }
                            self.block(&$($mutable)? arm.block);
                        }
                    }
                }
            }
        }
    };
}

visitor!(
    /// Override a method to see that kind of node, and call its `walk_` twin to go deeper.
    Visit
);
visitor!(
    /// As [`Visit`], for passes that change the tree.
    VisitMut,
    mut
);

/// A test, and whether any expression so far has passed it.
struct Search<F>(F, bool);

impl<F: FnMut(&Expr) -> bool> Visit for Search<F> {
    fn expr(&mut self, expr: &Expr) {
        self.1 = self.1 || self.0(expr);
        if !self.1 {
            self.walk_expr(expr);
        }
    }
}

impl Expr {
    /// Whether `test` holds for this expression or any inside it.
    pub fn contains(&self, test: impl FnMut(&Expr) -> bool) -> bool {
        let mut search = Search(test, false);
        search.expr(self);
        search.1
    }

    /// Of the target of an assignment: calls `each` with every variable in it.
    pub fn for_each_target(&self, each: &mut impl FnMut(LocalId, Span)) {
        match &self.kind {
            ExprKind::Local(id) => each(*id, self.span),
            ExprKind::Tuple(items) => items.iter().for_each(|item| item.for_each_target(each)),
            _ => {}
        }
    }
}

impl Block {
    /// Whether `test` holds for any expression inside it.
    pub fn contains(&self, test: impl FnMut(&Expr) -> bool) -> bool {
        let mut search = Search(test, false);
        search.block(self);
        search.1
    }

    /// Calls `each` with every expression inside it.
    pub fn for_each_expr(&self, each: impl FnMut(&Expr)) {
        struct Each<F>(F);

        impl<F: FnMut(&Expr)> Visit for Each<F> {
            fn expr(&mut self, expr: &Expr) {
                self.0(expr);
                self.walk_expr(expr);
            }
        }

        Each(each).block(self);
    }
}

impl Pat {
    /// Calls `each` with the pattern of every variable that this one binds.
    pub fn for_each_binding(&self, each: &mut impl FnMut(LocalId, &Name, &Pat)) {
        match &self.kind {
            PatKind::Bind(id, name) => each(*id, name, self),
            PatKind::Discard => {}
            PatKind::Tuple(items) => items.iter().for_each(|item| item.for_each_binding(each)),
        }
    }
}
