//! The reference: an array of all amplitudes, and a copy of it for each outcome and each error.

use std::rc::Rc;

use num_complex::Complex64;

use crate::reference::matrices::{Matrix, gate, pauli, real, square};
use crate::reference::odds::Odds;

/// Qubit `q` is bit `q` of an index.
pub type Amplitudes = Vec<Complex64>;
/// On the index of an amplitude.
pub type Condition = Rc<dyn Fn(usize) -> bool>;

/// A matrix that acts where all its conditions hold.
#[derive(Clone)]
pub struct Operator {
    pub matrix: Matrix,
    pub targets: Vec<usize>,
    pub conditions: Vec<Condition>,
}

#[derive(Clone)]
pub enum Step {
    Apply(Vec<Operator>),
    /// Only if the latest result is One.
    IfOne(Vec<Operator>),
    /// Of a product of Paulis.
    Measure(Vec<(char, usize)>),
    /// Kraus operators.
    Channel(Vec<Operator>),
}

#[derive(Clone)]
pub struct Branch {
    pub results: Vec<bool>,
    /// The square of their norm is the branch's probability.
    pub amplitudes: Amplitudes,
}

impl Operator {
    pub fn new(matrix: Matrix, targets: &[usize]) -> Self {
        Self { matrix, targets: targets.to_vec(), conditions: Vec::new() }
    }

    pub fn named(name: &str, angle: f64, targets: &[usize]) -> Self {
        Self::new(gate(name, angle), targets)
    }

    pub fn adjoint(&self) -> Self {
        let size = 1 << self.targets.len();
        let matrix = square(size, |row, column| self.matrix[column * size + row].conj());
        Self { matrix, ..self.clone() }
    }

    fn apply(&self, amplitudes: &mut Amplitudes) {
        let offsets = self.targets.iter().fold(vec![0], |offsets, target| {
            offsets.iter().flat_map(|offset| [*offset, offset | 1 << target]).collect()
        });
        let (size, mut before) = (offsets.len(), Vec::new());
        for first in (0..amplitudes.len()).filter(|index| index & offsets[size - 1] == 0) {
            if self.conditions.iter().all(|holds| holds(first)) {
                before.clear();
                before.extend(offsets.iter().map(|offset| amplitudes[first | offset]));
                for (row, offset) in self.matrix.chunks(size).zip(&offsets) {
                    amplitudes[first | offset] = row.iter().zip(&before).map(|(a, b)| a * b).sum();
                }
            }
        }
    }
}

impl Step {
    pub fn reset(qubit: usize) -> Self {
        Self::kraus([[1.0, 0.0, 0.0, 0.0], [0.0, 1.0, 0.0, 0.0]], qubit)
    }

    pub fn kraus(operators: [[f64; 4]; 2], qubit: usize) -> Self {
        Self::Channel(operators.map(|it| Operator::new(real(it), &[qubit])).into())
    }
}

impl Branch {
    pub fn probability(&self) -> f64 {
        self.amplitudes.iter().map(Complex64::norm_sqr).sum()
    }

    fn after(mut self, operators: &[Operator]) -> Self {
        operators.iter().for_each(|operator| operator.apply(&mut self.amplitudes));
        self
    }

    fn split(self, step: &Step) -> Vec<Self> {
        match step {
            Step::IfOne(_) if self.results.last() != Some(&true) => vec![self],
            Step::Apply(operators) | Step::IfOne(operators) => vec![self.after(operators)],
            Step::Channel(all) => all.chunks(1).map(|one| self.clone().after(one)).collect(),
            Step::Measure(paulis) => {
                let factor = |&(letter, qubit)| Operator::new(pauli(letter), &[qubit]);
                let image = self.clone().after(&Vec::from_iter(paulis.iter().map(factor)));
                let projected = |(result, sign): (bool, f64)| {
                    let pairs = self.amplitudes.iter().zip(&image.amplitudes);
                    let amplitudes = pairs.map(|(own, image)| (own + sign * image) / 2.0).collect();
                    Self { results: [&self.results[..], &[result]].concat(), amplitudes }
                };
                [(false, 1.0), (true, -1.0)].map(projected).into()
            }
        }
    }
}

/// The branches whose results are wanted at each step.
pub fn branches(qubits: usize, steps: &[Step], is_wanted: impl Fn(&[bool]) -> bool) -> Vec<Branch> {
    let amplitudes = (0..1 << qubits).map(|index| f64::from(index == 0).into()).collect();
    steps.iter().fold(vec![Branch { results: Vec::new(), amplitudes }], |branches, step| {
        let next = branches.into_iter().flat_map(|branch| branch.split(step));
        next.filter(|branch| is_wanted(&branch.results) && branch.probability() > 1e-24).collect()
    })
}

/// Of the list of all results.
pub fn distribution(qubits: usize, steps: &[Step]) -> Odds {
    let mut odds = Odds::new();
    for branch in branches(qubits, steps, |_| true) {
        *odds.entry(shown(&branch.results)).or_default() += branch.probability();
    }
    odds
}

/// As Q# shows them.
pub fn shown(results: &[bool]) -> String {
    let names = Vec::from_iter(results.iter().map(|&one| if one { "One" } else { "Zero" }));
    format!("[{}]", names.join(", "))
}
