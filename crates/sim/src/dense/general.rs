//! Operations of any shape, which take a pass of their own: matrices and classical predicates.

use std::ops::Range;

use num_complex::Complex64;

use super::amplitudes::Amplitudes;
use super::cells::Cells;
use super::lanes::Real;
use super::linear::{Coset, Parity, combine, ones, values_of};
use crate::Predicate;
use crate::error::Result;

/// Multiplies the amplitudes at `base + combine(flips, column)` by `matrix`, for each base.
pub fn apply_matrix<R: Real>(
    state: &mut Amplitudes<R>,
    bases: Coset,
    flips: &[u64],
    matrix: &[Complex64],
) -> Result<()> {
    let offsets: Vec<u64> = (0..1 << flips.len()).map(|column| combine(flips, column)).collect();
    let without_zeros = |row: &[Complex64]| -> Vec<(usize, Complex64)> {
        row.iter().copied().enumerate().filter(|&(_, entry)| entry != Complex64::ZERO).collect()
    };
    let rows: Vec<_> = matrix.chunks_exact(offsets.len()).map(without_zeros).collect();
    state.change(bases.len(), move |cells, part| {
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
///
/// The predicate is only borrowed, so it gives all its answers before any amplitude moves.
pub fn flip_if<R: Real>(
    state: &mut Amplitudes<R>,
    bases: Coset,
    flips: u64,
    inputs: &[Parity],
    predicate: &dyn Predicate,
) -> Result<()> {
    let (values, inverted) = values_of(inputs, &bases);
    let exchange = move |cells: Cells<R>, base: u64| {
        // SAFETY: The indices lie in the state, and no two bases share one.
        unsafe {
            let first = cells.get(base);
            cells.set(base, cells.get(base ^ flips));
            cells.set(base ^ flips, first);
        }
    };
    // With few inputs the same values come round again and again, so ask about each only once.
    if inputs.len() < bases.len().ilog2().saturating_sub(3).min(24) as usize {
        let (bits, mut truths) = (inputs.len() as u32, Vec::with_capacity(1 << inputs.len()));
        let ask = |part: Range<u64>| Vec::from_iter(part.map(|value| predicate.holds(&[value])));
        state.executor.map_parts(bits, 1 << bits, ask, |part| truths.extend(part))?;
        return state.change(bases.len(), move |cells, part| {
            for (base, value) in bases.walk(part.clone()).zip(values.walk(part)) {
                if truths[(value ^ inverted) as usize] {
                    exchange(cells, base);
                }
            }
        });
    }
    // Else keep one bit for each base.
    let (words, mut truths) = (bases.len().div_ceil(64), Vec::new());
    let ask = |part: Range<u64>| {
        let mut values = values.walk(64 * part.start..bases.len());
        let answer = |word, (value, bit): (u64, u32)| {
            word | u64::from(predicate.holds(&[value ^ inverted])) << bit
        };
        Vec::from_iter(part.map(|_| values.by_ref().take(64).zip(0..).fold(0, answer)))
    };
    state.executor.map_parts(state.bits(), words, ask, |part| truths.extend(part))?;
    let offsets: Vec<u64> = bases.points().take(64).map(|base| base ^ bases.at(0)).collect();
    state.change(words, move |cells, part| {
        for word in part.filter(|&word| truths[word as usize] != 0) {
            let first = bases.at(64 * word);
            ones(truths[word as usize]).for_each(|bit| exchange(cells, first ^ offsets[bit]));
        }
    })
}
