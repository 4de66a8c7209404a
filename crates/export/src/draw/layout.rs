//! Puts each figure in the first column where its rows are free.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::drawing::{Drawing, Frame, Item, Mark};
use super::figure::{Figure, Shape};

pub(super) fn arrange(names: Vec<String>, figures: Vec<Figure>) -> Drawing {
    let qubits = names.len();
    let reads = figures
        .iter()
        .enumerate()
        .filter(|(_, f)| f.is_drawn())
        .flat_map(|(at, f)| f.reads.iter().map(move |r| (r.0, at)));
    let last_read: FxHashMap<usize, usize> = reads.collect();
    let (columns, classical, frames) = Default::default();
    let mut drawing = Drawing { qubits, names, rows: qubits, columns, classical, frames };
    let mut openings = Vec::new();
    let mut first_free = vec![0; qubits];
    // A bit has a row only if something reads it, and only until then.
    let (mut row_of_bit, mut spare_rows) = (FxHashMap::default(), BTreeSet::new());
    for (index, figure) in figures.into_iter().enumerate().filter(|(_, f)| f.is_drawn()) {
        let is_side = figure.targets.is_empty();
        let mut marks = quantum_marks(&figure);
        for bit in
            figure.writes.iter().filter(|bit| last_read.get(bit).is_some_and(|&at| at > index))
        {
            let row = spare_rows.pop_first().unwrap_or_else(|| {
                first_free.push(0);
                drawing.classical.push(Vec::new());
                first_free.len() - 1
            });
            row_of_bit.insert(*bit, row);
            marks.push(mark(row, Shape::Write));
        }
        for (bit, shape) in &figure.reads {
            let Some(&row) = row_of_bit.get(bit) else { continue };
            marks.push(mark(row, shape.clone()));
            if last_read[bit] == index {
                spare_rows.insert(row);
            }
        }
        marks.sort_by_key(|mark| mark.first_row);
        let spanned = match is_side {
            true => &mut first_free[..],
            false => &mut first_free[marks[0].first_row..=marks[marks.len() - 1].last_row],
        };
        let column = spanned.iter().copied().max().unwrap_or(0);
        spanned.fill(column + 1);
        for mark in marks.iter().filter(|mark| mark.first_row >= qubits) {
            let stretches = &mut drawing.classical[mark.first_row - qubits];
            match stretches.last_mut() {
                Some((_, last)) if mark.shape != Shape::Write => *last = column,
                _ => stretches.push((column, column)),
            }
        }
        if column == drawing.columns.len() {
            drawing.columns.push(Vec::new());
        }
        match figure.shape {
            Shape::Opening(label) => openings.push((column, label)),
            Shape::Closing => {
                let (first, label) = openings.pop().unwrap_or((column, ""));
                drawing.frames.push(Frame {
                    label,
                    first,
                    last: column,
                    level: openings.len(),
                    tests: marks,
                });
            }
            _ => drawing.columns[column].push(Item { marks, figure }),
        }
    }
    Drawing { rows: first_free.len(), ..drawing }
}

/// A box on wires that are not neighbours is drawn in parts, so that it covers no other wire.
fn quantum_marks(figure: &Figure) -> Vec<Mark> {
    let is_box = matches!(figure.shape, Shape::Box(_));
    let mut targets = figure.targets.clone();
    targets.sort_unstable();
    let runs = targets.chunk_by(|upper, lower| is_box && upper + 1 == *lower);
    let parts =
        runs.map(|run| Mark { last_row: run[run.len() - 1], ..mark(run[0], figure.shape.clone()) });
    let dots = figure.controls.iter().map(|control| mark(control.qubit, Shape::Dot(control.value)));
    parts.chain(dots).collect()
}

fn mark(row: usize, shape: Shape) -> Mark {
    Mark { first_row: row, last_row: row, shape }
}
