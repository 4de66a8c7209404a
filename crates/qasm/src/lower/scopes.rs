//! Scopes and variables, and what a name means in the present body.

use std::f64::consts::{E, PI, TAU};

use obelus_diagnostics::spelling::nearest;
use obelus_diagnostics::{Fix, Span};
use obelus_hir::{Expr, FunctorSet, Local, Name, Stmt, Ty};

use super::Reader;
use super::state::{BodyKind, Place, Scope, Value};
use crate::emit;
use crate::problems::{DUPLICATE, Lowered, MISPLACED, Problem, UNKNOWN_NAME};
use crate::syntax::ast::Ident;
use crate::types::Type;

impl Reader<'_> {
    pub(super) fn is_global(&self) -> bool {
        self.body.scopes.is_empty()
    }

    pub(super) fn require_global(&self, what: &str, span: Span) -> Lowered<()> {
        if self.is_global() {
            return Ok(());
        }
        Err(Problem::new(MISPLACED, format!("{what} cannot stand in a block"), span, "here")
            .help("move it to the top level of the file"))
    }

    /// Notes a step that has no inverse, or no controlled form. `what` is what a gate cannot do.
    pub(super) fn lose(&mut self, functors: FunctorSet, what: &str, span: Span) -> Lowered<()> {
        if matches!(self.body.kind, BodyKind::Gate(_)) && !functors.is_empty() {
            return Err(Problem::new(MISPLACED, format!("a gate cannot {what}"), span, "here")
                .help("a gate only applies other gates; a `def` can do more"));
        }
        self.body.effects.lost = self.body.effects.lost.union(functors);
        Ok(())
    }

    pub(super) fn scoped<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        self.body.scopes.push(Scope::default());
        let outcome = obelus_hir::descend(|| work(self));
        self.body.scopes.pop();
        outcome
    }

    pub(super) fn local(&mut self, name: impl Into<Name>, ty: Ty, span: Span) -> Local {
        let id = self.body.next_local;
        self.body.next_local.0 += 1;
        Local { id, name: name.into(), ty, span }
    }

    /// The same value, in a form that can be copied without being computed again.
    pub(super) fn share(&mut self, value: Expr, setup: &mut Vec<Stmt>) -> Expr {
        if emit::is_constant(&value) { value } else { self.named(value, setup) }
    }

    /// Binds the value to a variable. Unlike sharing, this does not copy a long constant for each use.
    pub(super) fn named(&mut self, value: Expr, setup: &mut Vec<Stmt>) -> Expr {
        let (local, span) = (self.local("value", value.ty.clone(), value.span), value.span);
        setup.push(local.bind(value));
        local.read(span)
    }

    /// Lets `compute` use the values any number of times.
    pub(super) fn sharing<const N: usize>(
        &mut self,
        values: [Expr; N],
        compute: impl FnOnce(&mut Self, [Expr; N]) -> Expr,
    ) -> Expr {
        let mut setup = Vec::new();
        let values = values.map(|value| self.share(value, &mut setup));
        let value = compute(self, values);
        emit::after(setup, value)
    }

    /// After an error in `place` the name is still declared, so that its uses give no more.
    pub(super) fn declare(&mut self, name: Ident, place: Lowered<Place>) -> Lowered<()> {
        let scope = self.body.scopes.last_mut().unwrap_or(&mut self.globals);
        if let Some((first, earlier)) = scope.get(name.text) {
            // It leaves no doubt, and the standard's own examples do it.
            let is_again =
                |earlier: &Place| place.as_ref().is_ok_and(|it| it.is_same_constant(earlier));
            return match earlier.as_ref().is_some_and(is_again) {
                true => Ok(()),
                false => Err(declared_twice(name, *first)),
            };
        }
        scope.insert(name.text.into(), (name.span, place.as_ref().ok().cloned()));
        place.map(drop)
    }

    pub(super) fn find(&mut self, name: &str, span: Span) -> Lowered<Place> {
        let inner = self.body.scopes.iter().rev().find_map(|scope| scope.get(name));
        let Some((declared, place)) = inner.or_else(|| self.globals.get(name)) else {
            let value = built_in_constant(name).ok_or_else(|| self.unknown_variable(name, span))?;
            return Ok(Place::of_value(Value::new(emit::double(value, span), Type::FLOAT)));
        };
        let place = place.as_ref().ok_or(Problem(None))?;
        if inner.is_none() && !matches!(self.body.kind, BodyKind::Program) && !place.is_constant() {
            let message = format!("a gate or a `def` cannot see the global `{name}`");
            return Err(Problem::new(UNKNOWN_NAME, message, span, "used here")
                .label(*declared, "this is not `const`")
                .help("pass it as an argument"));
        }
        Ok(Place { span, ..place.clone() })
    }

    fn unknown_variable(&self, name: &str, span: Span) -> Problem {
        if self.routines.contains_key(name) {
            let message = format!("`{name}` is a gate or a subroutine, and has no value");
            return Problem::new(UNKNOWN_NAME, message, span, "used as a variable");
        }
        let names = self.body.scopes.iter().chain([&self.globals]).flat_map(|scope| scope.keys());
        self.unknown("variable", Ident { text: name, span }, names.map(|it| &**it).chain(["pi"]))
    }

    pub(super) fn unknown<'n>(
        &self,
        what: &str,
        Ident { text, span }: Ident,
        known: impl Iterator<Item = &'n str>,
    ) -> Problem {
        if self.files.is_incomplete || self.errors.len() >= crate::limits::ERRORS {
            return Problem(None);
        }
        let message = format!("there is no {what} called `{text}`");
        let problem = Problem::new(UNKNOWN_NAME, message, span, "not declared before this");
        match nearest(text, known) {
            Some(meant) => problem
                .help(format!("did you mean `{meant}`?"))
                .fix(Fix::guess(format!("write `{meant}`")).replace(span, meant)),
            None => problem,
        }
    }

    /// `$3` needs no declaration. A `def` that names it is passed it.
    pub(super) fn hardware(&mut self, number: u32, span: Span) -> Lowered<Local> {
        if let BodyKind::Gate(_) = self.body.kind {
            let message = "a gate can act only on the qubits that it is given";
            return Err(Problem::new(MISPLACED, message, span, "this uses a physical qubit"));
        }
        if self.body.effects.hardware.insert(number) && !self.body.hardware.contains_key(&number) {
            let local = self.local(format!("${number}"), Ty::Qubit, span);
            self.body.hardware.insert(number, local);
        }
        Ok(self.body.hardware[&number].clone())
    }
}

pub(super) fn declared_twice(name: Ident, first: Span) -> Problem {
    let message = format!("`{}` is declared twice", name.text);
    Problem::new(DUPLICATE, message, name.span, "declared again here")
        .label(first, "first declared here")
}

fn built_in_constant(name: &str) -> Option<f64> {
    match name {
        "pi" | "π" => Some(PI),
        "tau" | "τ" => Some(TAU),
        "euler" | "ℇ" => Some(E),
        _ => None,
    }
}
