//! The forms that gates take once their qubits have become index bits.

use std::sync::Arc;

use num_complex::Complex64;
use smallvec::SmallVec;

use super::linear::{Parity, dot};
use super::parity_map::Fold;

pub type Conditions = SmallVec<[Parity; 2]>;

/// By row and column.
pub type Matrix4 = [[Complex64; 4]; 4];

/// Changes the amplitudes whose index meets all the `conditions`, which flipping never alters.
#[derive(Clone, Debug)]
pub struct Op {
    pub conditions: Conditions,
    /// An index is even or odd by its bits under this mask.
    pub sign: u64,
    pub action: Action,
}

#[derive(Clone, Debug)]
pub enum Action {
    /// Multiplies by one factor at even indices, and by the other at odd ones.
    Phase([Complex64; 2]),
    Mix(Mix),
    /// Its op has no conditions and no sign.
    Matrix(Arc<PairMatrix>),
}

/// A matrix on two qubits, of which the first is the higher bit of a row's or a column's number.
#[derive(Clone, Debug)]
pub struct PairMatrix {
    pub flips: [u64; 2],
    /// The conditions under which the qubits are 1.
    pub ones: [Parity; 2],
    pub entries: Matrix4,
}

/// `new[i] = keep * old[i] ± cross * old[i ^ flips]`, with the minus at odd indices.
#[derive(Clone, Copy, Debug)]
pub struct Mix {
    pub flips: u64,
    pub keep: f64,
    pub cross: f64,
    /// Whether `cross` stands for `cross * i`.
    pub imaginary: bool,
}

impl Mix {
    /// `None` unless `keep` is real, and `cross` is real or imaginary.
    pub fn new(flips: u64, keep: Complex64, cross: Complex64) -> Option<Self> {
        let imaginary = cross.im != 0.0;
        let is_simple = keep.im == 0.0 && !(imaginary && cross.re != 0.0);
        is_simple.then_some(Self { flips, keep: keep.re, cross: cross.re + cross.im, imaginary })
    }

    fn complex_cross(self) -> Complex64 {
        self.cross * if self.imaginary { Complex64::I } else { Complex64::ONE }
    }
}

/// A product of Paulis: `new[i] = ± coefficient * old[i ^ flips]`, by the parity under `sign`.
pub struct Product {
    pub flips: u64,
    pub sign: u64,
    pub coefficient: Complex64,
}

impl Product {
    /// `keep + cross * self`, for a `cross` that is real or imaginary.
    pub fn mix(&self, keep: f64, cross: Complex64) -> Mix {
        let mix = Mix::new(self.flips, keep.into(), cross * self.coefficient);
        mix.expect("the coefficient is a power of i")
    }
}

impl Op {
    /// The changes of index that lead to the amplitudes which it mixes. None is 0.
    pub fn flips(&self) -> &[u64] {
        match &self.action {
            Action::Phase(_) => &[],
            Action::Mix(mix) => std::slice::from_ref(&mix.flips),
            Action::Matrix(matrix) => &matrix.flips,
        }
    }

    /// Whether it can run on a state of so many index bits.
    pub fn fits(&self, bits: u32) -> bool {
        self.flips().iter().all(|flips| flips >> bits == 0)
    }

    /// As a number of mixes. Phases merge into a few tables, and count for none.
    pub fn weight(&self) -> usize {
        match self.action {
            Action::Phase(_) => 0,
            Action::Mix(_) => 1,
            Action::Matrix(_) => 4,
        }
    }

    pub fn matrix(&self) -> Option<&PairMatrix> {
        if let Action::Matrix(matrix) = &self.action { Some(matrix) } else { None }
    }

    pub fn is_phase(&self) -> bool {
        matches!(self.action, Action::Phase(_))
    }

    /// The masks of the parities that the op depends on.
    pub fn reads(&self) -> impl Iterator<Item = u64> {
        let parities = self.matrix().map_or(&self.conditions[..], |matrix| &matrix.ones);
        parities.iter().map(|parity| parity.mask).chain([self.sign])
    }

    /// Whether `other` changes a parity that this op depends on.
    pub fn is_disturbed_by(&self, other: &Self) -> bool {
        other.flips().iter().any(|&flips| self.reads().any(|mask| dot(mask, flips)))
    }

    /// The number by which the op multiplies the whole state, if that is all it does.
    pub fn as_factor(&self) -> Option<Complex64> {
        let factor = match self.action {
            Action::Phase([even, odd]) if self.sign == 0 || even == odd => even,
            Action::Mix(mix) if mix.cross == 0.0 => mix.keep.into(),
            _ => return None,
        };
        (self.conditions.is_empty() || factor == Complex64::ONE).then_some(factor)
    }

    /// Restates it for the state that a fold leaves, and says whether its conditions can still hold.
    pub fn follow(&mut self, fold: Fold) -> bool {
        self.restate(|parity| fold.parity(parity), |flips| fold.flips(flips));
        self.conditions.retain(|condition| *condition != Parity { mask: 0, odd: false });
        self.conditions.iter().all(|condition| condition.mask != 0)
    }

    /// Restates it for other indices, given what becomes of a parity and of a change of index.
    pub fn restate(&mut self, parity: impl Fn(Parity) -> Parity, flips: impl Fn(u64) -> u64) {
        let Parity { mask, odd: is_negated } = parity(Parity { mask: self.sign, odd: false });
        self.sign = mask;
        match &mut self.action {
            Action::Phase(phases) => phases.rotate_left(is_negated.into()),
            Action::Mix(mix) => {
                mix.flips = flips(mix.flips);
                mix.cross = if is_negated { -mix.cross } else { mix.cross };
            }
            Action::Matrix(matrix) => {
                let matrix = Arc::make_mut(matrix);
                matrix.flips = matrix.flips.map(flips);
                matrix.ones = matrix.ones.map(&parity);
            }
        }
        self.conditions.iter_mut().for_each(|condition| *condition = parity(*condition));
    }

    /// The action of this op and then `next`, if they have one shape and so does the product.
    pub fn merged_with(&self, next: &Self) -> Option<Action> {
        if self.sign != next.sign || self.conditions != next.conditions {
            return None;
        }
        match (&self.action, &next.action) {
            (Action::Phase(a), Action::Phase(b)) => Some(Action::Phase([a[0] * b[0], a[1] * b[1]])),
            (Action::Mix(a), Action::Mix(b)) if a.flips == b.flips => {
                let square = if dot(self.sign, a.flips) { -1.0 } else { 1.0 };
                let keep = a.keep * b.keep + square * a.complex_cross() * b.complex_cross();
                let cross = a.keep * b.complex_cross() + b.keep * a.complex_cross();
                Mix::new(a.flips, keep, cross).map(Action::Mix)
            }
            _ => None,
        }
    }
}
