//! `inv @` and `pow @`. A whole power repeats a gate, and a real one is computed from its turn.
//!
//! A turn is the matrix of a gate on one qubit, in the form that the library computes with.

use obelus_diagnostics::Span;
use obelus_hir::{BinaryOp, Block, CallableKind, Expr, FunctorSet, Stmt, Ty};

use super::Reader;
use super::application::{Application, Gate, Power};
use super::casts::Cast;
use super::numbers::{with_double, with_int};
use super::standard::Turn;
use super::state::{BodyKind, Header};
use crate::emit::{self, Callee, binary};
use crate::problems::{Lowered, OUT_OF_RANGE, Problem, UNSUPPORTED};
use crate::syntax::Version;
use crate::syntax::ast::{self, StmtKind};
use crate::types::Type;

fn turn_type() -> Ty {
    Ty::Tuple(vec![Ty::Double; 5].into())
}

impl Reader<'_> {
    pub(super) fn power(&mut self, written: &ast::Expr) -> Lowered<Power> {
        let (value, span) = (self.value(written)?, written.span);
        if !matches!(value.ty, Type::Float(_)) {
            return self.as_integer(value).map(Power::Whole);
        }
        let power = self.convert(value, &Type::FLOAT, Cast::Implicit)?;
        Ok(match emit::as_double(&power) {
            Some(real) if !real.is_finite() => {
                return Err(Problem::new(
                    OUT_OF_RANGE,
                    "a power must be a finite number",
                    span,
                    "here",
                ));
            }
            Some(real) if real.fract() == 0.0 && real.abs() < 1e18 => {
                Power::Whole(emit::int(real as i64, span))
            }
            _ => Power::Real(power),
        })
    }

    pub(super) fn raised(
        &mut self,
        application: Application,
        controls: Vec<Expr>,
        mut targets: Vec<Expr>,
        span: Span,
        out: &mut Vec<Stmt>,
    ) -> Lowered<()> {
        if application.powers.iter().any(|it| matches!(it, Power::Real(_))) {
            let (turn, operation) = self.turn(application, out)?;
            targets.insert(0, turn);
            out.push(Stmt::of(
                self.library.gate(operation, &targets).call_under(false, controls, targets, span),
            ));
            return Ok(());
        }
        let Application { gate, angles: mut arguments, powers, .. } = application;
        let (mut is_adjoint, mut count) = (false, emit::int(1, span));
        for power in powers {
            match power {
                Power::Inverse => is_adjoint = !is_adjoint,
                Power::Whole(power) | Power::Real(power) => count = product(count, power)?,
            }
        }
        // The eighth power of each of these is the identity.
        if matches!(&gate, Gate::Standard(it) if it.base.params == 0 && it.base.turn.is_some()) {
            count = with_int(BinaryOp::Modulo, count, 8);
        }
        if matches!(&gate, Gate::Standard(it) if it.base.is_rotation)
            && emit::as_int(&count) != Some(1)
        {
            let factor = self.integer_as_float(count, &Type::INT);
            arguments = vec![binary(BinaryOp::Multiply, arguments.remove(0), factor)];
            count = emit::int(1, span);
        }
        if emit::as_int(&count) == Some(1) {
            arguments.append(&mut targets);
            let call = self.gate_call(&gate, is_adjoint, controls, arguments, span);
            self.push_gate(call, out);
            return Ok(());
        }
        let mut arguments: Vec<_> = arguments.into_iter().map(|it| self.share(it, out)).collect();
        arguments.append(&mut targets);
        let (count, round) = (self.share(count, out), self.local("round", Ty::Int, span));
        // Of the two loops, only one has any rounds.
        for sign in [1, -1] {
            if emit::as_int(&count).is_none_or(|count| count.signum() == sign) {
                let call = self.gate_call(
                    &gate,
                    is_adjoint != (sign < 0),
                    controls.clone(),
                    arguments.clone(),
                    span,
                );
                let rounds =
                    emit::range(emit::int(sign, span), emit::int(sign, span), count.clone());
                out.push(emit::for_each(&round, rounds, vec![Stmt::of(call)], span));
            }
        }
        Ok(())
    }

    /// The turn of the gate under its powers, and the operation that applies that.
    fn turn(
        &mut self,
        application: Application,
        out: &mut Vec<Stmt>,
    ) -> Lowered<(Expr, &'static str)> {
        let Application { name, gate, angles, mut powers, .. } = application;
        let refused = || {
            let message = format!("obelus can raise `{}` only to a whole power", name.text);
            Problem::new(UNSUPPORTED, message, name.span, "this is raised to a `float`")
                .help("real powers are for gates on one qubit, their controlled forms, `swap` and `gphase`")
        };
        let (mut turn, operation) = match &gate {
            Gate::Standard(gate) => {
                let turn = gate.base.turn.ok_or_else(refused)?;
                powers.splice(..0, gate.is_adjoint.then_some(Power::Inverse));
                (self.standard_turn(turn, angles, name.span, out), turn.operation)
            }
            Gate::Defined(gate) => {
                let function = gate.turn.as_ref().ok_or_else(refused)?;
                self.note_call(function, FunctorSet::EMPTY);
                (function.call(angles, name.span), "ApplyTurn")
            }
        };
        for power in powers {
            let power = match power {
                Power::Inverse => emit::double(-1.0, name.span),
                Power::Whole(power) => self.integer_as_float(power, &Type::INT),
                Power::Real(power) => power,
            };
            let base = self.share(turn, out);
            turn = self.library.function("TurnRaised", vec![base, power], turn_type());
        }
        Ok((turn, operation))
    }

    fn standard_turn(
        &mut self,
        turn: Turn,
        params: Vec<Expr>,
        span: Span,
        out: &mut Vec<Stmt>,
    ) -> Expr {
        let at_zero = (turn.angles)([0.0; 4]);
        let mut angles = at_zero.map(|angle| emit::double(angle, span));
        for (at, param) in params.into_iter().enumerate() {
            // Each slope is a multiple of a half, which rounding recovers exactly.
            let (param, at_one) = (
                self.share(param, out),
                (turn.angles)(std::array::from_fn(|it| f64::from(it == at))),
            );
            let mut slopes = at_one
                .into_iter()
                .zip(at_zero)
                .map(|(one, zero)| (2.0 * (one - zero)).round() / 2.0);
            angles = angles.map(|angle| match slopes.next() {
                Some(slope) if slope != 0.0 => binary(
                    BinaryOp::Add,
                    angle,
                    with_double(BinaryOp::Multiply, param.clone(), slope),
                ),
                _ => angle,
            });
        }
        self.library.function("TurnOf", angles.into(), turn_type())
    }

    /// Adds the function that gives the turn of a gate, if that is a plain row of gates on one qubit.
    pub(super) fn define_turn(&mut self, gate: &ast::Gate, span: Span) -> Option<Callee> {
        let body = gate
            .body
            .as_ref()
            .filter(|_| gate.qubits.len() == 1 && self.version == Version::Three)?;
        let (function, _) = self.in_member(|this| {
            this.body.kind = BodyKind::Gate(Default::default());
            let params = gate
                .params
                .iter()
                .map(|&name| this.parameter(name, &Type::FLOAT).ok())
                .collect::<Option<_>>()?;
            let (mut stmts, mut total) = (
                Vec::new(),
                this.library.function("TurnOf", vec![emit::double(0.0, span); 4], turn_type()),
            );
            for stmt in body {
                let (modifiers, written) = match &stmt.kind {
                    StmtKind::Expr(written) if this.is_gate(written) => (&[][..], written),
                    StmtKind::Modified(modifiers, written) => (&modifiers[..], &**written),
                    StmtKind::Idle(..) | StmtKind::Directive(_) => continue,
                    _ => return None,
                };
                let turn = this.own_turn(modifiers, written, &mut stmts)?;
                let earlier = this.share(total, &mut stmts);
                total = this.library.function("TurnAfter", vec![turn, earlier], turn_type());
            }
            let (kind, functors) = (CallableKind::Function, FunctorSet::EMPTY);
            let header = Header {
                name: gate.name.text.into(),
                span: gate.name.span,
                kind,
                params,
                output: turn_type(),
                functors,
            };
            let callee = header.callee(this.next_member());
            Some((
                callee,
                this.callable(header, Some(Block { stmts, value: Some(total.into()), span }), span),
            ))
        });
        let (callee, callable) = function?;
        self.members.add(callable);
        Some(callee)
    }

    /// That of one statement in such a gate. Its only control can be that of a phase.
    fn own_turn(
        &mut self,
        modifiers: &[ast::Modifier],
        written: &ast::Expr,
        out: &mut Vec<Stmt>,
    ) -> Option<Expr> {
        let (application, qubits) = self.application(modifiers, written).ok()?;
        let control = application.controls.first().copied();
        let is_plain =
            qubits.len() <= 1 && qubits.iter().all(|it| matches!(it.kind, ast::ExprKind::Name(_)));
        let (turn, _) = self.turn(application, out).ok().filter(|_| is_plain)?;
        Some(match control {
            Some(value) => self.library.function(
                "TurnOfPhaseOn",
                vec![turn, emit::boolean(value, written.span)],
                turn_type(),
            ),
            None => turn,
        })
    }
}

fn product(count: Expr, power: Expr) -> Lowered<Expr> {
    match (emit::as_int(&count), emit::as_int(&power)) {
        (Some(1), _) => Ok(power),
        (Some(a), Some(b)) if a.checked_mul(b).is_none() => Err(Problem::new(
            OUT_OF_RANGE,
            "these powers are too large together",
            power.span,
            "here",
        )),
        _ => Ok(binary(BinaryOp::Multiply, count, power)),
    }
}
