//! What the tests know without asking obelus.

pub mod matrices;
pub mod odds;
