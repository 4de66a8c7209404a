//! Holds every backend to the reference, and checks which form the automatic one picks.

use num_complex::Complex64;
use rand::prelude::*;

use super::Simulator;
use crate::testing::{Event, Script, distance, seeds};
use crate::{Backend, Error, Gate, Operation, Options, Pauli, Qubit};

const ALL: &[Backend] = {
    use Backend::*;
    &[Auto, Dense, Sparse, Mps, Frame, Stabilizer]
};
pub(super) const UNIVERSAL: &[Backend] = ALL.split_at(5).0;

pub(super) fn simulator(backend: Backend, qubits: usize) -> Simulator {
    let options = Options { backend, max_memory: Some(1 << 28), ..Options::default() };
    let mut simulator = Simulator::new(options);
    (0..qubits).for_each(|qubit| simulator.allocate(qubit).unwrap());
    simulator
}

impl Simulator {
    /// The form of the entangled qubits that were last used. It is never [`Backend::Auto`].
    pub(super) fn current_backend(&self) -> Backend {
        self.joint.backend()
    }

    pub(super) fn run(&mut self, gate: Gate, target: Qubit, controls: &[Qubit]) {
        self.apply(Operation::Gate(gate, target), controls).unwrap();
    }

    /// `qubits[0]` is the lowest bit of an index.
    pub(super) fn vector(&mut self, qubits: &[Qubit]) -> Option<Vec<Complex64>> {
        let high_first: Vec<Qubit> = qubits.iter().rev().copied().collect();
        let mut all = vec![Complex64::ZERO; 1 << qubits.len()];
        for term in self.amplitudes(&high_first).unwrap()? {
            all[usize::try_from(term.basis).unwrap()] = term.value;
        }
        Some(all)
    }

    /// Returns the forms that the state went through.
    fn follow(&mut self, script: &Script, is_phase_exact: bool, label: &str) -> Vec<Backend> {
        self.follow_and(script, is_phase_exact, label, |_| {})
    }

    /// The same, with a call to `meddle` after each event.
    pub(super) fn follow_and(
        &mut self,
        script: &Script,
        is_phase_exact: bool,
        label: &str,
        mut meddle: impl FnMut(&mut Self),
    ) -> Vec<Backend> {
        let compare = |state: &mut Self, qubits: &[Qubit], expected: &[Complex64]| {
            let mut found = state.vector(qubits).unwrap();
            if !is_phase_exact {
                let turn: Complex64 = found.iter().zip(expected).map(|(a, b)| a.conj() * b).sum();
                found.iter_mut().for_each(|amplitude| *amplitude *= turn);
            }
            let error = distance(&found, expected);
            assert!(error < 1e-10, "amplitudes are off by {error}: {label}");
        };
        let measure = |state: &mut Self, observable: &[(Pauli, Qubit)], chance: f64, outcome| {
            let error = (state.probability(observable).unwrap() - chance).abs();
            assert!(error < 1e-10, "{observable:?} is off by {error}: {label}");
            state.collapse(observable, outcome).unwrap();
        };
        let (mut forks, mut forms) = (Vec::new(), Vec::new());
        for event in &script.events {
            match event {
                Event::Join(qubit, value) => {
                    self.allocate(*qubit).unwrap();
                    value.then(|| self.run(Gate::X, *qubit, &[]));
                }
                Event::Collapse(paulis, chance, outcome) => {
                    measure(self, paulis, *chance, *outcome)
                }
                Event::Remove(qubit, chance, outcome) => {
                    measure(self, &[(Pauli::Z, *qubit)], *chance, *outcome);
                    self.release(*qubit).unwrap();
                }
                Event::Look(qubits, expected) => compare(self, qubits, expected),
                Event::Fork(qubits, expected) => forks.push((self.clone(), qubits, expected)),
                _ => {
                    let (operation, controls) = event.operation().unwrap();
                    self.apply(operation, controls).unwrap();
                }
            }
            meddle(self);
            forms.push(self.current_backend());
        }
        forks.iter_mut().for_each(|(fork, qubits, expected)| compare(fork, qubits, expected));
        forms.dedup();
        forms
    }
}

/// Returns the forms that the automatic backend went through.
pub(super) fn check(mut script: Script, backends: &[Backend], seed: u64) -> Vec<Backend> {
    script.look(Event::Look);
    let mut forms = Vec::new();
    for &backend in backends {
        let label = format!("seed {seed}, {backend:?}");
        forms.push(simulator(backend, 0).follow(&script, true, &label));
        if matches!(backend, Backend::Auto | Backend::Stabilizer | Backend::Frame) {
            let mut careless = simulator(backend, 0);
            careless.ignore_global_phase();
            careless.follow(&script, false, &label);
        }
    }
    forms.swap_remove(0)
}

/// Mixes gates with measurements, releases, allocations and forks.
pub(super) fn program(seed: u64, most: usize, gate: impl Fn(&mut Script)) -> Script {
    let mut script = Script::new(seed, most);
    for _ in 0..100 {
        let qubits = script.shuffled_qubits();
        match script.random.random_range(0..24) {
            _ if qubits.is_empty() => script.join(),
            0..4 if qubits.len() < most => script.join(),
            4 | 5 => script.remove(qubits[0]),
            6 | 7 => script.collapse(),
            8 => script.look(Event::Fork),
            _ => gate(&mut script),
        }
    }
    script
}

#[test]
fn clifford_programs_match_the_reference_on_every_backend() {
    for seed in seeds(48) {
        check(program(seed, 1 + seed as usize % 6, Script::clifford_gate), ALL, seed);
    }
}

#[test]
fn any_program_matches_the_reference_on_the_universal_backends() {
    for seed in seeds(36) {
        check(program(seed, 1 + seed as usize % 6, Script::any_gate), UNIVERSAL, seed);
    }
}

#[test]
fn scratch_qubits_match_the_reference_whatever_happens_while_they_are_live() {
    for seed in seeds(60) {
        let mut script = Script::new(seed, 4);
        script.spread();
        let mut computations = Vec::new();
        for scratch in 4..7 {
            let mut inputs = script.shuffled_qubits();
            inputs.truncate(script.random.random_range(1..4));
            script.add(Event::Join(scratch, false));
            script.add(Event::Gate(Gate::X, scratch, inputs.clone()));
            computations.push((scratch, inputs));
        }
        for (scratch, inputs) in computations.into_iter().rev() {
            for _ in 0..2 {
                let qubits = script.shuffled_qubits();
                let controls = qubits[1..script.random.random_range(1..4)].to_vec();
                match script.random.random_range(0..12) {
                    0 => script.collapse(),
                    1 => script.general_operation(),
                    2 => script.look(Event::Fork),
                    3 => script.add(Event::Gate(Gate::H, qubits[0], vec![])),
                    4 | 5 => script.add(Event::Gate(Gate::Rz(0.7), qubits[0], controls)),
                    6 | 7 => script.add(Event::Gate(Gate::T, qubits[0], controls)),
                    _ => script.gate(true),
                }
            }
            let (gate, controls) =
                if seed % 2 == 0 { (Gate::X, inputs) } else { (Gate::H, vec![]) };
            script.add(Event::Gate(gate, scratch, controls));
            script.remove(scratch);
        }
        check(script, &[Backend::Auto, Backend::Dense], seed);
    }
}

#[test]
fn a_ladder_of_scratch_qubits_takes_no_room() {
    let mut state = simulator(Backend::Dense, 16);
    (0..8).for_each(|qubit| state.run(Gate::Ry(2.0), qubit, &[]));
    let rung = |step: usize| [step + 1, if step == 0 { 0 } else { 7 + step }];
    (0..7).for_each(|step| state.run(Gate::X, 8 + step, &rung(step)));
    state.run(Gate::Ry(1.0), 15, &[14]);
    assert_eq!(state.joint.qubit_count(), 9);
    (0..7).rev().for_each(|step| state.run(Gate::X, 8 + step, &rung(step)));
    assert!((8..15).all(|qubit| state.basis_value(qubit) == Ok(Some(false))));
    let expected = 1.0_f64.sin().powi(16) * 0.5_f64.sin().powi(2);
    assert!((state.probability(&[(Pauli::Z, 15)]).unwrap() - expected).abs() < 1e-14);
}

#[test]
fn a_wide_clifford_state_becomes_a_tableau_and_leaves_it_unchanged() {
    for seed in seeds(2) {
        let mut script = Script::new(seed, 11);
        (0..11).for_each(|qubit| script.add(Event::Gate(Gate::H, qubit, vec![])));
        (1..11).for_each(|qubit| script.add(Event::Gate(Gate::Y, qubit, vec![qubit - 1])));
        (0..20).for_each(|_| script.clifford_gate());
        script.collapse();
        script.look(Event::Fork);
        (0..11).for_each(|qubit| script.add(Event::Gate(Gate::Rx(0.3), qubit, vec![])));
        let forms = check(script, &[Backend::Auto], seed);
        let expected = [Backend::Dense, Backend::Stabilizer, Backend::Frame, Backend::Dense];
        assert_eq!(forms, expected, "seed {seed}");
    }
}

#[test]
fn arithmetic_makes_a_state_sparse_and_rotations_make_it_dense_again() {
    for seed in seeds(2) {
        let mut script = Script::new(seed, 0);
        (0..12).for_each(|qubit| script.add(Event::Join(qubit, false)));
        (0..2).for_each(|qubit| script.add(Event::Gate(Gate::Ry(1.0), qubit, vec![])));
        (2..12).for_each(|qubit| script.add(Event::Gate(Gate::X, qubit, vec![qubit - 1, 0])));
        (0..12).for_each(|qubit| script.add(Event::Gate(Gate::Y, qubit, vec![])));
        (0..10).for_each(|_| script.reversible_gate());
        script.look(Event::Fork);
        script.spread();
        let forms = check(script, &[Backend::Auto], seed);
        assert_eq!(forms, [Backend::Dense, Backend::Sparse, Backend::Dense], "seed {seed}");
    }
}

/// Random circuits on far-apart qubits of a state that is too wide for the reference.
#[test]
fn wide_tableaus_and_tables_agree() {
    for seed in seeds(3) {
        let mut script = Script::new(seed, 6);
        (0..60).for_each(|_| script.clifford_gate());
        script.collapse();
        let spread = |qubit: Qubit| 211 * qubit + 5;
        let states = [Backend::Stabilizer, Backend::Sparse, Backend::Auto].map(|backend| {
            let mut state = simulator(backend, 1100);
            state.run(Gate::H, 0, &[]);
            (1..1100).for_each(|qubit| state.run(Gate::X, qubit, &[qubit - 1]));
            for event in &script.events {
                match event {
                    Event::Gate(gate, target, controls) => {
                        let controls: Vec<_> = controls.iter().copied().map(spread).collect();
                        state.run(*gate, spread(*target), &controls);
                    }
                    Event::Collapse(paulis, ..) => {
                        let paulis: Vec<_> = paulis.iter().map(|&(p, q)| (p, spread(q))).collect();
                        let outcome = state.probability(&paulis).unwrap() > 0.25;
                        state.collapse(&paulis, outcome).unwrap();
                    }
                    _ => {}
                }
            }
            state.amplitudes(&Vec::from_iter(0..1100)).unwrap().unwrap()
        });
        for other in &states[1..] {
            assert_eq!(states[0].len(), other.len(), "seed {seed}");
            for (a, b) in states[0].iter().zip(other) {
                assert!(a.basis == b.basis && (a.value - b.value).norm() < 1e-12, "seed {seed}");
            }
        }
    }
}

#[test]
fn a_table_that_fills_up_with_clifford_gates_gets_a_tableau() {
    let mut state = simulator(Backend::Auto, 200);
    state.run(Gate::H, 0, &[]);
    state.run(Gate::T, 0, &[]);
    (1..200).for_each(|qubit| state.run(Gate::X, qubit, &[0]));
    state.joint.change_form(Backend::Sparse, false);
    state.run(Gate::TAdjoint, 7, &[]);
    (0..200).for_each(|qubit| state.run(Gate::H, qubit, &[]));
    assert!(matches!(state.current_backend(), Backend::Stabilizer | Backend::Frame));
    let parity: Vec<_> = (0..200).map(|qubit| (Pauli::Z, qubit)).collect();
    assert_eq!(state.probability(&parity), Ok(0.0));
    assert_eq!(state.probability(&parity[1..]), Ok(0.5));
}

#[test]
fn part_of_a_state_has_amplitudes_only_if_it_is_unentangled() {
    let root = std::f64::consts::FRAC_1_SQRT_2;
    for &backend in ALL {
        let mut state = simulator(backend, 5);
        for (first, second) in [(0, 2), (1, 3)] {
            state.run(Gate::H, first, &[]);
            state.run(Gate::Y, second, &[first]);
        }
        state.run(Gate::H, 4, &[]);
        assert_eq!(state.vector(&[0, 1]), None, "{backend:?}");
        assert_eq!(state.vector(&[3, 4]), None, "{backend:?}");
        let pair = [root.into(), Complex64::ZERO, Complex64::ZERO, Complex64::I * root];
        assert!(distance(&state.vector(&[1, 3]).unwrap(), &pair) < 1e-12, "{backend:?}");
        assert!(distance(&state.vector(&[4]).unwrap(), &[root.into(); 2]) < 1e-12, "{backend:?}");
        assert_eq!(state.reset_if_unentangled(0), Ok(false), "{backend:?}");
        assert_eq!(state.reset_if_unentangled(4), Ok(true), "{backend:?}");
        assert_eq!(state.basis_value(4), Ok(Some(false)), "{backend:?}");
    }
}

#[test]
fn unentangled_qubits_take_no_room_until_they_are_listed() {
    let mut state = simulator(Backend::Auto, 500);
    (0..500).for_each(|qubit| state.run(Gate::Ry(1.0), qubit, &[]));
    let chance = state.probability(&[(Pauli::Z, 499)]).unwrap();
    assert!((chance - 0.5_f64.sin().powi(2)).abs() < 1e-15);
    let refusal = state.amplitudes(&Vec::from_iter(0..500));
    assert!(matches!(refusal, Err(Error::OutOfMemory { qubits: 500, .. })));
}

#[test]
fn a_forced_tableau_names_the_gate_that_it_cannot_run() {
    let refusal = |gate, controls: &[Qubit]| {
        let outcome = simulator(Backend::Stabilizer, 3).apply(Operation::Gate(gate, 0), controls);
        let Err(Error::NotClifford { gate }) = outcome else { panic!("{gate:?} ran") };
        gate
    };
    assert_eq!(refusal(Gate::TAdjoint, &[]), "Adjoint T");
    assert_eq!(refusal(Gate::Rx(0.5), &[]), "Rx(0.5)");
    assert_eq!(refusal(Gate::X, &[1, 2]), "CCNOT");
    assert_eq!(refusal(Gate::H, &[1]), "H with a control");
}

#[test]
fn the_term_count_is_a_bound_with_turned_conjunctions() {
    let mut state = simulator(Backend::Auto, 5);
    (0..2).for_each(|qubit| state.run(Gate::Ry(1.0), qubit, &[]));
    (2..5).for_each(|qubit| state.run(Gate::X, qubit, &[0, 1]));
    (2..4).for_each(|qubit| state.run(Gate::H, qubit, &[]));
    assert_eq!(state.term_count(), Ok(16.0));
    assert_eq!(state.amplitudes(&[0, 1, 2, 3, 4]).unwrap().unwrap().len(), 16);
}
