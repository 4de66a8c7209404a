//! OpenQASM, QIR, circuit drawings and resource counts.
//!
//! A [`Recorder`] takes the place of the simulator. It rewrites operations into a [`GateSet`] and
//! passes them on, as [`Event`]s, to a [`Sink`]: a [`Circuit`] that keeps them for the writers, or
//! an [`Estimator`] that only counts. A [`Noisy`] one adds the channels of a model on the way.
//!
//! - A value that depends on a measurement is a [`Term`].
//! - What a format cannot express is a diagnostic, never an approximation.
//! - Nothing here knows Q# or the VM.
//!
//! This crate is internal to obelus, and promises no stable API.

#![forbid(unsafe_code)]

mod angle;
mod circuit;
pub mod codes;
mod draw;
mod estimate;
mod event;
mod external;
mod hoisting;
mod noisy;
mod output;
mod profile;
mod qasm;
mod qir;
mod recorder;
mod sink;
mod stack;
mod term;

pub use circuit::{Callee, Circuit};
pub use draw::Drawing;
pub use estimate::{CallableCost, Cost, Estimate, Estimator, Primitives, too_large_a_count};
pub use event::{Assignment, Call, Caption, Control, Controls, Event, Qubits, Statement};
pub use external::{Argument, ExternalCall};
pub use noisy::Noisy;
pub use output::Output;
pub use profile::Profile;
pub use qasm::{comment, qasm2, qasm3};
pub use qir::qir;
pub use recorder::{GateSet, Recorder, Saved};
pub use sink::{Hint, MAX_EVENTS, Sink, beyond_stim, too_many_events};
pub use term::{Kind, MAX_CASE_BITS, Operator, Scalar, Term};
