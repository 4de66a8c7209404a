//! Everything that chance decides, each as a series of choices between two outcomes.

use obelus_sim::{Pauli, Qubit};
use obelus_vm::cell::LOSS;
use obelus_vm::random::Chance;
use obelus_vm::{Fault, Machine, Value};

use super::lowered::Lowered;
use super::task::Task;
use super::{Context, Draws, Simulation};

impl Simulation<'_> {
    /// Does tasks until one needs a choice, and returns its probability. A reset or a return to a
    /// phase stays among them if it fails, since a session still owes it.
    pub(super) fn work(&mut self, context: &mut Context) -> Result<Option<f64>, Fault> {
        while let Some(task) = self.tasks.pop() {
            match self.attempt(task, context)? {
                None => {}
                Some(probability) if probability > 0.0 && probability < 1.0 => {
                    self.tasks.push(task);
                    return Ok(Some(probability));
                }
                Some(probability) => self.settle(task, probability >= 1.0)?,
            }
        }
        Ok(None)
    }

    /// The same for a measurement without noise, which becomes a task only if it is uncertain.
    #[inline(never)]
    pub(super) fn measure(&mut self, reset: bool) -> Result<Option<f64>, Fault> {
        let probability = self.state.probability(self.machine.observable())?;
        if probability > 0.0 && probability < 1.0 {
            self.tasks.push(Task::Measure { reset });
            return Ok(Some(probability));
        }
        self.settle_measurement(reset, probability >= 1.0).map(|()| None)
    }

    /// For a measurement under noise.
    pub(super) fn begin_measurement(&mut self, reset: bool) {
        self.tasks.push(Task::Measure { reset });
        if self.state.mixed.is_some() {
            self.tasks.extend(self.machine.observable().iter().map(|it| Task::LookForLoss(it.1)));
        }
    }

    /// Finishes a task, or else gives the probability that its outcome is `true`.
    fn attempt(&mut self, task: Task, context: &mut Context) -> Result<Option<f64>, Fault> {
        let answer = match task {
            Task::Measure { .. } if self.noise.is_some() && self.meet_loss() => LOSS,
            Task::Measure { .. } => {
                return Ok(Some(self.state.probability(observable(&self.machine, &self.lowered))?));
            }
            Task::Reset { qubit, is_unseen } => {
                return self.attempt_reset(qubit, is_unseen).inspect_err(|_| self.tasks.push(task));
            }
            Task::LookForLoss(qubit) => {
                return Ok(self.state.mixed.as_ref().map(|mixed| mixed.loss_probability(qubit)));
            }
            Task::Recover(qubit) => {
                self.statuses[qubit].is_lost = false;
                self.state.mixed.iter_mut().for_each(|mixed| mixed.reset(qubit));
                return Ok(None);
            }
            Task::Step => return self.take_step().map(|()| None),
            Task::Expose(qubit) => return self.expose(qubit, context).map(|()| None),
            Task::Mishap(mishap) => return Ok(Some(self.odds(mishap))),
            Task::Environment(qubit) => {
                return Ok(Some(self.state.probability(&[(Pauli::Z, qubit)])?));
            }
            Task::RestorePhase(angle) => {
                self.state.pure.set_global_phase(angle).inspect_err(|_| self.tasks.push(task))?;
                return Ok(None);
            }
            Task::DrawBool(probability) => return Ok(Some(probability)),
            Task::DrawInt(min, max) if min == max || context.draws == Draws::Direct => {
                let number = self.key.int_between(min, max);
                self.key = self.key.after(2);
                context.note(|| number.to_string());
                number as u64
            }
            Task::DrawInt(min, max) => {
                let upper_half = max.abs_diff(middle(min, max)) as f64;
                return Ok(Some(upper_half / (max.abs_diff(min) as f64 + 1.0)));
            }
            Task::DrawDouble(..) | Task::DrawZeros(..) if context.draws == Draws::Split => {
                return Ok(Some(0.5));
            }
            Task::DrawZeros(trials, probability) => {
                self.answer_trials(trials, self.key.successes(trials, probability));
                self.key = self.key.after(2);
                return Ok(None);
            }
            Task::DrawDouble(min, max) => {
                let fraction = self.key.fraction();
                self.key = self.key.after(2);
                (min * (1.0 - fraction) + max * fraction).clamp(min, max).to_bits()
            }
        };
        self.machine.answer_word(answer);
        Ok(None)
    }

    fn attempt_reset(&mut self, qubit: Qubit, is_unseen: bool) -> Result<Option<f64>, Fault> {
        if self.state.try_reset(qubit)? {
            return self.clear(qubit, false).map(|()| None);
        }
        let probability = self.state.probability(&[(Pauli::Z, qubit)])?;
        // Not at a half, where rounding would decide.
        Ok(Some(if is_unseen { f64::from(probability > 0.73) } else { probability }))
    }

    /// Whether the measurement has any lost qubits, which it then brings back.
    fn meet_loss(&mut self) -> bool {
        let (factors, tasks) = (self.machine.observable(), self.tasks.len());
        // They also miss the gates that undo a model's change of basis.
        let has_gates = self.lowered.is_some() && !matches!(factors, [(Pauli::Z, _)]);
        for &(_, qubit) in factors.iter().filter(|it| self.statuses[it.1].is_lost) {
            self.tasks.insert(if has_gates { 0 } else { tasks }, Task::Recover(qubit));
        }
        self.tasks.len() > tasks
    }

    /// Takes one side of the choice at which the simulation has stopped.
    #[inline]
    pub fn choose(
        &mut self,
        outcome: bool,
        probability: f64,
        context: &mut Context,
    ) -> Result<(), Fault> {
        if !Chance::of(probability).is_certain() {
            self.key = self.key.after(outcome.into());
        }
        if self.trials.is_some() {
            self.note_choice(outcome, probability, context);
        }
        let task = self.tasks.pop().expect("a task has asked for the choice");
        match task {
            Task::Measure { .. } | Task::Reset { .. } => {
                context.note(|| Value::Result(outcome).to_string());
            }
            Task::DrawBool(_) => context.note(|| outcome.to_string()),
            Task::LookForLoss(qubit) if outcome => context.note(|| format!("loss of Qubit{qubit}")),
            Task::Environment(_) if outcome => context.note(|| "jump of a Kraus channel".into()),
            Task::Mishap(mishap) if outcome && context.outcomes.is_some() => {
                self.describe(mishap).into_iter().for_each(|text| context.note(|| text));
            }
            _ => {}
        }
        self.settle(task, outcome)
    }

    /// Takes the side that a single shot draws.
    #[inline]
    pub(super) fn choose_at_random(
        &mut self,
        probability: f64,
        context: &mut Context,
    ) -> Result<(), Fault> {
        self.choose(self.key.successes(1, probability) == 1, probability, context)
    }

    fn settle(&mut self, task: Task, outcome: bool) -> Result<(), Fault> {
        match task {
            Task::Measure { reset } => self.settle_measurement(reset, outcome)?,
            Task::Reset { qubit, is_unseen } => self.settle_reset(qubit, is_unseen, outcome)?,
            Task::LookForLoss(qubit) => {
                self.state.mixed.iter_mut().for_each(|mixed| mixed.settle_loss(qubit, outcome));
                self.statuses[qubit].is_lost = outcome;
            }
            Task::Mishap(mishap) => self.suffer(mishap, outcome)?,
            Task::Environment(qubit) => {
                self.state.collapse(&[(Pauli::Z, qubit)], outcome)?;
                self.clear(qubit, outcome)?;
            }
            Task::Step | Task::Expose(_) | Task::Recover(_) | Task::RestorePhase(_) => {}
            Task::DrawBool(_) => self.machine.answer_word(outcome.into()),
            Task::DrawInt(min, max) => self.tasks.push(match outcome {
                true => Task::DrawInt(middle(min, max) + 1, max),
                false => Task::DrawInt(min, middle(min, max)),
            }),
            Task::DrawDouble(..) | Task::DrawZeros(..) => self.tasks.push(task),
        }
        Ok(())
    }

    #[inline(never)]
    fn settle_reset(&mut self, qubit: Qubit, is_unseen: bool, outcome: bool) -> Result<(), Fault> {
        let collapsed = self.state.collapse(&[(Pauli::Z, qubit)], outcome).map_err(Fault::from);
        collapsed
            .and_then(|()| self.clear(qubit, outcome))
            .inspect_err(|_| self.tasks.push(Task::Reset { qubit, is_unseen }))
    }

    #[inline(always)]
    pub(super) fn settle_measurement(&mut self, reset: bool, outcome: bool) -> Result<(), Fault> {
        self.machine.answer_word(outcome.into());
        let observable = observable(&self.machine, &self.lowered);
        if !observable.is_empty() {
            self.state.collapse(observable, outcome)?;
        }
        let is_alone = observable.len() == 1;
        for &(pauli, qubit) in observable {
            let status = &mut self.statuses[qubit];
            status.is_measured = is_alone;
            status.bit = (is_alone && pauli == Pauli::Z).then_some(outcome);
        }
        if reset { self.clear(observable[0].1, outcome) } else { Ok(()) }
    }
}

/// A noise model turns the measurement of any product into that of one qubit.
#[inline(always)]
fn observable<'a>(machine: &'a Machine, lowered: &'a Option<Box<Lowered>>) -> &'a [(Pauli, Qubit)] {
    lowered.as_ref().map_or_else(|| machine.observable(), |lowered| &lowered.observable)
}

/// The last number of the lower half of a range.
fn middle(min: i64, max: i64) -> i64 {
    min.wrapping_add_unsigned(max.abs_diff(min) / 2)
}
