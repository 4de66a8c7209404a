//! Records one iteration of a loop that stands for all.
//!
//! Cases that may leave the loop do not meet again. So an iteration is a tree, and each of its
//! leaves goes on to the next iteration, or to the end of the loop, or returns.

use obelus_export::{
    Assignment, Operator, Recorder, Scalar, Sink, Statement, Term, codes as export,
};
use obelus_ir::{Op, TypeId};
use obelus_vm::Fault;
use obelus_vm::code::{Guard, LoopOutline};

use super::shapes::{Fitting, Shape};
use super::snapshot::Snapshot;
use super::state::{Exits, Iteration, Manner, OpenLoop};
use super::terms::{int, unless_overflow, unless_zero};
use crate::branches::{Cases, Jump, Setup};
use crate::intervals::{ANY, hull};
use crate::recording::{Recording, Stop};

impl<'c, S: Sink> Recording<'c, Recorder<S>> {
    /// `None` if the circuit cannot hold one of the variables, unless it `may_lose` those.
    pub(super) fn repeat(
        &mut self,
        guard: &'c Guard<'c>,
        outline: &'c LoopOutline,
        start: &mut Snapshot<'c>,
        may_lose: bool,
    ) -> Result<Option<Exits>, Stop> {
        let first = |&(slot, _): &(u32, TypeId)| Shape::Fixed(start.machine.slot(slot).clone());
        let mut shapes = Vec::from_iter(outline.carried.iter().map(first));
        let mut is_tight = false;
        loop {
            self.restore(start);
            let (exits, iteration) = match self.iterate(guard, outline, shapes) {
                // Then the very first iteration fails, whatever the outcomes.
                Err(Stop::Failed(failure)) => {
                    self.restore(start);
                    return Err(Stop::Failed(failure));
                }
                outcome => outcome?,
            };
            if iteration.fitting.has_lost_a_value && !may_lose {
                return Ok(None);
            }
            let is_settled =
                !(self.recorder.carry_over(&mut start.recorder) | iteration.fitting.has_widened);
            shapes = iteration.shapes;
            if is_settled
                && (std::mem::replace(&mut is_tight, true) || !Shape::tighten_all(&mut shapes))
            {
                return Ok(Some(exits));
            }
        }
    }

    /// Goes on from where the loop that has just been recorded is left.
    pub(super) fn go_on_after(
        &mut self,
        guard: &Guard,
        outline: &LoopOutline,
        start: &Snapshot<'c>,
        exits: Exits,
    ) -> Result<(), Stop> {
        self.machine = start.machine.clone();
        self.machine.lose_counts();
        self.case.is_after_loop = true;
        let (slots, (exit, slot, _)) = (outline.results.iter().map(|it| it.0), outline.exit);
        let width = self.machine.width();
        let ended =
            exits.ended.map(|it| Jump { to: outline.end, values: slots.zip(it).collect(), width });
        let returned =
            exits.returned.map(|(it, width)| Jump { to: exit, values: vec![(slot, it)], width });
        match (ended, returned, exits.returns) {
            (Some(ended), Some(returned), Some(condition)) => {
                self.split(guard, &Cases { condition, setup: Setup::Jumps([returned, ended]) })
            }
            (Some(only), ..) | (_, Some(only), _) => {
                self.take_jump(&only);
                Ok(())
            }
            _ => Err(self.refused(
                Fault::inexpressible(
                    export::UNBOUNDED_LOOP,
                    "this loop ends for no outcome of its measurements",
                )
                .help("give it a condition that can end it"),
            )),
        }
    }

    fn iterate(
        &mut self,
        guard: &'c Guard<'c>,
        outline: &'c LoopOutline,
        mut shapes: Vec<Shape>,
    ) -> Result<(Exits, Iteration), Stop> {
        self.machine.lose_counts();
        let mut starts = Vec::new();
        // The arguments of a `for` may be among the variables that it changes.
        let (cases, step) = self.next_item(guard, outline, &mut starts)?.unzip();
        for (shape, &(slot, ty)) in shapes.iter_mut().zip(&outline.carried) {
            let first = self.machine.slot(slot).clone();
            *self.machine.slot_mut(slot) = self.instantiate(shape, (&first, ty), &mut starts)?;
        }
        self.recorder.state(Statement::Loop(starts, self.machine.own_span()));
        let qubits = self.machine.live_qubits();
        let manner = Manner::InCircuit(
            Iteration { shapes, fitting: Fitting::default(), step, qubits }.into(),
        );
        let (index, depth) = (self.computing.loops.len(), self.machine.position().1);
        self.computing.loops.push(OpenLoop { outline, depth, manner });
        let exits = match cases {
            Some(cases) => self.fork(guard, index, &cases)?,
            None => {
                self.machine.jump(outline.body);
                obelus_ir::descend(|| self.follow(index))?
            }
        };
        self.recorder.state(Statement::EndLoop);
        let iteration = std::mem::take(self.iteration(index));
        self.computing.loops.truncate(index);
        Ok((exits, iteration))
    }

    /// For a `for` loop: whether it has another item, and how its counter goes on.
    fn next_item(
        &mut self,
        guard: &Guard,
        outline: &LoopOutline,
        starts: &mut Vec<Assignment>,
    ) -> Result<Option<(Cases<'static>, Assignment)>, Stop> {
        let general = self.code.guarded(guard);
        let Op::For { backwards } = general.op else { return Ok(None) };
        let args = self.arguments(general);
        let range = match &args[..] {
            [array] => [0, 1, array.len() as i64 - 1].map(int),
            parts => [0, 1, 2]
                .map(|at| self.unknowns.term(&parts[at], TypeId::INT).expect("it is an `Int`")),
        };
        let [first, step, limit] = if backwards { reversed(range) } else { range };
        let counter = self.computing.new_variable(Scalar::Int(0));
        let [firsts, steps, limits] =
            [&first, &step, &limit].map(|it| self.knowledge().interval(it));
        let interval = match steps {
            [least, most] if least > 0 => hull(firsts, [firsts[0], limits[1].saturating_add(most)]),
            [least, most] if most < 0 => hull(firsts, [limits[0].saturating_add(least), firsts[1]]),
            _ => ANY,
        };
        self.computing.intervals.set(&counter, interval);
        let (slot, ty) = general.dests[0];
        let item = match &args[..] {
            [array] => {
                let places = [0, array.len().max(1) as i64 - 1];
                self.pick(&|at| array.get(at).unwrap_or_default(), &counter, places, ty)?
            }
            _ => self.unknowns.cell(counter.clone(), ty),
        };
        let width = self.machine.width();
        let setup = Setup::Jumps([
            Jump { to: outline.body, values: vec![(slot, item)], width },
            Jump { to: outline.end, values: Vec::new(), width },
        ]);
        let cases = Cases { condition: is_within(&counter, &step, &limit), setup };
        let next = Term::binary(Operator::Add, &counter, &step);
        starts.push((counter.clone(), first));
        Ok(Some((cases, (counter, next))))
    }

    /// Records both cases to the end of the iteration of the open loop with this index.
    pub(super) fn fork(
        &mut self,
        guard: &Guard,
        index: usize,
        cases: &Cases,
    ) -> Result<Exits, Stop> {
        self.admit_branch(guard)?;
        let mark = self.machine.mark(guard);
        self.recorder.begin_if(cases.condition.clone(), self.machine.own_span());
        let (then, then_released) = self.arm(cases, true, &mark, |this| this.follow(index))?;
        self.recorder.begin_else();
        let (otherwise, released) = self.arm(cases, false, &mark, |this| this.follow(index))?;
        self.recorder.end_if();
        self.machine.unmark(mark);
        // The code after the loop releases them again, if it returns.
        then_released.into_iter().chain(released).for_each(|qubit| self.recorder.retain(qubit));
        match (then, otherwise) {
            (Ok(then), Ok(otherwise)) => self.merge_exits(index, &cases.condition, then, otherwise),
            (Ok(only), Err(_)) | (Err(_), Ok(only)) => Ok(only),
            (Err(failure), Err(_)) => Err(Stop::Failed(failure)),
        }
    }

    /// Records every way from here to the end of that iteration.
    fn follow(&mut self, index: usize) -> Result<Exits, Stop> {
        let outline = self.computing.loops[index].outline;
        let outer_join = self.machine.await_join(outline.back);
        let outcome = self.advance();
        self.machine.restore_join(outer_join);
        match outcome {
            Ok(()) => self.end_iteration(index, outline),
            Err(Stop::Ended(exits)) => Ok(*exits),
            Err(stop) => Err(stop),
        }
    }

    fn end_iteration(&mut self, index: usize, outline: &LoopOutline) -> Result<Exits, Stop> {
        let (pc, width) = (self.machine.position().0, self.machine.width());
        let returns = pc > outline.end;
        let qubits = self.machine.live_qubits();
        let expected = &self.iteration(index).qubits;
        if !if returns { expected.starts_with(&qubits) } else { *expected == qubits } {
            return Err(self.refused(varying_qubits()));
        }
        if pc == outline.back {
            let mut iteration = std::mem::take(self.iteration(index));
            for (shape, &(slot, ty)) in iteration.shapes.iter_mut().zip(&outline.carried) {
                self.fit(shape, &self.machine.slot(slot).clone(), ty, &mut iteration.fitting);
            }
            let mut assignments = std::mem::take(&mut iteration.fitting.assignments);
            assignments.extend(iteration.step.clone());
            *self.iteration(index) = iteration;
            self.recorder.state(Statement::Continue(assignments));
            return Ok(Exits::default());
        }
        self.recorder.state(Statement::Break);
        let results = outline.results.iter().map(|&(slot, _)| self.machine.slot(slot).clone());
        Ok(Exits {
            ended: (!returns).then(|| results.collect()),
            returned: returns.then(|| (self.machine.slot(outline.exit.1).clone(), width)),
            returns: Some(Term::constant(Scalar::Bool(returns))),
        })
    }

    fn merge_exits(
        &mut self,
        index: usize,
        holds: &Term,
        a: Exits,
        b: Exits,
    ) -> Result<Exits, Stop> {
        let outline = self.computing.loops[index].outline;
        let ended = match (a.ended, b.ended) {
            (Some(a), Some(b)) => {
                let pairs = a.into_iter().zip(b).zip(&outline.results);
                let merged = pairs.map(|((a, b), &(_, ty))| self.select(holds, [a, b], ty));
                Some(merged.collect::<Result<_, _>>()?)
            }
            (a, b) => a.or(b),
        };
        let returned = match (a.returned, b.returned) {
            (Some(a), Some(b)) if a.1 != b.1 => return Err(self.refused(varying_qubits())),
            (Some((a, width)), Some((b, _))) => {
                Some((self.select(holds, [a, b], outline.exit.2)?, width))
            }
            (a, b) => a.or(b),
        };
        let returns = match (a.returns, b.returns) {
            (Some(a), Some(b)) => Some(Term::select(holds, &a, &b)),
            (a, b) => a.or(b),
        };
        Ok(Exits { ended, returned, returns })
    }

    fn iteration(&mut self, index: usize) -> &mut Iteration {
        match &mut self.computing.loops[index].manner {
            Manner::InCircuit(iteration) => iteration,
            Manner::Unrolled(_) => unreachable!("only a loop in the circuit forks"),
        }
    }
}

/// Whether a range with this step, and that ends at `limit`, reaches `value`.
fn is_within(value: &Term, step: &Term, limit: &Term) -> Term {
    let at_most = |a, b| Term::binary(Operator::LessOrEqual, a, b);
    let rises = Term::binary(Operator::Less, &int(0), step);
    Term::select(&rises, &at_most(value, limit), &at_most(limit, value))
}

/// The start, the step and the end of the range that has the same items from last to first.
fn reversed([start, step, end]: [Term; 3]) -> [Term; 3] {
    let minus = |a: &Term, b: &Term| Term::binary(Operator::Subtract, a, b);
    let last = match step.as_constant() {
        Some(Scalar::Int(1 | -1)) => end,
        _ => {
            let length = minus(&end, &start);
            let divisor = unless_overflow(&length, &unless_zero(&step));
            let excess = Term::binary(Operator::Modulo, &length, &divisor);
            Term::select(&is_within(&start, &step, &end), &minus(&end, &excess), &end)
        }
    };
    [last, minus(&int(0), &step), start]
}

fn varying_qubits() -> Fault {
    let message = "a loop in a circuit cannot change which qubits are allocated";
    Fault::inexpressible(export::UNKNOWN_VALUE, message)
        .help("release each qubit in the iteration that allocates it, as `use` does")
}
