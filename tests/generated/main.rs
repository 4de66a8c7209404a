//! Holds the backends, their conversions, noise and the exports to a scalar simulator, on Q#
//! programs that are generated from seeds. `OBELUS_TEST_ROUNDS` multiplies their number.
//!
//! It is a binary of its own, because a limit on memory counts the growth of the whole process.

mod backends;
mod conversions;
mod exports;
mod noise;
mod program;
#[path = "../reference/mod.rs"]
mod reference;
mod runs;
mod scalar;
mod unitaries;
