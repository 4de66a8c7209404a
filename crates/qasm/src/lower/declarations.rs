//! The declarations of variables, qubits and aliases.

use obelus_diagnostics::Span;
use obelus_hir::{Expr, Stmt};

use super::Reader;
use super::casts::Cast;
use super::complex::pair;
use super::expressions::not_constant;
use super::state::{Place, Value};
use crate::problems::{Lowered, MISMATCH, Problem, UNSUPPORTED};
use crate::syntax::ast::{self, Declaration, Role};
use crate::types::Type;
use crate::{Returns, emit, limits};

/// The standard leaves it open, and Qiskit and QDK start from zero.
pub(super) fn zero(ty: &Type, span: Span) -> Expr {
    match (ty, ty.items()) {
        (_, Some((item, length))) => emit::repeated(zero(&item, span), length.unwrap_or(0)),
        (Type::Bool, _) => emit::boolean(false, span),
        (Type::Bit, _) => emit::bit(false, span),
        (Type::Int(_) | Type::Uint(_) | Type::Angle(_), _) => emit::int(0, span),
        (Type::Float(_), _) => emit::double(0.0, span),
        (Type::Complex(_), _) => pair(emit::double(0.0, span), emit::double(0.0, span)),
        _ => Expr::unit(span),
    }
}

impl Reader<'_> {
    pub(super) fn declaration(
        &mut self,
        declaration: &Declaration,
        out: &mut Vec<Stmt>,
    ) -> Lowered<()> {
        let place = self.declared(declaration, out);
        self.declare(declaration.name, place)
    }

    fn declared(&mut self, declaration: &Declaration, out: &mut Vec<Stmt>) -> Lowered<Place> {
        let (Declaration { role, name, value, .. }, span) = (declaration, declaration.ty.span);
        let ty = self.ty(&declaration.ty)?;
        if let (Role::Constant, Some(value)) = (role, value) {
            let value = self.folding(|this| this.constant_of(value, ty))?;
            if self.is_global() && self.request.returns == Returns::Variables {
                let local = self.local(name.text, value.ty.held_as(), name.span);
                out.push(local.bind(value.expr.clone()));
                self.interface.add_variable(local, &value.ty, false);
            }
            return Ok(Place::of_value(value));
        }
        let local = self.local(name.text, ty.held_as(), name.span);
        if ty.is_quantum() {
            self.require_global("a declaration of qubits", span)?;
            self.interface.add_register(local.clone(), &ty);
            return Ok(Place::of_variable(local, ty, false));
        }
        if *role != Role::Variable {
            self.require_global("an `input` or an `output`", span)?;
            if *ty.scalar() == Type::Duration {
                let message =
                    "a `duration` has no value in obelus, so it is no `input` or `output`";
                return Err(Problem::new(UNSUPPORTED, message, span, "here"));
            }
        }
        let initial = match value {
            _ if *role == Role::Input => Some(self.input(*name, &ty)?),
            // The variable keeps its type after an error in its value.
            Some(value) => {
                let value = self.value_as(value, &ty);
                self.reported(value)
            }
            None => None,
        };
        out.push(emit::variable(&local, initial.unwrap_or_else(|| zero(&ty, name.span))));
        if self.is_global() && *role != Role::Input {
            self.interface.add_variable(local.clone(), &ty, *role == Role::Output);
        }
        Ok(Place::of_variable(local, ty, true))
    }

    fn constant_of(&mut self, written: &ast::Expr, ty: Type) -> Lowered<Value> {
        let value = self.value(written)?;
        if ty.is_integer() && matches!(value.ty, Type::Float(_)) {
            let message = format!("expected `{ty}`, found `{}`", value.ty);
            return Err(Problem::new(
                MISMATCH,
                message,
                written.span,
                "a constant is not rounded unasked",
            )
            .help(format!("cast it, as in `{ty}(…)`")));
        }
        let expr = self.convert(value, &ty, Cast::Implicit)?;
        match emit::is_constant(&expr) {
            true => Ok(Value::new(expr, ty)),
            false => Err(not_constant("the value of a `const`", written.span)),
        }
    }

    pub(super) fn alias(
        &mut self,
        name: ast::Ident,
        value: &ast::Expr,
        out: &mut Vec<Stmt>,
    ) -> Lowered<()> {
        let place = self.place(value, out).and_then(|place| match &place.ty {
            // Qubits never change, so a copy of their names will do.
            Type::Qubit | Type::Qubits(_) => {
                let local = self.local(name.text, place.ty.held_as(), name.span);
                out.push(local.bind(self.read(&place)?.expr));
                Ok(Place::of_variable(local, place.ty, false))
            }
            Type::Bit | Type::Bits(_) | Type::Array(..) if place.size <= limits::DEPTH as usize => {
                Ok(place)
            }
            Type::Bit | Type::Bits(_) | Type::Array(..) => {
                Err(Problem::limit(limits::DEPTH, "parts of an alias", value.span))
            }
            ty => Err(Problem::new(
                MISMATCH,
                "`let` names qubits, bits or an array",
                value.span,
                &format!("this is `{ty}`"),
            )
            .help("declare a variable with its type, as in `int n = 3;`")),
        });
        self.declare(name, place)
    }
}
