//! A qubit that outlives the `use` that allocated it.

use obelus_diagnostics::{Diagnostic, Span};
use obelus_hir::{Block, Expr, ExprKind, LocalId, PatKind, Stmt, StmtKind, Visit};
use rustc_hash::FxHashMap;

use super::catalog::ESCAPING_QUBIT;
use crate::rules::Unit;

pub(super) fn check(unit: &Unit<'_>, block: &Block, warnings: &mut Vec<Diagnostic>) {
    Escapes {
        unit,
        warnings,
        depth: 0,
        holders: FxHashMap::default(),
        mutables: FxHashMap::default(),
    }
    .block(block);
}

#[derive(Clone, Copy)]
struct Allocation {
    /// Of the block at whose end the qubits are released.
    depth: usize,
    span: Span,
}

struct Escapes<'a> {
    unit: &'a Unit<'a>,
    warnings: &'a mut Vec<Diagnostic>,
    depth: usize,
    /// The immutable variables that certainly hold allocated qubits.
    holders: FxHashMap<LocalId, Allocation>,
    /// The depth of each mutable variable.
    mutables: FxHashMap<LocalId, usize>,
}

impl Escapes<'_> {
    /// The shortest-lived allocation that the value holds. What a call returns is not known.
    fn held(&self, expr: &Expr) -> Option<Allocation> {
        let of_all = |parts: &mut dyn Iterator<Item = &Expr>| {
            parts.filter_map(|part| self.held(part)).max_by_key(|it| it.depth)
        };
        match &expr.kind {
            _ if !self.unit.may_hold_qubits(&expr.ty) => None,
            ExprKind::Local(id) => self.holders.get(id).copied(),
            ExprKind::Tuple(items) | ExprKind::Array(items) => of_all(&mut items.iter()),
            ExprKind::Binary(_, left, right) => of_all(&mut [&**left, right].into_iter()),
            ExprKind::Index(whole, _) if matches!(whole.kind, ExprKind::Local(_)) => {
                self.held(whole).filter(|allocation| self.is_allocated_as(whole, allocation))
            }
            ExprKind::Wrap(part)
            | ExprKind::Convert(part)
            | ExprKind::ArrayRepeat { value: part, .. }
            | ExprKind::UpdateIndex { value: part, .. } => self.held(part),
            ExprKind::Block(block) => {
                self.held(block.value.as_ref()?).filter(|it| it.depth <= self.depth)
            }
            ExprKind::Closure(id) => {
                let captures = self.unit.closure(*id).captures.iter();
                captures
                    .filter_map(|local| self.holders.get(&local.id).copied())
                    .max_by_key(|it| it.depth)
            }
            _ => None,
        }
    }

    /// Whether the variable is the one that the `use` binds, so that all its items are allocated.
    fn is_allocated_as(&self, variable: &Expr, allocation: &Allocation) -> bool {
        self.unit.sources.text(variable.span) == self.unit.sources.text(allocation.span)
    }

    /// `value` lives on in a place that belongs to a block at `depth`.
    fn stored(&mut self, value: &Expr, depth: usize) {
        if let Some(allocation) = self.held(value).filter(|allocation| allocation.depth > depth) {
            self.warnings.push(
                ESCAPING_QUBIT
                    .warning("a qubit escapes the block that allocates it")
                    .label(value.span, "it is kept here")
                    .label(allocation.span, "but released at the end of this one's block")
                    .help("allocate it further out, and pass it in"),
            );
        }
    }
}

impl Visit for Escapes<'_> {
    fn block(&mut self, block: &Block) {
        self.depth += 1;
        self.walk_block(block);
        if let Some(value) = &block.value
            && self.held(value).is_some_and(|allocation| allocation.depth == self.depth)
        {
            self.stored(value, self.depth - 1);
        }
        self.depth -= 1;
    }

    fn stmt(&mut self, stmt: &Stmt) {
        self.walk_stmt(stmt);
        let depth = self.depth;
        match &stmt.kind {
            StmtKind::Qubits { pat, .. } => {
                pat.for_each_binding(&mut |id, _, pat| {
                    _ = self.holders.insert(id, Allocation { depth, span: pat.span })
                });
            }
            StmtKind::Let { mutable: true, pat, .. } => {
                pat.for_each_binding(&mut |id, _, _| _ = self.mutables.insert(id, depth))
            }
            StmtKind::Let { pat, value, .. } => {
                if let (PatKind::Bind(id, _), Some(allocation)) = (&pat.kind, self.held(value)) {
                    self.holders.insert(*id, allocation);
                }
            }
            StmtKind::Expr(_) => {}
        }
    }

    fn expr(&mut self, expr: &Expr) {
        self.walk_expr(expr);
        match &expr.kind {
            ExprKind::Return(value) => self.stored(value, 0),
            ExprKind::Assign(target, value) => {
                if let ExprKind::Local(id) = target.kind
                    && let Some(&depth) = self.mutables.get(&id)
                {
                    self.stored(value, depth);
                }
            }
            _ => {}
        }
    }
}
