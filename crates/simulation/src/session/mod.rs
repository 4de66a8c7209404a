//! Runs a program one statement at a time, while it grows.

mod relay;
mod store;

use std::mem;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Arc;
use std::time::Duration;

use num_complex::Complex64;
use obelus_diagnostics::Diagnostic;
use obelus_export::Circuit;
use obelus_hir as hir;
use obelus_ir::{Calls, Constant, FunctionId, Lowering, Program};
use obelus_sim::{Amplitude, Monitor, Simulator};
use obelus_vm::code::Tables;
use obelus_vm::machine::resume::{CleanUp, Remains};
use obelus_vm::random::Key;
use obelus_vm::watchdog::{Start, Watchdog};
use obelus_vm::{Code, Event, Failure, Fault, Machine, Mode, Options, Value, codes};

use crate::host::{Context, Draws, Printed, Simulated, Simulation, Transcript};
use relay::{Relay, Stopped};
use store::{Call, Store};
pub use store::{Global, Input, Output};

/// What may stop one use of a session.
#[derive(Clone, Default)]
pub struct Limits {
    pub timeout: Option<Duration>,
    pub monitor: Option<Arc<dyn Monitor>>,
}

/// Code, global variables and qubits that live from one run to the next.
///
/// Its runs draw the outcomes that the first shot of one program made of them all would draw.
///
/// A run that fails or is stopped changes no global variable and no count of calls or qubits. The
/// gates that it applied and the noise that it set stay. Its `control` statements are undone, and
/// its own qubits are reset and released, when a later run first needs the qubits.
pub struct Session {
    lowering: Lowering,
    tables: Tables,
    options: Options,
    relay: Arc<Relay>,
    store: Store,
    /// `None` only during a run.
    quantum: Option<Simulated<Remains>>,
    /// What failed runs have left for the next use of the qubits.
    owed: Option<CleanUp>,
    trace: Option<Transcript>,
    /// Stops a run at its first look.
    impatient: Watchdog,
}

// SAFETY: only the `Rc`s of its cells, steps and terms keep it from being `Send`, and they are not
// atomic because the machine counts references all the time. Every clone of one is inside the
// session, so they change threads together: values enter and leave as deep copies, a handle holds
// only a key, and no cell is in a static or is given to another thread. It is not `Sync`.
unsafe impl Send for Session {}

// What that claim leaves to the compiler. `Simulated` has a check of its own.
const _: () = {
    const fn is_send<T: Send>() {}
    is_send::<(Lowering, Options, Watchdog, Arc<Relay>, obelus_predicate::Evaluator, Value)>();
};

impl Session {
    /// It keeps the seed, the simulator, `verify` and `synthesize`. Each run has its own [`Limits`].
    pub fn new(options: &Options) -> Self {
        let (mut options, relay) = (options.clone(), Arc::new(Relay::default()));
        options.simulator.monitor = Some(relay.clone());
        // Any later statement may show the global phase, so it is never ignored.
        let simulator = Simulator::new(options.simulator.clone());
        let quantum =
            Simulated::new(Remains::default(), simulator.into(), Key::new(options.seed, 0));
        let mut stopped = options.clone();
        stopped.simulator.monitor = Some(Arc::new(Stopped));
        Self {
            impatient: Watchdog::new(&stopped, Start::now(&stopped)),
            lowering: Lowering::new(Calls::Inline),
            tables: Tables::default(),
            options,
            relay,
            store: Store::default(),
            quantum: Some(quantum),
            owed: None,
            trace: None,
        }
    }

    /// Gives `ConfigValue` its values. Call it before any code is added.
    pub fn set_settings(&mut self, settings: Vec<(String, Constant)>) {
        self.lowering.set_settings(settings);
    }

    pub fn set_release(&mut self, release: Option<u16>) {
        self.lowering.set_release(release);
    }

    /// Keeps the gates of all runs. Call it before any code is added.
    pub fn start_trace(&mut self) {
        (self.trace, self.options.synthesize) = (Some(Transcript::new()), true);
    }

    /// The gates so far, if they are kept and any code has been added.
    pub fn traced(&self) -> Option<Circuit> {
        Some(self.trace.clone()?.into_circuit(self.program(), *self.program().entries.last()?))
    }

    /// For code that runs on its own, and may be given this session's callables.
    pub fn new_lowering(&self, calls: Calls) -> Lowering {
        self.lowering.sibling(calls)
    }

    /// Makes the callables in `value` fit for the code of a [`new_lowering`](Self::new_lowering).
    pub fn detach(
        &mut self,
        value: &mut Value,
        (hir, specialized): (&hir::Program, &hir::Specialized),
        other: &mut Lowering,
        limits: &Limits,
    ) -> Result<(), Box<Failure>> {
        let Some(&entry) = self.program().entries.last() else { return Ok(()) };
        self.resume(entry, limits, |simulation, store, _, own| {
            let mut adopt = |callable| {
                let adopted = other.adopt(hir, specialized, own, callable);
                adopted.map_err(|error| Fault::new(codes::SIZE_LIMIT, error.message))
            };
            simulation.machine.detach(value, &mut store.registry, &mut adopt)
        })
    }

    /// Makes `entry` ready to run, as [`Lowering::add`] does.
    pub fn add(
        &mut self,
        hir: &hir::Program,
        specialized: &hir::Specialized,
        entry: hir::CallableId,
    ) -> Result<FunctionId, Diagnostic> {
        self.lowering.add(hir, specialized, entry)
    }

    pub fn program(&self) -> &Program {
        self.lowering.program()
    }

    /// Runs a function, and gives the items of its result that are to be returned. It takes one
    /// input for each item of its input tuple and one output for each item of its result. What is
    /// no tuple counts as one item.
    ///
    /// # Panics
    /// If `function` is not from [`add`](Self::add).
    pub fn run(
        &mut self,
        function: FunctionId,
        inputs: &[Input<'_>],
        outputs: &[Output],
        limits: &Limits,
        print: &mut dyn FnMut(Printed<'_>),
    ) -> Result<Vec<Value>, Box<Failure>> {
        let (mut trace, context) =
            (self.trace.take(), Context::new(Draws::Direct, self.options.verify));
        let mut context = Context { print: Some(print), transcript: trace.as_mut(), ..context };
        let outcome = self.resume(function, limits, |simulation, store, owed, lowering| {
            let call = Call { program: lowering.program(), function, inputs, outputs };
            store.pass_inputs(&call, &mut simulation.machine)?;
            simulation.finish_after(owed, &mut context)?;
            store.take_outputs(&call, &simulation.machine)
        });
        self.trace = trace;
        outcome
    }

    /// The one result of a function that ends at once, and needs nothing of the qubits or of the
    /// caller. Anything else gives `None` and has no effect, and is left to [`run`](Self::run).
    pub fn run_briefly(&mut self, function: FunctionId, inputs: &[Input<'_>]) -> Option<Value> {
        let program =
            Some(self.lowering.program()).filter(|it| !it.counts_calls && !it.keeps_ledger)?;
        let code =
            Code::extend(mem::take(&mut self.tables), program, Mode::for_runs(&self.options));
        let mut machine = Machine::resume(&code, function, Remains::default(), &self.impatient);
        let call = Call { program, function, inputs, outputs: &[Output::Return] };
        let is_done = self.store.pass_inputs(&call, &mut machine).is_ok()
            && matches!(machine.run(), Ok(Event::Done));
        let values = is_done.then(|| self.store.take_outputs(&call, &machine).ok());
        drop(machine);
        self.tables = code.into_tables();
        values??.pop()
    }

    /// `None` if no run has written it. It fails if the value has too many parts to show.
    pub fn read(&mut self, global: Global) -> Result<Option<Value>, Box<Failure>> {
        let Some(variable) = self.store.globals.get(&global) else { return Ok(None) };
        let (value, ty) = (variable.value.clone(), variable.ty);
        self.resume(variable.written_by, &Limits::default(), |simulation, store, _, _| {
            simulation.machine.export(&value, ty, Some(&mut store.registry)).map(Some)
        })
    }

    /// Frees the value of a variable. Any qubits in it stay allocated.
    pub fn forget(&mut self, global: Global) {
        self.store.globals.remove(&global);
    }

    pub fn qubit_count(&self) -> usize {
        self.quantum.as_ref().map_or(0, |quantum| quantum.machine.qubit_count())
    }

    /// The terms that `DumpMachine` would show, unless there are more than `most`. The qubit that
    /// was allocated first is the most significant bit. A failure is placed at the latest entry.
    pub fn amplitudes(
        &mut self,
        most: usize,
        limits: &Limits,
    ) -> Result<Vec<Amplitude>, Box<Failure>> {
        match self.program().entries.last() {
            Some(&entry) => self.resume(entry, limits, |simulation, _, owed, _| {
                simulation.all_amplitudes(most, owed)
            }),
            None => Ok(vec![Amplitude::new(0u8.into(), Complex64::ONE)]),
        }
    }

    /// Releases every qubit at once. It does no work on the state, however large that is.
    pub fn release_qubits(&mut self) {
        let simulator = Simulator::new(self.options.simulator.clone());
        self.quantum.as_mut().expect("no run is under way").drop_qubits(simulator);
        self.owed = None;
    }

    /// Starts the random numbers again, as those of a new session with this seed.
    pub fn reseed(&mut self, seed: u64) {
        self.quantum.iter_mut().for_each(|quantum| quantum.key = Key::new(seed, 0));
    }

    /// Lends `work` a machine at the start of `entry`, and takes back what outlives that.
    fn resume<T>(
        &mut self,
        entry: FunctionId,
        limits: &Limits,
        work: impl FnOnce(
            &mut Simulation<'_>,
            &mut Store,
            &mut Option<CleanUp>,
            &Lowering,
        ) -> Result<T, Fault>,
    ) -> Result<T, Box<Failure>> {
        let (lowering, program) = (&self.lowering, self.lowering.program());
        assert!(program.functions.len() > entry.0 as usize, "the function is from elsewhere");
        let mut options = Options { timeout: limits.timeout, ..self.options.clone() };
        options.simulator.monitor.clone_from(&limits.monitor);
        let watchdog = Watchdog::new(&options, Start::now(&options));
        self.relay.set(watchdog.monitor.clone());

        let code = Code::extend(mem::take(&mut self.tables), program, Mode::for_runs(&options));
        let quantum = self.quantum.take().expect("no run is under way");
        let mut simulation =
            quantum.map_machine(|remains| Machine::resume(&code, entry, remains, &watchdog));
        let start = simulation.machine.savepoint();
        // A caller's `print` may panic, which must not take the qubits with it.
        let work =
            AssertUnwindSafe(|| work(&mut simulation, &mut self.store, &mut self.owed, lowering));
        let outcome = panic::catch_unwind(work).map(|outcome| {
            outcome.map_err(|fault| watchdog.explain(simulation.machine.failure(fault)))
        });
        if !matches!(outcome, Ok(Ok(_))) {
            simulation.abandon(start, &mut self.owed);
        }
        self.quantum = Some(simulation.map_machine(Machine::into_remains));
        self.tables = code.into_tables();
        self.relay.set(None);
        outcome.unwrap_or_else(|payload| panic::resume_unwind(payload))
    }
}
