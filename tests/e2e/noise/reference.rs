//! Three noisy qubits by the textbook: a whole density matrix for each history of results and losses.

use std::collections::BTreeMap;

use num_complex::Complex64;
use serde_json::Value as Json;

use crate::reference::matrices::{Matrix, gate, pauli, real, square};
use crate::reference::odds::Odds;

pub const QUBITS: usize = 3;
const SIZE: usize = 1 << QUBITS;

#[derive(Clone)]
pub enum Step {
    /// Its name in a model, its angle, and its qubits.
    Gate(&'static str, f64, Vec<usize>),
    /// Only if the latest result is One.
    IfOne(Box<Step>),
    /// Each round forgets the results before it.
    Rounds(usize, Vec<Step>),
    Measure(usize),
    Reset(usize),
    Idle(usize),
}

/// The results so far, and which qubits are lost.
type History = (Vec<&'static str>, [bool; QUBITS]);

#[derive(Default)]
struct State(BTreeMap<History, Matrix>);

/// The channels of each site in order, with their settings as a model has them.
pub type Sites = BTreeMap<&'static str, Vec<(&'static str, Json)>>;

/// The odds of the list of all results. `before_measure` strikes a qubit that is to be measured.
pub fn distribution(steps: &[Step], sites: &Sites, before_measure: &[(&str, Json)]) -> Odds {
    let start = (0..SIZE * SIZE).map(|at| f64::from(at == 0).into()).collect();
    let mut state = State([(History::default(), start)].into());
    for step in steps {
        if let Step::Measure(qubit) = *step {
            state = state.strike(before_measure, &[qubit]);
        }
        state = state.after(step, sites);
    }
    let mut odds = Odds::new();
    for ((results, _), matrix) in state.0 {
        let trace: f64 = matrix.iter().step_by(SIZE + 1).map(|entry| entry.re).sum();
        *odds.entry(format!("[{}]", results.join(", "))).or_default() += trace;
    }
    odds
}

impl State {
    fn after(self, step: &Step, sites: &Sites) -> Self {
        let (site, qubits, state) = match *step {
            Step::IfOne(ref inner) => {
                let (taken, others): (BTreeMap<_, _>, _) =
                    self.0.into_iter().partition(|it| it.0.0.last() == Some(&"One"));
                return Self(Self(taken).after(inner, sites).0.into_iter().chain(others).collect());
            }
            Step::Rounds(count, ref steps) => {
                return (0..count).fold(self, |state, _| {
                    let state = state.split(|old, it, next| next.add(&(vec![], old.1), 1.0, it));
                    steps.iter().fold(state, |state, step| state.after(step, sites))
                });
            }
            Step::Gate(name, angle, ref qubits) => {
                (name, &qubits[..], self.apply(&[gate(name, angle)], qubits))
            }
            Step::Measure(qubit) => ("measure", &[qubit][..], self.measure(qubit)),
            Step::Reset(qubit) => ("reset", &[qubit][..], self.reset(qubit, 1.0, false)),
            Step::Idle(qubit) => ("idle", &[qubit][..], self),
        };
        state.strike(sites.get(site).map_or(&[], Vec::as_slice), qubits)
    }

    fn strike(mut self, channels: &[(&str, Json)], qubits: &[usize]) -> Self {
        for (name, setting) in channels {
            let p = setting.as_f64().unwrap_or_default();
            let on_each = |state: Self, operators: [[f64; 4]; 2]| {
                let operators = operators.map(real);
                qubits.iter().fold(state, |state, &qubit| state.apply(&operators, &[qubit]))
            };
            let (stays, goes) = ((1.0 - p).sqrt(), p.sqrt());
            self = match *name {
                "bit_flip" => on_each(self, [[stays, 0.0, 0.0, stays], [0.0, goes, goes, 0.0]]),
                "phase_flip" => on_each(self, [[stays, 0.0, 0.0, stays], [goes, 0.0, 0.0, -goes]]),
                "amplitude_damping" => on_each(self, [[1., 0., 0., stays], [0., goes, 0., 0.]]),
                "phase_damping" => on_each(self, [[1.0, 0.0, 0.0, stays], [0.0, 0.0, 0.0, goes]]),
                "each_depolarizing" => qubits.iter().fold(self, |state, &qubit| {
                    state.strike(&[("depolarizing", setting.clone())], &[qubit])
                }),
                "depolarizing" => {
                    let all = pauli_strings(qubits.len());
                    let share = p / (all.len() - 1) as f64;
                    self.errors(all[1..].iter().map(|it| (it.as_str(), share)).collect(), qubits)
                }
                "pauli" => {
                    let table = setting.as_object().unwrap().iter();
                    self.errors(table.map(|it| (&**it.0, it.1.as_f64().unwrap())).collect(), qubits)
                }
                "kraus" => {
                    let all: Vec<Vec<Vec<[f64; 2]>>> =
                        serde_json::from_value(setting.clone()).unwrap();
                    let entry = |[re, im]: [f64; 2]| Complex64::new(re, im);
                    let matrix = |rows: Vec<Vec<_>>| rows.concat().into_iter().map(entry).collect();
                    self.apply(&Vec::from_iter(all.into_iter().map(matrix)), qubits)
                }
                "loss" => qubits.iter().fold(self, |state, &qubit| state.reset(qubit, p, true)),
                "readout" => self.misread(p),
                _ => panic!("no channel is called {name}"),
            };
        }
        self
    }

    /// Nothing happens where one of the qubits is lost.
    fn apply(self, operators: &[Matrix], qubits: &[usize]) -> Self {
        self.split(|history, matrix, next| match qubits.iter().any(|&qubit| history.1[qubit]) {
            true => next.add(history, 1.0, matrix),
            false => {
                operators.iter().for_each(|it| next.add(history, 1.0, &image(it, qubits, matrix)));
            }
        })
    }

    /// They still strike the qubits that are not lost.
    fn errors(self, errors: Vec<(&str, f64)>, qubits: &[usize]) -> Self {
        self.split(|history, matrix, next| {
            next.add(history, 1.0 - errors.iter().map(|it| it.1).sum::<f64>(), matrix);
            for (letters, probability) in &errors {
                let factors = letters.chars().zip(qubits).filter(|it| !history.1[*it.1]);
                let struck = factors.fold(matrix.clone(), |it, (letter, &qubit)| {
                    image(&pauli(letter), &[qubit], &it)
                });
                next.add(history, *probability, &struck);
            }
        })
    }

    fn measure(self, qubit: usize) -> Self {
        self.split(|history, matrix, next| {
            for (result, projector) in [("Zero", [1., 0., 0., 0.]), ("One", [0., 0., 0., 1.])] {
                let (mut results, mut lost) = history.clone();
                results.push(if std::mem::take(&mut lost[qubit]) { "Loss" } else { result });
                next.add(&(results, lost), 1.0, &image(&real(projector), &[qubit], matrix));
            }
        })
    }

    fn misread(self, probability: f64) -> Self {
        self.split(|history, matrix, next| {
            let mut other = history.clone();
            match other.0.last_mut().unwrap() {
                last @ &mut "Zero" => *last = "One",
                last @ &mut "One" => *last = "Zero",
                _ => {}
            }
            next.add(history, 1.0 - probability, matrix);
            next.add(&other, probability, matrix);
        })
    }

    fn reset(self, qubit: usize, probability: f64, is_lost: bool) -> Self {
        self.split(|history, matrix, next| {
            next.add(history, 1.0 - probability, matrix);
            let mut other = history.clone();
            other.1[qubit] = is_lost;
            for to_zero in [[1.0, 0.0, 0.0, 0.0], [0.0, 1.0, 0.0, 0.0]] {
                next.add(&other, probability, &image(&real(to_zero), &[qubit], matrix));
            }
        })
    }

    fn split(self, each: impl Fn(&History, &Matrix, &mut Self)) -> Self {
        let mut next = Self::default();
        self.0.iter().for_each(|(history, matrix)| each(history, matrix, &mut next));
        next
    }

    fn add(&mut self, history: &History, weight: f64, matrix: &Matrix) {
        if weight > 0.0 && matrix.iter().any(|it| it.norm_sqr() > 0.0) {
            let sum = self.0.entry(history.clone()).or_insert(vec![Complex64::ZERO; SIZE * SIZE]);
            sum.iter_mut().zip(matrix).for_each(|(sum, term)| *sum += weight * term);
        }
    }
}

/// A ρ A†, for an operator on some of the qubits.
fn image(operator: &Matrix, qubits: &[usize], matrix: &Matrix) -> Matrix {
    let bit = |qubit: usize| 1 << (QUBITS - 1 - qubit);
    let own =
        |index: usize| qubits.iter().fold(0, |at, &it| 2 * at + usize::from(index & bit(it) != 0));
    let others = !qubits.iter().map(|&it| bit(it)).sum::<usize>();
    let whole = square(SIZE, |row, column| match row & others == column & others {
        true => operator[own(row) << qubits.len() | own(column)],
        false => Complex64::ZERO,
    });
    let left = square(SIZE, |row, column| {
        (0..SIZE).map(|at| whole[row * SIZE + at] * matrix[at * SIZE + column]).sum()
    });
    square(SIZE, |row, column| {
        (0..SIZE).map(|at| left[row * SIZE + at] * whole[column * SIZE + at].conj()).sum()
    })
}

/// The identity comes first.
pub fn pauli_strings(qubits: usize) -> Vec<String> {
    let string =
        |at: usize| (0..qubits).map(|it| ['I', 'X', 'Y', 'Z'][at >> (2 * it) & 3]).collect();
    (0..1 << (2 * qubits)).map(string).collect()
}
