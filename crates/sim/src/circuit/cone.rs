//! The part of a circuit that some terms can see, whatever the angles.

use super::step::{Axes, Step};
use crate::{Qubit, Term};

/// A circuit and an observable, on qubits that are numbered with no gaps.
pub(super) struct Cone {
    pub steps: Vec<Step>,
    pub terms: Vec<Term>,
    pub width: usize,
}

impl Cone {
    pub fn of(steps: &[Step], width: usize, terms: &[&Term]) -> Self {
        let (seen, qubits) = seen_by(steps, width, terms);
        let mut names = vec![0; width];
        qubits.iter().zip(0..).for_each(|(&qubit, name)| names[qubit] = name);
        let renamed = |term: &&Term| Term {
            weight: term.weight,
            factors: term.factors.iter().map(|&(pauli, qubit)| (pauli, names[qubit])).collect(),
        };
        Self {
            steps: seen.iter().rev().map(|step| step.renamed(|qubit| names[qubit])).collect(),
            terms: terms.iter().map(renamed).collect(),
            width: qubits.len(),
        }
    }
}

/// The steps that may change the terms, from the last to the first, and the qubits of both.
pub(super) fn seen_by<'a>(
    steps: &'a [Step],
    width: usize,
    terms: &[&Term],
) -> (Vec<&'a Step>, Vec<Qubit>) {
    // Of the observable, as it is carried back through the circuit.
    let mut axes = vec![Axes::default(); width];
    for &(pauli, qubit) in terms.iter().flat_map(|term| &term.factors) {
        axes[qubit] = axes[qubit].with(Axes::of(pauli));
    }
    let mut seen = Vec::new();
    for step in steps.iter().rev() {
        if !step.axes().all(|(qubit, own)| own.commute_with(axes[qubit])) {
            step.axes().for_each(|(qubit, own)| axes[qubit] = axes[qubit].with(own));
            seen.push(step);
        }
    }
    (seen, (0..width).filter(|&qubit| !axes[qubit].is_empty()).collect())
}
