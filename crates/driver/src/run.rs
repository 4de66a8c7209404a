//! Runs a program once, many times, or along every branch.

use std::mem;
use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use obelus_diagnostics::SourceMap;
use obelus_sim::{Backend, Monitor, Precision};
use obelus_vm::{Failure, Runner};

use crate::{RunFailure, with_large_stack};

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
    pub(crate) fn for_vm(&self) -> obelus_vm::Options {
        let RunOptions { seed, backend, precision, threads, max_memory, timeout, verify, .. } =
            *self;
        let (monitor, synthesize) = (self.monitor.clone(), self.synthesize);
        let simulator = obelus_sim::Options { backend, precision, threads, max_memory, monitor };
        let max_branches = self.max_branches.unwrap_or(obelus_vm::limits::DEFAULT_BRANCHES);
        obelus_vm::Options {
            seed,
            simulator,
            timeout,
            max_branches,
            verify,
            synthesize,
            ..Default::default()
        }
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

/// An entry point with its arguments, ready to run any number of times.
///
/// Its results are text, as Q# string interpolation writes them: `[1, 2]`, `(Zero, true)`.
pub struct Executable {
    pub(crate) ir: obelus_ir::Program,
    pub(crate) sources: Arc<SourceMap>,
    pub(crate) returns_unit: bool,
}

/// What a running program has to say.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event<'a> {
    /// A `Message` or a dump.
    Message(&'a str),
    /// The value that ends a shot.
    Returned(&'a str),
}

impl Executable {
    pub fn returns_unit(&self) -> bool {
        self.returns_unit
    }

    /// Runs one shot. `print` gets each message and dump as it happens, and can stop the run.
    pub fn run(
        &self,
        options: &RunOptions,
        mut print: impl FnMut(&str) -> ControlFlow<()>,
    ) -> Result<String, RunFailure> {
        let mut returned = String::new();
        self.run_each(1, options, |event| match event {
            Event::Message(message) => print(message),
            Event::Returned(value) => {
                value.clone_into(&mut returned);
                ControlFlow::Continue(())
            }
        })?;
        Ok(returned)
    }

    /// Runs shots one after another, until they are done or `observe` stops them.
    pub fn run_each(
        &self,
        shots: u64,
        options: &RunOptions,
        mut observe: impl FnMut(Event<'_>) -> ControlFlow<()>,
    ) -> Result<(), RunFailure> {
        let brake =
            Arc::new(Brake { is_pulled: AtomicBool::new(false), outer: options.monitor.clone() });
        let mut tell = |event: Event<'_>| {
            if !brake.is_pulled() && observe(event).is_break() {
                brake.is_pulled.store(true, Ordering::Relaxed);
            }
        };
        let options = RunOptions { monitor: Some(brake.clone()), ..options.clone() };
        self.with_runner(&options, |runner| {
            for shot in (0..shots).take_while(|_| !brake.is_pulled()) {
                let value = runner.shot(shot, &mut |message| tell(Event::Message(message)))?;
                tell(Event::Returned(&value.to_string()));
            }
            Ok(())
        })
    }

    /// How often each value comes up in `shots` runs, sorted by value.
    pub fn sample(
        &self,
        shots: u64,
        options: &RunOptions,
    ) -> Result<Vec<(String, u64)>, RunFailure> {
        self.with_runner(options, |runner| Ok(as_text(runner.sample(shots)?)))
    }

    /// Follows every measurement branch instead of sampling.
    pub fn exact(&self, options: &RunOptions) -> Result<Distribution, RunFailure> {
        self.with_runner(options, |runner| {
            let found = runner.exact()?;
            Ok(Distribution { outcomes: as_text(found.outcomes), unexplored: found.unexplored })
        })
    }

    /// Fails if any branch fails or returns `false`.
    pub(crate) fn exhaustive(&self, options: &RunOptions) -> Result<(), RunFailure> {
        self.with_runner(options, |runner| runner.exhaustive().map(drop))
    }

    fn with_runner<T>(
        &self,
        options: &RunOptions,
        work: impl FnOnce(&Runner<'_>) -> Result<T, Box<Failure>>,
    ) -> Result<T, RunFailure> {
        with_large_stack(|| work(&Runner::new(&self.ir, options.for_vm())))
            .map_err(|failure| RunFailure::new(failure, Arc::clone(&self.sources), options.seed))
    }
}

/// The regions of the IR nest as deeply as the source did.
impl Drop for Executable {
    fn drop(&mut self) {
        with_large_stack(|| drop(mem::take(&mut self.ir)));
    }
}

fn as_text<T>(outcomes: Vec<(obelus_vm::Value, T)>) -> Vec<(String, T)> {
    outcomes.into_iter().map(|(value, weight)| (value.to_string(), weight)).collect()
}

/// Adds a way of stopping to the caller's monitor.
struct Brake {
    is_pulled: AtomicBool,
    outer: Option<Arc<dyn Monitor>>,
}

impl Brake {
    fn is_pulled(&self) -> bool {
        self.is_pulled.load(Ordering::Relaxed)
    }
}

impl Monitor for Brake {
    fn progress(&self, done: u64, total: u64) {
        self.outer.iter().for_each(|outer| outer.progress(done, total));
    }

    fn should_stop(&self) -> bool {
        self.is_pulled() || self.outer.as_ref().is_some_and(|outer| outer.should_stop())
    }
}

/// A probability to ten significant digits, which hides the rounding errors of a simulation.
pub fn probability(odds: f64) -> String {
    let rounded: f64 = format!("{odds:.9e}").parse().unwrap_or(odds);
    if rounded != 0.0 && rounded < 1e-4 { format!("{rounded:e}") } else { rounded.to_string() }
}
