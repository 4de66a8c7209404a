//! A report under QDK's result names.

use obelus_logical::LogicalCounts;
use serde::{Serialize, Serializer};

use super::{Estimate, Report, factory_runs, rqops};
use crate::counts::write_counts;
use crate::factory::{Factory, Round};
use crate::parameters::{Parameters, Patch};
use crate::search::Design;

impl Serialize for Report {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match &self.estimates[..] {
            [only] if !self.is_batch => Outcome::new(only).serialize(serializer),
            all => serializer.collect_seq(all.iter().map(Outcome::new)),
        }
    }
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Outcome<'a> {
    status: &'static str,
    job_params: &'a Parameters,
    #[serde(serialize_with = "write_counts")]
    logical_counts: LogicalCounts,
    #[serde(flatten)]
    point: Option<Point>,
    #[serde(skip_serializing_if = "Option::is_none")]
    frontier_entries: Option<Vec<Point>>,
}

impl<'a> Outcome<'a> {
    fn new(estimate: &'a Estimate) -> Self {
        let mut points = estimate.designs.iter().map(|design| Point::new(estimate, design));
        Self {
            status: "success",
            job_params: &estimate.parameters,
            logical_counts: estimate.counts,
            point: if estimate.is_frontier() { None } else { points.next() },
            frontier_entries: estimate.is_frontier().then(|| points.collect()),
        }
    }
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Point {
    physical_counts: PhysicalCounts,
    logical_qubit: Patch,
    #[serde(skip_serializing_if = "Option::is_none")]
    tfactory: Option<Tfactory>,
    error_budget: ErrorBudget,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct PhysicalCounts {
    physical_qubits: u128,
    runtime: u128,
    rqops: u128,
    breakdown: Breakdown,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Breakdown {
    algorithmic_logical_qubits: u128,
    algorithmic_logical_depth: u128,
    logical_depth: u128,
    num_tstates: u128,
    clock_frequency: f64,
    num_tfactories: u128,
    num_tfactory_runs: u128,
    physical_qubits_for_tfactories: u128,
    physical_qubits_for_algorithm: u128,
    required_logical_qubit_error_rate: f64,
    required_logical_tstate_error_rate: Option<f64>,
    num_ts_per_rotation: Option<u128>,
    clifford_error_rate: f64,
}

#[derive(Serialize)]
struct ErrorBudget {
    logical: f64,
    tstates: f64,
    rotations: f64,
}

impl Point {
    fn new(estimate: &Estimate, design: &Design) -> Self {
        let workload = &estimate.space.workload;
        let breakdown = Breakdown {
            algorithmic_logical_qubits: workload.qubits,
            algorithmic_logical_depth: workload.depth,
            logical_depth: design.cycles,
            num_tstates: workload.t_states,
            clock_frequency: 1e9 / design.patch.cycle_time as f64,
            num_tfactories: design.factories,
            num_tfactory_runs: factory_runs(workload, design),
            physical_qubits_for_tfactories: design.factory_qubits,
            physical_qubits_for_algorithm: design.algorithm_qubits,
            required_logical_qubit_error_rate: workload.patch_error(design.cycles),
            required_logical_tstate_error_rate: workload.t_state_error(),
            num_ts_per_rotation: workload.t_per_rotation,
            clifford_error_rate: estimate.parameters.qubit.clifford_error(),
        };
        Self {
            physical_counts: PhysicalCounts {
                physical_qubits: design.qubits(),
                runtime: design.runtime(),
                rqops: rqops(workload, design),
                breakdown,
            },
            logical_qubit: design.patch,
            tfactory: design.factory.as_deref().map(Tfactory::new),
            error_budget: ErrorBudget {
                logical: workload.budget.logical,
                tstates: workload.budget.t_states,
                rotations: workload.budget.rotations,
            },
        }
    }
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Tfactory {
    physical_qubits: u128,
    runtime: u128,
    num_tstates: u128,
    num_input_tstates: u128,
    num_rounds: usize,
    num_units_per_round: Vec<u128>,
    unit_name_per_round: Vec<&'static str>,
    code_distance_per_round: Vec<u64>,
    physical_qubits_per_round: Vec<u128>,
    runtime_per_round: Vec<u128>,
    logical_error_rate: f64,
}

impl Tfactory {
    fn new(factory: &Factory) -> Self {
        let rounds = || factory.rounds.iter();
        Self {
            physical_qubits: factory.qubits,
            runtime: factory.runtime,
            num_tstates: 1,
            num_input_tstates: factory.inputs(),
            num_rounds: factory.rounds.len(),
            num_units_per_round: rounds().map(|round| round.copies).collect(),
            unit_name_per_round: rounds().map(|round| round.unit.name).collect(),
            code_distance_per_round: rounds().map(|round| round.unit.distance).collect(),
            physical_qubits_per_round: rounds().map(Round::qubits).collect(),
            runtime_per_round: rounds().map(|round| round.unit.runtime).collect(),
            logical_error_rate: factory.error,
        }
    }
}
