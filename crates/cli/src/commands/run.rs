use std::num::NonZero;
use std::ops::ControlFlow;
use std::time::Duration;

use clap::{Args, ValueEnum};
use obelus::diagnostics::render;
use obelus::{Backend, Event, Executable, Precision, RunFailure, RunOptions};
use serde_json::{Value, json};

use crate::console::{self, Console};
use crate::histogram;
use crate::inputs::{ProgramArgs, parse_seconds, parse_size, random_seed};
use crate::progress::Progress;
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
    /// How to store the quantum state
    #[arg(long, value_enum, default_value = "auto", help_heading = "Simulation")]
    backend: BackendChoice,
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
    /// Fail if `--exact` has more branches to follow than this
    #[arg(long, value_name = "N", help_heading = "Limits")]
    max_branches: Option<u64>,
    /// Fail after this long
    #[arg(long, value_name = "SECONDS", value_parser = parse_seconds, help_heading = "Limits")]
    timeout: Option<Duration>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Format {
    Text,
    Json,
}

#[derive(Clone, Copy, ValueEnum)]
enum BackendChoice {
    Auto,
    Dense,
    Sparse,
    Stabilizer,
}

#[derive(Clone, Copy, ValueEnum)]
enum PrecisionChoice {
    F64,
    F32,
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
        let options = RunOptions { monitor: progress.monitor(), ..self.options() };
        let mut messages = Vec::new();
        let outcome = match self.format {
            Format::Text if self.shows_each_shot() => {
                self.stream(&executable, &options, &progress)?
            }
            Format::Text => self.table(&executable, &options),
            Format::Json if self.exact => executable.exact(&options).map(|found| {
                let unexplored = Value::from(found.unexplored);
                format!(
                    "{{{},\"unexplored\":{unexplored}}}\n",
                    outcomes(found.outcomes, "probability")
                )
            }),
            Format::Json => match self.document(&executable, &options, &mut messages) {
                Ok([before, after]) => {
                    progress.suspend(|| print_messages(&before, &messages))?;
                    Ok(after)
                }
                Err(failure) => Err(failure),
            },
        };
        drop(progress);
        match outcome {
            Ok(text) => console::print(&text)?,
            Err(failure) if failure.is_interruption() => {}
            Err(failure) => {
                if self.format == Format::Json {
                    print_messages(&format!("\"failure\":{}", failure.json()), &messages)?;
                    console::print("}\n")?;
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

    fn options(&self) -> RunOptions {
        RunOptions {
            seed: self.seed.unwrap_or_else(random_seed),
            backend: match self.backend {
                BackendChoice::Auto => Backend::Auto,
                BackendChoice::Dense => Backend::Dense,
                BackendChoice::Sparse => Backend::Sparse,
                BackendChoice::Stabilizer => Backend::Stabilizer,
            },
            precision: match self.precision {
                PrecisionChoice::F64 => Precision::F64,
                PrecisionChoice::F32 => Precision::F32,
            },
            threads: self.threads.map(usize::from),
            max_memory: self.max_memory,
            max_branches: self.max_branches,
            timeout: self.timeout,
            synthesize: self.synthesize,
            ..RunOptions::default()
        }
    }

    fn shows_each_shot(&self) -> bool {
        self.each || self.shots.is_none() && !self.exact
    }

    fn shots(&self) -> u64 {
        self.shots.map_or(1, NonZero::get)
    }

    /// Prints each message and value as it comes, which leaves no text for the end.
    fn stream(
        &self,
        executable: &Executable,
        options: &RunOptions,
        progress: &Progress,
    ) -> Result<Result<String, RunFailure>, Error> {
        let mut printed = Ok(());
        let outcome = executable.run_each(self.shots(), options, |event| {
            let line = match event {
                Event::Returned(_) if executable.returns_unit() => return ControlFlow::Continue(()),
                Event::Message(line) | Event::Returned(line) => format!("{line}\n"),
            };
            printed = progress.suspend(|| console::print(&line));
            let is_heard = printed.is_ok() && !console::stdout_is_closed();
            if is_heard { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
        printed.map(|()| outcome.map(|()| String::new()))
    }

    fn table(&self, executable: &Executable, options: &RunOptions) -> Result<String, RunFailure> {
        Ok(match self.exact {
            true => histogram::of_distribution(&executable.exact(options)?),
            false => histogram::of_counts(&executable.sample(self.shots(), options)?, self.shots()),
        })
    }

    /// The fields before the messages, and the text after them. `messages` keeps what was printed,
    /// for the document of a failure too.
    fn document(
        &self,
        executable: &Executable,
        options: &RunOptions,
        messages: &mut Vec<String>,
    ) -> Result<[String; 2], RunFailure> {
        let mut values = Vec::new();
        let counts = if self.shows_each_shot() {
            executable.run_each(self.shots(), options, |event| {
                match event {
                    Event::Message(message) => messages.push(message.to_owned()),
                    Event::Returned(value) => values.push(value.to_owned()),
                }
                ControlFlow::Continue(())
            })?;
            histogram::count(&values)
        } else {
            executable.sample(self.shots(), options)?
        };
        let mut rest = json!({"shots": self.shots(), "seed": options.seed});
        if self.each {
            rest["values"] = values.into();
        }
        Ok([outcomes(counts, "count"), format!(",{}\n", &rest.to_string()[1..])])
    }
}

/// Opens a document with these fields and the messages, which may fill most of the memory allowed.
fn print_messages(fields: &str, messages: &[String]) -> Result<(), Error> {
    let mut text = format!("{{{fields},\"messages\":[");
    for (index, message) in messages.iter().enumerate() {
        if text.len() > 1 << 16 {
            console::print(&std::mem::take(&mut text))?;
        }
        text += if index == 0 { "" } else { "," };
        text += &Value::from(&**message).to_string();
    }
    console::print(&(text + "]"))
}

/// The field of that name. A tree for each outcome would take longer to build than a short run takes.
fn outcomes(outcomes: Vec<(String, impl Into<Value>)>, weight: &str) -> String {
    let outcome = |(value, amount): (String, _)| {
        format!(r#"{{"value":{},"{weight}":{}}}"#, Value::from(value), Into::<Value>::into(amount))
    };
    let outcomes: Vec<String> = outcomes.into_iter().map(outcome).collect();
    format!("\"outcomes\":[{}]", outcomes.join(","))
}
