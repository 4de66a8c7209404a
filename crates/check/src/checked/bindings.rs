//! The variables of checked bodies, with their types and the stretches of text that can name them.

use std::ops::Range;

use obelus_diagnostics::Span;
use obelus_hir::{
    Block, Callable, Expr, ExprKind, Implementation, Name, Origin, Pat, PatKind, StmtKind, Ty,
    TypeNames, Visit,
};

use super::program::{Checked, moved};
use super::queries::Visible;
use crate::input::DefinitionKind;
use crate::names::findings::Target;
use crate::unit::CheckedItem;

/// What declares a variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Binder {
    Parameter,
    Lambda,
    Let,
    Mutable,
    Use,
    Borrow,
    For,
}

/// The declaration of a variable.
#[derive(Clone, Debug)]
pub struct Binding {
    pub name: Name,
    /// Of the name alone.
    pub span: Span,
    pub binder: Binder,
    pub ty: Ty,
    pub type_name: String,
    /// From where it is bound to the end of its block.
    pub(super) reach: Range<u32>,
}

impl Checked {
    /// Those of every item that touches `within`, in source order.
    pub fn bindings(&self, within: Span) -> Vec<Binding> {
        self.bodies_touching(within).flat_map(|body| self.bindings_of(body)).collect()
    }

    pub(super) fn bindings_of(&self, (body, distance): (&CheckedItem, i32)) -> Vec<Binding> {
        let declared = body.findings.uses.iter().filter(
            |it| matches!(it.target, Target::Inner(DefinitionKind::Variable, at) if at == it.span),
        );
        let mut written: Vec<Span> = declared.map(|it| it.span).collect();
        written.sort_unstable();
        let udts = &Visible { item: body, headers: &self.declared.headers };
        let mut found = Vec::new();
        for (_, callable) in &body.callables {
            let names = TypeNames { udts, params: &callable.type_params };
            let mut collector =
                Collector { checked: self, distance, written: &written, names, found: &mut found };
            collector.callable(callable);
        }
        found.sort_by_key(|binding| binding.span);
        found.dedup_by_key(|binding| binding.span);
        found
    }
}

struct Collector<'a> {
    checked: &'a Checked,
    distance: i32,
    /// The names of the variables that the source declares, sorted. The checker adds others.
    written: &'a [Span],
    names: TypeNames<'a>,
    found: &'a mut Vec<Binding>,
}

impl Collector<'_> {
    fn callable(&mut self, callable: &Callable) {
        let binder =
            if callable.origin == Origin::Lambda { Binder::Lambda } else { Binder::Parameter };
        self.bind(&callable.params, binder, callable.params.span.end..callable.item_span.end);
        for specialization in callable.specializations() {
            if let Implementation::Block { controls, block } = &specialization.implementation {
                if let Some(controls) = controls {
                    self.bind(&controls.pat(), Binder::Parameter, block.span.start..block.span.end);
                }
                self.block(block);
            }
        }
    }

    fn bind(&mut self, pat: &Pat, binder: Binder, reach: Range<u32>) {
        match &pat.kind {
            PatKind::Bind(_, name) => {
                let first =
                    self.written.get(self.written.partition_point(|it| it.start < pat.span.start));
                let span =
                    first.filter(|it| it.end <= pat.span.end).map(|&it| moved(it, self.distance));
                let Some(span) = span.filter(|&it| self.checked.sources().text(it) == &**name)
                else {
                    return;
                };
                let [start, end] =
                    [reach.start, reach.end].map(|it| it.wrapping_add_signed(self.distance));
                let (name, ty, type_name) = (name.clone(), pat.ty.clone(), self.names.of(&pat.ty));
                self.found.push(Binding { name, span, binder, ty, type_name, reach: start..end });
            }
            PatKind::Tuple(items) => {
                items.iter().for_each(|it| self.bind(it, binder, reach.clone()))
            }
            PatKind::Discard => {}
        }
    }

    /// What its statements bind lives until `end`.
    fn statements(&mut self, block: &Block, end: u32) {
        for stmt in &block.stmts {
            let (pat, binder) = match &stmt.kind {
                StmtKind::Let { mutable: true, pat, .. } => (pat, Binder::Mutable),
                StmtKind::Let { pat, .. } => (pat, Binder::Let),
                StmtKind::Qubits { borrow: true, pat, .. } => (pat, Binder::Borrow),
                StmtKind::Qubits { pat, .. } => (pat, Binder::Use),
                StmtKind::Expr(_) => continue,
            };
            self.bind(pat, binder, stmt.span.end..end);
        }
        self.walk_block(block);
    }
}

impl Visit for Collector<'_> {
    fn block(&mut self, block: &Block) {
        self.statements(block, block.span.end);
    }

    fn expr(&mut self, expr: &Expr) {
        match &expr.kind {
            ExprKind::For { pat, body, .. } => {
                self.bind(pat, Binder::For, body.span.start..body.span.end);
            }
            ExprKind::Repeat { body, until, fixup, shared_scope: true } => {
                return obelus_hir::descend(|| {
                    self.statements(body, expr.span.end);
                    self.expr(until);
                    fixup.iter().for_each(|block| self.block(block));
                });
            }
            _ => {}
        }
        self.walk_expr(expr);
    }
}
