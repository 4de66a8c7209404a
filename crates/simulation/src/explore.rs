//! Walks the tree of outcomes, depth first, carrying shots or probability down each branch.

use obelus_ir::FunctionId;
use obelus_noise::Noise;
use obelus_sim::Simulator;
use obelus_vm::random::Key;
use obelus_vm::watchdog::Watchdog;
use obelus_vm::{Code, Failure, Fault, Hits, Machine, Value, codes};

use crate::host::{Context, Draws, SMALL_STATE, Simulation, State, Stop, too_many_branches};
use crate::spine::{Spine, Turn};
use crate::tally::Collect;
use crate::weight::Weight;

/// No state larger than this is made again on another thread.
const LARGE_STATE: u64 = 4 << 20;

/// Where every branch of a run starts.
pub(crate) struct Root<'c> {
    pub code: &'c Code<'c>,
    pub entry: FunctionId,
    pub arguments: &'c Value,
    pub watchdog: &'c Watchdog,
    pub state: State,
    pub key: Key,
    pub noise: Option<&'c Noise>,
    pub hits: Option<&'c Hits>,
}

impl<'c> Root<'c> {
    /// Runs from the start, and takes these outcomes at the first choices.
    pub fn replay(
        &self,
        path: &[bool],
        context: &mut Context,
    ) -> Result<Simulation<'c>, Box<Failure>> {
        let machine = Machine::new(self.code, self.entry, self.arguments, self.watchdog)?;
        let mut simulation = Simulation::new(machine, self.state.clone(), self.key);
        self.noise.inspect(|noise| simulation.set_noise(noise));
        for &outcome in path {
            let step = simulation.advance(context).and_then(|stop| match stop {
                Stop::Choice(probability) => simulation.choose(outcome, probability, context),
                _ => Err(Fault::new(codes::INTERRUPTED, "a branch could not be run again")),
            });
            step.map_err(|fault| simulation.machine.failure(fault))?;
        }
        // The way here was counted when it was first taken.
        simulation.machine.hits = self.hits;
        Ok(simulation)
    }
}

/// A branch to start from.
pub(crate) struct Share<W> {
    /// The outcomes that lead to it.
    path: Vec<bool>,
    weight: W,
    spine: Option<Spine<W>>,
}

impl<W> Share<W> {
    pub fn whole(weight: W) -> Self {
        Self { path: Vec::new(), weight, spine: None }
    }
}

pub(crate) struct Explorer<'c, W, C> {
    root: &'c Root<'c>,
    /// The outcomes that lead to the current branch, for as long as it can still fork.
    pub path: Vec<bool>,
    pub weight: W,
    /// If other threads are on the current branch too. It then has the true weight.
    spine: Option<Spine<W>>,
    /// The lighter side of a fork goes first, so few of these wait at once.
    waiting: Vec<Fork<'c, W>>,
    branches: u64,
    pub values: C,
    pub unexplored: W,
    /// Such states use the threads themselves, and have no room for a copy on each.
    pub has_large_states: bool,
}

/// The side of a choice that is left for later.
struct Fork<'c, W> {
    /// Stopped at the choice. `None` if there was no room for it, so that it must be replayed.
    simulation: Option<Box<Simulation<'c>>>,
    depth: usize,
    outcome: bool,
    probability: f64,
    weight: W,
    spine: Option<Spine<W>>,
}

impl<'c, W: Weight, C: Collect<W>> Explorer<'c, W, C> {
    pub fn new(root: &'c Root<'c>, Share { path, weight, spine }: Share<W>) -> Self {
        let (waiting, values, unexplored) = Default::default();
        Self {
            root,
            path,
            weight,
            spine,
            waiting,
            branches: 1,
            values,
            unexplored,
            has_large_states: false,
        }
    }

    pub fn explore(&mut self, context: &mut Context) -> Result<(), Box<Failure>> {
        self.explore_while(context, |_| true)
    }

    /// Lets another thread have a part in the heaviest waiting branch.
    pub fn share(&mut self) -> Option<Share<W>> {
        self.waiting.retain(|fork| !fork.spine.as_ref().is_some_and(Spine::is_finished));
        let fork = self.waiting.first_mut()?;
        let (path, weight) = ([&self.path[..fork.depth], &[fork.outcome]].concat(), fork.weight);
        let spine = (!weight.is_single())
            .then(|| fork.spine.get_or_insert_with(|| Spine::new(weight)).clone());
        if spine.is_none() {
            self.waiting.remove(0);
        }
        Some(Share { path, weight, spine })
    }

    /// Asks `goes_on` after each branch.
    pub fn explore_while(
        &mut self,
        context: &mut Context,
        mut goes_on: impl FnMut(&mut Self) -> bool,
    ) -> Result<(), Box<Failure>> {
        let draws = context.draws;
        let mut simulation = Box::new(self.root.replay(&self.path, context)?);
        loop {
            self.follow(&mut simulation, context).map_err(|it| simulation.machine.failure(it))?;
            let Some(fork) = goes_on(self).then(|| self.waiting.pop()).flatten() else {
                return Ok(());
            };
            self.path.truncate(fork.depth);
            self.path.push(fork.outcome);
            (self.weight, self.spine, context.draws) = (fork.weight, fork.spine, draws);
            drop(simulation);
            simulation = match fork.simulation {
                Some(mut kept) => match kept.choose(fork.outcome, fork.probability, context) {
                    Ok(()) => kept,
                    Err(fault) => return Err(kept.machine.failure(fault)),
                },
                None => Box::new(self.root.replay(&self.path, context)?),
            };
        }
    }

    /// Runs one branch to its end, and leaves the other side of each fork waiting.
    fn follow(
        &mut self,
        simulation: &mut Simulation<'c>,
        context: &mut Context,
    ) -> Result<(), Fault> {
        loop {
            if self.weight.is_single() {
                context.draws = Draws::Direct;
            }
            simulation.state.pure.expect_shots(self.weight.shots());
            let probability = match simulation.advance(context)? {
                Stop::Choice(probability) => probability,
                Stop::Writing => {
                    self.make_room(&simulation.state.pure);
                    continue;
                }
                Stop::Measuring => continue,
                Stop::Done => {
                    let value = simulation.result(context)?;
                    if let Some(weight) = self.spine.take().map_or(Some(self.weight), Spine::finish)
                    {
                        self.values.add(value, weight);
                    }
                    return Ok(());
                }
            };
            let shares = match self.divide(probability, simulation.key) {
                Turn::Divided(shares) => shares,
                Turn::Follow(outcome) => {
                    self.path.push(outcome);
                    simulation.choose(outcome, probability, context)?;
                    continue;
                }
                Turn::Finished => return Ok(()),
            };
            let lighter = shares[1] < shares[0];
            let (light, heavy) = (shares[usize::from(lighter)], shares[usize::from(!lighter)]);
            let outcome = match (light.is_worth_following(), heavy.is_worth_following()) {
                (true, _) => {
                    self.fork(simulation, !lighter, probability, heavy, context)?;
                    lighter
                }
                (false, true) => {
                    self.unexplored += light;
                    !lighter
                }
                (false, false) => {
                    self.unexplored += self.weight;
                    return Ok(());
                }
            };
            if !self.weight.is_single() {
                self.path.push(outcome);
            }
            self.weight = shares[usize::from(outcome)];
            simulation.choose(outcome, probability, context)?;
        }
    }

    #[inline]
    fn divide(&mut self, probability: f64, key: Key) -> Turn<W> {
        let Some(spine) = &mut self.spine else {
            return Turn::Divided(self.weight.split(probability, key));
        };
        let mut is_shared = true;
        let turn = spine.pass(|weight| {
            let shares = weight.split(probability, key);
            let heavy = shares[1] >= shares[0];
            // One shot draws in a way of its own, which others could not follow.
            is_shared = !shares[usize::from(heavy)].is_single();
            (shares, is_shared.then_some(heavy))
        });
        self.spine.take_if(|_| !is_shared);
        turn
    }

    fn fork(
        &mut self,
        simulation: &mut Simulation<'c>,
        outcome: bool,
        probability: f64,
        weight: W,
        context: &Context,
    ) -> Result<(), Fault> {
        self.branches += 1;
        if self.branches > context.max_branches {
            return Err(too_many_branches(context.max_branches));
        }
        simulation.machine.trim();
        simulation.share_work()?;
        let bytes = simulation.state.pure.fork_bytes();
        simulation.is_shared = bytes > SMALL_STATE;
        self.has_large_states |= bytes > LARGE_STATE;
        let (simulation, depth) = (Some(Box::new(simulation.clone())), self.path.len());
        self.waiting.push(Fork {
            simulation,
            depth,
            outcome,
            probability,
            weight,
            spine: self.spine.take(),
        });
        Ok(())
    }

    /// Forgets waiting states, oldest first, until the current one has room to double.
    fn make_room(&mut self, current: &Simulator) {
        let mut room = current.memory_limit().saturating_sub(4 * current.fork_bytes());
        for fork in self.waiting.iter_mut().rev() {
            let bytes = fork.simulation.as_ref().map_or(0, |it| it.state.pure.fork_bytes());
            match room.checked_sub(bytes) {
                Some(left) => room = left,
                None => fork.simulation = None,
            }
        }
    }
}
