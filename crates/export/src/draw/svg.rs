//! A drawing as SVG: black on white, with no script, font or other file to fetch.

use std::ops::Range;

use unicode_width::UnicodeWidthChar;

use super::drawing::{Drawing, Frame, Item, Mark, wrap};
use super::figure::Shape;

const ROW: usize = 44;
const CLASSICAL_ROW: usize = 20;
const HALF_BOX: usize = 15;
const GAP: usize = 12;
const MARGIN: usize = 14;
/// The least room for the names of the wires.
const NAMES: usize = 40;
/// The room above and below the rows for each level of frames.
const FRAME: usize = 18;
const BETWEEN_PARTS: usize = 28;
/// A longer circuit goes on below.
const MAX_WIDTH: usize = 1000;

impl Drawing {
    pub fn svg(&self) -> String {
        let mut widths: Vec<usize> = self.columns.iter().map(|items| column_width(items)).collect();
        self.widen_frames(&mut widths, text_width);
        let names = self.names.iter().map(|name| text_width(name) + GAP).fold(NAMES, usize::max);
        let frames = self.frame_levels() * FRAME;
        let runs = wrap(&widths, MAX_WIDTH);
        let widest = runs.iter().map(|run| widths[run.clone()].iter().sum::<usize>()).max();
        let part = self.qubits * ROW
            + (self.rows - self.qubits) * CLASSICAL_ROW
            + 2 * frames
            + BETWEEN_PARTS;
        let width = 2 * MARGIN + names + GAP + widest.unwrap_or(0);
        let height = 2 * MARGIN + runs.len() * part - BETWEEN_PARTS;
        let mut page = Page { drawing: self, names, top: MARGIN + frames, text: String::new() };
        for run in runs {
            page.part(run, &widths);
            page.top += part;
        }
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" width=\"{width}\" \
             height=\"{height}\" viewBox=\"0 0 {width} {height}\">\n\
             <title>Quantum circuit</title>\n\
             <rect width=\"{width}\" height=\"{height}\" fill=\"white\"/>\n\
             <g fill=\"none\" stroke=\"black\" stroke-width=\"1.2\" font-size=\"16\" \
             text-anchor=\"middle\" font-family=\"'STIX Two Text', 'Times New Roman', \
             'DejaVu Serif', serif\">\n{}</g>\n</svg>\n",
            page.text
        )
    }
}

struct Page<'a> {
    drawing: &'a Drawing,
    /// The room for the names of the wires.
    names: usize,
    /// Where the rows of the current part begin.
    top: usize,
    text: String,
}

impl Page<'_> {
    fn part(&mut self, run: Range<usize>, widths: &[usize]) {
        let drawing = self.drawing;
        let start = MARGIN + self.names;
        let end = start + GAP + widths[run.clone()].iter().sum::<usize>();
        for row in 0..drawing.qubits {
            let y = self.y(row);
            self.path(&format!("M{start} {y}H{end}"));
            self.label(start - self.names / 2, y, &wire_name(&drawing.names[row], row));
        }
        let mut left = start + GAP / 2;
        for column in run.clone() {
            let (x, right) = (left + widths[column] / 2, left + widths[column]);
            for row in drawing.qubits..drawing.rows {
                let (from, to) = match drawing.classical_wire(row, column) {
                    (false, false) => continue,
                    (before, after) => {
                        (if before { left } else { x }, if after { right } else { x })
                    }
                };
                let y = self.y(row) as f64;
                self.path(&format!("M{from} {}H{to}M{from} {}H{to}", y - 1.5, y + 1.5));
            }
            drawing.columns[column].iter().for_each(|item| self.item(item, x));
            left = right;
        }
        for frame in drawing.frames.iter().filter(|it| it.first < run.end && it.last >= run.start) {
            let place = |column| {
                run.contains(&column)
                    .then(|| start + GAP + widths[run.start..column].iter().sum::<usize>())
            };
            self.frame(frame, [place(frame.first), place(frame.last)], [start, end]);
        }
    }

    /// `sides` are the places of those that lie in this part, which has these `ends`.
    fn frame(&mut self, frame: &Frame, sides: [Option<usize>; 2], ends: [usize; 2]) {
        let Drawing { qubits, rows, .. } = *self.drawing;
        let room = (self.drawing.frame_levels() - frame.level) * FRAME;
        let (top, left) = (self.top - room, sides[0].unwrap_or(ends[0]));
        let bottom = self.top + qubits * ROW + (rows - qubits) * CLASSICAL_ROW + room / 2;
        let right = sides[1].unwrap_or(ends[1]);
        let uprights: String =
            sides.iter().flatten().map(|x| format!("M{x} {top}V{bottom}")).collect();
        self.text += &format!(
            "<path d=\"M{left} {top}H{right}M{left} {bottom}H{right}{uprights}\" stroke-dasharray=\"4 3\"/>\n"
        );
        if sides[0].is_some() {
            self.label(left + text_width(frame.label) / 2, top + FRAME / 2, frame.label.trim());
        }
        frame.tests.iter().filter(|_| sides[1].is_some()).for_each(|mark| self.mark(mark, right));
    }

    fn item(&mut self, item: &Item, x: usize) {
        let [(top, turn), (_, bottom)] = item.lines(self.drawing.qubits);
        let (top, turn, bottom) = (self.y(top), self.y(turn), self.y(bottom));
        if top < turn {
            self.path(&format!("M{x} {top}V{turn}"));
        }
        if turn < bottom {
            let x = x as f64;
            self.path(&format!("M{} {turn}V{bottom}M{} {turn}V{bottom}", x - 1.5, x + 1.5));
        }
        item.marks.iter().for_each(|mark| self.mark(mark, x));
    }

    fn mark(&mut self, mark: &Mark, x: usize) {
        let (y, last) = (self.y(mark.first_row), self.y(mark.last_row));
        if let Shape::Box(_) | Shape::Meter = mark.shape {
            let (width, height) = (mark_width(&mark.shape), last - y + 2 * HALF_BOX);
            let (left, top) = (x - width / 2, y - HALF_BOX);
            self.text += &format!(
                "<rect x=\"{left}\" y=\"{top}\" width=\"{width}\" height=\"{height}\" fill=\"white\"/>\n"
            );
        }
        match &mark.shape {
            Shape::Box(label) => self.label(x, (y + last) / 2, &typeset(label)),
            Shape::Meter => self.path(&format!("M{x} {y}m-11 6a12 12 0 0 1 22 0m-11 3l8 -18")),
            Shape::Dot(true) => self.circle(x, y, 4, "black"),
            Shape::Dot(false) => self.circle(x, y, 4, "white"),
            Shape::Plus => {
                self.circle(x, y, 9, "white");
                self.path(&format!("M{x} {y}m-9 0h18m-9 -9v18"));
            }
            Shape::Cross => self.path(&format!("M{x} {y}m-6 -6l12 12m0 -12l-12 12")),
            Shape::Write => self.filled(&format!("M{x} {y}m-2.5 -2.5h5v5h-5z")),
            Shape::Read => self.filled(&format!("M{x} {y}m-5 0l5 -5l5 5l-5 5z")),
            Shape::Opening(_) | Shape::Closing => {}
        }
    }

    fn y(&self, row: usize) -> usize {
        let qubits = self.drawing.qubits;
        match row.checked_sub(qubits) {
            None => self.top + row * ROW + ROW / 2,
            Some(bit) => self.top + qubits * ROW + bit * CLASSICAL_ROW + CLASSICAL_ROW / 2,
        }
    }

    fn path(&mut self, data: &str) {
        self.text += &format!("<path d=\"{data}\"/>\n");
    }

    fn filled(&mut self, data: &str) {
        self.text += &format!("<path d=\"{data}\" fill=\"black\"/>\n");
    }

    fn circle(&mut self, x: usize, y: usize, radius: usize, fill: &str) {
        self.text += &format!("<circle cx=\"{x}\" cy=\"{y}\" r=\"{radius}\" fill=\"{fill}\"/>\n");
    }

    fn label(&mut self, x: usize, y: usize, markup: &str) {
        let baseline = y + 5;
        self.text += &format!(
            "<text x=\"{x}\" y=\"{baseline}\" fill=\"black\" stroke=\"none\">{markup}</text>\n"
        );
    }
}

/// Sets an index as a subscript.
fn wire_name(name: &str, row: usize) -> String {
    let indexed =
        name.strip_suffix(']').and_then(|it| it.split_once('[')).filter(|_| !name.contains(','));
    match indexed {
        Some((variable, index)) => subscripted(&escape(variable), index, ""),
        None if name == format!("q{row}") => subscripted("q", &name[1..], ""),
        None => format!("<tspan font-style=\"italic\">{}</tspan>", escape(name)),
    }
}

/// Sets the axes of a rotation as a subscript, and a dagger as a superscript.
fn typeset(label: &str) -> String {
    let rotation = label.strip_prefix('R').and_then(|rest| rest.split_once('('));
    if let Some((axes, angle)) =
        rotation.filter(|it| it.0.chars().all(|axis| "xyz1".contains(axis)))
    {
        return subscripted("R", axes, &format!("({angle}").replace('-', "−"));
    }
    let name = label.trim_end_matches('†');
    let style = if name.len() == 1 { " font-style=\"italic\"" } else { "" };
    let dagger = if name == label { "" } else { "<tspan dy=\"-5\" font-size=\"11\">†</tspan>" };
    format!("<tspan{style}>{}</tspan>{dagger}", escape(name))
}

fn subscripted(base: &str, index: &str, rest: &str) -> String {
    let rest = if rest.is_empty() {
        rest.into()
    } else {
        format!("<tspan dy=\"-4\">{}</tspan>", escape(rest))
    };
    let index = format!("<tspan dy=\"4\" font-size=\"11\">{}</tspan>", escape(index));
    format!("<tspan font-style=\"italic\">{base}</tspan>{index}{rest}")
}

fn escape(text: &str) -> String {
    // XML cannot hold the last two either.
    let is_barred = |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}');
    let printable = text.replace(is_barred, "\u{fffd}");
    printable.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

/// No font is at hand to measure, so this allows for a wide one.
fn text_width(text: &str) -> usize {
    let advance = |c: char| match c {
        'i' | 'j' | 'l' | 't' | 'f' | '(' | ')' | '|' | '⟩' | '/' | '.' | '†' => 6,
        'm' | 'w' | 'M' | 'W' => 16,
        'A'..='Z' | '-' => 13,
        _ => 10 * c.width().unwrap_or(1),
    };
    text.chars().map(advance).sum()
}

fn mark_width(shape: &Shape) -> usize {
    match shape {
        Shape::Box(label) => (text_width(label) + 8).max(2 * HALF_BOX) / 2 * 2,
        Shape::Meter => 2 * HALF_BOX + 4,
        _ => 18,
    }
}

fn column_width(items: &[Item]) -> usize {
    let marks = items.iter().flat_map(|item| &item.marks);
    GAP + marks.map(|mark| mark_width(&mark.shape)).max().unwrap_or(0)
}

#[test]
fn a_label_cannot_become_markup() {
    assert_eq!(typeset("<a&b>\n"), "<tspan>&lt;a&amp;b&gt;\u{fffd}</tspan>");
}

#[test]
fn a_label_has_only_characters_that_xml_can_hold() {
    assert_eq!(typeset("a\u{fffe}\u{ffff}"), "<tspan>a\u{fffd}\u{fffd}</tspan>");
}
