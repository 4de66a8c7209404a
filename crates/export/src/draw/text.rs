//! A drawing in box-drawing characters.
//!
//! Row `r` is line `2r + 1`, and the lines between hold the boxes' edges.

use std::ops::Range;

use unicode_width::UnicodeWidthStr;

use super::drawing::{Drawing, Frame, Item, Mark, wrap};
use super::figure::Shape;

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
        let margin = self.names.iter().map(|name| name.width() + 1).max().unwrap_or(0);
        let mut widths: Vec<usize> = self.columns.iter().map(|items| column_width(items)).collect();
        self.widen_frames(&mut widths, |label| label.len() + 1);
        let runs = wrap(&widths, width.saturating_sub(margin + 2));
        let parts: Vec<_> = runs.into_iter().map(|run| self.part(run, &widths, margin)).collect();
        parts.join("\n")
    }

    fn part(&self, run: Range<usize>, widths: &[usize], margin: usize) -> String {
        // Each level of frames has a line of its own above the rows, and one below.
        let levels = self.frame_levels();
        let mut grid = vec![Vec::new(); 2 * self.rows + 1 + 2 * levels];
        for column in run.clone() {
            let cells = self.column(column, widths[column]);
            grid[levels..].iter_mut().zip(cells).for_each(|(line, cells)| line.extend(cells));
        }
        let width = grid[levels].len();
        grid.iter_mut().for_each(|line| line.resize(width, Cell::Lines(0)));
        for frame in self.frames.iter().filter(|it| it.first < run.end && it.last >= run.start) {
            let place = |column| {
                run.contains(&column).then(|| widths[run.start..column].iter().sum::<usize>() + 1)
            };
            draw_frame(&mut grid, frame, [place(frame.first), place(frame.last)], levels);
        }
        let mut lines = Vec::new();
        for (line, cells) in grid.iter().enumerate() {
            let row = line.checked_sub(levels).filter(|line| line % 2 == 1).map(|line| line / 2);
            let name = row.and_then(|row| self.names.get(row));
            let is_qubit = name.is_some();
            let edge = |arrow, goes_on: bool| match (is_qubit, goes_on) {
                (true, true) => arrow,
                (true, false) => "─",
                (false, _) => " ",
            };
            let name = name.map_or("", String::as_str);
            let mut text =
                format!("{name}{}{}", " ".repeat(margin - name.width()), edge("«", run.start > 0));
            text.extend(cells.iter().map(|cell| match cell {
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
                let symbol = match (symbol(&mark.shape), &mark.shape) {
                    (_, Shape::Write) if mark.last_row == bottom => "╚",
                    (Some(symbol), _) => symbol,
                    (None, _) => {
                        draw_box(&mut cells, mark, middle);
                        continue;
                    }
                };
                cells[2 * mark.first_row + 1][middle] = Cell::Text(symbol);
            }
        }
        cells
    }
}

fn symbol(shape: &Shape) -> Option<&'static str> {
    Some(match shape {
        Shape::Dot(true) => "●",
        Shape::Dot(false) => "○",
        Shape::Plus => "⊕",
        Shape::Cross => "×",
        Shape::Write => "╠",
        Shape::Read => "◆",
        Shape::Box(_) | Shape::Meter | Shape::Opening(_) | Shape::Closing => return None,
    })
}

/// `sides` are the places of those that lie in this part. The rows start below so many `levels`.
fn draw_frame(grid: &mut [Vec<Cell<'_>>], frame: &Frame, sides: [Option<usize>; 2], levels: usize) {
    let (top, bottom) = (frame.level, grid.len() - 1 - frame.level);
    let (left, right) = (sides[0].unwrap_or(0), sides[1].unwrap_or(grid[top].len() - 1));
    for line in [top, bottom] {
        grid[line][left..=right].fill(Cell::Text("╌"));
    }
    for (side, [upper, lower]) in sides.into_iter().zip([["╭", "╰"], ["╮", "╯"]]) {
        let Some(side) = side else { continue };
        (grid[top][side], grid[bottom][side]) = (Cell::Text(upper), Cell::Text(lower));
        let blanks =
            grid[top + 1..bottom].iter_mut().filter(|line| matches!(line[side], Cell::Lines(0)));
        blanks.for_each(|line| line[side] = Cell::Text("╎"));
    }
    if right - left > frame.label.len() && sides[0].is_some() {
        grid[top][left + 1..=left + frame.label.len()].fill(Cell::Text(""));
        grid[top][left + 1] = Cell::Text(frame.label);
    }
    for mark in frame.tests.iter().filter(|_| sides[1].is_some()) {
        grid[levels + 2 * mark.first_row + 1][right] =
            Cell::Text(symbol(&mark.shape).unwrap_or("◆"));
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
