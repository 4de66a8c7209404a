//! What a block must look like for its adjoint to be generated.
//!
//! The generator keeps the classical statements in order and reverses the others. That is right
//! only if no statement changes what another reads, and each operation call is a statement.

use obelus_diagnostics::{Diagnostic, Span};
use obelus_hir::{Block, Expr, ExprKind, LocalId, Pat, StmtKind, Ty, Visit};
use rustc_hash::FxHashSet;

pub(super) fn check(block: &Block, asked_at: Span, errors: &mut Vec<Diagnostic>) {
    Inversion { asked_at, errors, own: FxHashSet::default(), loops: 0 }.statements(block);
}

pub(crate) fn is_invertible(block: &Block) -> bool {
    let mut errors = Vec::new();
    check(block, block.span, &mut errors);
    errors.is_empty()
}

pub(super) fn has_adjoint(call: &Expr) -> bool {
    let ExprKind::Call(callee, _) = &call.kind else { return false };
    matches!(&callee.ty, Ty::Arrow(arrow) if arrow.functors.settled().possible().adjoint)
}

/// As a visitor it walks a classical expression, which may loop and assign within itself.
struct Inversion<'a> {
    asked_at: Span,
    errors: &'a mut Vec<Diagnostic>,
    /// The variables that the classical expression declares.
    own: FxHashSet<LocalId>,
    loops: usize,
}

impl Inversion<'_> {
    fn statements(&mut self, block: &Block) {
        for stmt in &block.stmts {
            match &stmt.kind {
                StmtKind::Expr(expr) => self.statement(expr),
                StmtKind::Let { value, .. } => self.expr(value),
                StmtKind::Qubits { init, .. } => self.walk_qubit_init(init),
            }
        }
        block.value.iter().for_each(|value| self.statement(value));
    }

    fn statement(&mut self, expr: &Expr) {
        match &expr.kind {
            ExprKind::Call(..) => self.walk_expr(expr),
            // A `within` block is checked wherever it stands.
            ExprKind::Block(block) | ExprKind::Conjugate { apply: block, .. } => {
                self.statements(block)
            }
            ExprKind::If { arms, otherwise } => {
                for (condition, block) in arms {
                    self.expr(condition);
                    self.statements(block);
                }
                otherwise.iter().for_each(|block| self.statements(block));
            }
            ExprKind::For { iterable, body, .. } => {
                self.expr(iterable);
                self.statements(body);
            }
            ExprKind::Control(control) => {
                control.arms.iter().for_each(|arm| self.statements(&arm.block))
            }
            ExprKind::While { .. } => self.forbid_loop(expr.span, "while"),
            ExprKind::Repeat { .. } => self.forbid_loop(expr.span, "repeat"),
            _ => self.expr(expr),
        }
    }

    fn forbid_loop(&mut self, span: Span, keyword: &str) {
        let span = Span { end: span.start + keyword.len() as u32, ..span };
        self.forbid(
            span,
            &format!("a `{keyword}` loop"),
            "its rounds are not known in advance",
            "use a `for` loop",
        );
    }

    fn forbid(&mut self, span: Span, what: &str, reason: &str, remedy: &str) {
        self.errors.push(
            Diagnostic::error("E0406", format!("{what} cannot be inverted"))
                .label(span, reason)
                .label(self.asked_at, "the adjoint is generated for this")
                .help(format!("{remedy}, or write the adjoint by hand")),
        );
    }
}

impl Visit for Inversion<'_> {
    fn pat(&mut self, pat: &Pat) {
        pat.for_each_binding(&mut |id, _, _| _ = self.own.insert(id));
    }

    fn expr(&mut self, expr: &Expr) {
        let span = expr.span;
        match &expr.kind {
            // Without an adjoint, the call has an error already.
            ExprKind::Call(..) if expr.is_operation_call() && has_adjoint(expr) => self.forbid(
                span,
                "an operation call inside an expression",
                "it cannot be moved on its own",
                "make it a statement",
            ),
            ExprKind::Assign(target, _) => {
                let mut is_own = true;
                target.for_each_target(&mut |id, _| is_own &= self.own.contains(&id));
                if !is_own {
                    let reason = "run backwards, the code would see other values";
                    self.forbid(span, "an assignment", reason, "compute the values in a function");
                }
            }
            ExprKind::Return(_) => self.forbid(
                span,
                "`return`",
                "it skips the code after it",
                "put that code in an `else`",
            ),
            ExprKind::Break | ExprKind::Continue if self.loops == 0 => {
                self.forbid(
                    span,
                    "a jump in a loop",
                    "it skips the code after it",
                    "put that code in an `if`",
                );
            }
            ExprKind::For { .. } | ExprKind::While { .. } | ExprKind::Repeat { .. } => {
                self.loops += 1;
                self.walk_expr(expr);
                self.loops -= 1;
                return;
            }
            _ => {}
        }
        self.walk_expr(expr);
    }
}
