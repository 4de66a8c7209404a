//! What a variable may hold where an iteration starts.
//!
//! It is first taken to keep the value that it had before the loop. Each time that an iteration
//! ends with a value which does not fit, the shape is widened, and the loop is recorded again.

use obelus_export::{Assignment, Term};
use obelus_ir::descend;
use obelus_vm::cell::Cell;

use crate::intervals::{Interval, hull};

/// A bound that is tried before none, so that `(i + 1) % n` is seen to stay in its range.
const LARGE: i64 = 255;

pub(super) enum Shape {
    Fixed(Cell),
    /// A variable of the circuit. For an integer, the interval that it is taken to lie in, and that
    /// of the values which the latest recording has given it.
    Scalar(Term, Interval, Interval),
    /// One of a few qubits, Paulis, strings or callables.
    Among(Box<Among>),
    /// A tuple, or an array of one length.
    Items(Vec<Shape>),
    /// The circuit cannot hold it.
    Opaque,
}

impl Shape {
    /// Once nothing widens, takes back what the intervals have gained beyond need. Tells whether
    /// any has lost cases that a circuit might go through.
    pub fn tighten_all(shapes: &mut [Self]) -> bool {
        shapes.iter_mut().map(Self::tighten).filter(|&has_lost| has_lost).count() > 0
    }

    fn tighten(&mut self) -> bool {
        match self {
            Self::Scalar(_, interval, given) => {
                std::mem::replace(interval, *given)[1] == LARGE && given[1] < LARGE
            }
            Self::Items(shapes) => descend(|| Self::tighten_all(shapes)),
            _ => false,
        }
    }
}

pub(super) struct Among {
    pub values: Vec<Cell>,
    /// A variable of the circuit that indexes them, and the value that it stands for.
    pub index: Term,
    pub choice: Cell,
    pub growth: usize,
}

/// What has come of fitting the values at the ends of an iteration.
#[derive(Default)]
pub(super) struct Fitting {
    /// Those of the latest end.
    pub assignments: Vec<Assignment>,
    pub has_widened: bool,
    pub has_lost_a_value: bool,
}

/// An interval that holds both. A bound that must move goes far, so that it moves only twice.
pub(super) fn widen(old: Interval, new: Interval) -> Interval {
    let [least, most] = hull(old, new);
    [
        [old[0], 0, i64::MIN].into_iter().find(|&bound| bound <= least).unwrap_or(least),
        [old[1], LARGE, i64::MAX].into_iter().find(|&bound| bound >= most).unwrap_or(most),
    ]
}
