//! Tests from its amplitudes whether a state is a product of two parts.

use num_complex::Complex64;
use rustc_hash::FxHashMap;

use crate::error::Result;
use crate::state::State;
use crate::{Qubit, bits};

/// Whether the state is the product of a state of `inside` and one of `outside`, but for a weight
/// of `impurity`. If so, those are the row and the column through its largest amplitude.
pub(crate) fn is_product(
    state: &mut impl State,
    [inside, outside]: [&[Qubit]; 2],
    impurity: f64,
) -> Result<bool> {
    let qubits = [inside, outside].concat();
    let inside_mask: bits::Bits = (0..inside.len()).collect();
    let mut visit = |visit: &mut dyn FnMut(&[Vec<u64>; 2], Complex64)| {
        let mut halves = [Vec::new(), Vec::new()];
        state.visit_amplitudes(&qubits, &mut |basis, value| {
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
    Ok(overlap.norm_sqr() > (1.0 - impurity) * a * b * weight)
}
