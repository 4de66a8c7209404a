//! Walks the tree of results on density matrices, one measurement at a time.
//!
//! Branches that have forgotten what parted them become one. So rounds of error correction cost in
//! proportion to their number.

use std::collections::hash_map::Entry;

use obelus_vm::{Failure, Fault};
use rustc_hash::FxHashMap;

use crate::Distribution;
use crate::explore::Root;
use crate::host::{Context, Signature, Simulation, Stop, too_many_branches};
use crate::tally::{Collect, Tally};
use crate::weight::Weight;

/// For the branches that wait. With less room, fewer meet, and the walk turns depth first.
const MOST_BYTES: u64 = 1 << 29;

struct Branch<'c> {
    simulation: Box<Simulation<'c>>,
    probability: f64,
    bytes: u64,
}

/// Branches that have come to their next measurement.
#[derive(Default)]
struct Level<'c> {
    branches: Vec<Branch<'c>>,
    places: FxHashMap<Signature, usize>,
    bytes: u64,
}

#[derive(Default)]
struct Walk {
    forks: u64,
    values: Tally<f64>,
    unexplored: f64,
}

/// The state of `root` must be a density matrix.
pub(crate) fn merged_branches(
    root: &Root,
    context: &mut Context,
) -> Result<Distribution, Box<Failure>> {
    let (mut walk, first) = (Walk::default(), root.replay(&[], context)?);
    let mut room = MOST_BYTES.min(root.state.pure.memory_limit() / 4) as i64;
    let mut waiting = vec![vec![Branch { simulation: first.into(), probability: 1.0, bytes: 0 }]];
    context.stops_before_measuring = true;
    while let Some(mut branches) = waiting.pop() {
        let mut next = Level::default();
        while next.bytes as i64 <= (room / 2).max(0)
            && let Some(branch) = branches.pop()
        {
            room += branch.bytes as i64;
            walk.advance(branch, &mut next, context)?;
        }
        room -= next.bytes as i64;
        waiting.extend([branches, next.branches].into_iter().filter(|it| !it.is_empty()));
    }
    Ok(Distribution { outcomes: walk.values.into_vec(), unexplored: walk.unexplored })
}

impl Walk {
    /// Takes a branch, and all that fork from it, to the next measurement or to the end.
    fn advance<'c>(
        &mut self,
        branch: Branch<'c>,
        next: &mut Level<'c>,
        context: &mut Context,
    ) -> Result<(), Box<Failure>> {
        let mut running = vec![branch];
        while let Some(mut branch) = running.pop() {
            match self.follow(&mut branch, &mut running, context) {
                Ok(true) => next.add(branch),
                Ok(false) => {}
                Err(fault) => return Err(branch.simulation.machine.failure(fault)),
            }
        }
        Ok(())
    }

    /// Tells whether the branch has come to a measurement.
    fn follow<'c>(
        &mut self,
        branch: &mut Branch<'c>,
        forks: &mut Vec<Branch<'c>>,
        context: &mut Context,
    ) -> Result<bool, Fault> {
        let Branch { simulation, probability, .. } = branch;
        while probability.is_worth_following() {
            let odds = match simulation.advance(context)? {
                Stop::Choice(odds) => odds,
                Stop::Measuring => return Ok(true),
                Stop::Writing => continue,
                Stop::Done => {
                    self.values.add(simulation.result(context)?, *probability);
                    return Ok(false);
                }
            };
            let shares = probability.split(odds, simulation.key);
            let lighter = shares[1] < shares[0];
            let [light, heavy] = [lighter, !lighter].map(|outcome| shares[usize::from(outcome)]);
            if light.is_worth_following() {
                self.forks += 1;
                if self.forks >= context.max_branches {
                    return Err(too_many_branches(context.max_branches));
                }
                simulation.machine.trim();
                let mut other = simulation.clone();
                other.choose(lighter, odds, context)?;
                forks.push(Branch { simulation: other, probability: light, bytes: 0 });
            } else {
                self.unexplored += light;
            }
            *probability = heavy;
            simulation.choose(!lighter, odds, context)?;
        }
        self.unexplored += *probability;
        Ok(false)
    }
}

impl<'c> Level<'c> {
    fn add(&mut self, mut branch: Branch<'c>) {
        let mut bytes = size_of::<Simulation>();
        if let Some(signature) = branch.simulation.signature() {
            // It is about as large as the machine's own part, and is kept beside that.
            bytes += 3 * signature.bytes();
            match self.places.entry(signature) {
                Entry::Occupied(place) => {
                    let twin = &mut self.branches[*place.get()];
                    twin.probability += branch.probability;
                    let share = branch.probability / twin.probability;
                    return twin.simulation.absorb(*branch.simulation, share);
                }
                Entry::Vacant(place) => _ = place.insert(self.branches.len()),
            }
        }
        bytes += branch.simulation.state.mixed.as_ref().map_or(0, |mixed| mixed.bytes());
        self.bytes += bytes as u64;
        self.branches.push(Branch { bytes: bytes as u64, ..branch });
    }
}
