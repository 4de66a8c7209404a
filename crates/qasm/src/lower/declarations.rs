//! Types as they are written, and the declarations of variables, qubits and aliases.

use obelus_diagnostics::Span;
use obelus_hir::{Expr, Stmt};

use super::casts::Cast;
use super::complex::pair;
use super::expressions::not_constant;
use super::places::Place;
use super::{Reader, Value};
use crate::problems::{Lowered, MISMATCH, OUT_OF_RANGE, Problem, UNSUPPORTED};
use crate::syntax::ast::{self, Declaration, Role, Sized, TypeKind};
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
    pub(super) fn ty(&mut self, ty: &ast::Type) -> Lowered<Type> {
        Ok(match &ty.kind {
            TypeKind::Bool => Type::Bool,
            TypeKind::Duration => Type::Duration,
            TypeKind::Sized(kind, None) => match kind {
                Sized::Bit => Type::Bit,
                Sized::Int => Type::INT,
                Sized::Uint => Type::UINT,
                Sized::Float => Type::FLOAT,
                Sized::Angle => Type::ANGLE,
                Sized::Qubit => Type::Qubit,
            },
            TypeKind::Sized(kind, Some(size)) => match kind {
                Sized::Bit => Type::Bits(Some(self.size(size)?)),
                Sized::Qubit => Type::Qubits(Some(self.size(size)?)),
                Sized::Int => Type::Int(self.width(size)?),
                Sized::Uint => Type::Uint(self.width(size)?),
                Sized::Angle => Type::Angle(self.width(size)?),
                Sized::Float => match self.constant(size, "a width")? {
                    width @ (16 | 32 | 64) => Type::Float(width as u32),
                    width => {
                        let message = format!("obelus has no `float[{width}]`");
                        return Err(Problem::new(UNSUPPORTED, message, size.span, "here")
                            .help("it has 16, 32 and 64"));
                    }
                },
            },
            TypeKind::Complex(None) => Type::COMPLEX,
            TypeKind::Complex(Some(part)) => match obelus_hir::descend(|| self.ty(part))? {
                Type::Float(width) => Type::Complex(width),
                other => {
                    let message = "the parts of a `complex` are of a `float` type";
                    return Err(Problem::new(
                        MISMATCH,
                        message,
                        part.span,
                        &format!("this is `{other}`"),
                    ));
                }
            },
            TypeKind::Array(item, sizes) => {
                let sizes =
                    sizes.iter().map(|size| self.size(size).map(Some)).collect::<Lowered<_>>()?;
                self.array_type(item, sizes, ty.span)?
            }
            TypeKind::Rank(item, rank) => match self.size(rank)? {
                0 => {
                    return Err(Problem::new(
                        OUT_OF_RANGE,
                        "an array has at least one dimension",
                        rank.span,
                        "here",
                    ));
                }
                rank => {
                    self.array_type(item, vec![None; rank.min(limits::DIMENSIONS + 1)], ty.span)?
                }
            },
        })
    }

    fn array_type(
        &mut self,
        item: &ast::Type,
        sizes: Vec<Option<usize>>,
        span: Span,
    ) -> Lowered<Type> {
        if sizes.len() > limits::DIMENSIONS {
            return Err(Problem::limit(limits::DIMENSIONS, "dimensions", span));
        }
        match self.ty(item)? {
            Type::Bit | Type::Bits(_) => {
                Err(Problem::new(MISMATCH, "an array cannot hold bits", item.span, "here")
                    .help("use `bool`, or a register such as `bit[4]`"))
            }
            item => Ok(sizes.into_iter().rfold(item, Type::repeated)),
        }
    }

    fn size(&mut self, size: &ast::Expr) -> Lowered<usize> {
        match usize::try_from(self.constant(size, "a size")?) {
            Ok(length @ ..=limits::LENGTH) => Ok(length),
            Ok(_) => {
                Err(Problem::limit(limits::LENGTH, "items in a register or an array", size.span))
            }
            Err(_) => {
                Err(Problem::new(OUT_OF_RANGE, "a size cannot be negative", size.span, "here"))
            }
        }
    }

    fn width(&mut self, size: &ast::Expr) -> Lowered<u32> {
        match self.constant(size, "a width")? {
            ..1 => Err(Problem::new(OUT_OF_RANGE, "a width is at least 1", size.span, "here")),
            width if width > limits::WIDTH.into() => {
                Err(Problem::limit(limits::WIDTH, "bits in a number", size.span))
            }
            width => Ok(width as u32),
        }
    }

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
