//! Reads a `.qsc` file, which the circuit editor of Microsoft's QDK saves, as operations in Q#.
//!
//! - Each place in the Q# leads back to a place in the file.
//! - Only names and arithmetic are taken from the file, token by token, so the Q# always parses.
//! - Nothing here reads a file, or knows which operations exist.
//!
//! This crate is internal to obelus, and promises no stable API.

#![forbid(unsafe_code)]

mod argument;
mod circuit;
mod errors;
mod names;
mod read;
mod write;

use std::sync::Arc;

use obelus_diagnostics::json::Json;
use obelus_diagnostics::{Diagnostic, FileId, SourceFile, Span};

use errors::{DOCUMENT, error};
pub use names::is_name;
pub use write::Translation;

/// The operation is called `name`, which is numbered if the file has several circuits.
/// `with_main` adds an entry point that runs the first on fresh qubits.
pub fn translate(
    file: &Arc<SourceFile>,
    name: &str,
    with_main: bool,
) -> Result<Translation, Diagnostic> {
    let circuits = read::circuits(Json::parse(&file.text, FileId(0), &DOCUMENT)?)?;
    if !is_name(name) {
        let error = error(Span::default(), format!("`{name}` cannot name an operation"), "");
        return Err(error.help("rename the file"));
    }
    let mut writer = write::Writer::default();
    for (index, circuit) in circuits.iter().enumerate() {
        let name = if circuits.len() == 1 { name.to_owned() } else { format!("{name}{index}") };
        writer.operation(&name, circuit, with_main && index == 0)?;
    }
    Ok(writer.finish(file))
}
