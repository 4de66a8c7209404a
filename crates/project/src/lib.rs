//! Finds the programs that some paths stand for, reads their files, and writes files.
//!
//! - Nothing here parses Q# or prints. Only [`fetch`] reaches the network, by running `git`.
//! - A file is replaced whole or not at all.
//!
//! This crate is internal to obelus, and promises no stable API.

#![forbid(unsafe_code)]

mod circuits;
mod csproj;
pub mod diff;
mod discover;
mod exclusions;
mod github;
mod joined;
mod kebab;
mod lints;
mod load;
mod manifest;
mod overlay;
mod parse;
mod paths;
mod qsharp_json;
mod report;
mod save;
mod sources;
mod stamps;
mod style;
mod target;
mod text;
mod walk;

pub use circuits::{CircuitFile, file_of_header, header_name, is_openqasm, is_qsc};
pub use discover::source_files;
pub use github::{Fetched, Revision, cache_folder, fetch};
pub use kebab::kebab_case;
pub use lints::{Level, LintLevels, lint_names};
pub use manifest::{has_manifest, names_a_program};
pub use overlay::Overlay;
pub use paths::{display_name, identity, is_stdin};
pub use report::{Report, io_reason};
pub use save::{Draft, check_output, finish_saves_on_interrupt, save};
pub use sources::{Role, SourceText, Sources};
pub use stamps::Stamps;
pub use style::Style;
pub use target::Target;
pub use text::{MAX_FILE_BYTES, Text, read_input, with_plain_line_ends};
