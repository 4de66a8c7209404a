//! Runs the built `obelus` command as a user would.
//!
//! These are modules of one binary, because each further binary costs a link.

mod explanations;
mod markdown;
mod support;
mod usage;
