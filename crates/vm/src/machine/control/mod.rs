//! Runs `control` statements: turns each condition into controls, and locks the qubits that it reads.

mod condition;
pub(super) mod statement;
mod steps;

use std::mem;
use std::rc::Rc;

use obelus_gates::Qubit;
use obelus_ir::{ConditionOperand, ControlStep};
use obelus_predicate::{Bit, Predicate, Test};

use super::handles::number;
use super::{Event, Machine};
use crate::cell::{Cell, Object, mistyped};
use crate::code::General;
use crate::{Fault, codes};
use condition::Arm;
use statement::{Statement, Statements, Step};

impl Machine<'_> {
    pub(super) fn control(
        &mut self,
        step: ControlStep,
        args: &[Cell],
        general: &General,
    ) -> Result<Cell, Fault> {
        let statements = self.statements.get_or_insert_default();
        let condition = &mut statements.condition;
        Ok(match (step, args) {
            (ControlStep::Operand { kind: ConditionOperand::Classical, .. }, [value]) => {
                condition.classical(value, general.arg_types[0])?
            }
            (ControlStep::Operand { kind, is_boolean, span }, [value]) => {
                self.fuel.spend(value.size())?;
                condition.quantum(value, (kind, is_boolean, span), &self.handles)?
            }
            (ControlStep::Unary(op), [operand]) => condition.unary(op, operand),
            (ControlStep::Binary(op), [left, right]) => condition.binary(op, left, right)?,
            (ControlStep::IsClassically(value), [part]) => {
                (condition.classically(part) == Some(value)).into()
            }
            (ControlStep::AddArm, [whole]) => {
                statements.arms.push(mem::take(condition).finish(whole));
                Cell::default()
            }
            (ControlStep::Open, enclosing) => {
                let arms = mem::take(&mut statements.arms);
                self.open(arms, enclosing)?;
                if self.code.mode.statements {
                    let controls = enclosing.iter().flat_map(Cell::words).map(|&it| number(it));
                    self.steps.push_back(Step::Opening(controls.collect()));
                }
                Cell::default()
            }
            (ControlStep::NextArm, []) => {
                let mut statement = statements.open.pop().unwrap_or_else(|| mistyped());
                let controls = self.next_arm(&mut statement);
                // Even after a fault, since a session undoes its steps.
                self.statements.get_or_insert_default().open.push(statement);
                let controls = controls?;
                let handles = controls.iter().flatten().map(|&qubit| self.handles.handle(qubit));
                self.stack[self.base + general.dests[1].0 as usize] =
                    Object::Words(handles.collect()).into();
                controls.is_some().into()
            }
            (ControlStep::Close, []) => {
                let statement = statements.open.pop().unwrap_or_else(|| mistyped());
                self.steps.extend(statement.done.into_iter().rev().map(Step::inverse));
                if self.code.mode.statements {
                    self.steps.push_back(Step::Closing);
                }
                self.handles.unlock_from(statement.first_lock);
                Cell::default()
            }
            _ => mistyped(),
        })
    }

    /// Leaves only the steps that undo the gates which the open statements have applied.
    pub(super) fn unwind_controls(&mut self, unanswered: Option<Event>) {
        let Statements { open, taken, .. } = *self.statements.take().unwrap_or_default();
        let may_be_step = matches!(
            unanswered,
            Some(Event::Apply | Event::BeginControl(_) | Event::EndControl(_))
        );
        let latest = taken.filter(|it| may_be_step && it.0 == self.handles.event);
        let latest = latest.map(|(_, step)| step);
        let closing = open.into_iter().flat_map(|it| it.done).rev().map(Step::inverse);
        let all = latest.into_iter().chain(mem::take(&mut self.steps)).chain(closing);
        // A step that is still to come cancels with its inverse, and so cannot fail again.
        for step in all.filter(Step::is_gate) {
            if self.steps.pop_back_if(|last| last.is_undone_by(&step)).is_none() {
                self.steps.push_back(step);
            }
        }
    }

    fn open(&mut self, mut arms: Vec<Arm>, enclosing: &[Cell]) -> Result<(), Fault> {
        let mut reads: Vec<_> = arms.iter().flat_map(|arm| &arm.reads).copied().collect();
        reads.sort_by_key(|&(qubit, _)| qubit);
        reads.dedup_by_key(|&mut (qubit, _)| qubit);
        for &handle in enclosing.iter().flat_map(Cell::words) {
            let qubit = self.handles.qubit(handle)?;
            if let Ok(index) = reads.binary_search_by_key(&number(handle), |&(qubit, _)| qubit) {
                let message = format!("Qubit{qubit} is in this condition, and also controls it");
                return Err(Fault::new(codes::LOCKED_QUBIT, message)
                    .related(reads[index].1, format!("this holds Qubit{qubit}"))
                    .help("leave it out of the controls of the enclosing call"));
            }
        }
        let first_lock = self.handles.lock_count();
        reads.into_iter().for_each(|(qubit, span)| self.handles.lock(qubit, span));
        arms.reverse();
        let (otherwise, is_exhausted, latest, done) = Default::default();
        let statement = Statement { arms, otherwise, is_exhausted, latest, done, first_lock };
        self.statements.get_or_insert_default().open.push(statement);
        Ok(())
    }

    /// The controls of the next block, or `None` if classical code skips it.
    fn next_arm(&mut self, statement: &mut Statement) -> Result<Option<Vec<Qubit>>, Fault> {
        let Some(arm) = statement.arms.pop().filter(|arm| arm.classically != Some(false)) else {
            return Ok(None);
        };
        if let Some(Test { qubit, value }) = statement.latest.take() {
            // The test is the latest step, and turns into its opposite.
            self.steps.extend(statement.done.pop().map(Step::inverse));
            self.take_step(statement, Step::Begin(Test { qubit, value: !value }));
            statement.otherwise.push(qubit);
        }
        let tests = match arm.predicate.as_constant() {
            _ if statement.is_exhausted => None,
            Some(holds) => holds.then(Vec::new),
            None => self.tests(&arm.predicate, statement)?,
        };
        let Some(tests) = tests else {
            // The block's classical code still runs, under a control that is never set.
            let never = self.new_qubits(1)?.start;
            self.take_step(statement, Step::Reserve(never));
            return Ok(Some(vec![never]));
        };
        for &test in &tests {
            self.take_step(statement, Step::Begin(test));
        }
        statement.is_exhausted = tests.is_empty();
        statement.latest = tests.first().copied();
        let own = tests.iter().map(|test| test.qubit);
        Ok(Some(statement.otherwise.iter().copied().chain(own).collect()))
    }

    /// Tests that all hold where the predicate does, or `None` if it never does. If another arm
    /// follows there is at most one, on a qubit that no later condition reads.
    fn tests(
        &mut self,
        predicate: &Predicate,
        statement: &mut Statement,
    ) -> Result<Option<Vec<Test>>, Fault> {
        let is_last = statement.arms.iter().all(|arm| arm.classically == Some(false));
        let test = match predicate.as_conjunction() {
            // The gates of a fault-tolerant block share one flag, which is cheap to clear.
            Some(tests) if is_last && !self.code.mode.logical => return Ok(Some(tests)),
            Some(tests) if tests.len() == 1 => tests[0],
            _ if self.code.mode.synthesize => match self.synthesize(predicate, statement)? {
                Bit::Constant(holds) => return Ok(holds.then(Vec::new)),
                Bit::Wire { index, negated } => Test { qubit: index, value: !negated },
            },
            _ => {
                let flag = self.scratch(statement, 1)?;
                let inputs = predicate.qubits().into();
                self.take_step(
                    statement,
                    Step::FlipIf(Rc::new(predicate.evaluator()), inputs, flag),
                );
                Test { qubit: flag, value: true }
            }
        };
        if !statement.arms.iter().any(|arm| arm.predicate.qubits().contains(&test.qubit)) {
            return Ok(Some(vec![test]));
        }
        let copy = self.scratch(statement, 1)?;
        self.take_step(statement, Step::Flip([Some(test.qubit), None], copy));
        Ok(Some(vec![Test { qubit: copy, ..test }]))
    }

    /// Computes the predicate with gates, and returns its value with a qubit as the wire.
    fn synthesize(
        &mut self,
        predicate: &Predicate,
        statement: &mut Statement,
    ) -> Result<Bit, Fault> {
        let (circuit, inputs) = (predicate.synthesize()?, predicate.qubits());
        let first = self.scratch(statement, circuit.scratch)?;
        let qubit =
            |wire: usize| inputs.get(wire).copied().unwrap_or_else(|| first + wire - inputs.len());
        for gate in &circuit.gates {
            let negated = gate.controls().filter(|&(_, value)| !value);
            let negated = negated.map(|(wire, value)| Test { qubit: qubit(wire), value });
            let negated: Vec<Test> = negated.collect();
            let mut controls = gate.controls().map(|(wire, _)| qubit(wire));
            let flip = match ([controls.next(), controls.next()], qubit(gate.target())) {
                ([Some(a), Some(b)], target) if self.code.mode.logical && gate.starts_at_zero() => {
                    Step::Conjoin([a, b, target])
                }
                (controls, target) => Step::Flip(controls, target),
            };
            let (begins, ends) = (negated.iter().copied(), negated.iter().copied());
            for step in begins.map(Step::Begin).chain([flip]).chain(ends.map(Step::End)) {
                self.take_step(statement, step);
            }
        }
        Ok(match circuit.result {
            Bit::Wire { index, negated } => Bit::Wire { index: qubit(index), negated },
            constant => constant,
        })
    }

    /// Allocates qubits until the statement ends, and returns the first.
    fn scratch(&mut self, statement: &mut Statement, count: usize) -> Result<Qubit, Fault> {
        let qubits = self.new_qubits(count)?;
        self.take_step(statement, Step::Allocate(qubits.clone()));
        Ok(qubits.start)
    }

    fn take_step(&mut self, statement: &mut Statement, step: Step) {
        statement.done.push(step.clone());
        self.steps.push_back(step);
    }
}
