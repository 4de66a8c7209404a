//! What can be done to a chain, in terms of its sites.

use std::ops::Range;

use num_complex::Complex64;
use smallvec::SmallVec;

/// A row-major matrix on one qubit. `None` is the identity.
pub(super) type Factor = Option<[Complex64; 4]>;

#[derive(Clone)]
pub(super) enum Step {
    Turn {
        site: usize,
        matrix: [Complex64; 4],
    },
    /// Takes out a site whose bonds are 1, and puts it back so that it is the site `to`.
    Move {
        from: usize,
        to: usize,
    },
    Block(Block),
    /// A sum of products, each with a factor for every site of a span of two or more.
    Sum {
        first: usize,
        terms: Vec<Vec<Factor>>,
    },
}

/// A unitary on two or more neighbours.
#[derive(Clone)]
pub(super) struct Block {
    pub first: usize,
    pub width: usize,
    pub action: Action,
    /// The most by which it multiplies the bond between two sites. More sites have no such bound.
    pub growth: usize,
}

/// Bit `i` of an index is the value of the block's site `i`.
#[derive(Clone)]
pub(super) enum Action {
    Exchange,
    /// A column-major matrix, in whose index bit `i` is the site `targets[i]`.
    Matrix {
        entries: Vec<Complex64>,
        targets: SmallVec<[usize; 4]>,
        controls: usize,
    },
    /// X on a site at each index where it is 0 and the table is true.
    Flip {
        table: Vec<bool>,
        target: usize,
    },
}

impl Step {
    /// The sites that it splits anew, if any.
    pub fn span(&self) -> Option<Range<usize>> {
        match self {
            Self::Turn { .. } | Self::Move { .. } => None,
            Self::Block(Block { first, width, .. }) => Some(*first..first + width),
            Self::Sum { first, terms } => Some(*first..first + terms[0].len()),
        }
    }

    /// How many splits it takes, apart from those that bring the centre.
    pub fn splits(&self) -> usize {
        let sweeps = if matches!(self, Self::Sum { .. }) { 2 } else { 1 };
        self.span().map_or(0, |span| sweeps * (span.len() - 1))
    }
}

impl Block {
    pub fn exchange(first: usize) -> Self {
        Self { first, width: 2, action: Action::Exchange, growth: 4 }
    }

    /// The `actions` in turn, on two sites.
    pub fn pair<'a>(first: usize, actions: impl IntoIterator<Item = &'a Action>) -> Self {
        let mut entries: Vec<_> = (0..16).map(|at| f64::from(at % 5 == 0).into()).collect();
        actions.into_iter().for_each(|action| action.apply(&mut entries, 1, 2));
        let growth = operator_rank(&entries);
        let action =
            Action::Matrix { entries, targets: SmallVec::from_slice(&[0, 1]), controls: 0 };
        Self { first, width: 2, action, growth }
    }
}

impl Action {
    /// `entries` has a run of `run` numbers for each index of `width` bits, over and over.
    pub fn apply(&self, entries: &mut [Complex64], run: usize, width: usize) {
        for column in entries.chunks_exact_mut(run << width) {
            match self {
                Self::Exchange => swap_runs(column, run, [1, 2]),
                Self::Flip { table, target } => {
                    let flipped = (0..table.len()).filter(|&index| table[index]);
                    flipped.for_each(|index| swap_runs(column, run, [index, index | 1 << target]));
                }
                Self::Matrix { entries, targets, controls } => {
                    multiply(column, run, entries, targets, *controls);
                }
            }
        }
    }
}

fn swap_runs(column: &mut [Complex64], run: usize, [low, high]: [usize; 2]) {
    let (lower, upper) = column.split_at_mut(high * run);
    lower[low * run..][..run].swap_with_slice(&mut upper[..run]);
}

fn multiply(
    column: &mut [Complex64],
    run: usize,
    matrix: &[Complex64],
    targets: &[usize],
    controls: usize,
) {
    let spread = |place: usize| -> usize {
        targets.iter().enumerate().map(|(bit, target)| (place >> bit & 1) << target).sum()
    };
    let offsets: SmallVec<[usize; 4]> = (0..1 << targets.len()).map(spread).collect();
    let involved = controls | offsets[offsets.len() - 1];
    let mut before = SmallVec::<[Complex64; 64]>::new();
    for base in (0..column.len() / run).filter(|index| index & involved == controls) {
        before.clear();
        for offset in &offsets {
            let values = &mut column[(base + offset) * run..][..run];
            before.extend_from_slice(values);
            values.fill(Complex64::ZERO);
        }
        for (values, factors) in before.chunks_exact(run).zip(matrix.chunks_exact(offsets.len())) {
            let factors = factors.iter().zip(&offsets);
            for (factor, offset) in factors.filter(|(factor, _)| **factor != Complex64::ZERO) {
                let sums = column[(base + offset) * run..].iter_mut();
                sums.zip(values).for_each(|(sum, value)| *sum += factor * value);
            }
        }
    }
}

/// The least number of products of one-qubit matrices that add up to a two-qubit one.
fn operator_rank(matrix: &[Complex64]) -> usize {
    // A row for each entry of the first factor, and a column for each of the second.
    let place = |entry: usize| (entry & 1) + 4 * (entry >> 1);
    let mut rows: [[Complex64; 4]; 4] = std::array::from_fn(|first| {
        std::array::from_fn(|second| matrix[place(first) + 2 * place(second)])
    });
    for rank in 0..4 {
        let size = |&at: &usize| rows[at / 4][at % 4].norm_sqr();
        let pivot = (0..16).max_by(|a, b| size(a).total_cmp(&size(b))).unwrap_or(0);
        if size(&pivot) < 1e-30 {
            return rank;
        }
        let (line, column) = (rows[pivot / 4], pivot % 4);
        for row in &mut rows {
            let factor = row[column] / line[column];
            row.iter_mut().zip(line).for_each(|(entry, other)| *entry -= factor * other);
        }
    }
    4
}
