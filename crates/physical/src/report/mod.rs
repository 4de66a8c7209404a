//! The designs that were found, and their figures.

mod json;
mod svg;
mod text;

use obelus_logical::LogicalCounts;

use crate::Result;
use crate::obstacle::{check_threshold, explain, too_many_designs};
use crate::parameters::{EstimateType, Maxima, Parameters};
use crate::search::{Design, Space};
use crate::workload::Workload;

/// The answer to a [`Request`](crate::Request). It serialises as QDK's result object, or as an
/// array of them for a batch. Its numbers may pass 2⁶⁴, which a `serde_json::Value` cannot hold.
#[derive(Clone, Debug)]
pub struct Report {
    estimates: Vec<Estimate>,
    is_batch: bool,
}

/// The answer to one set of parameters.
#[derive(Clone, Debug)]
struct Estimate {
    parameters: Parameters,
    counts: LogicalCounts,
    space: Space,
    /// The chosen design, or the frontier with its fastest first. Never empty.
    designs: Vec<Design>,
}

type Figure = fn(&Workload, &Design) -> u128;

const FIGURES: [(&str, Figure); 14] = [
    ("physicalQubits", |_, design| design.qubits()),
    ("runtime", |_, design| design.runtime()),
    ("rqops", rqops),
    ("codeDistance", |_, design| design.patch.distance.into()),
    ("logicalCycleTime", |_, design| design.patch.cycle_time),
    ("algorithmicLogicalQubits", |workload, _| workload.qubits),
    ("algorithmicLogicalDepth", |workload, _| workload.depth),
    ("logicalDepth", |_, design| design.cycles),
    ("numTstates", |workload, _| workload.t_states),
    ("numTsPerRotation", |workload, _| workload.t_per_rotation.unwrap_or(0)),
    ("numTfactories", |_, design| design.factories),
    ("numTfactoryRuns", factory_runs),
    ("physicalQubitsForTfactories", |_, design| design.factory_qubits),
    ("physicalQubitsForAlgorithm", |_, design| design.algorithm_qubits),
];

impl Report {
    /// The names that [`Report::figure`] knows. Times are in nanoseconds.
    pub const FIGURES: [&str; FIGURES.len()] = {
        let (mut names, mut index) = ([""; FIGURES.len()], 0);
        while index < names.len() {
            names[index] = FIGURES[index].0;
            index += 1;
        }
        names
    };

    pub(crate) fn new(sets: &[Parameters], is_batch: bool, counts: &LogicalCounts) -> Result<Self> {
        let estimates = sets.iter().map(|set| Estimate::new(set, counts));
        Ok(Self { estimates: estimates.collect::<Result<_>>()?, is_batch })
    }

    /// Of a frontier, that of its fastest design. Of a batch, the largest over its sets.
    pub fn figure(&self, name: &str) -> Option<u128> {
        let (_, figure) = FIGURES.iter().find(|(known, _)| *known == name)?;
        self.estimates.iter().map(|it| figure(&it.space.workload, &it.designs[0])).max()
    }
}

impl Estimate {
    fn new(parameters: &Parameters, counts: &LogicalCounts) -> Result<Self> {
        let (workload, constraints) = (Workload::new(counts, parameters)?, parameters.constraints);
        check_threshold(parameters)?;
        let (patches, rounds) = (parameters.patches()?, constraints.max_distillation_rounds);
        let space = Space::new(workload, parameters, &patches, rounds)
            .map_err(|_| too_many_designs(parameters))?;
        let designs = match parameters.estimate_type {
            EstimateType::SinglePoint => Vec::from_iter(space.choose(constraints.maxima)),
            EstimateType::Frontier => frontier(&space, parameters, constraints.maxima)?,
        };
        if designs.is_empty() {
            return Err(explain(&space, parameters));
        }
        Ok(Self { parameters: parameters.clone(), counts: *counts, space, designs })
    }

    fn is_frontier(&self) -> bool {
        self.parameters.estimate_type == EstimateType::Frontier
    }
}

fn frontier(space: &Space, parameters: &Parameters, maxima: Maxima) -> Result<Vec<Design>> {
    space.frontier(maxima).map_err(|_| too_many_designs(parameters))
}

/// Reliable quantum operations in a second: the logical qubits times their clock frequency.
fn rqops(workload: &Workload, design: &Design) -> u128 {
    (workload.qubits * 1_000_000_000).div_ceil(design.patch.cycle_time)
}

/// How often each factory runs.
fn factory_runs(workload: &Workload, design: &Design) -> u128 {
    workload.t_states.div_ceil(design.factories.max(1))
}
