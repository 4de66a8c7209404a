//! Tests whether a spread array is a product of two parts, though no rank could hold the larger.
//!
//! Each value of the larger part leaves a column of amplitudes of the smaller. In a product, every
//! column is a multiple of the one with the largest amplitude.

use num_complex::Complex64;
use rustc_hash::FxHashMap;

use super::Dense;
use super::amplitudes::Amplitudes;
use super::lanes::Real;
use super::linear::{Coset, Parity, Subspace, low_bits, ones, values_of};
use super::listing::Listed;
use crate::error::Result;
use crate::{Qubit, entanglement};

/// The amplitudes of the smaller part, by its basis states.
type Column = FxHashMap<u64, Complex64>;

impl<R: Real> Dense<R> {
    /// Whether the state is a product of the two parts, but for a weight of `impurity`.
    pub fn are_unentangled(&mut self, parts: [&[Qubit]; 2], impurity: f64) -> Result<bool> {
        if !self.is_spread_at(self.map.stored_bits()) {
            return entanglement::is_product(self, parts, impurity);
        }
        let smaller = if parts[0].len() <= parts[1].len() { parts[0] } else { parts[1] };
        self.settle()?;
        self.flush()?;
        self.make_local(&self.stored_flips(smaller))?;
        let (state, mut along) = (&self.amplitudes, Subspace::empty());
        for flips in self.stored_flips(smaller) {
            along.insert(state.share().flips(flips));
        }
        let columns = Columns { state, along, ones: self.local_ones(smaller) };
        let model = columns.through_peak()?;
        let [explained, weight] = columns.weigh_against(&model)?;
        let norm: f64 = model.values().map(Complex64::norm_sqr).sum();
        Ok(explained > (1.0 - impurity) * norm * weight)
    }

    /// A basis of the changes of a stored index that flip none but these qubits.
    fn stored_flips(&self, qubits: &[Qubit]) -> Vec<u64> {
        let mut all = Subspace::empty();
        qubits.iter().for_each(|&qubit| _ = all.insert(self.map.flips(qubit)));
        all.basis().filter(|&flips| self.map.is_stored(flips)).collect()
    }
}

/// Each lies within one rank.
struct Columns<'a, R> {
    state: &'a Amplitudes<R>,
    along: Subspace,
    /// The conditions under which the qubits of the smaller part are 1.
    ones: Vec<Parity>,
}

impl<R: Real> Columns<'_, R> {
    fn through_peak(&self) -> Result<Column> {
        let (state, mut peak) = (self.state, (0.0, 0));
        for part in state.executor.host.paced(1 << state.bits()) {
            let weights = part?.map(|index| (state.get(index).norm_sqr(), index));
            peak = weights.fold(peak, |peak, it| if it.0 > peak.0 { it } else { peak });
        }
        let peaks = state.collect("peaks", vec![peak.0])?;
        let highest = (0..peaks.len()).max_by(|&a, &b| peaks[a].total_cmp(&peaks[b]));
        let mut own = Vec::new();
        if highest == Some(state.share().rank as usize) {
            let indices = Coset::new(peak.1, self.along.basis());
            let (bases, inverted) = values_of(&self.ones, &indices);
            let listed =
                |(basis, index)| Listed { basis: basis ^ inverted, value: state.get(index) };
            own.extend(bases.points().zip(indices.points()).map(listed));
        }
        Ok(state.collect("column", own)?.into_iter().map(|it| (it.basis, it.value)).collect())
    }

    /// The sum of the columns' squared overlaps with `model`, and that of their squared norms.
    fn weigh_against(&self, model: &Column) -> Result<[f64; 2]> {
        let state = self.state;
        let across = ones(low_bits(state.bits()) & !self.along.pivots()).map(|bit| 1 << bit);
        let (starts, offsets) = (Coset::new(0, across), Coset::new(0, self.along.basis()));
        let ((firsts, inverted), (changes, _)) =
            (values_of(&self.ones, &starts), values_of(&self.ones, &offsets));
        let mut sums = [0.0; 2];
        for part in state.executor.host.paced(starts.len()) {
            // Short sums lose fewer digits.
            let (part, [mut explained, mut weight]) = (part?, [0.0; 2]);
            for (start, first) in starts.walk(part.clone()).zip(firsts.walk(part)) {
                let mut overlap = Complex64::ZERO;
                for (offset, change) in offsets.points().zip(changes.points()) {
                    let value = state.get(start ^ offset);
                    let expected = model.get(&(first ^ change ^ inverted));
                    overlap += expected.map_or(Complex64::ZERO, |it| it.conj() * value);
                    weight += value.norm_sqr();
                }
                explained += overlap.norm_sqr();
            }
            sums = [sums[0] + explained, sums[1] + weight];
        }
        state.total("product", sums)
    }
}
