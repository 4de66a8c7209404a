//! The physical qubits and the time that logical counts take on a fault-tolerant machine, in the
//! model of Beverland et al. (2022), arXiv:2211.07629.
//!
//! - Every search ends, with a design or with a diagnostic that names what stands in the way.
//! - Whole figures are exact. The `MOST_*` bounds on the inputs keep them within 128 bits.
//! - Nothing here knows Q#, reads a file or prints.
//!
//! This crate is internal to obelus, and promises no stable API.

#![forbid(unsafe_code)]

mod counts;
mod factory;
mod fuel;
mod object;
mod obstacle;
mod parameters;
mod quantity;
mod report;
mod request;
mod search;
mod t_states;
mod workload;

pub use counts::parse_counts;
pub use quantity::parse_duration;
pub use report::Report;
pub use request::Request;
pub use t_states::TStates;

/// The code of a file of parameters or counts that is refused.
pub const INVALID_INPUT: &str = "E0610";
/// The code of parameters that no design meets.
pub const NO_DESIGN: &str = "E0611";

type Result<T> = std::result::Result<T, obelus_diagnostics::Diagnostic>;
