//! Circuit diagrams: one layout, rendered as Unicode text, as SVG or as JSON.

mod collect;
mod drawing;
mod figure;
mod grid;
mod layout;
mod readings;
mod svg;
mod text;

use obelus_diagnostics::{Diagnostic, SourceMap};

pub use self::drawing::Drawing;
use crate::{Circuit, codes};

/// The most places, rows times columns, that a drawing may have.
const MAX_AREA: usize = 2_000_000;

impl Drawing {
    /// Lays out a circuit that was recorded with [`GateSet::Written`](crate::GateSet::Written).
    /// Calls within `depth` others are boxes.
    pub fn new(circuit: &Circuit, depth: usize, sources: &SourceMap) -> Result<Self, Diagnostic> {
        let name = |wire| match circuit.names.get(wire).map_or(&[][..], Vec::as_slice) {
            [] => format!("q{wire}"),
            [first, second, _, ..] => format!("{first}, {second}, …"),
            names => names.join(", "),
        };
        let names = (0..circuit.qubits).map(name).collect();
        let too_large = |size: String| {
            Diagnostic::error(codes::TOO_LARGE, "the circuit is too large to draw")
                .label(circuit.entry, size)
                .help("draw calls as boxes with `--depth 1`, or count its gates with `estimate`")
        };
        let figures = collect::figures(circuit, depth, sources)
            .ok_or_else(|| too_large("its gates depend on too many results".into()))?;
        let drawing = layout::arrange(names, figures);
        if drawing.rows * drawing.columns.len() > MAX_AREA {
            let (wires, columns) = (drawing.rows, drawing.columns.len());
            return Err(too_large(format!("it has {wires} wires and {columns} columns")));
        }
        Ok(drawing)
    }

    #[doc(hidden)]
    pub fn has_loops(&self) -> bool {
        self.loops().next().is_some()
    }
}
