//! The tables and the notes that all kinds of counts share.

use obelus_recording::Assumptions;
use serde_json::{Value, json};

/// Names are set to the left, and figures to the right.
pub(super) fn table(rows: &[Vec<String>]) -> String {
    obelus_diagnostics::render::table(rows, |column| column == 0)
}

/// `arms` says which arms of a branch were counted.
pub(super) fn assumption_notes(assumptions: Assumptions, arms: &str) -> Vec<String> {
    let Assumptions { branches, loops, failures, draws } = assumptions;
    let notes = [
        (branches, &*format!("Branches on results, with {arms}")),
        (loops, "Loops on results, counted up to their first test"),
        (failures, "Arms that fail, counted up to the failure"),
        (draws, "Random numbers, drawn from the seed"),
    ];
    let met = notes.into_iter().filter(|&(count, _)| count > 0);
    met.map(|(count, note)| format!("{note}: {count}")).collect()
}

pub(super) fn assumptions_json(
    Assumptions { branches, loops, failures, draws }: Assumptions,
) -> Value {
    json!({"branches": branches, "loops": loops, "failures": failures, "draws": draws})
}
