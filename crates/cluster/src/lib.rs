//! Keeps the ranks of a distributed run in step.
//!
//! - Every rank runs the same program, and makes the same calls here in the same order.
//! - A rank may stop by itself, for its clock or its memory. The others learn of that at their next
//!   [meeting](Cluster::meet), and all then end the run in the same way.
//! - Ranks that meet for different things halt too, so none waits for ever or mixes two states.
//! - All of it rests on one exchange of bytes, the [`Transport`]. Nothing here knows a quantum state.
//!
//! This crate is internal to obelus, and promises no stable API.

#![forbid(unsafe_code)]

mod cluster;
mod hypercube;
mod membership;
#[cfg(test)]
mod tests;
mod threads;

pub use cluster::{Cluster, Halted, Shortfall, Traffic};
pub use hypercube::Transport;
pub use membership::{Member, Refusal};
pub use threads::on_threads;

/// A digest that is the same in every process of one executable.
pub fn digest(value: impl std::hash::Hash) -> u64 {
    use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
    BuildHasherDefault::<DefaultHasher>::default().hash_one(value)
}
