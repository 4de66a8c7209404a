//! Runs the built `obelus` command as a user would.
//!
//! These are modules of one binary, because each further binary costs a link.

mod adaptive;
mod backends;
mod cases;
mod characteristics;
mod check;
mod control;
mod coverage;
mod csproj;
mod doc;
mod estimates;
mod exclusions;
mod explanations;
mod export;
#[cfg(unix)]
mod fetch;
mod files;
mod fixes;
mod functors;
mod generics;
mod incremental;
mod joined;
mod katas;
mod library;
mod limits;
#[cfg(unix)]
mod lsp;
mod manual;
mod markdown;
mod migration;
mod noise;
mod openqasm;
mod portable;
mod projects;
mod qsc;
#[path = "../reference/mod.rs"]
mod reference;
mod released;
#[path = "../released/920b6d3/api.rs"]
mod released_api;
mod releases;
mod repl;
mod replay;
mod robustness;
mod rounding;
mod rules;
mod run;
mod samples;
mod session;
mod specializations;
mod stubs;
mod substitution;
mod support;
#[cfg(target_os = "linux")]
mod terminal;
mod testing;
mod usage;
mod workspace;
