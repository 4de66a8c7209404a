//! Copies an array into a plain vector, whose index has the qubits in any order.

use std::sync::atomic::{AtomicPtr, Ordering::Relaxed};

use num_complex::Complex64;

use super::Dense;
use super::lanes::Real;
use super::linear::{Coset, Subspace, combine, values_of};
use crate::Qubit;
use crate::error::Result;

/// So many low bits of each index are walked in turn, which uses whole cache lines on both sides.
const BITS_IN_TURN: usize = 3;

impl<R: Real> Dense<R> {
    /// Writes `factor` times each stored amplitude. `qubits` are all of the state's, and each adds
    /// its entry of `offsets`, which are rising powers of two, to the index where it is 1.
    pub fn export(
        &mut self,
        qubits: &[Qubit],
        offsets: &[u64],
        factor: Complex64,
        vector: &mut [Complex64],
    ) -> Result<()> {
        self.flush_whole()?;
        let state = &self.amplitudes;
        let near_here: Vec<u64> = (0..state.bits()).map(|bit| 1 << bit).collect();
        let near_there = qubits.iter().map(|&qubit| self.map.flips(qubit));
        let near_there: Vec<u64> = near_there.filter(|&it| self.map.is_stored(it)).collect();
        let mut turns = near_there.chunks(BITS_IN_TURN);
        let turns = near_here.chunks(BITS_IN_TURN).flat_map(|it| [turns.next().unwrap_or(&[]), it]);
        let mut span = Subspace::empty();
        let sources =
            Coset::new(0, turns.flatten().copied().filter(|&it| span.insert(it).is_some()));

        let ones: Vec<_> = qubits.iter().map(|&qubit| self.map.condition(qubit, true)).collect();
        let (values, inverted) = values_of(&ones, &sources);
        let (targets, base) = (values.map(|it| combine(offsets, it)), combine(offsets, inverted));
        assert!(offsets.iter().sum::<u64>() < vector.len() as u64);
        let (cells, factor) = (state.cells(), factor * state.factor);
        let start = AtomicPtr::new(vector.as_mut_ptr());
        state.executor.for_parts(state.bits(), sources.len(), |part| {
            let start = start.load(Relaxed);
            for (source, target) in sources.walk(part.clone()).zip(targets.walk(part)) {
                // SAFETY: Both indices are in range, and no two sources have the same target.
                unsafe { *start.add((base ^ target) as usize) = factor * cells.get(source) };
            }
        })
    }
}
