//! Decides what to do when an instruction looks into a value that depends on measurements.

use obelus_export::{Scalar, Sink, Term, codes as export};
use obelus_ir::{Native, Op, TypeId};

use super::branches::Cases;
use super::unknowns::{Found, Unknown, replace};
use super::{Purpose, Recording, Stop};
use crate::cell::Cell;
use crate::code::{General, Guard, Slot, Source};
use crate::symbol::Symbol;
use crate::{Fault, codes};

/// An angle that is no multiple of π/4, to stand for any in an estimate.
const ANY_ANGLE: f64 = 1.0;

impl<S: Sink> Recording<'_, S> {
    pub(super) fn guarded(&mut self, guard: &Guard) -> Result<(), Stop> {
        let general = &self.code.generals[guard.general as usize];
        let Some((slot, Found { unknown, ty, path })) = self.first_unknown(guard, general) else {
            return Ok(());
        };
        let substitute = |this: &mut Self, value: Cell| {
            replace(this.machine.slot_mut(slot), &path, value);
            this.machine.step_back();
            Ok(())
        };
        if let Some(value) = self.value_in_this_case(&unknown) {
            return substitute(self, value);
        }
        if let Some(value) = self.compute(general) {
            self.skip(guard, value);
            return Ok(());
        }
        if self.purpose == Purpose::Estimate {
            if let Some(leaves) = guard.leaves_if {
                self.assumptions.loops += 1;
                return substitute(self, leaves.into());
            }
            let has_cases = matches!(&unknown, Unknown::Term(term) if term.cases().is_some());
            if matches!(general.op, Op::Gate(..)) && ty == TypeId::DOUBLE && !has_cases {
                return substitute(self, ANY_ANGLE.into());
            }
        }
        let is_if = matches!(general.op, Op::If { .. });
        let between = |condition, values| Cases { condition, values: Some((slot, &path, values)) };
        let truths = [true.into(), false.into()];
        let cases = match unknown {
            Unknown::Choice(condition, values) => between(condition, values),
            // Going bit by bit makes everything known, so that a loop on those bits ends.
            Unknown::Term(term) if (guard.jumps || !is_if) && self.next_bit(&term).is_some() => {
                let bit = self.next_bit(&term).unwrap_or_default();
                Cases { condition: Term::bit(bit), values: None }
            }
            Unknown::Term(term) if is_if => between(term, truths),
            Unknown::Opaque if is_if => between(Term::unknown(Scalar::Bool(false), &[]), truths),
            _ if is_pure(&general.op) => {
                self.skip(guard, Symbol::Opaque.into());
                return Ok(());
            }
            _ if general.op == Op::Fail => {
                return Err(self.failed(Fault::new(codes::FAIL, "a `fail` statement was reached")));
            }
            _ => return Err(self.refused(unknown_value())),
        };
        if matches!(general.op, Op::Allocate { .. } | Op::Release(_) | Op::Control(_)) {
            return Err(self.refused(unknown_value()));
        }
        self.branch(guard, &cases)
    }

    fn first_unknown(&self, guard: &Guard, general: &General) -> Option<(Slot, Found)> {
        guard.inspected.iter().find_map(|&(index, depth)| {
            let (Source::Word(slot) | Source::Copy(slot) | Source::Move(slot)) =
                general.args[index]
            else {
                return None;
            };
            let value = self.machine.slot(slot);
            Some((slot, self.unknowns.find(value, general.arg_types[index], depth)?))
        })
    }

    fn value_in_this_case(&self, unknown: &Unknown) -> Option<Cell> {
        match unknown {
            Unknown::Term(term) => self.case.evaluate(term).map(Cell::from),
            Unknown::Choice(condition, values) => {
                let fails = self.case.evaluate(condition)? == Scalar::Bool(false);
                Some(values[usize::from(fails)].clone())
            }
            Unknown::Opaque => None,
        }
    }

    fn next_bit(&self, term: &Term) -> Option<usize> {
        term.cases()?.iter().copied().find(|&bit| !self.case.knows(bit))
    }

    /// The instruction's result, if that needs no cases.
    fn compute(&mut self, general: &General) -> Option<Cell> {
        use Native::{DumpRegister, Message};
        if matches!(general.op, Op::Format | Op::Native(Message | DumpRegister)) {
            return Some(Symbol::Opaque.into());
        }
        let args: Vec<Cell> =
            general.args.iter().map(|it| it.peek(self.machine.frame()).clone()).collect();
        let types = &self.code.program.types;
        let term = self.unknowns.formula(&general.op, &args, general.arg_types[0], types)?;
        Some(self.unknowns.cell(term))
    }

    fn skip(&mut self, guard: &Guard, result: Cell) {
        for &(dest, _) in &self.code.generals[guard.general as usize].dests {
            *self.machine.slot_mut(dest) = result.clone();
        }
        self.machine.jump(guard.join);
    }
}

/// Whether it only computes its destinations.
fn is_pure(op: &Op) -> bool {
    !matches!(
        op,
        Op::CallValue(_)
            | Op::Gate(..)
            | Op::Measure { .. }
            | Op::Reset
            | Op::Allocate { .. }
            | Op::Release(_)
            | Op::Control(_)
            | Op::For { .. }
            | Op::Fail
    )
}

fn unknown_value() -> Fault {
    let message = "a circuit cannot express this use of a value that depends on measurements";
    Fault::new(export::UNKNOWN_VALUE, message)
        .help("branch on the results with `if`, one at a time, and use known values in each arm")
}
