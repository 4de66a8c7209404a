//! What the targets share.

use std::ops::ControlFlow;
use std::time::Duration;

use obelus_driver::{Backend, CompileOptions, Executable, ExportFormat, RunOptions, compile};
use obelus_project::Sources;

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// Starting threads would take longer than the work on a small input.
pub fn on_one_core<T>(work: impl FnOnce() -> T) -> T {
    obelus_parallel::work_here(1, work)
}

/// Limits that end an endless program quickly.
pub fn options() -> RunOptions {
    let mut options = RunOptions::default();
    options.timeout = Some(Duration::from_millis(10));
    (options.threads, options.max_memory, options.max_branches) =
        (Some(1), Some(8 << 20), Some(64));
    options
}

/// Runs and exports a program. False if it does not compile, or has no entry point.
pub fn run(name: &str, text: &str) -> bool {
    let compiled = compile(&Sources::from_text(name, text), &CompileOptions::default());
    let Ok(program) = compiled.map_err(|report| report.to_string()) else { return false };
    let Ok(entry) = program.entry_point(None) else { return false };
    // With debug assertions, lowering verifies the types of what it makes.
    let Ok(executable) = program.executable(&entry, &[]) else { return false };
    match executable.run(&options(), |_| ControlFlow::Continue(())) {
        Err(failure) if failure.is_timeout() => return true,
        Err(failure) => drop(failure.to_string()),
        Ok(_) => compare_backends(&executable),
    }
    if let Ok(recordable) = program.recordable(&entry, &[]) {
        let format = [ExportFormat::Qasm3, ExportFormat::Qasm2, ExportFormat::Qir][text.len() % 3];
        let _written = recordable.export(format, &options()).map_err(|error| error.to_string());
    }
    true
}

/// A seed draws the same outcomes on every backend that has room and time for them.
fn compare_backends(executable: &Executable) {
    let values = [Backend::Dense, Backend::Sparse].map(|backend| {
        let mut options = options();
        options.backend = backend;
        let value = executable.run(&options, |_| ControlFlow::Continue(()));
        Some(value.ok()??.to_string())
    });
    if let [Some(dense), Some(sparse)] = values {
        assert_eq!(dense, sparse);
    }
}
