//! Source files, spans, diagnostics as plain data, and one renderer for each output format.
//!
//! Nothing here knows Q#.

mod diagnostic;
pub mod render;
mod source;

pub use diagnostic::{Diagnostic, Label, Severity};
pub use render::Report;
pub use source::{FileId, Position, SourceFile, SourceMap, Span};
