//! Starts runs of code that has been loaded once, at any of its entry points.

use std::hash::{Hash, Hasher};
use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use obelus_diagnostics::SourceMap;
use obelus_ir::FunctionId;
use obelus_parallel::with_large_stack;
use obelus_sim::Monitor;
use obelus_simulation::{Printed, Runner};
use obelus_vm::{Code, Failure, Value};

use crate::{RunFailure, RunOptions};

/// What a running program has to say.
#[derive(Clone, Copy, Debug)]
pub enum Event<'a> {
    /// A `Message` or a dump.
    Message(Printed<'a>),
    /// The value that ends a shot.
    Returned(&'a Value),
}

pub struct Loaded<'e> {
    ir: &'e obelus_ir::Program,
    code: Code<'e>,
    arguments: &'e Value,
    sources: &'e Arc<SourceMap>,
}

impl<'e> Loaded<'e> {
    pub(crate) fn new(
        ir: &'e obelus_ir::Program,
        arguments: &'e Value,
        sources: &'e Arc<SourceMap>,
        options: &RunOptions,
    ) -> Self {
        let code = with_large_stack(|| Code::for_runs(ir, &options.for_vm(&Value::UNIT)));
        Loaded { ir, code, arguments, sources }
    }

    /// `entry` counts the entry points that were lowered together.
    pub fn launch(&self, entry: usize) -> Launch<'_> {
        Launch { loaded: self, entry: self.ir.entries[entry] }
    }
}

pub struct Launch<'l> {
    loaded: &'l Loaded<'l>,
    entry: FunctionId,
}

impl Launch<'_> {
    /// There is no value if `print` has stopped the run just before its end.
    pub fn run(
        &self,
        options: &RunOptions,
        mut print: impl FnMut(&str) -> ControlFlow<()>,
    ) -> Result<Option<Value>, RunFailure> {
        let mut returned = None;
        self.run_each(1, options, |event| match event {
            Event::Message(message) => print(&message),
            Event::Returned(value) => {
                returned = Some(value.clone());
                ControlFlow::Continue(())
            }
        })?;
        Ok(returned)
    }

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
                tell(Event::Returned(&value));
            }
            Ok(())
        })
    }

    /// Fails if any branch fails or returns `false`.
    pub fn exhaustive(&self, options: &RunOptions) -> Result<(), RunFailure> {
        self.with_runner(options, |runner| runner.exhaustive().map(drop))
    }

    pub(crate) fn with_runner<T>(
        &self,
        options: &RunOptions,
        work: impl FnOnce(&Runner<'_>) -> Result<T, Box<Failure>>,
    ) -> Result<T, RunFailure> {
        let Loaded { code, arguments, sources, .. } = self.loaded;
        let run = || {
            let runner = Runner::new(code, self.entry, options.for_vm(arguments));
            runner.in_step(OwnTexts(sources), || work(&runner))
        };
        with_large_stack(run)
            .map_err(|failure| RunFailure::new(failure, Arc::clone(sources), options.seed))
    }
}

/// Hashes the files that are not the library's.
struct OwnTexts<'s>(&'s SourceMap);

impl Hash for OwnTexts<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.files().filter(|(_, it)| !it.is_library).for_each(|(_, it)| it.text.hash(state));
    }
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
