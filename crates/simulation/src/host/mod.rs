//! One branch of a run: a machine with a simulator. It stops at each uncertain outcome.

mod advance;
mod choices;
mod clean_up;
mod context;
mod lifetimes;
mod lowered;
mod merge;
mod noise;
mod printed;
mod probe;
mod probing;
mod recovery;
mod requests;
mod simulated;
mod state;
mod steps;
mod task;
mod tracing;
mod transcript;
mod trials;
mod verify;

pub(crate) use advance::Stop;
pub(crate) use context::{Context, Draws, too_many_branches};
pub(crate) use merge::Signature;
pub use printed::Printed;
pub(crate) use probe::{Probe, Reading};
pub(crate) use requests::NEEDS_PURE_STATE;
pub(crate) use simulated::{Simulated, Simulation};
pub(crate) use state::{SMALL_STATE, State};
pub(crate) use tracing::{Ending, Trace, Tracer, no_noise};
pub(crate) use transcript::Transcript;
