//! A stabilizer state up to its global phase, as an inverse tableau.
//!
//! For the state U|0…0⟩, the rows are U†PU for P = X and Z on each qubit. A gate multiplies a few
//! rows, and a measurement is certain exactly when its row has no X.

use super::clifford::Step;
use super::row::Row;
use crate::bits::Echelon;
use crate::wide::{Wide, vectorized};
use crate::{Pauli, Qubit};

#[derive(Clone, Default)]
pub(super) struct Tableau {
    rows: Vec<Row>,
    /// Word `watched_word` of the X bits of every row. A collapse searches one bit of all rows,
    /// and finds them side by side here.
    watched: Vec<u64>,
    watched_word: usize,
}

fn x_row(qubit: u32) -> usize {
    2 * qubit as usize
}

fn z_row(qubit: u32) -> usize {
    2 * qubit as usize + 1
}

impl Tableau {
    pub fn max_bytes(qubits: usize) -> usize {
        2 * qubits * (Row::max_bytes(qubits) + size_of::<u64>())
    }

    pub fn qubits(&self) -> usize {
        self.rows.len() / 2
    }

    /// Adds qubits in the zero state.
    pub fn grow(&mut self, qubits: usize) {
        for qubit in self.qubits()..qubits {
            for row in [Row::x(qubit), Row::z(qubit)] {
                self.watched.push(row.x_word(self.watched_word));
                self.rows.push(row);
            }
        }
    }

    #[inline]
    pub fn apply(&mut self, step: Step) {
        match step {
            Step::X(qubit) => self.rows[z_row(qubit)].turn(2),
            Step::H(qubit) => {
                self.rows.swap(x_row(qubit), z_row(qubit));
                self.watched.swap(x_row(qubit), z_row(qubit));
            }
            Step::S(qubit, 2) => self.rows[x_row(qubit)].turn(2),
            Step::S(qubit, power) => {
                // S†XS = -iXZ
                self.multiply(x_row(qubit), z_row(qubit));
                self.rows[x_row(qubit)].turn(4 - power);
            }
            Step::ControlledX(control, target) => {
                self.controlled_not(control, target);
            }
            Step::ControlledZ(a, b) => {
                self.multiply(x_row(a), z_row(b));
                self.multiply(x_row(b), z_row(a));
            }
            Step::Project(qubit, outcome) => self.project(qubit, outcome),
        }
    }

    #[inline(always)]
    pub fn controlled_not(&mut self, control: u32, target: u32) {
        vectorized(
            #[inline(always)]
            move || {
                self.multiply_inline(x_row(control), x_row(target));
                self.multiply_inline(z_row(target), z_row(control));
            },
        );
    }

    /// Asks for the rows of a qubit, if there is one, to be brought into the cache.
    #[inline]
    pub fn prefetch(&self, qubit: Qubit) {
        self.rows.iter().skip(x_row(qubit as u32)).take(2).for_each(Row::prefetch);
    }

    /// The outcome of measuring a product of Paulis, if it is certain.
    pub fn outcome(&self, observable: &[(Pauli, Qubit)]) -> Option<bool> {
        if let [(Pauli::Z, qubit)] = *observable {
            let row = &self.rows[z_row(qubit as u32)];
            return vectorized(
                #[inline(always)]
                || row.outcome(),
            );
        }
        self.preimage(observable).outcome()
    }

    /// U†PU for a product of Paulis P.
    pub fn preimage(&self, observable: &[(Pauli, Qubit)]) -> Row {
        let mut factors = observable.iter().flat_map(|&(pauli, qubit)| {
            let x = (pauli != Pauli::Z).then(|| &self.rows[x_row(qubit as u32)]);
            x.into_iter().chain((pauli != Pauli::X).then(|| &self.rows[z_row(qubit as u32)]))
        });
        let Some(mut product) = factors.next().cloned() else { return Row::of([]) };
        factors.for_each(|factor| product.multiply(factor));
        // Y = iXZ
        product.turn((observable.iter().filter(|(pauli, _)| *pauli == Pauli::Y).count() % 4) as u8);
        product
    }

    /// Those of X and of Z.
    pub fn rows_of(&self, qubit: Qubit) -> [&Row; 2] {
        [x_row(qubit as u32), z_row(qubit as u32)].map(|row| &self.rows[row])
    }

    /// `change` tells whether it has touched a row's X bits.
    #[inline(always)]
    pub fn change_rows(&mut self, change: impl Fn(&mut Row) -> bool) {
        vectorized(
            #[inline(always)]
            || {
                for (word, row) in self.watched.iter_mut().zip(&mut self.rows) {
                    if change(row) {
                        *word = row.x_word(self.watched_word);
                    }
                }
            },
        );
    }

    /// The state has 2^rank amplitudes. Past `limit`, this returns `limit + 1`.
    pub fn rank(&self, limit: usize) -> usize {
        self.rank_of((0..self.qubits() as u32).map(z_row), limit)
    }

    /// Whether `qubits` have a pure state of their own: one with as many stabilizers as qubits.
    pub fn are_unentangled(&self, qubits: &[Qubit]) -> bool {
        let rows = qubits.iter().flat_map(|&qubit| [x_row(qubit as u32), z_row(qubit as u32)]);
        self.rank_of(rows, qubits.len()) == qubits.len()
    }

    /// Applies gates that turn the state into the all-zero one, and returns them.
    pub fn take_apart(&mut self) -> Vec<Step> {
        let mut steps = Vec::new();
        let mut apply = |tableau: &mut Self, step: Step| {
            tableau.apply(step);
            steps.push(step);
        };
        // Eliminate until each qubit is either certain, or free and alone in having its pivot.
        let mut free: Vec<(u32, usize)> = Vec::new();
        for qubit in 0..self.qubits() as u32 {
            for &(other, pivot) in &free {
                if self.rows[z_row(qubit)].has_x(pivot) {
                    apply(self, Step::ControlledX(other, qubit));
                }
            }
            let Some(pivot) = self.rows[z_row(qubit)].first_x() else { continue };
            for &(other, _) in &free {
                if self.rows[z_row(other)].has_x(pivot) {
                    apply(self, Step::ControlledX(qubit, other));
                }
            }
            free.push((qubit, pivot));
        }
        // What is left is a graph state with S gates on it.
        for (index, &(qubit, own_pivot)) in free.iter().enumerate() {
            for &(other, pivot) in &free[index + 1..] {
                if self.rows[x_row(qubit)].has_x(pivot) {
                    apply(self, Step::ControlledZ(qubit, other));
                }
            }
            if self.rows[x_row(qubit)].has_x(own_pivot) {
                apply(self, Step::S(qubit, 1));
            }
            apply(self, Step::H(qubit));
        }
        for qubit in 0..self.qubits() as u32 {
            if self.rows[z_row(qubit)].outcome() == Some(true) {
                apply(self, Step::X(qubit));
            }
        }
        steps
    }

    fn rank_of(&self, rows: impl Iterator<Item = usize>, limit: usize) -> usize {
        let mut span = Echelon::default();
        for row in rows {
            span.insert(self.rows[row].x_bits());
            if span.rank() > limit {
                break;
            }
        }
        span.rank()
    }

    fn multiply(&mut self, row: usize, factor: usize) {
        vectorized(
            #[inline(always)]
            move || self.multiply_inline(row, factor),
        );
    }

    #[inline(always)]
    fn multiply_inline(&mut self, row: usize, factor: usize) {
        self.watched[row] ^= self.watched[factor];
        let rows = self.rows.get_disjoint_mut([row, factor]);
        let [row, factor] = rows.expect("a gate's qubits are distinct");
        row.multiply(factor);
    }

    fn project(&mut self, qubit: u32, outcome: bool) {
        let measured = z_row(qubit);
        let pivot = match self.watched[measured] {
            0 => self.rows[measured].first_x(),
            word => Some(64 * self.watched_word + word.trailing_zeros() as usize),
        };
        pivot.into_iter().for_each(|pivot| self.project_with(qubit, outcome, pivot));
    }

    /// Let P be the measured row, signed by the outcome, and let it have X on the pivot. Projecting
    /// |0…0⟩ on P is the Clifford gate (1 + W)/√2, with W = P Z(pivot). Starting the circuit with
    /// that gate multiplies each row that anticommutes with W by W.
    pub fn project_with(&mut self, qubit: u32, outcome: bool, pivot: usize) {
        let (measured, pivot_bit) = (z_row(qubit), pivot % 64);
        if pivot / 64 != self.watched_word {
            self.watch(pivot / 64);
        }
        let mut factor = self.rows[measured].clone();
        factor.turn(2 * u8::from(outcome));
        factor.multiply(&Row::z(pivot));

        // One row anticommutes with P, so for that one the test of the pivot is the other way round.
        let (mask, change) = (1 << pivot_bit, self.watched[measured]);
        self.watched[x_row(qubit)] ^= mask;
        vectorized(
            #[inline(always)]
            || {
                const BATCH: usize = 4 * Wide::WORDS;
                for (words, rows) in self.watched.chunks_mut(BATCH).zip(self.rows.chunks_mut(BATCH))
                {
                    if words.iter().fold(0, |any, word| any | word) & mask == 0 {
                        continue;
                    }
                    for (word, row) in words.iter_mut().zip(rows) {
                        if *word & mask != 0 {
                            *word ^= change;
                            row.multiply(&factor);
                        }
                    }
                }
            },
        );
        self.watched[x_row(qubit)] ^= mask;
    }

    fn watch(&mut self, index: usize) {
        self.watched_word = index;
        for (word, row) in self.watched.iter_mut().zip(&self.rows) {
            *word = row.x_word(index);
        }
    }
}
