//! Says why there is no design, and what value would give one.

use obelus_diagnostics::Diagnostic;

use crate::factory::{MOST_ROUNDS, can_distil};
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
    if target <= raw && !can_distil(raw) {
        let error = no_design("the T gates are too noisy to distil")
            .help("15-to-1 distillation needs a `tGateErrorRate` below 0.0666");
        return parameters.blame(error, &["tGateErrorRate"], "too high");
    }
    let least_distance = |parameters: &Parameters, rounds| {
        let space = Space::new(workload, parameters, &parameters.patches().ok()?, rounds).ok()?;
        space.least_distance()
    };
    let (given, most) = (parameters.constraints.max_distillation_rounds, MOST_ROUNDS as u64);
    let mut more_rounds = given.unwrap_or(4) + 1..=most;
    if let Some(rounds) = more_rounds.find(|&it| least_distance(parameters, Some(it)).is_some()) {
        let (allowed, target) = (counted(given.unwrap_or(4), "round", "rounds"), rounded(target));
        let message = format!("a T state cannot reach an error of {target} in {allowed}");
        let error = no_design(message).help(format!("set `maxDistillationRounds` to {rounds}"));
        return parameters.blame(
            error,
            &["maxDistillationRounds", "tGateErrorRate"],
            "too few rounds",
        );
    }
    let (mut wider, allowed) = (parameters.clone(), parameters.scheme.max_code_distance);
    // By doubling, since a search at the greatest distance may be too large.
    let needed = std::iter::successors(Some(allowed), |&it| (it < MOST_DISTANCE).then(|| 2 * it))
        .skip(1)
        .find_map(|distance| {
            wider.scheme.max_code_distance = distance.min(MOST_DISTANCE);
            least_distance(&wider, given)
        });
    let help = match needed {
        Some(distance) => format!("set `maxCodeDistance` to {distance}, or raise `errorBudget`"),
        None => "raise `errorBudget`, or lower the error rates of the qubits".into(),
    };
    let error = no_design(format!("no code distance up to {allowed} meets the error budget"));
    parameters.blame(
        error.help(help),
        &["maxCodeDistance", "errorBudget", "qubitParams"],
        "out of reach",
    )
}

fn no_design(message: impl Into<String>) -> Diagnostic {
    Diagnostic::error(NO_DESIGN, message)
}
