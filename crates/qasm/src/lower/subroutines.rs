//! `def` and `extern`, their calls, and the ways out of them.
//!
//! After its value, a subroutine gives back its mutable arrays, and whether it has reached `end`.

use std::rc::Rc;

use obelus_diagnostics::Span;
use obelus_diagnostics::spelling::counted;
use obelus_hir::{Block, Callable, CallableKind, Expr, ExprKind, FunctorSet, Ty};

use super::casts::Cast;
use super::declarations::zero;
use super::distinct::require_disjoint;
use super::state::{BodyKind, Effects, Header, Place, Routine, Value};
use super::{Reader, functions};
use crate::emit;
use crate::problems::{Lowered, MISMATCH, MISPLACED, Problem, UNSUPPORTED, WRONG_COUNT};
use crate::syntax::ast::{self, Def, Ident};
use crate::types::Type;

impl Reader<'_> {
    pub(super) fn define_def(&mut self, def: &Def, span: Span) -> Lowered<()> {
        self.define(def.name, |this| {
            let output = def.output.as_ref().map_or(Ok(Type::Void), |ty| this.ty(ty))?;
            let params = def.params.iter().map(|it| Ok((this.ty(&it.ty)?, it.is_mutable)));
            let params: Vec<_> = params.collect::<Lowered<_>>()?;
            let (routine, callable) = this
                .settled(|this, effects| this.subroutine(def, (&params, &output), effects, span))?;
            this.members.add(callable);
            Ok(routine)
        })
    }

    fn subroutine(
        &mut self,
        def: &Def,
        (params, output): (&[(Type, bool)], &Type),
        effects: &Effects,
        span: Span,
    ) -> Lowered<(Routine, Callable)> {
        let (mut locals, mut arrays, mut stmts) = (Vec::new(), Vec::new(), Vec::new());
        for (param, (ty, is_mutable)) in def.params.iter().zip(params) {
            let name = param.name.unwrap_or(Ident { text: "argument", span: param.ty.span });
            let mut local = self.local(name.text, ty.held_as(), name.span);
            locals.push(local.clone());
            let is_writable = *is_mutable || !ty.is_quantum() && !matches!(ty, Type::Array(..));
            if is_writable {
                let given = local.read(name.span);
                local = self.local(name.text, ty.held_as(), name.span);
                stmts.push(emit::variable(&local, given));
            }
            arrays.extend(is_mutable.then(|| local.clone()));
            if let Some(name) = param.name {
                self.declare(name, Ok(Place::of_variable(local, ty.clone(), is_writable)))?;
            }
        }
        for &number in &effects.hardware {
            locals.push(self.local(format!("${number}"), Ty::Qubit, span));
            self.body.hardware.insert(number, locals[locals.len() - 1].clone());
        }
        if def.body.is_none() {
            if !arrays.is_empty() {
                let message = "obelus cannot give an `extern` a mutable array";
                return Err(Problem::new(UNSUPPORTED, message, def.name.span, "declared here"));
            }
            self.body.effects.is_quantum = true;
        }
        let gives = [output.held_as()].into_iter().chain(arrays.iter().map(|it| it.ty.clone()));
        let gives = emit::tuple_type(gives.chain(effects.can_end.then_some(Ty::Bool)).collect());
        if def.body.is_none() || !gives.is_unit() {
            self.body.effects.lost = FunctorSet::BOTH;
        }
        let (kind, functors) = match effects.is_quantum {
            true => (CallableKind::Operation, FunctorSet::BOTH.without(effects.lost)),
            false => (CallableKind::Function, FunctorSet::EMPTY),
        };
        let header = Header {
            name: def.name.text.into(),
            span: def.name.span,
            kind,
            params: locals,
            output: gives,
            functors,
        };
        let routine = |callee| {
            let (params, output, effects) = (params.to_vec(), output.clone(), effects.clone());
            Routine { callee, params, output, is_gate: false, effects, turn: None }
        };
        let callee = header.callee(self.next_member());
        self.routines
            .insert(header.name.clone(), (header.span, Some(Rc::new(routine(callee.clone())))));
        self.body.kind = BodyKind::Def(output.clone(), arrays, effects.can_end);
        let block = def.body.as_ref().map(|body| {
            stmts.extend(self.statements(body));
            Block {
                stmts,
                value: Some(self.last_value(def.name, output, &header.output).into()),
                span,
            }
        });
        Ok((routine(callee), self.callable(header, block, span)))
    }

    /// What the end of its body gives.
    fn last_value(&mut self, name: Ident, output: &Type, gives: &Ty) -> Expr {
        if *output == Type::Void {
            return self.given_back(Expr::unit(name.span), false);
        }
        let message = format!("`{}` ends without returning its `{output}`", name.text);
        if !self.body.has_return {
            self.report(Problem::new(MISMATCH, message.clone(), name.span, "it has no `return`"));
        }
        emit::fail(&message, gives.clone(), name.span)
    }

    fn given_back(&self, value: Expr, has_ended: bool) -> Expr {
        let BodyKind::Def(_, arrays, can_end) = &self.body.kind else { return value };
        let span = value.span;
        let items = [value].into_iter().chain(arrays.iter().map(|array| array.read(span)));
        emit::tuple(items.chain(can_end.then(|| emit::boolean(has_ended, span))).collect(), span)
    }

    pub(super) fn return_statement(
        &mut self,
        value: Option<&ast::Expr>,
        span: Span,
    ) -> Lowered<ExprKind> {
        let BodyKind::Def(output, ..) = &self.body.kind else {
            return Err(Problem::new(MISPLACED, "only a `def` can return", span, "here")
                .help("`end;` ends the program"));
        };
        let output = output.clone();
        self.body.has_return = true;
        self.lose(FunctorSet::ADJ, "return", span)?;
        let value = match value {
            Some(value) => self.value_as(value, &output)?,
            None => {
                self.convert(Value::new(Expr::unit(span), Type::Void), &output, Cast::Implicit)?
            }
        };
        Ok(ExprKind::Return(self.given_back(value, false).into()))
    }

    /// What the program returns is filled in last, in place of the hole.
    pub(super) fn end(&mut self, span: Span) -> Lowered<ExprKind> {
        self.lose(FunctorSet::BOTH, "end the program", span)?;
        self.body.effects.can_end = true;
        Ok(ExprKind::Return(Box::new(match &self.body.kind {
            BodyKind::Def(output, ..) => self.given_back(zero(output, span), true),
            _ => {
                self.interface.ends += 1;
                Expr::new(ExprKind::Hole, Ty::unit(), span)
            }
        })))
    }

    pub(super) fn call(
        &mut self,
        name: Ident,
        arguments: Vec<&ast::Expr>,
        span: Span,
    ) -> Lowered<Value> {
        match self.routines.get(name.text) {
            Some((_, None)) => Err(Problem(None)),
            Some((_, Some(routine))) if !routine.is_gate => {
                let routine = routine.clone();
                if arguments.len() != routine.params.len() {
                    let message = format!(
                        "`{}` takes {}",
                        name.text,
                        counted(routine.params.len(), "argument")
                    );
                    return Err(Problem::new(
                        WRONG_COUNT,
                        message,
                        span,
                        &format!("this gives {}", arguments.len()),
                    ));
                }
                self.call_subroutine(&routine, &arguments, span)
            }
            _ if functions::names().any(|it| it == name.text) => {
                self.built_in(name, &arguments, span)
            }
            _ if self.names_gate(name.text) => Err(Problem::new(
                MISMATCH,
                format!("the gate `{}` has no value", name.text),
                span,
                "used as one",
            )),
            _ => {
                let known = self.routines.keys().map(|it| &**it).chain(functions::names());
                Err(self.unknown("function", name, known))
            }
        }
    }

    fn call_subroutine(
        &mut self,
        routine: &Routine,
        written: &[&ast::Expr],
        span: Span,
    ) -> Lowered<Value> {
        let (mut setup, mut arguments, mut qubits, mut arrays) =
            (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        let is_ordered =
            routine.params.iter().any(|(ty, is_mutable)| *is_mutable || ty.is_quantum());
        for (&argument, (ty, is_mutable)) in written.iter().zip(&routine.params) {
            if !is_mutable && !ty.is_quantum() {
                let value = self.value_as(argument, ty)?;
                arguments.push(if is_ordered { self.share(value, &mut setup) } else { value });
                continue;
            }
            let place = self.place(argument, &mut setup)?;
            let value = self.read(&place)?;
            arguments.push(self.convert(value, ty, Cast::Implicit)?);
            if *is_mutable { &mut arrays } else { &mut qubits }.push(place);
        }
        require_disjoint(qubits.iter())?;
        let Effects { is_quantum, lost, can_end, hardware, .. } = &routine.effects;
        for &number in hardware {
            arguments.push(self.hardware(number, span)?.read(span));
        }
        if *is_quantum {
            self.body.effects.is_quantum = true;
            self.lose(*lost, "call a subroutine that is not unitary", span)?;
        }
        self.note_call(&routine.callee, FunctorSet::EMPTY);
        let mut value = routine.callee.call(arguments, span);
        if !arrays.is_empty() || *can_end {
            let given = self.share(value, &mut setup);
            for (at, array) in (1..).zip(&arrays) {
                self.write(array, emit::field(&given, at), &mut setup)?;
            }
            if *can_end {
                let end = emit::statement(self.end(span)?, span);
                setup.push(emit::when(emit::field(&given, arrays.len() + 1), vec![end]));
            }
            value = emit::field(&given, 0);
        }
        Ok(Value::new(emit::after(setup, value), routine.output.clone()))
    }
}
