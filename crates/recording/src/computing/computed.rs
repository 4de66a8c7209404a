//! Decides what to do at a guard: leave the instruction to the circuit, or go through its cases.

use obelus_export::{Recorder, Scalar, Sink, Term};
use obelus_ir::{Op, TypeId};
use obelus_vm::cell::Cell;
use obelus_vm::code::{Guard, Slot, Source};
use obelus_vm::symbol::Symbol;
use obelus_vm::{Event, Fault};

use super::knowledge::{Knowledge, Status};
use crate::branches::{Cases, Setup};
use crate::guarded::{changes_qubits, is_pure, unknown_failure, unknown_value};
use crate::recording::{Recording, Stop};
use crate::relay::relay;
use crate::texts::Reading;
use crate::unknowns::{Found, Unknown, cell_of};

impl<'c, S: Sink> Recording<'c, Recorder<S>> {
    pub(crate) fn computed(&mut self, guard: &'c Guard<'c>) -> Result<(), Stop> {
        self.machine.fuel.watchdog.check().map_err(|fault| self.refused(fault))?;
        let general = self.code.guarded(guard);
        let is_gate = matches!(general.op, Op::Gate(..));
        let Some((slot, found)) = self.first_unknown(guard, |ty| is_gate && ty == TypeId::DOUBLE)
        else {
            return match &guard.outline {
                Some(outline) if guard.always_stops => self.enter_loop(guard, outline),
                _ if is_gate => self.rotate_by_term(guard),
                _ => Ok(()),
            };
        };
        if let Some(value) = self.value_here(&found.unknown) {
            return self.substitute(slot, &found.path, value);
        }
        if let (Some(outline), Unknown::Term(_)) = (&guard.outline, &found.unknown) {
            return self.leave_to_circuit(guard, outline, |this| this.by_cases(guard, slot, found));
        }
        let values = match self.index(general)? {
            None => self.arithmetic(general)?,
            values => values,
        };
        let Some(values) = values.or_else(|| Some(vec![self.compute(general, &found.unknown)?]))
        else {
            return self.by_cases(guard, slot, found);
        };
        for (&(dest, _), value) in general.dests.iter().zip(values) {
            *self.machine.slot_mut(dest) = value;
        }
        self.machine.jump(guard.join);
        Ok(())
    }

    /// Branches on something that brings `found` nearer to being known.
    pub(crate) fn by_cases(
        &mut self,
        guard: &'c Guard<'c>,
        slot: Slot,
        found: Found,
    ) -> Result<(), Stop> {
        let (op, Found { unknown, path, ty }) = (&self.code.guarded(guard).op, found);
        if let Some(value) = self.value_here(&unknown) {
            return self.substitute(slot, &path, value);
        }
        if self.target.computes
            && let Some(value) = self.with_fewer_cases(&unknown, ty)?
        {
            return self.substitute(slot, &path, value);
        }
        let between =
            |condition, values| Cases { condition, setup: Setup::Values(slot, &path, values) };
        let truths = [true.into(), false.into()];
        let cases = match unknown {
            _ if changes_qubits(op) => None,
            Unknown::Choice(condition, values) => Some(between(condition, values)),
            Unknown::Term(term) if matches!(op, Op::If { .. }) => Some(between(term, truths)),
            Unknown::Opaque if matches!(op, Op::If { .. }) => {
                Some(between(Term::unknown(Scalar::Bool(false), &[]), truths))
            }
            Unknown::Term(term) => match (self.knowledge().status(&term), term.cases()) {
                (Status::Cases(count, condition), bits)
                    if bits.is_none_or(|it| count <= 1 << it.len()) =>
                {
                    Some(Cases::on(condition))
                }
                _ => self.next_bit(&term).map(|bit| Cases::on(Term::bit(bit))),
            },
            Unknown::Text(parts) => match self.read_text(&parts) {
                Reading::Known(text) => return self.substitute(slot, &path, text),
                Reading::Needs(bit) if *op != Op::Fail => Some(Cases::on(Term::bit(bit))),
                _ => None,
            },
            Unknown::Opaque => None,
        };
        match cases {
            Some(cases) => self.split(guard, &cases),
            None if *op == Op::Fail => Err(self.failed(unknown_failure())),
            None if is_pure(op) && !matches!(op, Op::Call(_)) => {
                self.skip(guard, |ty| Symbol::Opaque.cell(ty));
                Ok(())
            }
            None => Err(self.refused(unknown_value().help(
                "the number of qubits and the operands of `control` must be fixed, and only \
                 `Bool`, `Int`, `Double` and `Result` values, or arrays of a fixed length, can \
                 depend on many results or on a loop",
            ))),
        }
    }

    /// For a gate whose qubits are known. An unknown angle is left to the circuit.
    fn rotate_by_term(&mut self, guard: &Guard) -> Result<(), Stop> {
        let general = self.code.guarded(guard);
        let angle = general.args.iter().zip(&general.arg_types).find(|it| *it.1 == TypeId::DOUBLE);
        let Some((&(Source::Word(slot) | Source::Copy(slot) | Source::Move(slot)), _)) = angle
        else {
            return Ok(());
        };
        let value = self.machine.slot(slot).clone();
        let Some(angle) =
            self.unknowns.term(&value, TypeId::DOUBLE).filter(|it| it.as_constant().is_none())
        else {
            return Ok(());
        };
        if let Status::Known(angle) = self.knowledge().status(&angle) {
            return self.substitute(slot, &[], cell_of(angle));
        }
        *self.machine.slot_mut(slot) = 1.0.into();
        let event = self.machine.run().map_err(|fault| self.failed(fault))?;
        assert_eq!(event, Event::Apply, "a gate follows its guard");
        let first = self.recorder.events().len();
        relay(event, &self.machine, &mut self.recorder);
        self.recorder.scale_angles(first, &angle, self.machine.own_span());
        *self.machine.slot_mut(slot) = value;
        Ok(())
    }

    pub(super) fn knowledge(&mut self) -> Knowledge<'_> {
        Knowledge::new(&self.case, &mut self.computing.intervals)
    }

    fn value_here(&mut self, unknown: &Unknown) -> Option<Cell> {
        match unknown {
            Unknown::Term(term) => match self.knowledge().status(term) {
                Status::Known(value) => Some(cell_of(value)),
                _ => None,
            },
            Unknown::Choice(condition, values) => {
                Some(values[usize::from(!self.knowledge().decide(condition)?)].clone())
            }
            Unknown::Text(_) | Unknown::Opaque => None,
        }
    }

    /// Records that the instruction fails where `condition` holds.
    pub(super) fn fail_if(
        &mut self,
        condition: Term,
        code: &'static str,
        message: &str,
    ) -> Result<(), Stop> {
        let holds = self.knowledge().decide(&condition);
        if holds == Some(false) || !condition.can_hold() {
            return Ok(());
        }
        let failure = self.machine.failure(Fault::new(code, message));
        if holds == Some(true) {
            return Err(Stop::Failed(failure));
        }
        self.recorder.begin_if(condition.clone(), self.machine.own_span());
        self.case.enter(condition);
        self.pass_over(failure)?;
        self.case.leave();
        self.recorder.end_if();
        Ok(())
    }
}
