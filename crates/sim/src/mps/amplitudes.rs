//! From a chain to its amplitudes, and back.

use std::sync::Arc;

use faer::Mat;
use num_complex::Complex64;
use rustc_hash::FxHashMap;

use super::chain::Chain;
use super::tensor::{Split, Tensor, split, split_cost, weight};
use super::{DOUBTFUL_BOND, Mps};
use crate::error::Result;
use crate::rounding::AMPLITUDE_NOISE;
use crate::state::{State, Visitor};
use crate::{Backend, Qubit, bits};

/// So many paths through the chain tell whether there are far too many amplitudes to count.
const PATHS: u32 = 6;

impl Mps {
    /// Visits amplitudes for as long as `visit` returns `true`. The weight of the values so far
    /// bounds every amplitude that starts with them, so zeros cost nothing.
    pub(super) fn walk(
        &mut self,
        qubits: &[Qubit],
        visit: &mut dyn FnMut(&[u64], Complex64) -> bool,
    ) -> Result<()> {
        self.ready_from_the_left()?;
        let sites = &self.chain.sites;
        let places: FxHashMap<Qubit, usize> = qubits.iter().copied().zip(0..).collect();
        let places: Vec<usize> = self.order.iter().map(|qubit| places[qubit]).collect();
        let mut basis = vec![0; qubits.len().div_ceil(64).max(1)];
        // The row vector that the values so far make, and the next value to try, at each depth.
        let mut vectors: Vec<_> = self.chain.bonds().map(|n| vec![self.chain.phase; n]).collect();
        let mut values = vec![0; sites.len() + 1];
        let (mut depth, mut work) = (0, 0);
        loop {
            let is_leaf = depth == sites.len();
            if is_leaf && !visit(&basis, vectors[depth][0]) {
                return Ok(());
            }
            if is_leaf || values[depth] == 2 {
                let Some(above) = depth.checked_sub(1) else { return Ok(()) };
                (values[depth], depth) = (0, above);
                continue;
            }
            let (before, after) = vectors.split_at_mut(depth + 1);
            advance(&before[depth], &sites[depth], values[depth], &mut after[0]);
            if bits::bit(&basis, places[depth]) != (values[depth] == 1) {
                bits::flip(&mut basis, places[depth]);
            }
            values[depth] += 1;
            work += 16 + sites[depth].entries.len();
            depth += usize::from(weight(&after[0]) > AMPLITUDE_NOISE);
            if work > 1 << 20 {
                self.chain.host.check_interrupt()?;
                work = 0;
            }
        }
    }

    /// A number that the amplitudes all but surely exceed, found without listing them. The inverse
    /// of a sampled outcome's probability has their number for its mean.
    pub fn least_terms(&mut self) -> Result<f64> {
        self.ready_from_the_left()?;
        let likeliest = (0..PATHS).map(|path| self.path_probability(path)).fold(0.0, f64::max);
        Ok((likeliest.recip() / 256.0).max(1.0))
    }

    /// Of the outcome that an evenly spread sequence of fractions picks.
    fn path_probability(&self, path: u32) -> f64 {
        let (mut vector, mut probability) = (vec![Complex64::ONE], 1.0);
        let mut fraction = f64::from(path) / f64::from(PATHS);
        for site in &self.chain.sites {
            fraction = (fraction + 0.618_033_988_749_895).fract();
            let mut next = [(); 2].map(|()| vec![Complex64::ZERO; site.right]);
            (0..2).for_each(|value| advance(&vector, site, value, &mut next[value]));
            let chosen = &next[usize::from(fraction < weight(&next[1]))];
            let share = weight(chosen);
            vector = chosen.iter().map(|entry| entry / share.sqrt()).collect();
            probability *= share;
        }
        probability
    }

    pub(super) fn ready_from_the_left(&mut self) -> Result<()> {
        self.flush()?;
        self.queue.outdate();
        self.chain.move_centre(0)
    }

    /// Adds `qubits` in the state that `source` visits, with their bits in that order. It has
    /// `terms` amplitudes. Each site in turn is split off from the distinct values of the rest.
    pub fn join_many(
        &mut self,
        qubits: &[Qubit],
        terms: usize,
        source: impl FnOnce(&mut Visitor<'_>) -> Result<()>,
    ) -> Result<()> {
        let (host, words) = (self.chain.host.clone(), qubits.len().div_ceil(64).max(1));
        let held = self.bytes() as f64;
        let room = |bond: usize, columns: usize| {
            held + columns as f64 * (8 * words + 64 + 160 * bond) as f64
        };
        host.require_memory(qubits.len(), room(1, terms))?;
        let (mut keys, mut values) = (Vec::new(), Vec::new());
        source(&mut |basis, value| {
            keys.extend_from_slice(basis);
            values.push(value);
        })?;
        let mut rest = Mat::from_fn(1, values.len(), |_, term| values[term]);
        let (mut sites, mut work, mut discarded) = (Vec::new(), 0.0, 0.0);
        for place in 0..qubits.len() {
            let (left, columns) = (rest.nrows(), rest.ncols());
            let bytes = room(left, columns);
            host.check_interrupt()?;
            host.require_memory(qubits.len(), bytes)?;
            if left > 2 * DOUBTFUL_BOND && host.options.backend == Backend::Auto {
                return Err(host.refusal(qubits.len(), bytes));
            }
            work += split_cost(2.0 * left as f64, columns as f64) + 50.0 * columns as f64;
            self.stay_within_allowance(work)?;
            let matrix = with_bit_in_rows(&rest, &mut keys, place);
            let Split { isometry, rest: next, discarded: share } =
                split(matrix.as_ref(), self.chain.most_bond());
            sites.push(Arc::new(Tensor::from_matrix(left, next.nrows(), isometry.as_ref())));
            (rest, discarded) = (next, discarded + share);
        }
        let mut chain = Chain::of(host, sites);
        (chain.phase, chain.work) = (rest[(0, 0)] / crate::polar::modulus(rest[(0, 0)]), work);
        chain.discard(discarded);
        self.append(Self::of(chain, Vec::from_iter(0..qubits.len())), qubits)
    }
}

/// Multiplies a row vector by a site's matrix for a value of its qubit.
#[inline]
fn advance(vector: &[Complex64], site: &Tensor, value: usize, product: &mut [Complex64]) {
    for (entry, column) in product.iter_mut().zip(site.entries.chunks_exact(2 * site.left)) {
        *entry = vector.iter().zip(&column[value * site.left..]).map(|(a, b)| a * b).sum();
    }
}

/// `keys` has a key for each column. Moves one of their bits to the top of the row index, and
/// leaves the keys of the new columns.
fn with_bit_in_rows(matrix: &Mat<Complex64>, keys: &mut Vec<u64>, place: usize) -> Mat<Complex64> {
    let words = keys.len() / matrix.ncols();
    let take_bit =
        |key: &mut [u64]| bits::bit(key, place).then(|| bits::flip(key, place)).is_some();
    let values: Vec<bool> = keys.chunks_exact_mut(words).map(take_bit).collect();
    let (mut numbers, mut distinct) = (FxHashMap::default(), Vec::new());
    let number = |key| {
        *numbers.entry(key).or_insert_with(|| {
            distinct.extend_from_slice(key);
            distinct.len() / words - 1
        })
    };
    let columns: Vec<usize> = keys.chunks_exact(words).map(number).collect();
    let rows = matrix.nrows();
    let mut moved = Mat::zeros(2 * rows, distinct.len() / words);
    for (old, (new, value)) in columns.into_iter().zip(values).enumerate() {
        moved.col_mut(new).subrows_mut(usize::from(value) * rows, rows).copy_from(matrix.col(old));
    }
    *keys = distinct;
    moved
}
