//! What may not leave, or be assigned in, the blocks of `within`, `apply`, `control` and loops.

use obelus_diagnostics::{Diagnostic, Span};
use obelus_hir::{Block, Control, Expr, ExprKind, LocalId, Pat, Visit};
use rustc_hash::FxHashMap;

use super::unit::Unit;
use super::{inversion, reuse};

/// How deeply `within` blocks may nest inside each other. Each level doubles the generated code.
const MAX_WITHIN_DEPTH: usize = 12;

pub(super) fn check(unit: &Unit<'_>, block: &Block, errors: &mut Vec<Diagnostic>) {
    Blocks { unit, errors, enclosing: Vec::new(), depths: FxHashMap::default(), within_depth: 0 }
        .block(block);
}

enum Enclosing {
    Loop,
    /// A loop's condition, or its `fixup`.
    LoopTest,
    /// With where its `within` block reads each variable.
    Apply(FxHashMap<LocalId, Span>),
    Control,
}

struct Blocks<'a> {
    unit: &'a Unit<'a>,
    errors: &'a mut Vec<Diagnostic>,
    enclosing: Vec<Enclosing>,
    /// For each variable: how many blocks enclosed its declaration, and where that is.
    depths: FxHashMap<LocalId, (usize, Span)>,
    within_depth: usize,
}

impl Blocks<'_> {
    fn inside(&mut self, enclosing: Enclosing, visit: impl FnOnce(&mut Self)) {
        self.enclosing.push(enclosing);
        visit(self);
        self.enclosing.pop();
    }

    fn conjugation(&mut self, within: &Block, apply: &Block, span: Span) {
        let keyword = Span { end: span.start + "within".len() as u32, ..span };
        if self.within_depth == MAX_WITHIN_DEPTH {
            let message =
                format!("`within` blocks are nested past the limit of {MAX_WITHIN_DEPTH}");
            let error = Diagnostic::error("E0409", message).label(keyword, "too deep");
            return self
                .errors
                .push(error.help("move the inner blocks to an operation of their own"));
        }
        inversion::check(within, keyword, self.errors);
        self.within_depth += 1;
        self.block(within);
        self.within_depth -= 1;

        let mut reads = FxHashMap::default();
        within.for_each_expr(|expr| {
            if let ExprKind::Local(id) = expr.kind {
                reads.entry(id).or_insert(expr.span);
            }
        });
        self.inside(Enclosing::Apply(reads), |this| this.block(apply));
    }

    fn control(&mut self, control: &Control) {
        reuse::check(self.unit, control, self.errors);
        for arm in &control.arms {
            self.inside(Enclosing::Control, |this| {
                arm.condition.iter().for_each(|condition| this.walk_condition(condition));
                this.block(&arm.block);
            });
        }
    }

    fn jump(&mut self, keyword: &str, span: Span) {
        let is_return = keyword == "return";
        let crosses =
            |it: &&Enclosing| !is_return || !matches!(it, Enclosing::Loop | Enclosing::LoopTest);
        let (block, reason) = match self.enclosing.iter().rfind(crosses) {
            Some(Enclosing::Apply(_)) => ("an `apply`", "the `within` block would not be undone"),
            Some(Enclosing::Control) => {
                ("a `control`", "the block applies to only a part of the state")
            }
            Some(Enclosing::Loop) => return,
            None if is_return => return,
            Some(Enclosing::LoopTest) | None => {
                let error = Diagnostic::error(
                    "E0321",
                    format!("`{keyword}` must stand in the body of a loop"),
                );
                return self.errors.push(error.label(span, "not in one"));
            }
        };
        self.errors.push(
            Diagnostic::error("E0407", format!("`{keyword}` cannot leave {block} block"))
                .label(span, reason)
                .help(format!("move the `{keyword}` after the block")),
        );
    }

    fn assignment(&mut self, id: LocalId, span: Span) {
        let Some(&(depth, declared)) = self.depths.get(&id) else { return };
        let error = self.enclosing.iter().skip(depth).find_map(|enclosing| match enclosing {
            Enclosing::Apply(reads) => reads.get(&id).map(|&read| {
                Diagnostic::error(
                    "E0408",
                    "an `apply` block cannot assign a variable that its `within` block reads",
                )
                .label(span, "assigned here")
                .label(read, "undoing the block reads it again")
                .help("read a copy made with `let` in the `within` block")
            }),
            Enclosing::Control => Some(
                Diagnostic::error(
                    "E0411",
                    "a `control` block cannot assign a variable from outside it",
                )
                .label(span, "this would happen whether or not the condition holds")
                .label(declared, "declared here"),
            ),
            Enclosing::Loop | Enclosing::LoopTest => None,
        });
        self.errors.extend(error);
    }
}

impl Visit for Blocks<'_> {
    fn pat(&mut self, pat: &Pat) {
        pat.for_each_binding(&mut |id, _, pat| {
            _ = self.depths.insert(id, (self.enclosing.len(), pat.span))
        });
    }

    fn expr(&mut self, expr: &Expr) {
        match &expr.kind {
            ExprKind::Conjugate { within, apply } => {
                return self.conjugation(within, apply, expr.span);
            }
            ExprKind::Control(control) => return self.control(control),
            ExprKind::For { iterable, body, .. } => {
                self.expr(iterable);
                return self.inside(Enclosing::Loop, |this| this.block(body));
            }
            ExprKind::While { condition, body } => {
                self.inside(Enclosing::LoopTest, |this| this.expr(condition));
                return self.inside(Enclosing::Loop, |this| this.block(body));
            }
            ExprKind::Repeat { body, until, fixup, .. } => {
                self.inside(Enclosing::Loop, |this| this.block(body));
                return self.inside(Enclosing::LoopTest, |this| {
                    this.expr(until);
                    fixup.iter().for_each(|fixup| this.block(fixup));
                });
            }
            ExprKind::Return(_) => self.jump("return", expr.span),
            ExprKind::Break => self.jump("break", expr.span),
            ExprKind::Continue => self.jump("continue", expr.span),
            ExprKind::Assign(target, _) => {
                target.for_each_target(&mut |id, span| self.assignment(id, span))
            }
            _ => {}
        }
        self.walk_expr(expr);
    }
}
