//! Says why there is no design, and what value would give one.

use obelus_diagnostics::Diagnostic;

use crate::factory::{distil, rounds_on};
use crate::parameters::{MOST_DISTANCE, Maxima, Parameters};
use crate::quantity::{counted, duration, grouped, rounded};
use crate::search::Space;
use crate::{NO_DESIGN, Result};

/// A code at or above its threshold corrects nothing.
pub(crate) fn check_threshold(parameters: &Parameters) -> Result<()> {
    let (key, rate) = parameters.qubit.worst_error();
    let threshold = parameters.scheme.error_correction_threshold;
    if rate < threshold {
        return Ok(());
    }
    let error = no_design(format!("`{key}` is not below the threshold of the code"))
        .help("a greater distance lowers the error only below `errorCorrectionThreshold`");
    let label = format!("the rate is {}, and the threshold {}", rounded(rate), rounded(threshold));
    Err(parameters.blame(error, &[key, "errorCorrectionThreshold"], label))
}

pub(crate) fn too_many_designs(parameters: &Parameters) -> Diagnostic {
    let error = no_design("there are too many designs to search")
        .help("lower `maxCodeDistance` or `maxDistillationRounds`");
    parameters.blame(error, &["maxDistillationRounds", "maxCodeDistance"], "too many")
}

/// For a space that has no design within the maxima of `parameters`.
pub(crate) fn explain(space: &Space, parameters: &Parameters) -> Diagnostic {
    match space.fewest_factories() {
        Some(fewest) => of_maxima(space, parameters, fewest),
        None => of_machine(space, parameters),
    }
}

/// Adds one maximum at a time, and blames the first that leaves no design.
fn of_maxima(space: &Space, parameters: &Parameters, fewest_factories: u128) -> Diagnostic {
    let Maxima { factories, runtime, qubits } = parameters.constraints.maxima;
    let Some(fastest) = space.fastest(Maxima { factories, ..Maxima::default() }) else {
        let most = counted(factories.unwrap_or(0), "T factory", "T factories");
        let error = no_design(format!("no design runs on {most}")).help(format!(
            "it takes {} to finish before errors build up at `maxCodeDistance`",
            grouped(fewest_factories)
        ));
        return parameters.blame(error, &["maxTFactories"], "too few");
    };
    let given = |limit: Option<u128>, key| limit.map(|_| format!(" within `{key}`"));
    let by_factories = given(factories, "maxTFactories");
    let Some(smallest) = space.smallest(Maxima { factories, runtime, qubits: None }) else {
        let error = no_design(format!("no design finishes in {}", duration(runtime.unwrap_or(0))))
            .help(format!(
                "the fastest{} takes {} ({} ns), on {} physical qubits",
                by_factories.unwrap_or_default(),
                duration(fastest.runtime()),
                fastest.runtime(),
                grouped(fastest.qubits())
            ));
        return parameters.blame(error, &["maxDuration"], "too short");
    };
    let most = counted(qubits.unwrap_or(0), "physical qubit", "physical qubits");
    let error = no_design(format!("no design fits in {most}")).help(format!(
        "the smallest{} has {}, and takes {}",
        given(runtime, "maxDuration").or(by_factories).unwrap_or_default(),
        grouped(smallest.qubits()),
        duration(smallest.runtime())
    ));
    parameters.blame(error, &["maxPhysicalQubits"], "too few")
}

/// Lifts the limits on rounds and on distance, to see which is in the way.
fn of_machine(space: &Space, parameters: &Parameters) -> Diagnostic {
    let (workload, raw) = (space.workload, parameters.qubit.t_error());
    let target = workload.t_state_error().unwrap_or(1.0);
    if target <= raw && distil(raw, 0.0).is_none() {
        let error = no_design("the T gates are too noisy to distil")
            .help("15-to-1 distillation needs a `tGateErrorRate` below 0.0666");
        return parameters.blame(error, &["tGateErrorRate"], "too high");
    }
    let (mut wider, most_distance) = (parameters.clone(), parameters.scheme.max_code_distance);
    let most_rounds = parameters.constraints.max_distillation_rounds.unwrap_or(4);
    wider.scheme.max_code_distance = MOST_DISTANCE;
    let patches = wider.patches().or_else(|_| parameters.patches()).unwrap_or_default();
    // Pairs of a distance and a number of rounds that are enough.
    let enough = patches.iter().filter_map(|patch| {
        let (rounds, cycles) = rounds_on(patch, raw, target)?;
        let lasts = cycles.max(workload.least_cycles) <= workload.most_cycles(patch);
        lasts.then_some((patch.distance, rounds))
    });
    let excess = |&(distance, rounds): &(u64, u64)| {
        (distance > most_distance, rounds.saturating_sub(most_rounds), distance)
    };
    let (distance, rounds) = enough.min_by_key(excess).unwrap_or_default();
    let limits = [
        ("maxCodeDistance", distance, most_distance),
        ("maxDistillationRounds", rounds, most_rounds),
    ];
    let changes = limits.iter().filter(|(_, needed, most)| needed > most);
    let changes = Vec::from_iter(changes.map(|(key, needed, _)| format!("`{key}` to {needed}")));
    let help = match changes.is_empty() {
        true => "raise `errorBudget`, or lower the error rates of the qubits".into(),
        false => format!("set {}, or raise `errorBudget`", changes.join(" and ")),
    };
    let (message, key) = if rounds > most_rounds && distance <= most_distance {
        let (target, rounds) = (rounded(target), counted(most_rounds, "round", "rounds"));
        (format!("a T state cannot reach an error of {target} in {rounds}"), limits[1].0)
    } else {
        (format!("no code distance up to {most_distance} meets the error budget"), limits[0].0)
    };
    let keys = [key, "errorBudget", "qubitParams"];
    parameters.blame(no_design(message).help(help), &keys, "no design meets this")
}

fn no_design(message: impl Into<String>) -> Diagnostic {
    Diagnostic::error(NO_DESIGN, message)
}
