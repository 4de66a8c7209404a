//! Compiles and runs Q# programs, and keeps what it has learnt about them.
//!
//! A [`Workspace`] holds texts, and gives their [`Analysis`]. Without errors that is a [`Program`],
//! from which an [`Executable`] runs afresh each time, and which a [`Session`] adds to as it runs.
//!
//! - Nothing here prints, exits or opens a connection.
//! - Any function may be called on any thread: those that need a large stack make one.
//!
//! This crate is internal to obelus, and promises no stable API.

#![forbid(unsafe_code)]

mod arguments;
mod entry;
mod estimate;
mod executable;
mod export;
mod failure;
mod input;
mod launch;
mod migration;
mod noise;
mod openqasm;
mod options;
mod profile;
mod program;
mod session;
mod specializations;
mod stubs;
mod substitution;
mod variational;
mod workspace;

pub use arguments::Parameter;
pub use entry::EntryPoint;
pub use estimate::{Estimate, LogicalEstimate, PhysicalEstimate, PhysicalParameters, Resources};
pub use executable::Executable;
pub use export::{CircuitError, Recordable};
pub use failure::{RunFailure, probability};
pub use launch::{Event, Launch, Loaded};
pub use migration::{Migration, migrate};
pub use noise::{NoiseSetting, noise_model};
pub use obelus_check::{Definition, DefinitionKind, FreshQubits, lint_name};
pub use obelus_export::{CallableCost, Callee, Cost, Drawing, Profile};
pub use obelus_hir::Edition;
pub use obelus_hir::substitution::ESTIMATOR;
pub use obelus_ir::{Calls, Constant, Substitutions};
pub use obelus_logical::LogicalCounts;
pub use obelus_noise::{Noise, Uniform};
pub use obelus_physical::parse_duration;
pub use obelus_qasm::{Form, Returns};
pub use obelus_recording::Assumptions;
pub use obelus_sim::{
    Amplitude, Backend, Monitor, Pauli as Axis, Precision, Term, Truncation, as_member,
};
pub use obelus_simulation::{Distribution, NoRows, Printed, Rows};
pub use obelus_vm::Value;
pub use options::{CompileOptions, RunOptions, random_seed};
pub use profile::ExportFormat;
pub use program::Program;
pub use session::{Arguments, Callable, Completions, Entry, OpenQasm, Session, SessionError};
pub use stubs::Stubs;
pub use workspace::{Analysis, Applied, FileEdit, FixedFile, Fixes, Fixing, Focus, Workspace};
pub use workspace::{
    check, check_each, check_focused, compile, suggest_company, together, with_stubs_inlined,
};
