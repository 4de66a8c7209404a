//! Reads a file that is no Q#, such as a noise model.

use std::path::Path;

use obelus_diagnostics::{Diagnostic, FileId, SourceMap};
use obelus_project::{Report, read_input};

/// The sources come back too, for later errors that point into the file.
pub(crate) fn parse_file<T>(
    path: &Path,
    parse: fn(&str, FileId) -> Result<T, Diagnostic>,
) -> Result<(T, SourceMap), Report> {
    let ((name, text), mut sources) = (read_input(path)?, SourceMap::default());
    let file = sources.add(name, text.content);
    match parse(&sources[file].text, file) {
        Ok(value) => Ok((value, sources)),
        Err(error) => Err(Report::new(sources, vec![error])),
    }
}
