//! The ways to run a program: one shot, or many.

use obelus_export::Circuit;
use obelus_ir::FunctionId;
use obelus_sim::Simulator;
use obelus_vm::random::Key;
use obelus_vm::watchdog::{Start, Watchdog};
use obelus_vm::{Code, Failure, Fault, Machine, Options, Value};

use crate::explore::{Explorer, Root, Share};
use crate::frames::Wanted;
use crate::host::{Context, Draws, Printed, Probe, Transcript};
use crate::tally::Tally;

const SHOTS_PER_CHECK: u64 = 16;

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

    /// Runs the program once. Shots with different indices are independent.
    pub fn shot(
        &self,
        index: u64,
        print: &mut dyn FnMut(Printed<'_>),
    ) -> Result<Value, Box<Failure>> {
        self.shot_in(index, &mut Context { print: Some(print), ..self.context(Draws::Direct) })
    }

    /// The gates of the first shot. The code must compute conditions with gates.
    pub fn trace(&self, print: &mut dyn FnMut(Printed<'_>)) -> Result<Circuit, Box<Failure>> {
        let (mut trace, context) = (Transcript::new(), self.context(Draws::Direct));
        self.shot_in(
            0,
            &mut Context { print: Some(print), transcript: Some(&mut trace), ..context },
        )?;
        Ok(trace.into_circuit(self.code.program(), self.entry))
    }

    fn shot_in(&self, index: u64, context: &mut Context) -> Result<Value, Box<Failure>> {
        // A short shot never looks at the limits itself, and there may be any number of them.
        if index % SHOTS_PER_CHECK == SHOTS_PER_CHECK - 1 {
            self.watchdog.check().map_err(|fault| self.failure(fault))?;
            self.keep_pace()?;
        }
        let root = self.root(index);
        let mut explorer = Explorer::<_, Tally<u64>>::new(&root, Share::whole(1));
        let outcome = explorer.explore(context);
        outcome.map_err(|failure| self.watchdog.explain(failure))?;
        Ok(explorer.values.into_vec().pop().expect("the one shot has returned").0)
    }

    /// How often each value is returned, sorted by value.
    pub fn sample(&self, shots: u64) -> Result<Vec<(Value, u64)>, Box<Failure>> {
        if shots == 0 {
            return Ok(Vec::new());
        }
        let counts: Tally<u64> = match self.frames(shots, Wanted::All)? {
            Some(run) => run.count()?,
            None => self.sample_on_threads(shots, 0).map_err(|it| self.watchdog.explain(it))?,
        };
        Ok(counts.into_vec())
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
