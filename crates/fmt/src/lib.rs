//! The Q# formatter, for both editions.
//!
//! - Only the blanks between tokens change. Every token and comment stays, in order.
//! - The author decides where a long line breaks and whether a block fits on one line. The
//!   formatter decides indentation, spacing, and where braces and statements stand.
//! - Formatting twice gives what formatting once gives.
//!
//! This crate is internal to obelus and promises no stable API.

#![forbid(unsafe_code)]

mod atom;
mod layout;
mod spacing;

use obelus_diagnostics::{Diagnostic, FileId};

/// Formats `text`, whose lines end in `\n`, or returns its syntax errors.
pub fn format(file: FileId, text: &str) -> Result<String, Vec<Diagnostic>> {
    let tokens = obelus_grammar::tokenize(file, text)?;
    let (atoms, tail) = atom::split(text, &tokens);
    Ok(layout::lay_out(&atoms, tail))
}
