//! The flags of the commands that record a circuit instead of simulating it.

use std::time::Duration;

use clap::Args;
use obelus_driver::{CircuitError, CompileOptions, FreshQubits, Recordable, RunOptions};
use obelus_project::Sources;

use crate::inputs::{ProgramArgs, choose_simulator, parse_seconds};
use crate::output::OutputArg;
use crate::progress::Progress;
use crate::status::Error;

#[derive(Args)]
pub struct RecordingArgs {
    #[command(flatten)]
    pub program: ProgramArgs,
    /// The qubits in each register, if `--entry` names an operation on qubits
    #[arg(long, value_name = "N")]
    width: Option<u32>,
    /// Fixes the program's random numbers in a drawing or an estimate
    #[arg(long, value_name = "N", default_value = "0")]
    seed: u64,
    /// Fail after this long
    #[arg(long, value_name = "SECONDS", value_parser = parse_seconds)]
    timeout: Option<Duration>,
    /// The one whose alternatives are recorded.
    #[arg(skip)]
    pub simulator: Option<&'static str>,
}

impl RecordingArgs {
    pub fn record<T>(
        &self,
        sources: &Sources,
        output: &OutputArg,
        work: impl FnOnce(&Recordable, &RunOptions) -> Result<T, CircuitError>,
    ) -> Result<T, Error> {
        let qubits = Some(FreshQubits { width: self.width });
        let mut program =
            self.program.compile(sources, &CompileOptions { qubits, ..self.program.options() })?;
        choose_simulator(&mut program, self.simulator)?;
        output.check_program(&program)?;
        let (entry, arguments) = self.program.call(&program)?;
        let recordable = program.recordable(&entry, &arguments)?;
        let progress = Progress::start("recording");
        let mut options = RunOptions::default();
        (options.seed, options.timeout, options.monitor) =
            (self.seed, self.timeout, progress.monitor());
        work(&recordable, &options).map_err(|error| match error {
            CircuitError::Inexpressible(report) => Error::Report(report),
            CircuitError::Failed(failure) => Error::Failed(failure),
        })
    }
}
