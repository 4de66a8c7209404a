//! Follows every branch of a run, with a density matrix where noise makes too many.

use obelus_sim::{DensityMatrix, Truncation};
use obelus_vm::{Branch, Failure, Hits, codes};

use crate::explore::{Explorer, Root, Share};
use crate::host::{Context, Draws, NEEDS_PURE_STATE, Printed};
use crate::merging::merged_branches;
use crate::tally::Tally;
use crate::{Distribution, Runner};

/// So many branches are followed before a density matrix of so many qubits is tried, which costs
/// about as much. Branches can have many more qubits, and tell which errors led to a failure.
const STAGES: [(u64, usize); 3] = [(FEW_BRANCHES, 8), (1 << 16, 10), (1 << 19, MOST_QUBITS)];
const FEW_BRANCHES: u64 = 1 << 10;
const MOST_QUBITS: usize = 12;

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
        let (root, limit) = (self.root(0), self.options.max_branches);
        if !self.may_have_noise() {
            return self.branches_from(&root, draws, limit);
        }
        let mut obstacle =
            format!("holds at most {MOST_QUBITS} qubits, and fewer with loss or little memory");
        // Each way starts again from the root, so only the last one's hits count.
        let earlier = root.hits.map(Hits::counts).unwrap_or_default();
        let start_again = || root.hits.iter().for_each(|hits| hits.restore(&earlier));
        for (branches, qubits) in STAGES {
            start_again();
            match self.branches_from(&root, draws, limit.min(branches)) {
                Err(failure) if failure.code == codes::BRANCH_LIMIT => {}
                found => return found,
            }
            start_again();
            match self.on_density_matrices(draws, qubits) {
                Err(failure) if failure.code == codes::MEMORY_LIMIT => {}
                Err(failure) if failure.code == NEEDS_PURE_STATE => {
                    obstacle = "cannot stand in where the program looks into the state".into();
                    break;
                }
                found => return found,
            }
        }
        start_again();
        self.branches_from(&root, draws, limit).map_err(|mut failure| {
            if let (codes::BRANCH_LIMIT, Some(help)) = (failure.code, &mut failure.help) {
                *help += &format!("\neach error is a branch, since a density matrix {obstacle}");
            }
            failure
        })
    }

    fn on_density_matrices(&self, draws: Draws, most_qubits: usize) -> Found {
        let (mut root, max_branches) = (self.root(0), self.options.max_branches);
        let options = obelus_sim::Options {
            monitor: self.watchdog.monitor.clone(),
            ..self.options.simulator.clone()
        };
        options.truncation.iter().for_each(Truncation::forget);
        root.state.mixed = Some(DensityMatrix::new(options, most_qubits).into());
        let context = &mut Context { max_branches, ..self.context(draws) };
        merged_branches(&root, context).map_err(|failure| {
            if is_about_the_run(&failure) || failure.code == codes::MEMORY_LIMIT {
                return self.watchdog.explain(failure);
            }
            // A merged branch has no one story, so look for a plain one that fails.
            let uncounted = Root { hits: None, state: root.state.clone(), ..root };
            let told = self.branches_from(&uncounted, draws, max_branches.min(FEW_BRANCHES)).err();
            told.filter(|told| told.code == failure.code).unwrap_or(failure)
        })
    }

    fn branches_from(&self, root: &Root, draws: Draws, max_branches: u64) -> Found {
        let mut explorer = Explorer::<_, Tally<f64>>::new(root, Share::whole(1.0));
        let Err(failure) = explorer.explore(&mut Context { max_branches, ..self.context(draws) })
        else {
            let outcomes = explorer.values.into_vec();
            return Ok(Distribution { outcomes, unexplored: explorer.unexplored });
        };
        if is_about_the_run(&failure) {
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
        let mut print = |printed: Printed<'_>| messages.push(printed.text.to_owned());
        let mut context = Context { outcomes: Some(Vec::new()), ..self.context(draws) };
        if draws == Draws::Exhaustive {
            context.print = Some(&mut print);
        }
        if let Ok(mut simulation) = root.replay(path, &mut context) {
            simulation.machine.hits = None;
            let _same_failure = simulation.advance(&mut context);
        }
        (context.outcomes.unwrap_or_default(), messages)
    }
}

/// As against a fault of the program in one branch.
fn is_about_the_run(failure: &Failure) -> bool {
    codes::is_stop(failure.code) || [codes::BRANCH_LIMIT, NEEDS_PURE_STATE].contains(&failure.code)
}
