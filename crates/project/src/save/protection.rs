//! Which files a command's result may be written to.

use std::fs;
use std::path::Path;

use obelus_diagnostics::Diagnostic;

use super::{Destination, destination};
use crate::Report;
use crate::manifest::is_manifest;
use crate::paths::{display_name, has_extension, is_stdin};

const BINARY_FORMATS: [&str; 15] = [
    "avif", "bc", "bmp", "docx", "gif", "gz", "jpeg", "jpg", "pdf", "png", "pptx", "tiff", "webp",
    "xlsx", "zip",
];

/// Refuses a `path` for text if it is one of `inputs` by any name, or holds a project or Q# that
/// other text would replace, or promises a format that is not text.
pub fn check_output<'a>(
    path: &Path,
    is_qsharp: bool,
    inputs: impl IntoIterator<Item = &'a Path>,
) -> Result<(), Report> {
    let Destination::File(target) = destination(path) else { return Ok(()) };
    let refusal = |reason: &str, help: &str| {
        let message = format!("cannot write `{}`: {reason}", display_name(path));
        Err(Diagnostic::error("E0004", message).help(help).into())
    };
    let is_named = |format: &&str| has_extension(path, format) || has_extension(&target, format);
    if let Some(format) = BINARY_FORMATS.into_iter().find(is_named) {
        let reason = format!("obelus writes only text, and a `.{format}` file is not text");
        return refusal(
            &reason,
            "for a picture, write an `.svg` file with `obelus circuit` or `obelus estimate`",
        );
    }
    if !target.is_file() {
        return Ok(());
    }
    let readable = |input: &'a Path| if is_stdin(input) { Path::new("/dev/stdin") } else { input };
    let is_source = |path: &Path| {
        let is_of_msbuild = ["props", "targets"].iter().any(|it| has_extension(path, it));
        is_manifest(path) || is_of_msbuild || has_extension(path, "qs") && !is_qsharp
    };
    if inputs.into_iter().any(|input| is_same_file(readable(input), &target)) {
        refusal("this command reads it", "name another file")
    } else if is_source(path) || is_source(&target) {
        refusal("it would replace a source file", "name another file, or delete this one first")
    } else {
        Ok(())
    }
}

#[cfg(unix)]
fn is_same_file(one: &Path, other: &Path) -> bool {
    use std::os::unix::fs::MetadataExt;
    let identity = |path| fs::metadata(path).ok().map(|facts| (facts.dev(), facts.ino()));
    identity(one).is_some_and(|one| Some(one) == identity(other))
}

#[cfg(not(unix))]
fn is_same_file(one: &Path, other: &Path) -> bool {
    fs::canonicalize(one).is_ok_and(|one| fs::canonicalize(other).is_ok_and(|other| one == other))
}
