//! Definitions of gates, and their application with modifiers to qubits and registers.

use obelus_diagnostics::spelling::counted;
use obelus_diagnostics::{Fix, Span};
use obelus_hir::{BinaryOp, Callable, CallableKind, Expr, ExprKind, FunctorSet, Local, Stmt, Ty};

use super::application::{Application, Gate, Power};
use super::casts::Cast;
use super::distinct::require_distinct;
use super::expressions::called;
use super::numbers::with_int;
use super::state::{BodyKind, Effects, Header, Place, Routine};
use super::{Reader, functions, standard};
use crate::problems::{Lowered, MISMATCH, OUT_OF_RANGE, Problem, UNKNOWN_NAME, WRONG_COUNT};
use crate::syntax::Version;
use crate::syntax::ast::{self, Ident, Modifier};
use crate::types::Type;
use crate::{emit, limits};

impl Reader<'_> {
    pub(super) fn define_gate(&mut self, gate: &ast::Gate, span: Span) -> Lowered<()> {
        // Qiskit declares `delay` so, and means the one that it knows.
        let known = standard::gate(gate.name.text, self.version).map(Gate::Standard);
        let counts = (gate.params.len(), gate.qubits.len());
        if gate.body.is_none()
            && self.files.has_library
            && known.is_some_and(|it| it.counts() == counts)
        {
            return Ok(());
        }
        self.define(gate.name, |this| {
            let (mut routine, callable) =
                this.settled(|this, effects| this.gate(gate, effects, span))?;
            this.members.add(callable);
            routine.turn = this.define_turn(gate, span);
            Ok(routine)
        })
    }

    fn gate(
        &mut self,
        gate: &ast::Gate,
        effects: &Effects,
        span: Span,
    ) -> Lowered<(Routine, Callable)> {
        let mut params: Vec<_> = gate.params.iter().map(|_| (Type::FLOAT, false)).collect();
        let is_register = |at: usize| effects.registers.contains(&(at as u32));
        let qubit = |at| if is_register(at) { Type::Qubits(None) } else { Type::Qubit };
        params.extend((0..gate.qubits.len()).map(|at| (qubit(at), false)));
        let names = gate.params.iter().chain(&gate.qubits);
        let locals = names.zip(&params).map(|(&name, (ty, _))| self.parameter(name, ty));
        let locals: Vec<Local> = locals.collect::<Lowered<_>>()?;
        self.body.kind = BodyKind::Gate(locals[gate.params.len()].id..self.body.next_local);
        let block = gate.body.as_ref().map(|body| emit::block(self.statements(body), span));
        // Every gate is quantum, so that need not be found out.
        self.body.effects.is_quantum = false;
        let (kind, functors) = (CallableKind::Operation, FunctorSet::BOTH);
        let header = Header {
            name: gate.name.text.into(),
            span: gate.name.span,
            kind,
            params: locals,
            output: Ty::unit(),
            functors,
        };
        let (callee, effects) = (header.callee(self.next_member()), effects.clone());
        let routine =
            Routine { callee, params, output: Type::Void, is_gate: true, effects, turn: None };
        Ok((routine, self.callable(header, block, span)))
    }

    pub(super) fn parameter(&mut self, name: Ident, ty: &Type) -> Lowered<Local> {
        let local = self.local(name.text, ty.held_as(), name.span);
        self.declare(name, Ok(Place::of_variable(local.clone(), ty.clone(), false)))?;
        Ok(local)
    }

    pub(super) fn names_gate(&self, name: &str) -> bool {
        match self.routines.get(name) {
            Some((_, routine)) => routine.as_ref().is_some_and(|it| it.is_gate),
            None => standard::gate(name, self.version).is_some(),
        }
    }

    /// Whether a statement that is only this applies a gate, or tries to.
    pub(super) fn is_gate(&self, expr: &ast::Expr) -> bool {
        match &expr.kind {
            ast::ExprKind::Apply(callee, _) => called(callee).is_ok_and(|(name, _)| {
                !matches!(self.routines.get(name.text), Some((_, Some(routine))) if !routine.is_gate)
            }),
            ast::ExprKind::Call(name, _) => self.names_gate(name.text),
            ast::ExprKind::Name(name) => {
                let mut scopes = self.body.scopes.iter().chain([&self.globals]);
                self.names_gate(name) && !scopes.any(|scope| scope.contains_key(*name))
            }
            _ => false,
        }
    }

    fn find_gate(&self, name: Ident) -> Lowered<Gate> {
        let Ident { text, span } = name;
        match (self.routines.get(text), standard::gate(text, self.version)) {
            (Some((_, None)), _) => Err(Problem(None)),
            (Some((_, Some(routine))), _) if routine.is_gate => Ok(Gate::Defined(routine.clone())),
            (Some((declared, _)), _) => Err(Problem::new(
                MISMATCH,
                format!("`{text}` is no gate, so it takes no modifier"),
                span,
                "here",
            )
            .label(*declared, "this is a subroutine")),
            (_, Some(gate))
                if self.files.has_library || standard::is_built_in(text, self.version) =>
            {
                Ok(Gate::Standard(gate))
            }
            (_, Some(_)) if !self.files.is_incomplete => Err(self.missing_include(name)),
            _ => {
                let known =
                    self.routines.keys().map(|it| &**it).chain(standard::NAMES.iter().copied());
                let what = if functions::names().any(|it| it == text) {
                    "gate or subroutine"
                } else {
                    "gate"
                };
                Err(self.unknown(what, name, known))
            }
        }
    }

    fn missing_include(&self, Ident { text, span }: Ident) -> Problem {
        let file = if self.version == Version::Two { "qelib1.inc" } else { "stdgates.inc" };
        let (line, message) =
            (format!("include \"{file}\";"), format!("there is no gate called `{text}`"));
        let fix = Fix::guess(format!("include `{file}`"));
        let fix = match self.files.after_header {
            Some(header) => fix.insert_after(header, format!("\n{line}")),
            None => fix.insert_before(Span { start: 0, end: 0, ..span }, format!("{line}\n")),
        };
        Problem::new(UNKNOWN_NAME, message, span, "not declared before this")
            .help(format!("add `{line}` at the top"))
            .fix(fix)
    }

    /// With the qubits that are written after it.
    pub(super) fn application<'e, 't>(
        &mut self,
        modifiers: &[Modifier],
        written: &'e ast::Expr<'t>,
    ) -> Lowered<(Application<'t>, &'e [ast::Expr<'t>])> {
        let (callee, qubits) = match &written.kind {
            ast::ExprKind::Apply(callee, qubits) => (&**callee, &qubits[..]),
            _ => (written, &[][..]),
        };
        if modifiers.len() > limits::DEPTH as usize {
            return Err(Problem::limit(limits::DEPTH, "modifiers", written.span));
        }
        let (name, angles) = called(callee)?;
        let gate = self.find_gate(name)?;
        let (mut powers, mut controls, mut total) = (Vec::new(), Vec::new(), 0usize);
        for modifier in modifiers {
            match modifier {
                Modifier::Inverse => powers.push(Power::Inverse),
                Modifier::Power(power) => powers.push(self.power(power)?),
                Modifier::Control(value, count) => {
                    let count = count.as_ref().map_or(Ok(1), |count| self.control_count(count))?;
                    total = total.saturating_add(count);
                    controls.resize(total.min(qubits.len()), *value);
                }
            }
        }
        powers.reverse();
        let (wanted_angles, wanted_qubits) = gate.counts();
        let wrong = |wanted: usize, noun, given: usize| {
            let under = if total > 0 && noun == "qubit" {
                format!(" with {}", counted(total, "control"))
            } else {
                String::new()
            };
            let message = format!("`{}`{under} takes {}", name.text, counted(wanted, noun));
            Problem::new(WRONG_COUNT, message, written.span, &format!("this gives {given}"))
        };
        if angles.len() != wanted_angles {
            return Err(wrong(wanted_angles, "parameter", angles.len()));
        }
        if qubits.len() != wanted_qubits.saturating_add(total) {
            return Err(wrong(wanted_qubits.saturating_add(total), "qubit", qubits.len()));
        }
        let angles = angles.iter().map(|it| self.angle(it)).collect::<Lowered<_>>()?;
        Ok((Application { name, gate, angles, powers, controls }, qubits))
    }

    fn control_count(&mut self, count: &ast::Expr) -> Lowered<usize> {
        match self.constant(count, "the number of controls")? {
            ..1 => Err(Problem::new(
                OUT_OF_RANGE,
                "the number of controls is at least 1",
                count.span,
                "here",
            )),
            count => Ok(count as usize),
        }
    }

    fn angle(&mut self, written: &ast::Expr) -> Lowered<Expr> {
        let angle = self.value_as(written, &Type::FLOAT)?;
        match emit::as_double(&angle) {
            Some(radians) if !radians.is_finite() => Err(Problem::new(
                OUT_OF_RANGE,
                "an angle must be a finite number",
                written.span,
                &format!("this is {radians}"),
            )),
            _ => Ok(angle),
        }
    }

    pub(super) fn apply_gate(
        &mut self,
        modifiers: &[Modifier],
        written: &ast::Expr,
        span: Span,
        out: &mut Vec<Stmt>,
    ) -> Lowered<()> {
        let (mut application, operands) = self.application(modifiers, written)?;
        self.body.effects.is_quantum = true;
        let mut places = Vec::with_capacity(operands.len());
        for operand in operands {
            places.push(self.place(operand, out)?);
            self.require_quantum(&places[places.len() - 1].ty, operand.span)?;
        }
        require_distinct(places.iter())?;
        let is_whole =
            |at: usize| match (&application.gate, at.checked_sub(application.controls.len())) {
                (Gate::Defined(gate), Some(at)) => gate.effects.registers.contains(&(at as u32)),
                _ => false,
            };
        let (mut qubits, mut spread) = (Vec::with_capacity(places.len()), None);
        for (at, place) in places.iter().enumerate() {
            let value = self.read(place)?;
            qubits.push(match (is_whole(at), &place.ty) {
                (true, _) => self.convert(value, &Type::Qubits(None), Cast::Implicit)?,
                (false, Type::Qubit) => value.expr,
                (false, _) => self.broadcast(place, value.expr, &mut spread, out)?,
            });
        }
        let Some(Broadcast { index, length, .. }) = spread else {
            return self.controlled(application, qubits, span, out);
        };
        // What is computed for the gate is computed once.
        application.angles = application.angles.into_iter().map(|it| self.share(it, out)).collect();
        application.powers =
            application.powers.into_iter().map(|it| it.map(|it| self.share(it, out))).collect();
        let mut body = Vec::new();
        self.controlled(application, qubits, span, &mut body)?;
        let all = emit::range(
            emit::int(0, span),
            emit::int(1, span),
            with_int(BinaryOp::Subtract, length, 1),
        );
        out.push(emit::for_each(&index, all, body, span));
        Ok(())
    }

    /// The qubit of a register that each round of the loop takes.
    fn broadcast(
        &mut self,
        place: &Place,
        register: Expr,
        spread: &mut Option<Broadcast>,
        out: &mut Vec<Stmt>,
    ) -> Lowered<Expr> {
        let (length, span) = (self.length(place, out)?, place.span);
        let first = spread.get_or_insert_with(|| Broadcast {
            index: self.local("index", Ty::Int, span),
            length: length.clone(),
            span,
        });
        let register = match (emit::as_int(&first.length), emit::as_int(&length)) {
            (Some(wanted), Some(found)) if wanted != found => {
                return Err(Problem::new(
                    WRONG_COUNT,
                    "the registers of one gate must have the same size",
                    span,
                    &format!("this has {found}"),
                )
                .label(first.span, &format!("this has {wanted}")));
            }
            (Some(_), Some(_)) => register,
            _ => self.sized(register, first.length.clone()),
        };
        Ok(emit::index(self.share(register, out), first.index.read(span)))
    }

    /// A control on 0 is one on 1 between X gates.
    fn controlled(
        &mut self,
        application: Application,
        mut qubits: Vec<Expr>,
        span: Span,
        out: &mut Vec<Stmt>,
    ) -> Lowered<()> {
        let mut flips = Vec::new();
        for (qubit, _) in qubits.iter().zip(&application.controls).filter(|&(_, &value)| !value) {
            let target = vec![qubit.clone()];
            flips.push(Stmt::of(self.library.gate("X", &target).call(target, span)));
        }
        let implied = if let Gate::Standard(gate) = &application.gate { gate.controls } else { 0 };
        let controls = qubits.drain(..application.controls.len() + implied).collect();
        if flips.is_empty() {
            return self.raised(application, controls, qubits, span, out);
        }
        let mut apply = Vec::new();
        self.raised(application, controls, qubits, span, &mut apply)?;
        let (within, apply) = (emit::block(flips, span), emit::block(apply, span));
        out.push(emit::statement(ExprKind::Conjugate { within, apply }, span));
        Ok(())
    }

    /// One call of the gate, on its angles and then its targets.
    pub(super) fn gate_call(
        &mut self,
        gate: &Gate,
        is_adjoint: bool,
        mut controls: Vec<Expr>,
        mut arguments: Vec<Expr>,
        span: Span,
    ) -> Expr {
        match gate {
            Gate::Standard(gate) if gate.base.operation == "X" && controls.len() <= 2 => {
                let name = ["X", "CNOT", "CCNOT"][controls.len()];
                controls.append(&mut arguments);
                self.library.gate(name, &controls).call(controls, span)
            }
            Gate::Standard(gate) => {
                let callee = self.library.gate(gate.base.operation, &arguments);
                callee.call_under(is_adjoint != gate.is_adjoint, controls, arguments, span)
            }
            Gate::Defined(gate) => {
                self.note_call(
                    &gate.callee,
                    FunctorSet { adjoint: is_adjoint, controlled: !controls.is_empty() },
                );
                gate.callee.call_under(is_adjoint, controls, arguments, span)
            }
        }
    }
}

/// The loop over the registers of a gate, with the place of the first.
struct Broadcast {
    index: Local,
    length: Expr,
    span: Span,
}
