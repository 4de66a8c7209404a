//! Records both cases of a condition on measurements, and merges what they computed.

use obelus_export::{Term, codes as export};
use obelus_gates::Qubit;
use obelus_vm::cell::Cell;
use obelus_vm::code::{Guard, Slot, Target};
use obelus_vm::machine::rewind::Mark;
use obelus_vm::{Failure, FailureKind, Fault, codes, limits};

use crate::hints::Repeats;
use crate::patience::Work;
use crate::recording::{Listener, Recording, Stop};

pub(crate) struct Cases<'a> {
    pub condition: Term,
    pub setup: Setup<'a>,
}

/// How the arms start: first where the condition holds, and then where it does not.
pub(crate) enum Setup<'a> {
    /// Both meet the guard again.
    Same,
    /// They do, with these values at a place in the frame.
    Values(Slot, &'a [usize], [Cell; 2]),
    Jumps([Jump; 2]),
}

/// Where the running function goes on.
pub(crate) struct Jump {
    pub to: Target,
    pub values: Vec<(Slot, Cell)>,
    /// Later qubits have been released on the way.
    pub width: usize,
}

impl Cases<'_> {
    pub fn on(condition: Term) -> Self {
        Self { condition, setup: Setup::Same }
    }
}

/// What an arm came to, unless it failed, and the qubits from before it that it released.
pub(crate) type Arm<T> = (Result<T, Box<Failure>>, Vec<Qubit>);

/// The state in which an arm reached the join.
struct Ended {
    values: Vec<Cell>,
    width: usize,
    repeats: Repeats,
}

impl<L: Listener> Recording<'_, L> {
    pub(crate) fn branch(&mut self, guard: &Guard, cases: &Cases) -> Result<(), Stop> {
        self.admit_branch(guard)?;
        let slots = &guard.footprint().merged;
        let (mark, outer_join) = (self.machine.mark(guard), self.machine.await_join(guard.join));
        self.recorder.begin_if(cases.condition.clone(), self.machine.own_span());
        let repeats = self.repeats.clone();
        let to_join = |this: &mut Self| {
            L::advance(this)?;
            let values = slots.iter().map(|&(slot, _)| this.machine.slot(slot).clone()).collect();
            Ok(Ended { values, width: this.machine.width(), repeats: this.repeats.clone() })
        };
        let (then, then_released) = self.arm(cases, true, &mark, to_join)?;
        self.recorder.begin_else();
        self.set_repeats(repeats);
        let (otherwise, otherwise_released) = self.arm(cases, false, &mark, to_join)?;
        let released = [(then.is_ok(), then_released), (otherwise.is_ok(), otherwise_released)];
        self.machine.restore_join(outer_join);
        // Then the arms alone hold their arrays, which can be merged in place.
        let finished = guard.footprint().saved.is_none().then_some(0..mark.frame_size as Slot);
        self.machine.unmark(mark);
        for slot in slots.iter().map(|&(slot, _)| slot).chain(finished.into_iter().flatten()) {
            self.machine.slot_mut(slot).object = None;
        }
        let ended = match (then, otherwise) {
            (Ok(then), Ok(otherwise))
                if then.width != otherwise.width || then.width > self.machine.width() =>
            {
                let message =
                    "a circuit cannot keep a qubit that is allocated for only some outcomes";
                return Err(self.refused(Fault::inexpressible(export::UNKNOWN_VALUE, message)));
            }
            (Ok(then), Ok(otherwise)) => {
                let pairs = then.values.into_iter().zip(otherwise.values).zip(slots);
                let select = |((a, b), &(_, ty))| {
                    self.unknowns.select(&cases.condition, [a, b], ty, outer_join.is_some())
                };
                let values = pairs.map(select).collect::<Result<_, _>>();
                Ok(Ended {
                    values: values.map_err(|fault| self.refused(fault))?,
                    width: then.width,
                    repeats: std::cmp::max_by_key(then.repeats, otherwise.repeats, Repeats::weight),
                })
            }
            (Ok(only), Err(_)) | (Err(_), Ok(only)) => Ok(only),
            (Err(failure), Err(_)) => Err(failure),
        };
        let width = ended.as_ref().map_or(self.machine.width(), |ended| ended.width);
        (width..self.machine.width()).for_each(|qubit| self.recorder.release(qubit));
        self.recorder.end_if();
        self.machine.narrow(width);
        self.merge_releases(&released);
        let Ended { values, repeats, .. } = ended.map_err(Stop::Failed)?;
        self.set_repeats(repeats);
        for (value, &(slot, _)) in values.into_iter().zip(slots) {
            *self.machine.slot_mut(slot) = value;
        }
        self.machine.jump(guard.join);
        Ok(())
    }

    /// A qubit is gone if every arm that did not fail has released it.
    fn merge_releases(&mut self, arms: &[(bool, Vec<Qubit>); 2]) {
        let width = self.machine.width();
        for &qubit in arms.iter().flat_map(|arm| &arm.1).filter(|&&qubit| qubit < width) {
            if arms.iter().all(|(ends, released)| !ends || released.binary_search(&qubit).is_ok()) {
                self.recorder.release(qubit);
                self.machine.forget_qubit(qubit);
            } else {
                self.recorder.retain(qubit);
            }
        }
    }

    pub(crate) fn take_jump(&mut self, jump: &Jump) {
        jump.values.iter().for_each(|(slot, value)| self.machine.slot_mut(*slot).clone_from(value));
        (jump.width..self.machine.width()).for_each(|qubit| self.recorder.release(qubit));
        self.machine.narrow(jump.width);
        self.machine.jump(jump.to);
    }

    fn set_repeats(&mut self, repeats: Repeats) {
        if repeats.weight() != self.repeats.weight() {
            self.recorder.set_weight(repeats.weight());
        }
        self.repeats = repeats;
    }

    /// Runs one arm and rewinds.
    pub(crate) fn arm<T>(
        &mut self,
        cases: &Cases,
        holds: bool,
        mark: &Mark,
        run: impl FnOnce(&mut Self) -> Result<T, Stop>,
    ) -> Result<Arm<T>, Stop> {
        let (open_calls, width) = (self.open_calls, self.machine.width());
        self.machine.step_back();
        match &cases.setup {
            Setup::Same => {}
            Setup::Values(slot, path, values) => {
                self.replace(*slot, path, values[usize::from(!holds)].clone())?;
            }
            Setup::Jumps(jumps) => self.take_jump(&jumps[usize::from(!holds)]),
        }
        self.case.enter(if holds { cases.condition.clone() } else { !&cases.condition });
        let ended = match obelus_ir::descend(|| run(self)) {
            Ok(ended) => Ok(ended),
            Err(Stop::Failed(failure)) if !self.machine.can_rewind(mark) => {
                return Err(conditional_failure(*failure));
            }
            Err(Stop::Failed(failure)) => Err(self.pass_over(failure)?),
            Err(refusal) => return Err(refusal),
        };
        self.case.leave();
        (open_calls..self.open_calls).for_each(|_| self.recorder.abandon_call());
        self.open_calls = open_calls;
        (width..self.machine.width()).for_each(|qubit| self.recorder.release(qubit));
        let released = self.machine.released_since(mark);
        self.machine.rewind(mark);
        Ok((ended, released))
    }

    /// For a failure in an arm.
    pub(crate) fn pass_over(&mut self, failure: Box<Failure>) -> Result<Box<Failure>, Stop> {
        if codes::is_stop(failure.code) || failure.code == codes::MEMORY_LIMIT {
            return Err(Stop::Refused(failure));
        }
        let reached = self.case.condition();
        self.spend(|| {
            Work::Visits(reached.cases().map_or(0, |bits| reached.size() << bits.len()))
        })?;
        if !reached.can_hold() {
            return Ok(failure);
        }
        let is_proven = reached.cases().is_some() && !self.case.is_after_loop;
        if !self.purpose.is_faithful() {
            self.assumptions.failures = self.assumptions.failures.saturating_add(1);
        } else if self.target.computes && (self.target.may_fail || !is_proven) {
            self.recorder.fail(self.machine.own_span());
        } else {
            return Err(conditional_failure(*failure));
        }
        Ok(failure)
    }

    pub(crate) fn admit_branch(&mut self, guard: &Guard) -> Result<(), Stop> {
        self.assumptions.branches = self.assumptions.branches.saturating_add(1);
        self.spend(|| Work::Branch)?;
        let case = &mut self.case;
        case.repeating =
            if case.conditions.is_empty() { 0 } else { case.repeating + usize::from(guard.jumps) };
        if case.repeating >= limits::RECORDED_BRANCHES {
            let message = format!("the circuit has more than {} cases", limits::RECORDED_BRANCHES);
            return Err(self.refused(Fault::inexpressible(export::TOO_LARGE, message).help(
                "a `return` or `break` that depends on results repeats the code after it; set a variable instead",
            )));
        }
        if case.conditions.len() < limits::RECORDED_NESTING {
            return Ok(());
        }
        let message = "a circuit cannot repeat this until a measurement has some outcome";
        let other = match self.target.computes {
            true => "make a recursive call the last thing that its callable does",
            false => "use `--emit qasm3` or `qir`, which have loops",
        };
        Err(self.refused(Fault::inexpressible(export::UNBOUNDED_LOOP, message).help(format!(
            "{other}, or give it at most {} tries, as in `until result == Zero or tries == 5`",
            limits::RECORDED_NESTING
        ))))
    }
}

fn conditional_failure(failure: Failure) -> Stop {
    let message =
        format!("a circuit cannot fail, but for some outcomes this does: {}", failure.message);
    let help = "return a value that tells of the outcome instead, or export to OpenQASM 3 or QIR \
                with `--profile adaptive`, which ends such a shot";
    let help = Some(help.to_owned());
    let (kind, code) = (FailureKind::Inexpressible, export::CONDITIONAL_FAILURE);
    Stop::Refused(Box::new(Failure { kind, code, message, help, ..failure }))
}
