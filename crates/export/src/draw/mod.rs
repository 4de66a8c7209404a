//! Circuit diagrams: one layout, rendered as Unicode text or as SVG.

mod figures;
mod layout;
mod svg;
mod text;

use std::ops::Range;

use obelus_diagnostics::Diagnostic;

use crate::{Circuit, codes};

/// The most places, rows times columns, that a drawing may have.
const MAX_AREA: usize = 2_000_000;

/// A circuit laid out in columns. The rows of the classical bits follow those of the qubits.
pub struct Drawing {
    qubits: usize,
    rows: usize,
    columns: Vec<Vec<Item>>,
    /// For each classical row, the stretches of columns from a measurement to its last use.
    classical: Vec<Vec<(usize, usize)>>,
}

/// Marks in one column, top first, joined by a vertical line.
struct Item {
    marks: Vec<Mark>,
}

struct Mark {
    first_row: usize,
    last_row: usize,
    shape: Shape,
}

#[derive(Clone, Debug, PartialEq)]
enum Shape {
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
}

impl Drawing {
    /// Lays out a circuit that was recorded with [`GateSet::Written`](crate::GateSet::Written).
    /// Calls within `depth` others are boxes.
    pub fn new(circuit: &Circuit, depth: usize) -> Result<Self, Diagnostic> {
        let drawing = layout::arrange(circuit.qubits, &figures::collect(circuit, depth));
        if drawing.rows * drawing.columns.len() > MAX_AREA {
            let size =
                format!("it has {} wires and {} columns", drawing.rows, drawing.columns.len());
            return Err(Diagnostic::error(codes::TOO_LARGE, "the circuit is too large to draw")
                .label(circuit.entry, size)
                .help("draw calls as boxes with `--depth 1`, or count its gates with `estimate`"));
        }
        Ok(drawing)
    }

    /// Whether a classical row has a wire on the left and on the right of the middle of a column.
    fn classical_wire(&self, row: usize, column: usize) -> (bool, bool) {
        let stretches = &self.classical[row - self.qubits];
        match stretches.get(stretches.partition_point(|&(_, last)| last < column)) {
            Some(&(first, last)) if first <= column => (first < column, column < last),
            _ => (false, false),
        }
    }
}

impl Item {
    /// The rows that its line runs between: as a single line, and then as a double one.
    fn lines(&self, qubits: usize) -> [(usize, usize); 2] {
        let quantum = self.marks.iter().rfind(|mark| mark.first_row < qubits);
        let turn = quantum.map_or(0, |mark| mark.last_row);
        [(self.marks[0].first_row, turn), (turn, self.marks[self.marks.len() - 1].last_row)]
    }
}

/// Splits columns of these widths into runs that fit `limit`, each of at least one column.
fn wrap(widths: &[usize], limit: usize) -> Vec<Range<usize>> {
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
