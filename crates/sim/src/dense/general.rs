//! Operations of any shape, which take a pass of their own: matrices and classical predicates.

use num_complex::Complex64;

use super::amplitudes::Amplitudes;
use super::lanes::Real;
use super::linear::{Coset, Parity, combine, dots};
use crate::Predicate;
use crate::error::Result;

/// Multiplies the amplitudes at `base + combine(flips, column)` by `matrix`, for each base.
pub fn apply_matrix<R: Real>(
    state: &mut Amplitudes<R>,
    bases: &Coset,
    flips: &[u64],
    matrix: &[Complex64],
) -> Result<()> {
    let cells = state.own(state.bits())?;
    let offsets: Vec<u64> = (0..1 << flips.len()).map(|column| combine(flips, column)).collect();
    let without_zeros = |row: &[Complex64]| -> Vec<(usize, Complex64)> {
        row.iter().copied().enumerate().filter(|&(_, entry)| entry != Complex64::ZERO).collect()
    };
    let rows: Vec<_> = matrix.chunks_exact(offsets.len()).map(without_zeros).collect();
    state.executor.for_parts(state.bits(), bases.len(), |part| {
        let mut old = Vec::with_capacity(offsets.len());
        for base in bases.walk(part) {
            // SAFETY: The indices lie in the state, and no two bases share one.
            unsafe {
                old.clear();
                old.extend(offsets.iter().map(|offset| cells.get(base ^ offset)));
                for (row, offset) in rows.iter().zip(&offsets) {
                    let terms = row.iter().map(|&(column, entry)| entry * old[column]);
                    cells.set(base ^ offset, terms.sum());
                }
            }
        }
    })
}

/// Exchanges the amplitudes at `base` and `base + flips`, for each base whose inputs satisfy the
/// predicate. Each input is given as the condition under which it is 1.
pub fn flip_if<R: Real>(
    state: &mut Amplitudes<R>,
    bases: &Coset,
    flips: u64,
    inputs: &[Parity],
    predicate: &dyn Predicate,
) -> Result<()> {
    let cells = state.own(state.bits())?;
    let (values, inverted) = values_of(inputs, bases);
    // With few inputs the same values come round again and again, so ask about each only once.
    let repeats = inputs.len() < bases.len().ilog2().saturating_sub(3).min(24) as usize;
    let truths: Option<Vec<bool>> =
        repeats.then(|| (0..1 << inputs.len()).map(|bits| predicate.holds(&[bits])).collect());
    state.executor.for_parts(state.bits(), bases.len(), |part| {
        for (base, value) in bases.walk(part.clone()).zip(values.walk(part)) {
            let holds = match &truths {
                Some(truths) => truths[(value ^ inverted) as usize],
                None => predicate.holds(&[value ^ inverted]),
            };
            if holds {
                // SAFETY: The indices lie in the state, and no two bases share one.
                unsafe {
                    let first = cells.get(base);
                    cells.set(base, cells.get(base ^ flips));
                    cells.set(base ^ flips, first);
                }
            }
        }
    })
}

/// Bit `i` of a point of the coset, plus the number, says whether condition `i` holds at the
/// same point of `indices`.
pub fn values_of(conditions: &[Parity], indices: &Coset) -> (Coset, u64) {
    let masks: Vec<u64> = conditions.iter().map(|condition| condition.mask).collect();
    let inverted = conditions.iter().rev().fold(0, |bits, c| bits << 1 | u64::from(!c.odd));
    (indices.map(|index| dots(&masks, index)), inverted)
}
