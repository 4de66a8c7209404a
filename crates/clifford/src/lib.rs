//! Clifford circuits with Pauli noise: sampled by Pauli frames, or written for Stim.
//!
//! - A [`Circuit`] takes the events of a recorder, and objects to the first that it cannot hold.
//! - Results may decide Pauli gates and their noise, and nothing else.
//! - Nothing here knows Q# or the VM.
//!
//! This crate is internal to obelus, and promises no stable API.

#![forbid(unsafe_code)]

mod circuit;
mod sampler;
mod stim;

pub use circuit::Circuit;
pub use sampler::{BATCH, Frames, Sampler};
pub use stim::stim;
