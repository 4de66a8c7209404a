//! Runs the built `obelus` command as a user would.
//!
//! These are modules of one binary, because each further binary costs a link.

mod backends;
mod cases;
mod check;
mod control;
mod explanations;
mod export;
mod files;
mod functors;
mod library;
mod limits;
mod manual;
mod markdown;
mod projects;
mod released;
mod robustness;
mod rounding;
mod run;
mod specializations;
mod support;
mod testing;
mod usage;
