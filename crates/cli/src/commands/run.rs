use std::num::NonZero;
use std::ops::ControlFlow;

use clap::{Args, ValueEnum};
use obelus_diagnostics::render;
use obelus_driver::{Event, Executable, RunFailure, RunOptions, Value};

use crate::console::{self, Console};
use crate::document::{Chance, Count, Document};
use crate::histogram;
use crate::inputs::ProgramArgs;
use crate::progress::Progress;
use crate::simulation::SimulationArgs;
use crate::status::{Error, Outcome, Status};

const EXAMPLES: &str = "\
Examples:
  obelus run bell.qs                      One shot, with its messages
  obelus run bell.qs --shots 1000         A histogram
  obelus run bell.qs --exact              The probability of every value
  obelus run grover.qs -- --n-qubits 5    Arguments for the entry point
  obelus run lib.qs --entry \"Add(1, 2)\"   Any expression";

/// Compile a program and simulate it
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Run {
    #[command(flatten)]
    program: ProgramArgs,
    /// Run this many times, and count the values that come up
    #[arg(long, value_name = "N")]
    shots: Option<NonZero<u64>>,
    /// Follow every measurement branch, and give the probability of each value
    #[arg(long, conflicts_with_all = ["shots", "each"])]
    exact: bool,
    /// Print every shot in turn, with its messages
    #[arg(long)]
    each: bool,
    /// Make the outcomes repeatable [default: random]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// How to print the results
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
    #[command(flatten)]
    simulation: SimulationArgs,
    /// Fail if `--exact` has more branches to follow than this
    #[arg(long, value_name = "N", help_heading = "Limits")]
    max_branches: Option<u64>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Format {
    Text,
    Json,
}

/// What is left to print when a run is over.
enum Ending {
    Nothing,
    Table(String),
    Document(Document),
}

impl Run {
    pub fn run(self, console: Console) -> Outcome {
        let executable = match (self.program.executable(), self.format) {
            (Err(Error::Report(report)), Format::Json) => {
                console::print(&render::json(&[report.borrowed()]))?;
                return Err(report.into());
            }
            (executable, _) => executable?,
        };
        let progress = Progress::start("running");
        let mut options = self.simulation.options(self.seed);
        (options.max_branches, options.monitor) = (self.max_branches, progress.monitor());
        let mut messages = Vec::new();
        let outcome = match self.format {
            Format::Text if self.shows_each_shot() => {
                self.stream(&executable, &options, &progress)?
            }
            Format::Text => self.table(&executable, &options).map(Ending::Table),
            Format::Json => {
                self.document(&executable, &options, &mut messages).map(Ending::Document)
            }
        };
        drop(progress);
        match outcome {
            Ok(Ending::Nothing) => {}
            Ok(Ending::Table(table)) => console::print(&table)?,
            Ok(Ending::Document(document)) => document.print()?,
            Err(failure) if failure.is_interruption() => {}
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
        Ok(Status::Success)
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
        let mut printed = Ok(());
        let outcome = executable.run_each(self.shots(), options, |event| {
            let line = match event {
                Event::Returned(_) if executable.returns_unit() => return ControlFlow::Continue(()),
                Event::Returned(value) => format!("{value}\n"),
                Event::Message(message) => format!("{message}\n"),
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
            return Ok(Document::Exact { outcomes, unexplored: found.unexplored });
        }
        let mut values = Vec::new();
        let counts = if self.shows_each_shot() {
            executable.run_each(self.shots(), options, |event| {
                match event {
                    Event::Message(message) => messages.push(message.to_owned()),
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
        })
    }
}
