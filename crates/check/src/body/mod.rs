//! Checks the code of one callable, and builds its typed tree.
//!
//! An expected type is pushed down as far as it can go, so that an error lands on the part that
//! is wrong. A rule that needs a type which is not yet known waits for it.

mod access;
mod assign;
mod block;
mod call;
mod callable;
mod classes;
mod closure;
mod constraints;
mod control;
mod deferred;
mod demands;
mod early;
mod entry;
mod expr;
mod finish;
mod fixes;
mod flow;
mod functor_params;
mod habits;
mod host;
mod instances;
mod locals;
mod mismatch;
mod missing_functor;
mod old_forms;
mod operator;
mod path;
mod pending;
mod remedy;
mod session;
mod session_functors;
mod shared_body;
mod single_field;
mod substitution;
mod type_arguments;
mod unused;
mod variables;

use std::rc::Rc;

pub(crate) use callable::check_callable;
pub(crate) use entry::check_entry;
pub(crate) use host::check_host_entry;
pub use host::{ARGUMENT, CALLEE};
use obelus_ast as ast;
use obelus_diagnostics::{Diagnostic, Span};
use obelus_hir::{Expr, ExprKind, Ty, TypeNames};
use rustc_hash::FxHashMap;
pub(crate) use session::check_statements;

use self::constraints::{Constraint, Context};
use self::functor_params::FunctorParams;
use self::locals::Locals;
use self::pending::{Closure, Part};
use crate::infer::Table;
use crate::items::{Generics, Items, TypeScope};
use crate::names::{ScopeId, Vintage};

pub(crate) struct Body<'b, 'a> {
    items: &'b mut Items<'a>,
    generics: &'b Generics,
    /// As they are written.
    type_params: &'b [ast::TypeParam],
    scope: ScopeId,
    vintage: Vintage,
    table: Table,
    deferred: Deferred,
    constraints: Vec<Constraint>,
    functor_params: FunctorParams,
    locals: Locals,
    closures: Vec<Closure>,
    /// What each field access turned out to mean. Until the end, its node holds only an index here.
    parts: Vec<Option<Part>>,
    context: Rc<Context>,
    /// What `return` must give.
    output: Ty,
    /// The expression that the point being checked cannot be reached after.
    diverged: Option<Span>,
    /// How many `break` and `continue` expressions have been seen.
    jumps: usize,
    /// The statements that the parser gave up on.
    unreadable: Vec<Span>,
    /// The expressions that were reported for their types, with those.
    mismatches: Vec<(Span, Ty)>,
    /// The latest name that is no field, with the type that lacks it.
    unknown_field: Option<(Span, Ty)>,
    /// Whether this is a hole of an interpolated string.
    is_in_hole: bool,
    has_errors: bool,
    reported_missing_value: bool,
}

/// What waits for inference.
#[derive(Default)]
struct Deferred {
    /// By the variable that they wait for.
    rules: FxHashMap<u32, Vec<Rule>>,
    /// What a type becomes if nothing else decides it.
    defaults: Vec<(Ty, Ty, Span)>,
    is_waking: bool,
}

type Rule = Box<dyn FnOnce(&mut Body<'_, '_>, Ty)>;

impl<'b, 'a> Body<'b, 'a> {
    fn new(items: &'b mut Items<'a>, scope: ScopeId, generics: &'b Generics) -> Self {
        Self {
            vintage: items.names[scope].vintage,
            items,
            generics,
            type_params: &[],
            scope,
            table: Table::default(),
            deferred: Deferred::default(),
            constraints: Vec::new(),
            functor_params: FunctorParams::default(),
            locals: Locals::default(),
            closures: Vec::new(),
            parts: Vec::new(),
            context: Rc::default(),
            output: Ty::unit(),
            diverged: None,
            jumps: 0,
            unreadable: Vec::new(),
            mismatches: Vec::new(),
            unknown_field: None,
            is_in_hole: false,
            has_errors: false,
            reported_missing_value: false,
        }
    }

    fn report(&mut self, diagnostic: Diagnostic) {
        self.has_errors |= diagnostic.is_error();
        if diagnostic.is_error() || self.items.names[self.scope].is_linted() {
            self.items.report(diagnostic);
        }
    }

    fn reject(&mut self, error: Diagnostic) -> Ty {
        self.report(error);
        Ty::Error
    }

    /// Stands for an expression whose fault is already reported.
    fn faulty(&mut self, span: Span) -> Expr {
        self.has_errors = true;
        Expr::new(ExprKind::Error, Ty::Error, span)
    }

    fn head(&self, ty: &Ty) -> Ty {
        self.table.head(ty).clone()
    }

    fn written_type(&mut self, ty: &ast::Ty) -> Ty {
        let params = self.type_params;
        self.items
            .ty(ty, &mut TypeScope { scope: self.scope, params, table: Some(&mut self.table) })
    }

    fn type_name(&mut self, ty: &Ty) -> String {
        let ty = self.table.resolve(ty, None).unwrap_or(Ty::Error);
        TypeNames { udts: &*self.items, params: &self.generics.params }.of(&ty)
    }

    /// The source at `span`, if it is short enough to quote.
    fn quote(&self, span: Span) -> Option<&str> {
        Some(self.items.names.sources.text(span))
            .filter(|text| text.len() <= 50 && !text.contains('\n'))
    }

    /// `` `name` `` or else `fallback`.
    fn mention(&self, span: Span, fallback: &str) -> String {
        self.quote(span).map_or_else(|| fallback.to_owned(), |text| format!("`{text}`"))
    }
}
