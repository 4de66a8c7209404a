//! Follows one branch of a run that keeps a tape, and writes down its circuit.
//!
//! An outcome that is certain at these parameters need not be so beside them, and the amplitude
//! that then leaks into the other one bears on the gradient. So a second state follows the first
//! with all its angles moved. What is certain there too, as after an uncomputation, costs no wire.

use obelus_ir::{Native, ReleaseRule};
use obelus_sim::{Gate, Operation, Pauli, Qubit, Simulator};
use obelus_vm::tape::Varied;
use obelus_vm::{Event, Failure, Fault, Machine, Value, codes};

use super::{Context, Simulation};
use crate::branch_circuit::BranchCircuit;

pub(crate) enum Ending {
    /// The first qubits are about to be released.
    Reached,
    /// The chooser has given up the branch.
    Dropped,
    /// The program needs a state, and this run has simulated none.
    NeedsState,
    /// An angle has no derivative, because of an earlier step.
    Flawed(Box<Failure>),
}

pub(crate) struct Trace {
    pub circuit: BranchCircuit,
    /// For each varied gate, the number in its angle and the factor of that.
    pub angles: Vec<(Varied, f64)>,
    /// The probability of what has been drawn, which the circuit knows nothing of.
    pub chance: f64,
}

pub(crate) struct Tracer<'c, 'a> {
    simulation: Simulation<'c>,
    trace: Trace,
    is_simulated: bool,
    /// The state at other parameters, for as long as it can have the same outcomes.
    moved: Option<Simulator>,
    /// By qubit, whether it is scratch of a `control` statement, and so sure to be cleared.
    is_reserved: Vec<bool>,
    /// Given the probability of `true`.
    choose: &'a mut dyn FnMut(f64) -> Result<Option<bool>, Fault>,
}

/// Why a branch has not gone on.
enum Halt {
    Ended(Ending),
    Failed(Fault),
}

impl<E: Into<Fault>> From<E> for Halt {
    fn from(error: E) -> Self {
        Self::Failed(error.into())
    }
}

impl<'c, 'a> Tracer<'c, 'a> {
    /// Without an empty `moved` state it only writes, which is enough where nothing looks at a state.
    pub fn new(
        simulation: Simulation<'c>,
        moved: Option<Simulator>,
        choose: &'a mut dyn FnMut(f64) -> Result<Option<bool>, Fault>,
    ) -> Self {
        let trace = Trace { circuit: BranchCircuit::default(), angles: Vec::new(), chance: 1.0 };
        let is_simulated = moved.is_some();
        Self { simulation, trace, is_simulated, moved, is_reserved: Vec::new(), choose }
    }

    /// Frees the states.
    pub fn finish(self) -> (Machine<'c>, Trace) {
        (self.simulation.machine, self.trace)
    }

    /// `width` is the number of qubits that the entry point allocates.
    pub fn trace(&mut self, width: usize, context: &mut Context) -> Result<Ending, Fault> {
        loop {
            let event = self.simulation.machine.run()?;
            if context.count_event(event) {
                self.simulation.machine.fuel.watchdog.check()?;
            }
            if matches!(event, Event::Release(_) | Event::Done)
                && self.simulation.is_end(event, width)
            {
                return Ok(Ending::Reached);
            }
            match self.answer(event, context) {
                Ok(()) => {}
                Err(Halt::Ended(ending)) => return Ok(ending),
                Err(Halt::Failed(fault)) => return Err(fault),
            }
        }
    }

    fn answer(&mut self, event: Event, context: &mut Context) -> Result<(), Halt> {
        match event {
            Event::Apply => self.apply(),
            Event::Allocate { .. } | Event::Reserve => self.allocate(event == Event::Reserve),
            Event::BeginControl(false) | Event::EndControl(false) => {
                if self.is_simulated {
                    self.simulation.negate_control(event)?;
                }
                self.follow(Operation::Gate(Gate::X, self.simulation.machine.qubits()[0]))
            }
            Event::Measure { reset } => {
                let product = self.simulation.machine.observable().to_vec();
                let outcome = self.measure(&product)?;
                self.simulation.settle_measurement(reset, outcome)?;
                self.flip_if(reset && outcome, product.first().map_or(0, |it| it.1))
            }
            Event::Reset => self.qubits().into_iter().try_for_each(|qubit| self.reset(qubit)),
            Event::Release(rule) => self.release(rule),
            Event::Request(native) => self.serve(native, context),
            _ => Ok(()),
        }
    }

    fn qubits(&self) -> Vec<Qubit> {
        self.simulation.machine.qubits().to_vec()
    }

    fn require_state(&self) -> Result<(), Halt> {
        if self.is_simulated { Ok(()) } else { Err(Halt::Ended(Ending::NeedsState)) }
    }

    fn allocate(&mut self, is_reserved: bool) -> Result<(), Halt> {
        for &qubit in self.simulation.machine.qubits() {
            self.trace.circuit.allocate(qubit);
            self.moved.iter_mut().try_for_each(|moved| moved.allocate(qubit))?;
            self.is_reserved.resize(self.is_reserved.len().max(qubit + 1), false);
            self.is_reserved[qubit] = is_reserved;
        }
        Ok(self.simulation.allocate()?)
    }

    fn apply(&mut self) -> Result<(), Halt> {
        let machine = &self.simulation.machine;
        let (operation, varied) = (machine.operation(), machine.varied_argument());
        let mut shift = 0.0;
        if let Some((number, factor)) = varied {
            if let Some(flaw) = machine.tape().flaw(number) {
                return Err(Halt::Ended(Ending::Flawed(flaw.clone().into())));
            }
            self.trace.angles.push((number, factor));
            shift = factor * machine.tape().tangent(number);
        }
        self.trace.circuit.push(operation, machine.controls(), varied.is_some())?;
        // Without that state every outcome is counted, which is only slower.
        self.moved.take_if(|moved| {
            !shift.is_finite() || moved.apply(turned(operation, shift), machine.controls()).is_err()
        });
        if self.is_simulated {
            self.simulation.apply()?;
        }
        Ok(())
    }

    /// Does to the circuit and to the moved state what has been done to the true one.
    fn follow(&mut self, operation: Operation<'_>) -> Result<(), Halt> {
        self.moved.take_if(|moved| moved.apply(operation, &[]).is_err());
        Ok(self.trace.circuit.push(operation, &[], false)?)
    }

    fn flip_if(&mut self, is_set: bool, qubit: Qubit) -> Result<(), Halt> {
        if is_set { self.follow(Operation::Gate(Gate::X, qubit)) } else { Ok(()) }
    }

    fn pick(&mut self, probability: f64) -> Result<bool, Halt> {
        (self.choose)(probability)?.ok_or(Halt::Ended(Ending::Dropped))
    }

    /// The true state is left for the caller to collapse.
    fn measure(&mut self, product: &[(Pauli, Qubit)]) -> Result<bool, Halt> {
        self.require_state()?;
        let probability = self.simulation.state.probability(product)?;
        let is_certain = probability <= 0.0 || probability >= 1.0;
        let outcome = if is_certain { probability >= 1.0 } else { self.pick(probability)? };
        self.note_outcome(product, outcome, is_certain)?;
        Ok(outcome)
    }

    fn note_outcome(
        &mut self,
        product: &[(Pauli, Qubit)],
        outcome: bool,
        is_certain: bool,
    ) -> Result<(), Halt> {
        let odds = self.moved.as_mut().and_then(|moved| moved.probability(product).ok());
        let is_possible = odds.is_some_and(|odds| odds != f64::from(!outcome));
        self.moved.take_if(|moved| !is_possible || moved.collapse(product, outcome).is_err());
        if !is_certain || odds != Some(outcome.into()) {
            self.trace.circuit.measure(product, outcome, is_certain)?;
        }
        Ok(())
    }

    fn reset(&mut self, qubit: Qubit) -> Result<(), Halt> {
        let z = [(Pauli::Z, qubit)];
        let outcome = self.measure(&z)?;
        self.simulation.state.collapse(&z, outcome)?;
        self.simulation.clear(qubit, outcome)?;
        self.flip_if(outcome, qubit)
    }

    fn release(&mut self, rule: ReleaseRule) -> Result<(), Halt> {
        let mut checked = Vec::new();
        for qubit in self.qubits() {
            let is_measured = self.simulation.statuses[qubit].is_measured;
            if rule == ReleaseRule::Any || rule == ReleaseRule::ZeroOrMeasured && is_measured {
                self.reset(qubit)?;
            } else if !self.is_reserved[qubit] {
                self.require_state()?;
                checked.push(qubit);
            }
        }
        self.simulation.release(rule)?;
        checked.into_iter().try_for_each(|it| self.note_outcome(&[(Pauli::Z, it)], false, true))
    }

    fn serve(&mut self, native: Native, context: &mut Context) -> Result<(), Halt> {
        use Native::*;
        let machine = &self.simulation.machine;
        match native {
            ConfigurePauliNoise | ConfigureQubitLoss => return Err(no_noise().into()),
            DrawRandomBool if machine.varied_argument().is_some() => {
                return Err(refusal("a parameter into the probability of a draw").into());
            }
            PostSelectZ => {
                self.require_state()?;
                let z = [(Pauli::Z, machine.qubits()[0])];
                let outcome = machine.arguments()[0] == Value::Result(true);
                let probability = self.simulation.state.probability(&z)?;
                if probability > 0.0 && probability < 1.0 {
                    return Err(refusal("the postselection of an uncertain outcome").into());
                }
                self.note_outcome(&z, outcome, true)?;
            }
            ExchangeLabels => {
                self.follow(Operation::Swap(machine.qubits()[0], machine.qubits()[1]))?
            }
            DumpRegister | OutcomeProbability | RegisterAmplitudes => self.require_state()?,
            _ => {}
        }
        self.simulation.serve(native, context)?;
        while let Some(probability) = self.simulation.work(context)? {
            let outcome = self.pick(probability)?;
            self.trace.chance *= if outcome { probability } else { 1.0 - probability };
            self.simulation.choose(outcome, probability, context)?;
        }
        Ok(())
    }
}

fn turned(operation: Operation<'_>, shift: f64) -> Operation<'_> {
    match operation {
        Operation::Gate(Gate::Rx(angle), it) => Operation::Gate(Gate::Rx(angle + shift), it),
        Operation::Gate(Gate::Ry(angle), it) => Operation::Gate(Gate::Ry(angle + shift), it),
        Operation::Gate(Gate::Rz(angle), it) => Operation::Gate(Gate::Rz(angle + shift), it),
        Operation::Gate(Gate::R1(angle), it) => Operation::Gate(Gate::R1(angle + shift), it),
        Operation::Exp(product, angle) => Operation::Exp(product, angle + shift),
        _ => operation,
    }
}

pub(crate) fn no_noise() -> Fault {
    refusal("a run with noise")
}

fn refusal(what: &str) -> Fault {
    Fault::new(codes::INVALID_ARGUMENT, format!("a gradient cannot follow {what}"))
        .help("`expectation` can, and differences of it approximate a gradient")
}
