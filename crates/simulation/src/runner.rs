//! The ways to run a program: one shot, many shots, or every branch.

use obelus_ir::FunctionId;
use obelus_sim::Simulator;
use obelus_vm::random::Key;
use obelus_vm::watchdog::{Start, Watchdog};
use obelus_vm::{Branch, Code, Failure, Options, Value, codes};

use crate::explore::{Explorer, Root};
use crate::host::{Context, Draws};

/// Every value that a program can return.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Distribution {
    /// With their probabilities, sorted by value.
    pub outcomes: Vec<(Value, f64)>,
    /// The probability of the branches that were too unlikely to follow.
    pub unexplored: f64,
}

pub struct Runner<'c> {
    pub(crate) code: &'c Code<'c>,
    pub(crate) entry: FunctionId,
    pub(crate) options: Options,
    pub(crate) watchdog: Watchdog,
    /// With no qubits.
    simulator: Simulator,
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
        if !options.verify && !code.shows_amplitudes(entry) {
            simulator.ignore_global_phase();
        }
        Self { code, entry, options, watchdog, simulator }
    }

    /// Runs the program once. Shots with different indices are independent.
    pub fn shot(&self, index: u64, print: &mut dyn FnMut(&str)) -> Result<Value, Box<Failure>> {
        let root = self.root(index);
        let mut explorer = Explorer::new(&root, Vec::new(), 1);
        let outcome =
            explorer.explore(&mut Context { print: Some(print), ..self.context(Draws::Direct) });
        outcome.map_err(|failure| self.watchdog.explain(failure))?;
        Ok(explorer.values.into_vec().pop().expect("the one shot has returned").0)
    }

    /// How often each value is returned, sorted by value.
    pub fn sample(&self, shots: u64) -> Result<Vec<(Value, u64)>, Box<Failure>> {
        if shots == 0 {
            return Ok(Vec::new());
        }
        let counts =
            self.sample_on_threads(shots).map_err(|failure| self.watchdog.explain(failure))?;
        Ok(counts.into_vec())
    }

    /// Follows every branch.
    pub fn exact(&self) -> Result<Distribution, Box<Failure>> {
        self.every_branch(Draws::Exact)
    }

    /// Follows every branch of a test: real numbers are drawn, and returning `false` fails.
    pub fn exhaustive(&self) -> Result<Distribution, Box<Failure>> {
        self.every_branch(Draws::Exhaustive)
    }

    fn every_branch(&self, draws: Draws) -> Result<Distribution, Box<Failure>> {
        let root = self.root(0);
        let mut explorer = Explorer::new(&root, Vec::new(), 1.0);
        let max_branches = self.options.max_branches;
        let Err(failure) = explorer.explore(&mut Context { max_branches, ..self.context(draws) })
        else {
            let outcomes = explorer.values.into_vec();
            return Ok(Distribution { outcomes, unexplored: explorer.unexplored });
        };
        if codes::is_stop(failure.code) || failure.code == codes::BRANCH_LIMIT {
            return Err(self.watchdog.explain(failure));
        }
        let (path, probability) = (std::mem::take(&mut explorer.path), explorer.weight);
        drop(explorer);
        let (outcomes, messages) = self.retell(&root, &path, draws);
        Err(Box::new(Failure {
            branch: Some(Branch { outcomes, probability }),
            messages,
            ..*failure
        }))
    }

    /// Runs a failing branch again for its outcomes and messages, so that no other pays for them.
    fn retell(&self, root: &Root, path: &[bool], draws: Draws) -> (Vec<String>, Vec<String>) {
        let mut messages = Vec::new();
        let mut print = |text: &str| messages.push(text.to_owned());
        let mut context = Context { outcomes: Some(Vec::new()), ..self.context(draws) };
        if draws == Draws::Exhaustive {
            context.print = Some(&mut print);
        }
        if let Ok(mut simulation) = root.replay(path, &mut context) {
            let _same_failure = simulation.advance(&mut context);
        }
        (context.outcomes.unwrap_or_default(), messages)
    }

    pub(crate) fn root(&self, shot: u64) -> Root<'_> {
        let (simulator, key) = (self.simulator.clone(), Key::new(self.options.seed, shot));
        let (code, entry, arguments) = (self.code, self.entry, &self.options.arguments);
        Root { code, entry, arguments, watchdog: &self.watchdog, simulator, key }
    }

    pub(crate) fn context(&self, draws: Draws) -> Context<'_> {
        Context::new(draws, self.options.verify)
    }
}
