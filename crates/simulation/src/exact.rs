//! Follows every branch of a run, with a density matrix where noise makes too many.

use obelus_sim::DensityMatrix;
use obelus_vm::{Branch, Failure, Value, codes};

use crate::Runner;
use crate::explore::{Explorer, Root, Share};
use crate::host::{Context, Draws, NEEDS_PURE_STATE};
use crate::tally::Tally;

/// So many branches are followed before a density matrix is tried. They can have many more qubits,
/// and tell which errors led to a failure.
const FEW_BRANCHES: u64 = 1 << 10;

/// Every value that a program can return.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Distribution {
    /// With their probabilities, sorted by value.
    pub outcomes: Vec<(Value, f64)>,
    /// The probability of the branches that were too unlikely to follow.
    pub unexplored: f64,
}

type Found = Result<Distribution, Box<Failure>>;

impl Runner<'_> {
    /// Follows every branch.
    pub fn exact(&self) -> Found {
        self.every_branch(Draws::Exact)
    }

    /// Follows every branch of a test: real numbers are drawn, and returning `false` fails.
    pub fn exhaustive(&self) -> Found {
        self.every_branch(Draws::Exhaustive)
    }

    fn every_branch(&self, draws: Draws) -> Found {
        let (mut root, limit) = (self.root(0), self.options.max_branches);
        if !self.may_have_noise() || self.options.verify {
            return self.branches_from(&root, draws, limit);
        }
        match self.branches_from(&root, draws, limit.min(FEW_BRANCHES)) {
            Err(failure) if failure.code == codes::BRANCH_LIMIT => {}
            found => return found,
        }
        let options = obelus_sim::Options {
            monitor: self.watchdog.monitor.clone(),
            ..self.options.simulator.clone()
        };
        root.state.mixed = Some(DensityMatrix::new(options).into());
        let obstacle = match self.branches_from(&root, draws, limit) {
            Err(failure) if failure.code == NEEDS_PURE_STATE => {
                "cannot stand in where the program looks into the state".into()
            }
            Err(failure) if failure.code == codes::MEMORY_LIMIT => {
                format!(
                    "has no room for this state: it holds at most {} qubits",
                    DensityMatrix::MOST_QUBITS
                )
            }
            found => return found,
        };
        self.branches_from(&self.root(0), draws, limit).map_err(|mut failure| {
            if let (codes::BRANCH_LIMIT, Some(help)) = (failure.code, &mut failure.help) {
                *help += &format!("\neach error is a branch, since a density matrix {obstacle}");
            }
            failure
        })
    }

    fn branches_from(&self, root: &Root, draws: Draws, max_branches: u64) -> Found {
        let mut explorer = Explorer::<_, Tally<f64>>::new(root, Share::whole(1.0));
        let Err(failure) = explorer.explore(&mut Context { max_branches, ..self.context(draws) })
        else {
            let outcomes = explorer.values.into_vec();
            return Ok(Distribution { outcomes, unexplored: explorer.unexplored });
        };
        let is_about_the_run = [codes::BRANCH_LIMIT, NEEDS_PURE_STATE].contains(&failure.code);
        if codes::is_stop(failure.code) || is_about_the_run {
            return Err(self.watchdog.explain(failure));
        }
        let (path, probability) = (std::mem::take(&mut explorer.path), explorer.weight);
        drop(explorer);
        let (outcomes, messages) = self.retell(root, &path, draws);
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
}
