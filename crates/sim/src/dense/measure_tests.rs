//! What a measurement keeps for the next one, and what it need not do.

use super::Dense;
use super::executor::Executor;
use super::lanes::Width;
use super::tuning::Tuning;
use crate::state::State;
use crate::testing::{host, on_ranks};
use crate::{Gate, Operation, Options, Pauli, Qubit};

fn angle(qubit: Qubit) -> f64 {
    0.3 + 0.1 * qubit as f64
}

fn with_gate_on_each(mut state: Dense<f64>, qubits: usize, gate: fn(Qubit) -> Gate) -> Dense<f64> {
    for qubit in 0..qubits {
        state.join(qubit, false).unwrap();
        state.apply(Operation::Gate(gate(qubit), qubit), &[]).unwrap();
    }
    state
}

#[test]
fn each_qubit_has_its_own_odds_whichever_was_weighed_before() {
    let check = |options| {
        let mut state = with_gate_on_each(Dense::new(host(options)), 16, |it| Gate::Ry(angle(it)));
        for qubit in (0..16).rev().chain(0..16) {
            let found = state.probability(&[(Pauli::Z, qubit)]).unwrap();
            assert!((found - (angle(qubit) / 2.0).sin().powi(2)).abs() < 1e-12, "qubit {qubit}");
        }
    };
    check(Options::default());
    on_ranks(2, 10, check);
}

#[test]
fn a_summary_is_kept_from_the_planned_size_on_and_never_of_less_than_a_vector() {
    let is_summarized = |planned_bits, qubits| {
        let tuning = Tuning { width: Width::EMULATED, planned_bits, ..Tuning::new::<f64>() };
        let empty = Dense::without_qubits(Executor { host: host(Options::default()), tuning });
        let mut state = with_gate_on_each(empty, qubits, |_| Gate::H);
        state.flush().unwrap();
        state.probability(&[(Pauli::Z, 0)]).unwrap();
        state.observed.marginal.is_some()
    };
    assert_eq!([7, 8].map(|qubits| is_summarized(8, qubits)), [false, true]);
    assert_eq!([2, 3, 4].map(|qubits| is_summarized(0, qubits)), [false, true, true]);
}

#[test]
fn a_certain_outcome_leaves_no_work() {
    let mut state = with_gate_on_each(Dense::new(host(Options::default())), 14, |_| Gate::H);
    state.collapse(&[(Pauli::X, 0), (Pauli::X, 13)], false).unwrap();
    assert!(state.queue.is_empty());
}
