//! Gathers the facts of a program from its typed tree.

use obelus_hir::{Callable, Expr, ExprKind, LocalId, Pat, Program, Stmt, StmtKind, Visit, descend};

use super::facts::Facts;
use super::releases::Releases;
use super::walk::written;
use super::{bounds, inference};

impl Facts {
    pub fn of(program: &Program) -> Facts {
        let mut facts = Facts { releases: Releases::of(program), ..Facts::default() };
        for (_, callable) in written(program) {
            let mut index = Index { program, facts: &mut facts, mutables: Vec::new(), calls: 0 };
            index.callable(callable);
            bounds::find_wild_operands(program, callable, &mut facts);
            inference::find_limits(program, callable, &mut facts);
        }
        facts
    }
}

/// Notes the facts that a node shows by itself.
struct Index<'a> {
    program: &'a Program,
    facts: &'a mut Facts,
    mutables: Vec<LocalId>,
    /// How many calls of operations have been seen.
    calls: usize,
}

impl Index<'_> {
    fn callable(&mut self, callable: &Callable) {
        self.pat(&callable.params);
        callable.blocks().for_each(|block| self.block(block));
    }
}

impl Visit for Index<'_> {
    fn expr(&mut self, expr: &Expr) {
        // Of two nodes with one span, the outer is what was written.
        self.facts.types.entry(expr.span).or_insert_with(|| expr.ty.clone());
        let calls = self.calls;
        self.calls += usize::from(expr.is_operation_call());
        match &expr.kind {
            ExprKind::Callable(id, arguments) => {
                self.facts.callees.insert(expr.span, (*id, arguments.clone()));
            }
            ExprKind::Convert(value) => {
                _ = self.facts.converted.insert(expr.span, value.ty.clone())
            }
            ExprKind::Functor(..) => _ = self.facts.functors.insert(expr.span),
            ExprKind::Closure(id) => {
                descend(|| self.callable(&self.program[*id]));
                self.calls = calls;
            }
            ExprKind::Local(id) if self.mutables.contains(id) => {
                self.facts.mutable_reads.insert(expr.span);
            }
            ExprKind::Control(control) => {
                let conditions = control.arms.iter().filter_map(|arm| arm.condition.clone());
                self.facts.conditions.insert(expr.span, conditions.collect());
            }
            _ => {}
        }
        self.walk_expr(expr);
        if self.calls > calls {
            self.facts.effectful.insert(expr.span);
        }
    }

    fn stmt(&mut self, stmt: &Stmt) {
        if let StmtKind::Let { mutable: true, pat, .. } = &stmt.kind {
            pat.for_each_binding(&mut |id, _, _| self.mutables.push(id));
        }
        self.walk_stmt(stmt);
    }

    fn pat(&mut self, pat: &Pat) {
        self.facts.pattern_types.entry(pat.span).or_insert_with(|| pat.ty.clone());
        self.walk_pat(pat);
    }
}
