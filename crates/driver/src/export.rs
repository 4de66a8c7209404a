//! Writes a program out as a circuit, draws it, or counts it. Only a trace is simulated.

use std::panic::resume_unwind;
use std::sync::Arc;

use obelus_diagnostics::{Diagnostic, SourceMap};
use obelus_export::{Circuit, Drawing, Event, GateSet, Profile, codes};
use obelus_ir::Calls;
use obelus_parallel::with_large_stack;
use obelus_project::Report;
use obelus_recording::{Purpose, Target, record_noisy};
use obelus_simulation::{Printed, Runner};
use obelus_vm::watchdog::{Start, Watchdog};
use obelus_vm::{Code, Externals, Failure, FailureKind, Mode};

use crate::profile::{ExportFormat, declared_profile, targets};
use crate::{EntryPoint, Estimate, Executable, LogicalEstimate, Program, RunFailure, RunOptions};

/// Why a program has no circuit.
#[derive(Debug)]
pub enum CircuitError {
    /// The target cannot express it.
    Inexpressible(Report),
    /// Its classical code fails, whatever the measurements give.
    Failed(RunFailure),
}

/// An entry point with its arguments, ready to be exported, drawn or counted.
pub struct Recordable {
    executable: Executable,
    /// An unknown one is an error only for an export that would keep to it.
    declared_profile: Result<Option<Profile>, Diagnostic>,
}

impl Program {
    /// `arguments` has a list of words for each parameter of `entry`.
    pub fn recordable(
        &self,
        entry: &EntryPoint,
        arguments: &[Vec<String>],
    ) -> Result<Recordable, Report> {
        let executable = self.bind(entry, arguments, Calls::Keep)?;
        Ok(Recordable { executable, declared_profile: declared_profile(&self.hir[entry.id]) })
    }
}

impl Recordable {
    /// It must have been lowered with [`Calls::Keep`].
    pub(crate) fn without_profile(executable: Executable) -> Self {
        Self { executable, declared_profile: Ok(None) }
    }

    /// In the profile that `@EntryPoint(…)` names, if it names one.
    ///
    /// Of `options`, these methods use the seed, the limits and the monitor.
    pub fn export(
        &self,
        format: ExportFormat,
        options: &RunOptions,
    ) -> Result<String, CircuitError> {
        self.export_for(format, None, options)
    }

    /// The same, but a `profile` that is given takes the place of the entry point's.
    pub fn export_for(
        &self,
        format: ExportFormat,
        profile: Option<Profile>,
        options: &RunOptions,
    ) -> Result<String, CircuitError> {
        let profile = match profile {
            None => self.declared_profile.clone().map_err(|error| self.inexpressible(error))?,
            given => given,
        };
        let write = |circuit: Circuit| {
            let circuit = match profile {
                Some(profile) => profile.fit(circuit, format == ExportFormat::Qir)?,
                None => circuit,
            };
            match format {
                ExportFormat::Qasm3 => obelus_export::qasm3(&circuit),
                ExportFormat::Qasm2 => obelus_export::qasm2(&circuit),
                ExportFormat::Qir => obelus_export::qir(&circuit, profile),
            }
        };
        self.with_circuit(
            (format.gate_set(), Purpose::Export),
            &targets(format, profile),
            options,
            write,
        )
    }

    /// The circuit in Stim's language, with the noise of `options` and that of the program.
    pub fn stim(&self, options: &RunOptions) -> Result<String, CircuitError> {
        with_large_stack(|| {
            let (ir, own) = (&*self.executable.ir, self.vm_options(options));
            let (start, watchdog) = ((ir, ir.entries[0]), Watchdog::new(&own, Start::now(&own)));
            let sink = (obelus_clifford::Circuit::default(), Purpose::Stim);
            let recorded = record_noisy(start, &own, &watchdog, sink, |it| it.to_string());
            let (circuit, output) = recorded.map_err(|it| self.error(it, options))?;
            let entry = ir[ir[ir.entries[0]].site].span;
            obelus_clifford::stim(&circuit, &output, entry).map_err(|it| self.inexpressible(it))
        })
    }

    /// Calls that lie within `depth` others are drawn as boxes.
    pub fn draw(&self, depth: usize, options: &RunOptions) -> Result<Drawing, CircuitError> {
        let plain = Target { externals: Externals::Intrinsic, ..Target::default() };
        let computing = Target { computes: true, ..plain };
        let draw = |targets: &[Target]| {
            self.with_circuit((GateSet::Written, Purpose::Drawing), targets, options, |circuit| {
                let branches = circuit.events.iter().any(|event| matches!(event, Event::If(..)));
                Ok((
                    Drawing::new(&circuit, depth, &self.executable.sources)?,
                    branches && !circuit.computes,
                ))
            })
        };
        let (drawing, may_be_unrolled) = draw(&[plain, computing])?;
        // A loop with a bound on its tries is drawn once too.
        Ok(match may_be_unrolled.then(|| draw(&[computing])) {
            Some(Ok((framed, _))) if framed.has_loops() => framed,
            _ => drawing,
        })
    }

    /// Simulates one shot, and draws the gates that it applies.
    pub fn trace(
        &self,
        depth: usize,
        options: &RunOptions,
        mut print: impl FnMut(Printed<'_>),
    ) -> Result<Drawing, CircuitError> {
        with_large_stack(|| {
            let mode = Mode {
                synthesize: true,
                guards: true,
                calls: true,
                statements: true,
                ..Mode::default()
            };
            let (code, entry) =
                (Code::load(&self.executable.ir, mode), self.executable.ir.entries[0]);
            let circuit = Runner::new(&code, entry, self.vm_options(options)).trace(&mut print);
            let circuit = circuit.map_err(|failure| self.error(failure, options))?;
            Drawing::new(&circuit, depth, &self.executable.sources)
                .map_err(|error| self.inexpressible(error))
        })
    }

    /// Counts the gates that an export in `format` would have.
    pub fn estimate(
        &self,
        format: ExportFormat,
        options: &RunOptions,
    ) -> Result<Estimate, CircuitError> {
        let counted = with_large_stack(|| {
            obelus_recording::estimate(
                &self.executable.ir,
                &self.vm_options(options),
                format.gate_set(),
            )
        });
        let (costs, assumptions) = counted.map_err(|failure| self.error(failure, options))?;
        Ok(Estimate { total: costs.total, callables: costs.callables, assumptions })
    }

    /// The figures of the classic resources estimator, by its names.
    pub fn count_primitives(
        &self,
        options: &RunOptions,
    ) -> Result<[(&'static str, u64); 9], CircuitError> {
        let count =
            || obelus_recording::count_primitives(&self.executable.ir, &self.vm_options(options));
        with_large_stack(count).map_err(|failure| self.error(failure, options))
    }

    /// Counts its cost on a fault-tolerant machine.
    pub fn count_logical(&self, options: &RunOptions) -> Result<LogicalEstimate, CircuitError> {
        let count =
            || obelus_recording::count_logical(&self.executable.ir, &self.vm_options(options));
        with_large_stack(count).map(Into::into).map_err(|failure| self.error(failure, options))
    }

    /// Makes both counts side by side. `on_logical` hears of the quicker one as soon as it is done.
    pub fn count_both(
        &self,
        format: ExportFormat,
        options: &RunOptions,
        on_logical: impl Fn(&LogicalEstimate) + Sync,
    ) -> Result<(LogicalEstimate, Estimate), CircuitError> {
        let logical = || self.count_logical(options).inspect(&on_logical);
        std::thread::scope(|scope| {
            let worker = obelus_parallel::spawn(scope, 1, logical);
            let gates = self.estimate(format, options)?;
            let joined = worker.map(|it| it.join().unwrap_or_else(|panic| resume_unwind(panic)));
            Ok((joined.unwrap_or_else(logical)?, gates))
        })
    }

    /// Tries each target until one can express the program.
    fn with_circuit<T>(
        &self,
        (gate_set, purpose): (GateSet, Purpose),
        targets: &[Target],
        options: &RunOptions,
        write: impl Fn(Circuit) -> Result<T, Diagnostic>,
    ) -> Result<T, CircuitError> {
        with_large_stack(|| {
            let (own, mut refusal) = (self.vm_options(options), None);
            for &target in targets {
                let recorded = obelus_recording::record(
                    &self.executable.ir,
                    &own,
                    gate_set,
                    (purpose, target),
                );
                let (code, error) = match recorded.map(&write) {
                    Ok(Ok(written)) => return Ok(written),
                    Ok(Err(error)) => (error.code, self.inexpressible(error)),
                    Err(failure) => (failure.code, self.error(failure, options)),
                };
                if matches!(error, CircuitError::Failed(_)) || code == codes::NEEDS_SIMULATOR {
                    return Err(error);
                }
                // A machine that computes has the reason that remains.
                refusal = refusal.filter(|_| !target.computes).or(Some(error));
            }
            Err(refusal.expect("there is a target"))
        })
    }

    fn vm_options(&self, options: &RunOptions) -> obelus_vm::Options {
        options.for_vm(&self.executable.arguments)
    }

    fn error(&self, failure: Box<Failure>, options: &RunOptions) -> CircuitError {
        let failure = RunFailure::new(failure, Arc::clone(&self.executable.sources), options.seed);
        match failure.failure.kind {
            FailureKind::Inexpressible => CircuitError::Inexpressible(failure.report()),
            FailureKind::Runtime => CircuitError::Failed(failure),
        }
    }

    fn inexpressible(&self, diagnostic: Diagnostic) -> CircuitError {
        let sources = SourceMap::clone(&self.executable.sources);
        CircuitError::Inexpressible(Report::new(sources, vec![diagnostic]))
    }
}

impl std::fmt::Display for CircuitError {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Inexpressible(report) => report.fmt(f),
            Self::Failed(failure) => failure.fmt(f),
        }
    }
}

impl std::error::Error for CircuitError {}
