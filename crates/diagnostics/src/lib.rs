//! Source files, spans, and diagnostics as plain data.
//!
//! Nothing here knows Q#.

mod diagnostic;
mod source;

pub use diagnostic::{Diagnostic, Label, Severity};
pub use source::{FileId, Position, SourceFile, SourceMap, Span};
