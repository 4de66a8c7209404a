//! Runs a program once, many times, or along every branch.

use std::mem;
use std::ops::ControlFlow;
use std::sync::Arc;

use obelus_diagnostics::SourceMap;
use obelus_ir::Op;
use obelus_parallel::with_large_stack;
use obelus_qasm::Notation;
use obelus_simulation::{Distribution, NoRows, Rows};
use obelus_vm::Value;

use crate::launch::{Event, Loaded};
use crate::openqasm::written;
use crate::{RunFailure, RunOptions};

/// An entry point with its arguments, ready to run any number of times.
#[derive(Clone)]
pub struct Executable {
    pub(crate) ir: Arc<obelus_ir::Program>,
    pub(crate) arguments: Value,
    pub(crate) sources: Arc<SourceMap>,
    pub(crate) returns_unit: bool,
    /// For a program in OpenQASM.
    pub(crate) notation: Option<Notation>,
}

impl Executable {
    pub fn returns_unit(&self) -> bool {
        self.returns_unit
    }

    /// Whether no run can print a message or a dump.
    pub fn is_silent(&self) -> bool {
        let prints = |op: &Op| matches!(op, Op::Native(native) if native.prints());
        !self.ir.functions_reaching(prints)[self.ir.entries[0].0 as usize]
    }

    /// Runs one shot. `print` gets each message and dump as it happens, and can stop the run.
    pub fn run(
        &self,
        options: &RunOptions,
        print: impl FnMut(&str) -> ControlFlow<()>,
    ) -> Result<Option<Value>, RunFailure> {
        let value = self.load(options).launch(0).run(options, print)?;
        Ok(value.map(|value| self.notation.as_ref().map(|it| written(it, &value)).unwrap_or(value)))
    }

    /// Runs shots one after another, until they are done or `observe` stops them.
    pub fn run_each(
        &self,
        shots: u64,
        options: &RunOptions,
        mut observe: impl FnMut(Event<'_>) -> ControlFlow<()>,
    ) -> Result<(), RunFailure> {
        self.load(options).launch(0).run_each(shots, options, |event| {
            match (event, &self.notation) {
                (Event::Returned(value), Some(it)) => observe(Event::Returned(&written(it, value))),
                _ => observe(event),
            }
        })
    }

    /// How often each value comes up in `shots` runs, sorted by value.
    pub fn sample(
        &self,
        shots: u64,
        options: &RunOptions,
    ) -> Result<Vec<(Value, u64)>, RunFailure> {
        let mut counts =
            self.load(options).launch(0).with_runner(options, |it| it.sample(shots))?;
        self.write_all(&mut counts);
        Ok(counts)
    }

    /// Gives `write` the `Result`s and `Bool`s of each shot, until it stops the run.
    pub fn sample_rows(
        &self,
        shots: u64,
        options: &RunOptions,
        mut write: impl FnMut(Rows<'_>) -> ControlFlow<()>,
    ) -> Result<Result<(), NoRows>, RunFailure> {
        self.load(options).launch(0).with_runner(options, |it| it.sample_rows(shots, &mut write))
    }

    /// Follows every measurement branch instead of sampling.
    pub fn exact(&self, options: &RunOptions) -> Result<Distribution, RunFailure> {
        let mut found = self.load(options).launch(0).with_runner(options, |it| it.exact())?;
        self.write_all(&mut found.outcomes);
        Ok(found)
    }

    fn write_all<T>(&self, outcomes: &mut [(Value, T)]) {
        if let Some(notation) = &self.notation {
            outcomes.iter_mut().for_each(|(value, _)| *value = written(notation, value));
            outcomes.sort_by(|a, b| a.0.cmp(&b.0));
        }
    }

    /// For any number of runs that agree with `options` on `verify`, `synthesize` and `noise`.
    pub fn load(&self, options: &RunOptions) -> Loaded<'_> {
        Loaded::new(&self.ir, &self.arguments, &self.sources, options)
    }
}

/// The regions of the IR nest as deeply as the source did.
impl Drop for Executable {
    fn drop(&mut self) {
        if let Some(ir) = Arc::get_mut(&mut self.ir) {
            with_large_stack(|| drop(mem::take(ir)));
        }
    }
}
