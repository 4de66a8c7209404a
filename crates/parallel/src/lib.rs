//! Spreads independent jobs over the cores, and keeps their order.
//!
//! - Every job runs on a large stack.
//! - Nested calls share the cores, so they never multiply the threads.
//! - A thread that the system refuses is done without.
//!
//! This crate is internal to obelus and promises no stable API.

#![forbid(unsafe_code)]

mod map;
mod pipeline;
mod placement;
mod stack;
mod stream;
mod threads;

pub use map::map;
pub use pipeline::pipeline;
pub use stack::with_large_stack;
pub use stream::{Queue, stream};
pub use threads::{cores, spawn, work_here};
