//! What the layout makes and the renderers read.

use std::ops::Range;

use super::figure::{Figure, LOOP_LABEL, Shape};

/// A circuit laid out in columns. The rows of the classical bits follow those of the qubits.
pub struct Drawing {
    pub(super) qubits: usize,
    /// The label of each qubit.
    pub(super) names: Vec<String>,
    pub(super) rows: usize,
    pub(super) columns: Vec<Vec<Item>>,
    /// For each classical row, the stretches of columns from a measurement to its last use.
    pub(super) classical: Vec<Vec<(usize, usize)>>,
    pub(super) frames: Vec<Frame>,
}

/// A loop, or a branch that no mark on a bit can show. It has all the rows, and an empty column for
/// each of its sides.
pub(super) struct Frame {
    pub(super) label: &'static str,
    pub(super) first: usize,
    pub(super) last: usize,
    /// The frames around it.
    pub(super) level: usize,
    /// On its right side, the bits that end it.
    pub(super) tests: Vec<Mark>,
}

/// Marks in one column, top first, joined by a vertical line.
pub(super) struct Item {
    pub(super) marks: Vec<Mark>,
    pub(super) figure: Figure,
}

pub(super) struct Mark {
    pub(super) first_row: usize,
    pub(super) last_row: usize,
    pub(super) shape: Shape,
}

impl Drawing {
    pub(super) fn loops(&self) -> impl Iterator<Item = &Frame> {
        self.frames.iter().filter(|frame| frame.label == LOOP_LABEL)
    }

    /// The most frames around any column.
    pub(super) fn frame_levels(&self) -> usize {
        self.frames.iter().map(|frame| frame.level + 1).max().unwrap_or(0)
    }

    /// Widens the first column of each frame that would be narrower than its label needs.
    pub(super) fn widen_frames(&self, widths: &mut [usize], least: fn(&str) -> usize) {
        for frame in &self.frames {
            widths[frame.first] +=
                least(frame.label).saturating_sub(widths[frame.first..frame.last].iter().sum());
        }
    }

    /// Whether a classical row has a wire on the left and on the right of the middle of a column.
    pub(super) fn classical_wire(&self, row: usize, column: usize) -> (bool, bool) {
        let stretches = &self.classical[row - self.qubits];
        match stretches.get(stretches.partition_point(|&(_, last)| last < column)) {
            Some(&(first, last)) if first <= column => (first < column, column < last),
            _ => (false, false),
        }
    }
}

impl Item {
    /// The rows that its line runs between: as a single line, and then as a double one.
    pub(super) fn lines(&self, qubits: usize) -> [(usize, usize); 2] {
        let quantum = self.marks.iter().rfind(|mark| mark.first_row < qubits);
        let turn = quantum.map_or(0, |mark| mark.last_row);
        [(self.marks[0].first_row, turn), (turn, self.marks[self.marks.len() - 1].last_row)]
    }
}

/// Splits columns of these widths into runs that fit `limit`, each of at least one column.
pub(super) fn wrap(widths: &[usize], limit: usize) -> Vec<Range<usize>> {
    let (mut runs, mut start, mut used) = (Vec::new(), 0, 0);
    for (column, width) in widths.iter().enumerate() {
        if used > 0 && used + width > limit {
            runs.push(start..column);
            (start, used) = (column, 0);
        }
        used += width;
    }
    runs.push(start..widths.len());
    runs
}
