//! Measurements that go along the chain from its left end, which is what many shots do.
//!
//! The sites so far have come to one row vector. Time goes on fetching the next site from memory,
//! and one of its two halves is often enough.

use num_complex::Complex64;

use super::products::row_times;
use super::tensor::{Tensor, weight};

/// Past this, a weight says too little of the other one.
pub(super) const NEARLY_ALL: f64 = 0.999;

#[derive(Clone)]
pub(super) struct Reading {
    /// Of norm 1, on the left bond of the first site, which is an isometry from the left.
    row: Vec<Complex64>,
    /// The row times each half of that site, once known.
    halves: [Option<Vec<Complex64>>; 2],
    /// The value that was likelier at the last site.
    guess: usize,
}

impl Reading {
    /// Before a site that is the centre, and whose left bond is 1.
    pub fn new() -> Self {
        Self { row: vec![Complex64::ONE], halves: [None, None], guess: 0 }
    }

    /// The squared norms of the parts where the first site's qubit is 0 and 1.
    pub fn weights(&mut self, site: &Tensor) -> [f64; 2] {
        let (guess, mut weights) = (self.guess, [0.0; 2]);
        weights[guess] = weight(self.half(site, guess));
        weights[1 - guess] = match weights[guess] {
            known @ ..NEARLY_ALL => 1.0 - known,
            _ => weight(self.half(site, 1 - guess)),
        };
        weights
    }

    /// Goes past the first site, whose qubit has `value`.
    pub fn pass(&mut self, site: &Tensor, value: usize) {
        let share = weight(self.half(site, value));
        let [zero, one] = std::mem::take(&mut self.halves);
        self.row = if value == 0 { zero } else { one }.expect("it has just been found");
        let factor = share.sqrt().recip();
        self.row.iter_mut().for_each(|entry| *entry *= factor);
        self.guess = if share > 0.5 { value } else { 1 - value };
    }

    /// The row, as what is left of the sites so far.
    pub fn into_tensor(self) -> Tensor {
        Tensor { left: 1, right: self.row.len(), entries: self.row }
    }

    fn half(&mut self, site: &Tensor, value: usize) -> &[Complex64] {
        self.halves[value].get_or_insert_with(|| row_times(&self.row, site.columns(value)))
    }
}
