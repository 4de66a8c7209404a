//! A compiler and simulator for classic and modern Q#.
//!
//! - A [`session::Session`] calls Q# with typed values, and keeps variables and qubits alive.
//! - A [`workspace::Workspace`] keeps a program checked while its texts change.
//! - At the top of the crate, [`Sources`] are compiled to a [`Program`], whose entry point becomes
//!   an [`Executable`] with results as text.
//!
//! Nothing here prints or opens a connection. What this crate exports keeps working in later
//! releases. The `obelus-*` crates below it promise nothing.
//!
//! ```
//! use obelus::{CompileOptions, RunOptions, Sources};
//!
//! let source = "operation Main() : (Result, Result) {
//!     use (left, right) = (Qubit(), Qubit());
//!     H(left);
//!     CNOT(left, right);
//!     (MResetZ(left), MResetZ(right))
//! }";
//! let bell = Sources::from_text("bell.qs", source).compile(&CompileOptions::default())?.main()?;
//!
//! let counts = bell.sample(1000, &RunOptions { seed: 7, ..RunOptions::default() })?;
//! assert_eq!(counts[0].0, "(Zero, Zero)");
//! assert_eq!(counts[0].1 + counts[1].1, 1000);
//!
//! let (value, probability) = &bell.exact(&RunOptions::default())?.outcomes[1];
//! assert_eq!(value, "(One, One)");
//! assert!((probability - 0.5).abs() < 1e-9);
//!
//! let faulty = Sources::from_text("half.qs", "function Half() : Double { 1 / 2 }");
//! assert!(faulty.check(&CompileOptions::default()).has_errors());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![forbid(unsafe_code)]

mod released;
pub mod session;
pub mod workspace;

pub use obelus_driver::{
    Assumptions, CallableCost, Callee, Cost, Drawing, Edition, EntryPoint, Estimate, ExportFormat,
    Monitor, Parameter, Precision, Profile, RunFailure, probability,
};
pub use obelus_parallel::with_large_stack;
pub use obelus_project::{Level, LintLevels, display_name, io_reason, lint_names};
pub use obelus_tools::{Explanation, LibraryEntry, LibraryItem, library_namespaces};
pub use released::files::{Formatted, Target, create_project, format_each, save};
pub use released::programs::{CompileOptions, Program, Sources, check_each};
pub use released::report::Report;
pub use released::runs::{
    Backend, CircuitError, Distribution, Event, Executable, Recordable, RunOptions,
};
pub use released::{diagnostics, testing};
