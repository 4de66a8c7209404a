//! Finds, compiles, runs and tests Q# programs.
//!
//! [`Sources`] are compiled to a [`Program`], whose entry point becomes an [`Executable`].
//!
//! - Nothing here prints, exits or opens a connection, unless it is asked to.
//! - A file is replaced whole or not at all.
//! - Any function may be called on any thread: those that need a large stack make one.

mod arguments;
mod check;
mod compile;
mod diff;
mod doc_comment;
mod edition;
mod entry;
mod estimate;
mod explain;
mod export;
mod failure;
mod format;
mod harness;
mod launch;
mod library;
mod lints;
mod program;
mod project;
mod report;
mod run;
mod save;
mod scaffold;
mod specializations;
mod spelling;
pub mod testing;
mod text;

pub use arguments::Parameter;
pub use check::check_each;
pub use compile::CompileOptions;
pub use entry::EntryPoint;
pub use estimate::Estimate;
pub use explain::Explanation;
pub use export::{CircuitError, ExportFormat, Recordable};
pub use failure::RunFailure;
pub use format::{Formatted, format_each};
pub use library::{LibraryEntry, LibraryItem, library_namespaces};
pub use lints::{Level, LintLevels, lint_names};
pub use obelus_diagnostics as diagnostics;
pub use obelus_export::{CallableCost, Callee, Cost, Drawing};
pub use obelus_hir::Edition;
use obelus_parallel as parallel;
pub use obelus_parallel::with_large_stack;
pub use obelus_recording::Assumptions;
pub use obelus_sim::{Backend, Monitor, Precision};
pub use program::Program;
pub use project::{Sources, Target, display_name};
pub use report::{Report, io_reason};
pub use run::{Distribution, Event, Executable, RunOptions, probability};
pub use save::{check_output, finish_saves_on_interrupt, save};
pub use scaffold::create_project;
use text::Text;
