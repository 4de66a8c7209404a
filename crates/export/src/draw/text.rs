//! Box-drawing characters. Row `r` is line `2r + 1`, and the lines between hold the boxes' edges.

use std::ops::Range;

use unicode_width::UnicodeWidthStr;

use super::drawing::{Drawing, Item, Mark, Shape, wrap};

const UP: u8 = 1;
const DOWN: u8 = 2;
const LEFT: u8 = 4;
const RIGHT: u8 = 8;

/// By the sides on which a line leaves the cell.
const JOINTS: [&str; 16] =
    [" ", "│", "│", "│", "─", "┘", "┐", "┤", "─", "└", "┌", "├", "─", "┴", "┬", "┼"];

#[derive(Clone, Copy)]
enum Cell<'a> {
    Lines(u8),
    /// A label starts in one cell, and the others that it covers are empty.
    Text(&'a str),
}

impl Drawing {
    /// The diagram in lines of at most `width` characters, unless one gate is wider.
    pub fn text(&self, width: usize) -> String {
        if self.rows == 0 {
            return "(no qubits)\n".into();
        }
        let margin = format!("q{} ", self.qubits.saturating_sub(1)).len();
        let widths: Vec<usize> = self.columns.iter().map(|items| column_width(items)).collect();
        let runs = wrap(&widths, width.saturating_sub(margin + 2));
        let parts: Vec<_> = runs.into_iter().map(|run| self.part(run, &widths, margin)).collect();
        parts.join("\n")
    }

    fn part(&self, run: Range<usize>, widths: &[usize], margin: usize) -> String {
        let columns: Vec<_> =
            run.clone().map(|column| self.column(column, widths[column])).collect();
        let mut lines = Vec::new();
        for line in 0..=2 * self.rows {
            let (row, is_qubit) = (line / 2, line % 2 == 1 && line / 2 < self.qubits);
            let edge = |arrow, goes_on: bool| match (is_qubit, goes_on) {
                (true, true) => arrow,
                (true, false) => "─",
                (false, _) => " ",
            };
            let name = if is_qubit { format!("q{row}") } else { String::new() };
            let mut text = format!("{name:margin$}{}", edge("«", run.start > 0));
            text.extend(columns.iter().flat_map(|column| &column[line]).map(|cell| match cell {
                Cell::Lines(sides) => JOINTS[usize::from(*sides)],
                Cell::Text(text) => text,
            }));
            text += edge("»", run.end < self.columns.len());
            lines.push(text.trim_end().to_owned());
        }
        lines.join("\n").trim_matches('\n').to_owned() + "\n"
    }

    fn column(&self, column: usize, width: usize) -> Vec<Vec<Cell<'_>>> {
        let mut cells = vec![vec![Cell::Lines(0); width]; 2 * self.rows + 1];
        let middle = width / 2;
        for row in 0..self.qubits {
            cells[2 * row + 1].fill(Cell::Lines(LEFT | RIGHT));
        }
        for row in self.qubits..self.rows {
            let (left, right) = self.classical_wire(row, column);
            cells[2 * row + 1][..=middle].fill(if left {
                Cell::Text("═")
            } else {
                Cell::Lines(0)
            });
            cells[2 * row + 1][middle + 1..].fill(if right {
                Cell::Text("═")
            } else {
                Cell::Lines(0)
            });
        }
        for item in &self.columns[column] {
            let [(top, turn), (_, bottom)] = item.lines(self.qubits);
            for line in cells.iter_mut().take(2 * turn + 1).skip(2 * top + 2) {
                join(&mut line[middle], UP | DOWN);
            }
            for line in cells.iter_mut().take(2 * bottom + 1).skip(2 * turn + 2) {
                line[middle] = Cell::Text(match line[middle] {
                    Cell::Lines(0) => "║",
                    Cell::Lines(_) => "╫",
                    Cell::Text(_) => "╬",
                });
            }
            for mark in &item.marks {
                let symbol = match mark.shape {
                    Shape::Box(_) | Shape::Meter => {
                        draw_box(&mut cells, mark, middle);
                        continue;
                    }
                    Shape::Dot(true) => "●",
                    Shape::Dot(false) => "○",
                    Shape::Plus => "⊕",
                    Shape::Cross => "×",
                    Shape::Write if mark.last_row == bottom => "╚",
                    Shape::Write => "╠",
                    Shape::Read => "◆",
                };
                cells[2 * mark.first_row + 1][middle] = Cell::Text(symbol);
            }
        }
        cells
    }
}

fn label(shape: &Shape) -> Option<&str> {
    match shape {
        Shape::Box(label) => Some(label),
        Shape::Meter => Some("M"),
        _ => None,
    }
}

/// Always odd, so that a vertical line can run through the middle.
fn box_width(label: &str) -> usize {
    (label.width() + 4) | 1
}

fn column_width(items: &[Item]) -> usize {
    let labels = items.iter().flat_map(|item| &item.marks).filter_map(|mark| label(&mark.shape));
    labels.map(box_width).max().unwrap_or(3)
}

fn join(cell: &mut Cell<'_>, sides: u8) {
    if let Cell::Lines(present) = cell {
        *present |= sides;
    }
}

fn draw_box<'a>(cells: &mut [Vec<Cell<'a>>], mark: &'a Mark, middle: usize) {
    let label = label(&mark.shape).unwrap_or_default();
    let (left, right) = (middle - box_width(label) / 2, middle + box_width(label) / 2);
    let (top, bottom) = (2 * mark.first_row, 2 * mark.last_row + 2);
    for (line, inward) in [(top, DOWN), (bottom, UP)] {
        cells[line][middle] = match cells[line][middle] {
            Cell::Lines(sides) if sides & (LEFT | RIGHT) == 0 => Cell::Lines(sides & !inward),
            Cell::Text(_) => Cell::Text("╥"),
            shared_edge => shared_edge,
        };
        cells[line][left + 1..right].iter_mut().for_each(|cell| join(cell, LEFT | RIGHT));
        join(&mut cells[line][left], RIGHT | inward);
        join(&mut cells[line][right], LEFT | inward);
    }
    for (line, cells) in cells.iter_mut().enumerate().take(bottom).skip(top + 1) {
        let wire = |side| if line % 2 == 1 { side } else { 0 };
        cells[left + 1..right].fill(Cell::Lines(0));
        cells[left] = Cell::Lines(UP | DOWN | wire(LEFT));
        cells[right] = Cell::Lines(UP | DOWN | wire(RIGHT));
    }
    let start = middle - label.width().saturating_sub(1) / 2;
    let covered = &mut cells[(top + bottom) / 2][start..start + label.width()];
    covered.fill(Cell::Text(""));
    if let Some(first) = covered.first_mut() {
        *first = Cell::Text(label);
    }
}
