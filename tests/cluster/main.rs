//! Runs `obelus` under a real MPI, whose launcher is `$MPIRUN` or else `mpirun`.

mod failures;
mod job;
#[expect(dead_code, reason = "it serves the other tests too")]
#[path = "../e2e/markdown.rs"]
mod markdown;
mod programs;
mod results;
#[expect(dead_code, reason = "it serves the other tests too")]
#[path = "../e2e/support.rs"]
mod support;
