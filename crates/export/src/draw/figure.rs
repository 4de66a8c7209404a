//! What is drawn for one operation.

use obelus_gates::Qubit;

use crate::Control;

pub(super) const LOOP_LABEL: &str = " repeat ";

/// One operation, before it has a place.
pub(super) struct Figure {
    pub shape: Shape,
    pub targets: Vec<Qubit>,
    pub controls: Vec<Control>,
    pub writes: Vec<usize>,
    pub reads: Vec<Reading>,
}

impl Figure {
    /// Only the side of a frame needs no qubit.
    pub fn is_drawn(&self) -> bool {
        !self.targets.is_empty() || matches!(self.shape, Shape::Opening(_) | Shape::Closing)
    }

    pub fn new(shape: Shape) -> Self {
        let (targets, controls, writes, reads) = Default::default();
        Self { shape, targets, controls, writes, reads }
    }
}

/// A bit, and the mark on its wire.
pub(super) type Reading = (usize, Shape);

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Shape {
    Box(String),
    Meter,
    /// A control, or a test of a bit: filled for 1 and open for 0.
    Dot(bool),
    /// The target of a controlled X.
    Plus,
    /// One end of a swap.
    Cross,
    /// Where a measured bit joins its row.
    Write,
    /// A bit that a condition reads in some other way than by a plain test.
    Read,
    /// The sides of a frame.
    Opening(&'static str),
    Closing,
}
