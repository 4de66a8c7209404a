//! Follows the trials that are run, and skips those that the tree can tell.

use obelus_ir::Native;
use obelus_vm::{Event, Fault, Value};

use super::Trials;
use super::tree::{Step, Tree};
use crate::host::task::Task;
use crate::host::{Context, Draws, Simulation};

/// Up to so many trials, a seed gives what it would if each were run.
const MOST_WALKS: u64 = 10_000_000;

impl Simulation<'_> {
    pub(in crate::host) fn watch_trials(&mut self, context: &Context) {
        let is_probed = matches!(self.trials.as_deref(), Some(Trials::Probed { .. }));
        let is_apart = self.machine.qubits().is_empty() && context.verified.is_none();
        let is_watched = is_apart && !is_probed && self.can_skip();
        if is_watched {
            let (width, phase) = (self.machine.width(), self.shown_phase(context));
            let (steps, laps) = (vec![Step::Unknown], self.machine.start_laps().into());
            let tree = Tree { steps, width, place: Some(0), phase, is_first: true, laps };
            self.trials = Some(Trials::Watched(tree).into());
        }
        self.machine.answer_word(is_watched.into());
    }

    fn can_skip(&self) -> bool {
        self.noise.is_none() && self.state.mixed.is_none() && !self.machine.is_counting()
    }

    /// It is 0 where nothing shows it.
    fn shown_phase(&mut self, context: &Context) -> Option<f64> {
        if !context.shows_phase {
            return Some(0.0);
        }
        let is_classical = self.statuses.iter().all(|status| status.bit.is_some());
        is_classical.then(|| self.state.pure.global_phase().ok()).flatten()
    }

    #[cold]
    pub(in crate::host) fn note_request(&mut self, native: Native, context: &Context) {
        use Native::{DrawRandomDouble, DrawRandomInt};
        match self.trials.as_deref_mut() {
            Some(Trials::Watched(tree))
                if native.prints() && context.print.is_some()
                    || matches!(native, DrawRandomInt | DrawRandomDouble) =>
            {
                tree.place = None;
            }
            Some(Trials::Probed { .. }) if native.prints() => self.held = Some(Event::Done),
            _ => {}
        }
    }

    #[cold]
    pub(in crate::host) fn note_choice(
        &mut self,
        outcome: bool,
        probability: f64,
        context: &Context,
    ) {
        let Some(Trials::Watched(tree)) = self.trials.as_deref_mut() else { return };
        // A run that follows every branch would copy the tree at each, and never walk it.
        let is_followed = matches!(context.draws, Draws::Exact | Draws::Exhaustive);
        if is_followed || !tree.choose(outcome, probability) {
            self.trials = None;
        }
    }

    #[cold]
    pub(in crate::host) fn end_trial(&mut self, context: &Context) -> Result<(), Fault> {
        let &[Value::Bool(is_zero), Value::Int(left)] = self.machine.arguments() else {
            unreachable!("the library gives the intrinsic its type")
        };
        let can_skip = self.can_skip()
            && self.trials.as_deref().is_some_and(|trials| {
                let (Trials::Watched(Tree { width, .. }) | Trials::Probed { width, .. }) = trials;
                *width == self.machine.width()
            });
        match self.trials.as_deref_mut() {
            Some(Trials::Probed { was_zero, .. }) => {
                (*was_zero, self.held) = (can_skip.then_some(is_zero), Some(Event::Done));
            }
            // The next trial would do these first, and their draws belong to this one's path.
            Some(Trials::Watched(_)) if can_skip && left > 0 && !self.unreset.is_empty() => {
                self.catch_up_before(Event::Request(Native::SkipTrials));
            }
            _ => match self.trials.take().map(|trials| *trials) {
                Some(Trials::Watched(tree)) if can_skip && left > 0 => {
                    self.skip_trials(tree, is_zero, left as u64, context)?;
                }
                _ => self.answer_trials(0, 0),
            },
        }
        Ok(())
    }

    pub(in crate::host) fn answer_trials(&mut self, skipped: u64, zeros: u64) {
        let [skipped, zeros] = [skipped, zeros].map(|count| Value::Int(count as i64));
        self.machine.answer(&Value::Tuple(vec![
            skipped,
            zeros,
            Value::Bool(self.trials.is_some()),
        ]));
    }

    fn skip_trials(
        &mut self,
        mut tree: Tree,
        is_zero: bool,
        left: u64,
        context: &Context,
    ) -> Result<(), Fault> {
        let phases = tree.phase.zip(self.shown_phase(context));
        let is_sound = phases.is_some_and(|(start, end)| tree.end(is_zero, end - start))
            && self.machine.end_lap(&mut tree.laps);
        // The last trial is run, since its resets may never be done, and so never draw.
        let (skipped, zeros, turn) = match tree.steps[0] {
            Step::End { is_zero, turn } if is_sound => {
                (left - 1, u64::from(is_zero) * (left - 1), turn * (left - 1) as f64)
            }
            _ if std::mem::take(&mut tree.is_first)
                && left >= MOST_WALKS
                && !self.machine.keeps_ledger()
                && let Some(probability) = self.chance_of_zero(left, context)? =>
            {
                self.tasks.push(Task::DrawZeros(left, probability));
                return Ok(());
            }
            Step::Choice(..) if is_sound && context.draws == Draws::Direct => {
                self.walk(&tree, left - 1)?
            }
            _ => (0, 0, 0.0),
        };
        self.machine.skip_laps(&mut tree.laps, skipped);
        tree.phase = phases.map(|(_, end)| end + turn);
        if let Some(phase) = tree.phase.filter(|_| turn != 0.0) {
            self.state.pure.set_global_phase(phase)?;
        }
        if is_sound && !matches!(tree.steps[0], Step::Unknown) {
            tree.place = Some(0);
            self.trials = Some(Trials::Watched(tree).into());
        }
        self.answer_trials(skipped, zeros);
        Ok(())
    }

    /// Up to the first trial that leaves the tree. Gives their number, their zeros and their phase.
    fn walk(&mut self, tree: &Tree, most: u64) -> Result<(u64, u64, f64), Fault> {
        let (mut trials, mut zeros, mut phase) = (0, 0, 0.0);
        while trials < most
            && let Some((key, is_zero, turn, depth)) = tree.walk(self.key)
        {
            (self.key, trials, zeros) = (key, trials + 1, zeros + u64::from(is_zero));
            phase += turn;
            if phase.abs() > 1e3 {
                phase %= std::f64::consts::TAU;
            }
            self.machine.fuel.spend(depth)?;
        }
        Ok((trials, zeros, phase))
    }
}
