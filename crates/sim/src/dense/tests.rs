//! Holds every kernel and plan to the reference, at every width and precision.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use num_complex::Complex64;
use rand::prelude::*;

use super::executor::Executor;
use super::lanes::Width;
use super::op::Action;
use super::tuning::Tuning;
use super::{Dense, Real};
use crate::cost::Cost;
use crate::state::{FromAmplitudes, State};
use crate::testing::{Event, Script, distance, host, play, seeds};
use crate::{Error, Gate, Monitor, Operation, Options, Pauli, Qubit};

impl Script {
    fn check(mut self, label: &str) {
        self.look(Event::Look);
        for width in Width::available().into_iter().chain([Width::EMULATED]) {
            self.check_on::<f64>(width, 1e-11, label);
            self.check_on::<f32>(width, 2e-5, label);
        }
    }

    pub(super) fn tuning<R: Real>(&mut self, width: Width) -> Tuning {
        let lane_bits = width.lane_bits::<R>() as u8;
        let tile_bits = lane_bits + self.random.random_range(3..6);
        Tuning {
            width,
            planned_bits: *[0, 0, 0, 5, 8, 20].choose(&mut self.random).unwrap(),
            threaded_bits: 9,
            tile_bits,
            run_bits: self.random.random_range(lane_bits..tile_bits - 1),
            stretch_bits: self.random.random_range(0..2),
            streamed_bits: *[0, 20].choose(&mut self.random).unwrap(),
            way_bits: 0,
            part_bits: 6,
            message_bits: lane_bits + self.random.random_range(0..3),
            searched_bits: *[0, 20].choose(&mut self.random).unwrap(),
            cone_bits: *[0, 0, 20].choose(&mut self.random).unwrap(),
            least_waiting: 1,
            queued_ops: *[20, 8192].choose(&mut self.random).unwrap(),
        }
    }

    fn check_on<R: Real>(&mut self, width: Width, tolerance: f64, label: &str) {
        let tuning = self.tuning::<R>(width);
        self.follow::<R>(Executor { host: host(Options::default()), tuning }, tolerance, label);
    }

    pub(super) fn follow<R: Real>(&self, executor: Executor, tolerance: f64, label: &str) {
        let label = format!("{label}, {}, {:?}", std::any::type_name::<R>(), executor.tuning);
        let mut state = Dense::<R>::without_qubits(executor);
        let mut forks = Vec::new();
        let compare = |state: &mut Dense<R>, qubits: &[Qubit], expected: &[Complex64]| {
            let error = distance(&amplitudes(state, qubits), expected);
            assert!(error < tolerance, "amplitudes are off by {error}: {label}");
        };
        for event in &self.events {
            let mut expect = |observable: &[(Pauli, Qubit)], expected: f64| {
                state.expect_one_shot(observable.first().map(|&(_, qubit)| qubit));
                let error = (state.probability(observable).unwrap() - expected).abs();
                assert!(error < tolerance, "{event:?} is off by {error}: {label}");
            };
            match event {
                Event::Collapse(observable, chance, _) => expect(observable, *chance),
                Event::Remove(qubit, chance, _) => expect(&[(Pauli::Z, *qubit)], *chance),
                Event::Look(qubits, expected) => compare(&mut state, qubits, expected),
                Event::Fork(qubits, expected) => forks.push((state.clone(), qubits, expected)),
                _ => {}
            }
            play(&mut state, event);
        }
        forks.iter_mut().for_each(|(fork, qubits, expected)| compare(fork, qubits, expected));
    }
}

pub(super) fn amplitudes(state: &mut impl State, qubits: &[Qubit]) -> Vec<Complex64> {
    let mut all = vec![Complex64::ZERO; 1 << qubits.len()];
    state.visit_amplitudes(qubits, &mut |bits, value| all[bits[0] as usize] += value).unwrap();
    all
}

#[test]
fn planned_circuits_match_the_reference() {
    for seed in seeds(6) {
        let mut script = Script::new(seed, 10);
        if seed % 3 != 0 {
            script.spread();
        }
        (0..90).for_each(|_| script.gate(seed % 2 == 0));
        script.check(&format!("seed {seed}"));
    }
}

#[test]
fn blocks_of_gates_on_two_qubits_match_the_reference() {
    for seed in seeds(8) {
        let mut script = Script::new(seed, 4 + seed as usize % 4 * 2);
        script.spread();
        for _ in 0..16 {
            let qubits = script.shuffled_qubits();
            script.block([qubits[0], qubits[1]]);
            // These spread a qubit over several index bits.
            (0..seed % 3).for_each(|_| script.reversible_gate());
            (0..seed % 2).for_each(|_| script.gate(true));
        }
        script.check(&format!("seed {seed}"));
    }
}

#[test]
fn measurements_that_leave_ops_waiting_match_the_reference() {
    for seed in seeds(16) {
        let mut script = Script::new(seed, 10);
        for _ in 0..2 {
            for first in (0..8).step_by(2).chain((1..8).step_by(2)) {
                let pair = [first, first + 1].map(|at| script.reference.qubits[at]);
                script.block(pair);
            }
            (0..seed % 4 * 2).for_each(|_| script.gate(true));
            if seed % 3 == 0 {
                script.collapse();
            }
            script.remove(script.reference.qubits[0]);
        }
        let order =
            if seed % 2 == 0 { script.reference.qubits.clone() } else { script.shuffled_qubits() };
        for qubit in order.into_iter().skip(seed as usize % 4) {
            script.remove(qubit);
            script.look(Event::Fork);
        }
        script.check(&format!("seed {seed}"));
    }
}

/// The kinds of the ops that the gates leave, on two qubits of a large state.
fn fused(gates: &[(Gate, Qubit, &[Qubit])]) -> String {
    let mut state = uniform(Options::default(), 14).unwrap();
    state.flush().unwrap();
    for &(gate, target, controls) in gates {
        state.apply(Operation::Gate(gate, target), controls).unwrap();
    }
    state.finish_fusion();
    let kinds = state.queue.ops().iter().map(|op| match op.action {
        Action::Phase(_) => "phase",
        Action::Mix(_) => "mix",
        Action::Matrix(_) => "matrix",
    });
    kinds.collect::<Vec<_>>().join(" ")
}

#[test]
fn gates_are_merged_only_where_that_is_less_work() {
    use Gate::*;
    let on = |qubit, gates: &[Gate]| Vec::from_iter(gates.iter().map(|&it| (it, qubit, &[][..])));
    let turn = [Rz(0.1), SX, Rz(0.2), SX, Rz(0.3)];
    let (cnot, cz) = (vec![(X, 1, &[0][..])], vec![(Z, 1, &[0][..])]);
    let layer = [on(0, &turn), on(1, &turn), cnot.clone()].concat();
    let cases = [
        ("H Z H", on(0, &[H, Z, H])),
        ("H T H", on(0, &[H, T, H])),
        ("Rz SX Rz SX Rz", on(0, &turn)),
        ("CNOT Rz CNOT", [cnot.clone(), on(1, &[Rz(0.4)]), cnot].concat()),
        ("Ry Ry CZ", [on(0, &[Ry(0.5)]), on(1, &[Ry(0.6)]), cz].concat()),
        ("3 CNOTs among turns", vec![layer.clone(); 3].concat()),
        ("100 CNOTs among turns", vec![layer; 100].concat()),
    ];
    let lines = cases.map(|(name, gates)| format!("{name:22} [{}]", fused(&gates)));
    insta::assert_snapshot!(lines.join("\n"), @r"
    H Z H                  []
    H T H                  [mix]
    Rz SX Rz SX Rz         [phase mix phase]
    CNOT Rz CNOT           [phase]
    Ry Ry CZ               [mix mix phase]
    3 CNOTs among turns    [matrix]
    100 CNOTs among turns  [matrix]
    ");
}

#[test]
fn one_shot_of_a_shallow_chain_needs_a_small_array() {
    let mut state = uniform(Options::default(), 24).unwrap();
    for qubit in (0..23).step_by(2).chain((1..23).step_by(2)) {
        state.apply(Operation::Gate(Gate::Ry(1.0), qubit + 1), &[qubit]).unwrap();
    }
    let whole = state.owed();
    state.expect_one_shot(Some(0));
    assert!(state.owed() < whole / 100.0);
    for qubit in 0..4 {
        state.expect_one_shot(Some(qubit));
        state.remove(qubit, false).unwrap();
        assert!(state.amplitudes.bits() < 14, "{} bits", state.amplitudes.bits());
    }
}

#[test]
fn cones_that_would_take_the_whole_array_are_priced_as_that() {
    let mut state = uniform(Options::default(), 24).unwrap();
    state.apply(Operation::Gate(Gate::Ry(1.0), 1), &[23]).unwrap();
    let whole = state.owed();
    state.expect_one_shot(Some(0));
    assert!(state.owed() > whole / 4.0, "{} of {whole}", state.owed());
}

#[test]
fn programs_that_join_measure_and_fork_match_the_reference() {
    for seed in seeds(18) {
        let most = 1 + seed as usize % 9;
        let mut script = Script::new(seed, most);
        for _ in 0..80 {
            let qubits = script.shuffled_qubits();
            match script.random.random_range(0..24) {
                _ if qubits.is_empty() => script.join(),
                0..4 if qubits.len() < most => script.join(),
                4 | 5 => script.remove(qubits[0]),
                6 => script.collapse(),
                7 => script.general_operation(),
                8 => script.look(Event::Fork),
                9 => script.spread(),
                _ => script.gate(true),
            }
        }
        script.check(&format!("seed {seed}"));
    }
}

#[test]
fn final_measurements_in_any_order_match_the_reference() {
    for seed in seeds(6) {
        let mut script = Script::new(seed, 10);
        script.spread();
        (0..16).for_each(|_| script.gate(seed % 2 == 0));
        let order = match seed % 3 {
            0 => (0..10).collect(),
            1 => (0..10).rev().collect(),
            _ => script.shuffled_qubits(),
        };
        for qubit in order {
            script.remove(qubit);
            let event = if script.random.random() { Event::Fork } else { Event::Look };
            script.look(event);
        }
        script.check(&format!("seed {seed}"));
    }
}

#[test]
fn long_runs_neither_overflow_nor_underflow() {
    let mut script = Script::new(1, 7);
    for round in 0..160 {
        script.add(Event::Gate(Gate::Ry(3.1), round % 7, vec![]));
        script.add(Event::Gate(Gate::Rx(3.0), round % 7, vec![]));
    }
    script.check("steep rotations");
    let mut script = Script::new(2, 5);
    script.spread();
    for _ in 0..200 {
        script.add(Event::Join(5, false));
        script.add(Event::Gate(Gate::H, 5, vec![]));
        script.add(Event::Remove(5, 0.5, true));
    }
    script.check("many measurements");
}

fn uniform(options: Options, qubits: usize) -> Result<Dense<f32>, Error> {
    let mut state = Dense::new(host(options));
    for qubit in 0..qubits {
        state.join(qubit, false)?;
        state.apply(Operation::Gate(Gate::H, qubit), &[])?;
    }
    Ok(state)
}

#[test]
fn a_state_keeps_its_amplitudes_as_it_grows_across_huge_pages() {
    let mut state = uniform(Options::default(), 18).unwrap();
    for qubit in 18..21 {
        assert!((state.probability(&[(Pauli::Z, 17)]).unwrap() - 0.5).abs() < 1e-6);
        state.join(qubit, false).unwrap();
        state.apply(Operation::Gate(Gate::Ry(1.0), qubit), &[17]).unwrap();
    }
    let chance = state.probability(&[(Pauli::Z, 20)]).unwrap();
    assert!((chance - 0.5_f64.sin().powi(2) / 2.0).abs() < 1e-6, "{chance}");
}

#[test]
fn forks_of_final_measurements_share_the_amplitudes() {
    let mut state = uniform(Options::default(), 16).unwrap();
    state.probability(&[(Pauli::Z, 0)]).unwrap();
    let mut fork = state.clone();
    for qubit in 0..8 {
        assert!((fork.probability(&[(Pauli::Z, qubit)]).unwrap() - 0.5).abs() < 1e-6);
        fork.remove(qubit, qubit % 2 == 0).unwrap();
    }
    assert!(state.amplitudes.is_shared());
    assert_eq!(fork.count_amplitudes(256), Ok(Some(256)));
    assert_eq!(fork.count_amplitudes(255), Ok(None));
}

#[test]
fn a_state_that_cannot_fit_is_refused_before_it_is_allocated() {
    let refusal = uniform(Options { max_memory: Some(1 << 30), ..Options::default() }, 40).err();
    assert_eq!(
        refusal,
        Some(Error::OutOfMemory { qubits: 28, bytes: 2147483648.0, limit: 1 << 30 })
    );
}

#[test]
fn a_sweep_of_real_size_goes_on_after_each_stop() {
    /// Says stop ever more seldom.
    struct Impatient(AtomicU64);
    impl Monitor for Impatient {
        fn should_stop(&self) -> bool {
            self.0.fetch_add(1, Relaxed).is_power_of_two()
        }
    }
    let monitor: Arc<dyn Monitor> = Arc::new(Impatient(AtomicU64::new(0)));
    let mut state = uniform(Options { monitor: Some(monitor), ..Options::default() }, 20).unwrap();
    for qubit in 0..20 {
        state.apply(Operation::Gate(Gate::Ry(0.5), qubit), &[]).unwrap();
    }
    assert_eq!(state.probability(&[(Pauli::Z, 0)]), Err(Error::Interrupted));
    for qubit in 0..20 {
        let chance = (0..20).find_map(|_| state.probability(&[(Pauli::Z, qubit)]).ok()).unwrap();
        assert!((chance - (1.0 + 0.5_f64.sin()) / 2.0).abs() < 1e-5, "qubit {qubit}: {chance}");
    }
}

#[test]
fn amplitudes_survive_conversion() {
    let mut script = Script::new(3, 6);
    script.spread();
    (0..20).for_each(|_| script.gate(true));
    let qubits = script.shuffled_qubits();
    let source = &mut script.reference;
    let host = host(Options::default());
    let state = Dense::<f64>::from_amplitudes(host, &qubits, |visit| {
        source.visit_amplitudes(&qubits, visit)
    });
    assert!(distance(&amplitudes(&mut state.unwrap(), &source.qubits), &source.amplitudes) < 1e-12);
}
