//! The flags of the commands that simulate.

use std::time::Duration;

use clap::{Args, ValueEnum};
use obelus_driver::{Backend, Precision, RunOptions, random_seed};

use crate::inputs::{parse_seconds, parse_size};

#[derive(Args)]
pub struct SimulationArgs {
    /// How to store the quantum state [default: auto]
    #[arg(long, value_enum, help_heading = "Simulation")]
    backend: Option<BackendChoice>,
    /// The width of a dense state's numbers
    #[arg(long, value_enum, default_value = "f64", help_heading = "Simulation")]
    precision: PrecisionChoice,
    /// How many threads a large state may use [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024), help_heading = "Simulation")]
    threads: Option<u16>,
    /// Compute the conditions of `control` with the gates that an export has
    #[arg(long, help_heading = "Simulation")]
    synthesize: bool,
    /// Fail rather than use more memory than this, such as `8G`
    #[arg(long, value_name = "SIZE", value_parser = parse_size, help_heading = "Limits")]
    max_memory: Option<u64>,
    /// Fail after this long
    #[arg(long, value_name = "SECONDS", value_parser = parse_seconds, help_heading = "Limits")]
    timeout: Option<Duration>,
}

#[derive(Clone, Copy, ValueEnum)]
enum BackendChoice {
    Auto,
    Dense,
    Sparse,
    Stabilizer,
    Mps,
    Frame,
}

#[derive(Clone, Copy, ValueEnum)]
enum PrecisionChoice {
    F64,
    F32,
}

impl SimulationArgs {
    /// Whether `--backend` leaves room for a matrix product state that is truncated.
    pub fn allows_truncation(&self) -> bool {
        matches!(self.backend, None | Some(BackendChoice::Mps))
    }

    pub fn options(&self, seed: Option<u64>) -> RunOptions {
        let mut options = RunOptions::default();
        options.seed = seed.unwrap_or_else(random_seed);
        options.backend = match self.backend.unwrap_or(BackendChoice::Auto) {
            BackendChoice::Auto => Backend::Auto,
            BackendChoice::Dense => Backend::Dense,
            BackendChoice::Sparse => Backend::Sparse,
            BackendChoice::Stabilizer => Backend::Stabilizer,
            BackendChoice::Mps => Backend::Mps,
            BackendChoice::Frame => Backend::Frame,
        };
        options.precision = match self.precision {
            PrecisionChoice::F64 => Precision::F64,
            PrecisionChoice::F32 => Precision::F32,
        };
        (options.threads, options.synthesize) = (self.threads.map(usize::from), self.synthesize);
        (options.max_memory, options.timeout) = (self.max_memory, self.timeout);
        options
    }
}
