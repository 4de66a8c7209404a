//! The gradient of an expectation: the adjoint method on each branch, and then its tape backwards.

use obelus_sim::{Backend, Options, Precision, Simulator, Term};
use obelus_vm::{Failure, Fault, codes};

use crate::Observer;
use crate::host::{Context, Draws, Ending, Trace, Tracer, no_noise, too_many_branches};
use crate::weight::Weight;

/// Where the parameters are among the arguments of the entry point.
const PARAMETERS: usize = 1;

type Gradient = (f64, Vec<f64>);

/// The tree of outcomes. Each branch is run from the start, since it has a tape of its own.
struct Branches {
    waiting: Vec<Vec<bool>>,
    count: u64,
    /// Whether a run has had to look at its state.
    need_state: bool,
}

impl Observer<'_> {
    /// The mean, and its derivative by each parameter. The code must have been loaded for a tape,
    /// with its conditions synthesized.
    pub fn gradient(&self, terms: &[Term]) -> Result<Gradient, Box<Failure>> {
        if self.runner.options.noise.is_some() {
            return Err(self.runner.failure(no_noise()));
        }
        let mut branches = Branches { waiting: vec![Vec::new()], count: 1, need_state: false };
        let mut sum = (0.0, Vec::new());
        while let Some(path) = branches.waiting.pop() {
            let found = self.add_branch(path, terms, &mut branches, &mut sum);
            found.map_err(|failure| self.runner.watchdog.explain(failure))?;
        }
        let Some(index) = sum.1.iter().position(|slope| !slope.is_finite()) else { return Ok(sum) };
        let message = format!("the derivative by parameter {index} is too large for a `Double`");
        Err(self.runner.failure(Fault::new(codes::OVERFLOW, message)))
    }

    fn add_branch(
        &self,
        mut path: Vec<bool>,
        terms: &[Term],
        branches: &mut Branches,
        (value, slopes): &mut Gradient,
    ) -> Result<(), Box<Failure>> {
        let (runner, max_branches) = (&self.runner, self.runner.options.max_branches);
        let context = &mut Context { max_branches, ..Context::new(Draws::Exact, false) };
        let mut simulation = runner.root(0).replay(&[], context)?;
        simulation.machine.vary(PARAMETERS).map_err(|fault| runner.failure(fault))?;
        let monitor = runner.watchdog.monitor.clone();
        let options = Options { monitor, ..runner.options.simulator.clone() };
        let moved = branches.need_state.then(|| exact_simulator(&options));

        let (given, key, mut depth, mut weight) = (path.len(), simulation.key, 0, 1.0);
        let mut choose = |probability| {
            let shares = Weight::split(weight, probability, key);
            if depth >= given {
                let likelier = shares[1] > shares[0];
                if shares[usize::from(!likelier)].is_worth_following() {
                    branches.add([&path[..], &[!likelier]].concat(), max_branches)?;
                }
                path.push(likelier);
            }
            let outcome = path[depth];
            (depth, weight) = (depth + 1, shares[usize::from(outcome)]);
            Ok(weight.is_worth_following().then_some(outcome))
        };
        let mut tracer = Tracer::new(simulation, moved, &mut choose);
        let ending = tracer.trace(self.width, context);
        let (machine, Trace { circuit, angles, chance }) = tracer.finish();

        match ending.map_err(|fault| machine.failure(fault))? {
            Ending::Reached => {}
            Ending::Dropped => return Ok(()),
            Ending::NeedsState => {
                branches.need_state = true;
                // The other side of each choice on it is waiting already.
                branches.waiting.push(path);
                return Ok(());
            }
            Ending::Flawed(failure) => return Err(failure),
        }
        let (share, by_angle) =
            circuit.gradient(terms, &options).map_err(|it| machine.failure(it.into()))?;
        let seeds = angles.iter().zip(by_angle).map(|(it, slope)| (it.0, it.1 * slope * chance));
        let own = machine.tape().backpropagate(seeds);
        *value += chance * share;
        slopes.resize(own.len(), 0.0);
        slopes.iter_mut().zip(own).for_each(|(sum, slope)| *sum += slope);
        Ok(())
    }
}

impl Branches {
    fn add(&mut self, path: Vec<bool>, limit: u64) -> Result<(), Fault> {
        self.count += 1;
        self.waiting.push(path);
        if self.count > limit { Err(too_many_branches(limit)) } else { Ok(()) }
    }
}

/// Whatever the run's own backend is, this one takes any angle and tells a leak from rounding.
fn exact_simulator(options: &Options) -> Simulator {
    let (backend, precision) = (Backend::Auto, Precision::F64);
    let mut simulator =
        Simulator::new(Options { backend, precision, truncation: None, ..options.clone() });
    simulator.ignore_global_phase();
    simulator
}
