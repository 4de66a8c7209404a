//! Runs and records an entry point, with its values as text.

use std::fmt;
use std::ops::ControlFlow;
use std::sync::Arc;
use std::time::Duration;

use obelus_driver::{
    self as driver, Drawing, Estimate, ExportFormat, Monitor, Precision, RunFailure, Value,
};

use super::report::Report;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Backend {
    /// Moves between the others as the program goes.
    #[default]
    Auto,
    Dense,
    Sparse,
    Stabilizer,
}

#[derive(Clone, Default)]
pub struct RunOptions {
    /// The same seed gives the same outcomes on every backend and machine.
    pub seed: u64,
    pub backend: Backend,
    pub precision: Precision,
    /// `None` uses every core.
    pub threads: Option<usize>,
    /// In bytes. What the machine allows also applies.
    pub max_memory: Option<u64>,
    /// For [`Executable::exact`].
    pub max_branches: Option<u64>,
    pub timeout: Option<Duration>,
    /// Tests each hand-written specialization that is called, and each borrowed qubit.
    pub verify: bool,
    /// Computes the conditions of `control` statements with gates, as an export does.
    pub synthesize: bool,
    /// Is told of progress, and can stop the run.
    pub monitor: Option<Arc<dyn Monitor>>,
}

impl RunOptions {
    pub(crate) fn inner(&self) -> driver::RunOptions {
        let mut inner = driver::RunOptions::default();
        inner.backend = match self.backend {
            Backend::Auto => driver::Backend::Auto,
            Backend::Dense => driver::Backend::Dense,
            Backend::Sparse => driver::Backend::Sparse,
            Backend::Stabilizer => driver::Backend::Stabilizer,
        };
        (inner.seed, inner.precision, inner.threads) = (self.seed, self.precision, self.threads);
        (inner.max_memory, inner.max_branches) = (self.max_memory, self.max_branches);
        (inner.timeout, inner.monitor) = (self.timeout, self.monitor.clone());
        (inner.verify, inner.synthesize) = (self.verify, self.synthesize);
        inner
    }
}

/// Every value that a program can return.
#[derive(Clone, Debug, PartialEq)]
pub struct Distribution {
    /// With their probabilities, sorted by value.
    pub outcomes: Vec<(String, f64)>,
    /// The probability of the branches that were too unlikely to follow.
    pub unexplored: f64,
}

/// What a running program has to say.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event<'a> {
    /// A `Message` or a dump.
    Message(&'a str),
    /// The value that ends a shot.
    Returned(&'a str),
}

/// An entry point with its arguments, ready to run any number of times.
///
/// Its results are text, as Q# string interpolation writes them: `[1, 2]`, `(Zero, true)`.
pub struct Executable(pub(crate) driver::Executable);

impl Executable {
    pub fn returns_unit(&self) -> bool {
        self.0.returns_unit()
    }

    /// Runs one shot. `print` gets each message and dump as it happens, and can stop the run.
    pub fn run(
        &self,
        options: &RunOptions,
        print: impl FnMut(&str) -> ControlFlow<()>,
    ) -> Result<String, RunFailure> {
        Ok(self.0.run(&options.inner(), print)?.as_ref().map(Value::to_string).unwrap_or_default())
    }

    /// Runs shots one after another, until they are done or `observe` stops them.
    pub fn run_each(
        &self,
        shots: u64,
        options: &RunOptions,
        mut observe: impl FnMut(Event<'_>) -> ControlFlow<()>,
    ) -> Result<(), RunFailure> {
        self.0.run_each(shots, &options.inner(), |event| match event {
            driver::Event::Message(message) => observe(Event::Message(&message)),
            driver::Event::Returned(value) => observe(Event::Returned(&value.to_string())),
        })
    }

    /// How often each value comes up in `shots` runs, sorted by value.
    pub fn sample(
        &self,
        shots: u64,
        options: &RunOptions,
    ) -> Result<Vec<(String, u64)>, RunFailure> {
        self.0.sample(shots, &options.inner()).map(as_text)
    }

    /// Follows every measurement branch instead of sampling.
    pub fn exact(&self, options: &RunOptions) -> Result<Distribution, RunFailure> {
        let found = self.0.exact(&options.inner())?;
        Ok(Distribution { outcomes: as_text(found.outcomes), unexplored: found.unexplored })
    }
}

fn as_text<T>(outcomes: Vec<(Value, T)>) -> Vec<(String, T)> {
    let texts = outcomes.into_iter().map(|(value, weight)| (value.to_string(), weight));
    obelus_parallel::with_large_stack(|| texts.collect())
}

/// An entry point with its arguments, ready to be exported, drawn or counted.
pub struct Recordable(pub(crate) driver::Recordable);

impl Recordable {
    /// Of `options`, these methods use the seed, the limits and the monitor.
    pub fn export(
        &self,
        format: ExportFormat,
        options: &RunOptions,
    ) -> Result<String, CircuitError> {
        self.0.export(format, &options.inner()).map_err(CircuitError::of)
    }

    /// The same for a `profile`, which takes the place of the one in `@EntryPoint(…)`.
    pub fn export_for(
        &self,
        format: ExportFormat,
        profile: driver::Profile,
        options: &RunOptions,
    ) -> Result<String, CircuitError> {
        self.0.export_for(format, Some(profile), &options.inner()).map_err(CircuitError::of)
    }

    /// Calls that lie within `depth` others are drawn as boxes.
    pub fn draw(&self, depth: usize, options: &RunOptions) -> Result<Drawing, CircuitError> {
        self.0.draw(depth, &options.inner()).map_err(CircuitError::of)
    }

    /// Counts the gates that an export in `format` would have.
    pub fn estimate(
        &self,
        format: ExportFormat,
        options: &RunOptions,
    ) -> Result<Estimate, CircuitError> {
        self.0.estimate(format, &options.inner()).map_err(CircuitError::of)
    }
}

/// Why a program has no circuit.
#[derive(Debug)]
pub enum CircuitError {
    /// The target cannot express it.
    Inexpressible(Report),
    /// Its classical code fails, whatever the measurements give.
    Failed(RunFailure),
}

impl CircuitError {
    fn of(inner: driver::CircuitError) -> CircuitError {
        match inner {
            driver::CircuitError::Inexpressible(report) => Self::Inexpressible(Report::of(report)),
            driver::CircuitError::Failed(failure) => Self::Failed(failure),
        }
    }
}

impl fmt::Display for CircuitError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Inexpressible(report) => report.fmt(f),
            Self::Failed(failure) => failure.fmt(f),
        }
    }
}

impl std::error::Error for CircuitError {}
