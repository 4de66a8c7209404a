//! A matrix times a vector, which is all that a shot asks of each site.
//!
//! faer's kernels for so thin a product are many times slower than these loops.

use bytemuck::cast_slice;
use num_complex::Complex64;

use crate::wide::vectorized;

/// The real numbers that are summed side by side.
const LANES: usize = 8;

/// The row `vector` times the matrix that has these columns.
pub(super) fn row_times<'a>(
    vector: &[Complex64],
    columns: impl ExactSizeIterator<Item = &'a [Complex64]> + Clone,
) -> Vec<Complex64> {
    if vector.len() < LANES {
        return columns.map(|column| vector.iter().zip(column).map(|(a, b)| a * b).sum()).collect();
    }
    // Each part of a complex product is then a real dot product with the column as it is stored.
    let for_real: Vec<_> = vector.iter().map(Complex64::conj).collect();
    let for_imaginary: Vec<_> = for_real.iter().map(|entry| entry * Complex64::I).collect();
    let [for_real, for_imaginary] =
        [&for_real, &for_imaginary].map(|factors| cast_slice(factors).as_chunks::<LANES>().0);
    // Adding the lanes up in the same loop would make the compiler narrow its vectors.
    let mut lanes = vec![[[0.0; LANES]; 2]; columns.len()];
    vectorized(
        #[inline(always)]
        || {
            for (sums, column) in lanes.iter_mut().zip(columns.clone()) {
                let (mut real, mut imaginary) = ([0.0; LANES], [0.0; LANES]);
                let entries = cast_slice(column).as_chunks::<LANES>().0.iter();
                for ((entries, first), second) in entries.zip(for_real).zip(for_imaginary) {
                    real = add_products(real, entries, first);
                    imaginary = add_products(imaginary, entries, second);
                }
                *sums = [real, imaginary];
            }
        },
    );
    let done = for_real.len() * LANES / 2;
    let total = |(sums, column): (&[[f64; LANES]; 2], &[Complex64])| {
        let [real, imaginary] =
            sums.map(|[a, b, c, d, e, f, g, h]| (a + c + (e + g)) + (b + d + (f + h)));
        let rest = vector[done..].iter().zip(&column[done..]);
        rest.fold(Complex64::new(real, imaginary), |sum, (a, b)| sum + a * b)
    };
    lanes.iter().zip(columns).map(total).collect()
}

/// A column-major matrix times the column `vector`.
pub(super) fn times_column(matrix: &[Complex64], vector: &[Complex64]) -> Vec<Complex64> {
    let rows = matrix.len() / vector.len();
    // The columns times the real and the imaginary parts of the vector.
    let [mut first, mut second] = [(); 2].map(|()| vec![Complex64::ZERO; rows]);
    vectorized(
        #[inline(always)]
        || {
            for (column, factor) in matrix.chunks_exact(rows).zip(vector) {
                for ((first, second), entry) in first.iter_mut().zip(&mut second).zip(column) {
                    (*first, *second) = (*first + entry * factor.re, *second + entry * factor.im);
                }
            }
        },
    );
    first.iter_mut().zip(second).for_each(|(first, second)| *first += second * Complex64::I);
    first
}

#[inline(always)]
fn add_products(sums: [f64; LANES], a: &[f64; LANES], b: &[f64; LANES]) -> [f64; LANES] {
    std::array::from_fn(|lane| sums[lane] + a[lane] * b[lane])
}
