//! Finds out from its amplitudes whether a state is a stabilizer state, and how to make it.
//!
//! Those are the states whose basis states form an affine subspace, with amplitudes proportional
//! to i^Q(x) for a quadratic form Q in its coordinates.

use num_complex::Complex64;

use super::clifford::Step;
use crate::bits::{self, Bits, Echelon};
use crate::error::Result;
use crate::state::State;
use crate::turns::quarter_turns;
use crate::{Pauli, Qubit, polar};

/// Gates that make a state from the all-zero one, and the global phase that they leave out.
pub(super) struct Preparation {
    pub steps: Vec<Step>,
    pub phase: Complex64,
}

/// `qubits` are all those of `state`. Amplitudes may be off by the fraction `tolerance`.
pub(super) fn recognize(
    state: &mut impl State,
    qubits: &[Qubit],
    tolerance: f64,
    most_terms: usize,
) -> Result<Option<Preparation>> {
    // This refutes most states at the cost of one fast pass.
    for &qubit in qubits.iter().take(2) {
        let halves = 2.0 * state.probability(&[(Pauli::Z, qubit)])?;
        if (halves - halves.round()).abs() > 10.0 * tolerance {
            return Ok(None);
        }
    }
    let count = state.count_amplitudes(most_terms)?.filter(|count| count.is_power_of_two());
    let Some(rank) = count.map(|count| count.ilog2() as usize) else { return Ok(None) };

    let mut first: Option<(Bits, Complex64)> = None;
    let mut span = Echelon::default();
    let mut is_possible = true;
    state.visit_amplitudes(qubits, &mut |basis, amplitude| {
        let (origin, unit) = first.get_or_insert_with(|| (Bits::from_words(basis), amplitude));
        is_possible = is_possible
            && span.rank() <= rank
            && quarter_turns(amplitude / *unit, tolerance).is_some();
        if is_possible {
            let mut offset = Bits::from_words(basis);
            offset ^= origin;
            span.insert(offset);
        }
    })?;
    let Some((origin, unit)) = first.filter(|_| is_possible && span.rank() == rank) else {
        return Ok(None);
    };

    let mut form = vec![0; 1 << rank];
    state.visit_amplitudes(qubits, &mut |basis, amplitude| {
        let point = span.vectors.iter().rev().fold(0, |point, &(pivot, _)| {
            point << 1 | usize::from(bits::bit(basis, pivot) != origin.contains(pivot))
        });
        form[point] = quarter_turns(amplitude / unit, tolerance).unwrap_or(0);
    })?;
    let Some(couplings) = couplings(&form, rank) else { return Ok(None) };

    let qubit = |index: usize| qubits[index] as u32;
    let free = |coordinate: usize| qubit(span.vectors[coordinate].0);
    let mut steps: Vec<Step> = (0..rank).map(|coordinate| Step::H(free(coordinate))).collect();
    for (coordinate, (pivot, vector)) in span.vectors.iter().enumerate() {
        let (own, power) = (free(coordinate), form[1 << coordinate]);
        steps.extend((power != 0).then_some(Step::S(own, power)));
        let coupled = [couplings[coordinate]];
        steps.extend(bits::ones(&coupled).map(|other| Step::ControlledZ(own, free(other))));
        let dependent = vector.iter().filter(|index| index != pivot);
        steps.extend(dependent.map(|index| Step::ControlledX(own, qubit(index))));
    }
    steps.extend(origin.iter().map(|index| Step::X(qubit(index))));
    Ok(Some(Preparation { steps, phase: unit / polar::modulus(unit) }))
}

/// For each coordinate, the lower ones that it is multiplied by, if `form` is a quadratic form.
fn couplings(form: &[u8], rank: usize) -> Option<Vec<u64>> {
    let coupling = |high: usize| {
        let excess = |low: usize| (form[1 << high | low] + 8 - form[1 << high] - form[low]) % 4;
        let coupled: usize = (0..high).map(|low| 1 << low).filter(|&low| excess(low) == 2).sum();
        let fits = |low: usize| u32::from(excess(low)) == (low & coupled).count_ones() % 2 * 2;
        (0..1 << high).all(fits).then_some(coupled as u64)
    };
    (0..rank).map(coupling).collect()
}
