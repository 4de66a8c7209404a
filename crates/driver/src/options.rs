//! What a caller chooses about compiling and running.

use std::hash::{BuildHasher, RandomState};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use obelus_check::FreshQubits;
use obelus_cluster::Cluster;
use obelus_hir::Edition;
use obelus_noise::Noise;
use obelus_project::LintLevels;
use obelus_sim::{Backend, Monitor, Precision, Truncation};
use obelus_vm::{Hits, Value};

#[derive(Clone, Debug, Default)]
pub struct CompileOptions {
    /// `None` follows the manifest, or else the evidence in each file.
    pub edition: Option<Edition>,
    /// An expression to run in place of the entry point.
    pub entry: Option<String>,
    /// With these, an `entry` that is itself an operation is applied to them.
    pub qubits: Option<FreshQubits>,
    /// Overrides the manifest's levels.
    pub lints: LintLevels,
    /// Makes a check also report what QDK would refuse.
    pub portable: bool,
    /// For the programs that are loaded from targets.
    pub stubs: crate::Stubs,
}

/// How to run. Start from the default, and set the fields that matter.
#[derive(Clone, Default)]
#[non_exhaustive]
pub struct RunOptions {
    /// The same seed gives the same outcomes on every backend and machine.
    pub seed: u64,
    /// How the quantum state is stored.
    pub backend: Backend,
    /// The width of a dense state's numbers.
    pub precision: Precision,
    /// Lets [`Backend::Mps`] approximate. Every other backend is exact, and discards nothing.
    pub truncation: Option<Truncation>,
    /// `None` uses every core.
    pub threads: Option<usize>,
    /// In bytes. What the machine allows also applies.
    pub max_memory: Option<u64>,
    /// For a run that follows every branch.
    pub max_branches: Option<u64>,
    /// For each run on its own.
    pub timeout: Option<Duration>,
    /// Tests each hand-written specialization that is called, and each borrowed qubit.
    pub verify: bool,
    /// Computes the conditions of `control` statements with gates, as an export does.
    pub synthesize: bool,
    /// Is told of progress, and can stop the run.
    pub monitor: Option<Arc<dyn Monitor>>,
    /// For runs that start afresh. The `obelus` crate has no way to make one.
    #[doc(hidden)]
    pub noise: Option<Noise>,
    /// Counts the points of a program that is lowered for coverage.
    #[doc(hidden)]
    pub hits: Option<Arc<Hits>>,
    /// Is set at any message or dump, even in a run that shows none.
    #[doc(hidden)]
    pub has_printed: Option<Arc<AtomicBool>>,
    /// For the runs of an executable, which every rank must make in the same order.
    #[doc(hidden)]
    pub cluster: Option<Arc<Cluster>>,
}

impl RunOptions {
    pub(crate) fn for_vm(&self, arguments: &Value) -> obelus_vm::Options {
        let RunOptions { seed, backend, precision, threads, max_memory, timeout, verify, .. } =
            *self;
        let (monitor, synthesize) = (self.monitor.clone(), self.synthesize);
        let (truncation, cluster) = (self.truncation.clone(), self.cluster.clone());
        let simulator = obelus_sim::Options {
            backend,
            precision,
            threads,
            max_memory,
            truncation,
            monitor,
            cluster,
        };
        let max_branches = self.max_branches.unwrap_or(obelus_vm::limits::DEFAULT_BRANCHES);
        let (arguments, noise) = (arguments.clone(), self.noise.clone());
        obelus_vm::Options {
            seed,
            arguments,
            simulator,
            timeout,
            max_branches,
            verify,
            synthesize,
            noise,
            hits: self.hits.clone(),
            has_printed: self.has_printed.clone(),
        }
    }
}

/// Short enough to type again, and exact in every reader of JSON.
pub fn random_seed() -> u64 {
    RandomState::new().hash_one(()) >> 32
}
