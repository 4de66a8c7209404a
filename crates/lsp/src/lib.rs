//! The language server: an editor's messages in, answers from the analysis out.
//!
//! - No message ends it but `exit`. A bad one gets an error, and so does one that meets a bug.
//! - One thread answers from the programs that it keeps checked. Whatever reads other programs, or
//!   runs one, is a job with a thread and a copy of the editor's state.
//! - Q# runs only for `workspace/executeCommand`, and no file of the user's is written.
//!
//! This crate is internal to obelus, and promises no stable API.

#![forbid(unsafe_code)]

mod editor;
mod features;
mod programs;
mod protocol;
mod server;

use std::io::{Read, Write};

/// Serves one client until it exits or leaves. Says whether it has asked for a shutdown first.
///
/// It replaces the process's panic hook.
pub fn serve(input: impl Read + Send + 'static, output: impl Write + 'static) -> bool {
    obelus_parallel::with_large_stack(|| server::run(input, Box::new(output)))
}
