//! The probability that a trial gives `Zero`.

use obelus_vm::{Fault, codes, limits};

use super::Trials;
use crate::host::{Context, Draws, SMALL_STATE, Simulation, Stop};
use crate::weight::Weight;

impl Simulation<'_> {
    /// Follows every branch of the next trial on copies. `None` if one of them would show or fail,
    /// or if they are too many to be worth it.
    pub(super) fn chance_of_zero(
        &self,
        left: u64,
        context: &Context,
    ) -> Result<Option<f64>, Fault> {
        if matches!(context.draws, Draws::Exact | Draws::Exhaustive) {
            return Ok(None);
        }
        let mut start = self.clone();
        start.trials = Some(Trials::Probed { width: self.machine.width(), was_zero: None }.into());
        start.answer_trials(0, 0);
        match start.probe_trial((left / 8).min(limits::DEFAULT_BRANCHES)) {
            Err(fault) if codes::is_stop(fault.code()) => Err(fault),
            found => Ok(found.ok().flatten()),
        }
    }

    fn probe_trial(self, max_branches: u64) -> Result<Option<f64>, Fault> {
        let context = &mut Context { max_branches, ..Context::new(Draws::Exact, false) };
        let (mut waiting, mut branches, mut weights) = (vec![(self, 1.0)], 1, [0.0; 2]);
        while let Some((mut run, weight)) = waiting.pop() {
            match run.advance(context)? {
                Stop::Choice(odds) => {
                    branches += 1;
                    if branches > max_branches || !run.has_room_for(waiting.len() + 3) {
                        return Ok(None);
                    }
                    // The lighter side goes first, so few wait at once.
                    let (shares, heavier) = (weight.split(odds, run.key), odds > 0.5);
                    for (mut side, outcome) in [(run.clone(), heavier), (run, !heavier)] {
                        if shares[usize::from(outcome)].is_worth_following() {
                            side.choose(outcome, odds, context)?;
                            waiting.push((side, shares[usize::from(outcome)]));
                        }
                    }
                }
                Stop::Writing | Stop::Measuring => waiting.push((run, weight)),
                Stop::Done => match run.trials.as_deref() {
                    Some(&Trials::Probed { was_zero: Some(it), .. }) => {
                        weights[usize::from(it)] += weight
                    }
                    _ => return Ok(None),
                },
            }
        }
        Ok(Some(weights[1] / (weights[0] + weights[1])).filter(|it| it.is_finite()))
    }

    fn has_room_for(&self, copies: usize) -> bool {
        let bytes = self.state.pure.fork_bytes();
        bytes < SMALL_STATE || bytes.saturating_mul(copies as u64) < self.state.pure.memory_limit()
    }
}
