//! Runs the machine on a recorder. It is internal to obelus, and promises no stable API.
//!
//! - A measurement has no outcome, but gives a symbol.
//! - Where code looks into a symbol, the recording builds a formula or follows both cases.
//! - For a [`Target`] that computes, loops and angles are left to the circuit.
//! - What a circuit cannot express is refused, with a failure of that
//!   [kind](obelus_vm::FailureKind).

#![forbid(unsafe_code)]

mod angles;
mod branches;
mod captions;
mod case;
mod circuit;
mod computing;
mod counting;
mod exposure;
mod externals;
mod formulas;
mod guarded;
mod hints;
mod intervals;
mod lookup;
mod noise;
mod output;
mod patience;
mod purpose;
mod record;
mod recording;
mod relay;
mod requests;
mod results;
mod reuse;
mod target;
mod texts;
mod unknowns;

pub use captions::Captions;
pub use purpose::{Assumptions, Purpose};
pub use record::{
    Counted, callees, count_logical, count_primitives, estimate, record, record_noisy,
};
pub use relay::{relay, relay_measurement};
pub use target::{Loss, Target};
