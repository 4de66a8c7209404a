//! `obelus._native`: sessions, values and runs for the Python package beside it.
//!
//! - The GIL is free while Q# runs. Only the thread that called into here runs Python code.
//! - Defaults, displays and the shapes that other packages gave their results are in Python.

#![cfg(feature = "module")]

mod arguments;
mod callable;
mod engine;
mod entry;
mod errors;
mod estimates;
mod job;
mod observable;
mod openqasm;
mod options;
mod results;
mod shared;
mod sources;
mod values;
mod worker;

use std::ffi::OsString;

use pyo3::prelude::*;

/// Checking and forking make many small allocations, which the system's allocator is slow at.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

#[pymodule]
mod _native {
    #[pymodule_export]
    use super::{
        callable::Callable,
        engine::Engine,
        entry::{Drawing, Entry},
        estimates::estimate_physical,
        main,
        observable::angles,
        options::{Noise, Options},
        sources::{Outline, ending_in_value, outline},
        values::Qubit,
    };

    #[pymodule_export]
    #[allow(non_upper_case_globals, reason = "Python's name for it")]
    const __version__: &str = env!("CARGO_PKG_VERSION");
}

/// Runs the `obelus` command on `sys.argv`, and gives its exit code.
#[pyfunction]
fn main(py: Python<'_>) -> PyResult<u8> {
    let mut words: Vec<OsString> = py.import("sys")?.getattr("argv")?.extract()?;
    words.splice(..words.len().min(1), ["obelus".into()]);
    // Python's own handler would only take note of a Ctrl-C.
    let signal = py.import("signal")?;
    let interrupt = signal.getattr("SIGINT")?;
    if signal.call_method1("getsignal", (&interrupt,))?.is_callable() {
        signal.call_method1("signal", (interrupt, signal.getattr("SIG_DFL")?))?;
    }
    Ok(py.detach(|| obelus_commands::main(&words)))
}
