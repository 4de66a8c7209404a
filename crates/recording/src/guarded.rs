//! Decides what to do when an instruction looks into a value that depends on measurements.

use obelus_export::{Operator, Scalar, Term, codes as export};
use obelus_ir::{BinaryOp, Native, Op, TypeId};
use obelus_vm::cell::Cell;
use obelus_vm::code::{General, Guard, Slot, Source};
use obelus_vm::symbol::Symbol;
use obelus_vm::{Fault, codes};

use crate::branches::{Cases, Setup};
use crate::intervals::{Interval, interval};
use crate::patience::Work;
use crate::purpose::Purpose;
use crate::recording::{Listener, Recording, Stop};
use crate::texts::Reading;
use crate::unknowns::{Found, Unknown, cell_of, replace};

/// An angle that is no multiple of π/4, to stand for any in an estimate.
const ANY_ANGLE: f64 = 1.0;
/// The most values of an integer that a sampler goes through.
const MOST_VALUES: u64 = 1 << 16;

impl<L: Listener> Recording<'_, L> {
    pub(crate) fn guarded(&mut self, guard: &Guard) -> Result<(), Stop> {
        let general = self.code.guarded(guard);
        let Some((slot, Found { mut unknown, ty, path })) = self.first_unknown(guard, |_| false)
        else {
            return Ok(());
        };
        if let (true, Unknown::Term(term) | Unknown::Choice(term, _)) =
            (self.purpose.is_sampling(), &unknown)
        {
            let visits = self.case.visits(term);
            self.spend(|| Work::Visits(visits))?;
        }
        if let Some(value) = self.value_in_this_case(&unknown) {
            return self.substitute(slot, &path, value);
        }
        if let Some(value) = self.compute(general, &unknown) {
            self.skip(guard, |_| value.clone());
            return Ok(());
        }
        self.machine.fuel.watchdog.check().map_err(|fault| self.refused(fault))?;
        if let Unknown::Text(parts) = &unknown {
            match self.read_text(parts) {
                Reading::Known(text) => return self.substitute(slot, &path, text),
                Reading::Needs(bit) if general.op != Op::Fail => {
                    return self.branch(guard, &Cases::on(Term::bit(bit)));
                }
                _ => unknown = Unknown::Opaque,
            }
        }
        if self.purpose == Purpose::Estimate {
            if let Some(leaves) = guard.leaves_if {
                self.assumptions.loops = self.assumptions.loops.saturating_add(1);
                return self.substitute(slot, &path, leaves.into());
            }
            let has_cases = matches!(&unknown, Unknown::Term(term) if term.cases().is_some());
            if matches!(general.op, Op::Gate(..)) && ty == TypeId::DOUBLE && !has_cases {
                return self.substitute(slot, &path, ANY_ANGLE.into());
            }
        }
        let is_if = matches!(general.op, Op::If { .. });
        let between =
            |condition, values| Cases { condition, setup: Setup::Values(slot, &path, values) };
        let truths = [true.into(), false.into()];
        let cases = match unknown {
            Unknown::Choice(condition, values) => between(condition, values),
            // Going bit by bit makes everything known, so that a loop on those bits ends.
            Unknown::Term(term) if (guard.jumps || !is_if) && self.next_bit(&term).is_some() => {
                let bit = self.next_bit(&term).unwrap_or_default();
                Cases::on(Term::bit(bit))
            }
            Unknown::Term(term) if is_if => between(term, truths),
            Unknown::Opaque if is_if => between(Term::unknown(Scalar::Bool(false), &[]), truths),
            Unknown::Term(term) if self.purpose.is_sampling() && ty == TypeId::INT => {
                return match self.interval_of(&term)? {
                    [least, most] if least == most => self.substitute(slot, &path, least.into()),
                    interval => self.halve(guard, term, interval),
                };
            }
            // Leaving it out could hide a failure, or noise.
            _ if self.purpose.is_sampling()
                || self.purpose == Purpose::Stim && is_noise(&general.op) =>
            {
                return Err(self.refused(unknown_value()));
            }
            _ if is_pure(&general.op) => {
                self.skip(guard, |ty| Symbol::Opaque.cell(ty));
                return Ok(());
            }
            _ if general.op == Op::Fail => return Err(self.failed(unknown_failure())),
            _ => return Err(self.refused(unknown_value())),
        };
        if changes_qubits(&general.op) {
            return Err(self.refused(unknown_value()));
        }
        self.branch(guard, &cases)
    }

    fn interval_of(&mut self, term: &Term) -> Result<Interval, Stop> {
        let (found, visits) = interval(term, &self.case.conditions, &self.case.intervals);
        self.spend(|| Work::Visits(visits))?;
        Ok(found)
    }

    /// For an integer of too many results to go through those. Each arm meets the guard again.
    fn halve(&mut self, guard: &Guard, term: Term, [least, most]: Interval) -> Result<(), Stop> {
        if most.abs_diff(least) >= MOST_VALUES || changes_qubits(&self.code.guarded(guard).op) {
            return Err(self.refused(unknown_value()));
        }
        let middle = Term::constant(Scalar::Int(least + (most - least) / 2));
        let condition = Term::binary(Operator::LessOrEqual, &term, &middle);
        self.case.intervals.push((term, [least, most]));
        let outcome = self.branch(guard, &Cases::on(condition));
        self.case.intervals.pop();
        outcome
    }

    /// Among the arguments whose type is not `left_alone`.
    pub(crate) fn first_unknown(
        &self,
        guard: &Guard,
        left_alone: impl Fn(TypeId) -> bool,
    ) -> Option<(Slot, Found)> {
        let general = self.code.guarded(guard);
        let mut inspected =
            guard.inspected.iter().filter(|it| !left_alone(general.arg_types[it.0]));
        inspected.find_map(|&(index, depth)| {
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
            Unknown::Term(term) => self.case.evaluate(term).map(cell_of),
            Unknown::Choice(condition, values) => {
                let fails = self.case.evaluate(condition)? == Scalar::Bool(false);
                Some(values[usize::from(fails)].clone())
            }
            Unknown::Text(_) | Unknown::Opaque => None,
        }
    }

    pub(crate) fn next_bit(&self, term: &Term) -> Option<usize> {
        term.cases()?.iter().copied().find(|&bit| !self.case.knows(bit))
    }

    /// The instruction's result, if that needs no cases.
    pub(crate) fn compute(&mut self, general: &General, unknown: &Unknown) -> Option<Cell> {
        use Native::{DumpRegister, DumpRegisterOrExplain, Message};
        let may_skip_dump = general.op == Op::Native(DumpRegister) && !self.purpose.is_sampling();
        if may_skip_dump || matches!(general.op, Op::Native(Message | DumpRegisterOrExplain)) {
            self.machine.fuel.watchdog.note_print();
            return Some(Cell::default());
        }
        let args = self.arguments(general);
        let ty = general.dests.first()?.1;
        match (&general.op, unknown) {
            // An estimate has few places for unknowns, and counts both arms whatever a string says.
            (Op::Format, _) if self.purpose == Purpose::Estimate => Some(Symbol::Opaque.cell(ty)),
            (Op::Format, _) | (Op::Binary(BinaryOp::Add, _), Unknown::Text(_)) => {
                let parts = args.into_iter().zip(general.arg_types.iter().copied());
                Some(self.unknowns.store(Unknown::Text(parts.collect()), ty))
            }
            (op, _) => {
                let term = self.unknowns.formula(op, &args, general.arg_types[0])?;
                Some(self.unknowns.cell(term, ty))
            }
        }
    }

    pub(crate) fn arguments(&self, general: &General) -> Vec<Cell> {
        general.args.iter().map(|it| it.peek(self.machine.frame()).clone()).collect()
    }

    /// Meets the guard again, with `value` in place of a symbol.
    pub(crate) fn substitute(
        &mut self,
        slot: Slot,
        path: &[usize],
        value: Cell,
    ) -> Result<(), Stop> {
        self.machine.step_back();
        self.replace(slot, path, value)
    }

    /// Puts `value` at a place in the frame that [`Found::path`] leads to.
    pub(crate) fn replace(&mut self, slot: Slot, path: &[usize], value: Cell) -> Result<(), Stop> {
        let replaced = replace(self.machine.slot_mut(slot), path, value, &mut self.unknowns.fuel);
        replaced.map_err(|fault| self.refused(fault))
    }

    pub(crate) fn skip(&mut self, guard: &Guard, result: impl Fn(TypeId) -> Cell) {
        for &(dest, ty) in &self.code.guarded(guard).dests {
            *self.machine.slot_mut(dest) = result(ty);
        }
        self.machine.jump(guard.join);
    }
}

/// Whether it only computes its destinations.
pub(crate) fn is_pure(op: &Op) -> bool {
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

/// Whether it changes which qubits there are, or which of them control.
pub(crate) fn changes_qubits(op: &Op) -> bool {
    matches!(op, Op::Allocate { .. } | Op::Release(_) | Op::Control(_))
}

fn is_noise(op: &Op) -> bool {
    use Native::{ApplyIdleNoise, ConfigurePauliNoise, ConfigureQubitLoss};
    matches!(op, Op::Native(ApplyIdleNoise | ConfigurePauliNoise | ConfigureQubitLoss))
}

pub(crate) fn unknown_value() -> Fault {
    let message = "a circuit cannot express this use of a value that depends on measurements";
    Fault::inexpressible(export::UNKNOWN_VALUE, message)
        .help("branch on the results with `if`, one at a time, and use known values in each arm")
}

/// For a `fail` whose message depends on measurements.
pub(crate) fn unknown_failure() -> Fault {
    Fault::new(codes::FAIL, "a `fail` statement was reached")
}
