use std::path::PathBuf;

use clap::{Args, ValueEnum};
use obelus_driver::{
    CircuitError, ESTIMATOR, ExportFormat, LogicalEstimate, PhysicalParameters, Recordable,
    Resources, RunOptions,
};
use obelus_project::names_a_program;
use serde::Serialize;

use crate::budget::{Budget, Overrun, Source};
use crate::console::{self, Console};
use crate::output::OutputArg;
use crate::recording::RecordingArgs;
use crate::status::{Error, Outcome, Status};

const EXAMPLES: &str = "\
Examples:
  obelus estimate shor.qs                            Totals, and a row for each operation
  obelus estimate adder.qs --entry Add --width 64    An operation on 64-qubit registers
  obelus estimate shor.qs --max qubits=40,t=9000     Exit 1 past a budget
  obelus estimate shor.qs --logical --physical       Physical qubits and time, at any size
  obelus estimate --counts rsa.json -o frontier.svg  Qubits against time, from known counts";

const OUTPUT_HELP: &str =
    "Draw physical qubits against time in this `.svg` file, or write the report to any other";

/// A circuit of this many operations takes a minute or more to count gate by gate.
const LONG_COUNT: u64 = 500_000_000;

/// Count a program's qubits and gates without simulating it
#[derive(Args)]
#[command(after_help = EXAMPLES, mut_arg("output", |it| it.help(OUTPUT_HELP)))]
pub struct Estimate {
    #[command(flatten)]
    recording: RecordingArgs,
    /// How to print the counts
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
    /// Count the gates of this export
    #[arg(long, value_enum, default_value = "qasm2")]
    gates: Gates,
    /// Give only the logical counts, for which a call that repeats is run once
    #[arg(long, conflicts_with = "gates")]
    logical: bool,
    /// Add the qubits and the time on an error-corrected machine, with these parameters
    #[arg(long, value_name = "PARAMS.json")]
    physical: Option<Option<PathBuf>>,
    /// Make a physical estimate from these logical counts, in place of a program
    #[arg(
        long,
        value_name = "COUNTS.json",
        conflicts_with_all = ["paths", "entry", "arguments", "edition", "width", "seed", "gates"]
    )]
    counts: Option<PathBuf>,
    /// Exit 1 if a figure, such as `t`, `cx`, `cczCount` or `physicalQubits`, is past its budget
    #[arg(long, value_name = "FIGURE=N,…", value_delimiter = ',', value_parser = Budget::parse)]
    max: Vec<Budget>,
    #[command(flatten)]
    output: OutputArg,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Text,
    Json,
}

#[derive(Clone, Copy, ValueEnum)]
enum Gates {
    /// One-qubit gates, CX, CZ and CCX, as also in QIR
    Qasm2,
    /// Gates with their controls left whole
    Qasm3,
}

#[derive(Serialize)]
struct Document<'a, R> {
    #[serde(flatten)]
    resources: R,
    over_budget: &'a [Overrun<'a>],
}

type Counts = (LogicalEstimate, Option<obelus_driver::Estimate>);

impl Estimate {
    pub fn run(mut self, console: Console) -> Outcome {
        self.check_flags()?;
        let file = self.physical.as_ref().and_then(Option::as_deref);
        let parameters = file.map(PhysicalParameters::read).transpose()?.unwrap_or_default();
        let (logical, gates) = if let Some(counts) = self.counts.as_deref() {
            self.output.check(file.into_iter().chain([counts]), false)?;
            (LogicalEstimate::read(counts)?, None)
        } else {
            let sources = self.recording.program.sources(console)?;
            self.output.check(sources.paths().chain(file), false)?;
            self.recording.simulator = Some(ESTIMATOR);
            self.recording.record(&sources, &self.output, |program, options| {
                self.count(program, options, console)
            })?
        };
        let physical =
            self.is_physical().then(|| parameters.estimate(&logical.total)).transpose()?;
        let t_states = parameters.t_states(&logical.total);
        let resources = Resources { logical, t_states, gates, physical };
        let overruns: Vec<_> = self.max.iter().filter_map(|it| it.overrun(&resources)).collect();
        let report = match self.format {
            Format::Text => resources.text(),
            Format::Json => {
                let document = Document { resources: resources.json(), over_budget: &overruns };
                serde_json::to_string(&document).expect("its keys are strings") + "\n"
            }
        };
        match resources.physical.as_ref().filter(|_| self.output.is_svg()) {
            Some(physical) => {
                self.output.write(&parameters.svg(physical)?)?;
                console::print(&report)?;
            }
            None => _ = self.output.write(&report)?,
        }
        overruns.iter().for_each(|overrun| console.error(&overrun.message()));
        Ok(if overruns.is_empty() { Status::Success } else { Status::Rejected })
    }

    fn check_flags(&mut self) -> Result<(), Error> {
        // In `--physical shor.qs`, the flag has taken the program for its value.
        if let Some(value) = self.physical.as_mut().filter(|_| self.counts.is_none())
            && let Some(program) = value.take_if(|path| names_a_program(path))
        {
            self.recording.program.add_path(program);
        }
        let has_gates = !self.logical && self.counts.is_none();
        let Some(Budget { figure, .. }) =
            self.max.iter().find(|it| it.source == Source::Gates && !has_gates)
        else {
            return Ok(());
        };
        let flag = if self.logical { "--logical" } else { "--counts" };
        let message = format!(
            "`--max {figure}` is a budget for the exported gates, which `{flag}` leaves out; \
             use a logical figure, such as `numQubits`, `tCount` or `cczCount`"
        );
        Err(Error::conflict(&message))
    }

    fn is_physical(&self) -> bool {
        self.physical.is_some()
            || self.counts.is_some()
            || self.output.is_svg()
            || self.max.iter().any(|budget| budget.source == Source::Physical)
    }

    fn count(
        &self,
        program: &Recordable,
        options: &RunOptions,
        console: Console,
    ) -> Result<Counts, CircuitError> {
        let format = match self.gates {
            _ if self.logical => return Ok((program.count_logical(options)?, None)),
            Gates::Qasm2 => ExportFormat::Qasm2,
            Gates::Qasm3 => ExportFormat::Qasm3,
        };
        let advise = |logical: &LogicalEstimate| {
            if logical.operations >= LONG_COUNT {
                console.help("the circuit is too long to count quickly gate by gate; `--logical` does without that");
            }
        };
        program.count_both(format, options, advise).map(|(logical, gates)| (logical, Some(gates)))
    }
}
