//! Lists the amplitudes of some qubits, in a way that does not depend on how they are stored.

use num_bigint::BigUint;
use num_complex::Complex64;
use rustc_hash::FxHashMap;

use super::Simulator;
use super::slot::Place;
use crate::bits;
use crate::error::Result;
use crate::rounding::AMPLITUDE_NOISE;
use crate::{Pauli, Qubit, polar};

/// A qubit that is left out of a dump is taken to be zero, but too many unlikely zeros would leave
/// only noise. So the probabilities below the first bound may multiply to no less than the second.
/// Neither is a gate's round number, so rounding never decides.
const UNLIKELY: f64 = 0.2137;
const RAREST: f64 = 1.37e-9;

/// One term of a dump.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Amplitude {
    /// The first qubit asked for is the most significant bit.
    pub basis: BigUint,
    pub value: Complex64,
}

impl Amplitude {
    #[doc(hidden)]
    pub fn new(basis: BigUint, value: Complex64) -> Self {
        Self { basis, value }
    }
}

impl Simulator {
    /// The non-zero amplitudes of `qubits`, sorted by basis state, or `None` if they are entangled
    /// with other qubits. For all the allocated qubits the global phase is exact. For fewer, it is
    /// that of the terms in which the others have their lowest value.
    pub fn amplitudes(&mut self, qubits: &[Qubit]) -> Result<Option<Vec<Amplitude>>> {
        self.apart_from_others(qubits, |simulator| simulator.terms(qubits))
    }

    /// Lets `list` look at a state in which `qubits` are as here, and all others are plain bits.
    /// Gives `None` if they are entangled with the others.
    pub(super) fn apart_from_others<T>(
        &mut self,
        qubits: &[Qubit],
        list: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<Option<T>> {
        self.in_any_form(|simulator| simulator.store_conjunctions(|_, _| true))?;
        let mut is_listed = vec![false; self.slots.len()];
        qubits.iter().for_each(|&qubit| is_listed[qubit] = true);
        let is_other = |&q: &Qubit| !is_listed[q] && !matches!(self.slots[q].place, Place::Bit(_));
        let others: Vec<Qubit> = (0..self.slots.len()).filter(is_other).collect();
        if others.is_empty() {
            return list(self).map(Some);
        }
        let outside = self.by_group(&others);
        for (id, inside) in self.by_group(qubits) {
            let Some(outside) = outside.get(&id) else { continue };
            let [inside, outside] = [&inside, outside].map(|part| self.numbers_of(part));
            if !self.in_group(id, |joint| joint.are_unentangled([&inside, &outside]))? {
                return Ok(None);
            }
        }
        let mut rest = self.clone();
        rest.fix_at_lowest_value(&others)?;
        list(&mut rest).map(Some)
    }

    /// A bound on the number of non-zero amplitudes of all the qubits, found without listing them.
    pub fn term_count(&mut self) -> Result<f64> {
        let lone = self.slots.iter().filter(|slot| slot.place == Place::Lone).count();
        let turned = self.conjunctions.iter().filter(|noted| noted.twists.is_turned()).count();
        Ok(self.joined_term_count()? * ((lone + turned) as f64).exp2())
    }

    fn joined_term_count(&mut self) -> Result<f64> {
        self.group_ids()
            .into_iter()
            .map(|id| self.in_group(id, |joint| joint.term_count()))
            .product()
    }

    /// Those of `qubits` that are joined, in the same order.
    fn by_group(&self, qubits: &[Qubit]) -> FxHashMap<u32, Vec<Qubit>> {
        let mut groups = FxHashMap::<_, Vec<_>>::default();
        for &qubit in qubits.iter().filter(|&&qubit| self.slots[qubit].place == Place::Joined) {
            groups.entry(self.slots[qubit].group).or_default().push(qubit);
        }
        groups
    }

    /// The phase that a dump of fresh qubits would show, or 0 if phases are being ignored.
    pub fn global_phase(&mut self) -> Result<f64> {
        if !self.joint.tracks_phase() {
            return Ok(0.0);
        }
        let terms = self.amplitudes(&[])?.unwrap_or_default();
        Ok(terms.first().map_or(0.0, |term| polar::argument(term.value)))
    }

    pub fn set_global_phase(&mut self, angle: f64) -> Result<()> {
        let now = self.global_phase()?;
        self.phase *= polar::unit(angle - now);
        Ok(())
    }

    fn fix_at_lowest_value(&mut self, qubits: &[Qubit]) -> Result<()> {
        let mut rarity = 1.0;
        for &qubit in qubits {
            let zero = 1.0 - self.probability(&[(Pauli::Z, qubit)])?;
            let next_rarity = if zero < UNLIKELY { rarity * zero } else { rarity };
            let is_zero = next_rarity > RAREST;
            rarity = if is_zero { next_rarity } else { rarity };
            self.collapse(&[(Pauli::Z, qubit)], !is_zero)?;
        }
        Ok(())
    }

    /// Every qubit that is not among `qubits` is a plain bit.
    fn terms(&mut self, qubits: &[Qubit]) -> Result<Vec<Amplitude>> {
        let mut constant = BigUint::ZERO;
        let (mut lone, mut joined) = (Vec::new(), FxHashMap::<_, (Vec<_>, Vec<_>)>::default());
        for (&qubit, position) in qubits.iter().rev().zip(0..) {
            let slot = self.slots[qubit];
            match slot.place {
                Place::Bit(value) => constant.set_bit(position, value),
                Place::Lone => lone.push((position, self.lone[qubit].amplitudes())),
                Place::Joined | Place::Conjunction => {
                    joined.entry(slot.group).or_default().extend([(position, slot.number())]);
                }
            }
        }
        let count = self.joined_term_count()? * (lone.len() as f64).exp2();
        let term_bytes = size_of::<Amplitude>() + 32 + qubits.len() / 8;
        self.joint.host().require_memory(qubits.len(), count * term_bytes as f64)?;

        let value = self.phase / polar::modulus(self.phase);
        let mut terms = vec![Amplitude { basis: constant, value }];
        for id in self.group_ids() {
            let (positions, numbers) = joined.remove(&id).unwrap_or_default();
            let mut product = Vec::new();
            let mut multiply = |values: &[u64], value: Complex64| {
                product.extend(terms.iter().cloned().map(|mut term| {
                    bits::ones(values).for_each(|index| term.basis.set_bit(positions[index], true));
                    Amplitude { value: value * term.value, ..term }
                }));
            };
            self.in_group(id, |joint| joint.visit_amplitudes(&numbers, &mut multiply))?;
            self.joint.host().check_interrupt()?;
            terms = product;
        }
        terms.reserve_exact((terms.len() << lone.len()) - terms.len());
        for (position, [zero, one]) in lone {
            self.joint.host().check_interrupt()?;
            for index in 0..terms.len() {
                let mut twin = terms[index].clone();
                twin.basis.set_bit(position, true);
                twin.value *= one;
                terms[index].value *= zero;
                terms.push(twin);
            }
        }
        self.joint.host().check_interrupt()?;
        terms.retain(|term| term.value.norm_sqr() > AMPLITUDE_NOISE);
        terms.sort_unstable_by(|a, b| a.basis.cmp(&b.basis));
        Ok(terms)
    }
}
