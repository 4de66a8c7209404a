//! Chooses a distance, a factory and a number of its copies.

use std::sync::Arc;

use crate::factory::{Catalogue, Factory};
use crate::fuel::{Exhausted, Fuel};
use crate::parameters::{Maxima, Parameters, Patch};
use crate::workload::Workload;

/// Above this many factories, a frontier adds them in steps of one part in so many.
const GRAIN: u128 = 1024;

/// A machine that runs the workload within its error budget.
#[derive(Clone, Debug)]
pub(crate) struct Design {
    pub patch: Patch,
    pub cycles: u128,
    pub factory: Option<Arc<Factory>>,
    pub factories: u128,
    pub algorithm_qubits: u128,
    pub factory_qubits: u128,
}

impl Design {
    pub fn qubits(&self) -> u128 {
        self.algorithm_qubits + self.factory_qubits
    }

    pub fn runtime(&self) -> u128 {
        self.cycles * self.patch.cycle_time
    }
}

/// A distance for the algorithm, and the factories that need no greater one.
#[derive(Clone, Debug)]
struct Level {
    patch: Patch,
    factories: Vec<Arc<Factory>>,
}

/// All designs for one workload.
#[derive(Clone, Debug)]
pub(crate) struct Space {
    pub workload: Workload,
    /// By distance.
    levels: Vec<Level>,
}

/// The designs that differ only in their number of factories, which lies from `fewest` to `most`.
struct Family<'a> {
    patch: &'a Patch,
    factory: Option<&'a Arc<Factory>>,
    fewest: u128,
    most: u128,
}

impl Space {
    /// Without `most_rounds`, a factory has a fourth round only where three will not do.
    pub fn new(
        workload: Workload,
        parameters: &Parameters,
        patches: &[Patch],
        most_rounds: Option<u64>,
    ) -> Result<Self, Exhausted> {
        let (target, raw) = (workload.t_state_error(), parameters.qubit.t_error());
        let [mut usual, mut long] =
            [(); 2].map(|_| Catalogue::new(parameters, target.unwrap_or(1.0)));
        let (mut levels, mut fuel) = (Vec::new(), Fuel::new());
        for patch in patches {
            let factories = match target {
                None => Vec::new(),
                Some(target) if target > raw => vec![Factory::trivial(patch, raw)],
                Some(_) => {
                    usual.grow(patch, 1..=most_rounds.unwrap_or(3) as usize, &mut fuel)?;
                    if usual.factories.is_empty() && most_rounds.is_none() {
                        long.grow(patch, 4..=4, &mut fuel)?;
                        long.factories.clone()
                    } else {
                        usual.factories.clone()
                    }
                }
            };
            let factories = factories.into_iter().map(Arc::new).collect();
            levels.push(Level { patch: *patch, factories });
        }
        Ok(Self { workload, levels })
    }

    /// The one design that the maxima ask for.
    pub fn choose(&self, maxima: Maxima) -> Option<Design> {
        match maxima {
            Maxima { runtime: Some(_), .. } => self.smallest(maxima),
            Maxima { qubits: Some(_), .. } => self.fastest(maxima),
            Maxima { factories, .. } => self.standard(factories).or_else(|| self.fastest(maxima)),
        }
    }

    /// The least distance at which the factory with the least volume keeps up, as QDK has it.
    fn standard(&self, most_factories: Option<u128>) -> Option<Design> {
        let mut cycles = self.workload.least_cycles;
        for Level { patch, factories } in &self.levels {
            let most_cycles = self.workload.most_cycles(patch);
            if cycles > most_cycles {
                continue;
            }
            if self.workload.t_states == 0 {
                return Some(self.design(patch, None, cycles));
            }
            let copies = most_factories.unwrap_or(self.workload.t_states);
            let needed = |factory: &Factory| self.cycles_with(patch, factory, copies);
            let best_within = |cycles: u128| {
                let fitting = factories.iter().filter(|it| needed(it) <= cycles);
                fitting.min_by_key(|it| (it.qubits * it.runtime, it.runtime))
            };
            if let Some(factory) = best_within(cycles).or_else(|| best_within(most_cycles)) {
                return Some(self.design(patch, Some(factory), cycles.max(needed(factory))));
            }
            cycles = most_cycles + 1;
        }
        None
    }

    pub fn smallest(&self, maxima: Maxima) -> Option<Design> {
        let designs = self.families(maxima).map(|family| self.member(&family, family.fewest));
        designs.min_by_key(|design| (design.qubits(), design.runtime()))
    }

    pub fn fastest(&self, maxima: Maxima) -> Option<Design> {
        let designs = self.families(maxima).map(|family| self.member(&family, family.most));
        designs.min_by_key(|design| (design.runtime(), design.qubits()))
    }

    pub fn fewest_factories(&self) -> Option<u128> {
        self.families(Maxima::default()).map(|family| family.fewest).min()
    }

    /// The designs that no other beats in both qubits and time, fastest first.
    pub fn frontier(&self, maxima: Maxima) -> Result<Vec<Design>, Exhausted> {
        /// What it costs to make a design and sort it in.
        const STEPS: usize = 20;
        let (mut frontier, mut fuel) = (Vec::<Design>::new(), Fuel::new());
        for family in self.families(maxima) {
            let runtime = self.member(&family, family.most).runtime();
            let qubits = self.member(&family, family.fewest).qubits();
            let as_fast = frontier.partition_point(|design| design.runtime() <= runtime);
            if frontier[..as_fast].last().is_some_and(|design| design.qubits() <= qubits) {
                continue;
            }
            let fewer = |&copies: &u128| {
                (copies > family.fewest)
                    .then(|| family.fewest.max(copies - (copies / GRAIN).max(1)))
            };
            let copies = std::iter::successors(Some(family.most), fewer);
            frontier.extend(copies.map(|copies| self.member(&family, copies)));
            fuel.spend(STEPS * frontier.len())?;
            frontier.sort_by_key(|design| (design.runtime(), design.qubits()));
            frontier.dedup_by(|slower, faster| slower.qubits() >= faster.qubits());
        }
        Ok(frontier)
    }

    fn families(&self, maxima: Maxima) -> impl Iterator<Item = Family<'_>> {
        self.levels.iter().flat_map(move |Level { patch, factories }| {
            let none = (self.workload.t_states == 0).then_some(None);
            let factories = factories.iter().map(Some).chain(none);
            factories.filter_map(move |factory| self.family(patch, factory, maxima))
        })
    }

    fn family<'a>(
        &self,
        patch: &'a Patch,
        factory: Option<&'a Arc<Factory>>,
        maxima: Maxima,
    ) -> Option<Family<'a>> {
        let or_any = |limit: Option<u128>| limit.unwrap_or(u128::MAX);
        let least_cycles = self.workload.least_cycles;
        let cycles =
            self.workload.most_cycles(patch).min(or_any(maxima.runtime) / patch.cycle_time);
        let room = or_any(maxima.qubits).checked_sub(self.workload.qubits * patch.qubits)?;
        let (fewest, most) = match factory {
            None => (0, 0),
            Some(factory) => {
                let useful = self.copies_within(patch, factory, least_cycles);
                let allowed = or_any(maxima.factories).min(room / factory.qubits);
                let most = allowed.min(useful.unwrap_or(self.workload.t_states));
                (self.copies_within(patch, factory, cycles)?, most)
            }
        };
        (least_cycles <= cycles && fewest <= most).then_some(Family {
            patch,
            factory,
            fewest,
            most,
        })
    }

    /// The fastest design with at most so many factories.
    fn member(&self, family: &Family, copies: u128) -> Design {
        let needed = family.factory.map_or(0, |it| self.cycles_with(family.patch, it, copies));
        self.design(family.patch, family.factory, needed.max(self.workload.least_cycles))
    }

    /// With the fewest factories that keep up. `cycles` must hold one run of the factory.
    fn design(&self, patch: &Patch, factory: Option<&Arc<Factory>>, cycles: u128) -> Design {
        let factories = factory.and_then(|it| self.copies_within(patch, it, cycles)).unwrap_or(0);
        Design {
            patch: *patch,
            cycles,
            factory: factory.cloned(),
            factories,
            algorithm_qubits: self.workload.qubits * patch.qubits,
            factory_qubits: factory.map_or(0, |it| factories * it.qubits),
        }
    }

    /// How many cycles so many copies of a factory take to make all T states.
    fn cycles_with(&self, patch: &Patch, factory: &Factory, copies: u128) -> u128 {
        (self.workload.t_states.div_ceil(copies) * factory.runtime).div_ceil(patch.cycle_time)
    }

    /// How many copies of a factory make all T states in so many cycles, if one run fits.
    fn copies_within(&self, patch: &Patch, factory: &Factory, cycles: u128) -> Option<u128> {
        let runs = cycles * patch.cycle_time / factory.runtime;
        (runs > 0).then(|| self.workload.t_states.div_ceil(runs))
    }
}
