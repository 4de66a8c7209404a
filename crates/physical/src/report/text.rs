//! A report for a terminal.

use obelus_diagnostics::render::{printable, table};

use super::{Estimate, Report, factory_runs};
use crate::parameters::Parameters;
use crate::quantity::{counted, duration, grouped, rounded};
use crate::search::Design;
use crate::workload::Workload;

/// Of the table of a frontier.
const MOST_ROWS: usize = 40;

impl Report {
    /// It ends in a newline.
    pub fn text(&self) -> String {
        let sections = self.estimates.iter().enumerate().map(|(index, estimate)| {
            let body = match estimate.is_frontier() {
                true => frontier(estimate),
                false => point(&estimate.space.workload, &estimate.designs[0]),
            };
            format!("{}\n\n{body}", self.title(index))
        });
        Vec::from_iter(sections).join("\n")
    }

    /// What tells one set from another, on one line.
    pub(super) fn title(&self, index: usize) -> String {
        let Parameters { qubit, scheme, error_budget, constraints, .. } =
            &self.estimates[index].parameters;
        let maxima = constraints.maxima;
        let at_most = |what: String| format!("at most {what}");
        let parts = [
            Some(qubit.title()),
            Some(scheme.title(qubit.instruction_set)),
            Some(format!("error budget {}", rounded(error_budget.total()))),
            constraints.logical_depth_factor.map(|it| format!("depth × {}", rounded(it))),
            maxima.factories.map(|it| at_most(counted(it, "T factory", "T factories"))),
            maxima.runtime.map(|it| at_most(duration(it))),
            maxima.qubits.map(|it| at_most(counted(it, "qubit", "qubits"))),
            constraints.max_distillation_rounds.map(|it| at_most(counted(it, "round", "rounds"))),
        ];
        let title = Vec::from_iter(parts.into_iter().flatten()).join(", ");
        let number = if self.is_batch { format!("Set {}: ", index + 1) } else { String::new() };
        number + &printable(&title)
    }
}

fn point(workload: &Workload, design: &Design) -> String {
    let patch = design.patch;
    let row = |name: &str, value: String, note: String| [name.into(), value, note];
    let blank = || row("", String::new(), String::new());
    let mut rows = vec![
        row("Physical qubits", grouped(design.qubits()), String::new()),
        row("Runtime", duration(design.runtime()), String::new()),
        blank(),
        row(
            "Algorithm qubits",
            grouped(design.algorithm_qubits),
            format!("{} logical × {}", grouped(workload.qubits), grouped(patch.qubits)),
        ),
    ];
    if let Some(factory) = &design.factory {
        let factories = counted(design.factories, "factory", "factories");
        let note = format!("{factories} × {}", grouped(factory.qubits));
        rows.push(row("T factory qubits", grouped(design.factory_qubits), note));
    }
    let note = format!("error {} for each logical qubit and cycle", rounded(patch.error));
    rows.push(row("Code distance", grouped(patch.distance), note));
    let note = format!("{} each", duration(patch.cycle_time));
    rows.push(row("Logical cycles", grouped(design.cycles), note));
    for (name, cycles) in shares(workload, design) {
        rows.push(row(&format!("  {name}"), grouped(cycles), percent(cycles, design.cycles)));
    }
    if let Some(factory) = &design.factory {
        let each = workload.t_per_rotation.map(|it| format!(", {it} for a rotation"));
        let note = format!("error {} each{}", rounded(factory.error), each.unwrap_or_default());
        rows.push(row("T states", grouped(workload.t_states), note));
        let note = format!("{} each", duration(factory.runtime));
        rows.push(row("Runs of a factory", grouped(factory_runs(workload, design)), note));
        for (index, round) in factory.rounds.iter().enumerate() {
            let note = format!("{} at distance {}", round.unit.name, round.unit.distance);
            let units = counted(round.copies, "unit", "units");
            rows.push(row(&format!("  round {}", index + 1), units, note));
        }
    }
    format!("{}\n{}\n", table(&rows, |column| column != 1), verdict(workload, design))
}

fn frontier(estimate: &Estimate) -> String {
    let (designs, workload) = (&estimate.designs, &estimate.space.workload);
    let shown = designs.len().min(MOST_ROWS);
    let heads = ["Physical qubits", "Runtime", "Code distance", "T factories", "Their qubits"];
    let mut rows = vec![heads.map(String::from)];
    rows.extend((0..shown).map(|row| {
        let design = &designs[row * (designs.len() - 1) / (shown - 1).max(1)];
        [
            grouped(design.qubits()),
            duration(design.runtime()),
            grouped(design.patch.distance),
            grouped(design.factories),
            percent(design.factory_qubits, design.qubits()),
        ]
    }));
    let mut text = table(&rows, |_| false);
    if shown < designs.len() {
        let all = grouped(designs.len() as u128);
        text += &format!("These are {shown} of {all} designs. The JSON has them all.\n");
    }
    let ends = match &designs[..] {
        [fastest, .., smallest] => vec![("fastest", fastest), ("smallest", smallest)],
        _ => vec![("only", &designs[0])],
    };
    for (which, design) in ends {
        text += &format!("\nThe {which} design:\n{}\n", verdict(workload, design));
    }
    text
}

/// Where the cycles go, largest first.
fn shares(workload: &Workload, design: &Design) -> Vec<(&'static str, u128)> {
    let mut shares = workload.shares.to_vec();
    shares.push(("the depth factor", workload.least_cycles - workload.depth));
    shares.push(("waiting for factories", design.cycles - workload.least_cycles));
    shares.retain(|(_, cycles)| *cycles > 0);
    shares.sort_by_key(|(_, cycles)| std::cmp::Reverse(*cycles));
    shares
}

/// What dominates.
fn verdict(workload: &Workload, design: &Design) -> String {
    let (user, qubits) = match design.factory_qubits > design.algorithm_qubits {
        true => ("T factories take", design.factory_qubits),
        false => ("The algorithm takes", design.algorithm_qubits),
    };
    let (cause, cycles) = shares(workload, design)[0];
    let (qubits, time) = (percent(qubits, design.qubits()), percent(cycles, design.cycles));
    format!("{user} {qubits} of the qubits, and {time} of the time goes to {cause}.")
}

/// Only all is 100%, and only nothing is 0%.
fn percent(part: u128, whole: u128) -> String {
    match (100.0 * part as f64 / whole as f64).round() {
        0.0 if part > 0 => "<1%".into(),
        100.0 if part < whole => ">99%".into(),
        share => format!("{share}%"),
    }
}
