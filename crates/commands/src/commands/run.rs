use std::io;
use std::num::NonZero;
use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::Ordering;

use clap::{Args, ValueEnum};
use obelus_diagnostics::render;
use obelus_driver::{Backend, Event, Executable, Noise, RunFailure, RunOptions, Truncation, Value};

use crate::console::{self, Console};
use crate::document::{Chance, Count, Document};
use crate::dump::Layout;
use crate::histogram;
use crate::inputs::{ProgramArgs, parse_count};
use crate::noise::NoiseArg;
use crate::progress::Progress;
use crate::ranks::{RankArgs, Ranks};
use crate::samples::{SampleFile, Written};
use crate::simulation::SimulationArgs;
use crate::status::{Error, Outcome, Status};

const EXAMPLES: &str = "\
Examples:
  obelus run bell.qs                      One shot, with its messages
  obelus run bell.qs --shots 1000         A histogram
  obelus run bell.qs --exact              The probability of every value
  obelus run bell.qs --noise model.json   With errors after the gates that it names
  obelus run grover.qs -- --n-qubits 5    Arguments for the entry point
  obelus run lib.qs --entry \"Add(1, 2)\"   Any expression";

/// Compile a program and simulate it
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Run {
    #[command(flatten)]
    program: ProgramArgs,
    /// Run this many times, and count the values that come up
    #[arg(long, value_name = "N", value_parser = parse_count::<NonZero<u64>>)]
    shots: Option<NonZero<u64>>,
    /// Follow every measurement branch, and give the probability of each value
    #[arg(long, conflicts_with_all = ["shots", "each"])]
    exact: bool,
    /// Print every shot in turn, with its messages
    #[arg(long)]
    each: bool,
    /// Write the `Result`s and `Bool`s of each shot to a `.01` or `.b8` file, and no histogram
    #[arg(long, value_name = "FILE", value_parser = SampleFile::parse, conflicts_with_all = ["exact", "each"])]
    samples: Option<SampleFile>,
    /// Make the outcomes repeatable [default: random]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// How to print the results
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
    #[command(flatten)]
    noise: NoiseArg,
    #[command(flatten)]
    simulation: SimulationArgs,
    /// Approximate the state by a matrix product state with bonds of at most this size
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..), help_heading = "Simulation")]
    max_bond: Option<u32>,
    /// Run the alternatives that `@SubstitutableOnTarget` gives for this [default: QuantumSimulator]
    #[arg(long, value_name = "NAME", help_heading = "Simulation")]
    simulator: Option<String>,
    /// Fail if `--exact` has more branches to follow than this
    #[arg(long, value_name = "N", help_heading = "Limits")]
    max_branches: Option<u64>,
    #[command(flatten)]
    pub ranks: RankArgs,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Format {
    Text,
    Json,
}

/// What is left to print when a run is over.
enum Ending {
    Nothing,
    Samples(Written),
    Table(String),
    Document(Document),
}

impl Run {
    pub fn run(self, console: Console, ranks: &Ranks) -> Outcome {
        let seed = ranks.seed(self.seed);
        ranks.refuse_streams(self.program.inputs().chain(self.noise.file()))?;
        if self.max_bond.is_some() && !self.simulation.allows_truncation() {
            let message = "`--max-bond` truncates a matrix product state, so `--backend` must be \
                           `mps` or be left out";
            return Err(Error::conflict(message));
        }
        let noise = self.noise.read().map_err(|report| self.reported(report.into()))?;
        let executable = self.executable(console, ranks).map_err(|error| self.reported(error))?;
        let progress = Progress::start("running");
        let options = self.options(seed, noise, &progress, ranks);
        let mut messages = Vec::new();
        let outcome = match (&self.samples, self.format) {
            (Some(_), _) if !ranks.writes_files() => executable
                .sample_rows(self.shots(), &options, |_| ControlFlow::Continue(()))
                .map(|_| Ending::Nothing),
            (Some(file), _) => file
                .write(&executable, self.shots(), &options)
                .map_err(|it| self.reported(it.into()))?
                .map(Ending::Samples),
            (None, Format::Text) if self.shows_each_shot() => {
                self.stream(&executable, &options, &progress)?
            }
            (None, Format::Text) => self.table(&executable, &options).map(Ending::Table),
            (None, Format::Json) => {
                self.document(&executable, &options, &mut messages).map(Ending::Document)
            }
        };
        drop(progress);
        // Even a failure may be the work of the approximation.
        if let Some(weight) =
            discarded(&options).filter(|_| self.format == Format::Text || outcome.is_err())
        {
            tell_of_discarded(weight);
        }
        match outcome {
            Ok(Ending::Nothing) => {}
            Ok(Ending::Table(table)) => console::print(&table)?,
            Ok(Ending::Document(document)) => document.print()?,
            Ok(Ending::Samples(written)) => self.tell_of_samples(&written, &options)?,
            Err(failure) if failure.is_interruption() && console::stdout_is_closed() => {}
            Err(failure) => {
                if self.format == Format::Json {
                    Document::Failed { failure: failure.json(), messages }.print()?;
                }
                console::eprint(&failure.render(console.stderr.has_color));
                if self.seed.is_none() && !self.exact {
                    console::eprint(&format!("`--seed {}` repeats this run\n", options.seed));
                }
                return Ok(Status::RunFailed);
            }
        }
        if options.has_printed.is_some_and(|flag| flag.load(Ordering::Relaxed)) {
            console::eprint(self.dropped_messages());
        }
        Ok(Status::Success)
    }

    fn options(
        &self,
        seed: u64,
        noise: Option<Noise>,
        progress: &Progress,
        ranks: &Ranks,
    ) -> RunOptions {
        let mut options = self.simulation.options(Some(seed));
        (options.max_branches, options.monitor) = (self.max_branches, progress.monitor());
        (options.noise, options.cluster) = (noise, ranks.0.clone());
        let drops_messages = self.samples.is_some() || !self.shows_each_shot();
        options.has_printed =
            (drops_messages && console::is_terminal(&io::stderr())).then(Arc::default);
        if let Some(max_bond) = self.max_bond.and_then(|bond| NonZero::new(bond as usize)) {
            (options.backend, options.truncation) = (Backend::Mps, Some(Truncation::new(max_bond)));
        }
        options
    }

    fn dropped_messages(&self) -> &'static str {
        match self {
            Run { exact: true, .. } => {
                "`--exact` dropped the program's messages and dumps; a run without it shows them\n"
            }
            Run { samples: Some(_), .. } => {
                "`--samples` dropped the program's messages and dumps; `--each` in its place shows them\n"
            }
            _ => "`--shots` dropped the program's messages and dumps; add `--each` to see them\n",
        }
    }

    fn executable(&self, console: Console, ranks: &Ranks) -> Result<Executable, Error> {
        let sources = self.program.sources(console)?;
        self.samples
            .iter()
            .filter(|_| ranks.writes_files())
            .try_for_each(|file| file.check(sources.paths().chain(self.noise.file())))?;
        self.program.executable(&sources, self.simulator.as_deref())
    }

    fn tell_of_samples(&self, written: &Written, options: &RunOptions) -> Result<(), Error> {
        let (shots, seed) = (self.shots(), options.seed);
        if written.is_partial {
            console::eprint(
                "`--samples` left out the values that are neither `Result` nor `Bool`\n",
            );
        }
        if self.format == Format::Json {
            let discarded = discarded(options);
            Document::Samples { bits: written.bits, shots, seed, discarded }.print()?;
        }
        Ok(())
    }

    /// With JSON, standard output holds a document whatever happens.
    fn reported(&self, error: Error) -> Error {
        match (&error, self.format) {
            (Error::Report(report), Format::Json) => {
                console::print(&render::json(&[report.borrowed()])).err().unwrap_or(error)
            }
            _ => error,
        }
    }

    fn shows_each_shot(&self) -> bool {
        self.each || self.shots.is_none() && !self.exact
    }

    fn shots(&self) -> u64 {
        self.shots.map_or(1, NonZero::get)
    }

    /// Prints each message and value as it comes.
    fn stream(
        &self,
        executable: &Executable,
        options: &RunOptions,
        progress: &Progress,
    ) -> Result<Result<Ending, RunFailure>, Error> {
        let (layout, mut printed) = (Layout::of_stdout(Some("add `| cat` to see them")), Ok(()));
        let outcome = executable.run_each(self.shots(), options, |event| {
            let line = match event {
                Event::Returned(_) if executable.returns_unit() => return ControlFlow::Continue(()),
                Event::Returned(value) => format!("{value}\n"),
                Event::Message(message) => layout.text(message),
            };
            printed = progress.suspend(|| console::print(&line));
            let is_heard = printed.is_ok() && !console::stdout_is_closed();
            if is_heard { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
        printed.map(|()| outcome.map(|()| Ending::Nothing))
    }

    fn table(&self, executable: &Executable, options: &RunOptions) -> Result<String, RunFailure> {
        Ok(match self.exact {
            true => histogram::of_distribution(&executable.exact(options)?),
            false => histogram::of_counts(&executable.sample(self.shots(), options)?, self.shots()),
        })
    }

    /// After a failure, `messages` has what was printed until then.
    fn document(
        &self,
        executable: &Executable,
        options: &RunOptions,
        messages: &mut Vec<String>,
    ) -> Result<Document, RunFailure> {
        if self.exact {
            let found = executable.exact(options)?;
            let chance =
                |(value, probability): (Value, _)| Chance { value: value.to_string(), probability };
            let outcomes = found.outcomes.into_iter().map(chance).collect();
            let (unexplored, discarded) = (found.unexplored, discarded(options));
            return Ok(Document::Exact { outcomes, unexplored, discarded });
        }
        let mut values = Vec::new();
        let counts = if self.shows_each_shot() {
            executable.run_each(self.shots(), options, |event| {
                match event {
                    Event::Message(message) => messages.push(message.text.to_owned()),
                    Event::Returned(value) => values.push(value.to_string()),
                }
                ControlFlow::Continue(())
            })?;
            histogram::count(&values)
        } else {
            let counts = executable.sample(self.shots(), options)?;
            counts.into_iter().map(|(value, count)| (value.to_string(), count)).collect()
        };
        Ok(Document::Shots {
            outcomes: counts.into_iter().map(|(value, count)| Count { value, count }).collect(),
            messages: std::mem::take(messages),
            shots: self.shots(),
            seed: options.seed,
            values: self.each.then_some(values),
            discarded: discarded(options),
        })
    }
}

fn discarded(options: &RunOptions) -> Option<f64> {
    options.truncation.as_ref().map(Truncation::discarded)
}

fn tell_of_discarded(weight: f64) {
    let weight = match weight {
        0.0 => "none".to_owned(),
        ..0.001 => format!("{weight:.2e}"),
        _ => format!("{weight:.4}"),
    };
    console::eprint(&format!("`--max-bond` discarded {weight} of the state's weight\n"));
}
