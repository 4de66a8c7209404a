//! Sparse operators on the stored qubits of a density matrix. Qubit `i` is bit `i` of an index.

use num_complex::Complex64;
use smallvec::{SmallVec, smallvec};

use crate::{Operation, Pauli, Qubit, polar};

/// The columns of a row that are not zero, with their entries.
type Row = SmallVec<[(usize, Complex64); 2]>;

/// It need not be square, so it can also add or remove a qubit.
pub(super) struct Operator {
    rows: Vec<Row>,
    columns: usize,
}

impl Operator {
    pub fn of(operation: Operation<'_>, controls: &[Qubit], size: usize) -> Self {
        let only = |column| smallvec![(column, Complex64::ONE)];
        let mut operator = match operation {
            Operation::Gate(gate, target) => Self::matrix(&gate.matrix(), &[target], size),
            Operation::Matrix(entries, qubits) => Self::matrix(entries, qubits, size),
            Operation::Swap(a, b) => Self::square(size, |row| {
                only(row ^ (((row >> a ^ row >> b) & 1) * (1 << a | 1 << b)))
            }),
            Operation::Exp(paulis, angle) => {
                let turn = polar::unit(angle);
                Self::sum(turn.re.into(), Complex64::I * turn.im, paulis, size)
            }
            Operation::FlipIf { predicate, inputs, target } => Self::square(size, |row| {
                let bits = inputs.iter().rev().fold(0, |bits, at| bits << 1 | (row >> at & 1));
                only(row ^ usize::from(predicate.holds(&[bits as u64])) << target)
            }),
        };
        let mask = controls.iter().fold(0, |mask, control| mask | 1 << control);
        (0..size).filter(|row| row & mask != mask).for_each(|row| operator.rows[row] = only(row));
        operator
    }

    /// `identity` plus `factor` times a product of Paulis.
    pub fn sum(
        identity: Complex64,
        factor: Complex64,
        paulis: &[(Pauli, Qubit)],
        size: usize,
    ) -> Self {
        Self::square(size, |row| {
            let (mut column, mut entry) = (row, factor);
            for &(pauli, qubit) in paulis {
                let sign = if row >> qubit & 1 == 1 { -1.0 } else { 1.0 };
                column ^= usize::from(pauli != Pauli::Z) << qubit;
                entry *= [Complex64::ONE, -Complex64::I * sign, sign.into()][pauli as usize];
            }
            match column == row {
                true => smallvec![(row, identity + entry)],
                false => smallvec![(row, identity), (column, entry)],
            }
        })
    }

    /// Adds a last qubit with this value.
    pub fn ket(value: bool, size: usize) -> Self {
        let entry = |row: usize| (row % size, f64::from((row >= size) == value).into());
        Self::new(2 * size, size, |row| smallvec![entry(row)])
    }

    /// Keeps the part in which a qubit has this value, and closes the gap that it leaves.
    pub fn bra(qubit: Qubit, value: bool, size: usize) -> Self {
        let column = |row: usize| {
            (row >> qubit << 1 | usize::from(value)) << qubit | row & ((1 << qubit) - 1)
        };
        Self::new(size / 2, size, |row| smallvec![(column(row), Complex64::ONE)])
    }

    /// The size of the matrices that it gives.
    pub fn size(&self) -> usize {
        self.rows.len()
    }

    /// Adds `weight` A ρ A† to `sum`.
    pub fn add_image(&self, weight: f64, matrix: &[Complex64], sum: &mut [Complex64]) {
        let mut left = vec![Complex64::ZERO; self.columns];
        for (row, sums) in self.rows.iter().zip(sum.chunks_exact_mut(self.size())) {
            left.fill(Complex64::ZERO);
            for &(column, entry) in row {
                let (factor, source) = (entry * weight, &matrix[column * self.columns..]);
                left.iter_mut().zip(source).for_each(|(sum, term)| *sum += factor * term);
            }
            for (sum, other) in sums.iter_mut().zip(&self.rows) {
                other.iter().for_each(|&(column, entry)| *sum += left[column] * entry.conj());
            }
        }
    }

    /// The trace of A ρ, for a Hermitian A.
    pub fn expectation(&self, matrix: &[Complex64]) -> f64 {
        let term =
            |row, (column, entry): (usize, Complex64)| entry * matrix[column * self.columns + row];
        let rows = self.rows.iter().enumerate();
        rows.flat_map(|(row, entries)| entries.iter().map(move |&it| term(row, it).re)).sum()
    }

    fn matrix(entries: &[Complex64], qubits: &[Qubit], size: usize) -> Self {
        let spread = |index: usize| {
            qubits.iter().rev().enumerate().map(|(bit, qubit)| (index >> bit & 1) << qubit).sum()
        };
        let places: Vec<usize> = (0..1 << qubits.len()).map(spread).collect();
        Self::square(size, |row| {
            let own = qubits.iter().fold(0, |index, qubit| index << 1 | (row >> qubit & 1));
            let columns = places.iter().map(|place| row ^ places[own] ^ place);
            columns.zip(entries[own * places.len()..].iter().copied()).collect()
        })
    }

    fn square(size: usize, row: impl Fn(usize) -> Row) -> Self {
        Self::new(size, size, row)
    }

    fn new(rows: usize, columns: usize, row: impl Fn(usize) -> Row) -> Self {
        let mut rows: Vec<Row> = (0..rows).map(row).collect();
        rows.iter_mut().for_each(|row| row.retain(|it| it.1 != Complex64::ZERO));
        Self { rows, columns }
    }
}
