//! Files of OpenQASM, as programs and as operations of a project.

mod classical;
mod commands;
mod errors;
mod gates;
mod projects;

use crate::support::{Folder, Outcome};

const HEADER: &str = "OPENQASM 3.0;\ninclude \"stdgates.inc\";\n";

/// Runs `obelus LINE` beside `main.qasm`, which has the usual header and then `body`.
fn run(body: &str, line: &str) -> Outcome {
    Folder::new().file("main.qasm", format!("{HEADER}{body}")).run(line)
}

/// What one shot returns, or else the error. It runs in this process.
fn value(body: &str) -> String {
    let sources = obelus::Sources::from_text("main.qasm", &format!("{HEADER}{body}"));
    let executable = match sources.compile(&Default::default()).and_then(|mut it| it.main()) {
        Ok(executable) => executable,
        Err(report) => return format!("error: {}", report.diagnostics[0].message),
    };
    match executable.run(&Default::default(), |_| std::ops::ControlFlow::Continue(())) {
        Ok(value) => value,
        Err(failure) => format!("failure: {}", failure.message()),
    }
}
