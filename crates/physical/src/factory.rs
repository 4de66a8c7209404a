//! T factories: rounds of 15-to-1 distillation, and the search for those worth building.

use crate::fuel::{Exhausted, Fuel};
use crate::parameters::{MOST_ROUNDS, PROTOCOLS, Parameters, Patch, Protocol};

/// In one round.
const MOST_UNITS: f64 = 1e8;
/// A unit that fails more often than this is of no use.
const MOST_FAILURE: f64 = 0.999;
/// The chance that a run of a factory gives no state, which is shared among its rounds.
const FACTORY_FAILURE: f64 = 0.01;
/// An error of Cliffords this far below that of the T states no longer matters.
const AMPLE: f64 = 1e-7;
const INPUTS: u128 = 15;

/// A protocol on qubits of one kind.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Unit {
    pub name: &'static str,
    pub distance: u64,
    pub qubits: u128,
    pub runtime: u128,
    clifford_error: f64,
}

fn output_error(input_error: f64, clifford_error: f64) -> f64 {
    35.0 * (input_error * input_error * input_error) + 7.1 * clifford_error
}

/// The error of a unit's output and the chance that it fails, if the unit is of any use.
pub(crate) fn distil(input_error: f64, clifford_error: f64) -> Option<(f64, f64)> {
    let output = output_error(input_error, clifford_error);
    let failure = 15.0 * input_error + 356.0 * clifford_error;
    (failure <= MOST_FAILURE && output <= input_error).then_some((output, failure))
}

/// Whether a factory may be built from such Cliffords, given the error of a physical T gate.
fn is_clean(clifford_error: f64, t_error: f64) -> bool {
    clifford_error <= 0.1 * t_error
}

/// The fewest rounds that reach `target` if all run on `patch`, and the most cycles they take.
pub(crate) fn rounds_on(patch: &Patch, t_error: f64, target: f64) -> Option<(u64, u128)> {
    let next = |&error: &f64| Some(distil(error, patch.error)?.0);
    let mut errors = std::iter::successors(Some(t_error), next).take(1 + MOST_ROUNDS);
    let rounds = errors.position(|error| error <= target)?;
    let cycles = rounds as u128 * PROTOCOLS.iter().map(|it| it.logical.1).max()?;
    (rounds == 0 || is_clean(patch.error, t_error)).then_some((rounds as u64, cycles))
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Round {
    pub unit: Unit,
    pub copies: u128,
    failure: f64,
}

impl Round {
    pub fn qubits(&self) -> u128 {
        self.copies * self.unit.qubits
    }
}

/// Makes one T state in each run. Its rounds take turns on the same qubits.
#[derive(Clone, Debug)]
pub(crate) struct Factory {
    pub rounds: Vec<Round>,
    pub qubits: u128,
    pub runtime: u128,
    pub error: f64,
}

impl Factory {
    const TRIVIAL: &str = "trivial 1-to-1";

    fn new(rounds: Vec<Round>, error: f64) -> Self {
        let qubits = rounds.iter().map(Round::qubits).max().unwrap_or(0);
        let runtime = rounds.iter().map(|round| round.unit.runtime).sum();
        Self { rounds, qubits, runtime, error }
    }

    /// One patch that takes in a physical T state, where that is good enough.
    pub fn trivial(patch: &Patch, error: f64) -> Self {
        let Patch { distance, qubits, cycle_time: runtime, error: clifford_error } = *patch;
        let unit = Unit { name: Self::TRIVIAL, distance, qubits, runtime, clifford_error };
        Self::new(vec![Round { unit, copies: 1, failure: 0.0 }], error)
    }

    pub fn inputs(&self) -> u128 {
        let first = &self.rounds[0];
        if first.unit.name == Self::TRIVIAL { 1 } else { INPUTS * first.copies }
    }
}

/// The factories with a given number of rounds that no other beats in both qubits and time.
pub(crate) struct Catalogue<'a> {
    parameters: &'a Parameters,
    /// The error that a state may have.
    target: f64,
    /// By distance. The first round runs at distance 1 on bare qubits, and later ones on patches.
    first_units: Vec<Unit>,
    later_units: Vec<Unit>,
    /// The least Clifford error of any unit.
    cleanest: f64,
    /// A patch so good that a dearer one gains nothing.
    ample: Option<Patch>,
    pub factories: Vec<Factory>,
}

impl<'a> Catalogue<'a> {
    pub fn new(parameters: &'a Parameters, target: f64) -> Self {
        let (first_units, later_units, factories) = Default::default();
        Self {
            parameters,
            target,
            first_units,
            later_units,
            cleanest: parameters.qubit.clifford_error(),
            ample: None,
            factories,
        }
    }

    /// Adds the factories whose last round is on `patch`. Distances must come in rising order.
    pub fn grow(
        &mut self,
        patch: &Patch,
        rounds: impl Iterator<Item = usize>,
        fuel: &mut Fuel,
    ) -> Result<(), Exhausted> {
        let qubit = &self.parameters.qubit;
        let is_as_cheap =
            |it: Patch| it.qubits <= patch.qubits && it.cycle_time <= patch.cycle_time;
        if self.ample.is_some_and(is_as_cheap) {
            return Ok(());
        }
        if patch.distance > 1 && patch.error < AMPLE * self.target {
            self.ample = Some(*patch);
        }
        self.cleanest = self.cleanest.min(patch.error);
        for &Protocol { name, physical, logical } in &self.parameters.protocols {
            let unit = |(count, steps), qubits, time, clifford_error: f64| {
                let (distance, qubits, runtime) = (patch.distance, count * qubits, steps * time);
                let unit = Unit { name, distance, qubits, runtime, clifford_error };
                is_clean(clifford_error, qubit.t_error()).then_some(unit)
            };
            let encoded = unit(logical, patch.qubits, patch.cycle_time, patch.error);
            let bare = unit(physical, 1, qubit.t_time(), qubit.clifford_error());
            self.first_units.extend(if patch.distance == 1 { bare } else { encoded });
            self.later_units.extend(encoded);
        }
        for count in rounds {
            let units = if count == 1 { &self.first_units } else { &self.later_units };
            let lasts = units.iter().filter(|unit| unit.distance == patch.distance);
            for last in Vec::from_iter(lasts.copied()) {
                self.extend(&mut Vec::new(), qubit.t_error(), count, last, fuel)?;
            }
        }
        Ok(())
    }

    /// Tries each way to follow `rounds`, whose states have `error`, by `left` more up to `last`.
    fn extend(
        &mut self,
        rounds: &mut Vec<Round>,
        error: f64,
        left: usize,
        last: Unit,
        fuel: &mut Fuel,
    ) -> Result<(), Exhausted> {
        fuel.spend(1 + self.factories.len())?;
        // What is still possible at best.
        let clifford = |to_go| if to_go == 1 { last.clifford_error } else { self.cleanest };
        let best = (1..=left).rev().map(clifford).fold(error, output_error);
        let coming = if left > 0 { (last.qubits, last.runtime) } else { (0, 0) };
        let qubits = rounds.iter().map(Round::qubits).fold(coming.0, u128::max);
        let runtime = coming.1 + rounds.iter().map(|round| round.unit.runtime).sum::<u128>();
        if best > self.target || self.beats(qubits, runtime) {
            return Ok(());
        }
        if left == 0 {
            return self.add(rounds.clone(), error, fuel);
        }
        let from = rounds.last().map_or(0, |round| round.unit.distance);
        let units = if rounds.is_empty() { &self.first_units } else { &self.later_units };
        let units = match left {
            1 => vec![last],
            _ => units.iter().filter(|unit| unit.distance >= from).copied().collect(),
        };
        fuel.spend(units.len())?;
        for unit in units {
            if let Some((output, failure)) = distil(error, unit.clifford_error) {
                // As many copies as it would take if none failed.
                rounds.push(Round { unit, copies: INPUTS.pow(left as u32 - 1), failure });
                self.extend(rounds, output, left - 1, last, fuel)?;
                rounds.pop();
            }
        }
        Ok(())
    }

    fn add(
        &mut self,
        mut rounds: Vec<Round>,
        error: f64,
        fuel: &mut Fuel,
    ) -> Result<(), Exhausted> {
        let (risk, mut wanted) = (FACTORY_FAILURE / rounds.len() as f64, 1);
        let runtime = rounds.iter().map(|round| round.unit.runtime).sum();
        for round in rounds.iter_mut().rev() {
            // By Markov's inequality. It saves most of the exact sums.
            let at_least = (1.0 - risk) * wanted as f64 / (1.0 - round.failure);
            if at_least > MOST_UNITS || self.beats(at_least as u128 * round.unit.qubits, runtime) {
                return Ok(());
            }
            round.copies = wanted + spares(wanted as f64, round.failure, risk, fuel)?;
            wanted = INPUTS * round.copies;
        }
        let new = Factory::new(rounds, error);
        if !self.beats(new.qubits, new.runtime) {
            self.factories.retain(|old| old.qubits < new.qubits || old.runtime < new.runtime);
            self.factories.push(new);
        }
        Ok(())
    }

    fn beats(&self, qubits: u128, runtime: u128) -> bool {
        self.factories.iter().any(|known| known.qubits <= qubits && known.runtime <= runtime)
    }
}

/// The fewest further units with which `wanted` succeed, but for a chance below `risk`.
///
/// The failures before that many successes follow a negative binomial law. Its weights are taken
/// relative to the mode, because the first ones underflow.
fn spares(wanted: f64, failure: f64, risk: f64, fuel: &mut Fuel) -> Result<u128, Exhausted> {
    const NEGLIGIBLE: f64 = 1e-18;
    // The weight of one more failure, relative to that of so many.
    let ratio = |failures: f64| failure * (failures + wanted) / (failures + 1.0);
    let mode = ((wanted - 1.0) * failure / (1.0 - failure)).floor();
    let (mut low, mut weight, mut total) = (mode, 1.0, 1.0);
    while low > 0.0 && weight > NEGLIGIBLE {
        low -= 1.0;
        weight /= ratio(low);
        total += weight;
    }
    let (mut high, mut weight) = (mode, 1.0);
    while weight * ratio(high) > NEGLIGIBLE {
        weight *= ratio(high);
        high += 1.0;
        total += weight;
    }
    fuel.spend((high - low) as usize)?;
    let mut tail = weight;
    while tail < risk * total {
        high -= 1.0;
        weight /= ratio(high);
        tail += weight;
    }
    Ok(high as u128)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Adds one unit at a time to the chances of each number of successes.
    fn spares_by_counting(wanted: usize, failure: f64, risk: f64) -> u128 {
        let (mut too_few, mut units) = (vec![0.0; wanted], 0);
        too_few[0] = 1.0;
        while too_few.iter().sum::<f64>() >= risk {
            for successes in (0..wanted).rev() {
                let before = if successes > 0 { too_few[successes - 1] } else { 0.0 };
                too_few[successes] = too_few[successes] * failure + before * (1.0 - failure);
            }
            units += 1;
        }
        units - wanted as u128
    }

    #[test]
    fn a_round_has_the_fewest_units_that_suffice() {
        for wanted in [1, 2, 15, 30, 315, 2000] {
            for failure in [1e-30, 1e-6, 0.003, 0.015, 0.15, 0.79, 0.95] {
                let found = spares(wanted as f64, failure, 0.01 / 3.0, &mut Fuel::new()).ok();
                let expected = spares_by_counting(wanted, failure, 0.01 / 3.0);
                assert_eq!(found, Some(expected), "{wanted} wanted, failure {failure}");
            }
        }
    }
}
