//! A program with its options and limits, from which every kind of run starts.

use obelus_ir::FunctionId;
use obelus_sim::Simulator;
use obelus_vm::random::Key;
use obelus_vm::watchdog::{Start, Watchdog};
use obelus_vm::{Code, Failure, Fault, Machine, Options};

use crate::explore::Root;
use crate::host::{Context, Draws, Probe};

pub struct Runner<'c> {
    pub(crate) code: &'c Code<'c>,
    pub(crate) entry: FunctionId,
    pub(crate) options: Options,
    pub(crate) watchdog: Watchdog,
    /// With no qubits.
    simulator: Simulator,
    shows_phase: bool,
    pub(crate) probe: Option<Probe<'c>>,
}

impl<'c> Runner<'c> {
    pub fn new(code: &'c Code<'c>, entry: FunctionId, options: Options) -> Self {
        Self::started_at(Start::now(&options), code, entry, options)
    }

    pub(crate) fn started_at(
        start: Start,
        code: &'c Code<'c>,
        entry: FunctionId,
        options: Options,
    ) -> Self {
        let watchdog = Watchdog::new(&options, start);
        let mut simulator = watchdog.simulator.clone();
        let shows_phase = options.verify || code.shows_amplitudes(entry);
        if !shows_phase {
            simulator.ignore_global_phase();
        }
        Self { code, entry, options, watchdog, simulator, shows_phase, probe: None }
    }

    pub(crate) fn may_have_noise(&self) -> bool {
        self.options.noise.is_some() || self.code.sets_noise()
    }

    /// For a fault that is met outside the machine, and so is placed at the entry point.
    pub(crate) fn failure(&self, fault: Fault) -> Box<Failure> {
        let machine = Machine::new(self.code, self.entry, &self.options.arguments, &self.watchdog);
        self.watchdog.explain(machine.map_or_else(|failure| failure, |it| it.failure(fault)))
    }

    pub(crate) fn root(&self, shot: u64) -> Root<'_> {
        let (state, key) = (self.simulator.clone().into(), Key::new(self.options.seed, shot));
        let (code, entry, arguments) = (self.code, self.entry, &self.options.arguments);
        Root {
            code,
            entry,
            arguments,
            watchdog: &self.watchdog,
            state,
            key,
            noise: self.options.noise.as_ref(),
            hits: self.options.hits.as_deref(),
        }
    }

    pub(crate) fn context(&self, draws: Draws) -> Context<'_> {
        let Self { probe, shows_phase, .. } = *self;
        Context { probe, shows_phase, ..Context::new(draws, self.options.verify) }
    }
}
