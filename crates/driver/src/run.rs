//! Runs a program once, many times, or along every branch.

use std::mem;
use std::ops::ControlFlow;
use std::sync::Arc;
use std::time::Duration;

use obelus_diagnostics::SourceMap;
use obelus_sim::{Backend, Monitor, Precision};
use obelus_vm::Code;

use crate::launch::Loaded;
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
        print: impl FnMut(&str) -> ControlFlow<()>,
    ) -> Result<String, RunFailure> {
        self.load(options).launch(0).run(options, print)
    }

    /// Runs shots one after another, until they are done or `observe` stops them.
    pub fn run_each(
        &self,
        shots: u64,
        options: &RunOptions,
        observe: impl FnMut(Event<'_>) -> ControlFlow<()>,
    ) -> Result<(), RunFailure> {
        self.load(options).launch(0).run_each(shots, options, observe)
    }

    /// How often each value comes up in `shots` runs, sorted by value.
    pub fn sample(
        &self,
        shots: u64,
        options: &RunOptions,
    ) -> Result<Vec<(String, u64)>, RunFailure> {
        self.load(options)
            .launch(0)
            .with_runner(options, |runner| Ok(as_text(runner.sample(shots)?)))
    }

    /// Follows every measurement branch instead of sampling.
    pub fn exact(&self, options: &RunOptions) -> Result<Distribution, RunFailure> {
        self.load(options).launch(0).with_runner(options, |runner| {
            let found = runner.exact()?;
            Ok(Distribution { outcomes: as_text(found.outcomes), unexplored: found.unexplored })
        })
    }

    /// For any number of runs that agree with `options` on `verify` and `synthesize`.
    pub(crate) fn load(&self, options: &RunOptions) -> Loaded<'_> {
        let code = with_large_stack(|| Code::for_runs(&self.ir, &options.for_vm()));
        Loaded { executable: self, code }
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

/// A probability to ten significant digits, which hides the rounding errors of a simulation.
pub fn probability(odds: f64) -> String {
    let rounded: f64 = format!("{odds:.9e}").parse().unwrap_or(odds);
    if rounded != 0.0 && rounded < 1e-4 { format!("{rounded:e}") } else { rounded.to_string() }
}
