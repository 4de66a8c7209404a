//! The types of the first release, in the shapes that they had. They only forward.
//!
//! Callers may spell out every field and match every variant, so nothing here may grow. The types
//! that `lib.rs` takes straight from an inner crate move here before they change.

pub mod diagnostics;
pub mod files;
pub mod programs;
pub mod report;
pub mod runs;
pub mod testing;
