//! General channels, as the operators K with ρ ↦ Σ K ρ K†.

use std::sync::OnceLock;

use num_complex::Complex64;
use obelus_gates::Pauli;

/// The most qubits of a dilation: those of the operators, and the bits that number them.
pub(crate) const MOST_QUBITS: usize = 9;
/// Lets entries be written with seven digits.
const TOLERANCE: f64 = 1e-6;

type Vector = Vec<Complex64>;

#[derive(Clone, Debug)]
pub struct Kraus {
    qubits: usize,
    /// Row-major, with the first qubit as the most significant bit of an index.
    operators: Vec<Vector>,
    dilation: OnceLock<Vector>,
}

/// An entry of Σ K†K that is not that of the identity.
pub(crate) struct Defect {
    pub row: usize,
    pub column: usize,
    pub value: Complex64,
}

impl Kraus {
    /// Fails unless the operators keep the trace. Those that are zero are left out.
    pub(crate) fn new(qubits: usize, operators: &[Vector]) -> Result<Self, Defect> {
        let size = 1 << qubits;
        let stacked = operators.iter().filter(|it| it.iter().any(|&x| x != Complex64::ZERO));
        let column = |at| stacked.clone().flatten().skip(at).step_by(size).copied().collect();
        let given: Vec<Vector> = (0..size).map(column).collect();
        for (row, column) in (0..size).flat_map(|row| (0..size).map(move |it| (row, it))) {
            let value = inner(&given[row], &given[column]);
            let error = (value - f64::from(row == column)).norm_sqr();
            if error.is_nan() || error > TOLERANCE * TOLERANCE {
                return Err(Defect { row, column, value });
            }
        }
        // What the digits left out must not add up over many gates.
        let mut columns = Vec::new();
        given.into_iter().for_each(|column| extend_basis(&mut columns, column));
        let operators = row_major(&columns).chunks(size * size).map(Vec::from).collect();
        Ok(Self { qubits, operators, dilation: OnceLock::new() })
    }

    /// One decays to zero with this probability.
    pub(crate) fn amplitude_damping(probability: f64) -> Self {
        let kept = [1.0, 0.0, 0.0, (1.0 - probability).sqrt()];
        let decayed = [0.0, probability.sqrt(), 0.0, 0.0];
        let operators = [kept, decayed].map(|it| it.map(Complex64::from).into()).into();
        Self { qubits: 1, operators, dilation: OnceLock::new() }
    }

    pub fn qubits(&self) -> usize {
        self.qubits
    }

    pub fn operators(&self) -> &[Vector] {
        &self.operators
    }

    /// The qubits that it takes to number the operators.
    pub fn environment(&self) -> usize {
        self.operators.len().next_power_of_two().ilog2() as usize
    }

    /// A unitary that takes |0⟩|ψ⟩ to Σ |i⟩ Kᵢ|ψ⟩, with the [`environment`](Self::environment) as
    /// its first qubits. Measuring those then picks an operator with the right probability.
    pub fn dilation(&self) -> &[Complex64] {
        self.dilation.get_or_init(|| {
            let (size, whole) = (1 << self.qubits, 1 << (self.qubits + self.environment()));
            let column = |at| {
                let stacked = self.operators.iter().flatten().skip(at).step_by(size).copied();
                stacked.chain(std::iter::repeat(Complex64::ZERO)).take(whole).collect()
            };
            let mut columns: Vec<Vector> = (0..size).map(column).collect();
            for at in 0..whole {
                extend_basis(
                    &mut columns,
                    (0..whole).map(|it| f64::from(it == at).into()).collect(),
                );
            }
            row_major(&columns)
        })
    }
}

/// The Paulis and the factor whose product is this row-major matrix, if there are any.
pub fn as_paulis(matrix: &[Complex64]) -> Option<(Vec<Option<Pauli>>, Complex64)> {
    let size = matrix.len().isqrt();
    let weight = |&column: &usize| matrix[column].norm_sqr();
    let flips = (0..size).max_by(|a, b| weight(a).total_cmp(&weight(b)))?;
    let (factor, entry) = (matrix[flips], |row: usize| matrix[row * size + (row ^ flips)]);
    let bits = (0..size.ilog2()).rev().map(|bit| 1 << bit);
    let signs: usize = bits.clone().filter(|&bit| (entry(bit) / factor).re < 0.0).sum();
    let is_right = |(at, &found): (usize, &Complex64)| {
        let (row, column) = (at / size, at % size);
        let sign = if (row & signs).count_ones() % 2 == 1 { -1.0 } else { 1.0 };
        let expected = factor * sign * f64::from(column == row ^ flips);
        (found - expected).norm_sqr() <= 1e-26 * factor.norm_sqr()
    };
    let letter = |bit| match (flips & bit != 0, signs & bit != 0) {
        (false, false) => None,
        (true, false) => Some(Pauli::X),
        (true, true) => Some(Pauli::Y),
        (false, true) => Some(Pauli::Z),
    };
    matrix.iter().enumerate().all(is_right).then(|| (bits.map(letter).collect(), factor))
}

fn inner(left: &[Complex64], right: &[Complex64]) -> Complex64 {
    left.iter().zip(right).map(|(a, b)| a.conj() * b).sum()
}

/// A step of Gram–Schmidt. It passes over a vector that adds little, which still leaves enough of
/// the standard basis to complete any other.
fn extend_basis(basis: &mut Vec<Vector>, mut vector: Vector) {
    // The second round removes what rounding left in the first.
    for known in basis.iter().chain(&*basis) {
        let overlap = inner(known, &vector);
        vector.iter_mut().zip(known).for_each(|(x, y)| *x -= overlap * y);
    }
    let weight = inner(&vector, &vector).re;
    if weight > 0.5 / vector.len() as f64 {
        basis.push(vector.iter().map(|x| x / weight.sqrt()).collect());
    }
}

fn row_major(columns: &[Vector]) -> Vector {
    (0..columns[0].len()).flat_map(|row| columns.iter().map(move |column| column[row])).collect()
}
