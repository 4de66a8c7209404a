//! Classic Q# releases a measured qubit as it is, and modern Q# wants it reset. This finds the
//! qubits that may have been measured, at each place where their scope ends.

use obelus_diagnostics::Span;
use obelus_hir::{
    BinaryOp, Block, Callable, Edition, Expr, ExprKind, LocalId, Name, Pat, Program, Stmt,
    StmtKind, Ty, Visit, descend,
};
use rustc_hash::{FxHashMap, FxHashSet};

use super::flow::{jumps_out_of, never_ends, steps, steps_of};
use super::measurements::{Measurements, is_plain_operation};
use super::walk::written;

/// A variable that `use` has bound.
#[derive(Clone)]
pub struct Held {
    pub name: Name,
    pub ty: Ty,
    pub span: Span,
}

#[derive(Default)]
pub struct Releases {
    /// What to reset before each `return`, `break` or `continue`, by its span.
    pub at_jumps: FxHashMap<Span, Vec<Held>>,
    /// What to reset at the end of the scope, by the pattern of its `use`.
    pub at_ends: FxHashMap<Span, Vec<Held>>,
    /// By the same pattern, the variables to reset that a later one hides.
    pub hidden: FxHashMap<Span, Vec<Held>>,
    /// The classic `repeat` loops whose `until` or `fixup` needs something of the body.
    pub sharing_loops: FxHashSet<Span>,
    /// The `repeat` loops whose body always leaves the callable.
    pub leaving_loops: FxHashSet<Span>,
}

impl Releases {
    pub(super) fn of(program: &Program) -> Releases {
        let (measurements, mut found) = (&Measurements::of(program), Releases::default());
        for (_, callable) in written(program) {
            Search { program, measurements, callable, is_plain: true, found: &mut found }
                .callable(callable);
        }
        found
    }
}

struct Search<'a> {
    program: &'a Program,
    measurements: &'a Measurements<'a>,
    callable: &'a Callable,
    /// Whether a reset may stand here, since no functor is applied to this code.
    is_plain: bool,
    found: &'a mut Releases,
}

/// One variable, followed through its scope.
struct Watch {
    id: LocalId,
    held: Held,
    /// The variables that may hold its qubits.
    aliases: FxHashSet<LocalId>,
    is_measured: bool,
}

impl<'a> Search<'a> {
    fn callable(&mut self, callable: &'a Callable) {
        let outer = (self.callable, self.is_plain);
        (self.callable, self.is_plain) = (callable, callable.functors.is_empty());
        callable.blocks().for_each(|block| self.block(block));
        (self.callable, self.is_plain) = outer;
    }

    /// `tail` is what runs after `stmts` while their qubits live.
    fn scope(&mut self, stmts: &[Stmt], tail: &[&Expr]) {
        for (at, stmt) in stmts.iter().enumerate() {
            // Modern Q# does not check a borrowed qubit, and a reset would rob its owner.
            if let StmtKind::Qubits { pat, borrow: false, .. } = &stmt.kind
                && self.callable.edition == Edition::Classic
            {
                pat.for_each_binding(&mut |id, name, binding| {
                    let held =
                        Held { name: name.clone(), ty: binding.ty.clone(), span: binding.span };
                    self.follow(id, held, pat, &stmts[at + 1..], tail);
                });
            }
        }
    }

    fn follow(&mut self, id: LocalId, held: Held, pat: &Pat, stmts: &[Stmt], tail: &[&Expr]) {
        let (aliases, is_hidden) = self.measurements.aliases(id, &held.name, stmts, tail);
        let mut watch = Watch { id, held, aliases, is_measured: false };
        let mut is_reset = false;
        let mut goes_on = true;
        for step in steps(stmts).chain(tail.iter().copied()) {
            goes_on &= !self.step(&mut watch, step, &mut is_reset);
        }
        if goes_on && watch.is_measured {
            self.found.at_ends.entry(pat.span).or_default().push(watch.held.clone());
            is_reset = true;
        }
        if is_reset && is_hidden {
            self.found.hidden.entry(pat.span).or_default().push(watch.held);
        }
    }

    /// Gives whether `step` never ends.
    fn step(&mut self, watch: &mut Watch, step: &Expr, is_reset: &mut bool) -> bool {
        match &step.kind {
            // The block of a `use` is followed statement by statement too.
            ExprKind::Block(block) => {
                let mut leaves = false;
                for inner in steps_of(block) {
                    leaves |= descend(|| self.step(watch, inner, is_reset));
                }
                return leaves;
            }
            _ if self.resets(step, watch.id) => watch.is_measured = false,
            _ => watch.is_measured |= step.contains(|expr| self.measures(expr, watch)),
        }
        if watch.is_measured {
            for jump in jumps_out_of(step) {
                *is_reset = true;
                self.found.at_jumps.entry(jump).or_default().push(watch.held.clone());
            }
        }
        never_ends(step)
    }

    fn resets(&self, step: &Expr, id: LocalId) -> bool {
        let ExprKind::Call(callee, argument) = &step.kind else { return false };
        let ExprKind::Callable(callee, _) = callee.kind else { return false };
        let callee = &self.program[callee];
        callee.from_library && matches!(&*callee.name, "Reset" | "ResetAll") && lists(argument, id)
    }

    fn measures(&self, expr: &Expr, watch: &Watch) -> bool {
        // A call of an operation without functors shows that none is applied here either.
        let is_plain =
            matches!(&expr.kind, ExprKind::Call(callee, _) if is_plain_operation(&callee.ty));
        (self.is_plain || is_plain) && self.measurements.measures(expr, &watch.aliases)
    }

    fn repeat(&mut self, span: Span, body: &Block, after: &[&Expr]) {
        let (mut bound, mut allocates) = (FxHashSet::default(), false);
        for stmt in &body.stmts {
            if let StmtKind::Let { pat, .. } | StmtKind::Qubits { pat, .. } = &stmt.kind {
                pat.for_each_binding(&mut |id, _, _| _ = bound.insert(id));
                allocates |= matches!(stmt.kind, StmtKind::Qubits { .. });
            }
        }
        let shares = |expr: &&Expr| {
            self.measurements.reads(expr, &bound)
                || allocates && expr.contains(Expr::is_operation_call)
        };
        let is_shared = after.iter().any(shares);
        if is_shared {
            self.found.sharing_loops.insert(span);
        }
        self.scope(&body.stmts, if is_shared { after } else { &[] });
        self.walk_block(body);
        after.iter().for_each(|expr| self.expr(expr));
    }
}

impl Visit for Search<'_> {
    fn block(&mut self, block: &Block) {
        self.scope(&block.stmts, block.value.as_deref().as_slice());
        self.walk_block(block);
    }

    fn expr(&mut self, expr: &Expr) {
        if matches!(expr.kind, ExprKind::Repeat { .. }) && never_ends(expr) {
            self.found.leaving_loops.insert(expr.span);
        }
        let was_plain = self.is_plain;
        match &expr.kind {
            ExprKind::Closure(id) => descend(|| self.callable(&self.program[*id])),
            ExprKind::Repeat { body, until, fixup, shared_scope: true } => {
                let fixup = fixup.clone().map(|block| {
                    // It may not run, so what it resets may stay measured.
                    let arms = vec![(Expr::unit(block.span), block)];
                    Expr::new(ExprKind::If { arms, otherwise: None }, Ty::unit(), expr.span)
                });
                let after: Vec<&Expr> = [&**until].into_iter().chain(&fixup).collect();
                descend(|| self.repeat(expr.span, body, &after));
            }
            ExprKind::Conjugate { within, apply } => {
                self.is_plain = false;
                descend(|| self.block(within));
                self.is_plain = was_plain;
                descend(|| self.block(apply));
            }
            ExprKind::Control(_) => {
                self.is_plain = false;
                self.walk_expr(expr);
            }
            _ => self.walk_expr(expr),
        }
        self.is_plain = was_plain;
    }
}

/// Whether `qubits` is the variable, or an array or a sum of arrays that holds all of it.
fn lists(qubits: &Expr, id: LocalId) -> bool {
    descend(|| match &qubits.kind {
        ExprKind::Local(local) => *local == id,
        ExprKind::Array(items) => items.iter().any(|item| lists(item, id)),
        ExprKind::Binary(BinaryOp::Add, left, right) => lists(left, id) || lists(right, id),
        _ => false,
    })
}
