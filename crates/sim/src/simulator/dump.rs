//! Lists the amplitudes of some qubits, in a way that does not depend on how they are stored.

use num_bigint::BigUint;
use num_complex::Complex64;
use rustc_hash::FxHashMap;

use super::Simulator;
use super::slot::Place;
use crate::bits;
use crate::error::Result;
use crate::joint::Joint;
use crate::{Pauli, Qubit, polar, rounding};

/// A squared magnitude up to this is rounding noise.
const NOISE: f64 = 1e-26;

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
        self.store_conjunctions(|_| true)?;
        let mut is_listed = vec![false; self.slots.len()];
        qubits.iter().for_each(|&qubit| is_listed[qubit] = true);
        let is_other = |&q: &Qubit| !is_listed[q] && !matches!(self.slots[q].place, Place::Bit(_));
        let others: Vec<Qubit> = (0..self.slots.len()).filter(is_other).collect();
        if others.is_empty() {
            return self.terms(qubits).map(Some);
        }
        let (inside, outside) = (self.numbers_of(qubits), self.numbers_of(&others));
        if !are_unentangled(&mut self.joint, &inside, &outside)? {
            return Ok(None);
        }
        let mut rest = self.clone();
        rest.fix_at_lowest_value(&others)?;
        rest.terms(qubits).map(Some)
    }

    /// A bound on the number of non-zero amplitudes of all the qubits, found without listing them.
    pub fn term_count(&mut self) -> Result<f64> {
        let lone = self.slots.iter().filter(|slot| slot.place == Place::Lone).count();
        let turned = self.conjunctions.iter().filter(|noted| noted.twists.is_turned()).count();
        Ok(self.joint.term_count()? * ((lone + turned) as f64).exp2())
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
        // Too many unlikely zeros would leave only noise. The bounds are no gate's round number.
        let mut rarity = 1.0;
        for &qubit in qubits {
            let zero = 1.0 - self.probability(&[(Pauli::Z, qubit)])?;
            let next_rarity = if zero < 0.2137 { rarity * zero } else { rarity };
            let is_zero = next_rarity > 1.37e-9;
            rarity = if is_zero { next_rarity } else { rarity };
            self.collapse(&[(Pauli::Z, qubit)], !is_zero)?;
        }
        Ok(())
    }

    /// Every qubit that is not among `qubits` is a plain bit.
    fn terms(&mut self, qubits: &[Qubit]) -> Result<Vec<Amplitude>> {
        let mut constant = BigUint::ZERO;
        let (mut lone, mut positions, mut numbers) = (Vec::new(), Vec::new(), Vec::new());
        for (&qubit, position) in qubits.iter().rev().zip(0..) {
            match self.slots[qubit].place {
                Place::Bit(value) => constant.set_bit(position, value),
                Place::Lone => lone.push((position, self.lone[qubit].amplitudes())),
                Place::Joined | Place::Conjunction => {
                    positions.push(position);
                    numbers.push(self.slots[qubit].number());
                }
            }
        }
        let count = self.joint.term_count()? * (lone.len() as f64).exp2();
        let term_bytes = size_of::<Amplitude>() + 32 + qubits.len() / 8;
        self.joint.host().require_memory(qubits.len(), count * term_bytes as f64)?;

        let mut terms = Vec::with_capacity(count as usize);
        let phase = self.phase / polar::modulus(self.phase);
        self.joint.visit_amplitudes(&numbers, &mut |values, value| {
            let mut basis = constant.clone();
            bits::ones(values).for_each(|index| basis.set_bit(positions[index], true));
            terms.push(Amplitude { basis, value: value * phase });
        })?;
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
        terms.retain(|term| term.value.norm_sqr() > NOISE);
        terms.sort_unstable_by(|a, b| a.basis.cmp(&b.basis));
        Ok(terms)
    }
}

/// Whether the state is the product of a state of `inside` and one of `outside`. If so, those are
/// the row and the column through its largest amplitude.
fn are_unentangled(joint: &mut Joint, inside: &[Qubit], outside: &[Qubit]) -> Result<bool> {
    if inside.is_empty() || outside.is_empty() {
        return Ok(true);
    }
    if let Some(state) = joint.as_stabilizer() {
        return Ok(state.are_unentangled(inside));
    }
    let qubits = [inside, outside].concat();
    let inside_mask: bits::Bits = (0..inside.len()).collect();
    let mut visit = |visit: &mut dyn FnMut(&[Vec<u64>; 2], Complex64)| {
        let mut halves = [Vec::new(), Vec::new()];
        joint.visit_amplitudes(&qubits, &mut |basis, value| {
            halves.iter_mut().for_each(Vec::clear);
            for (word, mask) in
                basis.iter().zip(inside_mask.words().iter().chain([0].iter().cycle()))
            {
                halves[0].push(word & mask);
                halves[1].push(word & !mask);
            }
            visit(&halves, value);
        })
    };

    let (mut peak, mut peak_weight, mut weight) = ([Vec::new(), Vec::new()], 0.0, 0.0);
    visit(&mut |halves, value| {
        weight += value.norm_sqr();
        if value.norm_sqr() > peak_weight {
            peak_weight = value.norm_sqr();
            peak.clone_from(halves);
        }
    })?;
    let mut factors = [FxHashMap::default(), FxHashMap::default()];
    visit(&mut |halves, value| {
        for side in (0..2).filter(|side| halves[1 - side] == peak[1 - side]) {
            factors[side].insert(halves[side].clone(), value);
        }
    })?;
    let mut overlap = Complex64::ZERO;
    visit(&mut |halves, value| {
        if let (Some(a), Some(b)) = (factors[0].get(&halves[0]), factors[1].get(&halves[1])) {
            overlap += (a * b).conj() * value;
        }
    })?;
    let [a, b] = factors.map(|factor| factor.values().map(Complex64::norm_sqr).sum::<f64>());
    Ok(overlap.norm_sqr() > (1.0 - rounding::forgiven(joint.drift()).max(1e-9)) * a * b * weight)
}
