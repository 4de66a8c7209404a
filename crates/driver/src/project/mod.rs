//! Finds the programs that some paths stand for, and reads their files.

mod csproj;
mod discover;
mod exclusions;
mod load;
mod manifest;
mod paths;
mod qsharp_json;
mod walk;

pub use discover::Target;
pub(crate) use discover::{is_stdin, source_files};
pub use load::Sources;
pub(crate) use load::{SourceText, read_input};
pub(crate) use manifest::is_manifest;
pub use paths::display_name;
pub(crate) use paths::{folder_of, has_extension, identity};
